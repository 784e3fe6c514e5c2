namespace Metro.Maps.Labels;

/// <summary>What each blemish of a label costs. The unit is about one change of side along a run of stations.</summary>
internal static class LabelCosts
{
    /// <summary>A name to the left is read towards its tick, not away from it. This only breaks ties.</summary>
    public const double Leftwards = 0.03;

    /// <summary>A name above, below or at a corner of its station is a little harder to match to it than one beside it.</summary>
    public const double NotBeside = 0.1;

    /// <summary>A wrapped name that has its first or last row at the tick, rather than its middle.</summary>
    public const double OffCentreRows = 0.25;

    /// <summary>A name above or below a track that starts or ends at the tick, rather than being centred on it.</summary>
    public const double Flush = 0.8;

    /// <summary>A name at a slant to a terminus bar or a dot, where nothing points at it.</summary>
    public const double Oblique = 0.9;

    /// <summary>
    /// A name that is moved a little along its track, or stands where the layout put it, and so is out of line.
    /// </summary>
    public const double OutOfLine = 0.9;

    /// <summary>For each em that an interchange's name stands further off than it might.</summary>
    public const double StandOffPerEm = 2.8;

    /// <summary>
    /// For each em of width beyond the easy one. Above or below a track, a wide name hangs over other stations.
    /// </summary>
    public const double WidthPerEm = 0.15;

    /// <summary>The widths, in ems, up to which a name is easy to place: above or below a track, and beside one.</summary>
    public const double EasyWidthAbove = 7, EasyWidthBeside = 10;

    /// <summary>For each em that another track is nearer to a name than its own symbol is.</summary>
    public const double NearTrackPerEm = 4;

    /// <summary>For each em by which a name's lead over the next station's symbol falls short of a clear one.</summary>
    public const double NearStationPerEm = 5;

    /// <summary>Two names that are closer than is pleasant to read.</summary>
    public const double Crowding = 1.2;

    /// <summary>Neighbours on a run whose names are on opposite sides.</summary>
    public const double ChangeOfSide = 1.3;

    /// <summary>The same along a horizontal track, where level names are expected to take turns above and below.</summary>
    public const double TakingTurns = 0.3;

    /// <summary>Neighbours on a run of which only one slants, or which slant different ways.</summary>
    public const double ChangeOfSlant = 1.5;

    /// <summary>Badges that are stacked with their name, where they could stand at the end of the track.</summary>
    public const double StackedBadges = 1.2;

    /// <summary>Badges that follow their name, and so are a name's length from their terminus.</summary>
    public const double TrailingBadges = 5;

    /// <summary>For each em that a label reaches past the page, which makes everything on it smaller.</summary>
    public const double OverhangPerEm = 2.5;

    /// <summary>The same where no page is set, and the label reaches well past the tracks.</summary>
    public const double OutreachPerEm = 0.3;

    /// <summary>A name at 45°: worse than any level place, even one that puts both its neighbours out of step.</summary>
    public const double Slant = 9;

    /// <summary>More for a slanted name that falls, that has two rows, or whose track is not horizontal.</summary>
    public const double AwkwardSlant = 1.2;

    /// <summary>A name across lines that do not stop, which it would seem to belong to.</summary>
    public const double FarSide = 11;

    /// <summary>A name on the shortest leader. Each further step adds 1.</summary>
    public const double Leader = 18;

    /// <summary>For each track that a leader crosses, and each station's symbol.</summary>
    public const double LeaderOverTrack = 10, LeaderOverStation = 40;

    /// <summary>Leaving the place that a label had on an earlier map: for the same side, and for another.</summary>
    public const double Shifting = 4, ChangingSides = 9;

    /// <summary>For each 45° from the side that the user asks for. It outweighs moving any neighbour.</summary>
    public const double AgainstWish = 30;
}
