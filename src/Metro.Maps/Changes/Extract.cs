using Metro.Maps.Geometry;
using Metro.Maps.Import;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;

namespace Metro.Maps.Changes;

/// <summary>A window on a finished layout, round some of its stations.</summary>
internal static class Extract
{
    /// <summary>In layout units, the map that is shown beyond the stations: about two more stops in each direction.</summary>
    private const double Surroundings = 2.5;

    /// <summary>A station on the very edge of the window is inside it.</summary>
    private const double Rounding = 1e-6;

    /// <summary>A window is widened to the proportions of an A sheet, so that a straight stretch has its neighbourhood.</summary>
    private static readonly double Proportions = Math.Sqrt(2);

    /// <summary>The part of a layout round some stations, the same on the ground, and a plan for its own page.</summary>
    public static (Network Source, Schematic Layout, PicturePlan Plan) Around(
        IReadOnlySet<string> stations, Network source, Schematic layout, PicturePlan plan)
    {
        var drawn = layout.Network.WithPlacesOf(source);
        var places = drawn.StationPositions();
        var box = Box.Around(stations.Select(station => places[station])).Grown(Surroundings);

        // However long its hops are, a station is shown with one of them.
        var neighbours = drawn.Hops().SelectMany(hop => new[] { hop, new Hop(hop.Line, hop.StationB, hop.StationA) })
            .Where(hop => stations.Contains(hop.StationA)).GroupBy(hop => places[hop.StationA], hop => places[hop.StationB]);
        box = Box.Around([box.Min, box.Max, .. neighbours.Select(around => around.MinBy(around.Key.DistanceTo))]);
        var half = new Vec(Math.Max(box.Width, box.Height / Proportions), Math.Max(box.Height, box.Width / Proportions)) / 2;
        var window = new Box(box.Centre - half, box.Centre + half);
        var inside = drawn.Nodes.Where(node => window.Grown(Rounding).Meets(new Box(node.Position, node.Position)))
            .Select(Key).ToHashSet();
        var part = NetworkWindow.Cut(drawn, node => inside.Contains(Key(node)));

        // A junction that the layout has folded into a station is as far inside as that is.
        var outside = drawn.Nodes.Select(Key).Except(inside).ToHashSet();
        var cut = layout with
        {
            Network = new Network(part.Nodes, part.Edges, part.Credit) { Names = drawn.Names, Uncut = drawn },
            Page = window,
            PanelBoxes = new Dictionary<string, Box>(),
        };
        var page = plan with { IsForVariant = false, Panels = new Dictionary<string, PanelPlace>() };
        return (NetworkWindow.Cut(source, node => !outside.Contains(Key(node))), cut, page);
    }

    private static (bool IsStation, string Id) Key(Node node) => (node.Station is not null, node.Station?.Id ?? node.Id);
}
