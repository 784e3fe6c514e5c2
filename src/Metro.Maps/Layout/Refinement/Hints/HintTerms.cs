using Metro.Maps.Geometry;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Layout.Refinement.Paging;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Hints;

/// <summary>Hints as terms of the cost: a stretch prices directions, and a place or a row pulls at joints.</summary>
internal static class HintTerms
{
    /// <summary>The weight of a joint's squared distance from where a hint puts it: worth several bends.</summary>
    public const double Weight = 12;

    /// <summary>The same for a placed station in a drag: worth the bends that it takes to reach the drop.</summary>
    private const double DragWeight = 60;

    /// <summary>In finding a row's line, a station that has a place counts as this many that have none.</summary>
    private const double PlacedInertia = 100;

    /// <summary>A track of no more edges than this between two stations of a row runs along the row.</summary>
    private const int NearEdges = 4;

    /// <summary>By plane edge, the direction that a stretch or a row gives it. Later hints count for more.</summary>
    public static Dictionary<int, FixedTrackDirection> Directions(HintSet hints, PlaneNetwork plane, IReadOnlyList<Vec> sketch)
    {
        var directions = new Dictionary<int, FixedTrackDirection>();
        foreach (var (rank, hint) in hints.Kept.Index())
        {
            if (hint.Hint is StretchHint stretch)
            {
                Fix(hint.Darts, stretch.Direction ?? SharedDirection(hint, hints.Kept), rank);
            }
            else if (hint.Hint is AlignmentHint row && hints.Unmet.Contains(hint))
            {
                var inOrder = hint.Vertices.OrderBy(vertex => sketch[vertex].Dot(Compass.Unit(row.Axis))).ToList();
                foreach (var darts in inOrder.Zip(inOrder.Skip(1), (from, to) => ShortWay(plane, from, to)).OfType<Dart[]>())
                {
                    Fix(darts, row.Axis, rank);
                }
            }
        }

        return directions;

        void Fix(Dart[] darts, int? asked, int rank)
        {
            var chord = sketch[plane.Head(darts[^1])] - sketch[plane.Tail(darts[0])];
            var direction = asked ?? Compass.Nearest(chord);
            var turn = chord.TurnTo(Compass.Unit(direction)) / Compass.Step;
            foreach (var dart in darts)
            {
                directions[dart.Edge] = new FixedTrackDirection(direction + (dart.IsForward ? 0 : 4), turn, rank);
            }
        }
    }

    /// <summary>Moves the anchors of the stations that places and rows name.</summary>
    public static void Pull(Anchor[] anchors, HintSet hints, PlaneNetwork plane, Box page)
    {
        var placed = new HashSet<int>();
        foreach (var hint in hints.Kept)
        {
            // A place that was met earlier is kept where it was met.
            if (hint is { Hint: PlaceHint place, Vertices: [var vertex] })
            {
                var at = hints.Unmet.Contains(hint) ? Steering.PlaceOn(page, place.Share) : anchors[vertex].At;
                anchors[vertex] = new Anchor(at, hints.IsDrag ? DragWeight : Weight);
                placed.Add(vertex);
            }
        }

        // A row's line is nearest to the stations that are hardest to move: those with a place, then those with many tracks.
        double Inertia(int vertex) => Math.Pow(plane.Around(vertex).Count, 2) * (placed.Contains(vertex) ? PlacedInertia : 1);
        foreach (var (vertices, axis) in OnLengths(hints).Alignments)
        {
            var across = Compass.Unit(axis).Left;
            var line = vertices.Sum(vertex => Inertia(vertex) * across.Dot(anchors[vertex].At)) / vertices.Sum(Inertia);
            foreach (var vertex in vertices)
            {
                var (at, weight) = anchors[vertex];
                anchors[vertex] = new Anchor(at + (across * (line - across.Dot(at))), Math.Max(weight, Weight));
            }
        }
    }

    /// <summary>What the hints ask once the directions are fixed.</summary>
    public static Steering OnLengths(HintSet hints) => new(
        [.. from hint in hints.Kept where hint.Hint is AlignmentHint select (hint.Vertices, ((AlignmentHint)hint.Hint).Axis)],
        [.. from hint in hints.Unmet where hint.Hint is PlaceHint select (hint.Vertices[0], ((PlaceHint)hint.Hint).Share)])
    {
        HoldsPage = hints.IsDrag,
    };

    /// <summary>A straight that shares an edge with a stretch that has a direction can only run the same way.</summary>
    private static int? SharedDirection(PlaneHint straight, IEnumerable<PlaneHint> hints) => hints
        .Select(other => other.Hint is not StretchHint { Direction: { } direction } ? null
            : other.Darts.Any(straight.Darts.Contains) ? direction
            : other.Darts.Any(dart => straight.Darts.Contains(dart.Twin)) ? direction + 4
            : (int?)null)
        .LastOrDefault(direction => direction is not null);

    private static Dart[]? ShortWay(PlaneNetwork plane, int from, int to)
    {
        IEnumerable<(int, double)> Steps(int vertex) => plane.Around(vertex).Select(dart => (plane.Head(dart), 1.0));
        return ShortestWays.Between(from, to, Steps, NearEdges)?.Places() is { } vertices
            ? [.. vertices.Zip(vertices.Skip(1), (tail, head) => plane.Around(tail).First(dart => plane.Head(dart) == head))]
            : null;
    }
}
