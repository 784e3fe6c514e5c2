using Metro.Maps.Geometry;

namespace Metro.Maps.Layout.Canonical;

/// <summary>Sets the separately drawn pieces of a network side by side, as they lie on the ground.</summary>
/// <remarks>
/// From the largest piece outwards, each starts at its nearest neighbour among those already set, and slides away along the
/// bearing between them until its box is clear of all the others.
/// </remarks>
internal static class ComponentArranger
{
    /// <summary>The least gap between two pieces, in layout units.</summary>
    private const double Gap = 2;

    /// <summary>How far to move each piece.</summary>
    /// <param name="ground">Each piece's centre on the ground, the largest piece first.</param>
    /// <param name="drawn">The box round each piece's drawing.</param>
    public static Vec[] Offsets(IReadOnlyList<Vec> ground, IReadOnlyList<Box> drawn)
    {
        var centres = new Vec[drawn.Count];
        List<int> set = [0];
        foreach (var piece in Enumerable.Range(1, drawn.Count - 1).OrderBy(piece => ground[piece].DistanceTo(ground[0])))
        {
            var neighbour = set.MinBy(other => ground[other].DistanceTo(ground[piece]));
            var bearing = Vec.FromAngle((ground[piece] - ground[neighbour]).Angle);
            var slide = 0.0;
            foreach (var (enter, leave) in set.Select(other => Blocked(other, piece, centres[neighbour], bearing)).Order())
            {
                slide = enter < slide && slide < leave ? leave : slide;
            }

            centres[piece] = centres[neighbour] + (bearing * slide);
            set.Add(piece);
        }

        return [.. centres.Select((centre, piece) => centre - drawn[piece].Centre)];

        (double Enter, double Leave) Blocked(int other, int piece, Vec start, Vec bearing)
        {
            var across = Span(centres[other].X - start.X, ((drawn[other].Width + drawn[piece].Width) / 2) + Gap, bearing.X);
            var up = Span(centres[other].Y - start.Y, ((drawn[other].Height + drawn[piece].Height) / 2) + Gap, bearing.Y);
            return (Math.Max(across.Enter, up.Enter), Math.Min(across.Leave, up.Leave));
        }
    }

    /// <summary>When something that moves from 0 at a speed is within reach of a place.</summary>
    private static (double Enter, double Leave) Span(double place, double reach, double speed) =>
        (((Math.CopySign(1, speed) * place) - reach) / Math.Max(Math.Abs(speed), 1e-12),
            ((Math.CopySign(1, speed) * place) + reach) / Math.Max(Math.Abs(speed), 1e-12));
}
