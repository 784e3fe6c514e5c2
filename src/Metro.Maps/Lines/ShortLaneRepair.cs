namespace Metro.Maps.Lines;

/// <summary>Mends a path where a lane is too short for the corners or the swerve at its ends.</summary>
internal static class ShortLaneRepair
{
    /// <summary>The sine of the least angle, about 17°, at which two straights cross near enough to make a corner.</summary>
    private const double LeastCorner = 0.3;

    /// <summary>
    /// The corner has this share of the pen's radius, as a bundle's innermost line does, and lies within this many pitches.
    /// </summary>
    private const double RadiusShare = 0.55, FarthestCorner = 6;

    /// <summary>A swerve's handles are this share of its length, which makes it an even S.</summary>
    private const double SwerveHandle = 0.4;

    /// <summary>A swerve takes this many pitches from each straight, but leaves the rest of it at least some length.</summary>
    private const double SwervePitches = 2, MostOfStraight = 0.6;

    /// <summary>
    /// Replaces each such lane, and the connectors beside it, with one curve from the lane before to the lane after.
    /// </summary>
    /// <param name="curves">A path: lanes and connectors in turn.</param>
    /// <param name="tooShort">The indices of those lanes.</param>
    /// <param name="pen">The measures of the lines.</param>
    public static List<Curve> Take(List<Curve> curves, HashSet<int> tooShort, StrokeMetrics pen)
    {
        var dropped = tooShort.SelectMany(lane => (int[])[lane - 1, lane, lane + 1]).ToHashSet();
        var kept = new List<Curve>();
        for (var i = 0; i < curves.Count; i++)
        {
            var last = i;
            while (dropped.Contains(last) && last < curves.Count)
            {
                last++;
            }

            if (last == i || i == 0 || last == curves.Count)
            {
                kept.Add(curves[i]);
                continue;
            }

            var (before, bend, after) = Corner(kept[^1], curves[last], pen) ?? Swerve(kept[^1], curves[last], pen);
            kept[^1] = before;
            kept.AddRange([bend, after]);
            i = last;
        }

        return kept;
    }

    /// <summary>Two straights cut back to an arc where they cross; null where they don't.</summary>
    private static (Curve Before, Curve Bend, Curve After)? Corner(Curve before, Curve after, StrokeMetrics pen)
    {
        var into = before.Heading;
        var outOf = after.Heading;
        if (!before.IsStraight || !after.IsStraight || Math.Abs(into.Cross(outOf)) < LeastCorner)
        {
            return null;
        }

        var corner = before.From + (into * ((after.To - before.From).Cross(outOf) / into.Cross(outOf)));
        var room = Math.Min((corner - before.From).Dot(into), (after.To - corner).Dot(outOf));
        var turn = Math.Abs(into.TurnTo(outOf));
        var tangent = Math.Min(room, RadiusShare * pen.CornerRadius * Math.Tan(turn / 2));
        var from = corner - (into * tangent);
        var to = corner + (outOf * tangent);
        var handle = tangent * Curve.ArcHandle(turn);
        return room <= 0 || corner.DistanceTo(before.To) > FarthestCorner * pen.Pitch
            ? null
            : (Curve.Straight(before.From, from), new Curve(from, from + (into * handle), to - (outOf * handle), to),
            Curve.Straight(to, after.To));
    }

    private static (Curve Before, Curve Bend, Curve After) Swerve(Curve before, Curve after, StrokeMetrics pen)
    {
        before = Shortened(before, pen);
        after = Shortened(after.Reversed, pen).Reversed;
        var handle = SwerveHandle * before.To.DistanceTo(after.From);
        return (before, new Curve(
            before.To, before.To + (before.Heading * handle), after.From + (after.Reversed.Heading * handle), after.From), after);
    }

    private static Curve Shortened(Curve curve, StrokeMetrics pen) => curve.IsStraight
        ? Curve.Straight(curve.From,
            curve.To - (curve.Heading * Math.Min(SwervePitches * pen.Pitch, MostOfStraight * curve.From.DistanceTo(curve.To))))
        : curve;
}
