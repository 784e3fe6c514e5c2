using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Metro.Octilinear.Files;

/// <summary>
/// Reads GraphML. Vertices are numbered in the file's order, directions are ignored, and nested graphs are flattened.
/// </summary>
/// <remarks>A graph's data named "name" and "outer" (node ids, with spaces or commas between them) are read too.</remarks>
internal static class GraphMLReader
{
    /// <summary>Far more than graphs in graphs need. The time to load a tree of XML grows with the square of its depth.</summary>
    private const int Deepest = 256;

    /// <param name="text">The file as its byte-order mark, or else UTF-8, decodes it.</param>
    /// <param name="bytes">The file itself.</param>
    public static List<Graph> Read(string text, Stream bytes)
    {
        var root = Load(text, bytes);
        if (root.Name.LocalName != "graphml")
        {
            throw new FormatException($"it is XML with the root <{root.Name.LocalName}>, not GraphML");
        }

        var keys = Named(root.Elements(), "key")
            .ToLookup(key => (string?)key.Attribute("attr.name"), key => (string?)key.Attribute("id"));
        return [.. Named(root.Elements(), "graph").Select((graph, index) => ToGraph(graph, $"graph-{index + 1}", keys))];
    }

    private static XElement Load(string text, Stream bytes)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
        try
        {
            using var scan = Open();
            while (scan.Read())
            {
                if (scan.Depth > Deepest)
                {
                    throw new FormatException($"the XML nests deeper than the limit of {Deepest} levels");
                }
            }

            using var reader = Open();
            return XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException failure)
        {
            throw new FormatException($"the XML is broken or cut short: {failure.Message.TrimEnd('.')}", failure);
        }

        // Editors change a file's encoding and leave its declaration, so that counts only where the text did not decode.
        XmlReader Open()
        {
            bytes.Position = 0;
            return text.Contains('\uFFFD')
                ? XmlReader.Create(bytes, settings)
                : XmlReader.Create(new StringReader(text), settings);
        }
    }

    private static Graph ToGraph(XElement graph, string defaultName, ILookup<string?, string?> keys)
    {
        // Data may hold any markup, with elements of the same names.
        var parts = graph.Descendants().Where(part => part.Name.Namespace == graph.Name.Namespace).ToList();
        if (Named(parts, "hyperedge").FirstOrDefault() is { } hyperedge)
        {
            throw Fault(hyperedge, "cannot be drawn");
        }

        var numbers = new OrderedDictionary<string, int>(StringComparer.Ordinal);
        foreach (var node in Named(parts, "node"))
        {
            if (!numbers.TryAdd(Required(node, "id"), numbers.Count))
            {
                throw Fault(node, $"repeats the id '{Required(node, "id")}'");
            }
        }

        var outer = Data("outer");
        return new Graph(Named(parts, "edge")
            .Select(edge => (Vertex(edge, Required(edge, "source")), Vertex(edge, Required(edge, "target")))))
        {
            Name = Data("name")?.Value.Trim() ?? (string?)graph.Attribute("id") ?? defaultName,
            VertexCount = numbers.Count,
            Labels = [.. numbers.Keys],
            Outer = [.. outer?.Value.Split([' ', ',', '\t', '\n'], StringSplitOptions.RemoveEmptyEntries)
                .Select(id => Vertex(outer, id)) ?? []],
        };

        XElement? Data(string name) =>
            Named(graph.Elements(), "data").FirstOrDefault(data => keys[name].Contains((string?)data.Attribute("key")));

        int Vertex(XElement user, string id) =>
            numbers.TryGetValue(id, out var number) ? number
                : throw Fault(user, $"names the node '{id}', which its graph does not have");
    }

    private static IEnumerable<XElement> Named(IEnumerable<XElement> elements, string name) =>
        elements.Where(element => element.Name.LocalName == name);

    private static string Required(XElement element, string attribute) =>
        ((string?)element.Attribute(attribute))?.Trim() ?? throw Fault(element, $"has no {attribute}");

    private static FormatException Fault(XElement element, string cause) =>
        new($"the <{element.Name.LocalName}> at line {((IXmlLineInfo)element).LineNumber} {cause}");
}
