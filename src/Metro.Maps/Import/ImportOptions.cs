using Metro.Maps.Import.Corrections;

namespace Metro.Maps.Import;

/// <summary>
/// What to take from the input files, and how to read them. The defaults take every rail line that is in service.
/// </summary>
public sealed record ImportOptions
{
    /// <summary>
    /// The kinds of vehicle to take: subway, light_rail, tram, train, monorail, funicular, bus, trolleybus, ferry, aerialway,
    /// rail (the first six) or all. Empty means rail, and for a line graph or an input without rail, all.
    /// </summary>
    public IReadOnlyList<string> Modes { get; init; } = [];

    /// <summary>The lines to take, by label or id. Empty means all.</summary>
    public IReadOnlyList<string> Lines { get; init; } = [];

    /// <summary>The lines to leave out, by label or id.</summary>
    public IReadOnlyList<string> ExcludeLines { get; init; } = [];

    /// <summary>Takes only the lines whose network, operator or GTFS agency contains this text.</summary>
    public string? Network { get; init; }

    /// <summary>Takes only the stations inside these bounds.</summary>
    public GeoBounds? Bounds { get; init; }

    /// <summary>Also takes the lines and stations that are proposed or under construction, marked as planned.</summary>
    public bool Planned { get; init; }

    /// <summary>
    /// The day by which opening and closing dates in the data are judged; today where null. GTFS calendars are not.
    /// </summary>
    public DateOnly? Date { get; init; }

    /// <summary>Also draws what only rare GTFS trips do, such as runs to the depot.</summary>
    public bool AllTrips { get; init; }

    /// <summary>Also reads the days and times of GTFS trips: for <see cref="TransitData.During"/>, or for a strip.</summary>
    public bool Timetable { get; init; }

    /// <summary>The GeoJSON property that holds a station's name. Guessed where null.</summary>
    public string? NameProperty { get; init; }

    /// <summary>The GeoJSON property that holds the line of a track. Guessed where null.</summary>
    public string? LineProperty { get; init; }

    /// <summary>
    /// The GeoJSON property that holds the lines of a station, or "none" to go by distance. Guessed where null.
    /// </summary>
    public string? StationLinesProperty { get; init; }

    /// <summary>The GeoJSON property that holds the colour of a line. Guessed where null.</summary>
    public string? ColourProperty { get; init; }

    /// <summary>The coordinate system of GeoJSON files: an EPSG code such as "EPSG:27700", or WKT. Overrides their own.</summary>
    public string? Crs { get; init; }

    /// <summary>The code page of text that is not Unicode, such as "windows-1252".</summary>
    public string? Encoding { get; init; }

    /// <summary>Changes to the network as it was read, applied in order.</summary>
    public IReadOnlyList<Correction> Corrections { get; init; } = [];

    /// <summary>
    /// Refuses, with an <see cref="Diagnostics.InputException"/>, a network that may differ from the files or from these options.
    /// </summary>
    public bool Strict { get; init; }

    /// <summary>Receives remarks that are no warnings, such as how far a long read has come.</summary>
    public IProgress<string>? Progress { get; init; }

    /// <summary><see cref="Date"/>, or else the clock's date.</summary>
    internal DateOnly Today => Date ?? DateOnly.FromDateTime(DateTime.UtcNow);

    /// <summary>Whether the user has picked some of the lines, so that the rest is not missed.</summary>
    internal bool IsNarrowed => Lines.Count + ExcludeLines.Count > 0 || Network is not null;
}
