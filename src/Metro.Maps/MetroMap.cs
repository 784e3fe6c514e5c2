using Metro.Maps.Diagnostics;
using Metro.Maps.Files;
using Metro.Maps.Import;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Landscapes;
using Metro.Maps.Layout;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Rendering;
using Metro.Maps.Rendering.Viewer;
using Metro.Maps.Scenes;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps;

/// <summary>
/// The finished map of a network, which can be written in any format. Immutable, and safe to share between threads.
/// </summary>
public sealed class MetroMap
{
    private readonly MapStyle style;
    private readonly Typesetter typesetter;

    /// <summary>Makes the map of a schematic whose lines are already in order.</summary>
    /// <param name="source">The network on the ground.</param>
    /// <param name="schematic">Its layout.</param>
    /// <param name="style">The map's look and wording.</param>
    /// <param name="typesetter">From <see cref="TypesetterFor"/>.</param>
    /// <param name="runLog">Takes warnings, counts and timings.</param>
    /// <param name="frame">For a variant, the frame of the map of which it is a part.</param>
    /// <param name="landscape">The water and fare zones to draw behind it, if any.</param>
    /// <param name="composed">Its scene, if that has been composed already.</param>
    internal MetroMap(
        Network source, Schematic schematic, MapStyle style, Typesetter typesetter, RunLog runLog,
        SharedSceneLayout? frame = null, Landscape? landscape = null, Composition? composed = null)
    {
        (Source, Schematic, this.style, this.typesetter) = (source, schematic, style, typesetter);
        (Scene, Frame, _) = composed
            ?? runLog.Time("scene", () => SceneComposer.Compose(schematic, style, typesetter, runLog, frame));
        if (landscape is not null)
        {
            (Scene, Landscape) = runLog.Time("backdrop", () =>
                landscape.Paint(Scene, Frame, schematic, style, typesetter, runLog));
        }

        new ShapedText(typesetter, Scene).WarnOfMissingGlyphs(runLog);
        Warnings = runLog.Warnings;
    }

    /// <summary>The layout that the map shows.</summary>
    public LayoutKind Layout => Schematic.Kind;

    /// <summary>What its maker should know, one sentence each.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal Network Source { get; }

    internal Schematic Schematic { get; }

    internal Scene Scene { get; }

    internal SharedSceneLayout Frame { get; }

    /// <summary>The lines with the names and colours that the picture gives them, in the order of its legend.</summary>
    internal IReadOnlyList<Line> DrawnLines => field ??= [.. new LineStyles(Schematic.Network, style, Frame, new RunLog()).Lines
        .Select(line => style.Theme.Patterned ? line with { Colour = style.Theme.Text } : line)];

    internal Landscape? Landscape { get; }

    /// <summary>Lays a network out, orders its lines, and places its names.</summary>
    /// <param name="network">The network to draw.</param>
    /// <param name="options">The layout, style and fonts; by default a refined layout in the Beck theme.</param>
    /// <returns>The map. The same network, options and fonts give the same map.</returns>
    /// <exception cref="InputException">An option cannot be used.</exception>
    public static MetroMap Schematize(Network network, MapOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(network);
        options ??= new MapOptions();
        if (options
            is not { Layout: not null, Style.Theme: not null, Fonts: not null, Landscape: { Water: not null, Land: not null } })
        {
            throw new ArgumentException("The layout, style, theme, fonts and landscape cannot be null.", nameof(options));
        }

        return Schematize(network, options with { Style = options.Style.Copy() }, new RunLog());
    }

    /// <param name="network">The network to draw.</param>
    /// <param name="options">The layout, style and fonts.</param>
    /// <param name="runLog">Takes warnings, counts and timings.</param>
    /// <param name="widen">For a map with variants, adds the room that their names need to the layout's constraints.</param>
    internal static MetroMap Schematize(
        Network network, MapOptions options, RunLog runLog, Func<Constraints, Constraints>? widen = null)
    {
        var typesetter = TypesetterFor(network, options.Fonts, options.Style);
        var landscape = Landscape.Read(network, options.Landscape, runLog);
        var constraints = Constrain(network, options, typesetter, landscape, runLog);
        var foreseen = options.Layout.Kind == LayoutKind.Refined ? LineOrder.Foresee(network) : network;
        var layout = LayoutEngine.Lay(foreseen, options.Layout, widen?.Invoke(constraints) ?? constraints, runLog);
        var (schematic, composed) = runLog.Time("scene", () => OrderAndCompose(layout, options, typesetter, runLog));
        return new MetroMap(network, schematic, options.Style, typesetter, runLog, landscape: landscape, composed: composed);
    }

    /// <summary>The layout laid over its city, with all that a later edition needs to look the same.</summary>
    internal Network Georeferenced() => Georeference.Place(Schematic, Source, PictureRecord.Write(Frame, style.Theme));

