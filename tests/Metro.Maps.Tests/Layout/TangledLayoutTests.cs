using Metro.Maps.Diagnostics;
using Metro.Maps.Layout;
using Metro.Maps.Layout.Refinement;
using Metro.Maps.Layout.Refinement.Repair;
using Metro.Maps.Layout.Validation;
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
    public void Lengths_DrawersShapeThatWasNeverSearched_GiveAValidLayout(int seed, bool lastResort)
    {
        var network = Cities.Metropolis(90, seed);
        var stages = new Stages(network);
        var springs = stages.Search(stages.AsDrawn()).Anneal(stages.Joints, trialsPerChain: 0);
        var solver = stages.Solver();
        Assert.NotEmpty(solver.Troubled(solver.Fit(springs)));

        var courses = lastResort
            ? solver.InSteps(Untangler.Untangle(stages.Skeleton, springs, stages.Targets.Sketch, default))
            : solver.Finish(solver.Fit(springs));

        Assert.Empty(LayoutValidator.Check(network, RefinedLayout.Of(stages.Skeleton, stages.Targets, courses).ToSchematic()));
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
    public void Lay_HubOverTheLimit_IsRefusedByName()
    {
        var sketch = new NetworkSketch();
        var hub = sketch.Station(0, 0);
        for (var spoke = 0; spoke <= LayoutLimits.TracksAtNode; spoke++)
        {
            sketch.Line(hub, sketch.Station(Geometry.Vec.FromAngle(0.05 * spoke)));
        }

        var network = sketch.Build();
        var error = Assert.Throws<InputException>(() => LayoutEngine.Lay(network, new LayoutOptions(), new RunLog()));

        Assert.StartsWith($"101 tracks meet at '{network.Nodes[hub].Station.Name}', over the limit of 100", error.Message);
    }

    [Fact]
    public void Lay_MoreCrossingsThanTheLimit_IsRefused()
    {
        const int Side = 150;
        var sketch = new NetworkSketch();
        for (var i = 0; i < Side; i++)
        {
            sketch.Line(sketch.Station(-1, i), sketch.Station(Side, i)).Line(sketch.Station(i, -1), sketch.Station(i, Side));
        }

        var error = Assert.Throws<InputException>(() => LayoutEngine.Lay(sketch.Build(), new LayoutOptions(), new RunLog()));

        Assert.StartsWith("The tracks have 22,500 crossings, over the limit of 20,000", error.Message);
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
}
