using System.Collections.Immutable;
using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Layout.Refinement.Paging;
using Metro.Maps.Layout.Refinement.Shapes;
using Metro.Maps.Layout.Validation;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Refinement.Restart;

/// <summary>What an earlier schematic says about the vertices and edges of a plane network, in layout units.</summary>
/// <remarks>
/// Where stations were added to a track or taken off it, the track keeps its course and its stations are spread on it.
/// </remarks>
internal sealed class EarlierLayout
{
    /// <summary>A segment that is further off a multiple of 45°, in radians, comes from no schematic layout.</summary>
    private const double AngleTolerance = 2e-3;

    /// <summary>Pages whose proportions differ by less than this share, such as A3 and A4, take the same layout.</summary>
    private const double SameProportions = 0.02;

    private readonly PlaneNetwork plane;
    private readonly Network old;
    private readonly Dictionary<int, int> matches;
    private readonly HashSet<int> matchedOldNodes;
    private readonly HashSet<int> usedOldEdges = [];

    /// <summary>Each network edge's course, where it has one.</summary>
    private readonly IReadOnlyList<Vec>?[] tracks;

    /// <param name="plane">The network as it is now.</param>
    /// <param name="placed">The earlier schematic, as read from its file.</param>
    /// <param name="constraints">The page that is asked for now, and the names that need new room.</param>
    /// <param name="validator">Tells whether the earlier geometry is still a true map.</param>
    /// <exception cref="InputException">The two have next to nothing in common.</exception>
    public EarlierLayout(PlaneNetwork plane, Network placed, Constraints constraints, LayoutValidator validator)
    {
        this.plane = plane;
        old = WaterTracks.Add(Georeference.TakeOff(placed), plane.Edges[^1].IsWater ? placed.Record!.Water : []);
        matches = NodeMatcher.Match(plane.Network, old);
        if (matches.Keys.Count(node => !plane.IsWater(node)) < 2)
        {
            throw new InputException("The earlier map shares fewer than two stations with this network, by name or by id.");
        }

        // A shore is cut where its island's line is tethered, so with a new tether its nodes are other places.
        var newTethers = plane.Network.Edges.Where(edge => edge.Water is { IsShore: false, Width: 0 } && !WasThere(edge));
        var onShores = newTethers.SelectMany(tether => plane.Network.EdgesAt(tether.From))
            .SelectMany(e => new[] { plane.Network.Edges[e].From, plane.Network.Edges[e].To }).Where(plane.IsWater).ToList();
        onShores.ForEach(node => matches.Remove(node));

        matchedOldNodes = [.. matches.Values];
        tracks = new IReadOnlyList<Vec>?[plane.Network.Edges.Count];
        Places = new Vec?[plane.Positions.Count];
        Courses = new IReadOnlyList<Vec>?[plane.Edges.Count];
        foreach (var (node, match) in matches)
        {
            Places[node] = old.Nodes[match].Position;
        }

        Sketched = [.. matches.Keys.Where(node => old.EdgesAt(matches[node]).Count == 0)];
        var seen = new HashSet<int>();
        foreach (var node in matches.Keys.Order())
        {
            foreach (var edge in plane.Network.EdgesAt(node).Where(edge => !seen.Contains(edge)))
            {
                var path = Follow(plane.Network, node, edge, matches.ContainsKey);
                seen.UnionWith(path.Select(step => step.Edge));
                TakeCourse(path);
            }
        }

        PlaceCrossings();
        foreach (var parts in plane.Edges.Index().GroupBy(pair => pair.Item.Track, pair => pair.Index))
        {
            CutIntoPlaneEdges(parts.Key, [.. parts]);
        }

        foreach (var edge in plane.Edges.Where((_, e) => Courses[e] is null))
        {
            Changed.UnionWith([edge.From, edge.To]);
        }

        HasSameTracks = Changed.Count == 0;
        Changed.UnionWith(Enumerable.Range(0, plane.Network.Nodes.Count)
            .Where(node => plane.Network.Nodes[node].Station is { } station
                && constraints.Names.GetValueOrDefault(station.Id)?.NeedsRoom == true));

        var page = constraints.Page;
        var before = placed.Record?.Page ?? Box.Around(old.Edges.SelectMany(edge => edge.Course));
        var aspect = page.AspectFor(before);
        KeepsPage = page.IsDefault || Math.Abs(Math.Log(aspect * before.Height / before.Width)) <= SameProportions;
        Page = KeepsPage ? before : PageFitter.PageAround(before, aspect);
        HintOutcomes = (KeepsPage ? placed.Record?.Hints : null) ?? ImmutableDictionary<string, string>.Empty;
        if (KeepsPage && Changed.Count == 0)
        {
            var same = WaterTracks.Part(Unchanged()) with { Page = placed.Record?.Page, HintOutcomes = HintOutcomes };
            Intact = validator.Check(same).Count == 0 ? same : null;
        }
    }

