using Metro.Maps.Geometry;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Layout.Refinement.Shapes;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Refinement.Hints;

/// <summary>A hint, found in a plane network.</summary>
/// <param name="Hint">What was asked.</param>
/// <param name="Vertices">The vertices of the stations that it names.</param>
/// <param name="Darts">For a stretch, its edges in order; otherwise none.</param>
internal sealed record PlaneHint(LayoutHint Hint, int[] Vertices, Dart[] Darts)
{
    /// <summary>A miss of less than this, in layout units, is rounding.</summary>
    private const double Exact = 1e-3;

    /// <summary>The hint in a network; null where a station is missing, or the line does not join the two.</summary>
    public static PlaneHint? Find(LayoutHint hint, PlaneNetwork plane)
    {
        if (hint is StretchHint stretch)
        {
            var darts = ShortestWay(plane, stretch);
            return darts.Length > 0 ? new PlaneHint(hint, [plane.Tail(darts[0]), plane.Head(darts[^1])], darts) : null;
        }

        var stations = hint is AlignmentHint alignment ? alignment.Stations : [((PlaceHint)hint).Station];
        var nodes = stations.Distinct().Select(station => NodesOf(plane.Network, station)).ToList();
        return nodes.TrueForAll(parts => parts.Count > 0)
            ? new PlaneHint(hint, [.. nodes.Select(parts => parts.MaxBy(node => plane.Around(node).Count))], [])
            : null;
    }

    /// <summary>Whether a stretch or an alignment holds exactly. A place only ever holds as nearly as it can.</summary>
    /// <param name="plane">The network.</param>
    /// <param name="place">A vertex's place, where it has one.</param>
    /// <param name="track">A network edge's course, where it has one.</param>
    public bool Holds(PlaneNetwork plane, Func<int, Vec?> place, Func<int, IReadOnlyList<Vec>?> track)
    {
        if (Hint is PlaceHint || Array.Exists(Vertices, vertex => place(vertex) is null))
        {
            return false;
        }

        var (start, end) = (place(Vertices[0])!.Value, place(Vertices[^1])!.Value);
        if (Hint is AlignmentHint alignment)
        {
            return Vertices.All(vertex => Math.Abs(Compass.Unit(alignment.Axis).Cross(place(vertex)!.Value - start)) < Exact);
        }

        var along = Compass.Unit(((StretchHint)Hint).Direction ?? Compass.Nearest(end - start));
        return along.Dot(end - start) > 0 && Darts.All(dart =>
            track(plane.Edges[dart.Edge].Track)?.All(point => Math.Abs(along.Cross(point - start)) < Exact) == true);
    }

    /// <summary>Every vertex that it bears on.</summary>
    public IEnumerable<int> AllVertices(PlaneNetwork plane) => Vertices.Union(Darts.Select(plane.Head));

    private static List<int> NodesOf(Network network, string station) =>
        [.. Enumerable.Range(0, network.Nodes.Count).Where(node => network.Nodes[node].Station?.Id == station)];

    /// <summary>The line's shortest way on the ground. It is searched over darts, so that it never turns back.</summary>
    private static Dart[] ShortestWay(PlaneNetwork plane, StretchHint stretch)
    {
        var network = plane.Network;
        var starts = NodesOf(network, stretch.From).SelectMany(plane.Around);
        var goals = NodesOf(network, stretch.To);
        var shortest = ShortestWays.From<Dart?>([null], Steps)
            .FirstOrDefault(way => way.End is { } dart && goals.Contains(plane.Head(dart)));
        return [.. shortest?.Places().OfType<Dart>() ?? []];

        IEnumerable<(Dart?, double)> Steps(Way<Dart?> way) =>
            from dart in way.End is { } last ? Onward(last) : starts
            where network.Edges[plane.Edges[dart.Edge].Track].Carries(stretch.Line)
            select ((Dart?)dart, plane.Span(dart).Length);

        // Where two tracks only cross, a line stays on its own.
        IEnumerable<Dart> Onward(Dart last) => plane.Around(plane.Head(last)).Where(dart => dart != last.Twin
            && (plane.Head(last) < network.Nodes.Count || plane.Edges[dart.Edge].Track == plane.Edges[last.Edge].Track));
    }
}
