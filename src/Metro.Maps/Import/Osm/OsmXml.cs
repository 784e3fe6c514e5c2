using System.Globalization;
using System.Xml;
using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Sources;

namespace Metro.Maps.Import.Osm;

/// <summary>
/// Streams OSM XML, with Overpass's inline geometry and JOSM's changes, which OsmSharp's XML reader does not know.
/// </summary>
internal sealed class OsmXml(InputFile file, TextDecoder decoder)
{
    public IEnumerable<OsmElement> Scan(OsmKind kind, Func<long, bool, bool> wanted)
    {
        using var xml = XmlInput.Open(() => file.Read($"{kind.ToString().ToLowerInvariant()}s"), decoder);
        for (var element = Next(xml, kind, wanted); element is not null; element = Next(xml, kind, wanted))
        {
            yield return element;
        }
    }

    private static double? Number(XmlReader xml, string name) =>
        double.TryParse(xml.GetAttribute(name), NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : null;

    private static long? Id(XmlReader xml, string name) => OsmElement.IdFrom(xml.GetAttribute(name));

    private static Vec? Point(XmlReader xml) => OsmElement.Point(Number(xml, "lon"), Number(xml, "lat"));

    private OsmElement? Next(XmlReader xml, OsmKind kind, Func<long, bool, bool> wanted)
    {
        var name = kind.ToString().ToLowerInvariant();
        var place = () => Place(xml);
        try
        {
            while (XmlInput.Advance(xml, file.Name))
            {
                if (xml.NodeType != XmlNodeType.Element || xml.Depth > 1)
                {
                    continue;
                }

                if (xml.Depth == 0 && xml.LocalName != "osm")
                {
                    throw new InputException(xml.LocalName.Equals("html", StringComparison.OrdinalIgnoreCase)
                        ? $"{file.Name} is a web page, perhaps a server's error message, and not transit data."
                        : $"{file.Name} is XML of the kind <{xml.LocalName}>, not OpenStreetMap data: convert it to GeoJSON.");
                }

                if (xml.LocalName == "remark" && !xml.IsEmptyElement && xml.Read())
                {
                    OverpassJson.CheckRemark(xml.Value, file.Name);
                }
                else if (xml.LocalName == name && OsmElement.OwnId(kind, xml.GetAttribute("id"), place) is { } id
                    && wanted(id, !xml.IsEmptyElement))
                {
                    // An editor's change that is not uploaded yet keeps the number of the version that it replaces.
                    var action = xml.GetAttribute("action");
                    var version = (Id(xml, "version") ?? 0) + (action is null ? 0 : 1);
                    var isDeleted = action == "delete" || xml.GetAttribute("visible") == "false";
                    return ReadElement(xml, kind, id).AsVersion(version, isDeleted);
                }
            }

            return null;
        }
        catch (XmlException failure)
        {
            throw XmlInput.Invalid(file.Name, failure);
        }
    }

    private string Place(XmlReader xml) => $"{file.Name}, line {((IXmlLineInfo)xml).LineNumber},";

    private OsmElement ReadElement(XmlReader xml, OsmKind kind, long id)
    {
        var tags = new Dictionary<string, string>();
        var nodeIds = new List<long>();
        var members = new List<OsmMember>();
        List<Vec?> points = kind == OsmKind.Node ? [Point(xml)] : [];
        var memberPoints = new List<Vec?>();
        Vec? centre = null;
        var hasContent = !xml.IsEmptyElement;
        while (hasContent && XmlInput.Advance(xml, file.Name) && xml.Depth > 1)
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : null)
            {
                case "tag" when xml.GetAttribute("k") is { } key && xml.GetAttribute("v") is { } value:
                    tags[key] = TextDecoder.IsDecoded(value) ? value : throw TextDecoder.Undecoded(value, Place(xml));
                    break;
                case "nd" when kind == OsmKind.Relation:
                    memberPoints.Add(Point(xml));
                    break;
                case "nd" when kind == OsmKind.Way:
                    points.Add(Point(xml));
                    nodeIds.Add(Id(xml, "ref") ?? 0);
                    break;
                case "center":
                    centre = Point(xml);
                    break;
                case "member":
                    memberPoints = Point(xml) is { } point ? [point] : [];
                    members.Add(OsmMember.Read(
                        xml.GetAttribute("type"), xml.GetAttribute("ref"), xml.GetAttribute("role"), memberPoints,
                        () => Place(xml)));
                    break;
                default:
                    break;
            }
        }

        return new OsmElement(kind, id)
        {
            File = file.Name,
            Tags = tags,
            Points = points,
            Centre = centre,
            NodeIds = nodeIds,
            Members = members,
        };
    }
}
