using Metro.Maps.Geometry;
using Metro.Maps.Layout;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Tests.Generated;
using Metro.Maps.Tests.Layout.Validation;

namespace Metro.Maps.Tests.Lines;

public class LineGeometryTests
{
    private static readonly StrokeMetrics Pen = new(0.2, 0.16, 0.48);

    [Theory]
    [InlineData(4)]
    [InlineData(0.6)]
    public void Paths_BundleRoundACorner_AreConcentric(double arm)
    {
        var sketch = new Sketch().Node("A", -arm, 0).Node("B", 0, arm).Edge("A", "B", "123", (0, 0));

        var arcs = Draw(sketch).Paths.Select(path => path.Curves.Single(curve => !curve.IsStraight)).ToList();

        var centre = new Vec(arcs[0].From.X, arcs[0].To.Y);
        Assert.All(arcs, arc => Assert.Equal(0, new Vec(arc.From.X, arc.To.Y).DistanceTo(centre), 9));
        Assert.All(arcs, arc => Assert.Equal(arc.From.DistanceTo(centre), arc.At(0.3).DistanceTo(centre), 0.001));
        Assert.Equal(2 * Pen.Pitch, arcs[0].From.DistanceTo(arcs[2].From), 9);
    }

    [Fact]
    public void Paths_LineRunsOnWhereAnotherLeaves_StaysStraight()
    {
        var sketch = new Sketch().Node("A", 0, 0).Node("j", 2, 0).Node("B", 4, 0).Node("C", 4, 2)
            .Edge("A", "j", "12").Edge("j", "B", "1").Edge("j", "C", "2");

        var only = Assert.Single(Draw(sketch).Paths.Single(path => path.Line == "1").Curves);

        Assert.Equal(new Vec(4, 0), only.To - only.From);
    }

    [Fact]
    public void Paths_Fork_JoinsEachBranchToTheTrunkOnly()
    {
        var sketch = new Sketch().Node("A", 0, 0).Node("j", 2, 0).Node("B", 4, 2).Node("C", 4, -2)
            .Edge("A", "j", "1").Edge("j", "B", "1").Edge("j", "C", "1");

        var arcs = Draw(sketch).Paths.SelectMany(path => path.Curves).Where(curve => !curve.IsStraight).ToList();

        Assert.Equal(2, arcs.Count);
        Assert.All(arcs, arc => Assert.Equal(0, Math.Min(Math.Abs(arc.From.Y), Math.Abs(arc.To.Y)), 9));
    }

    [Fact]
    public void Paths_CornerThatFallsBeyondAShortEdge_NeverRunBackwards()
    {
        var sketch = new Sketch().Node("A", -3, 0).Node("j", 0, 0).Node("k", 0, 0.25).Node("B", 0, 3)
            .Edge("A", "j", "123456").Edge("j", "k", "123456").Edge("k", "B", "123456");

        Assert.All(Draw(sketch).Paths.SelectMany(path => path.Curves), curve =>
            Assert.True(curve.To.X >= curve.From.X - 1e-9 && curve.To.Y >= curve.From.Y - 1e-9));
    }

    [Fact]
    public void Paths_ShortSharedEdgeWithNoLengthToSwerve_HaveNoKink()
    {
        var sketch = new Sketch().Node("j", 0, 0).Node("k", 0, -0.45).Node("A", 3, 3).Node("P", 0, 3).Node("B", 0, -3)
            .Node("Q", 3, -3.45).Edge("A", "j", "123").Edge("P", "j", "4567").Edge("j", "k", "1234567")
            .Edge("k", "B", "123").Edge("k", "Q", "4567");

        Assert.All(Draw(sketch).Paths.SelectMany(path => path.Curves.Zip(path.Curves.Skip(1))), pair =>
            Assert.Equal(0, pair.First.Heading.TurnTo(-pair.Second.Reversed.Heading), 0.01));
    }

    [Fact]
    public void Paths_RandomBundlesThroughAJunction_HaveNoGapOrKink()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var ways = Enumerable.Range(0, 6).Select(_ => random.Next(8))
                .Select(port => (In: port, Out: (port + random.Next(2, 7)) % 8)).ToList();
            var sketch = new Sketch().Node(seed % 2 == 0 ? "X" : "x", 0, 0);
            foreach (var port in ways.SelectMany(way => new[] { way.In, way.Out }).Distinct())
            {
                var (name, at) = ($"{(char)('A' + port)}", Vec.FromAngle(port * Math.PI / 4) * 3);
                var lines = Enumerable.Range(0, 6).Where(line => ways[line].In == port || ways[line].Out == port);
                sketch.Node(name, at.X, at.Y).Edge(seed % 2 == 0 ? "X" : "x", name, string.Concat(lines));
            }

