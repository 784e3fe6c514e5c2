using Metro.Maps.Geometry;
using Metro.Maps.Layout;
using Metro.Maps.Layout.Validation;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Tests.Generated;
using Metro.Maps.Tests.Layout.Validation;

namespace Metro.Maps.Tests.Lines;

public class LineOrderTests
{
    [Theory]
    [InlineData("12")]
    [InlineData("21")]
    public void Solve_LinesThatPart_PutsEachOnTheSideItLeavesBy(string given)
    {
        var map = new Sketch().Node("A", 0, 0).Node("B", 1, 0).Node("C", 2, 0).Node("D", 3, 1).Node("E", 3, -1)
            .Edge("B", "A", given).Edge("B", "C", given).Edge("C", "D", "1").Edge("C", "E", "2").Map;

        Assert.Equal(["12", "21", "1", "2"], Orders(LineOrder.Solve(map)));
    }

    [Theory]
    [InlineData("B", "c", "21")]
    [InlineData("b", "C", "12")]
    public void Solve_SwapThatCannotBeAvoided_PutsItUnderTheStation(string west, string east, string expected)
    {
        var map = new Sketch().Node(west, 0, 0).Node("M", 1, 0).Node(east, 2, 0)
            .Node("P", -1, 1).Node("Q", -1, -1).Node("R", 3, 1).Node("S", 3, -1)
            .Edge(west, "M", "12").Edge("M", east, "21")
            .Edge("P", west, "2").Edge("Q", west, "1").Edge(east, "R", "1").Edge(east, "S", "2").Map;

        Assert.Equal([expected, expected], Orders(LineOrder.Solve(map)).Take(2));
    }

    [Fact]
    public void Solve_BundlesThatCrossOnASharedTrack_StayTogether()
    {
        var map = new Sketch().Node("M", 0, 0).Node("N", 1, 0).Node("P", -1, 1).Node("Q", -1, -1).Node("R", 2, 1).Node("S", 2, -1)
            .Edge("M", "N", "1324").Edge("P", "M", "12").Edge("Q", "M", "34").Edge("N", "R", "34").Edge("N", "S", "12").Map;

        Assert.Matches("^([12]{2}[34]{2}|[34]{2}[12]{2})$", Orders(LineOrder.Solve(map)).First());
    }

    [Fact]
    public void Solve_RandomJunctions_MatchesTryingEveryOrder()
    {
        var withSwaps = 0;
        for (var seed = 0; seed < 40; seed++)
        {
            var map = Junctions(new Random(seed));
            var fewest = AllOrders(map.Network.Edges)
                .Min(edges => Swaps(map with { Network = new Network(map.Network.Nodes, edges) }));
            withSwaps += Math.Sign(fewest);

            Assert.Equal(fewest, Swaps(LineOrder.Solve(map)));
        }

        Assert.InRange(withSwaps, 10, 40);
    }

    [Fact]
    public void ExactOrder_FromAnUnsearchedStart_ReachesWhatTheSearchDoes()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var network = Junctions(new Random(seed)).Network;
            var (exact, searched) = (new OrderProblem(network).Parts().ToList(), new OrderProblem(network).Parts().ToList());
            exact.ForEach(ExactOrder.Improve);
            searched.ForEach(OrderSearch.Improve);

            Assert.Equal(searched.Sum(OrderSearch.Excess), exact.Sum(OrderSearch.Excess));
        }
    }

    [Fact]
    public void Solve_SixtyLinesThatFanOutAlikeAtBothEnds_NeverSwap()
    {
        var sketch = new NetworkSketch();
        int[] trunk = [sketch.Station(0, 0), sketch.Station(3, 0)];
        var rows = Enumerable.Range(-30, 60).ToArray();
        new Random(1).Shuffle(rows);
        Array.ForEach(rows, row => sketch.Line([sketch.Station(-20, row), .. trunk, sketch.Station(23, row)]));

        Assert.Equal(0, Swaps(LineOrder.Solve(GeographicLayout.Draw(sketch.Build()))));
    }

    [Fact]
    public void Solve_Tangles_KeepsEachEdgesLines()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var map = GeographicLayout.Draw(Cities.Tangle(seed).WithoutLoneNodes());

            Assert.All(map.Network.Edges.Zip(LineOrder.Solve(map).Network.Edges), pair =>
                Assert.Equal(pair.First.Lines.OrderBy(use => use.Line.Id), pair.Second.Lines.OrderBy(use => use.Line.Id)));
        }
    }

    private static int Swaps(Schematic map) => LayoutFigures.Measure(map.Network, map).LineSwaps;

    private static IEnumerable<string> Orders(Schematic map) =>
        map.Network.Edges.Select(edge => string.Concat(edge.Lines.Select(use => use.Line.Id)));

    /// <summary>Three lines that each run between two random spurs of a trunk with three junctions.</summary>
    private static Schematic Junctions(Random random)
    {
        var sketch = new NetworkSketch();
        int[] trunk = [sketch.Station(0, 0), sketch.Station(3, 0), sketch.Station(6, 0)];
        for (var line = 0; line < 3; line++)
        {
            var (first, last) = line == 0 ? (0, 1) : (random.Next(2), 2);
            sketch.Line([Spur(first), .. trunk[first..(last + 1)], Spur(last)]);
        }

        return GeographicLayout.Draw(sketch.Build());

        int Spur(int at) => sketch.Station(new Vec(3 * at, 0) + Vec.FromAngle(random.NextDouble() * Math.Tau));
    }

    private static IEnumerable<Edge[]> AllOrders(IEnumerable<Edge> edges) => edges.Aggregate(
        (IEnumerable<Edge[]>)[[]],
        (choices, edge) => choices.SelectMany(_ => Permutations([.. edge.Lines]), (Edge[] before, EdgeLine[] lines) =>
            (Edge[])[.. before, edge with { Lines = lines }]));

    private static IEnumerable<EdgeLine[]> Permutations(EdgeLine[] lines) => lines.Length < 2 ? [lines]
        : lines.SelectMany(first => Permutations([.. lines.Except([first])]), (first, rest) => (EdgeLine[])[first, .. rest]);
}
