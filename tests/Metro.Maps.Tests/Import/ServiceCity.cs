namespace Metro.Maps.Tests.Import;

/// <summary>A seeded network with a fork, a ring, a one-way loop and an express, placed in a town.</summary>
/// <remarks>
/// The ring crosses the forked line at two stations. The express and the line with the loop leave from that line too.
/// </remarks>
internal sealed class ServiceCity
{
    private static readonly string[] Starts = ["Ash", "Bel", "Cor", "Dun", "Elm", "Fay", "Gol", "Hux", "Ivy", "Kel", "Lyn"];
    private static readonly string[] Ends = ["ford", "minster", "bury", "wick", "gate", "thorpe", "chester"];

    private readonly Town town;
    private readonly Queue<string> names;

    public ServiceCity(Town town, int seed)
    {
        this.town = town;
        Random = new Random(seed);
        names = new(Shuffled(Starts.SelectMany(start => Ends.Select(end => start + end))));
        var trunk = Places([.. Enumerable.Range(0, Random.Next(11, 14)).Select(x => (x + 0.0, 0.0))]);
        var north = Places((1.3, 1.2), (2.2, 2), (3.5, 2.3), (4.7, 2), (5.7, 1.2));
        var south = Places((5.7, -1.2), (4.7, -2), (3.5, -2.3), (2.2, -2), (1.3, -1.2));
        var stem = Places((7, -1.1), (7, -2.2), (7, -3.3));
        Lines["Red"] = [trunk, [trunk[8], .. Places((8.8, 0.8), (9.5, 1.7), (10.2, 2.6))]];
        Lines["Green"] = [[trunk[1], .. north, trunk[6], .. south, trunk[1]]];
        Lines["Blue"] = [[trunk[7], .. stem, .. Places((7.8, -4.1), (7.5, -5.1), (6.5, -5.1), (6.2, -4.1)), stem[2]]];
        Lines["Gold"] = [[trunk[0], trunk[1], trunk[Random.Next(3, 5)], trunk[6], trunk[7]]];
        Tracks = new(Lines) { ["Gold"] = [trunk[..8]] };
    }

    public Random Random { get; }

    /// <summary>Each line's runs of stations. A branch starts at its fork, and a ring or a loop ends where it closes.</summary>
    public Dictionary<string, string[][]> Lines { get; } = [];

    /// <summary>The same with the stations that the express passes.</summary>
    public Dictionary<string, string[][]> Tracks { get; }

    public Dictionary<string, (double X, double Y)> Positions { get; } = [];

    public IEnumerable<(string Line, string From, string To)> Hops =>
        Lines.SelectMany(line => line.Value.SelectMany(run => run.Zip(run.Skip(1), (from, to) => (line.Key, from, to))));

    public IEnumerable<string> LinesAt(string station) =>
        Lines.Where(line => line.Value.Any(run => run.Contains(station))).Select(line => line.Key);

    public T Pick<T>(params T[] choices) => choices[Random.Next(choices.Length)];

    public List<T> Shuffled<T>(IEnumerable<T> items) => [.. items.OrderBy(_ => Random.Next())];

    /// <summary>The hops that an import lacks or adds, such as "Red: Ashford-Belgate".</summary>
    public List<string> Faults(Imported imported)
    {
        var wanted = Hops
            .Select(hop => $"{hop.Line}: {string.Join('-', new[] { hop.From, hop.To }.Order(StringComparer.Ordinal))}")
            .ToHashSet();
        wanted.SymmetricExceptWith(imported.Network.Lines.SelectMany(line =>
            imported.Hops(line.Label).Replace(" / ", "/").Split(' ').Select(hop => $"{line.Label}: {hop}")));
        return [.. wanted.Order(StringComparer.Ordinal)];
    }

    /// <summary>Asserts that an import is this network, and that the audit has no doubt.</summary>
    public void AssertIs(Imported imported)
    {
        Assert.Empty(Faults(imported));
        Assert.Empty(imported.Log.RunLog.Doubts.Select(doubt => doubt.Message));
    }

    /// <summary>Asserts that each line is right, or that a doubt names it or a station at which it is wrong.</summary>
    public void AssertIsOrDoubts(Imported imported)
    {
        var doubts = imported.Log.RunLog.Doubts.Select(doubt => doubt.Message).ToList();
        Assert.Empty(Faults(imported).GroupBy(fault => fault.Split(':')[0])
            .Where(line => !line.SelectMany(fault => fault.Split([": ", "-", "/"], StringSplitOptions.None))
                .Any(word => doubts.Exists(doubt => doubt.Contains(word, StringComparison.Ordinal))))
            .SelectMany(line => line));
    }

    private string[] Places(params (double X, double Y)[] spots) => Array.ConvertAll(spots, spot =>
    {
        var name = names.Dequeue();
        Positions[name] = (spot.X + (0.15 * Random.NextDouble()), spot.Y + (0.15 * Random.NextDouble()));
        town.Put(name, Positions[name].X, Positions[name].Y);
        return name;
    });
}
