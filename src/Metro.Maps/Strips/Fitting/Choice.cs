namespace Metro.Maps.Strips.Fitting;

/// <summary>One way to set a strip that is worth a trial.</summary>
/// <param name="Setup">What to set.</param>
/// <param name="Style">How its names stand.</param>
/// <param name="Room">The width that a label should keep within, in ems.</param>
/// <param name="TurnsOut">Whether the names of the lowest row stand on its far side, away from the other rows.</param>
internal sealed record Choice(Setup Setup, NameStyle Style, double Room, bool TurnsOut)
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

    /// <summary>The same where the spacing is wider at wide badges.</summary>
    private const double UnevenWorth = 0.92;

    /// <summary>In ems, the widest badge that fits between slanted names at their closest.</summary>
    private const double NarrowBadge = 2.5;

    // The widths that labels are tried at, in ems: for names over their stations, badges under slanted names, and upright lines.
    private static readonly double[] LevelRooms = [17, 12, 9, 7, 5.5, 4, 2.5];
    private static readonly double[] SlantedRooms = [7, 4.6, 3.4, 2.3, 1];
    private static readonly double[] BesideRooms = [32, 24, 20, 17, 14, 12, 10, 8, 6, 4];

    /// <summary>The share of their size that its names are worth.</summary>
    public double Worth => StyleWorth
        * (TurnsOut && Setup.Rows.Of(Setup.Branches[0]) == 0 ? TrunkTurnedWorth : 1)
        * (Setup.HasSquareForks ? SquareWorth : 1)
        * (Setup.WidensForBadges ? UnevenWorth : 1);

    private double StyleWorth => Style switch
    {
        NameStyle.Alternating => (Setup.Rows.Count == 1 ? AlternatingWorth : InterleavedWorth) * (1 - (ClutterCost * Clutter)),
        NameStyle.Slanted or NameStyle.SlantedInRows => SlantedWorth,
        _ => 1,
    };

    /// <summary>The share of the stations that have more than a name.</summary>
    private double Clutter =>
        Setup.Texts.OfType<StopText>().Average(text => text.Changes.Count > 0 || text.Minutes is not null ? 1 : 0);

    /// <summary>
    /// The choices, with the likeliest winners first, since a good result spares the others most of their work.
    /// </summary>
    public static IEnumerable<Choice> AllFor(Setup setup)
    {
        NameStyle[] styles = setup.IsUpright
            ? [NameStyle.Beside]
            : [NameStyle.Slanted, NameStyle.SlantedInRows, NameStyle.Level, NameStyle.Alternating];
        var isBranched = setup.Rows.Count > 1;
        var hasDiagonals = setup.Branches.Any(branch => !branch.IsTrunk && !branch.IsLoop);
        var hasWideBadges =
            setup.Texts.OfType<StopText>().SelectMany(text => text.Changes).Any(chip => chip.Size.X > NarrowBadge);
        return
            from style in styles
            let isSlanted = style is NameStyle.Slanted or NameStyle.SlantedInRows
            from isSquare in NoOrBoth(hasDiagonals)
            from widens in NoOrBoth(isBranched && isSlanted && hasWideBadges)
            let form = setup with { HasSquareForks = isSquare, WidensForBadges = widens }
            from room in setup.IsUpright ? BesideRooms : isSlanted ? SlantedRooms : LevelRooms
            from turnsOut in NoOrBoth(isBranched && style != NameStyle.Alternating).Reverse()
            select new Choice(form, style, room, turnsOut);

        static IEnumerable<bool> NoOrBoth(bool mayBe) => mayBe ? [false, true] : [false];
    }
}