    /// <summary>The earlier map as it was, where neither the data nor the page asks for a change.</summary>
    public Schematic? Intact { get; }

    /// <summary>Whether the data is as it was, though names may need new room.</summary>
    public bool HasSameTracks { get; }

    /// <summary>Whether the page has the proportions that it had. If not, all lengths must be fitted to it again.</summary>
    public bool KeepsPage { get; }

    /// <summary>The earlier page without its margins, or one of the new proportions round it.</summary>
    public Box Page { get; }

    /// <inheritdoc cref="SchematicRecord.Hints"/>
    public IReadOnlyDictionary<string, string> HintOutcomes { get; }

    /// <summary>Each plane vertex's place, where it has one.</summary>
    public Vec?[] Places { get; }

    /// <summary>Each plane edge's octilinear course from its start to its end, where it has one.</summary>
    public IReadOnlyList<Vec>?[] Courses { get; }

    /// <summary>The plane vertices that are new, end a new or wider track, or have a name that needs new room.</summary>
    public HashSet<int> Changed { get; } = [];

    /// <summary>The plane vertices that it has with no track: new stations, which the editor's user has put there.</summary>
    public HashSet<int> Sketched { get; }

    /// <summary>A network edge's course, where it has one.</summary>
    public IReadOnlyList<Vec>? Track(int edge) => tracks[edge];

    /// <summary>The network with its earlier geometry. Needs nothing to have changed.</summary>
    private Network Unchanged() => new(
        [.. plane.Network.Nodes.Select((node, index) => node with { Position = Places[index]!.Value })],
        [.. plane.Network.Edges.Select((edge, index) => edge with { Course = tracks[index]! })],
        plane.Network.Credit);

    /// <summary>
    /// The way from a node along an edge, through nodes with two edges, to the next node that is known or forks.
    /// </summary>
    private static List<Step> Follow(Network network, int node, int edge, Func<int, bool> isKnown)
    {
        List<Step> path = [new(edge, node, network.Edges[edge].Other(node))];
        while (!isKnown(path[^1].To) && network.EdgesAt(path[^1].To) is [var one, var other])
        {
            var onward = one == path[^1].Edge ? other : one;
            path.Add(new Step(onward, path[^1].To, network.Edges[onward].Other(path[^1].To)));
        }

        return path;
    }

    private static IEnumerable<Vec> Points(Network network, Step step) =>
        network.Edges[step.Edge].From == step.From ? network.Edges[step.Edge].Course : network.Edges[step.Edge].Course.Reverse();

    private static bool IsOctilinear(Segment segment) =>
        segment.A != segment.B && Math.Abs(Math.IEEERemainder((segment.B - segment.A).Angle, Compass.Step)) < AngleTolerance;

    /// <summary>The part of a course between two distances from its start.</summary>
    private static List<Vec> Between(IReadOnlyList<Vec> course, double from, double to)
    {
        // A corner that is nearer to a cut than this would leave a segment too short to have a direction.
        const double Sliver = 1e-4;
        var part = new List<Vec> { Polyline.At(course, from) };
        var way = 0.0;
        for (var i = 1; i < course.Count - 1; i++)
        {
            way += course[i].DistanceTo(course[i - 1]);
            if (way > from + Sliver && way < to - Sliver)
            {
                part.Add(course[i]);
            }
        }

        return [.. part, Polyline.At(course, to)];
    }

    /// <summary>The distance along a course to its point that is nearest to another.</summary>
    private static double WayTo(IReadOnlyList<Vec> course, Vec point)
    {
        var segments = Polyline.Segments(course).ToList();
        var nearest = segments.IndexOf(segments.MinBy(segment => point.DistanceTo(segment.A, segment.B)));
        return segments.Take(nearest).Sum(segment => segment.A.DistanceTo(segment.B)) + point.DistanceTo(segments[nearest].A);
    }

