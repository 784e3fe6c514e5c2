using Metro.Maps.Lines;

namespace Metro.Maps.Labels;

/// <summary>The stations, divided into runs that follow each other along a track with no junction.</summary>
internal sealed class StationRuns
{
    private readonly IReadOnlyList<StationSymbol> symbols;
    private readonly List<int>[] adjacent;

    public StationRuns(LineGeometry artwork)
    {
        symbols = artwork.Symbols;
        var network = artwork.Plan.Network;
        var index = symbols.Select((symbol, i) => (symbol.Station.Id, i)).ToDictionary();
        adjacent = [.. symbols.Select(_ => new List<int>())];
        for (var node = 0; node < network.Nodes.Count; node++)
        {
            foreach (var edge in network.Nodes[node].Station is null ? [] : network.EdgesAt(node))
            {
                var (via, next) = (edge, network.Edges[edge].Other(node));
                while (network.Nodes[next].Station is null && network.EdgesAt(next) is [var a, var b])
                {
                    via = a == via ? b : a;
                    next = network.Edges[via].Other(next);
                }

                var from = index[network.Nodes[node].Station!.Id];
                if (network.Nodes[next].Station is { } station && index[station.Id] is var to
                    && to != from && !adjacent[from].Contains(to))
                {
                    adjacent[from].Add(to);
                }
            }
        }

        var seen = new bool[symbols.Count];
        foreach (var first in Enumerable.Range(0, symbols.Count).OrderBy(station => Onward(station).Count())
            .Where(station => !seen[station]))
        {
            var run = new List<int>();
            for (var station = first; station >= 0; station = Onward(station).FirstOrDefault(next => !seen[next], -1))
            {
                seen[station] = true;
                run.Add(station);
            }

            Runs.Add([.. run]);
        }
    }

    /// <summary>Every station is in one run, by its index among the symbols.</summary>
    public List<int[]> Runs { get; } = [];

    public IReadOnlyList<int> Adjacent(int station) => adjacent[station];

    /// <summary>How much it matters that two stations' names stand alike.</summary>
    public double Affinity(int a, int b) =>
        !adjacent[a].Contains(b) ? 0 : symbols[a] is StopSymbol && symbols[b] is StopSymbol ? 1 : 0.3;

    private IEnumerable<int> Onward(int station) =>
        adjacent[station].Count > 2 ? [] : adjacent[station].Where(next => adjacent[next].Count <= 2);
}
