using Metro.Maps.Diagnostics;
using Metro.Maps.Labels;
using Metro.Maps.Layout;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Scenes.Placing;
using Metro.Maps.Scenes.Stops;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>Makes the picture of a schematic: lines, stations, names, signs, badges, panels and index.</summary>
/// <remarks>
/// Needs each edge's lines in their final order. Afterwards each named station has one text mark, all of one size, inside
/// the page and clear of every line, symbol and other name.
/// </remarks>
internal static class SceneComposer
{
    /// <summary>Panels' text is at least this share of the map's longer side, so that it can be read on the whole page.</summary>
    private const double SmallestPanelText = 1 / 165.0;

    /// <summary>But it is at most this many times the size of names, which it would otherwise dwarf.</summary>
    private const double LargestPanelText = 1.4;

    /// <summary>A variant's longer title or legend is set smaller, while it stays easy to read, before its page grows.</summary>
    private static readonly double[] SmallerPanels = [0.9, 0.8, 0.7];

    /// <param name="schematic">The layout to draw.</param>
    /// <param name="style">Its look and wording.</param>
    /// <param name="typesetter">Measures text.</param>
    /// <param name="runLog">Takes warnings and counts.</param>
    /// <param name="earlier">The plan of the map that this one is a variant or a new edition of.</param>
    /// <param name="source">The network on the ground, which tells the ways through forks.</param>
    public static Composition Compose(
        Schematic schematic, MapStyle style, Typesetter typesetter, RunLog runLog, PicturePlan? earlier = null,
        Network? source = null)
    {
        var stretches = new HighlightedStretches(schematic.Network, source, style, runLog);
        var lineStyles = new LineStyles(schematic.Network, stretches.Style, earlier, runLog);
        var texts = new MapTexts(schematic.Network, style, lineStyles, typesetter);
        var isVariant = earlier is { IsForVariant: true };
        if (!isVariant && schematic.Network.Uncut is null)
        {
            texts.CheckStyle(runLog);
        }

        var stops = new StopLabels(schematic.Network, schematic.Signage, style, lineStyles, typesetter);
        stops.Tell(runLog);
        var lettering = new Lettering(schematic, stops.Marked(lineStyles.StrokesOf(schematic)), style.Theme, LabelOf, earlier);
        var labels = lettering.Place();
        var nameSize = isVariant ? earlier!.NameSize : labels.Size;
        var em = PanelTextSize(labels, nameSize);
        var notes = new MapNotes(
            labels, style, stretches.StylesAt(lineStyles), texts, typesetter, isVariant ? earlier!.Content : null);
        notes.Place(schematic.Network, runLog);
        notes.PlaceNumbers(schematic.Signage);
        var named = labels.Map.Lines.Symbols.Where((_, i) => labels.Placed[i].HasName).Select(symbol => symbol.Station);
        var index = StationIndex.Of(schematic.Network, named, style, lineStyles, texts, typesetter);
        var frame = PageFrame.Of(style.Poster, schematic.Paper, index, isVariant ? earlier!.Frame : null);
        var page = PageWithPanels(em);
        if (isVariant && !KeepsPage(page, earlier!))
        {
            page = SmallerPanels.Select(scale => PageWithPanels(scale * em))
                .FirstOrDefault(tighter => KeepsPage(tighter, earlier!)) ?? page;
        }

        var (content, margin) = page.Finish();
        var symbols = labels.Map.Lines.Symbols;
        var ringed = symbols.OfType<InterchangeSymbol>().Select(symbol => symbol.Station.Id).ToHashSet();
        var plan = new PicturePlan(nameSize, labels.Map.Lines.Pen.Pitch, content, margin)
        {
            Frame = frame,
            Lines = lineStyles.Known,
            Signage = schematic.Signage,
            Positions = labels.Positions,
            AskedSides = symbols.Zip(labels.Labels).Where(station => station.Second.Side is not null)
                .ToDictionary(station => station.First.Station.Id, station => station.Second.Side!.Value),
            NameRooms = lettering.NameRooms.Where(room => ringed.Contains(room.Key)).ToDictionary(),
            Panels = page.Panels.ToDictionary(panel => panel.Id, panel => panel.Place),
        };

        LabelReport.TellPlaces(labels, runLog);
        LabelReport.TellScale(labels.Size / lettering.WantedSize, style.Theme, schematic.Paper is not null, runLog);
        if (schematic.Paper is { } paper)
        {
            LabelReport.TellSize(labels.Size, plan.Page, paper, runLog);
        }

        var map = Paint(schematic, source, labels, notes, texts.Signs, plan, stretches, lineStyles);
        var scene = new PosterPainter(plan, page.Panels, em).Paint(map, index, style, schematic.Paper);
        if (!style.Poster.IsForFrame)
        {
            PosterReport.Tell(style.Poster, scene, schematic.Paper, runLog);
        }

        return new Composition(scene, plan);

        PageLayout PageWithPanels(double size)
        {
            var panels = PagePanels.Of(schematic.Network, style, lineStyles, texts, typesetter, size);
            PageLayout Empty() => new(labels.Ink.Concat(notes.Ink), schematic, size, earlier, frame);
            var layout = style.Poster.ShapesPanels ? PanelOrder.Cheapest(panels, Empty) : PanelOrder.InTurn(panels, Empty);
            if (schematic.Rotation != 0)
            {
                layout.Add(PagePanels.North(schematic.Rotation, style, size));
            }

            return layout;
        }

        Label LabelOf(StationSymbol symbol)
        {
            var label = stops.Of(symbol.Station.Id, texts.LabelOf(symbol.Station, symbol is InterchangeSymbol));
            var hasNewRoom = !isVariant && schematic.NameBoxes.GetValueOrDefault(symbol.Station.Id) is { IsKept: false };
            return label with { Earlier = hasNewRoom ? null : earlier?.Positions.GetValueOrDefault(symbol.Station.Id) };
        }
    }

