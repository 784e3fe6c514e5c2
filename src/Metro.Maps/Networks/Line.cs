namespace Metro.Maps.Networks;

/// <summary>A service that riders know by one name and colour.</summary>
/// <param name="Id">Unique in its network.</param>
/// <param name="Label">The name on its badge; empty where it has none.</param>
/// <param name="Colour">Its colour, where the data gives one.</param>
public sealed record Line(string Id, string Label, Colour? Colour = null)
{
    /// <summary>The kind of vehicle, such as "subway" or "tram", where the data says.</summary>
    public string? Mode { get; init; }

    /// <summary>Its name in full, such as "Harbour – College", where the data gives one besides the label.</summary>
    public string? LongName { get; init; }

    /// <summary>
    /// Every id in the input that it was made from: GTFS routes, OpenStreetMap relations such as "relation/7", or a table's ids.
    /// Empty for a line that a map file adds.
    /// </summary>
    public IReadOnlyList<string> SourceIds { get; init; } = [];

    /// <summary>The keys that the import gave to its routes, which are unique over all the files.</summary>
    internal IReadOnlyList<string> RouteIds { get; init; } = [];

    /// <summary>The short name that it shares with other routes in the data, where its label adds a mark to that.</summary>
    internal string? SharedLabel { get; init; }

    /// <summary>What a style may call it, the most particular first. An id that is also a shared name is the least.</summary>
    internal string[] Keys => SharedLabel is null ? [Id, Label] : SharedLabel == Id ? [Label, Id] : [Id, Label, SharedLabel];

    /// <summary>How long it takes between its stations, where a timetable was read.</summary>
    internal RunningTimes? Times { get; init; }

    /// <summary>Whether it is a bus that stands in for closed trains.</summary>
    internal bool IsReplacement { get; init; }

    /// <summary>Whether it is a bus route. One that stands in for trains is drawn as part of the railway.</summary>
    internal bool IsBus => Mode is "bus" or "trolleybus" && !IsReplacement;

    /// <summary>Whether the two look alike to a rider and have one id, whatever they were made from.</summary>
    public bool Equals(Line? other) =>
        other is not null && Id == other.Id && Label == other.Label && Colour == other.Colour && Mode == other.Mode;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Id, Label, Colour, Mode);
}
