namespace Metro.Octilinear.Files;

/// <summary>
/// Reads McKay's graph6: on each line, n and then the upper triangle of the matrix by columns, six bits a letter.
/// </summary>
internal static class Graph6Reader
{
    private const string Header = ">>graph6<<";
    private const string Unknown = "it is not JSON Lines, GraphML or graph6";
    private const char Zero = '?';
    private const char Escape = '~';

    public static List<Graph> Read(string text)
    {
        var graphs = new List<Graph>();
        foreach (var (index, written) in text.ReplaceLineEndings("\n").Split('\n', StringSplitOptions.TrimEntries).Index())
        {
            var line = written.StartsWith(Header, StringComparison.Ordinal) ? written[Header.Length..] : written;
            if (line.AsSpan().ContainsAnyExceptInRange(Zero, Escape))
            {
                var isRelative = line[0] is ':' or ';' or '&' || line.StartsWith(">>", StringComparison.Ordinal);
                throw new FormatException(
                    isRelative ? $"line {index + 1} is sparse6 or digraph6, so convert it with nauty's copyg -g"
                    : graphs.Count > 0 ? $"line {index + 1} is not graph6"
                    : Unknown);
            }

            if (line.Length > 0)
            {
                var misfit = $"line {index + 1} is too short or too long for graph6";
                graphs.Add(ToGraph(line, $"graph-{graphs.Count + 1}")
                    ?? throw new FormatException(graphs.Count > 0 ? misfit : $"{Unknown} ({misfit})"));
            }
        }

        return graphs;
    }

    private static Graph? ToGraph(string line, string name)
    {
        var (skipped, start) = line switch
        {
            [Escape, Escape, ..] => (2, 8),
            [Escape, ..] => (1, 4),
            _ => (0, 1),
        };
        var count = line.Take(skipped..start).Aggregate(0L, (sum, letter) => (sum << 6) + (letter - Zero));
        if (line.Length < start || count > int.MaxValue || line.Length - start != ((count * (count - 1) / 2) + 5) / 6)
        {
            return null;
        }

        var edges = new List<(int, int)>();
        var bit = 0L;
        for (var column = 1; column < count; column++)
        {
            for (var row = 0; row < column; row++, bit++)
            {
                if (((line[start + (int)(bit / 6)] - Zero) & (32 >> (int)(bit % 6))) != 0)
                {
                    edges.Add((row, column));
                }
            }
        }

        return new Graph(edges) { Name = name, VertexCount = (int)count };
    }
}