    private static bool KeepsPage(PageLayout variant, PicturePlan family)
    {
        var room = family.Content.Grown(Schematic.NameSize / 100);
        return room.Union(variant.Finish().Content) == room;
    }

    private static double PanelTextSize(LabelPlacement labels, double nameSize)
    {
        var map = labels.Map.Obstacles.Whole;
        return Math.Clamp(SmallestPanelText * Math.Max(map.Width, map.Height), nameSize, LargestPanelText * nameSize);
    }

    private static Scene Paint(
        Schematic schematic, Network? source, LabelPlacement labels, MapNotes notes, StationSigns signs, PicturePlan plan,
        HighlightedStretches stretches, LineStyles lineStyles)
    {
        var style = stretches.Style;
        var geometry = labels.Map.Lines;
        var theme = style.Theme;
        var canvas = plan.Canvas;
        var courses = new DrawnCourses(schematic.Network, geometry, lineStyles, canvas, source);
        var lines = new LinePainter(canvas, geometry.Pen, theme, stretches.StylesAt(lineStyles));
        LineStyles StylesAt(StationSymbol? symbol) => stretches.StylesAt(lineStyles, symbol?.Station.Id);
        IEnumerable<Mark> Symbol(StationSymbol symbol, LabelCandidate place) =>
            new StationPainter(canvas, geometry.Pen, theme, symbol.Station.IsNew ? StylesAt(symbol).Vivid : StylesAt(symbol))
                .Paint(symbol, place.Towards);
        LabelPainter Names(StationSymbol? symbol) => new(canvas, labels.Size, theme, StylesAt(symbol));
        IEnumerable<Mark> Signs(StationSymbol symbol, LabelCandidate place) =>
            signs.Paint(canvas, symbol.Station, place, labels.Size, StylesAt(symbol).IsFaded(symbol));
        var stations = geometry.Symbols.Select((symbol, i) => (Symbol: symbol, Label: labels.Labels[i], Place: labels.Placed[i]))
            .ToList();
        Layer[] layers =
        [
            new("changes", new ChangePainter(canvas, geometry.Pen, theme).Paint(labels)),
            new(Layer.Lines, [.. lines.Paint(geometry), .. stretches.Paint(canvas, geometry, lineStyles, courses)]),
            new("walks", [.. geometry.Walks.Select(lines.Walk)]),
            new("leaders", [.. stations.SelectMany(station => Names(station.Symbol).Leader(station.Symbol, station.Place))]),
            new(Layer.Stations, [.. stations.SelectMany(station => Symbol(station.Symbol, station.Place))]),
            new(Layer.StationLabels,
                [.. stations.SelectMany(station => Names(station.Symbol).Name(station.Symbol, station.Label, station.Place))]),
            new(Layer.Icons, [.. stations.SelectMany(station => Signs(station.Symbol, station.Place))]),
            new(Layer.Badges,
            [
                .. stations.SelectMany(station => Names(station.Symbol).Badges(station.Label, station.Place)),
                .. notes.Numbers(Names(null)),
            ]),
            .. notes.Paint(canvas),
        ];
        var shown = Array.FindAll(layers, layer => layer.Marks.Count > 0 || layer.Id == Layer.StationLabels);
        var size = (plan.Page.Max - plan.Page.Min) * plan.Scale;
        return new Scene(size.X, size.Y, theme.Background, style.Title, shown)
        {
            Courses = courses,
        };
    }
}
