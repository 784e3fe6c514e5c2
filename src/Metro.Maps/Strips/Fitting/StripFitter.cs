using Metro.Maps.Geometry;
using Metro.Maps.Strips.Shape;

namespace Metro.Maps.Strips.Fitting;

/// <summary>
/// A strip with every slot and label in its place. Measures are in ems, on the page, from the middle of its room.
/// </summary>
/// <param name="Setup">What it holds.</param>
/// <param name="Em">The size of its names, in the unit of its room.</param>
/// <param name="Points">By slot, its place.</param>
/// <param name="Landings">For each end of a branch, the corner at which it reaches its own row.</param>
/// <param name="Labels">By slot, its label; null at a fork.</param>
internal sealed record StripLayout(
    Setup Setup, double Em, IReadOnlyList<Vec> Points, IReadOnlyDictionary<BranchEnd, Vec> Landings,
    IReadOnlyList<StopLabel?> Labels);

/// <summary>Chooses how a strip's names stand, and how large they are, and spreads the line over its room.</summary>
/// <remarks>
/// Each style is tried with labels of several widths. The largest names win, less a share for what reads less well.
/// </remarks>
internal static class StripFitter
{
    /// <summary>
    /// The share of the names' size that it costs if each name is wrapped once more, or has one more row of badges.
    /// </summary>
    private const double WrapCost = 0.1, BadgeRowCost = 0.02;

    /// <summary>
    /// The same for each em by which a fork's diagonal is longer than some, and looks like a stretch of its own.
    /// </summary>
    private const double DiagonalCost = 0.012, LongestDiagonal = 8;

    /// <summary>Halvings of the range of spacings, after which it is under a millionth of the sheet.</summary>
    private const int Halvings = 20;

    /// <param name="setups">What to fit, in each of its shapes.</param>
    /// <param name="room">The width and height to fill.</param>
    /// <param name="largestEm">The size that names need not exceed.</param>
    public static StripLayout Fit(IReadOnlyList<Setup> setups, Vec room, double largestEm)
    {
        var (length, depth) = setups[0].IsUpright ? (room.Y, room.X) : (room.X, room.Y);
        Trial? best = null;
        var bestEm = 0.0;
        var bestWorth = 0.0;
        foreach (var choice in setups.SelectMany(Choice.AllFor).Where(choice => choice.Worth * largestEm > bestWorth))
        {
            var trial = new Trial(choice);
            var columns = choice.Setup.Rows.Columns.Max();
            var share = choice.Worth * Math.Exp(-Blemishes(trial));

            // The true length takes the most work, so a bound on it is tried first.
            var em = Math.Min(largestEm, Math.Min(depth / trial.Depth, length / (columns * trial.LeastSpacing)));
            em = em * share > bestWorth ? Math.Min(em, length / trial.Length(trial.LeastSpacing)) : 0;
            if (em * share > bestWorth)
            {
                best = trial;
                bestEm = em;
                bestWorth = em * share;
            }
        }

        return Spread(best!, bestEm, length / bestEm);
    }

    /// <summary>What a trial's wrapped names, rows of badges and long diagonals cost, as a share of the names' size.</summary>
    private static double Blemishes(Trial trial)
    {
        var labels = trial.Labels.OfType<StopLabel>()
            .Average(label => (WrapCost * Math.Max(0, label.Block.Rows.Count - 1)) + (BadgeRowCost * label.Chips.RowCount));
        var ends = trial.Setup.Branches.SelectMany(branch => branch.Ends);
        return labels + (DiagonalCost * ends.Sum(end => Math.Max(0, Math.Abs(trial.Landing(end).X) - LongestDiagonal)));
    }

    private static StripLayout Spread(Trial trial, double em, double length)
    {
        var setup = trial.Setup;
        var spacing = trial.LeastSpacing;
        var tooWide = Math.Max(spacing, length);
        for (var i = 0; i < Halvings; i++)
        {
            var middle = (spacing + tooWide) / 2;
            (spacing, tooWide) = trial.Length(middle) <= length ? (middle, tooWide) : (spacing, middle);
        }

        var places = trial.Places(spacing);
        var centre = new Vec(length / 2, trial.Bottom + (trial.Depth / 2));
        Vec[] points = [.. setup.Rows.Branching.Slots
            .Select(slot => (new Vec(places[slot.Index], trial.HeightOf(slot)) - centre).Turned(setup.Along))];
        var landings = setup.Branches.SelectMany(branch => branch.Ends)
            .ToDictionary(end => end, end => points[end.Fork.Index] + trial.Landing(end).Turned(setup.Along));
        return new StripLayout(setup, em, points, landings, trial.Labels);
    }
}
