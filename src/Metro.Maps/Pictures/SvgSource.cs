using System.Text;
using System.Xml;
using System.Xml.Linq;
using Metro.Maps.Diagnostics;

namespace Metro.Maps.Pictures;

/// <summary>An SVG file's elements, with their styles and ids. Nothing outside the file is ever opened.</summary>
/// <remarks>
/// The Svg package's parser would spare only this file, the style sheet and the values: its paths and matrices throw without
/// GDI+. It also loses, with no error, the fills that Figma saves for P3 screens, Inkscape's with a colour profile, and CSS
/// variables.
/// </remarks>
internal sealed class SvgSource
{
    /// <summary>Drawings nest a dozen groups at most.</summary>
    public const int DeepestNesting = 100;

    /// <summary>Illustrator writes its namespaces and styles as entities, which never come to more characters.</summary>
    private const int MostFromEntities = 1_000_000;

    private static readonly XName XLink = XName.Get("href", "http://www.w3.org/1999/xlink");

    private readonly ILookup<string?, XElement> byId;

    /// <exception cref="InputException">The content is no SVG.</exception>
    public SvgSource(byte[] content, string name)
    {
        Root = Parse(content, name);
        Styles = new SvgStyleSheet(Root);
        byId = Root.Descendants().ToLookup(element => element.Attribute("id")?.Value);
    }

    public XElement Root { get; }

    public SvgStyleSheet Styles { get; }

    public static string? LinkOf(XElement element) => (element.Attribute("href") ?? element.Attribute(XLink))?.Value;

    /// <summary>The element that "#id" or "url(#id)" names, if the file has it.</summary>
    public XElement? Find(string? reference) => SvgValues.IdIn(reference) is { } id ? byId[id].FirstOrDefault() : null;

    private static XElement Parse(byte[] content, string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Parse,
            XmlResolver = null,
            MaxCharactersFromEntities = MostFromEntities,
        };

        // Browsers forgive blank lines before the declaration.
        var start = Math.Max(0, content.AsSpan().IndexOfAnyExcept(" \t\r\n"u8));
        var isSvg = false;
        try
        {
            using (var scan = Open())
            {
                isSvg = scan.MoveToContent() == XmlNodeType.Element && scan.LocalName == "svg";
                while (isSvg && scan.Read())
                {
                    if (scan.Depth > DeepestNesting)
                    {
                        throw new InputException($"{name} nests its elements more than {DeepestNesting} deep.");
                    }
                }
            }

            using var reader = Open();
            return isSvg ? XDocument.Load(reader).Root! : throw NoPicture();
        }
        catch (XmlException error)
        {
            throw isSvg ? new InputException($"{name}, line {error.LineNumber}: the XML is malformed.", error) : NoPicture();
        }

        XmlReader Open() => XmlReader.Create(new MemoryStream(content, start, content.Length - start), settings);

        InputException NoPicture() => new($"{name} is not an SVG, PNG or JPEG picture.");
    }
}
