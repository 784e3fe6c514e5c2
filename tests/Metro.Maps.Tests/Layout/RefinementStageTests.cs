using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement;
using Metro.Maps.Layout.Refinement.Lengths;
using Metro.Maps.Layout.Refinement.Paging;
using Metro.Maps.Layout.Refinement.Shapes;
using Metro.Maps.Tests.Generated;

namespace Metro.Maps.Tests.Layout;

public class RefinementStageTests
{
    public static TheoryData<string> Kinds => [.. Cities.Kinds];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Sketch_GeneratedCity_IsPlanarWithHopsNearTheirLength(string kind)
    {
        var stages = Prepare(kind);
        var skeleton = stages.Skeleton;
        var targets = stages.Targets;

        var segments = skeleton.Plane.Edges.Select(edge =>
            new Segment(targets.Sketch[edge.From], targets.Sketch[edge.To])).ToList();
        Assert.DoesNotContain(segments, a => segments.Exists(a.Crosses));
        Assert.InRange(segments.Select((s, e) => Math.Abs((s.A.DistanceTo(s.B) / skeleton.Nominal[e]) - 1)).Average(), 0, 0.3);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void MapBack_TheDrawing_GivesEachPortItsOwnDirectionInOrder(string kind)
    {
        var stages = Prepare(kind);

        Assert.All([stages.AsDrawn(), stages.MappedBack()], shape =>
            Assert.All(stages.Skeleton.Joints.Select(joint => joint.Ports).Where(ports => ports.Length > 1), ports =>
            {
                var angles = ports.Select((port, i) => (shape.Heading(ports[(i + 1) % ports.Length]) - shape.Heading(port)) & 7);
                Assert.DoesNotContain(0, angles);
                Assert.Equal(8, angles.Sum());
            }));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void MapBack_TheDrawing_FollowsTheSketchWithFewerBends(string kind)
    {
        var stages = Prepare(kind);
        static int Bends(Shape shape) => shape.Directions.Sum(chain => chain.Zip(chain.Skip(1), (a, b) => Math.Abs(a - b)).Sum());

        var shape = stages.MappedBack();

        var errors = shape.Sections.SelectMany((sections, c) =>
            sections.Zip(shape.Directions[c], (section, direction) => Math.Abs(section.Bearing - direction)));
        Assert.InRange(errors.Average(), 0, 0.6);
        Assert.InRange(Bends(shape), 0, Bends(stages.AsDrawn()) - 1);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Unwinding_FromAnySoundShape_EndsAtTheSameOptimum(string kind)
    {
        var stages = Prepare(kind);
        var other = stages.MappedBack();
        stages.Search(other).Anneal(stages.Joints, trialsPerChain: 50);
        Enumerable.Range(0, other.Directions.Length).ToList().ForEach(chain => other.Turn(chain, 3));

        Unwinding.Run(other, stages.Targets.Prices, default);

        Assert.Equal(stages.MappedBack().Directions, other.Directions);
    }

    [Fact]
    public void Search_TwoUprightLinesSideBySide_TurnsTheirNamesAwayFromEachOther()
    {
        var sketch = new NetworkSketch();
        var hub = sketch.Station(0, -2);
        var trunk = sketch.Station(0, -3);
        var branches = new[] { -0.5, 0.5 }.Select(x => Enumerable.Range(0, 7).Select(y => sketch.Station(x, y)).ToList())
            .ToList();
        branches.ForEach(branch => sketch.Line([trunk, hub, .. branch]));
        var stages = new Stages(sketch.Build());
        var search = stages.Search(stages.MappedBack());

        var courses = search.Anneal(stages.Joints, 600);

        var model = new TrackModel(RefinedLayout.Of(stages.Skeleton, stages.Targets, courses) with { Sides = search.Sides });
        Assert.True(Compass.Unit(model.NameSide(branches[0][4]).Value).X < 0);
        Assert.True(Compass.Unit(model.NameSide(branches[1][4]).Value).X > 0);
    }

    [Theory]
    [InlineData(0.9)]
    [InlineData(1.1)]
    public void PageExtent_ChainsRoundAPage_CostWhatThatPageWould(double scale)
    {
        const int Stations = 250;
        var corner = new Vec(30, 20);
        var extent = new PageExtent(new Box(-corner, corner), Stations, new CostWeights(fidelity: 0.5));

        var price = extent.Price(extent.Terms(new Box(corner * -scale, corner * scale))
            + extent.Terms(default(Box)));

        Assert.Equal(CostWeights.OfPage(60 * 40 * scale * scale, Stations), price, 0.1);
    }

    [Fact]
    public void SpringSystem_ThousandsOfChanges_ForetellsEachEnergyAndStaysAtRest()
    {
        var stages = Prepare("grid");
        var skeleton = stages.Skeleton;
        var shape = stages.MappedBack();
        var random = new Random(1);
        var springs = shape.Sections.Select((sections, c) => Spring.Of(sections, shape.Directions[c])).ToArray();
        var at = skeleton.Joints.Select(joint => stages.Targets.Sketch[joint.Vertex]).ToArray();
        var anchors = Array.ConvertAll(at, point => new Anchor(point, 0.05));
        var window = Window.Cover(skeleton, at, new SeededRandom(1), stages.Joints).Single();
        var system = new SpringSystem(skeleton, window, springs, at);
        double Energy() => skeleton.Chains.Select((chain, c) => springs[c].Energy(at[chain.To] - at[chain.From])).Sum()
            + anchors.Select((anchor, j) => anchor.Weight * Math.Pow(at[j].DistanceTo(anchor.At), 2)).Sum();
        system.Settle(anchors);

        for (var change = 0; change < 2000; change++)
        {
            var chains = Enumerable.Range(0, 3).Select(_ => random.Next(springs.Length)).Distinct().ToArray();
            var replacements = Array.ConvertAll(
                chains, c => Spring.Of(shape.Sections[c], Array.ConvertAll(shape.Directions[c], d => d + random.Next(2))));
            var foretold = Energy() + system.Try(chains, replacements);
            system.Preview();
            system.Commit();
            Assert.Equal(foretold, Energy(), 1e-4);
        }

        var before = Energy();
        system.Settle(anchors);
        Assert.Equal(before, Energy(), 1e-4);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Lengths_SearchedShape_AreExactAndPlaneWithoutANewBend(string kind)
    {
        var stages = Prepare(kind);
        var springs = stages.Search(stages.MappedBack()).Anneal(stages.Joints, 600);
        Assert.Contains(springs, course => !course.IsExact());

        var courses = stages.Solver().Finish(stages.Solver().Fit(springs));

        Assert.Empty(ConflictDetector.Crossed(stages.Skeleton, courses));
        Assert.All(courses, course => Assert.True(course.IsExact()));
        Assert.Equal(springs.Select(course => course.Count), courses.Select(course => course.Count));
    }

    [Fact]
    public void Repair_ShapeThatWasNeverSearched_EndsWithoutACrossing()
    {
        var stages = new Stages(Cities.OfKind("crossings", 4));
        var search = stages.Search(stages.MappedBack());
        var crossed = ConflictDetector.Crossed(stages.Skeleton, search.Anneal(stages.Joints, trialsPerChain: 0));
        Assert.NotEmpty(crossed);

        for (var round = 0; round < 4 && crossed.Count > 0; round++)
        {
            crossed = ConflictDetector.Crossed(stages.Skeleton, search.Repair(crossed, trialsPerChain: 700));
        }

        Assert.Empty(crossed);
    }

    private static Stages Prepare(string kind) => new(Cities.OfKind(kind, 1));
}
