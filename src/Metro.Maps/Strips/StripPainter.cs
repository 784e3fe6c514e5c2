using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Strips.Fitting;
using Metro.Maps.Strips.Shape;
using Metro.Maps.Themes;

namespace Metro.Maps.Strips;

/// <summary>Hands a strip's tracks, symbols and labels to the painters of any map, and fades what is not ahead.</summary>
/// <param name="canvas">Takes ems to the page.</param>
/// <param name="layout">The places of all.</param>
/// <param name="theme">The look.</param>
/// <param name="lineStyles">The lines' paints.</param>
/// <param name="signs">Paints the signs of facilities.</param>
/// <param name="journey">What is ahead, if the strip is for one direction.</param>
internal sealed class StripPainter(
    Canvas canvas, StripLayout layout, Theme theme, LineStyles lineStyles, StationSigns signs, Journey? journey)
{
    /// <summary>How far what is not ahead goes towards the background: track and badges, and names, which stay legible.</summary>
    private const double TrackFading = 0.74, NameFading = 0.55;

    private const double PlateCorner = 0.3;

    /// <summary>The weight of the walker's limbs and the radius of his head, in a badge's ems.</summary>
    private const double Limb = 0.13, Head = 0.11;

    private static readonly Vec HeadCentre = new(0.08, 0.47);

    /// <summary>The walker's back and front leg, his other leg, and his arms.</summary>
    private static readonly Vec[][] Limbs =
    [
        [new(0.03, 0.24), new(-0.04, -0.08), new(0.15, -0.27), new(0.2, -0.53)],
        [new(-0.04, -0.08), new(-0.12, -0.32), new(-0.27, -0.53)],
        [new(-0.27, -0.02), new(-0.2, 0.17), new(0.03, 0.25), new(0.14, 0.07), new(0.31, 0.01)],
    ];

    private StrokeMetrics Pen => layout.Setup.Pen;

    /// <param name="whole">The geometry of all the track, whose nodes start with the slots.</param>
    /// <param name="ahead">That of the journey's, if it has any.</param>
    public List<Layer> Paint(LineGeometry whole, LineGeometry? ahead)
    {
        var lines = new LinePainter(canvas, Pen, theme, lineStyles);
        var symbols = new StationPainter(canvas, Pen, theme, lineStyles);
        var stops = whole.Symbols.Select(StopAt).ToList();
        var track = lines.Paint(whole).Select(mark => journey is null ? mark : Faded(mark, TrackFading));
        return
        [
            new(Layer.Lines, [.. track, .. ahead is null ? [] : lines.Paint(ahead)]),
            LayerOf(Layer.Stations, TrackFading, stop => symbols.Paint(stop.Symbol, stop.Label.Towards)),
            LayerOf(Layer.Here, 0, Here),
            LayerOf(Layer.StationLabels, NameFading, Name),
            LayerOf(Layer.Icons, 0, stop => signs.Paint(canvas, stop.Symbol.Station, stop.NamePlace, 1, stop.IsFaded)),
            LayerOf("minutes", 0, Minutes),
            LayerOf("walks", NameFading, stop => ChipsOf(stop).Where(chip => chip.Chip.Badge is null).SelectMany(Walker)),
            LayerOf(Layer.Badges, TrackFading, stop => ChipsOf(stop).SelectMany(Badges)),
        ];

        Layer LayerOf(string id, double fading, Func<DrawnStop, IEnumerable<Mark>> paint) => new(
            id,
            [.. stops.SelectMany(paint, (stop, mark) =>
                (stop.IsFaded ? Faded(mark, fading) : mark) with { StationId = stop.Symbol.Station.Id })]);
    }

    private static IEnumerable<(Chip Chip, Vec Centre)> ChipsOf(DrawnStop stop) => stop.Label.Chips.Arrange(stop.Label.ChipAlign)
        .Select(chip => (chip.Chip, stop.At + stop.Label.ChipBox.Centre + chip.Centre));

    /// <summary>The other lines are not drawn, so a station where one can change gets its ring here.</summary>
    private DrawnStop StopAt(StationSymbol symbol)
    {
        var slot = layout.Setup.Rows.Branching.Slots[symbol.Node];
        var at = layout.Points[slot.Index];
        var text = layout.Setup.Texts[slot.Index]!;
        if (text.Changes.Count > 0 && symbol is StopSymbol { Mark: not StopMark.Cross })
        {
            var ring = new OrientedBox(at, new Vec(1, 0), default);
            symbol = new InterchangeSymbol(symbol.Station, symbol.Node, [ring], []) { Lines = symbol.Lines };
        }

        return new DrawnStop(symbol, at, text, layout.Labels[slot.Index]!, IsFaded: journey?.Reaches(slot.Stop) == false);
    }

    private IEnumerable<Mark> Name(DrawnStop stop)
    {
        var marks = new LabelPainter(canvas, 1, theme, lineStyles).Name(stop.Symbol, stop.Text.Name, stop.NamePlace);
        return stop.Text.Here is null ? marks : marks.Select(mark => Recoloured(mark, _ => theme.Background));
    }

    private IEnumerable<Mark> Here(DrawnStop stop)
    {
        if (stop.Text.Here is not { } words)
        {
            return [];
        }

        var painter = new HerePainter(canvas, Pen, theme);
        return
        [
            .. painter.Eye(stop.At),
            painter.Plate(stop.Label.Plate.Moved(stop.At), PlateCorner),
            Words(words, stop.Label.HereBox(words).Moved(stop.At), theme.Background),
        ];
    }

    private IEnumerable<Mark> Minutes(DrawnStop stop) =>
        stop.Label.Minutes is { } box ? [Words(stop.Text.Minutes!, box.Moved(stop.At), theme.MutedText)] : [];

    private TextMark Words(SmallText words, OrientedBox box, Colour colour) =>
        canvas.Caption(words.Text, box.Centre, TextAnchor.Middle, SmallText.Scale, colour) with
        {
            Degrees = -45 * Math.Sign(box.Axis.Y),
        };

    /// <summary>Lines whose badges are alike have them in one place.</summary>
    private IEnumerable<Mark> Badges((Chip Chip, Vec Centre) placed) => placed.Chip.Badge is { } badge
        ? placed.Chip.Twins.Append(badge.Line).SelectMany(line =>
            new LabelPainter(canvas, placed.Chip.Scale, theme, lineStyles).Plate(badge with { Line = line }, placed.Centre))
        : [];

    private IEnumerable<Mark> Walker((Chip Chip, Vec Centre) placed)
    {
        var size = placed.Chip.Scale;
        var limbs = Limbs.SelectMany(limb => canvas.Polyline(limb.Select(point => placed.Centre + (point * size))));
        yield return new PathMark([.. limbs], null, canvas.Pen(theme.Text, Limb * size, round: true));
        yield return new PathMark(canvas.Circle(placed.Centre + (HeadCentre * size), Head * size), theme.Text, null);
    }

    private Mark Faded(Mark mark, double share) => Recoloured(mark, colour => colour.Towards(theme.Background, share));

    private static Mark Recoloured(Mark mark, Func<Colour, Colour> change) => mark switch
    {
        TextMark text => text with { Rows = [.. text.Rows.Select(row => row with { Colour = change(row.Colour) })] },
        PathMark path => path with
        {
            Fill = path.Fill is { } fill ? change(fill) : null,
            Stroke = path.Stroke is { } stroke ? stroke with { Colour = change(stroke.Colour) } : null,
        },
        _ => mark,
    };

    private sealed record DrawnStop(StationSymbol Symbol, Vec At, StopText Text, StopLabel Label, bool IsFaded)
    {
        public LabelCandidate NamePlace =>
            new(Point: 0, Wrapping: 0, Label.Block, Label.NameBox(Text.Here).Moved(At), Label.Towards, Label.Align, Cost: 0);
    }
}
