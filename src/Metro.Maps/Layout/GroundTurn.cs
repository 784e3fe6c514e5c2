using Metro.Maps.Geometry;
using Metro.Maps.Layout.Validation;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout;

/// <summary>The turn that suits a city to its page. All that lies on the ground is turned alike.</summary>
/// <param name="Centre">The point that stays where it is, in Web Mercator metres.</param>
/// <param name="Degrees">The angle, anticlockwise.</param>
internal readonly record struct GroundTurn(Vec Centre, double Degrees)
{
    /// <summary>A grid looks the same after a turn by so many degrees.</summary>
    private const int RightAngle = 90;

    /// <summary>A hop follows a street if it is within so many degrees of it. Stations lie a little to either side.</summary>
    private const double AlongStreet = 8;

    /// <summary>Fewer hops are a line or two, whose bearings say nothing of a grid.</summary>
    private const int FewestHops = 60;

    /// <summary>
    /// A map is turned only for a plain grid, since a local expects north at the top. The turn must bring this many more hops
    /// square to the page, counted in those that would be so by chance. New York gains 2, Toronto 5, and Paris 0.7.
    /// </summary>
    private const double LeastGain = 1;

    /// <summary>Over the root of the number of hops, the gain that a few straight lines can give by chance.</summary>
    private const double ChanceGain = 6.5;

    /// <summary>
    /// A network is turned along its page only if it can then be this many times as large. No A sheet or screen gives that.
    /// </summary>
    private const double LeastEnlargement = 1.8;

    /// <summary>The turn that is asked for, or else an earlier map's, or else the one that suits a refined layout.</summary>
    public static GroundTurn For(Network network, LayoutOptions options) => Of(network, options switch
    {
        { Rotation: { } asked } => asked,
        { Like: { } earlier } => earlier.Record?.Rotation ?? 0,
        { Kind: LayoutKind.Refined } => AlongPage(network, options, ToMainAxis(network)),
        _ => 0,
    });

    /// <summary>A turn round the middle of a network.</summary>
    public static GroundTurn Of(Network network, double degrees) =>
        new(Box.Around(network.Nodes.Select(node => node.Position).DefaultIfEmpty()).Centre, degrees);

    public Vec Apply(Vec point) =>
        Degrees == 0 ? point : Centre + (point - Centre).Turned(Vec.FromAngle(double.DegreesToRadians(Degrees)));

    public Vec[][] Apply(IEnumerable<Vec[]> parts)
    {
        var turn = this;
        return [.. parts.Select(part => Array.ConvertAll(part, turn.Apply))];
    }

    public Network Apply(Network network)
    {
        if (Degrees == 0)
        {
            return network;
        }

        var turned = network.Moved(Apply);
        return new Network(turned.Nodes, turned.Edges, turned.Credit) { Names = network.Names };
    }

    /// <summary>A turn to the street grid, with a further one where a long network would lie across a long page.</summary>
    /// <remarks>Hints speak of the page's directions, so a map that has any is not turned further.</remarks>
    private static int AlongPage(Network network, LayoutOptions options, int toGrid)
    {
        var page = Constraints.Of(options).Page;
        if (page.MayTurn || options.Hints.Count > 0)
        {
            return toGrid;
        }

        // A quarter turn keeps a grid square to the page. Of equal turns the first is taken, which puts north on the left.
        int[] further = toGrid == 0 ? [RightAngle, RightAngle / 2, -RightAngle / 2] : [toGrid > 0 ? -RightAngle : RightAngle];
        var best = toGrid + further.MinBy(turn => PageHeight(toGrid + turn));
        return PageHeight(toGrid) > LeastEnlargement * PageHeight(best) ? best : toGrid;

        double PageHeight(int degrees)
        {
            var turn = Of(network, degrees);
            var box = Box.Around(network.Nodes.Select(node => turn.Apply(node.Position)).DefaultIfEmpty());
            return Math.Max(box.Height, box.Width / page.Aspect);
        }
    }

    /// <summary>The whole degrees to the peak of a histogram of the hops' bearings, where that peak is sharp; else 0.</summary>
    private static int ToMainAxis(Network network)
    {
        var places = Tracks.Places(network);
        var hops = network.Hops().CountBy(hop => (hop.StationA, hop.StationB))
            .Select(hop => (Span: places[hop.Key.StationB] - places[hop.Key.StationA], Lines: hop.Value))
            .Where(hop => hop.Span != default)
            .Select(hop => (Bearing: double.RadiansToDegrees(hop.Span.Angle), Weight: 1 + Math.Log2(hop.Lines)))
            .OrderBy(hop => hop.Bearing).ToList();
        if (hops.Count < FewestHops)
        {
            return 0;
        }

        // The parabola that a hop adds to the histogram has an area of two thirds of its base.
        var byChance = hops.Sum(hop => hop.Weight) * (4 * AlongStreet / 3) / RightAngle;
        var best = Enumerable.Range(-RightAngle / 2, RightAngle).MaxBy(Squareness);
        return Squareness(best) - Squareness(0) >= LeastGain + (ChanceGain / Math.Sqrt(hops.Count)) ? best : 0;

        double Squareness(int turn) => hops.Sum(hop =>
        {
            var off = Math.IEEERemainder(hop.Bearing + turn, RightAngle) / AlongStreet;
            return hop.Weight * Math.Max(0, 1 - (off * off));
        }) / byChance;
    }
}
