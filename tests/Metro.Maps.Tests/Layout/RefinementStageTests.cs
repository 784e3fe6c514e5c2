using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Layout;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Lengths;
using Metro.Maps.Layout.Refinement.Repair;
using Metro.Maps.Layout.Refinement.Shapes;
using Metro.Maps.Layout.Refinement.Sketching;
using Metro.Maps.Tests.Generated;

namespace Metro.Maps.Tests.Layout;

public class RefinementStageTests
{
    public static TheoryData<string> Kinds => [.. Cities.Kinds];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Sketch_GeneratedCity_IsPlanarWithHopsNearTheirLength(string kind)
    {
        var (skeleton, targets) = Prepare(kind);

        var segments = skeleton.Plane.Edges.Select(edge =>
            new Segment(targets.Sketch[edge.From], targets.Sketch[edge.To])).ToList();
        Assert.DoesNotContain(segments, a => segments.Exists(a.Crosses));
        Assert.InRange(segments.Select((s, e) => Math.Abs((s.A.DistanceTo(s.B) / skeleton.Nominal[e]) - 1)).Average(), 0, 0.3);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void ShapeProgram_GeneratedCity_GivesEachPortItsOwnDirectionInOrder(string kind)
    {
        var (skeleton, targets) = Prepare(kind);

        var shape = ShapeProgram.Solve(skeleton, targets);

        Assert.All(skeleton.Joints.Where(joint => joint.Ports.Length > 1), joint =>
        {
            var angles = joint.Ports.Select(
                (port, i) => (shape.Heading(joint.Ports[(i + 1) % joint.Ports.Length]) - shape.Heading(port)) & 7).ToList();
            Assert.DoesNotContain(0, angles);
            Assert.Equal(8, angles.Sum());
        });
    }

    [Fact]
    public void SpringFrame_ThousandsOfChanges_ForetellsEachEnergyAndStaysAtRest()
    {
        var (skeleton, targets) = Prepare("grid");
        var (shape, random) = (ShapeProgram.Solve(skeleton, targets), new Random(1));
        var springs = shape.Sections.Select((sections, c) => Spring.Of(sections, shape.Directions[c])).ToArray();
        var at = skeleton.Joints.Select(joint => targets.Sketch[joint.Vertex]).ToArray();
        var anchors = Array.ConvertAll(at, point => new Anchor(point, 0.05));
        var system = new SpringSystem(skeleton, Window.Cover(skeleton, at, new SeededRandom(1)).Single(), springs, at);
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
    public void CourseFitter_SearchedShape_IsExactlyOctilinearWithStationsOffTheBends(string kind)
    {
        var (skeleton, targets) = Prepare(kind);
        var springs = new ShapeSearch(ShapeProgram.Solve(skeleton, targets), targets, seed: 1).Anneal(600);

        var courses = Mender.Mend(skeleton, springs, targets, new RunLog(), default);

        Assert.Empty(ConflictDetector.Of(skeleton, courses));
        Assert.All(courses.Index(), course => Assert.All(StationSpreader.Spread(skeleton, courses, course.Index).Index(), spot =>
        {
            var isStation = skeleton.IsStation(skeleton.Chains[course.Index].Vertices[spot.Index]);
            Assert.DoesNotContain(
                course.Item.Points[1..course.Item.Count], bend => isStation && bend.DistanceTo(spot.Item.In(courses)) < 0.15);
        }));
    }

    [Fact]
    public void Repair_ShapeThatWasNeverSearched_EndsWithoutACrossing()
    {
        var (skeleton, targets) = Prepare("crossings", seed: 4);
        var search = new ShapeSearch(ShapeProgram.Solve(skeleton, targets), targets, seed: 1);
        var crossed = ConflictDetector.Crossed(skeleton, search.Anneal(trialsPerChain: 0));
        Assert.NotEmpty(crossed);

        for (var round = 0; round < 4 && crossed.Count > 0; round++)
        {
            crossed = ConflictDetector.Crossed(skeleton, search.Repair(crossed));
        }

        Assert.Empty(crossed);
    }

    private static (Skeleton Skeleton, LayoutTargets Targets) Prepare(string kind, int seed = 1)
    {
        var skeleton = new Skeleton(Planarizer.Planarize(Cities.OfKind(kind, seed), LayoutEngine.RefinedDegree));
        return (skeleton, TargetBuilder.For(skeleton, new LayoutOptions(), new Constraints()));
    }
}
