using System.Text;
using System.Xml;
using Metro.Maps.Geometry;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Text;
using Svg;

namespace Metro.Maps.Rendering;

/// <summary>Writes a scene as SVG for drawing programs: layers, a named group for each thing, and real text.</summary>
/// <remarks>The glyphs in use are embedded, unless the text is written as outlines.</remarks>
internal sealed class SvgWriter
{
    private const string Background = "background";

    private readonly Scene scene;
    private readonly ShapedText shapedText;
    private readonly SkiaTypefaces? outlines;
    private readonly Func<Mark, IEnumerable<(string Name, string Value)>> attributesOf;
    private readonly SvgIds ids;
    private readonly SvgPictures pictures;
    private readonly string idPrefix;
    private readonly SourceAttributes sources;

    private SvgWriter(
        Scene scene, ShapedText shapedText, SkiaTypefaces? outlines, Func<Mark, IEnumerable<(string, string)>> attributesOf,
        string idPrefix = "")
    {
        this.idPrefix = idPrefix;
        this.scene = scene;
        this.shapedText = shapedText;
        this.outlines = outlines;
        this.attributesOf = attributesOf;
        sources = new SourceAttributes(scene.Sources);
        ids = new SvgIds(scene.Layers.Select(layer => layer.Id).Append(Background));
        pictures = new SvgPictures(scene, kind => idPrefix + ids.Next(kind, ""));
    }

    public static void Write(Scene scene, Typesetter typesetter, Stream stream, ExportOptions? options = null)
    {
        options ??= new ExportOptions();
        var shapedText = new ShapedText(typesetter, scene);
        using var outlines = options.TextAsOutlines ? new SkiaTypefaces(shapedText) : null;
        var document = new SvgWriter(scene, shapedText, outlines, Owners).Layered(options);
        using var xml = XmlWriter.Create(stream, Settings(declaration: true));
        xml.WriteStartDocument();
        xml.WriteWhitespace("\n");
        document.Write(xml);
        xml.WriteWhitespace("\n");
    }

    /// <summary>The svg element alone, with no groups inside its layers, for a page that supplies the fonts.</summary>
    /// <param name="scene">What to draw.</param>
    /// <param name="shapedText">Holds the scene's text.</param>
    /// <param name="idPrefix">Keeps its ids apart from those of the page's other pictures.</param>
    /// <param name="attributesOf">More attributes for a mark's element.</param>
    public static string Inline(
        Scene scene, ShapedText shapedText, string idPrefix, Func<Mark, IEnumerable<(string Name, string Value)>> attributesOf)
    {
        var text = new StringBuilder();
        using (var xml = XmlWriter.Create(text, Settings(declaration: false)))
        {
            new SvgWriter(scene, shapedText, null, attributesOf, idPrefix).Flat().Write(xml);
        }

        return text.ToString();
    }

    /// <summary>The attributes by which a script can find the marks of a line, a station or a zone.</summary>
    private static IEnumerable<(string Name, string Value)> Owners(Mark mark)
    {
        if (mark.LineIds is [var line])
        {
            yield return ("data-line", PlainText.Clean(line));
        }

        if (mark.StationId is { } station)
        {
            yield return ("data-station", PlainText.Clean(station));
        }

        if (mark.Zone is { } zone)
        {
            yield return ("data-zone", PlainText.Clean(zone));
        }

        foreach (var (name, value) in mark.Data)
        {
            yield return ($"data-{name}", PlainText.Clean(value));
        }
    }

    private static XmlWriterSettings Settings(bool declaration) =>
        new() { Encoding = new UTF8Encoding(false), NewLineChars = "\n", OmitXmlDeclaration = !declaration };

    /// <summary>Adds elements, each on a line of its own. The XML writer's indenting would put spaces into the names.</summary>
    private static void Append(SvgElement parent, params IEnumerable<SvgElement> children)
    {
        foreach (var child in children)
        {
            if (parent.Nodes.Count == 0)
            {
                parent.Nodes.Add(new SvgContentNode { Content = "\n" });
            }

            parent.Nodes.Add(child);
            parent.Nodes.Add(new SvgContentNode { Content = "\n" });
        }
    }

    private static SvgRectangle Rectangle(Box box, Colour? fill)
    {
        var rectangle = new SvgRectangle { Width = SvgMarks.Rounded(box.Width), Height = SvgMarks.Rounded(box.Height) };
        var (x, y) = (SvgMarks.Rounded(box.Min.X), SvgMarks.Rounded(box.Min.Y));
        if ((x, y) != (0, 0))
        {
            (rectangle.X, rectangle.Y) = (x, y);
        }

        SvgMarks.SetPaint(rectangle, "fill", fill);
        return rectangle;
    }

    private static SvgUnit Millimetres(double points) =>
        new(SvgUnitType.Millimeter, SvgMarks.Rounded(points / Paper.PointsPerMillimetre));

