using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Planarization;

/// <summary>One direction of a plane edge: 2e runs from the edge's start to its end, 2e + 1 back.</summary>
internal readonly record struct Dart(int Index)
{
    public int Edge => Index >> 1;

    public bool IsForward => (Index & 1) == 0;

    public Dart Twin => new(Index ^ 1);

    public static Dart Along(int edge) => new(2 * edge);
}

/// <summary>What a track of the plane graph stands for.</summary>
internal enum TrackKind
{
    /// <summary>Lines run on it, between two stations or junctions.</summary>
    Line,

    /// <summary>A walk between two stations.</summary>
    Walk,

    /// <summary>It joins two parts of one station, with lines or without.</summary>
    Link,

    /// <summary>A river or a shore.</summary>
    Water,
}

/// <summary>A straight stretch of a network edge between two plane vertices, which runs the same way as that edge.</summary>
/// <param name="From">The vertex where it starts.</param>
/// <param name="To">The vertex where it ends.</param>
/// <param name="Track">The index of the network edge.</param>
/// <param name="Kind">What that edge stands for.</param>
internal sealed record PlaneEdge(int From, int To, int Track, TrackKind Kind)
{
    public bool IsWater => Kind == TrackKind.Water;
}

/// <summary>A network as a simple plane graph, perhaps in several pieces, with a planar drawing close to the geography.</summary>
/// <remarks>
/// The first vertices are the nodes of <see cref="Network"/>, under the same indices. The others are dummies: of degree 4
/// where two tracks cross, and of degree 2 at the corners of a loop, a parallel edge or a detour.
/// No vertex is without an edge.
/// </remarks>
internal sealed class PlaneNetwork
{
    private readonly Dart[][] around;

    /// <param name="network">The network, its crowded nodes already split.</param>
    /// <param name="positions">Each vertex's place.</param>
    /// <param name="edges">The stretches of each network edge, in order along it.</param>
    public PlaneNetwork(Network network, IReadOnlyList<Vec> positions, IReadOnlyList<PlaneEdge> edges)
    {
        Network = network;
        Positions = positions;
        Edges = edges;
        var leaving = Enumerable.Range(0, 2 * edges.Count).Select(index => new Dart(index)).ToLookup(Tail);
        around = [.. positions.Select((_, vertex) => leaving[vertex].OrderBy(dart => Span(dart).Angle).ToArray())];
    }

    public Network Network { get; }

    public IReadOnlyList<Vec> Positions { get; }

    public IReadOnlyList<PlaneEdge> Edges { get; }

    /// <summary>The darts that leave a vertex, counter-clockwise from the west.</summary>
    public IReadOnlyList<Dart> Around(int vertex) => around[vertex];

    /// <summary>Whether a vertex has only water at it, and no track.</summary>
    public bool IsWater(int vertex) => Array.TrueForAll(around[vertex], dart => Edges[dart.Edge].IsWater);

    public int Tail(Dart dart) => dart.IsForward ? Edges[dart.Edge].From : Edges[dart.Edge].To;

    public int Head(Dart dart) => Tail(dart.Twin);

    /// <summary>From a dart's tail to its head, in metres.</summary>
    public Vec Span(Dart dart) => Positions[Head(dart)] - Positions[Tail(dart)];

    /// <summary>The network with new geometry: drops the dummies, and every point where a track runs straight on.</summary>
    /// <param name="positions">Each vertex's new place.</param>
    /// <param name="bends">Each plane edge's inner points, from its start to its end.</param>
    public Network Redrawn(IReadOnlyList<Vec> positions, IReadOnlyList<IReadOnlyList<Vec>> bends)
    {
        var courses = Network.Edges.Select(edge => new List<Vec> { positions[edge.From] }).ToArray();
        for (var e = 0; e < Edges.Count; e++)
        {
            courses[Edges[e].Track].AddRange([.. bends[e], positions[Edges[e].To]]);
        }

        return new Network(
            [.. Network.Nodes.Select((node, vertex) => node with { Position = positions[vertex] })],
            [.. Network.Edges.Select((edge, e) => edge with { Course = Polyline.Corners(courses[e]) })],
            Network.Credit);
    }
}
