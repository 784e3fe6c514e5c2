using System.Globalization;
using System.Numerics;
using System.Text;
using System.Xml;
using Metro.Octilinear.Ordering;

namespace Metro.Octilinear.Files;

/// <summary>Writes drawings as one SVG picture, to scale, in rows of captioned panels.</summary>
internal static class DrawingPicture
{
    private const string Svg = "http://www.w3.org/2000/svg";
    private const string Ink = "#22262b";
    private const double Margin = 24;
    private const double CaptionHeight = 22;
    private const double LetterWidth = 7.5;

    /// <summary>Up to so many vertices are labelled even on a grid too fine for a label at every point.</summary>
    private const int MostLabelled = 50;

    public static void Write(Stream stream, IEnumerable<DrawnGraph> graphs, PictureOptions options)
    {
        var panels = graphs.Select(drawn => new Panel(drawn)).ToList();
        var rowWidth = Math.Max(1400, 1.2 * Math.Sqrt(panels.Sum(panel => panel.Width * panel.Height)));
        var corners = new List<(double X, double Y)>();
        double x = 0, y = 0, width = 1, height = 1;
        foreach (var panel in panels)
        {
            (x, y) = x > 0 && x + panel.Width > rowWidth ? (0, height) : (x, y);
            corners.Add((x, y));
            x += panel.Width;
            (width, height) = (Math.Max(width, x), Math.Max(height, y + panel.Height));
        }

        var settings = new XmlWriterSettings { Encoding = new UTF8Encoding(false), Indent = true, NewLineChars = "\n" };
        using var xml = XmlWriter.Create(stream, settings);
        Open(xml, "svg", ("viewBox", $"0 0 {Text(width)} {Text(height)}"), ("width", Text(width)), ("height", Text(height)),
            ("font-family", "sans-serif"), ("stroke-linejoin", "round"));
        Leaf(xml, "rect", null, ("width", "100%"), ("height", "100%"), ("fill", "#fff"));
        foreach (var (panel, corner) in panels.Zip(corners))
        {
            Open(xml, "g", ("class", "graph"), ("transform", $"translate({Text(corner.X)} {Text(corner.Y)})"));
            Leaf(xml, "text", panel.Caption, ("x", Text(Margin / 2)), ("y", Text(CaptionHeight)),
                ("font-size", "13"), ("fill", Ink));
            WriteEdges(xml, panel, options);
            WriteVertices(xml, panel, options);
            xml.WriteEndElement();
        }

        xml.WriteEndElement();
    }

    /// <summary>Whether neighbouring grid points are less than a pixel apart in the picture.</summary>
    public static bool IsCrowded(DrawnGraph drawn) => new Panel(drawn).Unit < 1;

    private static void WriteEdges(XmlWriter xml, Panel panel, PictureOptions options)
    {
        Open(xml, "g", ("class", "edges"), ("fill", "none"), ("stroke-width", panel.Unit < 8 ? "1" : "2"));
        foreach (var edge in panel.Drawn.Drawing.Edges)
        {
            var key = (Math.Min(edge.From, edge.To), Math.Max(edge.From, edge.To));
            var stroke = !options.Colours || !panel.Drawn.Colours.TryGetValue(key, out var colour) ? Ink : colour switch
            {
                EdgeColour.Blue => "#1f62c9",
                EdgeColour.Green => "#1b9e4b",
                _ => "#d92b2b",
            };
            var points = panel.Drawn.Drawing.CourseOf(edge).Select(panel.Locate)
                .Select(point => $"{Text(point.X)},{Text(point.Y)}");
            Leaf(xml, "polyline", null, ("points", string.Join(' ', points)), ("stroke", stroke));
        }

        xml.WriteEndElement();
    }

