namespace Metro.Maps.Diagnostics;

/// <summary>A place where the imported network may not be the true one, and what would settle it.</summary>
/// <param name="Kind">What is in doubt.</param>
/// <param name="Message">One sentence that says so.</param>
public sealed record Doubt(DoubtKind Kind, string Message)
{
    /// <summary>The file and the feature, row or element that it concerns, where one can be named.</summary>
    public string? Place { get; init; }

    /// <summary>Its longitude in degrees, where it has a place on the ground.</summary>
    public double? Longitude { get; init; }

    /// <summary>Its latitude in degrees, where it has a place on the ground.</summary>
    public double? Latitude { get; init; }

    /// <summary>The id of the line that it concerns, if any.</summary>
    public string? Line { get; init; }

    /// <summary>The ids of the stations that it concerns.</summary>
    public IReadOnlyList<string> Stations { get; init; } = [];

    /// <summary>The option that picks another reading, such as <c>--line-property ROUTE</c>, if any.</summary>
    public string? Option { get; init; }

    /// <summary>The entry of a map file's <c>fix</c> that corrects it, such as <c>{walk: [Ash, Birch]}</c>, if any.</summary>
    public string? Fix { get; init; }

    /// <summary>The entry of <c>fix</c> that keeps the network as it is, and so puts the doubt to rest, if any.</summary>
    public string? Confirmation { get; init; }
}

/// <summary>The kinds of <see cref="Doubt"/>, worst first.</summary>
public enum DoubtKind
{
    /// <summary>A route of the input is not on the map, for no stated reason.</summary>
    LineLost,

    /// <summary>A stop of the input is not on the map, for no stated reason.</summary>
    StationLost,

    /// <summary>The input can be read in another way that fits nearly as well.</summary>
    CloseCall,

    /// <summary>A line does not call at a station that its route lists, or does not join two that it lists in a row.</summary>
    CallLost,

    /// <summary>No trip, order of members or track joins two stations that a line calls at in a row.</summary>
    HopWithoutEvidence,

    /// <summary>A line falls into pieces that do not meet.</summary>
    LineInPieces,

    /// <summary>A line has a loop that none of its routes makes.</summary>
    LoopWithoutRoute,

    /// <summary>A hop is far longer than its neighbours.</summary>
    LongHop,

    /// <summary>A stop lies far from the track of a line that calls there.</summary>
    StopFarFromTrack,

    /// <summary>Two tracks cross beside twin stations that are no interchange.</summary>
    MissingInterchange,

    /// <summary>A line ends where none of its trips ends or turns back.</summary>
    EndWithoutRoute,

    /// <summary>Two stations have one name, though the input tells them apart.</summary>
    NameBlurred,
}
