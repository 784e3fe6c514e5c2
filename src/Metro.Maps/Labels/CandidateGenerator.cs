using Metro.Maps.Geometry;
using Metro.Maps.Lines;

namespace Metro.Maps.Labels;

/// <summary>Lists the places round a station where a label might stand, whatever else is there.</summary>
/// <param name="pen">The measures of the symbols.</param>
/// <param name="size">The size of names, in hops.</param>
internal sealed class CandidateGenerator(StrokeMetrics pen, double size)
{
    // Costs are in about the unit of a change of side along a run. A name that falls reads worse than one that rises.
    private const double SlantCost = 1.5;
    private const double FallingCost = 1.2;

    private static readonly double Half = Math.Sqrt(0.5);

    private static readonly Vec[] Compass =
        [new(1, 0), new(Half, Half), new(0, 1), new(-Half, Half), new(-1, 0), new(-Half, -Half), new(0, -1), new(Half, -Half)];

    /// <summary>The point of a symbol's outline that faces a direction.</summary>
    public Vec Edge(StationSymbol symbol, Vec towards)
    {
        if (symbol is StopSymbol stop)
        {
            var across = stop.Along.Cross(towards);
            return Math.Abs(across) < 0.1 ? stop.Centre + (towards * (stop.IsDotted ? stop.Reach(pen) : pen.Width / 2))
                : stop.Calls[across > 0 ? ^1 : 0].At
                + ((stop.IsDotted ? towards : stop.Along.Left * Math.Sign(across)) * stop.Reach(pen));
        }

        var rings = ((InterchangeSymbol)symbol).Rings;
        return RingEdge(rings.MaxBy(ring => ring.Centre.Dot(towards) + ring.Reach(towards)), towards);
    }

    public List<LabelCandidate> Around(StationSymbol symbol, Label label)
    {
        var spots = new List<LabelCandidate>();

        // Dots within a bundle do not stand out from it, as ticks and rings do, so their names stand off a little more.
        var standOff = symbol is StopSymbol { IsDotted: true, Calls.Count: > 1 } ? 0.14 * size : 0;
        foreach (var (from, towards, cost) in Anchors(symbol))
        {
            var tick = symbol is StopSymbol { IsDotted: false, IsTerminus: false }
                ? OrientedBox.Along(from - (towards * (pen.TickReach - (pen.Width / 2))), from, pen.TickWidth / 2)
                : (OrientedBox?)null;
            foreach (var spot in Beside(from + (towards * standOff), towards, label.Blocks, cost))
            {
                spots.AddRange(WithBadges(tick is null ? spot : spot with { Pointer = tick }, label, symbol));
            }
        }

        if (label.Badges is { } strip && symbol is StopSymbol { IsTerminus: true } end)
        {
            // Badge, then name, in line beyond the end of the track.
            var badges = Ahead(end, strip);
            var beyond = badges.Centre + (end.Along * badges.Reach(end.Along));
            spots.AddRange(Beside(beyond, end.Along, label.Blocks, Math.Abs(end.Along.X * end.Along.Y) < 0.1 ? 0.1 : 1.5)
                .Where(spot => spot.Slant == 0).Select(spot => spot with { Badges = badges }));
        }

        return spots;
    }

    /// <summary>The spots that a pointer ending at a point would point at.</summary>
    public IEnumerable<LabelCandidate> Beside(Vec point, Vec towards, IReadOnlyList<NameBlock> blocks, double cost)
    {
        var (x, y) =
            (Math.Abs(towards.X) > 0.3 ? Math.Sign(towards.X) : 0, Math.Abs(towards.Y) > 0.45 ? Math.Sign(towards.Y) : 0);
        var at = point + (towards * (size * (y == 0 ? 0.3 : x == 0 ? 0.2 : 0.14)));
        foreach (var block in blocks)
        {
            var half = new Vec(block.Width, block.Height) * (size / 2);
            var slide = new Vec(Math.Max(0, half.X - (0.35 * size)), Math.Max(0, half.Y - (0.46 * size)));

            // A wide name above or below a track hangs over other stations; beside one, it only takes space.
            var price = cost + block.Cost + (x == 0 ? 0.16 * Math.Max(0, block.Width - 7) : 0.14 * Math.Max(0, block.Width - 10));
            if (x == 0)
            {
                yield return Place(new Vec(0, y * half.Y), 0, price + 0.1);
                yield return Place(new Vec(slide.X, y * half.Y), -1, price + 0.8);
                yield return Place(new Vec(-slide.X, y * half.Y), 1, price + 0.85);
            }
            else if (y == 0)
            {
                yield return Place(new Vec(x * half.X, 0), -x, price + (x < 0 ? 0.03 : 0));
                if (block.Rows.Count > 1)
                {
                    yield return Place(new Vec(x * half.X, -slide.Y), -x, price + 0.25);
                    yield return Place(new Vec(x * half.X, slide.Y), -x, price + 0.3);
                }
            }
            else
            {
                // The row's middle, rather than its corner, lies nearly where the tick points.
                yield return Place(new Vec(x * half.X, y * (half.Y - (0.2 * size))), -x, price + (x < 0 ? 0.03 : 0));
            }

            if (y != 0 && block.Rows.Count is 1 or 2)
            {
                foreach (var way in x == 0 ? (int[])[y, -y] : [x])
                {
                    var outwards = new Vec(way * Half, y * Half);
                    var start = at
                        + (x == 0 ? new Vec(0.1 * way * size, y * ((half.Y * Half) - (0.05 * size))) : outwards * (0.1 * size));
                    var box = new OrientedBox(start + (outwards * half.X), outwards * way, half);
                    var slantCost = (x == 0 ? SlantCost : 2 * SlantCost) + (way == y ? 0 : FallingCost);
                    yield return new LabelCandidate(block, box, towards, -way, price + slantCost + (0.5 * (block.Rows.Count - 1)));
                }
            }

            LabelCandidate Place(Vec offset, int align, double total)
            {
                var box = new OrientedBox(at + offset, new Vec(1, 0), half);
                var overhang = Math.Max(0, box.Reach(towards) - offset.Dot(towards));
                return new LabelCandidate(
                    block, box.Moved(x * y == 0 ? towards * overhang : new Vec(x * overhang, 0)), towards, align, total);
            }
        }
    }

