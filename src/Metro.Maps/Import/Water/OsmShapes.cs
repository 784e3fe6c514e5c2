using Metro.Maps.Geometry;
using Metro.Maps.Import.Osm;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Water;

/// <summary>Finds the rivers, lakes, coastlines and named areas of OpenStreetMap files.</summary>
internal static class OsmShapes
{
    public static bool IsWater(OsmElement element) => KindOf(element) is not null;

    /// <summary>The water of data gathered with <see cref="IsWater"/>. A caller can clip each feature before the next.</summary>
    public static IEnumerable<WaterFeature> Water(OsmData data) =>
        from element in data.Shapes()
        let kind = KindOf(element)!.Value
        let parts = kind == WaterKind.Area ? Rings([.. data.Lines(element)]) : [.. data.Lines(element)]
        where parts.Count > 0
        select new WaterFeature(kind, parts, kind == WaterKind.Coast ? null : element["name"]);

    /// <summary>The rings of each named boundary.</summary>
    public static IEnumerable<(string Name, List<Vec[]> Rings)> Boundaries(IReadOnlyList<OsmSource> sources)
    {
        var data = new OsmData(sources, element => element["name"] is not null && element["boundary"] is not null);
        return data.Shapes().Select(element => (element["name"]!, Rings([.. data.Lines(element)])));
    }

    /// <summary>The water that an element stands for. A relation that gathers a river's ways adds nothing to them.</summary>
    private static WaterKind? KindOf(OsmElement element) => WaterTags.KindOf(key => element[key]) switch
    {
        WaterKind.Area => WaterKind.Area,
        var kind => element.Kind == OsmKind.Way ? kind : null,
    };

    /// <summary>Joins lines into rings. Where an extract has cut a ring, each end is joined to the nearest other.</summary>
    private static List<Vec[]> Rings(List<Vec[]> lines)
    {
        var rings = lines.FindAll(line => line[0] == line[^1]);
        var open = lines.FindAll(line => line[0] != line[^1]);
        while (open.Count > 0)
        {
            var ring = open[^1].ToList();
            open.RemoveAt(open.Count - 1);
            while (open.Count > 0 && Gap(open.MinBy(Gap)!) < ring[^1].DistanceTo(ring[0]))
            {
                var next = open.MinBy(Gap)!;
                ring.AddRange(next[0].DistanceTo(ring[^1]) <= next[^1].DistanceTo(ring[^1]) ? next : Enumerable.Reverse(next));
                open.Remove(next);
            }

            rings.Add([.. ring, ring[0]]);

            double Gap(Vec[] line) => Math.Min(line[0].DistanceTo(ring[^1]), line[^1].DistanceTo(ring[^1]));
        }

        return rings.FindAll(ring => ring.Length > 3);
    }
}
