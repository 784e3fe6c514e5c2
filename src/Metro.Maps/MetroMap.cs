using System.Diagnostics.CodeAnalysis;
using Metro.Maps.Diagnostics;
using Metro.Maps.Files;
using Metro.Maps.Import;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Labels;
using Metro.Maps.Landscapes;
using Metro.Maps.Layout;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Rendering;
using Metro.Maps.Rendering.Drawn;
using Metro.Maps.Rendering.Viewer;
using Metro.Maps.Scenes;
using Metro.Maps.Scenes.Stops;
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

    private MetroMap(
        Network source, Schematic schematic, Composition picture, MapStyle style, Typesetter typesetter,
        IReadOnlyList<string> warnings)
    {
        Source = source;
        Schematic = schematic;
        Scene = picture.Scene;
        Plan = picture.Plan;
        this.style = style;
        this.typesetter = typesetter;
        Warnings = warnings;
    }

    /// <summary>The layout that the map shows.</summary>
    public LayoutKind Layout => Schematic.Kind;

    /// <summary>What its maker should know, one sentence each.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Its stations and hops as they are drawn, in the coordinates of its SVG, with their ids in the input.</summary>
    public MapGeometry Geometry => field ??= new MapGeometry(NamedScene(), DrawnLines, typesetter);

    internal Network Source { get; }

    internal Schematic Schematic { get; }

    internal Scene Scene { get; }

    /// <summary>The one that measured its text.</summary>
    internal Typesetter Typesetter => typesetter;

    /// <summary>The page, the sizes and the places of names and panels, which its variants and its next edition keep.</summary>
    internal PicturePlan Plan { get; }

    /// <summary>The lines with the names and colours that the picture gives them, in the order of its legend.</summary>
    internal IReadOnlyList<Line> DrawnLines =>
        field ??= AsInTheLegend(new LineStyles(Schematic.Network, style, Plan, new RunLog()));

    internal Landscape? Landscape { get; private init; }

    /// <summary>For a variant, the map of which it is a part.</summary>
    private MetroMap? Whole { get; init; }

    /// <summary>Lays a network out, orders its lines, and places its names.</summary>
    /// <param name="network">The network to draw.</param>
    /// <param name="options">The layout, style and fonts; by default a refined layout in the Beck theme.</param>
    /// <returns>The map. The same network, options and fonts give the same map.</returns>
    /// <exception cref="InputException">An option cannot be used.</exception>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The overload requires its third argument, so no call is ambiguous.")]
    public static MetroMap Schematize(Network network, MapOptions? options = null) =>
        Schematize(network, options, CancellationToken.None);

    /// <inheritdoc cref="Schematize(Network, MapOptions?)"/>
    /// <param name="network">The network to draw.</param>
    /// <param name="options">The layout, style and fonts; by default a refined layout in the Beck theme.</param>
    /// <param name="cancellation">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    public static MetroMap Schematize(Network network, MapOptions? options, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(network);
        options ??= new MapOptions();
        if (options
            is not { Layout: not null, Style.Theme: not null, Fonts: not null, Landscape: { Water: not null, Land: not null } })
        {
            throw new ArgumentException("The layout, style, theme, fonts and landscape cannot be null.", nameof(options));
        }

        return Schematize(network, options with { Style = options.Style.Copy() }, new RunLog(), [], cancellation);
    }

    /// <summary>The whole way from a network to its map.</summary>
    /// <param name="network">The network to draw.</param>
    /// <param name="options">The layout, style and fonts.</param>
    /// <param name="runLog">Takes warnings, counts and timings.</param>
    /// <param name="variants">The names as each of the map's variants sets them. The layout keeps room for those too.</param>
    /// <param name="cancellation">Stops the work.</param>
    internal static MetroMap Schematize(
        Network network, MapOptions options, RunLog runLog, IEnumerable<Constraints> variants, CancellationToken cancellation)
    {
        options = UsualColours.Adopt(network, options);
        (network, options) = SpiderMap.Derive(network, options);
        (network, options) = NewEdition.Adopt(network, options);
        var style = options.Style;
        MapLimits.Check(network, style);
        var typesetter = TypesetterFor(network, options.Fonts, style);
        options.Layout.Check();
        options = options with { Layout = options.Layout.Followable(runLog) };
        var turn = GroundTurn.For(network, options.Layout);
        var landscape = Landscape.Read(network, options.Landscape, turn, runLog);
        var renaming = new Renaming(style.LineNames, style.StationNames);
        var earlier = PictureRecord.Read(options.Layout.Like, style.Theme);
        var constraints = NameMeasurer.Measure(Constraints.Of(options.Layout), network, style, typesetter, earlier) with
        {
            Hints = HintResolver.Resolve(network, options.Layout, renaming, runLog),
            Water = landscape?.Courses ?? [],
            Cancellation = cancellation,
        };
        constraints = variants.Aggregate(constraints, NameMeasurer.WithRoomFor);
        var foreseen = options.Layout.Kind == LayoutKind.Refined ? LineOrder.Foresee(network) : network;
        var lineStyles = new LineStyles(network, style, null, new RunLog());
        return new NameFit(network, options.Layout, style, earlier).Best(MapWith, map => map.Plan, runLog);

        MetroMap MapWith(Signage signage, RunLog log)
        {
            var stops = new StopLabels(network, signage, style, lineStyles, typesetter);
            var layout = LayoutEngine.Lay(turn.Apply(stops.Marked(foreseen)), options.Layout, stops.Applied(constraints), log);
            cancellation.ThrowIfCancellationRequested();
            var ordered = log.Time("order", () => LineOrder.Solve(layout with { Rotation = turn.Degrees, Signage = signage }));
            cancellation.ThrowIfCancellationRequested();
            var isOnSamePage = layout.Page == options.Layout.Like?.Record?.Page;

            // The words that most names share are those of the whole network, however few of its stations are drawn.
            var named = ordered with { Network = ordered.Network.WithNames(network.Names) };
            return Draw(network, named, style, typesetter, log, isOnSamePage ? earlier : null, landscape);
        }
    }

    /// <summary>Paints a layout whose lines are in order.</summary>
    /// <param name="source">The network on the ground.</param>
    /// <param name="schematic">Its layout.</param>
    /// <param name="style">The map's look and wording.</param>
    /// <param name="typesetter">From <see cref="TypesetterFor"/>.</param>
    /// <param name="runLog">Takes warnings, counts and timings.</param>
    /// <param name="earlier">The plan of the map that this one is a variant or a new edition of.</param>
    /// <param name="landscape">The water and fare zones to draw behind it, if any.</param>
    /// <param name="whole">For a variant, the map of which it is a part.</param>
    internal static MetroMap Draw(
        Network source, Schematic schematic, MapStyle style, Typesetter typesetter, RunLog runLog,
        PicturePlan? earlier = null, Landscape? landscape = null, MetroMap? whole = null)
    {
        schematic = schematic with { Network = schematic.Network.WithPlacesOf(source) };
        var (scene, plan) =
            runLog.Time("scene", () => SceneComposer.Compose(schematic, style, typesetter, runLog, earlier, source));
        if (landscape is not null)
        {
            (scene, landscape) =
                runLog.Time("backdrop", () => landscape.Paint(scene, plan, schematic, style, typesetter, runLog));
        }

        new ShapedText(typesetter, scene).WarnOfMissingGlyphs(runLog);
        return new MetroMap(source, schematic, new Composition(scene, plan), style, typesetter, runLog.Warnings)
        {
            Landscape = landscape,
            Whole = whole,
        };
    }

    /// <summary>The map of a layout that has made its own picture, as a strip does.</summary>
    internal static MetroMap Of(
        Network source, Schematic schematic, Composition picture, MapStyle style, Typesetter typesetter, RunLog runLog)
    {
        new ShapedText(typesetter, picture.Scene).WarnOfMissingGlyphs(runLog);
        schematic = schematic with { Network = schematic.Network.WithPlacesOf(source) };
        return new MetroMap(source, schematic, picture, style, typesetter, runLog.Warnings);
    }

    /// <summary>The same layout on a page that has a place for a title.</summary>
    internal MetroMap WithTitle(string title) => Draw(
        Source, Schematic, style with { Title = title }, typesetter, new RunLog(), Plan, Landscape?.Undrawn());

    /// <summary>The layout laid over its city, with all that a later edition needs to look the same.</summary>
    internal Network Georeferenced()
    {
        var whole = Whole ?? this;
        var picture = PictureRecord.Write(Plan, Schematic.Network, style.Theme);
        return Georeference.Place(whole.Schematic, whole.Source, picture, Schematic);
    }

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
        var files = new OutputFiles(new ProtectedInputs([]));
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

    /// <summary>The same network and style as it lies on the ground, turned as this map is.</summary>
    internal MetroMap Geographic()
    {
        var unheard = new RunLog();
        var turned = GroundTurn.Of(Source, Schematic.Rotation).Apply(Source);
        var layout = LayoutEngine.Lay(turned, new LayoutOptions { Kind = LayoutKind.Geographic }, unheard);
        layout = layout with { Rotation = Schematic.Rotation, Signage = Schematic.Signage };
        return Draw(Source, LineOrder.Solve(layout), style, typesetter, unheard, landscape: Landscape?.Undrawn());
    }

    private Line[] AsInTheLegend(LineStyles styles) =>
    [
        .. styles.Lines.Select(line => line with
        {
            Label = styles.NameOf(line),
            Colour = style.Theme.Patterned ? style.Theme.Text : line.Colour,
        }),
    ];

    /// <summary>The scene, with what a drawing program or an app knows its lines and stations by.</summary>
    private Scene NamedScene() => Scene with
    {
        Sources = Schematic.Network,
        LineNames = Source.Lines.Where(line => line.Label.Length > 0).ToDictionary(line => line.Id, line => line.Label),
        StationNames = ViewerStation.AllOf(Schematic.Network, Scene).Where(station => station.Names.Count > 0)
            .ToDictionary(station => station.Id, station => station.Names[0]),
    };

    private ViewerContent ForViewer() => ViewerContent.Of(
        NamedScene(),
        Layout is LayoutKind.Geographic or LayoutKind.Strip ? null : Geographic().Scene,
        DrawnLines,
        style.Theme);
}
