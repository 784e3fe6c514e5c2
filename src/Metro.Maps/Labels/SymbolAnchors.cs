using Metro.Maps.Geometry;
using Metro.Maps.Lines;

namespace Metro.Maps.Labels;

/// <summary>A point of a symbol's edge that a name can be set off from.</summary>
/// <param name="Edge">The point.</param>
/// <param name="Towards">The unit vector that leads away from the symbol.</param>
/// <param name="Cost">How much worse it is than the best.</param>
/// <param name="IsOnFarSide">Whether more lines that do not stop lie on this side than on the other.</param>
internal readonly record struct LabelAnchor(Vec Edge, Vec Towards, double Cost, bool IsOnFarSide);

/// <summary>The points round one station's symbol where its label can be attached, whatever the size of names.</summary>
internal sealed class SymbolAnchors
{
    /// <summary>The sine of the angle, about 6°, within which two directions count as one.</summary>
    private const double Aligned = 0.1;

    /// <summary>The cosines between which a direction is oblique to a track: about 25° to 70°.</summary>
    private const double LeastOblique = 0.3, MostOblique = 0.9;

    private static readonly Vec[] Compass =
        [.. new Vec[] { new(1, 0), new(1, 1), new(0, 1), new(-1, 1), new(-1, 0), new(-1, -1), new(0, -1), new(1, -1) }
            .Select(step => step.Unit)];

    private readonly TrackPlan plan;

    public SymbolAnchors(StationSymbol symbol, TrackPlan plan)
    {
        (Symbol, this.plan) = (symbol, plan);
        All = [.. symbol is StopSymbol stop ? Around(stop) : Around((InterchangeSymbol)symbol)];
    }

    public StationSymbol Symbol { get; }

    public IReadOnlyList<LabelAnchor> All { get; }

    private StrokeMetrics Pen => plan.Pen;

    /// <summary>The point of the symbol's outline that faces a direction.</summary>
    public Vec Edge(Vec towards)
    {
        if (Symbol is not StopSymbol stop)
        {
            var rings = ((InterchangeSymbol)Symbol).Rings;
            return Edge(rings.MaxBy(ring => Math.Round(ring.Centre.Dot(towards) + ring.Reach(towards), 4)), towards);
        }

        var across = stop.Along.Cross(towards);
        if (Math.Abs(across) < Aligned)
        {
            return stop.Centre + (towards * (stop.HasTicks ? Pen.Width / 2 : stop.Reach(Pen)));
        }

        var outermost = stop.Calls[across > 0 ? ^1 : 0].At;
        var outwards = stop.HasTicks ? stop.Along.Left * Math.Sign(across) : towards;
        return outermost + (outwards * stop.Reach(Pen));
    }

    /// <summary>The tick that points at a name in a direction, where the symbol has a tick to one side only.</summary>
    public Obstacle? Tick(Vec towards)
    {
        if (Symbol is not StopSymbol { HasTicks: true, HasBar: false } stop)
        {
            return null;
        }

        var outwards = stop.Along.Left * (stop.Along.Cross(towards) < 0 ? -1 : 1);
        var (tip, radius) = (Edge(outwards), Pen.TickWidth / 2);
        return new Obstacle(tip - (outwards * Pen.TickReach), tip - (outwards * radius), radius);
    }

    /// <summary>The directions in which some lines that end here would run on.</summary>
    public IEnumerable<Vec> Beyond(IReadOnlyList<string> ending) => Symbol is StopSymbol stop
        ? stop.IsTerminus ? [stop.Along] : []
        : plan.EndsAt(Symbol.Node).Where(end => end.Connectors.Count == 0 && ending.Contains(end.Lane.Use.Line.Id))
            .Select(end => -end.Inwards).Distinct();

    private IEnumerable<LabelAnchor> Around(StopSymbol stop)
    {
        // Calls run from right to left.
        var passingRight = stop.Calls.TakeWhile(call => !call.Stops).Count();
        var passingLeft = stop.Calls.Reverse().TakeWhile(call => !call.Stops).Count();
        yield return Anchor(stop.Along.Left, 0);
        yield return Anchor(-stop.Along.Left, 0);
        foreach (var towards in Compass)
        {
            var ahead = towards.Dot(stop.Along);
            var isOblique = Math.Abs(ahead) is > LeastOblique and < MostOblique;
            if (stop.IsTerminus ? ahead > LeastOblique : isOblique && !stop.HasTicks)
            {
                yield return Anchor(towards, isOblique ? LabelCosts.Oblique : 0);
            }
        }

        LabelAnchor Anchor(Vec towards, double cost)
        {
            var leftwards = stop.Along.Cross(towards);
            var isFar = leftwards > Aligned ? passingLeft > passingRight : leftwards < -Aligned && passingRight > passingLeft;
            return new LabelAnchor(Edge(towards), towards, cost, isFar);
        }
    }

    private IEnumerable<LabelAnchor> Around(InterchangeSymbol interchange)
    {
        var passing = plan.EndsAt(Symbol.Node).Where(end => !Symbol.Lines.Contains(end.Lane.Use.Line.Id)).ToList();
        foreach (var ring in interchange.Rings)
        {
            foreach (var towards in Compass)
            {
                var edge = Edge(ring, towards);
                var way = new Segment(ring.NearestTo(edge), edge + (towards * Pen.Pitch));
                var isFar = passing.Exists(end => way.Crosses(new Segment(end.At(-Pen.RingRadius), end.Far.Tip)));
                yield return new LabelAnchor(edge, towards, 0, isFar);
            }
        }
    }

    private Vec Edge(OrientedBox ring, Vec towards)
    {
        var facing = new Vec(Face(ring.Axis.Dot(towards)) * ring.Half.X, Face(ring.Axis.Cross(towards)) * ring.Half.Y);
        return ring.At(facing) + (towards * Pen.RingRadius);

        static int Face(double share) => Math.Abs(share) < Aligned ? 0 : Math.Sign(share);
    }
}
