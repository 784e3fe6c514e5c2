namespace Metro.Maps.Lines;

/// <summary>Shifts bundles sideways, so that lines which run straight on stay straight where others join or leave.</summary>
/// <remarks>No bundle moves further than <see cref="MostShift"/> pitches; where that is not enough, the lines swerve.</remarks>
internal static class BundleAlignment
{
    /// <summary>The slope of an axis that no octilinear track is square to.</summary>
    private const double OddSlope = 0.3;

    /// <summary>Steps that differ by less than this share of a pitch look the same.</summary>
    private const double SameStep = 0.1;

    private const double MostShift = Labels.LabelSpacing.MostShift;

    /// <param name="turns">The connectors, grouped by the two bundles that they join.</param>
    /// <param name="pen">The measures of the lines.</param>
    public static void Align(List<LaneConnector[]> turns, StrokeMetrics pen)
    {
        var limit = MostShift * pen.Pitch;
        var runs = new Dictionary<Bundle, Run>();
        foreach (var turn in turns.Where(turn => turn[0].IsStraight).OrderByDescending(IsWhole)
            .ThenByDescending(turn => turn.Length))
        {
            var a = turn[0].A.Lane.Bundle;
            var b = turn[0].B.Lane.Bundle;
            var kept = RunOf(a);
            var moved = RunOf(b);
            var step = Step(turn, a.Direction.Left * Side(a), pen.Pitch);
            if (kept.Bundles.Count < moved.Bundles.Count)
            {
                (kept, moved) = (moved, kept);
                step = -step;
            }

            var least = Math.Min(kept.Least, moved.Least + step);
            var most = Math.Max(kept.Most, moved.Most + step);
            if (kept != moved && most - least <= (2 * limit) + 1e-9)
            {
                kept.Least = least;
                kept.Most = most;
                kept.Bundles.AddRange(moved.Bundles);
                foreach (var bundle in moved.Bundles)
                {
                    bundle.Shift += step * Side(bundle);
                    runs[bundle] = kept;
                }
            }
        }

        foreach (var run in runs.Values.Distinct())
        {
            var mean =
                run.Bundles.Sum(bundle => bundle.Shift * Side(bundle) * bundle.Length) / run.Bundles.Sum(bundle => bundle.Length);
            var middle = Math.Min(Math.Max(mean, run.Most - limit), run.Least + limit);
            run.Bundles.ForEach(bundle => bundle.Shift -= middle * Side(bundle));
        }

        Run RunOf(Bundle bundle) => runs.TryGetValue(bundle, out var run) ? run : runs[bundle] = new Run([bundle]);
    }

    private static bool IsWhole(LaneConnector[] turn) =>
        turn.Length == turn[0].A.Lane.Bundle.Lanes.Length && turn.Length == turn[0].B.Lane.Bundle.Lanes.Length;

    /// <summary>1 or -1, to measure the shifts of bundles that run either way along one straight in the same direction.</summary>
    private static int Side(Bundle bundle) => bundle.Direction.X + (OddSlope * bundle.Direction.Y) > 0 ? 1 : -1;

    /// <summary>The move of the second bundle that leaves the most lines straight.</summary>
    private static double Step(LaneConnector[] turn, Geometry.Vec across, double pitch)
    {
        var steps = turn.Select(connector => (connector.A.Tip - connector.B.Tip).Dot(across)).ToList();
        var counts = steps.ConvertAll(step => steps.Count(other => Math.Abs(other - step) < SameStep * pitch));
        var commonest = steps.Where((_, i) => counts[i] == counts.Max()).ToList();

        // Lines that only change places meet in the middle.
        return IsWhole(turn) ? steps.Average() : commonest.MinBy(Math.Abs);
    }

    /// <summary>Bundles that are in line with each other, and the range of their shifts.</summary>
    private sealed class Run(List<Bundle> bundles)
    {
        public List<Bundle> Bundles => bundles;

        public double Least { get; set; }

        public double Most { get; set; }
    }
}
