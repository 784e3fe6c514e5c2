using System.Collections.Concurrent;
using System.Collections.Immutable;
using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Layout;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Strips.Fitting;
using Metro.Maps.Strips.Shape;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps.Strips;

/// <summary>Draws the strips of one network in one style, and keeps what they share. Safe to share between threads.</summary>
/// <remarks>
/// Afterwards a strip has its line's stations and hops and no others, on octilinear track, with every name, badge and time clear
/// of the track and of each other. Its scene is the sheet at its true size.
/// </remarks>
internal sealed class StripDrawer
{
    /// <summary>A line's pitch in ems: bolder than on a network's map, since it is alone and is seen from further off.</summary>
    private const double Pitch = 0.68;

    /// <summary>
    /// The corners of a line with a loop are this many times as wide as the theme's, so that it reads as a ring.
    /// </summary>
    private const double LoopRoundness = 1.7;

    /// <summary>The sheet where none is named, in millimetres: its length, and its height for one row and for more.</summary>
    private const double UsualLength = 1200, OneRowHeight = 200, SeveralRowsHeight = 300;

    private readonly Network network;
    private readonly MapStyle style;
    private readonly LineStyles lineStyles;
    private readonly StripTexts texts;
    private readonly StripPanels panels;
    private readonly ConcurrentDictionary<(HopGraph, bool IsUpright, bool IsReversed), List<Rows>> shapes = [];
    private readonly ConcurrentDictionary<(HopGraph, bool IsUpright), StopText?[]> stopTexts = [];

    /// <param name="network">All that runs, for the lines to change to.</param>
    /// <param name="style">The look and wording.</param>
    /// <param name="typesetter">Measures text.</param>
    /// <param name="family">For a variant, the network whose lines' colours and order all variants keep.</param>
    public StripDrawer(Network network, MapStyle style, Typesetter typesetter, Network? family = null)
    {
        this.network = network;

        // What tells lines apart on a network's map would only weaken a line that is alone.
        var theme = style.Theme with { Modes = ImmutableDictionary<string, ModeStyle>.Empty };
        this.style = style with { Theme = theme, Highlight = [], MergeColours = false, IsSpider = false };
        var known = family is null ? null : PlanOf(default, new LineStyles(family, this.style, null, new RunLog()));
        lineStyles = new LineStyles(network, this.style, known, new RunLog());
        texts = new StripTexts(network, this.style, lineStyles, typesetter);
        panels = new StripPanels(network, this.style, lineStyles, texts, typesetter);
    }

    /// <summary>Warns of each part of the style that applies to nothing.</summary>
    public void CheckStyle(RunLog runLog) => texts.Map.CheckStyle(runLog);

    /// <summary>The whole way from a line to its strip.</summary>
    /// <param name="view">The line, and from where it is seen.</param>
    /// <param name="options">Only its paper and its proportions matter.</param>
    /// <param name="runLog">Takes the names' size.</param>
    public (Schematic Schematic, Composition Picture) Draw(StripView view, LayoutOptions options, RunLog runLog)
    {
        var graph = view.Graph;
        var journey = view.Journey;
        var paper = PaperFor(graph, options);
        var choices = RowsFor(view, isUpright: paper.Height > paper.Width);
        var branching = choices[0].Branching;
        var heading = texts.Heading(view, branching);
        var sheet = panels.SheetFor(paper, graph, heading);
        var pen = PenFor(branching);
        var said = TextsFor(view, branching, sheet.IsUpright);
        var hasArrows = graph.Links.Any(link => link.Travel != Travel.Both);
        var setups = choices.ConvertAll(rows => new Setup(rows, said, pen, sheet.IsUpright, hasArrows));
        var layout = StripFitter.Fit(setups, sheet.Room.Max - sheet.Room.Min, sheet.LargestNames);
        var tracks = new StripTracks(graph, layout);
        var schematic = new Schematic(tracks.Schematic(network.Credit), LayoutKind.Strip);

        var page = new Box((sheet.Page.Min - sheet.Room.Centre) / layout.Em, (sheet.Page.Max - sheet.Room.Centre) / layout.Em);
        var canvas = new Canvas(page, layout.Em * Scene.PixelsPerMillimetre);
        var whole = new LineGeometry(tracks.Painted(), pen, style.Theme.Dots);
        var ahead = journey is { Legs.Count: > 0 } ? new LineGeometry(tracks.Painted(journey), pen, style.Theme.Dots) : null;
        var layers = new StripPainter(canvas, layout, style.Theme, lineStyles, texts.Map.Signs, journey).Paint(whole, ahead)
            .Concat(sheet.Paint(new Canvas(sheet.Page, Scene.PixelsPerMillimetre)))
            .Where(layer => layer.Marks.Count > 0 || layer.Id == Layer.StationLabels);
        var size = sheet.Page.Max * Scene.PixelsPerMillimetre;
        var title = $"{texts.BadgeOf(graph.Line.Id).Line.Label} {NameWrapper.Unbroken(heading)}".Trim();
        var scene = new Scene(size.X, size.Y, style.Theme.Background, title, [.. layers])
        {
            Courses = new DrawnCourses(schematic.Network, whole, lineStyles, canvas, network),
            Paper = paper,
            Bleed = style.Poster.Bleed,
        };
        var plan = PlanOf(page, lineStyles);
        LabelReport.TellSize(1, page, paper, runLog);
        return (schematic, new Composition(scene, plan));
    }

