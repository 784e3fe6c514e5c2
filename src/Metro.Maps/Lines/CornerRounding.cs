namespace Metro.Maps.Lines;

/// <summary>Sizes the curve of every joint: the pen's radius where there is room, and concentric within a bundle.</summary>
/// <remarks>Needs the bundles' shifts. Afterwards the curves at the two ends of a lane do not overlap.</remarks>
internal static class CornerRounding
{
    /// <param name="turns">The joints, grouped by the two bundles that they join.</param>
    /// <param name="pen">The measures of the lines.</param>
    public static void Round(List<LaneConnector[]> turns, StrokeMetrics pen)
    {
        foreach (var turn in turns)
        {
            Array.ForEach(turn, joint => joint.FindCorner(pen.Pitch));
            var swerve = turn.Max(joint => joint.IsArc ? 0 : Swerve(joint, pen));
            var outermost = turn.Max(joint => Outwards(joint, turn));
            var innermost = Math.Max(0.55 * pen.CornerRadius, pen.CornerRadius - (0.4 * outermost));
            foreach (var joint in turn)
            {
                joint.Tangent = joint.IsArc ? (innermost + Outwards(joint, turn)) * joint.TangentPerRadius
                    : Swerve(joint, pen) > 0 ? swerve : 0;
            }
        }

        var limits = turns.ConvertAll(turn => Array.ConvertAll(turn, joint =>
            joint.Tangent > 0 ? joint.Tangent * Math.Min(Share(joint.A.Lane, pen), Share(joint.B.Lane, pen)) : 0));
        foreach (var (turn, limit) in turns.Zip(limits))
        {
            // All the arcs of a bundle lose the same radius, and so keep their centre. A lane with no length at all is cut short
            // later.
            var loss = turn.Select((joint, i) =>
                joint.IsArc && limit[i] > 0 ? (joint.Tangent - limit[i]) / joint.TangentPerRadius : 0).Max();
            foreach (var (joint, most) in turn.Zip(limit))
            {
                joint.Tangent = joint.IsArc ? Math.Clamp(joint.Tangent - (loss * joint.TangentPerRadius), 0, most) : most;
            }
        }
    }

    /// <summary>Half the length of a gentle S-curve between lanes that are out of line; zero for lanes in line.</summary>
    private static double Swerve(LaneConnector joint, StrokeMetrics pen) =>
        joint.A.Tip.DistanceTo(joint.B.Tip) is var step && step < 1e-3 * pen.Pitch ? 0 : (0.9 * step) + (1.3 * pen.Pitch);

    /// <summary>How far outside the innermost line of its turn a joint lies.</summary>
    private static double Outwards(LaneConnector joint, LaneConnector[] turn)
    {
        var (outA, outB) = (joint.A.Inwards.Left * Math.Sign(joint.Turn), joint.B.Inwards.Left * -Math.Sign(joint.Turn));
        return Math.Min(
            turn.Max(other => (joint.A.Tip - other.A.Tip).Dot(outA)),
            turn.Max(other => (joint.B.Tip - other.B.Tip).Dot(outB)));
    }

    /// <summary>The share of the length that its two curves want which a lane can give.</summary>
    private static double Share(Lane lane, StrokeMetrics pen)
    {
        var share = 1.0;
        foreach (var (start, atStart) in Wants(lane.Start))
        {
            foreach (var (end, atEnd) in Wants(lane.End).Where(want => want.Tangent + atStart > 0))
            {
                share = Math.Min(share, (lane.Bundle.Length - start - end) / (atStart + atEnd));
            }
        }

        return Math.Max(0, share);

        IEnumerable<(double Corner, double Tangent)> Wants(LaneEnd end) =>
            end.Joints.Select(joint => (joint.Corner(end), joint.Tangent)).DefaultIfEmpty((0, pen.Pitch));
    }
}
