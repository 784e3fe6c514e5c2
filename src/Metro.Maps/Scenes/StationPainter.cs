using Metro.Maps.Geometry;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>Paints ticks, terminus bars, dots, interchanges and the crosses of closed stations.</summary>
internal sealed class StationPainter(Canvas canvas, StrokeMetrics pen, Theme theme, LineStyles lineStyles)
{
    /// <summary>The weight of a cross's arms, in pitches. Their casing is twice that.</summary>
    private const double CrossWeight = 0.3;

    /// <summary>
    /// How far from its line's middle a tick starts where it must leave a pattern or rim whole, in line widths.
    /// </summary>
    private const double TickRoot = 0.34;

    /// <summary>How far an inner line's tick reaches, in pitches: into the next line, so that it shows there.</summary>
    private const double InnerTickReach = 0.9;

    /// <summary>The weight of a pale tick's rim in line widths, and of a dot's outline as a share of its radius.</summary>
    private const double TickRim = 0.15, DotRim = 0.36;

    /// <summary>A dot's outline with less contrast than this to its fill is darkened by the share after it.</summary>
    private const double FaintContrast = 2, Darkening = 0.6;

    /// <param name="symbol">The station's symbol.</param>
    /// <param name="towards">The direction in which its name stands.</param>
    public IEnumerable<Mark> Paint(StationSymbol symbol, Vec towards)
    {
        var marks = symbol switch
        {
            StopSymbol { Mark: StopMark.Cross } stop => Cross(stop.Centre, lineStyles.IsFaded(symbol)),
            StopSymbol { Mark: StopMark.Dot } stop => Dots(stop),
            StopSymbol stop => Ticks(stop, towards),
            _ => Interchange((InterchangeSymbol)symbol),
        };
        var closed = symbol.ClosedCalls.SelectMany(call =>
            Cross(call.At, lineStyles.PaintOf(call.Line).IsFaded).Select(mark => mark with { LineIds = [call.Line] }));
        return closed.Concat(marks).Select(mark => mark with
        {
            StationId = symbol.Station.Id,
            LineIds = lineStyles.Members(mark.LineIds.Count > 0 ? mark.LineIds : symbol.Lines),
        });
    }

    /// <summary>The sign of a station where trains do not stop.</summary>
    public IEnumerable<PathMark> Cross(Vec at, bool isFaded)
    {
        var weight = CrossWeight * pen.Pitch;
        var arm = new Vec(1, 1).Unit * (pen.CrossRadius - (weight / 2));
        List<PathStep> steps = [.. canvas.Polyline(at - arm, at + arm), .. canvas.Polyline(at - arm.Left, at + arm.Left)];
        var colour = isFaded ? LinePaint.Fade(theme.Text, theme) : theme.Text;
        yield return new PathMark(steps, null, canvas.Pen(theme.Background, 2 * weight, round: true));
        yield return new PathMark(steps, null, canvas.Pen(colour, weight, round: true));
    }

    /// <summary>A tick on each line that stops. At a terminus they make one bar, in which each line has its share.</summary>
    private IEnumerable<PathMark> Ticks(StopSymbol stop, Vec towards)
    {
        var side = stop.Along.Left * (stop.Along.Cross(towards) < 0 ? -1 : 1);
        var calls = stop.Calls.OrderBy(call => call.At.Dot(side)).ToList();
        foreach (var (index, call) in calls.Index().Where(entry => entry.Item.Stops))
        {
            var paint = lineStyles.PaintOf(call.Line);
            var innerReach = stop.HasBar || paint.IsFaded ? pen.Pitch / 2 : InnerTickReach * pen.Pitch;
            var to = index == calls.Count - 1 ? pen.TickReach : innerReach;
            var barStart = index == 0 ? -pen.TickReach : -pen.Pitch / 2;
            var tickStart = theme.Patterned || paint.Rim is not null ? TickRoot * pen.Width : 0;
            var box = OrientedBox.Along(
                call.At + (side * (stop.HasBar ? barStart : tickStart)), call.At + (side * to), pen.TickWidth / 2);
            yield return new PathMark(canvas.Rounded(box, 0), paint.SolidRim ?? paint.Solid, null) { LineIds = [call.Line] };
            if (paint.SolidRim is not null)
            {
                // A tick is open towards its line, and a bar has a rim all round.
                var rim = TickRim * pen.Width;
                var inside = stop.HasBar ? box.Grown(-rim, -rim) : box.Grown(0, -rim).Moved(side * -rim);
                yield return new PathMark(canvas.Rounded(inside, 0), paint.Body, null) { LineIds = [call.Line] };
            }
        }
    }

    private IEnumerable<PathMark> Dots(StopSymbol stop)
    {
        var radius = stop.Reach(pen);
        var rim = DotRim * radius;
        foreach (var call in stop.Calls.Where(call => call.Stops))
        {
            var paint = lineStyles.PaintOf(call.Line);

            // A dot within a pale line would not show without a dark edge.
            var isFaint = stop.Calls.Count > 1 && !paint.IsFaded && paint.Solid.Contrast(theme.InterchangeFill) < FaintContrast;
            var outline = isFaint ? paint.Solid.Towards(theme.InterchangeOutline, Darkening) : paint.Rim ?? paint.Solid;
            var circle = canvas.Circle(call.At, radius - (rim / 2));
            yield return new PathMark(circle, theme.InterchangeFill, canvas.Pen(outline, rim)) { LineIds = [call.Line] };
        }
    }

    private List<PathMark> Interchange(InterchangeSymbol symbol)
    {
        var isFaded = lineStyles.IsFaded(symbol);
        var plain = symbol.Station.State == ServiceState.Open ? theme.InterchangeOutline : theme.MutedText;
        var outline = isFaded ? LinePaint.Fade(theme.InterchangeOutline, theme) : plain;
        var necks = symbol.Necks.Select(neck => canvas.Polyline(neck)).ToList();
        List<PathMark> marks =
        [
            .. necks.Select(neck => new PathMark(neck, null, canvas.Pen(outline, pen.NeckWidth))),
            .. symbol.Rings.Select(ring => Ring(ring, pen.RingWidth / 2, canvas.Pen(outline, pen.RingWidth))),

            // Rings that overlap, and their necks, become one shape with no outline inside it.
            .. symbol.Rings.SkipLast(1).Select(ring => Ring(ring, pen.RingWidth, null)),
            .. necks.Select(neck => new PathMark(neck, null, canvas.Pen(theme.InterchangeFill, pen.RingWidth))),
        ];
        if (symbol.Station.State == ServiceState.Closed)
        {
            marks.AddRange(symbol.Rings.SelectMany(ring => Cross(ring.Centre, isFaded)));
        }

        return marks;

        PathMark Ring(OrientedBox core, double inset, Stroke? stroke) =>
            new(canvas.Rounded(core, pen.RingRadius - inset), theme.InterchangeFill, stroke);
    }
}
