namespace Metro.Maps.Labels;

/// <summary>What each blemish of a label costs, in the layout and in every picture. 1 is a blemish that few notice.</summary>
internal static class LabelCosts
{
    /// <summary>A name to the left is read towards its tick, not away from it. This only breaks ties.</summary>
    public const double Leftwards = 0.03;

    /// <summary>A name above, below or at a corner of its station is a little harder to match to it than one beside it.</summary>
    public const double NotBeside = 0.1;

    /// <summary>A name above or below a track that starts or ends at the tick, rather than being centred on it.</summary>
    public const double Flush = 0.8;

    /// <summary>For each em that such a name is off centre. A tick at the end of a long name hardly points at it.</summary>
    public const double OffCentrePerEm = 0.5;

    /// <summary>A name at a slant to a terminus bar or a dot, where nothing points at it.</summary>
    public const double Oblique = 0.9;

    /// <summary>A name past the end of an upright or diagonal track, and so out of the row that the others make.</summary>
    public const double PastTheEnd = 1.5;

    /// <summary>A name that is moved a little along its track, or stands off a symbol that is smaller than planned.</summary>
    public const double OutOfLine = 0.9;

    /// <summary>For each em that a name stands further from its symbol than usual.</summary>
    public const double StandOffPerEm = 3;

    /// <summary>For each em of width beyond the easy one. Above a track, a wide name hangs over other stations.</summary>
    public const double WidthPerEm = 0.15;

    /// <summary>The widths, in ems, up to which a name is easy to match to its tick: above a track, and beside one.</summary>
    public const double EasyWidthAbove = 7, EasyWidthBeside = 10;

    /// <summary>For each em that a track or another station's symbol is nearer to a name than is easy to read.</summary>
    public const double NearInkPerEm = 4;

    /// <summary>Neighbours on a run whose names are on opposite sides.</summary>
    public const double ChangeOfSide = 8;

    /// <summary>The same along a horizontal track, where level names take turns above and below if they lack room.</summary>
    public const double TakingTurns = 0.6;

    /// <summary>Neighbours on a run of which only one slants, or which slant different ways.</summary>
    public const double ChangeOfSlant = 3;

    /// <summary>The share of those that counts at an interchange, which has no tick and is little missed from a row.</summary>
    public const double InterchangeShare = 0.15;

    /// <summary>The share that counts where a bend, a junction or an interchange lies between the two.</summary>
    public const double BreakShare = 0.3;

    /// <summary>A name on the other side of its track than the one on which the layout's search kept a band for it.</summary>
    public const double OffPlannedSide = 1;

    /// <summary>Badges that are stacked with their name, where they could stand at the end of the track.</summary>
    public const double StackedBadges = 1.5;

    /// <summary>More where they then lie back along the track, between the name and that of the next station.</summary>
    public const double BadgesInTheRow = 4;

    /// <summary>
    /// Leaving out the numbers of routes that run on, and more for each. One or two are not worth a leader, since their colours
    /// tell the routes too. A trunk has only its list.
    /// </summary>
    public const double NoNumbers = 8, NoNumber = 12;

    /// <summary>For each em that a label reaches past the page, which makes everything on it smaller.</summary>
    public const double OverhangPerEm = 2.5;

    /// <summary>Leaving the place that a label had on an earlier map: for the same side, and for another.</summary>
    public const double Shifting = 6, ChangingSides = 12;

    /// <summary>A name at 45°: worse than any level place, even one that puts both its neighbours out of step.</summary>
    public const double Slant = 22;

    /// <summary>More for a slanted name that falls, that has two rows, or whose track is not horizontal.</summary>
    public const double AwkwardSlant = 1.2;

    /// <summary>A name on the shortest leader. Each further step adds 1.</summary>
    public const double Leader = 36;

    /// <summary>A name beyond lines that do not stop, and 1 more for each. Its leader is short, and plain to follow.</summary>
    public const double BeyondPassingLines = 26;

    /// <summary>For each track that a leader crosses, and each station's symbol.</summary>
    public const double LeaderOverTrack = 15, LeaderOverStation = 60;

    /// <summary>A name on a leader that stands as near to another station as that one's own name would.</summary>
    public const double LedToAnotherStation = 25;

    /// <summary>For each 45° from the side that the user asks for. It outweighs a leader, and moving any neighbour.</summary>
    public const double OffAskedSide = 100;
}
