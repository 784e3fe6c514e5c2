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

    /// <summary>In finding a row's line, a station that has a place counts as this many that have none.</summary>
    private const double PlacedInertia = 100;

    /// <summary>By plane edge, the direction that a stretch gives it. Later hints count for more.</summary>
    public static Dictionary<int, FixedTrackDirection> Directions(IReadOnlyList<PlaneHint> hints, IReadOnlyList<Vec> sketch)
    {
        var directions = new Dictionary<int, FixedTrackDirection>();
        foreach (var (rank, hint) in hints.Index())
        {
            if (hint.Hint is not StretchHint stretch)
            {
                continue;
            }

            // A straight that shares an edge with an earlier stretch can only run the same way.
            var chord = sketch[hint.Vertices[1]] - sketch[hint.Vertices[0]];
            var shared = hints.Where(other => other.Hint is StretchHint { Direction: not null }).Select(other =>
                other.Darts.Intersect(hint.Darts).Any() ? ((StretchHint)other.Hint).Direction
                : other.Darts.Select(dart => dart.Twin).Intersect(hint.Darts).Any() ? ((StretchHint)other.Hint).Direction + 4
                : null);
            var direction = stretch.Direction ?? shared.LastOrDefault(other => other is not null) ?? Compass.Nearest(chord);
            var turn = chord.TurnTo(Compass.Unit(direction)) / Compass.Step;
            foreach (var dart in hint.Darts)
            {
                directions[dart.Edge] = new FixedTrackDirection(direction + (dart.IsForward ? 0 : 4), turn, rank);
            }
        }

        return directions;
    }

    /// <summary>Moves the anchors of the stations that places and rows name.</summary>
    public static void Pull(Anchor[] anchors, HintSet hints, PlaneNetwork plane, Box page)
    {
        foreach (var hint in hints.Kept)
        {
            // A place that was met earlier is kept where it was met.
            if (hint is { Hint: PlaceHint place, Vertices: [var vertex] })
            {
                var at = hints.Unmet.Contains(hint) ? Steering.PlaceOn(page, place.Share) : anchors[vertex].At;
                anchors[vertex] = new Anchor(at, Weight);
            }
        }

        // A row's line is nearest to the stations that are hardest to move: those with a place, then those with many tracks.
        double Inertia(int vertex) =>
            Math.Pow(plane.Around(vertex).Count, 2) * (anchors[vertex].Weight < Weight ? 1 : PlacedInertia);
        foreach (var (vertices, axis) in OnLengths(hints).Alignments)
        {
            var across = Compass.Unit(axis).Left;
            var line = vertices.Sum(vertex => Inertia(vertex) * across.Dot(anchors[vertex].At)) / vertices.Sum(Inertia);
            foreach (var vertex in vertices)
            {
                anchors[vertex] = new Anchor(anchors[vertex].At + (across * (line - across.Dot(anchors[vertex].At))), Weight);
            }
        }
    }

    /// <summary>What the hints ask once the directions are fixed.</summary>
    public static Steering OnLengths(HintSet hints) => new(
        [.. from hint in hints.Kept where hint.Hint is AlignmentHint select (hint.Vertices, ((AlignmentHint)hint.Hint).Axis)],
        [.. from hint in hints.Unmet where hint.Hint is PlaceHint select (hint.Vertices[0], ((PlaceHint)hint.Hint).Share)]);
}
