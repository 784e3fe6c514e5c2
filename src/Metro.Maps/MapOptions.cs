using Metro.Maps.Landscapes;
using Metro.Maps.Layout;
using Metro.Maps.Themes;

namespace Metro.Maps;

/// <summary>The choices that make a map of a network.</summary>
public sealed record MapOptions
{
    /// <summary>Where the stations and tracks go.</summary>
    public LayoutOptions Layout { get; init; } = new();

    /// <summary>How they look, and what the map says.</summary>
    public MapStyle Style { get; init; } = new();

    /// <summary>The water and the fare zones behind them.</summary>
    public LandscapeOptions Landscape { get; init; } = new();

    /// <summary>
    /// Font files or installed families to set text in, in order of preference. Characters that they lack come from the
    /// built-in Inter, and then from the machine's fonts.
    /// </summary>
    public IReadOnlyList<string> Fonts { get; init; } = [];
}
