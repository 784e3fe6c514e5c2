using Metro.Maps.Networks;

namespace Metro.Maps.Lines;

/// <summary>
/// Stacks lines so that those which share most track are next to each other, and pass over or under others together.
/// </summary>
internal static class PaintOrder
{
    /// <summary>Each line's height, by id, from 0 at the bottom.</summary>
    public static Dictionary<string, int> Heights(Network network)
    {
        var uses = network.Edges.SelectMany(edge => edge.Lines).CountBy(use => use.Line.Id).ToDictionary();
        var shared = network.Edges
            .SelectMany(edge => edge.Lines.SelectMany(_ => edge.Lines, (a, b) => Tuple.Create(a.Line.Id, b.Line.Id)))
            .Where(pair => string.CompareOrdinal(pair.Item1, pair.Item2) < 0).GroupBy(pair => pair);
        var stacks = network.Lines.ToDictionary(line => line.Id, line => new List<string> { line.Id });
        foreach (var (a, b) in shared
            .OrderByDescending(pair => pair.Count() / (double)(uses[pair.Key.Item1] + uses[pair.Key.Item2]))
            .Select(pair => pair.Key))
        {
            if (stacks[a] is var lower && stacks[b] is var upper && lower != upper)
            {
                lower.AddRange(upper);
                upper.ForEach(line => stacks[line] = lower);
            }
        }

        return network.Lines.Select(line => stacks[line.Id]).Distinct().SelectMany(stack => stack)
            .Select((line, i) => (line, i)).ToDictionary();
    }
}
