using Metro.Maps.Geometry;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout;

/// <summary>Lays a schematic over its city.</summary>
internal static class Georeference
{
    /// <summary>A hop shorter than this, in metres, would lose its angles when its ends are rounded.</summary>
    private const double ShortestHop = 100;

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
        var scale = Math.Min(Math.Max(ShortestHop, Math.Max(ground.Width, ground.Height) / side), WorldEdge / side);
        var reach = WorldEdge - (side * scale / 2);
        var centre = new Vec(Math.Clamp(ground.Centre.X, -reach, reach), Math.Clamp(ground.Centre.Y, -reach, reach));
        return schematic.Network.Moved(point => centre + ((point - map.Centre) * scale));
    }
}