    /// <summary>A strip hands nothing down but its lines' colours.</summary>
    private static PicturePlan PlanOf(Box page, LineStyles lineStyles) => new(NameSize: 1, Pitch, page, Margin: 0)
    {
        Lines = lineStyles.Known,
        Positions = ImmutableDictionary<string, LabelPosition>.Empty,
        AskedSides = ImmutableDictionary<string, LabelSide>.Empty,
        NameRooms = ImmutableDictionary<string, Box>.Empty,
        Panels = ImmutableDictionary<string, PanelPlace>.Empty,
    };

    /// <summary>A named sheet lies on its side. Proportions alone give a sheet of the usual length.</summary>
    private Paper PaperFor(HopGraph graph, LayoutOptions options) => (options.Sheet, options.AspectRatio) switch
    {
        ({ MayTurn: true } sheet, _) => new Paper(sheet.Height, sheet.Width, MayTurn: false),
        ({ } sheet, _) => sheet,
        (_, { } ratio) => new Paper(UsualLength * Math.Min(1, ratio), UsualLength / Math.Max(1, ratio), MayTurn: false),
        _ when RowsFor(graph, isUpright: false, isReversed: false)[0].Count == 1 =>
            new Paper(UsualLength, OneRowHeight, MayTurn: false),
        _ => new Paper(UsualLength, SeveralRowsHeight, MayTurn: false),
    };

    private StrokeMetrics PenFor(Branching branching)
    {
        var width = style.Theme.LineWidth * Pitch;
        var hasLoop = branching.Branches.Any(branch => branch.IsLoop);
        return new StrokeMetrics(Pitch, width, style.Theme.CornerRadius * width * (hasLoop ? LoopRoundness : 1));
    }

    /// <summary>The line's shape, the way round that has its trains run to the right or downwards.</summary>
    private List<Rows> RowsFor(StripView view, bool isUpright)
    {
        var rows = RowsFor(view.Graph, isUpright, isReversed: false)[0];
        double Column(int stop) => rows.Columns[rows.Branching.SlotOf(stop).Index];
        var from = view.At is { } at ? Column(at) : rows.Columns.Max() / 2;
        var isReversed = view.Towards is { } towards
            ? Column(towards) < from
            : view.Graph.Links.All(link => !link.MayLeave(Column(link.From) < Column(link.To) ? link.From : link.To));
        return RowsFor(view.Graph, isUpright, isReversed);
    }

    private List<Rows> RowsFor(HopGraph graph, bool isUpright, bool isReversed) =>
        shapes.GetOrAdd((graph, isUpright, isReversed), _ => Rows.Choices(graph, new Branching(graph, isReversed), !isUpright));

    private StopText?[] TextsFor(StripView view, Branching branching, bool isUpright)
    {
        var usual = stopTexts.GetOrAdd((view.Graph, isUpright), _ => texts.Of(view.Graph, isUpright));
        return [.. branching.Slots.Select(slot => slot.IsStation ? TextAt(slot.Stop) : null)];

        StopText TextAt(int index)
        {
            var stop = view.Graph.Stops[index];
            var isCall = stop is { IsSuspended: false, Station.State: ServiceState.Open };
            var text = usual[index]!;
            return index == view.At ? texts.AsHere(text, stop.Station!)
                : isCall && view.Journey?.TimeTo(index) is { } time ? text with { Minutes = texts.Minutes(time) }
                : text;
        }
    }
}
