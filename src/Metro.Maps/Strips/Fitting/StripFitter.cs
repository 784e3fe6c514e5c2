using Metro.Maps.Geometry;
using Metro.Maps.Strips.Shape;

namespace Metro.Maps.Strips.Fitting;

/// <summary>A strip with every slot and label in its place. Measures are in ems, on the page, from the middle of its room.</summary>
/// <param name="Setup">What it holds.</param>
/// <param name="Em">The size of its names, in the unit of its room.</param>
/// <param name="Points">By slot, its place.</param>
/// <param name="Landings">For each end of a branch, the corner at which it reaches its own row.</param>
/// <param name="Labels">By slot, its label; null at a fork.</param>
internal sealed record StripLayout(
    Setup Setup, double Em, IReadOnlyList<Vec> Points, IReadOnlyDictionary<BranchEnd, Vec> Landings, IReadOnlyList<StopLabel?> Labels);

/// <summary>Chooses how a strip's names stand, and how large they are, and spreads the line over its room.</summary>
/// <remarks>Each style is tried with labels of several widths. The largest names win, less a share for what reads less well.</remarks>
internal static class StripFitter
{
    /// <summary>The share of their size that names are worth, where they alternate and where they slant.</summary>
    private const double AlternatingWorth = 0.87, SlantedWorth = 0.72;

    /// <summary>The same where names alternate in several rows, and those of two rows mingle between them.</summary>
    private const double InterleavedWorth = 0.75;

    /// <summary>The share of that which they lose if all have badges or minutes, which then stand far from the line.</summary>
    private const double ClutterCost = 0.2;

    /// <summary>What names are worth where branches leave at right angles, which show less well where trains go.</summary>
    private const double SquareWorth = 0.88;

    /// <summary>The same where the trunk's names stand below it, or to its left, where nobody looks first.</summary>
    private const double TrunkTurnedWorth = 0.95;

    /// <summary>The share of the names' size that it costs if each name is wrapped once more, or has one more row of badges.</summary>
    private const double WrapCost = 0.1, BadgeRowCost = 0.02;

    /// <summary>Halvings of the range of spacings, after which it is under a millionth of the sheet.</summary>
    private const int Halvings = 20;

    // The widths that labels are tried at, in ems: for names over their stations, badges under slanted names, and upright lines.
    private static readonly double[] LevelRooms = [17, 12, 9, 7, 5.5, 4, 2.5];
    private static readonly double[] SlantedRooms = [7, 4.6, 3.4, 2.3, 1];
    private static readonly double[] BesideRooms = [32, 24, 20, 17, 14, 12, 10, 8, 6, 4];

    /// <param name="setups">What to fit, in each of its shapes.</param>
    /// <param name="room">The width and height to fill.</param>
    /// <param name="largestEm">The size that names need not exceed.</param>
    public static StripLayout Fit(IReadOnlyList<Setup> setups, Vec room, double largestEm)
    {
        var (length, depth) = setups[0].IsUpright ? (room.Y, room.X) : (room.X, room.Y);
        Trial? best = null;
        var bestEm = 0.0;
        var bestWorth = 0.0;
        foreach (var choice in setups.SelectMany(Choices).Where(choice => choice.Worth * largestEm > bestWorth))
        {
            var trial = new Trial(choice.Setup, choice.Style, choice.Room, choice.TurnsOut);
            var columns = choice.Setup.Rows.Columns.Max();
            var share = choice.Worth * Math.Exp(-trial.Labels.OfType<StopLabel>()
                .Average(label => (WrapCost * label.Block.Rows.Count) + (BadgeRowCost * label.Chips.RowCount)) + WrapCost);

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

    private static IEnumerable<Choice> Choices(Setup setup)
    {
        (NameStyle Style, double[] Rooms)[] styles = setup.IsUpright
            ? [(NameStyle.Beside, BesideRooms)]
            :
            [
                (NameStyle.Level, LevelRooms), (NameStyle.Alternating, LevelRooms),
                (NameStyle.Slanted, SlantedRooms), (NameStyle.SlantedInRows, SlantedRooms),
            ];
        return
            from form in setup.Branches.All(branch => branch.IsTrunk || branch.IsLoop) ? [setup] : new[] { setup, setup with { HasSquareForks = true } }
            from entry in styles
            from room in entry.Rooms
            from turnsOut in setup.Rows.Count > 1 && entry.Style != NameStyle.Alternating ? [true, false] : new[] { false }
            select new Choice(form, entry.Style, room, turnsOut);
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

    private sealed record Choice(Setup Setup, NameStyle Style, double Room, bool TurnsOut)
    {
        /// <summary>The share of their size that its names are worth.</summary>
        public double Worth => StyleWorth * (TurnsOut && HasTrunkLowest ? TrunkTurnedWorth : 1) * (Setup.HasSquareForks ? SquareWorth : 1);

        private double StyleWorth => Style switch
        {
            NameStyle.Alternating => (Setup.Rows.Count == 1 ? AlternatingWorth : InterleavedWorth)
                * (1 - (ClutterCost * Setup.Texts.OfType<StopText>().Average(text => text.Changes.Count > 0 || text.Minutes is not null ? 1 : 0))),
            NameStyle.Slanted or NameStyle.SlantedInRows => SlantedWorth,
            _ => 1,
        };

        private bool HasTrunkLowest => Setup.Rows.Of(Setup.Branches[0]) == 0;
    }
}
