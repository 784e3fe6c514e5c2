using Metro.Maps.Geometry;

namespace Metro.Maps.Layout;

/// <summary>Something that a designer asks of the layout. Stations and lines are given by id.</summary>
internal abstract record LayoutHint
{
    /// <summary>How a message names it, such as "the hint in city.yaml, line 7".</summary>
    public required string Source { get; init; }

    /// <summary>What it asks, as text that is the same wherever it stands, for a schematic to remember it by.</summary>
    public abstract string Key { get; }

    /// <summary>A <see cref="Key"/> with each station's id mapped.</summary>
    public static string Renumbered(string key, Func<string, string> newId)
    {
        var kind = key[..(key.IndexOf(' ', StringComparison.Ordinal) + 1)];
        var parts = key[kind.Length..].Split('|');
        bool IsStation(int i) => kind switch { "stretch " => i is 1 or 2, "place " => i == 0, _ => i < parts.Length - 1 };
        return kind + string.Join('|', parts.Select((part, i) => IsStation(i) ? newId(part) : part));
    }
}

/// <summary>A line runs straight from one station to another, the shortest way along its own track.</summary>
/// <param name="Line">The line.</param>
/// <param name="From">Where the stretch starts.</param>
/// <param name="To">Where it ends.</param>
/// <param name="Direction">In steps of 45° counter-clockwise from the east; null where any will do.</param>
internal sealed record StretchHint(string Line, string From, string To, int? Direction) : LayoutHint
{
    public override string Key => FormattableString.Invariant($"stretch {Line}|{From}|{To}|{Direction}");
}

/// <summary>Stations lie on one straight line.</summary>
/// <param name="Stations">Two or more.</param>
/// <param name="Axis">That line's direction: 0 horizontal, 1 rising, 2 vertical, 3 falling.</param>
internal sealed record AlignmentHint(IReadOnlyList<string> Stations, int Axis) : LayoutHint
{
    public override string Key => FormattableString.Invariant($"align {string.Join('|', Stations)}|{Axis}");
}

/// <summary>A station lies as near as it can to a place on the page.</summary>
/// <param name="Station">The station.</param>
/// <param name="Share">Shares of the page's width and height, from its top left.</param>
internal sealed record PlaceHint(string Station, Vec Share) : LayoutHint
{
    public override string Key => FormattableString.Invariant($"place {Station}|{Share.X}|{Share.Y}");
}
