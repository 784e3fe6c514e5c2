using Metro.Maps.Geometry;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout;

/// <summary>Lays a schematic over its city, and takes it off again.</summary>
/// <remarks>
/// A layout unit becomes a power of two metres, and the schematic's record says where its origin went. A layout whose points
/// are <see cref="Snapped(Vec)"/> thus comes back from its file bit for bit.
/// </remarks>
internal static class Georeference
{
    /// <summary>A unit shorter than this, in metres, would lose its angles when its ends are rounded.</summary>
    private const double ShortestUnit = 128;

    /// <summary>Half the side of the Web Mercator square, in metres, less a margin.</summary>
    private const double WorldEdge = 20_000_000;

    /// <summary>The grid of a snapped layout has this many steps to the unit: well coarser than a file's decimals.</summary>
    private const double GridSteps = 1 << 19;

    /// <summary>The short hops of a schematic that has no record are from this to about 1.5 units long.</summary>
    private const double ShortHopWithoutRecord = 0.84;

    /// <summary>A layout with each point on a grid that is far too fine to be seen.</summary>
    public static Network Snapped(Network layout) => layout.Moved(Snapped);

    public static Vec Snapped(Vec point) =>
        new Vec(Math.Round(point.X * GridSteps) + 0.0, Math.Round(point.Y * GridSteps) + 0.0) / GridSteps;

    /// <summary>The schematic in Web Mercator metres, with the source's centre and about its size.</summary>
    /// <param name="schematic">The layout.</param>
    /// <param name="source">The network on the ground.</param>
    /// <param name="picture">What to remember of its picture, if anything.</param>
    /// <param name="variant">A part of the layout, to be placed where the whole would be.</param>
    public static Network Place(
        Schematic schematic, Network source, IReadOnlyDictionary<string, double[]>? picture = null, Schematic? variant = null)
    {
        var drawn = variant ?? schematic;
        var tracks = source.WithoutLoneNodes();
        var ground = Box.Around(tracks.Nodes.Select(node => node.Position));
        if (schematic.Kind == LayoutKind.Geographic)
        {
            // It is the network as it lies, so a turn of the page is undone.
            var turn = new GroundTurn(ground.Centre, schematic.Rotation);
            var turned = turn.Apply(tracks);
            var middle = Box.Around(turned.Nodes.Select(node => node.Position)).Centre;
            var metres = Chords.Scale(turned);
            var back = turn with { Degrees = -turn.Degrees };
            return drawn.Network.Moved(point => back.Apply(middle + (point * metres)));
        }

        var map = Box.Around(schematic.Network.Edges.SelectMany(edge => edge.Course));
        var side = Math.Max(map.Width, map.Height);
        var scale = PowerOfTwoUpTo(
            Math.Min(Math.Max(ShortestUnit, Math.Sqrt(2) * Math.Max(ground.Width, ground.Height) / side), WorldEdge / side));
        var reach = WorldEdge - (side * scale / 2);
        var centre = new Vec(Math.Clamp(ground.Centre.X, -reach, reach), Math.Clamp(ground.Centre.Y, -reach, reach));
        var origin = centre - (map.Centre * scale);
        var placed = drawn.Network.Moved(point => origin + (point * scale));

        // The reason why a hint cannot hold names the user's file, which is no part of a map.
        var hints = drawn.HintOutcomes.ToDictionary(hint => hint.Key, hint => hint.Value.Length > 0 ? "cannot hold" : "");
        var record = new SchematicRecord(origin, scale) { Rotation = schematic.Rotation, Page = schematic.Page, Hints = hints };
        return new Network(
            placed.Nodes, placed.Edges, placed.Credit)
        { Record = record with { Picture = picture ?? record.Picture, Water = schematic.Water } };
    }

    /// <summary>A schematic that was read from a file, in layout units again.</summary>
    public static Network TakeOff(Network placed)
    {
        if (placed.Record is { } record)
        {
            return Snapped(placed.Moved(point => (point - record.Origin) / record.Unit));
        }

        var hops = placed.Edges.Where(
            edge => placed.Nodes[edge.From].Station is { } a && placed.Nodes[edge.To].Station is { } b && a.Id != b.Id)
            .Select(edge => Polyline.Length(edge.Course)).Where(length => length > 0).Order().ToList();
        var scale = PowerOfTwoUpTo((hops.Count > 0 ? hops[hops.Count / 10] : Chords.Scale(placed)) / ShortHopWithoutRecord);
        return Snapped(placed.Moved(point => (point - placed.Nodes[0].Position) / scale));
    }

    private static double PowerOfTwoUpTo(double value) => Math.ScaleB(1, Math.ILogB(value));
}
