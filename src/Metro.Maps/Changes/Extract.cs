using Metro.Maps.Geometry;
using Metro.Maps.Import;
using Metro.Maps.Layout;
using Metro.Maps.Networks;

namespace Metro.Maps.Changes;

/// <summary>A window on a finished layout, round some of its stations.</summary>
internal static class Extract
{
    /// <summary>In layout units, the map that is shown beyond the stations: about two more stops in each direction.</summary>
    private const double Surroundings = 2.5;

    /// <summary>A window is widened to the proportions of an A sheet, so that a straight stretch has its neighbourhood.</summary>
    private static readonly double Proportions = Math.Sqrt(2);

    /// <summary>The part of a layout that lies round some stations, and the same part on the ground.</summary>
    public static (Network Source, Schematic Layout) Around(IReadOnlySet<string> stations, Network source, Schematic layout)
    {
        var drawn = layout.Network;
        var box = Box.Around(drawn.Nodes.Where(node => stations.Contains(node.Station?.Id!)).Select(node => node.Position))
            .Grown(Surroundings);
        var half = new Vec(Math.Max(box.Width, box.Height / Proportions), Math.Max(box.Height, box.Width / Proportions)) / 2;
        var window = new Box(box.Centre - half, box.Centre + half);
        var inside = drawn.Nodes.Where(node => window.Meets(new Box(node.Position, node.Position))).Select(Key).ToHashSet();
        var part = NetworkWindow.Cut(drawn, node => inside.Contains(Key(node)));

        // A junction that the layout has folded into a station is as far inside as that is.
        var outside = drawn.Nodes.Select(Key).Except(inside).ToHashSet();
        return (NetworkWindow.Cut(source, node => !outside.Contains(Key(node))), layout with
        {
            Network = new Network(part.Nodes, part.Edges, part.Credit) { Names = drawn.Names, Uncut = drawn },
            Page = window,
            PanelBoxes = new Dictionary<string, Box>(),
        });
    }

    private static (bool IsStation, string Id) Key(Node node) => (node.Station is not null, node.Station?.Id ?? node.Id);
}
