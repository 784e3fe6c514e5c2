using Metro.Maps.Geometry;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout;

/// <summary>Lays a schematic over its city, and takes it off again.</summary>
/// <remarks>A hop becomes a power of two metres, so that a written schematic still tells its exact scale.</remarks>
internal static class Georeference
{
    /// <summary>A hop shorter than this, in metres, would lose its angles when its ends are rounded.</summary>
    private const double ShortestHop = 128;

    /// <summary>Half the side of the Web Mercator square, in metres, less a margin.</summary>
    private const double WorldEdge = 20_000_000;

    /// <summary>The schematic in Web Mercator metres, with the source's centre and about its size.</summary>
    public static Network Place(Schematic schematic, Network source)
    {
        var tracks = source.WithoutLoneNodes();
        var ground = Box.Around(tracks.Nodes.Select(node => node.Position));
        if (schematic.Kind == LayoutKind.Geographic)
        {
            var metres = Chords.Scale(tracks);
            return schematic.Network.Moved(point => ground.Centre + (point * metres));
        }

        var map = Box.Around(schematic.Network.Edges.SelectMany(edge => edge.Course));
        var side = Math.Max(map.Width, map.Height);
        var scale = PowerOfTwoUpTo(
            Math.Min(Math.Max(ShortestHop, Math.Sqrt(2) * Math.Max(ground.Width, ground.Height) / side), WorldEdge / side));
        var reach = WorldEdge - (side * scale / 2);
        var centre = new Vec(Math.Clamp(ground.Centre.X, -reach, reach), Math.Clamp(ground.Centre.Y, -reach, reach));
        return schematic.Network.Moved(point => centre + ((point - map.Centre) * scale));
    }

    /// <summary>A schematic that was read from a file, in hops again.</summary>
    public static Network InHops(Network placed)
    {
        var hops = placed.Edges.Where(
            edge => placed.Nodes[edge.From].Station is { } a && placed.Nodes[edge.To].Station is { } b && a.Id != b.Id)
            .Select(edge => Polyline.Length(edge.Course)).Where(length => length > 0).Order().ToList();

        // The short hops of a refined layout are from a little under 1 to about 1.5 long.
        var scale = PowerOfTwoUpTo((hops.Count > 0 ? hops[hops.Count / 10] : Chords.Scale(placed)) / 0.84);
        return placed.Moved(point => (point - placed.Nodes[0].Position) / scale);
    }

    private static double PowerOfTwoUpTo(double value) => Math.ScaleB(1, Math.ILogB(value));
}
