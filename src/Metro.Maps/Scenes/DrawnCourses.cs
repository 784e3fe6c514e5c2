using Metro.Maps.Geometry;
using Metro.Maps.Lines;
using Metro.Maps.Lines.Hops;
using Metro.Maps.Networks;

namespace Metro.Maps.Scenes;

/// <summary>Where a scene paints each hop and each station, in its pixels. It is worked out only when it is asked for.</summary>
/// <param name="network">The layout, with each line on its own.</param>
/// <param name="geometry">Its strokes and symbols.</param>
/// <param name="lineStyles">Tells which lines a stroke stands for.</param>
/// <param name="canvas">The canvas that they are painted on.</param>
/// <param name="source">The network on the ground, which knows the ways through forks better than the layout.</param>
internal sealed class DrawnCourses(
    Network network, LineGeometry geometry, LineStyles lineStyles, Canvas canvas, Network? source = null)
{
    public HopNetwork Network => field ??= new HopNetwork(network, source);

    /// <summary>For each of the network's hops, the course of the line's stroke.</summary>
    public IReadOnlyList<Vec[]> Paths => field ??= Traced();

    /// <summary>By station id, the middle of its symbol; of an interchange, that of its main ring.</summary>
    public IReadOnlyDictionary<string, Vec> Stations => field ??= geometry.Symbols.ToDictionary(
        symbol => symbol.Station.Id,
        symbol => canvas.Point(symbol is StopSymbol stop ? stop.Centre : ((InterchangeSymbol)symbol).Rings[0].Centre));

    /// <summary>The width of a line.</summary>
    public double LineWidth => canvas.Pen(default, geometry.Pen.Width).Width;

    /// <summary>The ride between a way's stations, which may be from another layout; null if this one lacks it.</summary>
    public Ride? RideLike(HopWay way) => Network.Between(way.Line, way.From, way.To).Select(ride => Network.Rides[ride])
        .MinBy(ride => ride.Way.State != way.State);

    /// <summary>The course of a ride, from where it starts.</summary>
    public Vec[] PathOf(Ride ride) => ride.IsReversed ? [.. Enumerable.Reverse(Paths[ride.Hop])] : Paths[ride.Hop];

    private List<Vec[]> Traced()
    {
        var tracer = new HopTracer(geometry, stroke => lineStyles.Members(stroke));
        return [.. Network.Hops.Select(way => tracer.Trace(way).Select(canvas.Point).ToArray())];
    }
}
