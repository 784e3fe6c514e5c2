using Metro.Maps.Geometry;
using Metro.Maps.Layout.Planarization;

namespace Metro.Maps.Layout.Canonical;

/// <summary>A run of plane edges through vertices of degree 2, which is drawn as one edge.</summary>
/// <param name="From">The piece's vertex where it starts, the lower of its two.</param>
/// <param name="To">The piece's vertex where it ends.</param>
/// <param name="Darts">Its plane edges, in order from <paramref name="From"/>.</param>
internal sealed record ContractedChain(int From, int To, Dart[] Darts);

/// <summary>
/// A connected part of a plane network with its chains contracted: a simple plane graph with vertices of its own.
/// </summary>
internal sealed class Component
{
    private readonly Dictionary<int, int> local;

    private Component(PlaneNetwork plane, int[] members, bool[] kept)
    {
        Plane = plane;
        Members = members;
        Vertices = Array.FindAll(members, vertex => kept[vertex]);
        local = Vertices.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var leaving = Array.ConvertAll(Vertices, vertex => plane.Around(vertex).Select(dart => Follow(plane, dart, kept))
            .Select(darts => new ContractedChain(local[vertex], local[plane.Head(darts[^1])], darts)).ToArray());
        Neighbours = Array.ConvertAll(leaving, chains => Array.ConvertAll(chains, chain => chain.To));
        Chains = [.. leaving.SelectMany(chains => chains).Where(chain => chain.From < chain.To)];
        var outside = Outside(plane, members);
        while (!kept[plane.Tail(outside)])
        {
            outside = Onward(plane, outside);
        }

        Outer = (local[plane.Tail(outside)], local[plane.Head(Follow(plane, outside, kept)[^1])]);
    }

    public PlaneNetwork Plane { get; }

    /// <summary>All the plane vertices that it holds.</summary>
    public int[] Members { get; }

    /// <summary>For each of its own vertices, the plane vertex.</summary>
    public int[] Vertices { get; }

    /// <summary>Each vertex's neighbours, counter-clockwise.</summary>
    public int[][] Neighbours { get; }

    /// <summary>Its edges, by their lower vertex and then counter-clockwise.</summary>
    public ContractedChain[] Chains { get; }

    /// <summary>A directed edge that has the outer face on its right.</summary>
    public (int From, int To) Outer { get; }

    /// <summary>The pieces of a network, the largest first.</summary>
    public static List<Component> AllOf(PlaneNetwork plane)
    {
        var partition = new UnionFind<int>();
        foreach (var edge in plane.Edges)
        {
            partition.Join(edge.From, edge.To);
        }

        var kept = Enumerable.Range(0, plane.Positions.Count).Select(vertex => plane.Around(vertex).Count != 2).ToArray();
        return [.. Enumerable.Range(0, kept.Length).GroupBy(partition.Find).Select(group => group.ToArray())
            .OrderByDescending(members => members.Length).Select(members => Contract(plane, members, kept))];
    }

    /// <summary>Where one of its vertices lies on the ground.</summary>
    public Vec Ground(int vertex) => Plane.Positions[Vertices[vertex]];

    /// <summary>Also keeps enough vertices of degree 2 that no chain is a loop or parallel to another.</summary>
    private static Component Contract(PlaneNetwork plane, int[] members, bool[] kept)
    {
        kept[members[0]] |= !members.Any(vertex => kept[vertex]);
        var chains = members.Where(vertex => kept[vertex]).SelectMany(plane.Around).Select(dart => Follow(plane, dart, kept))
            .Where(darts => darts[0].Index < darts[^1].Twin.Index).OrderBy(darts => darts.Length).ToList();
        var joined = new HashSet<(int, int)>();
        foreach (var darts in chains)
        {
            var (from, to) = (plane.Tail(darts[0]), plane.Head(darts[^1]));
            var parts = from == to ? Math.Min(4, darts.Length) : joined.Add((Math.Min(from, to), Math.Max(from, to))) ? 1 : 2;
            for (var part = 1; part < parts; part++)
            {
                kept[plane.Tail(darts[part * darts.Length / parts])] = true;
            }
        }

        return new Component(plane, members, kept);
    }

    private static Dart[] Follow(PlaneNetwork plane, Dart first, bool[] kept)
    {
        List<Dart> darts = [first];
        while (!kept[plane.Head(darts[^1])])
        {
            darts.Add(Onward(plane, darts[^1]));
        }

        return [.. darts];
    }

    /// <summary>The next dart of the face on a dart's right.</summary>
    private static Dart Onward(PlaneNetwork plane, Dart dart)
    {
        var around = plane.Around(plane.Head(dart));
        return around[(around.TakeWhile(other => other != dart.Twin).Count() + 1) % around.Count];
    }

    /// <summary>
    /// The first dart counter-clockwise from the west at the westernmost vertex has the outer face on its right.
    /// </summary>
    private static Dart Outside(PlaneNetwork plane, int[] members) =>
        plane.Around(members.MinBy(vertex => (plane.Positions[vertex].X, plane.Positions[vertex].Y)))[0];
}
