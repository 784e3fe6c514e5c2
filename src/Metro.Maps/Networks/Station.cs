using System.Collections.Immutable;

namespace Metro.Maps.Networks;

/// <summary>A place where riders board, with one name on the map.</summary>
/// <param name="Id">Unique in its network.</param>
/// <param name="Name">Its name, where it has one.</param>
public sealed record Station(string Id, string? Name)
{
    /// <summary>Its names in other languages, by language code.</summary>
    public IReadOnlyDictionary<string, string> Translations { get; init; } = ImmutableDictionary<string, string>.Empty;

    /// <summary>Whether it is open, closed or still to be built.</summary>
    public ServiceState State { get; init; }

    /// <summary>The fare zones that the data puts it in. A station on a border has several.</summary>
    public IReadOnlyList<string> Zones { get; init; } = [];

    /// <summary>What the data says that it offers, such as step-free access.</summary>
    public IReadOnlyList<Facility> Facilities { get; init; } = [];

    /// <summary>
    /// Every id in the input that it was made from: GTFS stops and their parents, OpenStreetMap elements such as "node/7", or a
    /// table's ids. Empty for a station that a map file adds.
    /// </summary>
    public IReadOnlyList<string> SourceIds { get; init; } = [];

    /// <summary>The keys that the import gave to its stops and their areas, which are unique over all the files.</summary>
    internal IReadOnlyList<string> StopIds { get; init; } = [];

    /// <summary>In a schematic, its true place. Null where its nodes lie there.</summary>
    internal GeoPoint? Ground { get; init; }

    /// <summary>Whether the data gives it no position, so that its nodes lie at a guess.</summary>
    internal bool IsPlaceUnknown { get; init; }

    /// <summary>The ids of the lines whose regular trips start or end here, where the data says.</summary>
    internal IReadOnlyList<string> TerminusOf { get; init; } = [];

    /// <summary>By id, the bus routes that call here one way and pass the other way, each with the id of its next stop.</summary>
    internal IReadOnlyDictionary<string, string> OnlyTowards { get; init; } = ImmutableDictionary<string, string>.Empty;

    /// <summary>Whether a bus route's printed timetable lists it, and not all of that route's stops.</summary>
    internal bool IsTimepoint { get; init; }

    /// <summary>How many times buses call here in the timetable, for ranking stops. Zero where there is none.</summary>
    internal double BusCalls { get; init; }

    /// <summary>The names of its bus stops in the data, such as that of the one across the street.</summary>
    internal IReadOnlyList<string> StopNames { get; init; } = [];

    /// <summary>The names and ids that it had before a merge or on an earlier map, by which it can still be found.</summary>
    internal IReadOnlyList<string> FormerNames { get; init; } = [];

    /// <summary>On a change map, whether it was not there before.</summary>
    internal bool IsNew { get; init; }

    /// <summary>On a change map, the name that it had before, if that was another.</summary>
    internal string? RenamedFrom { get; init; }
}

/// <summary>Whether a station, or a line on a stretch of track, is in service.</summary>
public enum ServiceState
{
    /// <summary>In service.</summary>
    Open,

    /// <summary>Built, but out of service.</summary>
    Closed,

    /// <summary>Proposed or under construction.</summary>
    Planned,
}
