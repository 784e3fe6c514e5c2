using Metro.Maps.Diagnostics;
using Metro.Maps.Labels;
using Metro.Maps.Layout;
using Metro.Maps.Lines;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>Makes the picture of a schematic: lines, stations, names, badges, title, legend and credit.</summary>
/// <remarks>
/// Needs each edge's lines in their final order. Afterwards each named station has one text mark, all of one size, inside
/// the page and clear of every line, symbol and other name.
/// </remarks>
internal static class SceneComposer
{
    /// <summary>The size of names on the page, in pixels.</summary>
    private const double NamePixels = 14;

    /// <param name="schematic">The layout to draw.</param>
    /// <param name="style">Its look and wording.</param>
    /// <param name="typesetter">Measures text.</param>
    /// <param name="runLog">Takes warnings and counts.</param>
    /// <param name="frame">For a variant, the frame of the map of which it is a part.</param>
    public static Composition Compose(
        Schematic schematic, MapStyle style, Typesetter typesetter, RunLog runLog, SharedSceneLayout? frame = null)
    {
        var theme = style.Theme;
        var lineStyles = new LineStyles(schematic.Network, style, frame, runLog);
        var wording = new MapTexts(schematic.Network, style, lineStyles, typesetter, frame);
        wording.CheckStyle(frame is null ? runLog : new RunLog());
        var placer = new LabelPlacer(lineStyles.StrokesOf(schematic), theme, wording.LabelOf, frame?.Scale);
        var sheet = Arrange(placer.Place());

        // Where the panels lengthen the page, names that were just legible no longer are.
        if (frame is null && sheet.Placement.Size is var first && first >= 0.99 * placer.LegibleOn(sheet.Placement)
            && first < 0.99 * placer.LegibleOn(sheet.Longer))
        {
            sheet = Arrange(placer.Place(1.01 * sheet.Longer));
        }

        var (placement, measures, panels, berths) = sheet;
        var (artwork, scale) = (placement.Ground.Artwork, NamePixels / measures.NameSize);
        var stations = artwork.Symbols.Select((symbol, i) => new Stand(symbol, placement.Labels[i], placement.Spots[i]!))
            .ToList();
        Report(stations, runLog);

        var canvas = new Canvas(measures.Page, scale);
        var symbols = new StationPainter(canvas, artwork.Pen, theme, lineStyles);
        var names = new LabelPainter(canvas, placement.Size, theme, lineStyles);
        Layer[] layers =
        [
            new(Layer.Lines, new LinePainter(canvas, artwork.Pen, theme, lineStyles).Paint(artwork)),
            new("leaders", [.. stations.SelectMany(station => names.Leader(station.Symbol, station.Spot))]),
            new(Layer.Stations, [.. stations.SelectMany(station => symbols.Paint(station.Symbol, station.Spot))]),
            new(Layer.StationLabels,
                [.. stations.SelectMany(station => names.Name(station.Symbol, station.Label, station.Spot))]),
            new("badges", [.. stations.SelectMany(station => names.Badges(station.Label, station.Spot))]),
            .. panels.Select(paint => paint(canvas)),
        ];
        return new Composition(
            new Scene(measures.Page.Width * scale, measures.Page.Height * scale, theme.Background, style.Title,
                Array.FindAll(layers, layer => layer.Marks.Count > 0 || layer.Id == Layer.StationLabels)),
            new SharedSceneLayout(measures, lineStyles.Known,
                stations.ToDictionary(station => station.Symbol.Station.Id, station => station.Spot.Stance), berths));

        Sheet Arrange(LabelPlacement placed)
        {
            var (size, pitch) = (frame?.Scale.NameSize ?? placed.Size, placed.Ground.Artwork.Pen.Pitch);
            var em = Math.Max(size, placer.Extent / 165);
            var page = new PageLayout(placed.Ink, Math.Max(1.6 * em, placer.Extent / 60), frame);
            var added = PagePanels.Of(schematic.Network, style, lineStyles, wording, typesetter, em)
                .ConvertAll(panel => page.Add(panel.Id, panel.Forms, panel.Dislike));
            return new Sheet(placed, new SceneScale(page.Content, placer.Extent, size, pitch), added, page.Berths);
        }
    }

    private static void Report(List<Stand> stations, RunLog runLog)
    {
        runLog.Count("names_slanted", stations.Count(station => station.Spot.Slant != 0));
        runLog.Count("names_with_leaders", stations.Count(station => station.Spot.HasLeader));
        foreach (var (symbol, label, spot) in stations.Where(
            station => station.Label.Side is { } side && side != station.Spot.Side))
        {
            var name = symbol.Station.Name ?? symbol.Station.Id;
            runLog.Warn($"The name of '{name}' cannot stand on the side {label.Side}; it stands on the side {spot.Side}.");
        }
    }

    /// <summary>A page with everything placed and nothing painted.</summary>
    private sealed record Sheet(
        LabelPlacement Placement, SceneScale Scale, List<Func<Canvas, Layer>> Panels,
        IReadOnlyDictionary<string, PanelAnchor> Berths)
    {
        public double Longer => Math.Max(Scale.Page.Width, Scale.Page.Height);
    }

    private sealed record Stand(StationSymbol Symbol, Label Label, LabelCandidate Spot);
}