    /// <summary>A typesetter with these fonts and then the theme's, which knows the names in the map's languages.</summary>
    internal static Typesetter TypesetterFor(Network network, IReadOnlyList<string> fonts, MapStyle style) =>
        new([.. fonts, .. style.Theme.Fonts], new RegionalForms(network, style.Language, style.SecondLanguage));

    /// <summary>Writes the map to a file, whole or not at all, making its folder if need be.</summary>
    /// <param name="path">Ends in .svg, .png, .pdf, .html or .geojson, which picks the format.</param>
    /// <param name="options">The size of a PNG, the paper of a PDF, and the like.</param>
    /// <exception cref="InputException">The file cannot be written, or an option cannot be used.</exception>
    public void Save(string path, ExportOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        var format = MapFormats.Of(path) ?? throw MapFormats.Unknown(path);
        using var files = new OutputFiles([]);
        files.Write(path, stream => Write(stream, format, options));
        files.Commit();
    }

    /// <summary>Writes the map to a stream, and leaves the stream open.</summary>
    /// <param name="stream">Where to write.</param>
    /// <param name="format">What to write.</param>
    /// <param name="options">The size of a PNG, the paper of a PDF, and the like.</param>
    /// <exception cref="InputException">An option cannot be used.</exception>
    public void Write(Stream stream, MapFormat format, ExportOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        options?.Check();
        Action write = format switch
        {
            MapFormat.Svg => () => SvgWriter.Write(NamedScene(), typesetter, stream, options),
            MapFormat.Png => () => PngWriter.Write(Scene, typesetter, stream, options),
            MapFormat.Pdf => () => PdfWriter.Write(Scene, typesetter, stream, options),
            MapFormat.Html => () => HtmlWriter.Write(ForViewer(), typesetter, stream),
            MapFormat.GeoJson => () => LineGraphWriter.Write(Georeferenced(), stream),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
        write();
    }

    /// <summary>The same network and style as it lies on the ground.</summary>
    internal MetroMap Geographic()
    {
        var unheard = new RunLog();
        var layout = LayoutEngine.Lay(Source, new LayoutOptions { Kind = LayoutKind.Geographic }, unheard);
        return new MetroMap(Source, LineOrder.Solve(layout), style, typesetter, unheard, landscape: Landscape?.Unrouted());
    }

    /// <summary>The page, the earlier map, the hints, the measured names and the water, as the layout takes them.</summary>
    private static Constraints Constrain(
        Network network, MapOptions options, Typesetter typesetter, Landscape? landscape, RunLog runLog)
    {
        var renaming = new Renaming(options.Style.LineNames, options.Style.StationNames);
        var hints = HintResolver.Resolve(network, options.Layout, renaming, runLog);
        var constraints = NameMeasurer.Measure(
            Constraints.Of(options.Layout) with { Hints = hints }, network, options.Style, typesetter);
        return landscape?.AddTo(constraints) ?? constraints;
    }

    /// <summary>
    /// Orders the lines and places the names. Where names fare badly, the layout's runner-up may make the better map.
    /// </summary>
    private static (Schematic, Composition) OrderAndCompose(
        Schematic layout, MapOptions options, Typesetter typesetter, RunLog runLog)
    {
        var best = Compose(layout);
        if (layout.RunnerUp is var (other, margin) && best.Scene.NameLoss > margin)
        {
            var second = Compose(other);
            best = second.Scene.NameLoss + margin < best.Scene.NameLoss ? second : best;
        }

        runLog.Absorb(best.Log);
        return (best.Ordered, best.Scene);

        (Schematic Ordered, Composition Scene, RunLog Log) Compose(Schematic candidate)
        {
            var (ordered, log) = (LineOrder.Solve(candidate with { RunnerUp = null }), new RunLog());
            var earlier = PictureRecord.Read(options.Layout.Like?.Record, ordered, options.Style.Theme);
            return (ordered, SceneComposer.Compose(ordered, options.Style, typesetter, log, earlier), log);
        }
    }

    /// <summary>The scene, with the names that a drawing program shows for its lines and stations.</summary>
    private Scene NamedScene() => Scene with
    {
        LineNames = Source.Lines.Where(line => line.Label.Length > 0).ToDictionary(line => line.Id, line => line.Label),
        StationNames = ViewerStation.AllOf(Schematic.Network, Scene).Where(station => station.Names.Count > 0)
            .ToDictionary(station => station.Id, station => station.Names[0]),
    };

    private ViewerContent ForViewer() => new(
        Scene,
        Layout == LayoutKind.Geographic ? null : Geographic().Scene,
        DrawnLines,
        ViewerStation.AllOf(Schematic.Network, Scene));
}
