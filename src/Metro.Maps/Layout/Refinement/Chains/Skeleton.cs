using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Layout.Planarization;

namespace Metro.Maps.Layout.Refinement.Chains;

/// <summary>A plane network seen as joints and the chains between them, with the length that each edge needs.</summary>
internal sealed class Skeleton
{
    private readonly TrackRules[] rules;
    private readonly (double Start, double End, double Total)[] chainLeast;

    private readonly EdgeNeeds needs;
    private readonly Dictionary<int, int> chainThrough;
    private readonly HashSet<int> offPage;

    /// <param name="plane">The network.</param>
    /// <param name="constraints">The names that need room.</param>
    /// <param name="steered">Vertices that are joints even with two edges, because a hint names them.</param>
    public Skeleton(PlaneNetwork plane, Constraints? constraints = null, IReadOnlySet<int>? steered = null)
    {
        Plane = plane;
        Signage = constraints?.Signage ?? Signage.None;
        rules = [.. plane.Edges.Select(edge => TrackRules.Of(plane, edge))];
        needs = new EdgeNeeds(plane, rules, constraints ?? new Constraints());
        int? AskedSide(int vertex) =>
            IsStation(vertex) ? (int?)constraints?.Names.GetValueOrDefault(plane.Network.Nodes[vertex].Station!.Id)?.Side : null;
        var jointVertices = Enumerable.Range(0, plane.Positions.Count)
            .Where(vertex => !IsPassedThrough(vertex) || steered?.Contains(vertex) == true || AskedSide(vertex) is not null)
            .ToList();
        var jointAt = jointVertices.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var chains = new List<Chain>();
        var portOf = new Dictionary<Dart, Port>();
        var walked = new bool[plane.Edges.Count];
        void Walk(Dart first)
        {
            var darts = new List<Dart> { first };
            while (!jointAt.ContainsKey(plane.Head(darts[^1])))
            {
                darts.Add(plane.Around(plane.Head(darts[^1])).First(dart => dart != darts[^1].Twin));
            }

            darts.ForEach(dart => walked[dart.Edge] = true);
            portOf[first] = new Port(chains.Count, true);
            portOf[darts[^1].Twin] = new Port(chains.Count, false);
            int[] vertices = [plane.Tail(first), .. darts.Select(plane.Head)];
            var halfWidth = darts.Max(dart => rules[dart.Edge].HalfWidth);
            var bendPrice = darts.Max(dart => rules[dart.Edge].BendPrice);
            chains.Add(new Chain(jointAt[vertices[0]], jointAt[vertices[^1]], [.. darts], vertices, halfWidth, bendPrice)
            {
                IsWater = plane.Edges[first.Edge].IsWater,

                // A river that left the page between two bridges would cut a bank in two.
                MayLeavePage = plane.Network.Edges[plane.Edges[first.Edge].Track].Water is { } water
                    && (water.IsShore || plane.IsWater(vertices[0]) || plane.IsWater(vertices[^1])),
            });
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
            [.. jointVertices.Select(vertex =>
                new SkeletonNode(plane, vertex, [.. plane.Around(vertex).Select(dart => portOf[dart])], AskedSide(vertex)))];
        chainThrough = chains.SelectMany((chain, c) => chain.Vertices[1..^1].Select(vertex => (vertex, c))).ToDictionary();
        Least = [.. plane.Edges.Select((_, e) => needs.Least(e))];
        var pieces = plane.Edges.CountBy(edge => edge.Track).ToDictionary();
        Share = [.. plane.Edges.Select((edge, e) => rules[e].Hops / pieces[edge.Track])];
        Arms = Chains.Where(chain => chain.IsArm).SelectMany(chain => chain.Darts).Select(dart => dart.Edge).ToHashSet();
        offPage = [.. Chains.Where(chain => chain.MayLeavePage).SelectMany(chain => chain.Darts).Select(dart => dart.Edge)];
        Nominal = [.. plane.Edges.Select((_, e) => Expected(e, direction: 1))];
        StationCount = Enumerable.Range(0, plane.Network.Nodes.Count).Count(IsStation);
        Distances = new TrackDistances(this);
        Rings = new Rings(this);
        Bridges = ComponentTies.Bridges(plane, plane.Positions);
        chainLeast = [.. chains.Select(
            chain => (
                Reach(chain.Vertices[0], chain.Darts[0].Edge), Reach(chain.Vertices[^1], chain.Darts[^1].Edge),
                chain.Darts.Sum(dart => Least[dart.Edge])))];
    }

    public PlaneNetwork Plane { get; }

    /// <inheritdoc cref="Constraints.Signage"/>
    public Signage Signage { get; }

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

    public TrackDistances Distances { get; }

    public Rings Rings { get; }

    /// <inheritdoc cref="ComponentTies.Bridges"/>
    public List<(int A, int B)> Bridges { get; }

    public bool IsStation(int vertex) => vertex < Plane.Network.Nodes.Count && Plane.Network.Nodes[vertex].Station is not null;

    /// <summary>The chain that a vertex lies inside; null for a joint.</summary>
    public int? ChainThrough(int vertex) => chainThrough.TryGetValue(vertex, out var chain) ? chain : null;

    /// <inheritdoc cref="EdgeNeeds.Name"/>
    public Vec Name(int vertex) => needs.Name(vertex);

    public int Lines(int edge) => Plane.Network.Edges[Plane.Edges[edge].Track].Lines.Count;

    /// <summary>How much a plane edge's direction matters.</summary>
    public double Prominence(int edge) =>
        CostWeights.Prominence(Lines(edge), Arms.Contains(edge)) * Share[edge] * rules[edge].Rank;

    /// <summary>From the middle of a plane edge's bundle to its side.</summary>
    public double HalfWidth(int edge) => rules[edge].HalfWidth;

    /// <inheritdoc cref="TrackRules.Stiffness"/>
    public double Stiffness(int edge) => rules[edge].Stiffness;

    /// <inheritdoc cref="EdgeNeeds.IsInterchange"/>
    public bool IsInterchange(int vertex) => needs.IsInterchange(vertex);

    /// <inheritdoc cref="EdgeNeeds.Wanted"/>
    public double Wanted(int edge, int direction) => needs.Wanted(edge, direction);

    /// <inheritdoc cref="EdgeNeeds.Expected"/>
    public double Expected(int edge, int direction) => needs.Expected(edge, direction);

    /// <summary>The same in any direction, blended from those of the two nearest of the eight.</summary>
    public double Expected(int edge, Vec along)
    {
        var steepness = 2 * along.Y * along.Y;
        return steepness < 1
            ? double.Lerp(Expected(edge, 0), Expected(edge, 1), steepness)
            : double.Lerp(Expected(edge, 1), Expected(edge, 2), steepness - 1);
    }

    /// <inheritdoc cref="EdgeNeeds.Reach"/>
    public double Reach(int vertex, int edge) => needs.Reach(vertex, edge);

    /// <summary>How a plane edge is treated.</summary>
    public TrackRules Rules(int edge) => rules[edge];

    /// <summary>Whether a plane edge is water that the page need not hold.</summary>
    public bool MayLeavePage(int edge) => offPage.Contains(edge);

    /// <summary>The straight that a bend in a plane edge needs on either side, for its round corner.</summary>
    public double BendReach(int edge) => Spacing.BendReach(HalfWidth(edge));

    /// <summary>The least length of a whole chain.</summary>
    public double LeastChain(int chain) => chainLeast[chain].Total;

    /// <summary>The least length of one of the straight runs that a chain is drawn as.</summary>
    public double LeastRun(int chain, int run, int runs)
    {
        var bend = Spacing.BendReach(Chains[chain].HalfWidth);
        return (run == 0 ? chainLeast[chain].Start : bend) + (run == runs - 1 ? chainLeast[chain].End : bend);
    }

    /// <summary>Whether a vertex has two edges with a line on both. Lines that both end there may meet at an angle.</summary>
    private bool IsPassedThrough(int vertex)
    {
        Networks.Edge Track(Dart dart) => Plane.Network.Edges[Plane.Edges[dart.Edge].Track];

        // A coast has no crossings to hold it in shape, so each of its corners near stations is anchored as a joint.
        return Plane.Around(vertex) is [var one, var other] && !rules[one.Edge].ShowsSea && !rules[other.Edge].ShowsSea
            && (!IsStation(vertex) || Track(one).Lines.Any(use => Track(other).Carries(use.Line.Id)));
    }

    /// <summary>Peels the chains that end in a terminus, again and again.</summary>
    private static List<Chain> MarkArms(List<Chain> chains, int joints)
    {
        var ends = chains.SelectMany((chain, c) => new[] { (Joint: chain.From, Chain: c), (Joint: chain.To, Chain: c) })
            .Where(end => !chains[end.Chain].IsWater).ToLookup(end => end.Joint, end => end.Chain);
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
}
