using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Gis;
using Metro.Maps.Import.Raw;
using Metro.Maps.Import.Sources;
using Metro.Maps.Networks;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace Metro.Maps.Import.Water;

/// <summary>Reads files of water, land and fare zones, in any geographic format, for one network.</summary>
/// <param name="network">The network on the ground.</param>
/// <param name="options">The coordinate system and the code page of the files.</param>
/// <param name="runLog">Takes warnings.</param>
internal sealed class LandscapeFiles(Network network, ImportOptions options, RunLog runLog)
{
    /// <summary>
    /// How far beyond the network water is kept, in its longer sides: enough for any page of the geographic view.
    /// </summary>
    private const double Surroundings = 0.6;

    private readonly ImportLog log = new(runLog);

    /// <summary>The box in which water can matter to a network.</summary>
    public static Box Around(Network network)
    {
        var box = Box.Around(network.Nodes.Select(node => node.Position));
        return box.Grown(Surroundings * Math.Max(box.Width, box.Height));
    }

    /// <summary>The water near the network, with a warning where there is none.</summary>
    /// <param name="path">The file.</param>
    /// <param name="isLand">Whether its polygons are land, and its lines coasts.</param>
    /// <exception cref="InputException">The file cannot be read.</exception>
    public List<WaterFeature> Water(string path, bool isLand)
    {
        var box = Around(network);
        var near = new List<WaterFeature>();
        var count = 0;
        var what = isLand ? "land" : "water";
        var name = InputFile.NameOf(path);
        using var inputs = new Inputs(options, log);
        InputFile.Guard(name, () =>
        {
            var features = Shapes(path) is { } shapes ? Water(shapes, name, isLand)
                : OsmShapes.Water(With(inputs, path).OsmData);
            foreach (var feature in features)
            {
                count++;
                near.AddRange(feature.Within(box) is { } part ? [part] : []);
            }
        });
        if (near.Count == 0)
        {
            runLog.Warn(count > 0 ? $"{name} has no {what} near the network, so none of it is drawn."
                : $"{name} has no {what} in it: it holds no {(isLand ? "polygons" : "rivers, lakes")} or coastlines.");
        }

        return near;
    }

    /// <summary>A file's polygons, gathered by their names.</summary>
    /// <exception cref="InputException">The file cannot be read.</exception>
    public List<ZoneArea> Zones(string path)
    {
        using var inputs = new Inputs(options, log);
        var shapes = Shapes(path)?.FindAll(shape => shape.Polygons.Count > 0);
        InputFile.Guard(InputFile.NameOf(path), () => shapes ??= [.. OsmShapes.Boundaries(With(inputs, path).Osm)
            .Select(zone => new Shape(new() { ["name"] = zone.Name }, [], [zone.Rings]))]);
        var key = ZoneKey(shapes!);
        return [.. shapes!.Select((shape, i) =>
            (Name: shape.Properties.GetValueOrDefault(key ?? "") ?? $"{i + 1}", shape.Polygons))
            .GroupBy(zone => zone.Name, zone => zone.Polygons.SelectMany(rings => rings))
            .Select(zone => new ZoneArea(zone.Key, [.. zone.SelectMany(rings => rings)]))];
    }

    private static Inputs With(Inputs inputs, string path)
    {
        inputs.Add(path);
        return inputs;
    }

    private static bool Mentions(string text, params string[] words) =>
        words.Any(word => text.Contains(word, StringComparison.OrdinalIgnoreCase));

    private static IEnumerable<WaterFeature> Water(List<Shape> shapes, string file, bool isLand)
    {
        // Bare lines are coasts where the file says so, or where they close round islands, which rivers never do.
        var areCoasts = isLand || Mentions(Path.GetFileName(file), "coast", "shore")
            || shapes.Exists(shape =>
                shape.Name is null && shape.Kind is null && shape.Lines.Exists(line => line[0] == line[^1]));
        foreach (var shape in shapes)
        {
            var isCoast = shape.Kind == WaterKind.Coast
                || (shape.Kind is null
                    && shape.Properties.Values.Any(value => value.Equals("coastline", StringComparison.OrdinalIgnoreCase)));
            foreach (var rings in shape.Polygons)
            {
                // An export makes a polygon of an island's coastline.
                yield return isCoast && !isLand
                    ? new WaterFeature(WaterKind.Coast, [Anticlockwise(rings[0])])
                    : new WaterFeature(isLand ? WaterKind.Land : WaterKind.Area, rings, isLand ? null : shape.Name);
            }

            if (shape.Lines.Count > 0)
            {
                var isMinor = shape.Kind == WaterKind.Canal || (shape.Kind is null && shape.Properties.ContainsKey("waterway"));
                yield return isCoast || (areCoasts && shape.Kind is null && !isMinor)
                    ? new WaterFeature(WaterKind.Coast, shape.Lines)
                    : new WaterFeature(isMinor ? WaterKind.Canal : WaterKind.River, shape.Lines, shape.Name);
            }
        }
    }

    private static Vec[] Anticlockwise(Vec[] ring) =>
        NetTopologySuite.Algorithm.Orientation.IsCCW(Clipping.Coordinates(ring)) ? ring : [.. Enumerable.Reverse(ring)];

    /// <summary>
    /// The property that names the zones: of those that tell any apart, the one whose key says so, or with the shortest values.
    /// </summary>
    private static string? ZoneKey(List<Shape> shapes) => shapes.SelectMany(shape => shape.Properties)
        .GroupBy(property => property.Key, property => property.Value, StringComparer.OrdinalIgnoreCase)
        .Where(values => shapes.Count == 1 || values.Distinct().Count() > 1)
        .OrderByDescending(values => values.Key.Equals("name", StringComparison.OrdinalIgnoreCase))
        .ThenByDescending(values => Mentions(values.Key, "zon", "tarif", "fare"))
        .ThenByDescending(values => Mentions(values.Key, "nam", "nom", "label", "title"))
        .ThenBy(values => Mentions(values.Key, "id"))
        .ThenBy(values => values.Average(value => value.Length))
        .FirstOrDefault()?.Key;

    private List<Shape>? Shapes(string path) =>
        GisFiles.ReadInWebMercator(path, options, log)?.SelectMany(layer => layer.Features).Select(Shape.Of).ToList();

    /// <summary>A feature of a GIS file, with its lines and the rings of each of its polygons.</summary>
    private sealed record Shape(Dictionary<string, string> Properties, List<Vec[]> Lines, List<List<Vec[]>> Polygons)
    {
        public WaterKind? Kind => WaterTags.KindOf(Properties.GetValueOrDefault);

        public string? Name => Properties.GetValueOrDefault("name") ?? Properties
            .FirstOrDefault(property => Mentions(property.Key, "name", "nom") && property.Value.Any(char.IsLetter)).Value;

        public static Shape Of(SourceFeature feature)
        {
            var properties = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
            foreach (var (key, values) in feature.Properties)
            {
                if (Names.Clean(string.Join(", ", values)) is { Length: > 0 } value)
                {
                    properties[key.Trim()] = value;
                }
            }

            var geometry = feature.Shape ?? Point.Empty;
            return new Shape(
                properties,
                [.. LineStringExtracter.GetLines(geometry).Where(line => line.NumPoints > 1)
                    .Select(line => Clipping.Points(line.Coordinates))],
                [.. PolygonExtracter.GetPolygons(geometry).Cast<Polygon>().Where(polygon => polygon.Shell.NumPoints > 3)
                    .Select(polygon =>
                        polygon.Holes.Prepend(polygon.Shell).Select(ring => Clipping.Points(ring.Coordinates)).ToList())]);
        }
    }
}