    private void TakeCourse(List<Step> path)
    {
        var network = plane.Network;
        if (!matches.TryGetValue(path[^1].To, out var end))
        {
            return;
        }

        var start = matches[path[0].From];
        var lines = network.Edges[path[0].Edge].Lines;
        var oldPath = old.EdgesAt(start).Where(edge => !usedOldEdges.Contains(edge))
            .Select(edge => Follow(old, start, edge, matchedOldNodes.Contains)).Where(way => way[^1].To == end)
            .MaxBy(way => lines.Count(use => old.Edges[way[0].Edge].Lines.Any(other => other.Line.Label == use.Line.Label)));
        List<Vec> course = [old.Nodes[start].Position, .. oldPath?.SelectMany(step => Points(old, step).Skip(1)) ?? []];
        if (oldPath is null || !Polyline.Segments(course).All(IsOctilinear))
        {
            return;
        }

        usedOldEdges.UnionWith(oldPath.Select(step => step.Edge));
        var length = Polyline.Length(course);
        foreach (var (i, step) in path.Index())
        {
            var isSame = path.Count == oldPath.Count;
            var part = isSame
                ? [.. Points(old, oldPath[i])]
                : Polyline.Corners(Between(course, length * i / path.Count, length * (i + 1) / path.Count));
            Places[step.To] ??= part[^1];
            tracks[step.Edge] = network.Edges[step.Edge].From == step.From ? part : [.. Enumerable.Reverse(part)];
            if (!isSame || network.Edges[step.Edge].Lines.Count > old.Edges[oldPath[i].Edge].Lines.Count)
            {
                Changed.UnionWith([step.From, step.To]);
            }
        }
    }

    private bool WasThere(Edge edge) => matches.TryGetValue(edge.From, out var from) && matches.TryGetValue(edge.To, out var to)
        && old.EdgesAt(from).Any(e => old.Edges[e].Other(from) == to);

    private void PlaceCrossings()
    {
        // Water may cross a track more than once, so meetings are counted along the later of the two.
        var counts = new Dictionary<(int, int), int>();
        foreach (var edge in plane.Edges.Where(edge => edge.To >= plane.Network.Nodes.Count))
        {
            var other = plane.Around(edge.To).Min(dart => plane.Edges[dart.Edge].Track);
            if (other < edge.Track && tracks[other] is { } first && tracks[edge.Track] is { } second)
            {
                var before = counts.GetValueOrDefault((other, edge.Track));
                counts[(other, edge.Track)] = before + 1;
                Places[edge.To] = Meetings(first, second).OrderBy(at => WayTo(second, at!.Value)).ElementAtOrDefault(before);
            }
        }

        static IEnumerable<Vec?> Meetings(IReadOnlyList<Vec> first, IReadOnlyList<Vec> second)
        {
            // Two tracks may cross just where one of them bends.
            const double Touching = 1e-4;
            var crossings =
                from s in Polyline.Segments(first)
                from t in Polyline.Segments(second)
                where s.Crosses(t)
                select s.At(s.ShareAt(t));
            var corners = first.Skip(1).SkipLast(1).Where(corner => Lies(corner, second))
                .Concat(second.Skip(1).SkipLast(1).Where(corner => Lies(corner, first)));
            List<Vec> all = [.. corners, .. crossings];
            return all.Where((at, i) => all.FindIndex(other => other.DistanceTo(at) < 2 * Touching) == i).Select(at => (Vec?)at);

            static bool Lies(Vec point, IReadOnlyList<Vec> course) =>
                Polyline.Segments(course).Any(segment => point.DistanceTo(segment.A, segment.B) < Touching);
        }
    }

    /// <summary>Shares a track's course out among its plane edges, unless its crossings are not those that it had.</summary>
    private void CutIntoPlaneEdges(int track, int[] edges)
    {
        if (tracks[track] is not { } course)
        {
            return;
        }

        var ways = new double[edges.Length + 1];
        var known = 0;
        for (var i = 1; i <= edges.Length; i++)
        {
            var vertex = plane.Edges[edges[i - 1]].To;
            if (i < edges.Length && plane.Around(vertex).Count == 2)
            {
                continue;
            }

            ways[i] = i == edges.Length ? Polyline.Length(course) : Places[vertex] is { } place ? WayTo(course, place) : -1;
            if (ways[i] <= ways[known])
            {
                return;
            }

            // The corners of a detour or a loop leave no trace in a schematic, so they are spread evenly.
            for (var corner = known + 1; corner < i; corner++)
            {
                ways[corner] = double.Lerp(ways[known], ways[i], (corner - known) / (double)(i - known));
            }

            known = i;
        }

        foreach (var (i, edge) in edges.Index())
        {
            Courses[edge] = edges.Length == 1 ? course : Between(course, ways[i], ways[i + 1]);
            Places[plane.Edges[edge].To] ??= Courses[edge]![^1];
        }
    }

    private readonly record struct Step(int Edge, int From, int To);
}
