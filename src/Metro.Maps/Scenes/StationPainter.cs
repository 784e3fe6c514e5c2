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

    /// <summary>The weight of a pale tick's rim in line widths, and of a dot's outline as a share of its radius.</summary>
    private const double TickRim = 0.15, DotRim = 0.36;

    /// <summary>The least contrast between a dot in a lane and its outline, lest it be lost in a pale line.</summary>
    private const double DotContrast = 3.5;

    /// <summary>The sides of a half dot's curve: too many to be seen.</summary>
    private const int HalfDotSteps = 10;

    /// <summary>How far a barb reaches behind the stop and ahead of it, in tick lengths.</summary>
    private const double BarbBehind = 0.3, BarbAhead = 1.1;

    /// <summary>A triangle's tip lies this many times as far out as the edge of a dot, so that it looks as large.</summary>
    private const double TriangleScale = 1.25;

    /// <param name="symbol">The station's symbol.</param>
    /// <param name="towards">The direction in which its name stands.</param>
    public IEnumerable<Mark> Paint(StationSymbol symbol, Vec towards)
    {
        var marks = symbol switch
        {
            StopSymbol { Mark: StopMark.Cross } stop => Cross(stop.Centre, lineStyles.IsFaded(symbol)),
            StopSymbol { IsPassedInTrunk: true, HasBar: false } stop => Skipped(stop, towards),
            StopSymbol { Mark: StopMark.Dot } stop => Dots(stop),
            StopSymbol { HasBar: true } stop => stop.Calls.All(call => call.Stops) ? Bar(stop) : Bar(stop).Concat(Dots(stop)),
            StopSymbol { IsMinor: true, Calls.Count: > 1 } stop when stop.Calls.All(call => call.Stops) => Comb(stop, towards),
            StopSymbol { Calls.Count: > 1 } stop => Tick(stop, towards).Concat(Dots(stop)),
            StopSymbol stop => Tick(stop, towards),
            InterchangeSymbol { IsMinor: true, Lines: [var line], Rings: [{ Half.X: 0 } ring] }
                when !StrokeMerger.IsTrunk(line) =>
                [Dot(ring.Centre, pen.DotRadius, lineStyles.PaintOf(line).Rim ?? lineStyles.PaintOf(line).Solid)],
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

    /// <summary>The sign of a line that stops, where others run beside it.</summary>
    public PathMark DotInLane(Vec at, LinePaint paint) => Dot(
        at, pen.Pitch / 2,
        paint.IsFaded ? paint.Solid : paint.Solid.WithContrast(DotContrast, theme.InterchangeFill, theme.InterchangeOutline));

    /// <summary>The sign of a stop that some of a trunk's routes pass: a dot that is only half filled.</summary>
    public IEnumerable<PathMark> HalfDot(Vec at, Colour colour)
    {
        var radius = pen.DotRadius;
        var lowerHalf = Enumerable.Range(0, HalfDotSteps + 1)
            .Select(step => at - (Vec.FromAngle(Math.PI * step / HalfDotSteps) * radius));
        yield return Dot(at, radius, colour);
        yield return new PathMark([.. canvas.Polyline(lowerHalf), new PathStep(PathVerb.Close)], colour, null);
    }

    /// <summary>The tick of a stop that is served in one direction only: half an arrowhead.</summary>
    /// <param name="at">The middle of the line.</param>
    /// <param name="tip">From there to the tip of a plain tick.</param>
    /// <param name="towards">The direction that is served.</param>
    /// <param name="paint">The line's paint.</param>
    public PathMark Barb(Vec at, Vec tip, Vec towards, LinePaint paint)
    {
        var behind = at - (towards * BarbBehind * tip.Length);
        var ahead = at + (towards * BarbAhead * tip.Length);
        var root = tip.Unit * TickRoot * paint.Weight * pen.Width;
        var outline = canvas.Polyline(behind + root, behind + tip, ahead + root);
        return new PathMark([.. outline, new PathStep(PathVerb.Close)], paint.SolidRim ?? paint.Solid, null);
    }

    /// <summary>The sign of an interchange on one line.</summary>
    public PathMark Ring(Vec at) => new(
        canvas.Circle(at, pen.RingRadius - (pen.RingWidth / 2)), theme.InterchangeFill,
        canvas.Pen(theme.InterchangeOutline, pen.RingWidth));

    /// <summary>The tick of the line that is nearest to the name, if it stops.</summary>
    private IEnumerable<PathMark> Tick(StopSymbol stop, Vec towards)
    {
        var isLeft = stop.Along.Cross(towards) >= 0;
        var side = isLeft ? stop.Along.Left : -stop.Along.Left;
        var call = isLeft ? stop.Calls[^1] : stop.Calls[0];
        var paint = lineStyles.PaintOf(call.Line);
        if (call.Stops && stop.OnlyTowards is { } served)
        {
            return [Barb(call.At, side * stop.Reach(pen), served, paint) with { LineIds = [call.Line] }];
        }

        var root = theme.Patterned || paint.Rim is not null || paint.Core is not null ? TickRoot * paint.Weight * pen.Width : 0;
        var box = OrientedBox.Along(call.At + (side * root), call.At + (side * stop.Reach(pen)), stop.TickWidth(pen) / 2);

        // Its rim is open towards the line.
        var rim = TickRim * pen.Width;
        return call.Stops ? Block(call.Line, box, box.Grown(0, -rim).Moved(side * -rim)) : [];
    }

    /// <summary>A tick that runs across a whole bundle, where all its lines call at a stop without a name.</summary>
    private IEnumerable<PathMark> Comb(StopSymbol stop, Vec towards) => Tick(stop, towards).Concat(
        stop.Calls.Zip(stop.Calls.Skip(1)).SelectMany(pair =>
        {
            var box = OrientedBox.Along(pair.First.At, pair.Second.At, stop.TickWidth(pen) / 2);
            return Block(pair.First.Line, box, box);
        }));

    private IEnumerable<PathMark> Skipped(StopSymbol stop, Vec towards)
    {
        var trunks = stop.Calls.Where(call => StrokeMerger.IsTrunk(call.Line));
        return (stop.HasTicks ? Tick(stop, towards) : []).Concat(stop.Calls.Count > 1 ? Dots(stop) : [])
            .Concat(trunks.SelectMany(trunk => HalfDot(trunk.At, lineStyles.Trunk.Solid)));
    }

    /// <summary>The bar across a terminus, in which each line that stops has its share.</summary>
    private IEnumerable<PathMark> Bar(StopSymbol stop) => stop.Calls.Index().Where(call => call.Item.Stops).SelectMany(call =>
    {
        var right = call.Index == 0 ? pen.TickReach : pen.Pitch / 2;
        var left = call.Index == stop.Calls.Count - 1 ? pen.TickReach : pen.Pitch / 2;
        var at = call.Item.At;
        var box = OrientedBox.Along(at - (stop.Along.Left * right), at + (stop.Along.Left * left), pen.TickWidth / 2);
        return Block(call.Item.Line, box, box.Grown(-TickRim * pen.Width, -TickRim * pen.Width));
    });

    /// <summary>A box in a line's colour. For a pale line, all of it but an inner box is rim.</summary>
    private IEnumerable<PathMark> Block(string line, OrientedBox box, OrientedBox inner)
    {
        var paint = lineStyles.PaintOf(line);
        yield return new PathMark(canvas.Rounded(box, 0), paint.SolidRim ?? paint.Solid, null) { LineIds = [line] };
        if (paint.SolidRim is not null)
        {
            yield return new PathMark(canvas.Rounded(inner, 0), paint.Body, null) { LineIds = [line] };
        }
    }

    private IEnumerable<PathMark> Dots(StopSymbol stop) => stop.Calls.Where(call => call.Stops).Select(call =>
    {
        var paint = lineStyles.PaintOf(call.Line);
        var dot = stop.Calls.Count > 1 ? DotInLane(call.At, paint) : Dot(call.At, pen.DotRadius, paint.Rim ?? paint.Solid);
        var radius = stop.Calls.Count > 1 ? pen.Pitch / 2 : pen.DotRadius;
        var steps = stop.OnlyTowards is { } served ? Triangle(call.At, served * TriangleScale * radius) : dot.Steps;
        return dot with { Steps = steps, LineIds = [call.Line] };
    });

    private List<PathStep> Triangle(Vec centre, Vec tip)
    {
        var rear = centre - (tip / 2);
        var wing = tip.Left / 2;
        return [.. canvas.Polyline(centre + tip, rear + wing, rear - wing), new PathStep(PathVerb.Close)];
    }

    private PathMark Dot(Vec at, double radius, Colour outline)
    {
        var rim = DotRim * radius;
        return new PathMark(canvas.Circle(at, radius - (rim / 2)), theme.InterchangeFill, canvas.Pen(outline, rim));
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
            .. symbol.Rings.Select(ring => Outline(ring, pen.RingWidth / 2, canvas.Pen(outline, pen.RingWidth))),

            // Rings that overlap, and their necks, become one shape with no outline inside it.
            .. symbol.Rings.SkipLast(1).Select(ring => Outline(ring, pen.RingWidth, null)),
            .. necks.Select(neck => new PathMark(neck, null, canvas.Pen(theme.InterchangeFill, pen.RingWidth))),
        ];
        if (symbol.IsPassedInTrunk)
        {
            marks.AddRange(symbol.Rings.Select(ring => HalfDot(ring.Centre, lineStyles.Trunk.Solid).Last()));
        }

        if (symbol.Station.State == ServiceState.Closed)
        {
            marks.AddRange(symbol.Rings.SelectMany(ring => Cross(ring.Centre, isFaded)));
        }

        return marks;

        PathMark Outline(OrientedBox core, double inset, Stroke? stroke) =>
            new(canvas.Rounded(core, pen.RingRadius - inset), theme.InterchangeFill, stroke);
    }
}
