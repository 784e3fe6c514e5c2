using Metro.Maps.Geometry;

namespace Metro.Maps.Networks;

/// <summary>Says where so many bus routes share a street that they are drawn as one stroke, a trunk.</summary>
/// <remarks>Busy streets that adjoin are judged together, lest a road turn from trunk to bundle and back at each stop.</remarks>
internal sealed class Trunks
{
    /// <summary>A street with this many routes is busy. Fewer are always drawn side by side.</summary>
    private const int Busy = 4;

    /// <summary>The eye can follow a line in a bundle of this many, and in a wider one for a short way.</summary>
    private const int MostAbreast = 5, MostBriefly = 8;

    /// <summary>Busy streets are trunks where over this share of their hops has more routes than can be followed.</summary>
    private const double TooWideShare = 0.2;

    private readonly HashSet<Edge> edges = new(ReferenceEqualityComparer.Instance);

    public Trunks(Network network)
    {
        var busy = network.Edges.Where(edge => edge.Lines.Count(MayJoin) >= Busy).ToList();
        var adjoining = new UnionFind<int>();
        busy.ForEach(edge => adjoining.Join(edge.From, edge.To));
        foreach (var streets in busy.GroupBy(edge => adjoining.Find(edge.From)))
        {
            var routes = streets.Select(edge => edge.Lines.Count(MayJoin)).ToList();
            if (routes.Max() > MostBriefly || routes.Count(count => count > MostAbreast) > TooWideShare * routes.Count)
            {
                edges.UnionWith(streets);
            }
        }
    }

    public bool AreNone => edges.Count == 0;

    /// <summary>The lines that the trunk on one of the network's edges stands for; none where it has no trunk.</summary>
    public List<EdgeLine> On(Edge edge) => edges.Contains(edge) ? [.. edge.Lines.Where(MayJoin)] : [];

    /// <summary>The number of strokes that lie side by side on one of the network's edges.</summary>
    public int Lanes(Edge edge) => edge.Lines.Count - Math.Max(0, On(edge).Count - 1);

    /// <summary>What is closed, planned or new must show as such.</summary>
    private static bool MayJoin(EdgeLine use) => use is { State: ServiceState.Open, IsNew: false, Line.IsBus: true };
}
