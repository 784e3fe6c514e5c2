using Metro.Maps.Networks;

namespace Metro.Maps.Import.Corrections;

/// <summary>A change to a network: one entry of a map file's <c>fix</c>, <c>close</c> or <c>add</c>.</summary>
/// <remarks>
/// Lines and stations are given by name or id, and "Name @ Line" picks one of several stations of one name. A correction that
/// matches nothing draws a warning. One that changes nothing is accepted, and settles the doubt about that place.
/// </remarks>
public abstract record Correction
{
    private protected Correction()
    {
    }

    /// <summary>How warnings name it, such as "city.yaml, line 7". By default, by its number.</summary>
    public string? Source { get; init; }

    /// <summary>The names that the map gives to lines and stations, which it may use too.</summary>
    internal Renaming Renaming { get; init; } = Renaming.None;
}

/// <summary>Makes one station of several, midway between them.</summary>
/// <param name="Stations">Two or more, or one name that several share.</param>
/// <param name="Name">Its name; by default the first one's.</param>
public sealed record MergeStations(IReadOnlyList<string> Stations, string? Name = null) : Correction;

/// <summary>Gives some of a station's lines a station of their own.</summary>
/// <param name="Station">The station.</param>
/// <param name="Lines">The lines that leave it.</param>
/// <param name="Name">The new station's name; by default the same.</param>
public sealed record SplitStation(string Station, IReadOnlyList<string> Lines, string? Name = null) : Correction;

/// <summary>Takes a station off the map. Its lines run through without stopping.</summary>
/// <param name="Station">The station.</param>
public sealed record RemoveStation(string Station) : Correction;

/// <summary>Puts a station elsewhere on the ground.</summary>
/// <param name="Station">The station.</param>
/// <param name="Longitude">In degrees.</param>
/// <param name="Latitude">In degrees.</param>
public sealed record MoveStation(string Station, double Longitude, double Latitude) : Correction;

/// <summary>Adds or removes the walking link between two stations.</summary>
/// <param name="From">One station.</param>
/// <param name="To">The other.</param>
/// <param name="Exists">Whether there is one.</param>
public sealed record SetWalk(string From, string To, bool Exists = true) : Correction;

/// <summary>Makes a line stop at a station, or pass it.</summary>
/// <param name="Line">The line.</param>
/// <param name="Station">The station. A line that does not come by is led there from its nearest track.</param>
/// <param name="Stops">Whether it stops.</param>
public sealed record SetCall(string Line, string Station, bool Stops = true) : Correction;

/// <summary>Adds or removes a hop: two stations that a line calls at in a row.</summary>
/// <param name="Line">The line.</param>
/// <param name="From">One station.</param>
/// <param name="To">The other.</param>
/// <param name="Exists">Whether there is one.</param>
public sealed record SetHop(string Line, string From, string To, bool Exists = true) : Correction;

/// <summary>Makes one line of several, in the first one's colour.</summary>
/// <param name="Lines">Two or more, or one name that several share.</param>
/// <param name="Name">Its name; by default the first one's.</param>
public sealed record JoinLines(IReadOnlyList<string> Lines, string? Name = null) : Correction;

/// <summary>Makes a new line of a stretch of another. Where the stretch ends on a branch, the two share the trunk.</summary>
/// <param name="Line">The old line.</param>
/// <param name="From">Where the new line starts.</param>
/// <param name="To">Where it ends. An old line that ended there is cut back to its fork; any other leaves the stretch.</param>
/// <param name="Name">The new line's name.</param>
/// <param name="Colour">Its colour; by default the theme picks one.</param>
public sealed record SplitLine(string Line, string From, string To, string Name, Colour? Colour = null) : Correction;
