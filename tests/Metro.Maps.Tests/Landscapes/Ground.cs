using Metro.Maps.Geometry;
using Metro.Maps.Landscapes;
using Metro.Maps.Landscapes.Plane;
using Metro.Maps.Layout;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Tests.Scenes;
using Region = NetTopologySuite.Geometries.Geometry;

namespace Metro.Maps.Tests.Landscapes;

/// <summary>A feature of a GeoJSON file: a line, or a polygon's rings.</summary>
internal sealed record Feature(string Properties, string Type, params Vec[][] Parts)
{
    public static Feature River(string name, IEnumerable<Vec> line) => new($"'name':'{name}'", "LineString", [.. line]);

    public static Feature Area(string name, params Vec[][] rings) => new($"'name':'{name}'", "Polygon", rings);
}

/// <summary>Makes water and zones round generated cities, and reads them back from a finished scene alone.</summary>
internal static class Ground
{
    /// <summary>In map metres. A station nearer than this to a shore or a border may be taken for either side.</summary>
    private const double Doubtful = 120;

    public static Vec Centre(Network network) => new(
        Statistics.Median(network.Nodes.Select(node => node.Position.X)),
        Statistics.Median(network.Nodes.Select(node => node.Position.Y)));

    public static Vec[] Circle(Vec centre, double radius) =>
        [.. Enumerable.Range(0, 49).Select(i => centre + (Vec.FromAngle(i % 48 * Math.Tau / 48) * radius))];

    /// <summary>A wave of 60 km through a point.</summary>
    public static Vec[] Winding(Vec through, Vec along) =>
        [.. Enumerable.Range(-60, 121).Select(i => through + (along * (500 * i)) + (along.Left * (900 * Math.Sin(i / 3.0))))];

    public static List<Node> ClearOf(Network network, params Vec[][] borders) =>
    [
        .. network.Nodes.Where(node => node.Station is not null
            && borders.SelectMany(Polyline.Segments).All(piece => node.Position.DistanceTo(piece.A, piece.B) > Doubtful)),
    ];

    public static string Write(ScratchFolder folder, params IEnumerable<Feature> features)
    {
        static string List(IEnumerable<Vec> points) => $"[{string.Join(',', points.Select(WebMercator.Unproject).Select(Pair))}]";
        static string Pair(Vec point) => FormattableString.Invariant($"[{point.X},{point.Y}]");
        var texts = features.Select(feature => $"{{'type':'Feature','properties':{{{feature.Properties}}},"
            + $"'geometry':{{'type':'{feature.Type}','coordinates':"
            + (feature.Type == "Polygon" ? $"[{string.Join(',', feature.Parts.Select(List))}]" : List(feature.Parts[0]))
            + "}}");
        return folder.Write(
            "land.geojson", $"{{'type':'FeatureCollection','features':[{string.Join(',', texts)}]}}".Replace('\'', '"'));
    }

    public static MetroMap Draw(
        Network network, LandscapeOptions landscape, LayoutKind kind = LayoutKind.Refined, Network like = null) =>
        MetroMap.Schematize(network, new MapOptions
        {
            Landscape = landscape,
            Layout = new LayoutOptions { Effort = Effort.Low, Kind = kind, Like = like },
        });

    public static Vec Place(Scene scene, Node station) => Box.Around(
        scene.Marks(Layer.Stations).OfType<PathMark>().First(mark => mark.StationId == station.Station.Id).Steps
            .Where(step => step.Verb != PathVerb.Close).Select(step => step.To)).Centre;

    public static Region Water(Scene scene) => Regions.Union(scene.Marks(Layer.Water).OfType<PathMark>().Select(Shape));

    /// <summary>For each station, the number of the piece of land on the page that it stands on; -1 in the water.</summary>
    public static List<int> Banks(Scene scene, IEnumerable<Node> stations)
    {
        var page = new Box(default, new Vec(scene.Width, scene.Height)).Grown(-0.5);
        var land = Regions.Of(page).Difference(Water(scene)).Pieces().Select(Regions.Holder).ToList();
        return [.. stations.Select(station => land.FindIndex(holds => holds(Place(scene, station))))];
    }

    public static string ZoneAt(Scene scene, Vec point) =>
        scene.Marks(Layer.Zones).OfType<PathMark>().LastOrDefault(zone => Shape(zone).Holder()(point))?.Zone;

    public static Region Shape(PathMark mark)
    {
        var rings = new List<List<Vec>>();
        foreach (var step in mark.Steps)
        {
            if (step.Verb == PathVerb.Move)
            {
                rings.Add([]);
            }

            rings[^1].AddRange(step.Verb switch
            {
                PathVerb.Cubic => new Curve(rings[^1][^1], step.Control1, step.Control2, step.To).Flattened(),
                PathVerb.Close => [rings[^1][0]],
                _ => [step.To],
            });
        }

        return Regions.Of(rings);
    }
}
