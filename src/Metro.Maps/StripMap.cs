using Metro.Maps.Diagnostics;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Strips;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps;

/// <summary>Draws one line of a network along a sheet, as it hangs above a train's doors or stands on a platform.</summary>
public sealed class StripMap
{
    private readonly Network network;
    private readonly LayoutOptions layout;
    private readonly MapStyle style;
    private readonly Typesetter typesetter;
    private readonly StripDrawer drawer;

    /// <summary>Prepares all that the strips of a network share. Safe to share between threads afterwards.</summary>
    /// <param name="network">All that runs, for the lines to change to.</param>
    /// <param name="options">The sheet, the style and the fonts.</param>
    /// <param name="family">For a variant, the network whose colours all variants keep.</param>
    internal StripMap(Network network, MapOptions options, Network? family = null)
    {
        // The words that most names share are those of the whole network, however few stations a variant keeps.
        network = family is null ? network : network.WithNames(family.Names);
        this.network = network;
        layout = options.Layout;
        style = options.Style;
        layout.Check();
        MapLimits.CheckTexts(network, style);
        typesetter = MetroMap.TypesetterFor(network, options.Fonts, style);
        drawer = new StripDrawer(network, style, typesetter, family);
    }

    /// <summary>Draws the strip of a line.</summary>
    /// <param name="network">The whole network, which gives the lines to change to.</param>
    /// <param name="strip">The line, and from where it is seen.</param>
    /// <param name="options">
    /// The style and the fonts. Of the layout, only the paper and the proportions matter: by default the sheet is 1,200 mm long.
    /// </param>
    /// <returns>The strip, which is written as any map is.</returns>
    /// <exception cref="InputException">There is no such line or station, or an option cannot be used.</exception>
    public static MetroMap Draw(Network network, StripOptions strip, MapOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(network);
        ArgumentNullException.ThrowIfNull(strip);
        ArgumentNullException.ThrowIfNull(strip.Line);
        options ??= new MapOptions();
        return options is { Layout: not null, Style.Theme: not null, Fonts: not null }
            ? Draw(network, strip, options with { Style = options.Style.Copy() }, new RunLog())
            : throw new ArgumentException("The layout, style, theme and fonts cannot be null.", nameof(options));
    }

    internal static MetroMap Draw(Network network, StripOptions strip, MapOptions options, RunLog runLog)
    {
        var view = new StripViews(network, options.Style).Find(strip);
        var strips = new StripMap(network, options);
        strips.drawer.CheckStyle(runLog);
        return strips.Draw(view, runLog);
    }

    internal MetroMap Draw(StripView view, RunLog runLog)
    {
        var (schematic, picture) = runLog.Time("strip", () => drawer.Draw(view, layout, runLog));
        PosterReport.TellOfStrip(style.Poster, picture.Scene, runLog);
        return MetroMap.Of(network, schematic, picture, style, typesetter, runLog);
    }
}