            var paths = new LineGeometry(LineOrder.Solve(sketch.Map).Network, Pen, dots: false).Paths;

            Assert.Equal(6, paths.Count);
            foreach (var (a, b) in paths.SelectMany(path => path.Curves.Zip(path.Curves.Skip(1))))
            {
                Assert.Equal(0, a.To.DistanceTo(b.From), 6);
                Assert.Equal(0, (a.To - a.At(0.999)).TurnTo(b.At(0.001) - b.From), 0.01);
            }
        }
    }

    [Fact]
    public void Symbols_SharedRun_HasTicksBetweenInterchangesAtItsEnds()
    {
        var sketch = new Sketch().Node("A", 0, 0).Node("B", 1, 0).Node("C", 2, 0).Node("D", 3, 0).Node("j", 4, 0)
            .Node("E", 5, 0).Node("F", 5, 1)
            .Edge("A", "B", "1").Edge("B", "C", "12").Edge("C", "D", "12").Edge("D", "j", "12")
            .Edge("j", "E", "1").Edge("j", "F", "2");

        var kinds = Draw(sketch).Symbols.Select(symbol => symbol is StopSymbol stop ? stop.IsTerminus ? "bar" : "ticks" : "ring");

        Assert.Equal(["bar", "ring", "ticks", "ring", "bar", "bar"], kinds);
    }

    [Fact]
    public void Symbols_TwoNodesOfOneStation_AreOneLinkedInterchange()
    {
        var sketch = new Sketch().Node("A", 0, 0).Node("X1", 2, 0).Node("X2", 2, 1).Node("B", 4, 1)
            .Edge("A", "X1", "1").Edge("X1", "X2", "").Edge("X2", "B", "2");

        var symbol = Assert.IsType<InterchangeSymbol>(Draw(sketch).Symbols.Single(symbol => symbol.Station.Id == "X"));

        Assert.Equal([new Vec(2, 0), new Vec(2, 1)], symbol.Rings.Select(ring => ring.Centre));
        Assert.Equal([new Vec(2, 0), new Vec(2, 1)], Assert.Single(symbol.Necks));
    }

    [Theory]
    [InlineData(2, 1)]
    [InlineData(0.6, 0)]
    public void Arrows_BetweenTwoStations_StandOnlyWhereNoSymbolCoversThem(double length, int count)
    {
        var network = new Sketch().Node("A", 0, 0).Node("B", length, 0).Edge("A", "B", "1").Network;
        var oneWay = network.Edges[0] with { Lines = [network.Edges[0].Lines[0] with { Travel = Travel.Forward }] };

        Assert.Equal(count, Arrows.Place(new TrackPlan(new Network(network.Nodes, [oneWay]), Pen)).Count);
    }

    [Fact]
    public void Arrows_RunOfShortHops_StandInItsWidestGapAndThenAtIntervals()
    {
        var sketch = new Sketch().Node("A", 0, 0);
        foreach (var (i, x) in new[] { 1, 3, 4, 5, 6, 7, 8, 9 }.Index())
        {
            sketch.Node($"{(char)('B' + i)}", x, 0).Edge($"{(char)('A' + i)}", $"{(char)('B' + i)}", "1");
        }

        var edges = sketch.Network.Edges.Select(edge => edge with { Lines = [edge.Lines[0] with { Travel = Travel.Forward }] });

        var arrows = Arrows.Place(new TrackPlan(new Network(sketch.Network.Nodes, [.. edges]), Pen));

        Assert.Equal([2, 7.5], arrows.Select(arrow => Math.Round(arrow.At.X, 6)));
    }

    [Fact]
    public void Symbols_LinesChangePlacesWhereBundlesCross_AreStillOneCapsule()
    {
        var sketch = new Sketch().Node("X", 0, 0).Node("A", -3, 0).Node("B", 3, 0).Node("C", 0, -3).Node("D", 0, 3)
            .Edge("A", "X", "678").Edge("X", "B", "678").Edge("C", "X", "12345").Edge("X", "D", "12453");

        Assert.Single(Assert.IsType<InterchangeSymbol>(Draw(sketch).Symbols[0]).Rings);
    }

    [Fact]
    public void Symbols_LinePassesWithoutStopping_IsLeftOutOfTheRings()
    {
        var network = new Sketch().Node("X", 0, 0).Node("A", -2, 0).Node("B", 2, 0)
            .Edge("A", "X", "123").Edge("X", "B", "12").Network;
        network = new Network([network.Nodes[0] with { NotServing = ["2"] }, .. network.Nodes.Skip(1)], network.Edges);

        var geometry = new LineGeometry(network, Pen, dots: false);

        var rings = Assert.IsType<InterchangeSymbol>(geometry.Symbols[0]).Rings;
        var passing = geometry.Paths.Single(path => path.Line == "2").Curves[0];
        Assert.Equal(2, rings.Count);
        Assert.All(rings, ring => Assert.True(ring.DistanceTo(passing.From, passing.To) >= Pen.Pitch - 1e-9));
    }

    [Fact]
    public void Symbols_GeneratedCities_CoverEveryLineThatStops()
    {
        foreach (var (kind, seed) in Cities.Kinds.SelectMany(_ => Enumerable.Range(0, 4), (kind, seed) => (kind, seed)))
        {
            var geometry =
                new LineGeometry(LineOrder.Solve(GeographicLayout.Draw(Cities.OfKind(kind, seed))).Network, Pen, dots: false);
            foreach (var symbol in geometry.Symbols.OfType<InterchangeSymbol>())
            {
                Assert.All(symbol.Lines, line => Assert.Contains(
                    geometry.Paths.Where(path => path.Line == line).SelectMany(path => path.Curves)
                        .Select(curve => curve.Flattened()).SelectMany(points => points.Zip(points.Skip(1))),
                    piece => symbol.Rings.Any(ring =>
                        ring.DistanceTo(piece.First, piece.Second) < Pen.RingRadius - Pen.RingWidth)));
            }
        }
    }

    [Fact]
    public void Symbols_WideBundlesCross_AreOneCapsuleAslantBoth()
    {
        var sketch = new Sketch().Node("X", 0, 0).Node("A", -3, 0).Node("B", 3, 0).Node("C", 0, -3).Node("D", 0, 3)
            .Edge("A", "X", "1234").Edge("X", "B", "1234").Edge("C", "X", "5678").Edge("X", "D", "5678");

        var ring = Assert.Single(Assert.IsType<InterchangeSymbol>(Draw(sketch).Symbols[0]).Rings);

        Assert.Equal(0, ring.Centre.Length, 6);
        Assert.Equal(1.5 * Math.Sqrt(2) * Pen.Pitch, ring.Half.X, 6);
        Assert.Equal(Math.Abs(ring.Axis.X), Math.Abs(ring.Axis.Y), 6);
    }

    [Fact]
    public void Symbols_InterchangesCloserThanARing_MoveApart()
    {
        var sketch = new Sketch().Node("B", 0, 0).Node("C", 0.3, 0).Node("A", -3, 0).Node("D", 3, 0)
            .Edge("A", "B", "12").Edge("B", "C", "123").Edge("C", "D", "13");

        var rings = Draw(sketch).Symbols.OfType<InterchangeSymbol>().SelectMany(symbol => symbol.Rings).ToList();

        Assert.Equal(2, rings.Count);
        Assert.InRange(Necks.Shortest([rings[0]], rings[1]).Span.Length, 2 * Pen.RingRadius, 4 * Pen.RingRadius);
    }

    [Fact]
    public void Symbols_RefinedCities_HaveRingsOfOneWidthThatNeverOverlap()
    {
        foreach (var kind in Cities.Kinds)
        {
            var network = MetroMap.Schematize(Cities.OfKind(kind, 1)).Schematic.Network;
            var symbols = new LineGeometry(network, Pen, dots: false).Symbols;
            var shapes = symbols.SelectMany(symbol => symbol is InterchangeSymbol interchange
                ? interchange.Rings.Select(ring => new Capsule(ring.At(-ring.Half), ring.At(ring.Half), Pen.RingRadius))
                : [((StopSymbol)symbol).Outline(Pen)],
                (symbol, shape) => (symbol.Station.Id, IsRing: symbol is InterchangeSymbol, Shape: shape)).ToList();

            Assert.All(symbols.OfType<InterchangeSymbol>().SelectMany(symbol => symbol.Rings), ring =>
                Assert.Equal(0, ring.Half.Y));
            Assert.Empty(
                from one in shapes
                from other in shapes
                where one.Id != other.Id && one.IsRing
                where one.Shape.DistanceTo(OrientedBox.Along(other.Shape.From, other.Shape.To, 0)) < other.Shape.Radius
                select (kind, one.Id, other.Id));
        }
    }

    [Fact]
    public void Overpasses_BundlesWhoseLinesInterleave_RepaintsTheUpperOneWhole()
    {
        var geometry = Draw(new Sketch().Node("A", -2, 0).Node("B", 2, 0).Node("C", 0, -2)
            .Node("D", 0, 2).Edge("A", "B", "13").Edge("C", "D", "24"));

        Assert.Equal(["2", "4"], Assert.Single(Overpasses.Find(geometry, line => line[0])).Select(path => path.Line));
        Assert.Empty(Overpasses.Find(geometry, line => line[0] % 2));
    }

    private static LineGeometry Draw(Sketch sketch) => new(sketch.Network, Pen, dots: false);
}
