namespace Metro.Maps.Layout;

/// <summary>Something that the refined layout must do: one entry of a map file's <c>shape</c>.</summary>
/// <remarks>
/// Lines and stations are given by name or id, and "Name @ Line" picks one of several stations of one name. A hint that
/// matches nothing, or cannot hold, draws a warning. Of two that conflict, the later one holds.
/// </remarks>
public abstract record ShapeHint
{
    private protected ShapeHint()
    {
    }

    /// <summary>How warnings name it, such as "city.yaml, line 7". By default, by its number.</summary>
    public string? Source { get; init; }
}

/// <summary>A line runs straight from one station to another, the shortest way along its own track.</summary>
/// <param name="Line">The line.</param>
/// <param name="From">Where the stretch starts.</param>
/// <param name="To">Where it ends.</param>
/// <param name="Direction">Where it heads; by default wherever suits the map.</param>
public sealed record StraightStretch(string Line, string From, string To, Heading? Direction = null) : ShapeHint;

/// <summary>Stations lie on one straight line.</summary>
/// <param name="Stations">Two or more.</param>
/// <param name="Along">That line's direction.</param>
public sealed record AlignedStations(IReadOnlyList<string> Stations, AlignmentAxis Along) : ShapeHint;

/// <summary>A station lies as near as it can to a place on the page.</summary>
/// <param name="Station">The station.</param>
/// <param name="Across">The share of the page's width, from 0 at the left to 1.</param>
/// <param name="Down">The share of the page's height, from 0 at the top to 1.</param>
public sealed record PlacedStation(string Station, double Across, double Down) : ShapeHint;

/// <summary>A direction on the page, with north at the top. Each is 45° counter-clockwise from the one before.</summary>
public enum Heading
{
    /// <summary>To the right.</summary>
    East,

    /// <summary>Up and to the right.</summary>
    NorthEast,

    /// <summary>Up.</summary>
    North,

    /// <summary>Up and to the left.</summary>
    NorthWest,

    /// <summary>To the left.</summary>
    West,

    /// <summary>Down and to the left.</summary>
    SouthWest,

    /// <summary>Down.</summary>
    South,

    /// <summary>Down and to the right.</summary>
    SouthEast,
}

/// <summary>The direction of a row of stations.</summary>
public enum AlignmentAxis
{
    /// <summary>From left to right.</summary>
    Horizontal,

    /// <summary>From bottom left to top right.</summary>
    Rising,

    /// <summary>From top to bottom.</summary>
    Vertical,

    /// <summary>From top left to bottom right.</summary>
    Falling,
}
