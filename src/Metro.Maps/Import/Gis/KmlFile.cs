using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Raw;
using Metro.Maps.Import.Sources;
using NetTopologySuite.Geometries;
using Shape = NetTopologySuite.Geometries.Geometry;

namespace Metro.Maps.Import.Gis;

/// <summary>Reads the placemarks of a KML file, each with its name, folder, colour and data as properties.</summary>
/// <remarks>Elements are known by their local names, since files mix the namespaces of KML's versions.</remarks>
/// <param name="file">What messages call it.</param>
/// <param name="styles">The shared styles, each by its file, a '#' and its id.</param>
internal sealed partial class KmlFile(string file, Dictionary<string, XElement> styles)
{
    /// <summary>A placemark names a StyleMap, whose pair names a Style. Longer chains are loops.</summary>
    private const int LongestStyleChain = 6;

    private static readonly string[] FolderKeys = ["folder", "outer folder"];

    /// <summary>Whether the start of an XML file shows KML.</summary>
    public static bool Recognises(string head) => XmlInput.RootName(head) is "kml" or "Document" or "Folder";

    /// <summary>The layers of files that lie together, as in a KMZ, and may use each other's styles.</summary>
    /// <exception cref="InputException">One is not well formed, or only links to other files.</exception>
    public static List<SourceLayer> Read(List<(string Name, byte[] Content)> files, TextDecoder decoder, ImportLog log)
    {
        var roots = files.ConvertAll(file => (file.Name, Root: XmlInput.Parse(file.Name, file.Content, decoder)));
        var styles = new Dictionary<string, XElement>();
        foreach (var (name, root) in roots)
        {
            foreach (var style in Inside(root, "Style").Concat(Inside(root, "StyleMap")).Concat(Inside(root, "CascadingStyle")))
            {
                var id = style.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == "id")?.Value;
                styles.TryAdd($"{name}#{id}", style);
                styles.TryAdd($"{Path.GetFileName(name)}#{id}", style);
            }
        }

        var names = files.Select(file => Path.GetFileName(file.Name)).ToHashSet(StringComparer.OrdinalIgnoreCase);
        roots.ForEach(file => CheckLinks(file.Name, file.Root, names, log));
        return [.. roots.SelectMany(file => new KmlFile(file.Name, styles).Layers(file.Root))];
    }

    private static void CheckLinks(string file, XElement root, HashSet<string> given, ImportLog log)
    {
        var links = Inside(root, "NetworkLink").SelectMany(link => Inside(link, "href")).Select(href => href.Value.Trim());
        if (links.FirstOrDefault(link => link.Contains("://") || !given.Contains(Path.GetFileName(link))) is not { } missing)
        {
            return;
        }

        var advice = missing.Contains("://")
            ? $"{file} links to KML on a server, which Metro does not fetch: export the map with its data instead "
                + "(in Google My Maps, without 'Keep data up to date')."
            : $"{file} links to {Path.GetFileName(missing)}, which Metro reads only if it is given too.";
        log.Warn(given.Count > 1 || Inside(root, "Placemark").Any() ? advice : throw new InputException(advice));
    }

    /// <summary>Folders whose placemarks have the same fields make one layer.</summary>
    private IEnumerable<SourceLayer> Layers(XElement root)
    {
        var placemarks = Inside(root, "Placemark").Select(placemark => (Element: placemark, Fields: Fields(placemark))).ToList();
        var features = placemarks.ConvertAll(placemark => Feature(placemark.Element, placemark.Fields));
        var layers = placemarks.Zip(WithFolders(features, placemarks.ConvertAll(placemark => placemark.Element)))
            .GroupBy(placemark => placemark.First.Element.Parent)
            .GroupBy(folder => string.Join('\n', folder.SelectMany(placemark => placemark.First.Fields)
                .Select(field => field.Key).Distinct().Order(StringComparer.Ordinal)));
        var title = Child(Child(root, "Document") ?? root, "name")?.Value.Trim() is { Length: > 0 } name ? name : file;
        var isFileName = title == file || title.Contains(".km", StringComparison.OrdinalIgnoreCase);
        return layers.Select(folders => new SourceLayer(
            file, [.. folders.SelectMany(folder => folder).Select(placemark => placemark.Second)], "EPSG:4326")
        {
            Title = isFileName ? Path.GetFileNameWithoutExtension(title) : title,
        });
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

        // Servers name a placemark that has no name by its id, such as "stations.12".
        var name = Child(placemark, "name")?.Value;
        Add(name == placemark.Attribute("id")?.Value && SerialId().IsMatch(name ?? "") ? SourceFeature.IdKey : "name", name);
        fields.ForEach(field => Add(field.Key, field.Value[0]));
        Add("description", fields.Count == 0 ? Child(placemark, "description")?.Value : null);

        var shapes = Shapes(placemark, place).ToList();
        Add("stroke", shapes.Exists(shape => shape is LineString) ? LineColour(placemark, file, LongestStyleChain) : null);
        return new SourceFeature(place, properties, GeometryFactory.Default.BuildGeometry(shapes));
    }

    /// <summary>The colour of lines under an element's own style, or else under the one that it names, as #rrggbb.</summary>
    /// <param name="styled">A placemark, a style of any kind, or a pair of a StyleMap.</param>
    /// <param name="home">The file that holds it.</param>
    /// <param name="chain">How many more styles may be followed.</param>
    private string? LineColour(XElement? styled, string home, int chain)
    {
        if (styled is null || chain == 0)
        {
            return null;
        }

        // KML writes alpha, blue, green, red.
        var own = Child(Child(styled, "LineStyle"), "color")?.Value.Trim().TrimStart('#');
        if (own is { Length: 8 } && own.All(char.IsAsciiHexDigit))
        {
            return $"#{own[6..8]}{own[4..6]}{own[2..4]}";
        }

        var inner = Child(styled, "Style") ?? Child(styled, "StyleMap")
            ?? styled.Elements().FirstOrDefault(pair => Child(pair, "key")?.Value.Trim() == "normal");
        var address = Child(styled, "styleUrl")?.Value.Trim().Split('#');
        var owner = address is [{ Length: > 0 } other, _] ? Path.GetFileName(other) : home;
        var named = address is null
            ? null
            : styles.GetValueOrDefault($"{owner}#{address[^1]}") ?? styles.GetValueOrDefault($"{home}#{address[^1]}");
        return LineColour(inner, home, chain - 1) ?? LineColour(named, owner, chain - 1);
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

        // An empty element is a gap in a track's record.
        var tracked = Inside(geometry, "coord").Select(position => Names.Clean(position.Value)?.Replace(' ', ','))
            .OfType<string>();
        return [.. listed.Concat(tracked).Select(position => position.Split(',') is [var x, var y, ..]
            && double.TryParse(x, NumberStyles.Float, CultureInfo.InvariantCulture, out var longitude)
            && double.TryParse(y, NumberStyles.Float, CultureInfo.InvariantCulture, out var latitude)
            && double.IsFinite(longitude + latitude)
                ? new Coordinate(longitude, latitude)
                : throw new InputException(
                    $"{file}, {place}, has '{position[..Math.Min(40, position.Length)]}' where a position belongs."))];
    }

    [GeneratedRegex(@"[._](\d+|fid-\S+)$")]
    private static partial Regex SerialId();

    [GeneratedRegex(@" ?, *")]
    private static partial Regex SpacedComma();
}
