namespace Metro.Maps.Lines;

/// <summary>Sizes the curve of every connector: the pen's radius where there is room, and concentric within a bundle.</summary>
/// <remarks>Needs the bundles' shifts. Afterwards the curves at the two ends of a lane do not overlap.</remarks>
internal static class CornerRounding
{
    /// <summary>
    /// A bundle's innermost radius shrinks by this share of its width, so that wide turns stay compact,
    /// down to this share of the pen's.
    /// </summary>
    private const double Tightening = 0.4, LeastRadius = 0.55;

    /// <summary>Half a swerve is this many times its offset long, and this many pitches more, which keeps it under 45°.</summary>
    private const double SwervePerOffset = 0.9, SwervePitches = 1.3;

    /// <param name="turns">The connectors, grouped by the two bundles that they join.</param>
    /// <param name="pen">The measures of the lines.</param>
    public static void Round(List<LaneConnector[]> turns, StrokeMetrics pen)
    {
        foreach (var turn in turns)
        {
            Array.ForEach(turn, connector => connector.FindCorner(pen.Pitch));
            var swerve = turn.Max(connector => connector.IsArc ? 0 : Swerve(connector, pen));
            var outermost = turn.Max(connector => Outwards(connector, turn));
            var innermost = Math.Max(LeastRadius * pen.CornerRadius, pen.CornerRadius - (Tightening * outermost));
            foreach (var connector in turn)
            {
                connector.Tangent = connector.IsArc ? (innermost + Outwards(connector, turn)) * connector.TangentPerRadius
                    : Swerve(connector, pen) > 0 ? swerve : 0;
            }
        }

        var limits = turns.ConvertAll(turn => Array.ConvertAll(turn, connector =>
            connector.Tangent > 0 ? connector.Tangent * Math.Min(
                Share(connector.A.Lane, pen), Share(connector.B.Lane, pen)) : 0));
        foreach (var (turn, limit) in turns.Zip(limits))
        {
            // All the arcs of a bundle lose the same radius, and so keep their centre. A lane with no length at all is cut short
            // later.
            var loss = turn.Select((connector, i) =>
                connector.IsArc && limit[i] > 0 ? (connector.Tangent - limit[i]) / connector.TangentPerRadius : 0).Max();
            foreach (var (connector, most) in turn.Zip(limit))
            {
                connector.Tangent =
                    connector.IsArc ? Math.Clamp(connector.Tangent - (loss * connector.TangentPerRadius), 0, most) : most;
            }
        }
    }

    /// <summary>Half the length of a gentle S-curve between lanes that are out of line; zero for lanes in line.</summary>
    private static double Swerve(LaneConnector connector, StrokeMetrics pen)
    {
        var offset = connector.A.Tip.DistanceTo(connector.B.Tip);
        return offset < 1e-3 * pen.Pitch ? 0 : (SwervePerOffset * offset) + (SwervePitches * pen.Pitch);
    }

    /// <summary>How far outside the innermost line of its turn a connector lies.</summary>
    private static double Outwards(LaneConnector connector, LaneConnector[] turn)
    {
        var outA = connector.A.Inwards.Left * Math.Sign(connector.Turn);
        var outB = connector.B.Inwards.Left * -Math.Sign(connector.Turn);
        return Math.Min(
            turn.Max(other => (connector.A.Tip - other.A.Tip).Dot(outA)),
            turn.Max(other => (connector.B.Tip - other.B.Tip).Dot(outB)));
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
            end.Connectors.Select(connector => (connector.Corner(end), connector.Tangent)).DefaultIfEmpty((0, pen.Pitch));
    }
}
