using Metro.Maps.Geometry;
using Metro.Maps.Import.Osm;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Water;

/// <summary>Reads the rivers, lakes and coastlines of OpenStreetMap files.</summary>
internal static class OsmWater
{
    /// <summary>The water in a box, in Web Mercator metres.</summary>
    public static List<WaterFeature> Read(IReadOnlyList<OsmSource> sources, Box box) =>
        [.. Read(sources).Select(feature => feature.Within(box)).OfType<WaterFeature>()];

    /// <summary>All the water, one feature at a time, so that a caller can clip each before the next is built.</summary>
    public static IEnumerable<WaterFeature> Read(IReadOnlyList<OsmSource> sources)
    {
        foreach (var (element, lines) in OsmShapes.Read(sources, element => KindOf(element) is not null))
        {
            var kind = KindOf(element)!.Value;
            var parts = kind == WaterKind.Area ? OsmShapes.Rings(lines) : lines;
            if (parts.Count > 0)
            {
                yield return new WaterFeature(kind, parts, kind == WaterKind.Coast ? null : element["name"]);
            }
        }
    }

    /// <summary>The water that an element stands for. A relation that gathers a river's ways adds nothing to them.</summary>
    public static WaterKind? KindOf(OsmElement element) => WaterTags.KindOf(key => element[key]) switch
    {
        WaterKind.Area => WaterKind.Area,
        var kind => element.Kind == OsmKind.Way ? kind : null,
    };
}
