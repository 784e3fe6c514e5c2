using System.Xml.Linq;
using Metro.Maps.Geometry;

namespace Metro.Maps.Layout.Canonical;

/// <summary>An SVG with a panel for each piece, one under the other: tracks black, dummies orange, the base edge bold.</summary>
internal static class ComponentPicture
{
    private const double Side = 1000;
    private const double Margin = 40;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    /// <summary>Takes the course of each edge of a piece's drawing, at any scale, from a function.</summary>
    public static void Write(CanonicalLayout layout, Stream stream, Func<DrawnComponent, IEnumerable<Vec[]>> coursesOf)
    {
        var picture = new XElement(Svg + "svg", Attributes(("fill", "none"), ("stroke-linecap", "round")));
        picture.Add(new XElement(Svg + "rect", Attributes(("width", "100%"), ("height", "100%"), ("fill", "white"))));
        var top = Margin;
        foreach (var piece in layout.Pieces)
        {
            var courses = coursesOf(piece).ToList();
            var box = Box.Around(courses.SelectMany(course => course));
            var scale = Side * Math.Sqrt((double)piece.Graph.VertexCount / layout.Pieces.Max(other => other.Graph.VertexCount))
                / Math.Max(Math.Max(box.Width, box.Height), 1e-9);
            var vertices = new SortedDictionary<int, Vec>();
            foreach (var (edge, course) in piece.Drawing.Edges.Zip(courses))
            {
                var points = Array.ConvertAll(
                    course, p => new Vec(Margin + (scale * (p.X - box.Min.X)), top + (scale * (box.Max.Y - p.Y))));
                var isBase = piece.Graph.Outer == (edge.From, edge.To) || piece.Graph.Outer == (edge.To, edge.From);
                vertices[edge.From] = points[0];
                vertices[edge.To] = points[^1];
                picture.Add(new XElement(Svg + "polyline", Attributes(
                    ("points", string.Join(' ', points.Select(p => FormattableString.Invariant($"{p.X:F1},{p.Y:F1}")))),
                    ("stroke", Ink(piece.Augmented.IsDummyEdge(edge.From, edge.To))),
                    ("stroke-width", isBase ? 5 : 1.5))));
            }

            picture.Add(vertices.Select(vertex => new XElement(Svg + "circle", Attributes(
                ("cx", Math.Round(vertex.Value.X, 1)), ("cy", Math.Round(vertex.Value.Y, 1)), ("r", 3),
                ("fill", Ink(vertex.Key >= piece.Augmented.InputVertices))))));
            top += (scale * box.Height) + Margin;
        }

        picture.SetAttributeValue("viewBox", FormattableString.Invariant($"0 0 {Side + (2 * Margin)} {Math.Ceiling(top)}"));
        using var writer = new StreamWriter(stream, leaveOpen: true);
        writer.Write(picture.ToString(SaveOptions.DisableFormatting) + "\n");
    }

    private static string Ink(bool isDummy) => isDummy ? "darkorange" : "black";

    private static IEnumerable<XAttribute> Attributes(params (string Name, object Value)[] attributes) =>
        attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value));
}