    private SvgDocument Layered(ExportOptions options)
    {
        var printed = PrintedPage.IsAskedFor(scene, options) ? PrintedPage.Of(scene, options) : null;
        var view = printed?.View ?? scene.Page;
        var document = Document(view);
        if (printed is not null)
        {
            (document.Width, document.Height) = (Millimetres(printed.Size.X), Millimetres(printed.Size.Y));
        }

        document.Namespaces["inkscape"] = SvgMarks.Inkscape;
        if (PlainText.Clean(scene.Title ?? "") is { Length: > 0 } title)
        {
            Append(document, new SvgTitle { Content = title });
        }

        if (!options.Transparent)
        {
            Append(document, Page(view));
        }

        foreach (var layer in scene.Layers)
        {
            var group = LayerGroup(layer, layer.Id);
            group.CustomAttributes[$"{SvgMarks.Inkscape}:groupmode"] = "layer";
            group.CustomAttributes[$"{SvgMarks.Inkscape}:label"] = layer.Id;
            Append(group, MarkGroup.AllOf(layer, scene).SelectMany(Elements));
            Append(document, group);
        }

        if (outlines is null && shapedText.FontFaceRules() is { Length: > 0 } rules)
        {
            Append(document, new SvgDefinitionList { Children = { new SvgUnknownElement("style") { Content = rules } } });
        }

        return WithPictures(document);
    }

    private SvgDocument Flat()
    {
        var document = Document(scene.Page);
        Append(document, Page(scene.Page));
        foreach (var layer in scene.Layers)
        {
            var group = LayerGroup(layer, idPrefix + layer.Id);
            Append(group, layer.Marks.Select(Element));
            Append(document, group);
        }

        return WithPictures(document);
    }

    /// <summary>A finished document, with the definitions that its pictures refer to.</summary>
    private SvgDocument WithPictures(SvgDocument document)
    {
        if (pictures.Definitions.Count > 0)
        {
            var definitions = new SvgDefinitionList();
            Append(definitions, pictures.Definitions);
            Append(document, definitions);
        }

        return document;
    }

    private SvgDocument Document(Box view)
    {
        var (x, y) = (SvgMarks.Rounded(view.Min.X), SvgMarks.Rounded(view.Min.Y));
        var (width, height) = (SvgMarks.Rounded(view.Width), SvgMarks.Rounded(view.Height));
        var document = new SvgDocument { Width = width, Height = height };

        // The typed property parts the numbers with commas, and scripts expect spaces.
        document.CustomAttributes["viewBox"] = FormattableString.Invariant($"{x} {y} {width} {height}");
        if (!pictures.HasAny)
        {
            document.Namespaces.Remove("xlink");
        }

        document.Namespaces.Remove("xml");
        document.Namespaces["sodipodi"] = SvgMarks.Sodipodi;
        return document;
    }

    private SvgRectangle Page(Box view)
    {
        var page = Rectangle(view, scene.Background);
        page.ID = idPrefix + Background;
        return page;
    }

    private SvgGroup LayerGroup(Layer layer, string id)
    {
        var group = new SvgGroup { ID = id };
        if (outlines is null && layer.Marks.Any(mark => mark is TextMark))
        {
            group.FontFamily = shapedText.FontFamily;
            group.CustomAttributes["text-rendering"] = "geometricPrecision";
        }

        return group;
    }

    /// <summary>A group's element. A name needs none around it, and neither do marks that belong to nothing.</summary>
    private IEnumerable<SvgElement> Elements(MarkGroup marks)
    {
        if (marks.Kind is null)
        {
            return marks.Marks.Select(Element);
        }

        if (marks.Marks is [TextMark name])
        {
            return [Named(Element(name), marks.Kind, marks.Name)];
        }

        var group = Named(new SvgGroup(), marks.Kind, marks.Name);
        foreach (var (attribute, value) in sources.Of(marks))
        {
            group.CustomAttributes[attribute] = value;
        }

        for (var i = 0; i < marks.Marks.Count; i++)
        {
            if (marks.Kind != MarkGroup.Badge && marks.HasBadgeAt(i))
            {
                Append(group, Elements(new MarkGroup(MarkGroup.Badge, marks.Name, marks.Marks.GetRange(i, 2))));
                i++;
            }
            else
            {
                Append(group, Element(marks.Marks[i]));
            }
        }

        return [group];
    }

    private SvgElement Named(SvgElement element, string kind, string name)
    {
        element.ID = ids.Next(kind, name);
        element.CustomAttributes[$"{SvgMarks.Inkscape}:label"] = PlainText.Clean(name);
        return element;
    }

    private SvgElement Element(Mark mark)
    {
        SvgElement element = mark switch
        {
            TextMark text when outlines is not null => SvgMarks.Outlines(text, shapedText, outlines),
            TextMark text => SvgMarks.Text(text, shapedText),
            PictureMark picture => pictures.Element(picture),
            AreaMark area => Rectangle(area.Box, fill: null),
            _ => SvgMarks.Path((PathMark)mark),
        };
        foreach (var (name, value) in attributesOf(mark))
        {
            element.CustomAttributes[name] = value;
        }

        return element;
    }
}
