using Metro.Maps.Layout.Planarization;

namespace Metro.Maps.Layout.Refinement.Chains;

/// <summary>A vertex where chains end: a terminus, fork, interchange or crossing.</summary>
internal sealed class SkeletonNode
{
    /// <summary>A bend on a station hides its symbol. At this price a line would rather turn outside it.</summary>
    private const double OnStation = 2.5;

    /// <summary>Water would rather turn between its joints, where it can take a corner in two halves.</summary>
    private const double OnWater = 2;

    /// <summary>Tracks never bend where they cross, unless nothing else can be drawn.</summary>
    private const double OnCrossing = 8;

    // What two ports cost that are 45° apart, and more for each further line in their bundles: at a crossing, and elsewhere.
    private const double Narrow = 0.1, NarrowCrossingPerLine = 0.07, NarrowPerLine = 0.02;

    /// <summary>The same where waters join, whose bands would leave a spike of land between them.</summary>
    private const double NarrowWater = 1.5;

    /// <summary>A bit for each of the <see cref="ThroughPairs"/>.</summary>
    private readonly ulong throughBits;

    public SkeletonNode(PlaneNetwork plane, int vertex, Port[] ports, int? askedSide)
    {
        AskedSide = askedSide;
        Vertex = vertex;
        Ports = ports;
        IsCrossing = vertex >= plane.Network.Nodes.Count && ports.Length == 4;
        var tracks = plane.Around(vertex).Select(dart => plane.Edges[dart.Edge].Track).ToArray();
        var extraLines = tracks.Sum(track => Math.Max(0, plane.Network.Trunks.Lanes(plane.Network.Edges[track]) - 1));
        NarrowPrice = plane.IsWater(vertex) ? NarrowWater
            : ports.Length < 4 ? 0
            : Narrow + ((IsCrossing ? NarrowCrossingPerLine : NarrowPerLine) * extraLines);
        if (plane.IsWater(vertex))
        {
            ThroughPairs = [.. WaterThrough(plane, vertex).Take(1)];
            TurnPrice = OnWater;
            return;
        }

        if (vertex >= plane.Network.Nodes.Count)
        {
            ThroughPairs = IsCrossing ? [(0, 2), (1, 3)] : [(0, 1)];
            TurnPrice = OnCrossing;
            return;
        }

        var rides = new SortedSet<(int, int)>();
        var forks = new SortedSet<(int A, int B, int C)>();
        foreach (var line in tracks.SelectMany(track => plane.Network.Edges[track].Lines).Select(use => use.Line.Id).Distinct())
        {
            var used = Enumerable.Range(0, tracks.Length)
                .Where(port => plane.Network.Edges[tracks[port]].Carries(line)).ToArray();
            var pairs = used.SelectMany(a => used.Where(b => a < b && plane.Network.Passes(line, vertex, tracks[a], tracks[b]))
                .Select(b => (a, b))).ToList();
            if (used.Length == 3 && pairs.Count == 3)
            {
                forks.Add((used[0], used[1], used[2]));
            }
            else
            {
                rides.UnionWith(used.Length == 2 ? [(used[0], used[1])] : pairs);
            }
        }

        ThroughPairs = [.. rides];
        Forks = [.. forks];
        throughBits = rides.Aggregate(0UL, (bits, ride) => bits | Bit(ride.Item1, ride.Item2));
        IsWide = extraLines > ports.Length / 2;
        HasName = plane.Network.Nodes[vertex] is { Station: not null, IsMinor: false };
        TurnPrice = plane.Network.Nodes[vertex].Station is null ? 1 : OnStation;
    }

    public int Vertex { get; }

    /// <summary>The ends of the chains that meet here, counter-clockwise.</summary>
    public Port[] Ports { get; }

    public bool IsCrossing { get; }

    /// <summary>Whether it is a station, whose name needs a gap between the tracks.</summary>
    public bool HasName { get; }

    /// <summary>The direction in which the user wants its name, and so no track.</summary>
    public int? AskedSide { get; }

    /// <summary>Whether more than one of the tracks that pass is a bundle, or one is a wide one.</summary>
    public bool IsWide { get; }

    /// <summary>The pairs of ports, lower first, that a line runs between.</summary>
    public (int A, int B)[] ThroughPairs { get; }

    /// <summary>Three ports of one line where the data does not say which is the stem. Nobody rides the sharpest pair.</summary>
    public (int A, int B, int C)[] Forks { get; } = [];

    /// <summary>What a turn costs here, relative to one between stations.</summary>
    public double TurnPrice { get; }

    /// <summary>
    /// What two ports cost that are only 45° apart. Tracks that cross at a right angle are told apart more easily and leave
    /// more room for names, and the more so the wider they are.
    /// </summary>
    public double NarrowPrice { get; }

    /// <summary>Whether two ports of a node, lower first, are among its <see cref="ThroughPairs"/>.</summary>
    public bool IsThroughPair(int a, int b) => (throughBits & Bit(a, b)) != 0;

    /// <summary>
    /// The pairs of ports where waters join, from the likeliest to run straight on: a shore, or the straightest.
    /// </summary>
    private static IEnumerable<(int, int)> WaterThrough(PlaneNetwork plane, int vertex) =>
        from a in plane.Around(vertex).Index()
        from b in plane.Around(vertex).Index().Skip(a.Index + 1)
        let shores = new[] { a, b }.Count(port => plane.Network.Edges[plane.Edges[port.Item.Edge].Track].Water!.IsShore)
        orderby shores descending, plane.Span(a.Item).Unit.Dot(plane.Span(b.Item).Unit)
        select (a.Index, b.Index);

    private static ulong Bit(int a, int b) => 1UL << ((8 * a) + b);
}
