using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import.GeoJson;
using Metro.Maps.Import.Sources;
using NetTopologySuite.Geometries;
using Shape = NetTopologySuite.Geometries.Geometry;

namespace Metro.Maps.Import.Gis;

/// <summary>Reads the placemarks of a KML file, each with its name, folder, colour and data as properties.</summary>
/// <remarks>Elements are known by their local names, since files mix the namespaces of KML's versions.</remarks>
internal sealed partial class KmlFile
{
    /// <summary>A StyleMap names a Style. Longer chains are loops.</summary>
    private const int LongestStyleChain = 4;

    private static readonly string[] FolderKeys = ["folder", "outer folder"];

    private readonly string file;
    private readonly Dictionary<string, XElement> styles = [];

    private KmlFile(string file, XElement root)
    {
        this.file = file;
        foreach (var style in Inside(root, "Style").Concat(Inside(root, "StyleMap")).Concat(Inside(root, "CascadingStyle")))
        {
            styles.TryAdd(style.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == "id")?.Value ?? "", style);
        }
    }

    /// <summary>Whether the start of an XML file shows KML.</summary>
    public static bool Recognises(string head) => RootTag().Match(head).Groups[1].Value is "kml" or "Document" or "Folder";

    /// <summary>The file's layers. Folders whose placemarks have the same fields make one.</summary>
    /// <exception cref="InputException">It is not well formed, or only links to other files.</exception>
    public static List<SourceLayer> Read(string file, byte[] content, TextDecoder decoder, ImportLog log)
    {
        var root = XmlInput.Parse(file, content, decoder);
        var kml = new KmlFile(file, root);
        var placemarks = Inside(root, "Placemark").Select(placemark => (Element: placemark, Fields: Fields(placemark))).ToList();
        if (Inside(root, "NetworkLink").Any(link => Inside(link, "href").Any(href => href.Value.Contains("://"))))
        {
            var advice = $"{file} links to KML on a server, which Metro does not fetch: export the map with its data instead "
                + "(in Google My Maps, without 'Keep data up to date').";
            log.Warn(placemarks.Count > 0 ? advice : throw new InputException(advice));
        }

        var features = placemarks.ConvertAll(placemark => kml.Feature(placemark.Element, placemark.Fields));
        var layers = placemarks.Zip(WithFolders(features, placemarks.ConvertAll(placemark => placemark.Element)))
            .GroupBy(placemark => placemark.First.Element.Parent)
            .GroupBy(folder => string.Join('\n', folder.SelectMany(placemark => placemark.First.Fields)
                .Select(field => field.Key).Distinct().Order(StringComparer.Ordinal)));
        return [.. layers.Select(folders => new SourceLayer(
            file, [.. folders.SelectMany(folder => folder).Select(placemark => placemark.Second)], "EPSG:4326"))];
    }

    /// <summary>Adds the names of a placemark's folder and of the one round that, where they sort its kind of geometry.</summary>
    /// <remarks>A folder may be a line, but not one that holds all the tracks or all the stations.</remarks>
    private static List<SourceFeature> WithFolders(List<SourceFeature> features, List<XElement> placemarks)
    {
        foreach (var (level, key) in FolderKeys.Index())
        {
            var names = placemarks.ConvertAll(placemark => Child(Folders(placemark).ElementAtOrDefault(level), "name")?.Value);
            var sortedKinds = features.Zip(names).GroupBy(placemark => placemark.First.Shape!.Dimension)
                .Where(kind => kind.DistinctBy(placemark => placemark.Second).Count() > 1).Select(kind => kind.Key).ToList();
            features = [.. features.Zip(names, (feature, name) => name is null || !sortedKinds.Contains(feature.Shape!.Dimension)
                ? feature
                : feature with { Properties = feature.Properties.Append(new(key, [name])) })];
        }

        return features;
    }

    private static IEnumerable<XElement> Folders(XElement placemark) =>
        placemark.Ancestors().Where(parent => parent.Name.LocalName == "Folder");

    private static XElement? Child(XElement? parent, string name) =>
        parent?.Elements().FirstOrDefault(child => child.Name.LocalName == name);

    private static IEnumerable<XElement> Inside(XElement? parent, string name) =>
        parent?.Descendants().Where(element => element.Name.LocalName == name) ?? [];

    /// <summary>A placemark's ExtendedData, and then the fields in its description.</summary>
    private static List<KeyValuePair<string, string[]>> Fields(XElement placemark)
    {
        var data = Child(placemark, "ExtendedData");
        var given = Inside(data, "Data").Concat(Inside(data, "SimpleData")).Select(field => KeyValuePair.Create(
            field.Attribute("name")?.Value ?? "",
            new[] { (field.Name.LocalName == "Data" ? Child(field, "value") : field)?.Value ?? "" }));
        var description = Child(placemark, "description");
        var html = description is { HasElements: true } ? string.Concat(description.Nodes()) : description?.Value ?? "";
        return [.. given.Concat(DescriptionFields.Read(html)).DistinctBy(field => field.Key)];
    }

    private SourceFeature Feature(XElement placemark, List<KeyValuePair<string, string[]>> fields)
    {
        var place = $"placemark at line {((IXmlLineInfo)placemark).LineNumber}";
        var properties = new OrderedDictionary<string, string[]>(StringComparer.OrdinalIgnoreCase);
        void Add(string key, string? value)
        {
            if (!string.IsNullOrWhiteSpace(value) && !properties.TryAdd(key, [value]) && properties[key][0] != value)
            {
                properties.TryAdd($"{key} 2", [value]);
            }
        }

        // Servers name a placemark that has no name by its id.
        var name = Child(placemark, "name")?.Value;
        Add(name == placemark.Attribute("id")?.Value ? FeatureLayer.FeatureId : "name", name);
        fields.ForEach(field => Add(field.Key, field.Value[0]));
        Add("description", fields.Count == 0 ? Child(placemark, "description")?.Value : null);

        var shapes = Shapes(placemark, place).ToList();
        Add("stroke", shapes.Exists(shape => shape is LineString) ? LineColour(placemark, LongestStyleChain) : null);
        return new SourceFeature(place, properties, GeometryFactory.Default.BuildGeometry(shapes));
    }

    /// <summary>The colour of lines under an element's own style, or else under the one that it names, as #rrggbb.</summary>
    private string? LineColour(XElement? styled, int chain)
    {
        if (styled is null || chain == 0)
        {
            return null;
        }

        var holder = styled.Name.LocalName == "StyleMap"
            ? Inside(styled, "Pair").FirstOrDefault(pair => Child(pair, "key")?.Value.Trim() == "normal")
            : styled;

        // KML writes alpha, blue, green, red.
        var own = Child(Inside(holder, "LineStyle").FirstOrDefault(), "color")?.Value.Trim().TrimStart('#');
        if (own is { Length: 8 } && own.All(char.IsAsciiHexDigit))
        {
            return $"#{own[6..8]}{own[4..6]}{own[2..4]}";
        }

        var named = Child(holder, "styleUrl")?.Value.Trim().Split('#')[^1];
        return named is null ? null : LineColour(styles.GetValueOrDefault(named), chain - 1);
    }

    private IEnumerable<Shape> Shapes(XElement parent, string place) => parent.Elements().SelectMany(element =>
        element.Name.LocalName switch
        {
            "MultiGeometry" or "MultiTrack" => Shapes(element, place),
            "Point" => Positions(element, place).Take(1).Select(Shape (at) => new Point(at)),
            "LineString" or "LinearRing" or "Track" => Line(Positions(element, place)),
            "Polygon" => Polygon(element, place),
            _ => [],
        });

    private static IEnumerable<Shape> Line(Coordinate[] positions) => positions.Length > 1 ? [new LineString(positions)] : [];

    private IEnumerable<Shape> Polygon(XElement polygon, string place)
    {
        IEnumerable<LinearRing> Rings(string boundary) => Inside(polygon, boundary).SelectMany(side => Inside(side, "LinearRing"))
            .Select(ring => Positions(ring, place)).Where(ring => ring.Length > 2)
            .Select(ring => new LinearRing(ring[0].Equals2D(ring[^1]) ? ring : [.. ring, ring[0].Copy()]));
        return Rings("outerBoundaryIs").Take(1).Select(shell => new Polygon(shell, [.. Rings("innerBoundaryIs")]));
    }

    /// <summary>"lon,lat[,height]" with spaces between positions, or for a track, "lon lat height" in an element each.</summary>
    private Coordinate[] Positions(XElement geometry, string place)
    {
        var listed = SpacedComma().Replace(Child(geometry, "coordinates")?.Value ?? "", ",")
            .Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);
        var tracked = Inside(geometry, "coord").Select(position => position.Value.Trim().Replace(' ', ','));
        return [.. listed.Concat(tracked).Select(position => position.Split(',') is [var x, var y, ..]
            && double.TryParse(x, NumberStyles.Float, CultureInfo.InvariantCulture, out var longitude)
            && double.TryParse(y, NumberStyles.Float, CultureInfo.InvariantCulture, out var latitude)
            && double.IsFinite(longitude + latitude)
                ? new Coordinate(longitude, latitude)
                : throw new InputException(
                    $"{file}, {place}, has '{position[..Math.Min(40, position.Length)]}' where a position belongs."))];
    }

    [GeneratedRegex(@"<(?:\w+:)?(\w+)")]
    private static partial Regex RootTag();

    [GeneratedRegex(@" ?, *")]
    private static partial Regex SpacedComma();
}
