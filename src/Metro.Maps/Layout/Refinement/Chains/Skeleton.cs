using Metro.Maps.Layout.Planarization;

namespace Metro.Maps.Layout.Refinement.Chains;

/// <summary>A plane network seen as joints and the chains between them, with the length that each edge needs.</summary>
internal sealed class Skeleton
{
    private readonly (double Start, double End, double Total)[] chainLeast;

    public Skeleton(PlaneNetwork plane)
    {
        Plane = plane;
        var jointVertices = Enumerable.Range(0, plane.Positions.Count).Where(vertex => plane.Around(vertex).Count != 2).ToList();
        var jointAt = jointVertices.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var (chains, portOf, walked) = (new List<Chain>(), new Dictionary<Dart, Port>(), new bool[plane.Edges.Count]);
        void Walk(Dart first)
        {
            var darts = new List<Dart> { first };
            while (!jointAt.ContainsKey(plane.Head(darts[^1])))
            {
                darts.Add(plane.Around(plane.Head(darts[^1])).First(dart => dart != darts[^1].Twin));
            }

            darts.ForEach(dart => walked[dart.Edge] = true);
            (portOf[first], portOf[darts[^1].Twin]) = (new Port(chains.Count, true), new Port(chains.Count, false));
            int[] vertices = [plane.Tail(first), .. darts.Select(plane.Head)];
            chains.Add(new Chain(
                jointAt[vertices[0]], jointAt[vertices[^1]], [.. darts], vertices, darts.Max(dart => Lines(dart.Edge)),
                vertices.Count(IsStation)));
        }

        foreach (var dart in jointVertices.SelectMany(plane.Around).Where(dart => !walked[dart.Edge]))
        {
            Walk(dart);
        }

        // What is left are rings that meet nothing; any of their vertices serves as the joint.
        foreach (var e in Enumerable.Range(0, walked.Length).Where(e => !walked[e]))
        {
            jointAt[plane.Edges[e].From] = jointVertices.Count;
            jointVertices.Add(plane.Edges[e].From);
            Walk(Dart.Along(e));
        }

        Chains = [.. MarkArms(chains, jointVertices.Count)];
        Joints =
            [.. jointVertices.Select(vertex => new SkeletonNode(plane, vertex, [.. plane.Around(vertex).Select(dart => portOf[dart])]))];
        Least = [.. plane.Edges.Select((_, e) => LeastLength(e))];
        var pieces = plane.Edges.CountBy(edge => edge.Track).ToDictionary();
        Share = [.. plane.Edges.Select(edge => TrackShare(edge.Track) / pieces[edge.Track])];
        Arms = Chains.Where(chain => chain.IsArm).SelectMany(chain => chain.Darts).Select(dart => dart.Edge).ToHashSet();
        Nominal = [.. Least.Select(
            (least, e) => Math.Max(least, (Arms.Contains(e) ? Spacing.ArmHop : Spacing.Hop(Lines(e))) * Share[e]))];
        StationCount = Enumerable.Range(0, plane.Network.Nodes.Count).Count(IsStation);
        Ways = new TrackDistances(this);
        chainLeast = [.. chains.Select(
            chain => (Reach(chain.Darts[0]), Reach(chain.Darts[^1].Twin), chain.Darts.Sum(dart => Least[dart.Edge])))];
    }

    public PlaneNetwork Plane { get; }

    public Chain[] Chains { get; }

    public SkeletonNode[] Joints { get; }

    public int StationCount { get; }

    /// <summary>Each plane edge's least length.</summary>
    public double[] Least { get; }

    /// <summary>The length that each plane edge would have if nothing pulled at it.</summary>
    public double[] Nominal { get; }

    /// <summary>How much of a hop each plane edge stands for.</summary>
    public double[] Share { get; }

    /// <summary>The plane edges of the chains that are arms.</summary>
    public IReadOnlySet<int> Arms { get; }

    public TrackDistances Ways { get; }

    public bool IsStation(int vertex) => vertex < Plane.Network.Nodes.Count && Plane.Network.Nodes[vertex].Station is not null;

    public int Lines(int edge) => Plane.Network.Edges[Plane.Edges[edge].Track].Lines.Count;

    /// <summary>The least length of a whole chain.</summary>
    public double LeastChain(int chain) => chainLeast[chain].Total;

    /// <summary>The least length of one of the straight runs that a chain is drawn as.</summary>
    public double LeastRun(int chain, int run, int runs)
    {
        var bend = (Spacing.Straight / 2) + (0.5 * (Chains[chain].HalfWidth - Spacing.HalfWidth(1)));
        return (run == 0 ? chainLeast[chain].Start : bend) + (run == runs - 1 ? chainLeast[chain].End : bend);
    }

    /// <summary>
    /// The stretch of an edge, from a dart's tail, that the tail needs free of stations, bends and other vertices.
    /// </summary>
    private double Reach(Dart dart)
    {
        var vertex = Plane.Tail(dart);
        var around = Plane.Around(vertex);
        var across = around.Count < 3
            ? 0
            : around.Select(other => Spacing.HalfWidth(Lines(other.Edge))).OrderDescending().ElementAt(1);
        if (vertex >= Plane.Network.Nodes.Count && around.Count == 4)
        {
            var crossed = around.First(other => Plane.Edges[other.Edge].Track != Plane.Edges[dart.Edge].Track);
            return 0.1 + Spacing.HalfWidth(Lines(crossed.Edge));
        }

        return IsStation(vertex) ? Math.Max(0.5, 0.3 + across) : 0.05 + (0.6 * across);
    }

    /// <summary>Peels the chains that end in a terminus, again and again.</summary>
    private static List<Chain> MarkArms(List<Chain> chains, int joints)
    {
        var ends = chains.SelectMany((chain, c) => new[] { (Joint: chain.From, Chain: c), (Joint: chain.To, Chain: c) })
            .ToLookup(end => end.Joint, end => end.Chain);
        var open = new Stack<int>(Enumerable.Range(0, joints));
        while (open.TryPop(out var joint))
        {
            if (ends[joint].Where(c => !chains[c].IsArm).ToList() is [var last])
            {
                chains[last] = chains[last] with { IsArm = true };
                open.Push(chains[last].From + chains[last].To - joint);
            }
        }

        return chains;
    }

    private bool IsLink(int track)
    {
        var (edge, nodes) = (Plane.Network.Edges[track], Plane.Network.Nodes);
        return edge.From != edge.To && nodes[edge.From].Station is { } station && station.Id == nodes[edge.To].Station?.Id;
    }

    private double TrackShare(int track)
    {
        var edge = Plane.Network.Edges[track];
        return edge.From == edge.To ? 3
            : IsLink(track) ? 0.2
            : Math.Max(0.3, (IsStation(edge.From) ? 0.5 : 0) + (IsStation(edge.To) ? 0.5 : 0));
    }

    private double LeastLength(int e) => Math.Max(0.45, Reach(Dart.Along(e)) + Reach(Dart.Along(e).Twin));
}
