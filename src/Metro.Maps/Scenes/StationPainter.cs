using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>Paints ticks, terminus bars, dots and interchanges.</summary>
internal sealed class StationPainter(Canvas canvas, StrokeMetrics pen, Theme theme, LineStyles lineStyles)
{
    public IEnumerable<Mark> Paint(StationSymbol symbol, LabelCandidate spot)
    {
        var marks = symbol switch
        {
            InterchangeSymbol interchange => Interchange(interchange),
            StopSymbol { Lines.Count: 0 } => [],
            StopSymbol stop when stop.IsDotted || stop.Station.State == ServiceState.Planned => Dots(stop),
            _ => Ticks((StopSymbol)symbol, spot.Towards),
        };
        if (symbol.Station.State == ServiceState.Closed || symbol.Lines.Count == 0)
        {
            marks = symbol is StopSymbol stop ? Cross(stop.Centre, lineStyles.IsFaded(symbol))
                : marks.Concat(((InterchangeSymbol)symbol).Rings.SelectMany(ring => Cross(ring.Centre, lineStyles.IsFaded(symbol))));
        }

        return marks.Select(mark => mark with
        {
            StationId = symbol.Station.Id,
            LineIds = lineStyles.Members(mark.LineIds.Count > 0 ? mark.LineIds : symbol.Lines),
        });
    }

    /// <summary>The sign of a station where no train stops.</summary>
    public IEnumerable<PathMark> Cross(Vec at, bool isFaded)
    {
        var arm = new Vec(1, 1) * (0.5 * pen.Pitch);
        List<PathStep> path = [.. canvas.Polyline(at - arm, at + arm), .. canvas.Polyline(at - arm.Left, at + arm.Left)];
        yield return new PathMark(path, null, canvas.Pen(theme.Background, 0.6 * pen.Pitch, round: true));
        yield return new PathMark(
            path, null, canvas.Pen(isFaded ? LinePaint.Fade(theme.Text, theme) : theme.Text, 0.3 * pen.Pitch, round: true));
    }

    private IEnumerable<PathMark> Ticks(StopSymbol stop, Vec towards)
    {
        var side = stop.Along.Left * (stop.Along.Cross(towards) < 0 ? -1 : 1);
        var calls = stop.Calls.OrderBy(call => call.At.Dot(side)).ToList();
        for (var i = 0; i < calls.Count; i++)
        {
            if (calls[i] is not { Stops: true } call)
            {
                continue;
            }

            // A terminus is one bar, in which each line has its share.
            var ink = lineStyles.InkOf(call.Line);
            var back = !stop.IsTerminus ? (theme.Patterned || ink.Rim is not null ? -0.34 * pen.Width : 0) : i == 0
                ? pen.TickReach
                : pen.Pitch / 2;
            var reach = i == calls.Count - 1 ? pen.TickReach : stop.IsTerminus || ink.IsFaded ? pen.Pitch / 2 : 0.9 * pen.Pitch;
            var box = OrientedBox.Along(call.At - (side * back), call.At + (side * reach), pen.TickWidth / 2);
            var rim = ink.Solid == ink.Body ? ink.Rim : null;
            yield return new PathMark(canvas.Rounded(box, 0), rim ?? ink.Solid, null) { LineIds = [call.Line] };
            if (rim is not null)
            {
                var edge = 0.15 * pen.Width;
                var inside = box.Grown(stop.IsTerminus ? -edge : 0, -edge).Moved(stop.IsTerminus ? default : side * -edge);
                yield return new PathMark(canvas.Rounded(inside, 0), ink.Body, null) { LineIds = [call.Line] };
            }
        }
    }

    private IEnumerable<PathMark> Dots(StopSymbol stop)
    {
        var radius = stop.Calls.Count == 1 ? pen.DotRadius : pen.Pitch / 2;
        var rim = 0.36 * radius;
        foreach (var call in stop.Calls.Where(call => call.Stops))
        {
            var ink = lineStyles.InkOf(call.Line);

            // A dot within a pale line would not show without a dark edge.
            var isFaint = stop.Calls.Count > 1 && !ink.IsFaded && ink.Solid.Contrast(theme.InterchangeFill) < 2;
            var outline = canvas.Pen(isFaint ? ink.Solid.Towards(theme.InterchangeOutline, 0.6) : ink.Rim ?? ink.Solid, rim);
            var circle = canvas.Circle(call.At, radius - (rim / 2));
            yield return new PathMark(circle, theme.InterchangeFill, outline) { LineIds = [call.Line] };
        }
    }

    private IEnumerable<PathMark> Interchange(InterchangeSymbol symbol)
    {
        var outline = lineStyles.IsFaded(symbol) ? LinePaint.Fade(theme.InterchangeOutline, theme)
            : symbol.Station.State == ServiceState.Open ? theme.InterchangeOutline
            : theme.MutedText;
        var links = symbol.Links.SelectMany(link => canvas.Polyline(link)).ToList();
        if (links.Count > 0)
        {
            yield return new PathMark(links, null, canvas.Pen(outline, 3 * pen.RingWidth));
        }

        foreach (var ring in symbol.Rings)
        {
            var path = canvas.Rounded(ring, pen.RingRadius - (pen.RingWidth / 2));
            yield return new PathMark(path, theme.InterchangeFill, canvas.Pen(outline, pen.RingWidth));
        }

        // Rings that overlap become one shape, with no outline inside it.
        foreach (var ring in symbol.Rings.SkipLast(1))
        {
            yield return new PathMark(canvas.Rounded(ring, pen.RingRadius - pen.RingWidth), theme.InterchangeFill, null);
        }

        if (links.Count > 0)
        {
            yield return new PathMark(links, null, canvas.Pen(theme.InterchangeFill, pen.RingWidth));
        }
    }
}
