using Metro.Maps.Diagnostics;
using Metro.Maps.Networks;

namespace Metro.Maps.Import;

/// <summary>Takes out what no line reaches.</summary>
internal static class UnusedParts
{
    /// <summary>
    /// The network without its stations on no line, which a warning names, and without nodes that have no edge.
    /// </summary>
    public static Network Drop(IReadOnlyList<Node> nodes, IReadOnlyList<Edge> edges, string? credit, RunLog runLog)
    {
        var onLine = new bool[nodes.Count];
        var served = new HashSet<string?>();
        foreach (var edge in edges.Where(edge => edge.Lines.Count > 0))
        {
            onLine[edge.From] = onLine[edge.To] = true;
            served.Add(nodes[edge.From].Station?.Id);
            served.Add(nodes[edge.To].Station?.Id);
        }

        bool Reached(int node) => onLine[node] || (nodes[node].Station is { } station && served.Contains(station.Id));

        var lost = nodes.Select(node => node.Station).OfType<Station>().Where(station => !served.Contains(station.Id))
            .DistinctBy(station => station.Id).Select(station => station.Name ?? station.Id).ToList();
        if (lost.Count > 0)
        {
            runLog.Warn($"Left out {Phrase.Count(lost.Count, "station")} on no line: {Phrase.List(lost)}.");
        }

        return new Network(nodes, [.. edges.Where(edge => Reached(edge.From) && Reached(edge.To))], credit).WithoutLoneNodes();
    }
}
