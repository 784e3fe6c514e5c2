using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.OverlayNG;

namespace Metro.Maps.Geometry;

/// <summary>Cuts rings and lines to a box. Neither needs to be valid.</summary>
internal static class Clipping
{
    /// <summary>A closed ring, with what lay outside the box flattened onto its sides.</summary>
    public static Vec[] Ring(IReadOnlyList<Vec> ring, Box box) =>
        ring.Count == 0 ? [] : Points(new RingClipper(EnvelopeOf(box)).Clip(Coordinates(ring)));

    /// <summary>The stretches of a line inside the box, in the line's direction.</summary>
    public static IEnumerable<Vec[]> Line(IReadOnlyList<Vec> line, Box box)
    {
        var stretch = new List<Vec>();
        for (var i = 1; i < line.Count; i++)
        {
            if (Inside(new Segment(line[i - 1], line[i]), box) is not { } inside)
            {
                continue;
            }

            if (stretch.Count > 0 && stretch[^1] != inside.A)
            {
                yield return [.. stretch];
                stretch.Clear();
            }

            stretch.AddRange(stretch.Count == 0 ? [inside.A, inside.B] : [inside.B]);
        }

        if (stretch.Count > 0)
        {
            yield return [.. stretch];
        }
    }

    public static Coordinate[] Coordinates(IEnumerable<Vec> points) => [.. points.Select(at => new Coordinate(at.X, at.Y))];

    public static Vec[] Points(Coordinate[] coordinates) => Array.ConvertAll(coordinates, at => new Vec(at.X, at.Y));

    private static Envelope EnvelopeOf(Box box) => new(box.Min.X, box.Max.X, box.Min.Y, box.Max.Y);

    /// <summary>The part of a segment inside the box, by Liang and Barsky's method.</summary>
    private static Segment? Inside(Segment segment, Box box)
    {
        if (!segment.Bounds.Meets(box))
        {
            return null;
        }

        var (enterX, leaveX) = Shares(segment.A.X, segment.B.X, box.Min.X, box.Max.X);
        var (enterY, leaveY) = Shares(segment.A.Y, segment.B.Y, box.Min.Y, box.Max.Y);
        var enter = Math.Max(enterX, enterY);
        var leave = Math.Min(leaveX, leaveY);
        return enter >= leave
            ? null
            : new Segment(enter <= 0 ? segment.A : segment.At(enter), leave >= 1 ? segment.B : segment.At(leave));
    }

    private static (double Enter, double Leave) Shares(double from, double to, double least, double most)
    {
        if (from == to)
        {
            return (0, 1);
        }

        var (one, other) = ((least - from) / (to - from), (most - from) / (to - from));
        return (Math.Max(0, Math.Min(one, other)), Math.Min(1, Math.Max(one, other)));
    }
}
