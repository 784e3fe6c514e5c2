using System.Globalization;
using System.Text;
using System.Xml;
using Metro.Maps.Geometry;
using Metro.Maps.Scenes;
using Metro.Maps.Text;
using Svg;

namespace Metro.Maps.Rendering;

/// <summary>Writes a scene as SVG: named groups, real text, and presentation attributes that drawing programs keep.</summary>
/// <remarks>
/// The glyphs in use are embedded, and each row states its length, so a viewer that swaps the typeface keeps every name
/// in its place. Values are set as plain attributes, because the Svg package's typed properties write inline styles.
/// </remarks>
internal sealed class SvgWriter
{
    private readonly ShapedText lettering;
    private readonly Func<Mark, IEnumerable<(string Name, string Value)>> extras;

    private SvgWriter(ShapedText lettering, Func<Mark, IEnumerable<(string Name, string Value)>> extras) =>
        (this.lettering, this.extras) = (lettering, extras);

    public static void Write(Scene scene, Typesetter typesetter, Stream stream)
    {
        var lettering = new ShapedText(typesetter, scene);
        var document = new SvgWriter(lettering, Owners).Document(scene, "");
        if (lettering.FontFaceRules() is { Length: > 0 } rules)
        {
            Append(document, new SvgDefinitionList { Children = { new SvgUnknownElement("style") { Content = rules } } });
        }

        using var xml = XmlWriter.Create(stream, Settings(declaration: true));
        xml.WriteStartDocument();
        xml.WriteWhitespace("\n");
        document.Write(xml);
        xml.WriteWhitespace("\n");
    }

    /// <summary>The svg element alone, for a page that supplies the fonts.</summary>
    /// <param name="scene">What to draw.</param>
    /// <param name="lettering">Holds the scene's text.</param>
    /// <param name="idPrefix">Keeps its ids apart from those of the page's other pictures.</param>
    /// <param name="extras">More attributes for a mark's element.</param>
    public static string Inline(
        Scene scene, ShapedText lettering, string idPrefix, Func<Mark, IEnumerable<(string Name, string Value)>> extras)
    {
        var text = new StringBuilder();
        using (var xml = XmlWriter.Create(text, Settings(declaration: false)))
        {
            new SvgWriter(lettering, extras).Document(scene, idPrefix).Write(xml);
        }

        return text.ToString();
    }