    private static void WriteVertices(XmlWriter xml, Panel panel, PictureOptions options)
    {
        var drawn = panel.Drawn;
        var isRoomy = panel.Unit >= 16;
        var ranks = drawn.Sequence.Index().ToDictionary(pair => pair.Item, pair => pair.Index + 1);
        var radius = isRoomy ? Math.Min(10, panel.Unit * 0.45) : Math.Clamp(panel.Unit * 0.35, 2, 4);
        Open(xml, "g", ("class", "vertices"), ("font-size", Text(isRoomy ? radius * 1.1 : 9)), ("fill", Ink));
        foreach (var (vertex, point) in drawn.Drawing.Vertices.Index())
        {
            var (x, y) = panel.Locate(point);
            var label = options.Order ? Text(ranks[vertex]) : drawn.Graph.LabelOf(vertex);
            var fitsInside = isRoomy && label.Length <= 2;
            Open(xml, "circle", ("cx", Text(x)), ("cy", Text(y)), ("r", Text(fitsInside ? radius : Math.Min(radius, 4))),
                ("fill", fitsInside ? "#fff" : Ink), ("stroke", Ink));
            Leaf(xml, "title", drawn.Graph.LabelOf(vertex));
            xml.WriteEndElement();
            if (fitsInside)
            {
                Leaf(xml, "text", label, ("x", Text(x)), ("y", Text(y + (radius * 0.4))), ("text-anchor", "middle"));
            }
            else if (isRoomy || options.Order || (panel.Unit >= 4 && drawn.Drawing.Vertices.Count <= MostLabelled))
            {
                Leaf(xml, "text", label, ("x", Text(x)), ("y", Text(y - 7)), ("text-anchor", "middle"),
                    ("stroke", "#fff"), ("stroke-width", "3"), ("paint-order", "stroke"));
            }
        }

        xml.WriteEndElement();
    }

    private static void Open(XmlWriter xml, string element, params (string Name, string Value)[] attributes)
    {
        xml.WriteStartElement(element, Svg);
        foreach (var (name, value) in attributes)
        {
            xml.WriteAttributeString(name, value);
        }
    }

    private static void Leaf(XmlWriter xml, string element, string? text, params (string Name, string Value)[] attributes)
    {
        Open(xml, element, attributes);
        if (text is not null)
        {
            // XML has no way to write control characters or the last two of the basic plane.
            xml.WriteString(string.Concat(
                text.EnumerateRunes().Where(rune => !Rune.IsControl(rune) && rune.Value is not (0xFFFE or 0xFFFF))));
        }

        xml.WriteEndElement();
    }

    private static string Text(double number) => number.ToString("0.###", CultureInfo.InvariantCulture);

    /// <summary>One drawing, scaled to a size that grows with its number of vertices.</summary>
    private sealed class Panel
    {
        private const double LargestUnit = 28;

        private readonly GridPoint corner;
        private readonly BigInteger height;
        private readonly BigInteger extent;
        private readonly double side;

        public Panel(DrawnGraph drawn)
        {
            var drawing = drawn.Drawing;
            Drawn = drawn;
            corner = drawing.Corner;
            height = drawing.Height;
            extent = BigInteger.Max(1, drawing.LongerSide);
            side = Math.Min(LargestUnit * (double)extent, Math.Clamp(160 * Math.Sqrt(drawing.Vertices.Count), 600, 4000));
            Caption = FormattableString.Invariant(
                $"{drawn.Graph.Name}: {drawing.BendCount} bend{(drawing.BendCount == 1 ? "" : "s")}");
            Width = Math.Ceiling(Math.Max(Pixels(drawing.Width) + Margin, LetterWidth * Caption.Length) + Margin);
            Height = Math.Ceiling(Pixels(height) + (2 * Margin) + CaptionHeight);
        }

        public DrawnGraph Drawn { get; }

        public string Caption { get; }

        public double Width { get; }

        public double Height { get; }

        /// <summary>The pixels between neighbouring grid points.</summary>
        public double Unit => Pixels(1);

        public (double X, double Y) Locate(GridPoint point) =>
            (Margin + Pixels(point.X - corner.X), Margin + CaptionHeight + Pixels(height - (point.Y - corner.Y)));

        // Divides first, because a length may be too large for a double.
        private double Pixels(BigInteger length) => side * Math.ScaleB((double)((length << 48) / extent), -48);
    }
}
