using Metro.Maps.Geometry;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout;

/// <summary>The network as it lies, scaled so that the median edge is one layout unit long.</summary>
internal static class GeographicLayout
{
    /// <summary>Detail finer than this, in layout units, is noise that would only make bundles ripple.</summary>
    private const double Detail = 0.03;

    public static Schematic Draw(Network network)
    {
        var tracks = network.WithoutLoneNodes();
        var scale = Chords.Scale(tracks);
        var followed = new Network(
            tracks.Nodes,
            [.. tracks.Edges.Select(
                edge => edge with { Course = Polyline.Simplified(TrackEnds.Between(tracks, edge), Detail * scale) })],
            tracks.Credit);
        var centre = Box.Around(tracks.Nodes.Select(node => node.Position)).Centre;
        return new Schematic(followed.Moved(point => (point - centre) / scale), LayoutKind.Geographic);
    }
}
