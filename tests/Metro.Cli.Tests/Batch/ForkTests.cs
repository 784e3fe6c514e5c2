using Metro.Maps.Networks;

namespace Metro.Cli.Tests.Batch;

/// <summary>Closures and additions where a line forks or loops.</summary>
public sealed class ForkTests : IDisposable
{
    private readonly Workshop shop = new();

    public void Dispose() => shop.Dispose();

    [Fact]
    public void Batch_ChangesBesideJunctions_LeaveTheOtherBranchAlone()
    {
        // Line 1 runs from W through A to a bare junction, and on to B or C. Line 2 joins it at a junction outside W.
        string[] features =
        [
            Node("P", -3, 1), Node("Q", -3, -1), Node("k", -1.2, 0), Node("W", -1, 0), Node("A", 0, 0), Node("j", 2, 0),
            Node("B", 3, 0.7), Node("C", 3, -0.7), Edge("P", "k", 1), Edge("Q", "k", 2), Edge("k", "W", 1, 2), Edge("W", "A", 1),
            Edge("A", "j", 1), Edge("j", "B", 1), Edge("j", "C", 1),
        ];
        shop.Write("city.osm", $"{{'features':[{string.Join(',', features)}]}}".Replace('\'', '"'));

        shop.Run(Workshop.Variants(
            "{name: closed, close: [{line: 1, from: A, to: B}]}",
            "{name: removed, close: [{line: 1, from: A, to: B, remove: true}, {line: 1, from: P, to: W, remove: true}]}",
            "{name: both, close: [{line: 1, from: A, to: B}, {line: 1, from: C, to: A}]}",
            "{name: infill, add: [{line: 1, stations: [A, {name: N}, B]}]}")).Succeeded();

        Assert.Equal(("B", "B C"), (Closed("closed"), Closed("both")));
        Assert.Equal((1, 3), (ClosedEdges("closed"), ClosedEdges("both")));
        Assert.Equal("AC AW QW", Hops("removed"));
        Assert.Equal("AC AN AW BN CN PW QW", Hops("infill"));
    }

    [Fact]
    public void Batch_ClosureOnAOneWayRing_LeavesTheWayBackOpen()
    {
        string[] features =
        [
            Node("A", 0, 0), Node("B", 1, 0), Node("C", 1, 1), Node("D", 0, 1),
            OneWay("A", "B"), OneWay("B", "C"), OneWay("C", "D"), OneWay("D", "A"),
        ];
        shop.Write("city.osm", $"{{'features':[{string.Join(',', features)}]}}".Replace('\'', '"'));

        shop.Run(Workshop.Variants("{name: removed, close: [{line: 1, from: A, to: B, remove: true}]}")).Succeeded();

        Assert.Equal("AD BC CD", Hops("removed"));

        static string OneWay(string from, string to) =>
            Edge(from, to, 1).Replace("'id':1", $"'id':1,'direction':'{to}'", StringComparison.Ordinal);
    }

    private static string Node(string id, double x, double y) =>
        FormattableString.Invariant($"{{'geometry':{{'type':'Point','coordinates':[{10 + (x / 100)},{y / 100}]}},")
        + $"'properties':{{'id':'{id}'{(char.IsUpper(id[0]) ? $",'station_label':'{id}'" : "")}}}}}";

    private static string Edge(string from, string to, params int[] lines) =>
        $"{{'geometry':{{'type':'LineString','coordinates':[]}},'properties':{{'from':'{from}','to':'{to}',"
        + $"'lines':[{string.Join(',', lines.Select(line => $"{{'id':{line}}}"))}]}}}}";

    private string Hops(string variant) =>
        string.Join(' ', shop.Map(variant).Hops().Select(hop => hop.StationA + hop.StationB).Order(StringComparer.Ordinal));

    private string Closed(string variant) => string.Join(' ', shop.Map(variant).Stations
        .Where(station => station.State == ServiceState.Closed).Select(station => station.Id).Order(StringComparer.Ordinal));

    /// <summary>The infill station of another variant cuts the branch to B in two.</summary>
    private int ClosedEdges(string variant) =>
        shop.Map(variant).Edges.Count(edge => edge.Lines.Any(use => use.State == ServiceState.Closed));
}
