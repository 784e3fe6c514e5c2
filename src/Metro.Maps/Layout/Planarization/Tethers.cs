using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Planarization;

/// <summary>Joins an island's line, which crosses no water, to its shore by an unseen course without width.</summary>
/// <remarks>An embedding does not say which piece of a graph lies inside which, so the shore could slip off the line.</remarks>
internal static class Tethers
{
    /// <summary>A tether keeps this share of a shore's straight away from that straight's corners.</summary>
    private const double OffCorner = 0.1;

    /// <summary>The courses, each cut short at its tethers, and after them their remainders and the tethers.</summary>
    public static List<Watercourse> Add(Network network, IEnumerable<Watercourse> coarse)
    {
        var courses = coarse.ToList();
        var tracks = network.Edges.SelectMany(edge => Polyline.Segments(edge.Course)).ToList();
        var joined = new UnionFind<int>();
        foreach (var edge in network.Edges)
        {
            joined.Join(edge.From, edge.To);
        }

        var pieces = Enumerable.Range(0, network.Nodes.Count).GroupBy(joined.Find).OrderByDescending(piece => piece.Count());
        var rings = courses.FindAll(course => course.Points[0] == course.Points[^1]);
        var water = courses.SelectMany(course => Polyline.Segments(course.Points)).ToList();
        var mainland = pieces.First().Select(node => network.Nodes[node].Position).ToList();
        foreach (var piece in pieces)
        {
            var crossesWater = piece.SelectMany(network.EdgesAt).SelectMany(e => Polyline.Segments(network.Edges[e].Course))
                .Any(track => water.Exists(track.Crosses));
            var place = network.Nodes[piece.Key].Position;
            var isOnIsland = water.Exists(new Segment(place, mainland.MinBy(place.DistanceTo)).Crosses)
                || rings.Exists(ring => Encloses(ring, place));
            if (!crossesWater && isOnIsland && Shortest(network, piece, courses, tracks) is var (index, side, tether))
            {
                var shore = courses[index];
                courses[index] = shore with { Points = [.. shore.Points.Take(side + 1), tether.A], EndsOffPage = false };
                courses.Add(shore with
                {
                    Points = [tether.A, .. shore.Points.Skip(side + 1)],
                    StartsOffPage = false,
                    Ground = default,
                });
                courses.Add(new Watercourse([tether.A, tether.B], IsShore: false, Width: 0));
            }
        }

        return courses;
    }

    /// <summary>The shortest clear way from a shore nearby to a station of a piece, if it can be to a terminus.</summary>
    private static (int Course, int Side, Segment Tether)? Shortest(
        Network network, IEnumerable<int> piece, List<Watercourse> courses, List<Segment> tracks)
    {
        var size = Box.Around(piece.Select(node => network.Nodes[node].Position)).Grown(Chords.Scale(network));
        var water = courses.SelectMany(course => Polyline.Segments(course.Points)).ToList();
        var ways =
            from node in piece
            where network.Nodes[node].Station is not null && network.EdgesAt(node).Count <= 2
            let station = network.Nodes[node].Position
            from course in courses.Index()
            where course.Item.IsShore
            from side in Polyline.Segments(course.Item.Points).Index()
            let tether = new Segment(side.Item.At(Math.Clamp(side.Item.ShareNearest(station), OffCorner, 1 - OffCorner)), station)
            where tether.Span.Length < Math.Max(size.Width, size.Height)
            orderby network.EdgesAt(node).Count, tether.Span.Length
            where !tracks.Exists(tether.Crosses) && !water.Exists(other => other != side.Item && tether.Crosses(other))
            select ((int, int, Segment)?)(course.Index, side.Index, tether);
        return ways.FirstOrDefault();
    }

    private static bool Encloses(Watercourse ring, Vec point) =>
        Polyline.Segments(ring.Points).Count(side => side.PassesEastOf(point)) % 2 == 1;
}
