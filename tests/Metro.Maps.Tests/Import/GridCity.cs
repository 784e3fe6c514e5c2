namespace Metro.Maps.Tests.Import;

/// <summary>A seeded network of lines that cross on an uneven grid, placed in a town, for publishing in any format.</summary>
internal sealed class GridCity
{
    private static readonly string[] Starts = ["Ash", "Bel", "Cor", "Dun", "Elm", "Fay", "Gol", "Hux"];
    private static readonly string[] Ends = ["ford", "minster", "bury", "wick", "gate", "thorpe", "chester", "ley"];

    public GridCity(Town town, int seed)
    {
        Random = new Random(seed);
        var size = Random.Next(6, 9);
        foreach (var (x, y) in Enumerable.Range(0, size * size).Select(cell => (cell % size, cell / size)))
        {
            town.Put(Name(x, y), x + (0.2 * Random.NextDouble()), y + (0.2 * Random.NextDouble()));
        }

        foreach (var street in new[] { Random.Next(1, 3), Random.Next(4, size - 1) })
        {
            Lines[$"T{Lines.Count + 1}"] = [.. Enumerable.Range(0, size).Select(x => Name(x, street))];
            Lines[$"T{Lines.Count + 1}"] = [.. Enumerable.Range(0, size).Select(y => Name(street, y))];
        }
    }

    public Random Random { get; }

    /// <summary>Each line's stations, in order.</summary>
    public Dictionary<string, string[]> Lines { get; } = [];

    public IEnumerable<string> Stations => Lines.Values.SelectMany(stops => stops).Distinct();

    public bool Toss() => Random.Next(2) == 0;

    public T Pick<T>(params T[] choices) => choices[Random.Next(choices.Length)];

    public List<T> Shuffled<T>(IEnumerable<T> items) => [.. items.OrderBy(_ => Random.Next())];

    /// <summary>A line's track as one piece, or as a piece for each hop, in any order and direction.</summary>
    public List<string[]> Pieces(string line) => Toss()
        ? [Lines[line]]
        : Shuffled(Lines[line].Zip(Lines[line].Skip(1), (a, b) => Toss() ? new[] { a, b } : [b, a]));

    /// <summary>Asserts that an import is this network, and that the audit has no doubt.</summary>
    public void AssertIs(Imported imported)
    {
        Assert.Equal(string.Join(' ', Lines.Keys), imported.Lines);
        foreach (var (line, stops) in Lines)
        {
            var hops = stops.Zip(stops.Skip(1), (a, b) => string.Join('-', new[] { a, b }.Order(StringComparer.Ordinal)));
            Assert.Equal(string.Join(' ', hops.Order(StringComparer.Ordinal)), imported.Hops(line));
        }

        Assert.Equal(Stations.Count(), imported.Network.Stations.Count);
        Assert.Empty(imported.Log.RunLog.Doubts);
    }

    private static string Name(int x, int y) => Starts[x] + Ends[y];
}