    /// <summary>The ids by which a script can find the marks of a line or a station.</summary>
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
    }

    private static XmlWriterSettings Settings(bool declaration) =>
        new() { Encoding = new UTF8Encoding(false), NewLineChars = "\n", OmitXmlDeclaration = !declaration };

    private static string Number(double value) => (Math.Round(value, 2) + 0.0).ToString(CultureInfo.InvariantCulture);

    private static string Point(Vec point) => $"{Number(point.X)} {Number(point.Y)}";

    private static T With<T>(T element, params ReadOnlySpan<(string Name, string? Value)> attributes)
        where T : SvgElement
    {
        foreach (var (name, value) in attributes)
        {
            if (value is not null)
            {
                element.CustomAttributes[name] = value;
            }
        }

        return element;
    }

    /// <summary>Adds an element on a line of its own. The XML writer's indenting would put spaces into the names.</summary>
    private static void Append(SvgElement parent, SvgElement child)
    {
        if (parent.Nodes.Count == 0)
        {
            parent.Nodes.Add(new SvgContentNode { Content = "\n" });
        }

        parent.Nodes.Add(child);
        parent.Nodes.Add(new SvgContentNode { Content = "\n" });
    }

    private static SvgPath Path(PathMark mark) => With(
        new SvgPath(),
        ("d", string.Concat(mark.Steps.Select(step => step.Verb switch
        {
            PathVerb.Move => $"M{Point(step.To)}",
            PathVerb.Line => $"L{Point(step.To)}",
            PathVerb.Cubic => $"C{Point(step.Control1)} {Point(step.Control2)} {Point(step.To)}",
            _ => "Z",
        }))),
        ("fill", mark.Fill?.ToString() ?? "none"),
        ("fill-rule", mark.HasHoles ? "evenodd" : null),
        ("stroke", mark.Stroke?.Colour.ToString()),
        ("stroke-width", mark.Stroke is { } pen ? Number(pen.Width) : null),
        ("stroke-linejoin", mark.Stroke is null ? null : "round"),
        ("stroke-linecap", mark.Stroke is { RoundCaps: true } ? "round" : null),
        ("stroke-dasharray", mark.Stroke?.Dashes is { } dashes ? string.Join(' ', dashes.Select(Number)) : null));

    private SvgFragment Document(Scene scene, string idPrefix)
    {
        var (width, height) = ((float)Math.Round(scene.Width, 2), (float)Math.Round(scene.Height, 2));
        var document =
            With(new SvgDocument { Width = width, Height = height }, ("viewBox", $"0 0 {Number(width)} {Number(height)}"));
        document.Namespaces.Remove("xlink");
        document.Namespaces.Remove("xml");
        if (PlainText.Clean(scene.Title ?? "") is { Length: > 0 } title && idPrefix.Length == 0)
        {
            Append(document, new SvgTitle { Content = title });
        }

        var background = new SvgRectangle { ID = idPrefix + "background", Width = width, Height = height };
        Append(document, With(background, ("fill", scene.Background.ToString())));
        var fontFamily = lettering.FontFamily;
        foreach (var layer in scene.Layers)
        {
            var group = new SvgGroup { ID = idPrefix + layer.Id };
            if (layer.Marks.Any(mark => mark is TextMark))
            {
                With(group, ("font-family", fontFamily), ("text-rendering", "geometricPrecision"));
            }

            foreach (var mark in layer.Marks)
            {
                Append(group, With<SvgElement>(mark is TextMark text ? Text(text) : Path((PathMark)mark), [.. extras(mark)]));
            }

            Append(document, group);
        }

        return document;
    }

    private SvgText Text(TextMark mark)
    {
        var first = mark.Rows.Count > 0 ? mark.Rows[0] : new TextRow("", default, 0, default);
        var text = With(
            new SvgText(),
            ("transform", mark.Degrees == 0 ? null : $"rotate({Number(mark.Degrees)} {Point(mark.Origin)})"),
            ("font-size", Number(first.Size)),
            ("font-weight", first.Bold ? "bold" : null),
            ("fill", first.Colour.ToString()),
            ("text-anchor", mark.Anchor switch { TextAnchor.Left => null, TextAnchor.Middle => "middle", _ => "end" }));

        foreach (var row in mark.Rows)
        {
            var shaped = lettering.Shape(row);
            var width = shaped.Extent.Width * row.Size;

            // Viewers disagree about which end of right-to-left text is its start, but not about its middle.
            var x = shaped.IsRightToLeft ? lettering.LeftOf(row, mark.Anchor) + (width / 2) : row.Offset.X;
            var span = With(
                new SvgTextSpan { Text = shaped.Text },
                ("x", Number(mark.Origin.X + x)),
                ("y", Number(mark.Origin.Y + row.Offset.Y)),
                ("font-size", row.Size == first.Size ? null : Number(row.Size)),
                ("font-weight", row.Bold == first.Bold ? null : row.Bold ? "bold" : "normal"),
                ("fill", row.Colour == first.Colour ? null : row.Colour.ToString()),
                ("text-anchor", shaped.IsRightToLeft ? "middle" : null),
                ("direction", shaped.IsRightToLeft ? "rtl" : null),
                ("unicode-bidi", shaped.IsRightToLeft ? "embed" : null),
                ("textLength", Number(width)),
                ("lengthAdjust", "spacingAndGlyphs"));
            text.Children.Add(span);
        }

        return text;
    }
}
