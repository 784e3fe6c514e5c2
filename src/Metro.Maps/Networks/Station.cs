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

    /// <summary>The ids in the input of the stops, parents and areas that it was made from.</summary>
    internal IReadOnlyList<string> SourceIds { get; init; } = [];

    /// <summary>The ids of the lines whose regular trips start or end here, where the data says.</summary>
    internal IReadOnlyList<string> TerminusOf { get; init; } = [];

    /// <summary>Whether a bus route's printed timetable lists it, and not all of that route's stops.</summary>
    internal bool IsTimepoint { get; init; }

    /// <summary>How many times buses call here in the timetable, for ranking stops. Zero where there is none.</summary>
    internal double BusCalls { get; init; }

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
