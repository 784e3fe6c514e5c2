using Metro.Maps.Diagnostics;
using Metro.Maps.Layout;
using Metro.Maps.Layout.Canonical;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Layout.Refinement;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Lengths;
using Metro.Maps.Layout.Refinement.Repair;
using Metro.Maps.Layout.Refinement.Shapes;
using Metro.Maps.Layout.Refinement.Sketching;
using Metro.Maps.Layout.Validation;
using Metro.Maps.Networks;
using Metro.Maps.Tests.Generated;

namespace Metro.Maps.Tests.Layout;

public class TangledLayoutTests
{
    [Theory]
    [InlineData(150, 1)]
    [InlineData(150, 2)]
    [InlineData(700, 3)]
    public void Lay_TangledMetropolis_IsRefinedWithoutFault(int stations, int seed)
    {
        var network = Cities.Metropolis(stations, seed);

        var layout = LayoutEngine.Lay(network, new LayoutOptions { Effort = Effort.Low }, new RunLog());

        Assert.Equal(LayoutKind.Refined, layout.Kind);
        Assert.Empty(LayoutValidator.Check(network, layout));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(3, true)]
    public void Mend_DrawersShapeThatWasNeverSearched_GivesAValidLayout(int seed, bool lastResort)
    {
        var network = Cities.Metropolis(90, seed);
        var (skeleton, targets, shape) = FromTheDrawer(network);
        var springs = new ShapeSearch(shape, targets, seed).Anneal(trialsPerChain: 0);
        var mender = new Mender(skeleton, targets, new RunLog(), default);
        Assert.NotEmpty(ConflictDetector.Of(skeleton, springs));

        var courses = lastResort
            ? mender.FollowInSteps(Untangler.Untangle(skeleton, springs, targets.Sketch, default))
            : mender.Finish(mender.Fit(springs));

        Assert.Empty(LayoutValidator.Check(network, RefinedLayout.Spread(skeleton, courses).ToSchematic()));
    }

    [Theory]
    [MemberData(nameof(RefinementStageTests.Kinds), MemberType = typeof(RefinementStageTests))]
    public void MapBack_TheDrawing_GivesEachPortItsOwnDirectionInOrder(string kind)
    {
        var (skeleton, _, shape) = FromTheDrawer(Cities.OfKind(kind, 1));

        Assert.All(skeleton.Joints.Select(joint => joint.Ports).Where(ports => ports.Length > 1), ports =>
        {
            var angles = ports.Select((port, i) => (shape.Heading(ports[(i + 1) % ports.Length]) - shape.Heading(port)) & 7);
            Assert.DoesNotContain(0, angles);
            Assert.Equal(8, angles.Sum());
        });
    }

    [Theory]
    [MemberData(nameof(RefinementStageTests.Kinds), MemberType = typeof(RefinementStageTests))]
    public void Lay_FidelityZero_HasNoMoreBendsThanTheCanonicalLayout(string kind)
    {
        var network = Cities.OfKind(kind, 2);
        int Bends(LayoutOptions options) =>
            LayoutFigures.Measure(network, LayoutEngine.Lay(network, options, new RunLog())).Bends;

        Assert.InRange(Bends(new LayoutOptions { Fidelity = 0 }), 0, Bends(new LayoutOptions { Kind = LayoutKind.Canonical }));
    }

    [Fact]
    public void Lay_SixLinesThroughAHub_SendsNoneAlongTheLink()
    {
        var sketch = new NetworkSketch();
        var hub = sketch.Station(0, 0);
        foreach (var heading in Enumerable.Range(0, 6).Select(i => Geometry.Vec.FromAngle(0.1 + (i * Math.PI / 6))))
        {
            sketch.Line(Enumerable.Range(-3, 7).Select(i => i == 0 ? hub : sketch.Station(heading * i)));
        }

        var map = MetroMap.Schematize(sketch.Build()).Schematic.Network;

        var link = Assert.Single(map.Edges, edge => map.Nodes[edge.From].Station == map.Nodes[edge.To].Station);
        Assert.Empty(link.Lines);
    }

    private static (Skeleton, LayoutTargets, Shape) FromTheDrawer(Network network)
    {
        var drawing = CanonicalLayout.Draw(Planarizer.Planarize(network, LayoutEngine.RefinedDegree), new RunLog());
        var skeleton = new Skeleton(drawing.Plane);
        var targets = TargetBuilder.For(skeleton, new LayoutOptions(), new Constraints());
        return (skeleton, targets, DrawerShape.MapBack(drawing.Pieces, skeleton, targets, default));
    }
}
