using Metro.Maps.Lines;
using Metro.Maps.Networks;

namespace Metro.Maps.Labels;

/// <summary>The stations, divided into runs that follow each other along a track with no junction.</summary>
internal sealed class StationRuns
{
    /// <summary>An interchange has no tick, so its name is little missed from the row of its neighbours' names.</summary>
    private const double InterchangeAffinity = 0.3;

    private readonly IReadOnlyList<StationSymbol> symbols;
    private readonly List<int>[] adjacent;

    public StationRuns(LineGeometry lines)
    {
        symbols = lines.Symbols;
        var network = lines.Plan.Network;
        var indexOf = symbols.Select((symbol, i) => (symbol.Station.Id, i)).ToDictionary();
        adjacent = [.. symbols.Select(_ => new List<int>())];
        foreach (var node in Enumerable.Range(0, network.Nodes.Count).Where(node => network.Nodes[node].Station is not null))
        {
            var from = indexOf[network.Nodes[node].Station!.Id];
            var next = network.EdgesAt(node).Select(edge => NextStation(network, node, edge)).OfType<Station>();
            adjacent[from] = [.. adjacent[from].Union(next.Select(station => indexOf[station.Id])).Where(to => to != from)];
        }

        // Runs start from their ends. What is left after those is rings.
        var seen = new bool[symbols.Count];
        foreach (var first in Enumerable.Range(0, symbols.Count).OrderBy(station => Onward(station).Count()))
        {
            if (!seen[first])
            {
                Runs.Add(RunFrom(first, seen));
            }
        }
    }

    /// <summary>Every station is in one run, by its index among the symbols.</summary>
    public List<int[]> Runs { get; } = [];

    public IReadOnlyList<int> Adjacent(int station) => adjacent[station];

    /// <summary>How much it matters that two stations' names stand alike, from 0 to 1.</summary>
    public double Affinity(int a, int b)
    {
        if (!adjacent[a].Contains(b))
        {
            return 0;
        }

        return symbols[a] is StopSymbol && symbols[b] is StopSymbol ? 1 : InterchangeAffinity;
    }

    /// <summary>The station that an edge leads to from a node; null where a junction comes first.</summary>
    private static Station? NextStation(Network network, int node, int edge)
    {
        var next = network.Edges[edge].Other(node);
        while (network.Nodes[next].Station is null && network.EdgesAt(next) is [var one, var other])
        {
            edge = one == edge ? other : one;
            next = network.Edges[edge].Other(next);
        }

        return network.Nodes[next].Station;
    }

    private int[] RunFrom(int station, bool[] seen)
    {
        var run = new List<int>();
        while (station >= 0)
        {
            seen[station] = true;
            run.Add(station);
            station = Onward(station).FirstOrDefault(next => !seen[next], -1);
        }

        return [.. run];
    }

    private IEnumerable<int> Onward(int station) =>
        adjacent[station].Count > 2 ? [] : adjacent[station].Where(next => adjacent[next].Count <= 2);
}
