namespace Metro.Maps.Lines;

/// <summary>Mends a strand where a lane on the inside of two close corners is so short that it would run backwards.</summary>
internal static class Shortcuts
{
    /// <summary>Replaces each such lane, and the joints beside it, with one curve from the lane before to the lane after.</summary>
    /// <param name="curves">A strand: lanes and joints in turn.</param>
    /// <param name="backwards">The indices of the lanes that run backwards.</param>
    /// <param name="pen">The measures of the lines.</param>
    public static List<Curve> Take(List<Curve> curves, HashSet<int> backwards, Pen pen)
    {
        var dropped = backwards.SelectMany(lane => (int[])[lane - 1, lane, lane + 1]).ToHashSet();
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

            var (before, after) = (Shortened(kept[^1], pen), Shortened(curves[last].Reversed, pen).Reversed);
            var handle = 0.4 * before.To.DistanceTo(after.From);
            kept[^1] = before;
            kept.Add(new Curve(before.To, before.To + (before.Heading * handle), after.From + (after.Reversed.Heading * handle), after.From));
            kept.Add(after);
            i = last;
        }

        return kept;
    }

    private static Curve Shortened(Curve curve, Pen pen) => curve.IsStraight
        ? Curve.Straight(curve.From, curve.To - (curve.Heading * Math.Min(2 * pen.Pitch, 0.6 * curve.From.DistanceTo(curve.To))))
        : curve;
}