    /// <summary>A spot with each place where the label's badges could go.</summary>
    public IEnumerable<LabelCandidate> WithBadges(LabelCandidate spot, Label label, StationSymbol? symbol = null)
    {
        if (label.Badges is not { } strip)
        {
            yield return spot;
            yield break;
        }

        var (text, half, extra) = (spot.Text, strip.Size * (size / 2), 0.0);
        if (symbol is StopSymbol { IsTerminus: true } end)
        {
            extra = 1.2;
            if (Ahead(end, strip) is var ahead && !ahead.Grown(0.25 * size, 0.15 * size).Overlaps(text))
            {
                yield return spot with { Badges = ahead };
            }
        }

        var (flush, stacked) = (spot.Align * (text.Half.X - half.X), text.Half.Y + half.Y + (0.16 * size));
        if (spot.Slant == 0)
        {
            if (spot.Towards.Y < 0.45)
            {
                yield return At(new Vec(flush, -stacked), 0);
            }

            if (spot.Towards.Y > -0.45)
            {
                yield return At(new Vec(flush, stacked), 0.05);
            }
        }

        if (spot.Align != 0)
        {
            var reach = new OrientedBox(default, new Vec(1, 0), half).Reach(text.Axis);
            yield return At(new Vec(-spot.Align * (text.Half.X + reach + (0.3 * size)), 0), spot.Slant == 0 ? 0.3 : 1.5);
        }

        LabelCandidate At(Vec local, double cost) =>
            spot with { Badges = new OrientedBox(text.At(local), new Vec(1, 0), half), Cost = spot.Cost + extra + cost };
    }

    private OrientedBox Ahead(StopSymbol end, BadgeStrip strip)
    {
        var box = new OrientedBox(Edge(end, end.Along), new Vec(1, 0), strip.Size * (size / 2));
        if (Math.Abs(end.Along.X * end.Along.Y) < 0.1)
        {
            return box.Moved(end.Along * (box.Reach(end.Along) + (0.3 * size)));
        }

        // However long the strip is, its near corner is what faces the end of a diagonal track.
        var corner = new Vec(Math.CopySign(box.Half.X, end.Along.X), Math.CopySign(box.Half.Y, end.Along.Y));
        return box.Moved(corner + (end.Along * (0.18 * size)));
    }

    /// <summary>The points of a symbol from which a name can be set off, each with its direction and cost.</summary>
    private IEnumerable<(Vec From, Vec Towards, double Cost)> Anchors(StationSymbol symbol)
    {
        if (symbol is StopSymbol stop)
        {
            foreach (var side in (Vec[])[stop.Along.Left, -stop.Along.Left])
            {
                var passed = stop.Calls[side == stop.Along.Left ? ^1 : 0].Stops ? 0 : 0.7;
                yield return (Edge(stop, side), side, passed);
            }

            foreach (var towards in Compass.Where(towards => stop.IsTerminus ? towards.Dot(stop.Along) > 0.3 : stop.IsDotted))
            {
                if (Math.Abs(towards.Dot(stop.Along)) is > 0.3 and var ahead && (stop.IsTerminus || ahead < 0.9))
                {
                    yield return (Edge(stop, towards), towards, ahead > 0.9 ? 0 : 0.9);
                }
            }

            yield break;
        }

        var rings = ((InterchangeSymbol)symbol).Rings;
        foreach (var ring in rings)
        {
            foreach (var towards in Compass)
            {
                for (var step = 0; step < 3; step++)
                {
                    var cost = (towards.X * towards.Y == 0 ? 0 : 0.1) + (step * 0.9);
                    yield return (RingEdge(ring, towards) + (towards * (step * 0.32 * size)), towards, cost);
                }
            }
        }
    }

    private Vec RingEdge(OrientedBox ring, Vec towards)
    {
        return ring.At(new Vec(Face(ring.Axis.Dot(towards)) * ring.Half.X, Face(ring.Axis.Cross(towards)) * ring.Half.Y))
            + (towards * pen.RingRadius);

        static int Face(double share) => Math.Abs(share) < 0.1 ? 0 : Math.Sign(share);
    }
}
