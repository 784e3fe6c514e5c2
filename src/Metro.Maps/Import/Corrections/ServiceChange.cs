using System.Collections.Immutable;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Corrections;

/// <summary>Takes a part of the network out of service: one entry of <c>close</c>.</summary>
public abstract record Closure : Correction
{
    private protected Closure()
    {
    }

    /// <summary>Whether it leaves the map, instead of being drawn as closed.</summary>
    public bool Remove { get; init; }

    /// <summary>The name of a replacement bus, which runs beside the track and calls where the trains did.</summary>
    public string? Bus { get; init; }
}

/// <summary>Closes the track between two stations.</summary>
/// <param name="From">One end.</param>
/// <param name="To">The other.</param>
/// <param name="Line">The line; by default every line that runs between them.</param>
/// <param name="Via">A station on the way; by default the way is the shorter one.</param>
public sealed record CloseSection(string From, string To, string? Line = null, string? Via = null) : Closure;

/// <summary>Closes a station. Where other lines still call, it stays open and the line passes it.</summary>
/// <param name="Station">The station.</param>
/// <param name="Line">The line; by default all.</param>
public sealed record CloseStation(string Station, string? Line = null) : Closure;

/// <summary>Closes a whole line.</summary>
/// <param name="Line">The line.</param>
public sealed record CloseLine(string Line) : Closure;

/// <summary>Brings new lines or stations: one entry of <c>add</c>.</summary>
public abstract record Addition : Correction
{
    private protected Addition()
    {
    }

    /// <summary>Whether what it brings is still to be built. If not, it opens the planned track that it runs on.</summary>
    public bool Planned { get; init; }
}

/// <summary>Adds a line, or extends the line of that name.</summary>
/// <param name="Line">Its name.</param>
/// <param name="Stops">Its stations, in order. A ring names its first one again.</param>
public sealed record AddLine(string Line, IReadOnlyList<LineStop> Stops) : Addition
{
    /// <summary>A new line's colour; by default the theme picks one.</summary>
    public Colour? Colour { get; init; }

    /// <summary>A new line's kind of vehicle, such as "tram" or "bus".</summary>
    public string? Mode { get; init; }
}

/// <summary>Adds every hop of another network that this one lacks.</summary>
/// <param name="Network">Its lines are matched by name, and its stations by name or id within 1 km.</param>
public sealed record AddNetwork(Network Network) : Addition;

/// <summary>A station of an added line.</summary>
/// <param name="Name">Its name or id. The network must have it, unless it has a place or is new.</param>
/// <param name="Place">Where it is. A station of that name within 1 km is taken for it.</param>
public sealed record LineStop(string Name, GeoPoint? Place = null)
{
    /// <summary>Whether it may be new without a place. It then goes on the track between the stops before and after it.</summary>
    public bool IsNew { get; init; }

    /// <summary>A new station's names in other languages, by language code.</summary>
    public IReadOnlyDictionary<string, string> Translations { get; init; } = ImmutableDictionary<string, string>.Empty;
}
