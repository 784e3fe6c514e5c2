using System.Drawing;
using Metro.Maps.Geometry;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Text;
using Svg;
using Svg.Pathing;
using Svg.Transforms;

namespace Metro.Maps.Rendering;

/// <summary>Turns single marks into SVG elements.</summary>
/// <remarks>Each row of text states its length, so a viewer that swaps the typeface keeps every name in its place.</remarks>
internal static class SvgMarks
{
    public const string Inkscape = "http://www.inkscape.org/namespaces/inkscape";
    public const string Sodipodi = "http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd";

    /// <summary>A length to a hundredth of a pixel, and never negative zero.</summary>
    public static float Rounded(double pixels) => (float)(Math.Round(pixels, 2) + 0.0);

    /// <summary>
    /// Sets "fill" or "stroke". The Svg package's own properties for these two write an inline style, which a user's
    /// style sheet could not override.
    /// </summary>
    public static void SetPaint(SvgElement element, string attribute, Colour? colour) =>
        element.CustomAttributes[attribute] = colour?.ToString() ?? "none";

    public static SvgPath Path(PathMark mark)
    {
        var path = new SvgPath { PathData = Segments(mark.Steps) };
        SetPaint(path, "fill", mark.Fill);
        if (mark.HasHoles)
        {
            path.FillRule = SvgFillRule.EvenOdd;
        }

        if (mark.Stroke is not { } stroke)
        {
            return path;
        }

        SetPaint(path, "stroke", stroke.Colour);
        path.StrokeWidth = Rounded(stroke.Width);
        path.StrokeLineJoin = SvgStrokeLineJoin.Round;
        if (stroke.RoundCaps)
        {
            path.StrokeLineCap = SvgStrokeLineCap.Round;
        }

        if (stroke.Dashes is not null)
        {
            path.StrokeDashArray = [.. stroke.Dashes.Select(dash => new SvgUnit(Rounded(dash)))];
        }

        return path;
    }

    /// <summary>One text element, with a tspan for each row.</summary>
    public static SvgText Text(TextMark mark, ShapedText shapedText)
    {
        var rows = shapedText.RowsOf(mark);
        var text = new SvgText();
        Turn(text, mark);
        if (rows.Count == 0)
        {
            return text;
        }

        // Viewers disagree about which end of right-to-left text is its start, but not about its middle.
        var anchor = rows.Exists(row => row.Shaped.IsRightToLeft) ? TextAnchor.Middle : mark.Anchor;
        if (anchor != TextAnchor.Left)
        {
            text.TextAnchor = anchor == TextAnchor.Middle ? SvgTextAnchor.Middle : SvgTextAnchor.End;
        }

        SetLetters(text, rows[0].Row, null);
        var needsParagraphs = rows.Count > 1 && rows.Exists(row => !IsSimple(row.Shaped));
        foreach (var row in rows)
        {
            var span = Span(row, mark.Origin, anchor == mark.Anchor ? row.Row.Offset.X : row.Start.X + (row.Width / 2));
            SetLetters(span, row.Row, rows[0].Row);
            if (shapedText.OwnFontFamily(row.Shaped) is { } family)
            {
                span.FontFamily = family;
            }

            text.Children.Add(needsParagraphs ? Paragraph(span, row.Shaped) : span);
        }

        return text;
    }

    /// <summary>A text mark as a path for each row, which still tells a screen reader its words.</summary>
    public static SvgGroup Outlines(TextMark mark, ShapedText shapedText, SkiaTypefaces typefaces)
    {
        var rows = shapedText.RowsOf(mark);
        var group = new SvgGroup();
        group.CustomAttributes["aria-label"] = string.Join(' ', rows.Select(row => row.Shaped.Text));
        Turn(group, mark);
        foreach (var row in rows)
        {
            group.Children.Add(Path(typefaces.Outline(row with { Start = mark.Origin + row.Start })));
        }

        return group;
    }

    private static SvgPathSegmentList Segments(IEnumerable<PathStep> steps)
    {
        var segments = new SvgPathSegmentList();
        foreach (var step in steps)
        {
            segments.Add(step.Verb switch
            {
                PathVerb.Move => new SvgMoveToSegment(isRelative: false, Point(step.To)),
                PathVerb.Line => new SvgLineSegment(isRelative: false, Point(step.To)),
                PathVerb.Cubic =>
                    new SvgCubicCurveSegment(isRelative: false, Point(step.Control1), Point(step.Control2), Point(step.To)),
                _ => new SvgClosePathSegment(isRelative: false),
            });
        }

        return segments;

        static PointF Point(Vec point) => new(Rounded(point.X), Rounded(point.Y));
    }

    private static void Turn(SvgElement element, TextMark mark)
    {
        if (mark.Degrees != 0)
        {
            element.Transforms = [new SvgRotate(Rounded(mark.Degrees), Rounded(mark.Origin.X), Rounded(mark.Origin.Y))];
        }
    }

    /// <summary>Sets the size, weight and colour that a row does not inherit.</summary>
    private static void SetLetters(SvgTextBase element, TextRow row, TextRow? inherited)
    {
        if (row.Size != inherited?.Size)
        {
            element.FontSize = Rounded(row.Size);
        }

        if (row.Bold != (inherited?.Bold ?? false))
        {
            element.FontWeight = row.Bold ? SvgFontWeight.Bold : SvgFontWeight.Normal;
        }

        if (row.Colour != inherited?.Colour)
        {
            SetPaint(element, "fill", row.Colour);
        }
    }

    private static SvgTextSpan Span(PlacedRow row, Vec origin, double anchorX)
    {
        var span = new SvgTextSpan
        {
            Text = row.Shaped.Text,
            X = [Rounded(origin.X + anchorX)],
            Y = [Rounded(origin.Y + row.Start.Y)],
            TextLength = Rounded(row.Width),
            LengthAdjust = SvgTextLengthAdjust.SpacingAndGlyphs,
        };
        if (row.Shaped.IsRightToLeft)
        {
            span.CustomAttributes["direction"] = "rtl";
            span.CustomAttributes["unicode-bidi"] = "embed";
        }

        if (row.Shaped.Language is { } language)
        {
            span.CustomAttributes[$"{SvgNamespaces.XmlNamespace}:lang"] = language;
        }

        return span;
    }

    /// <summary>Whether a row runs left to right in a script whose letters do not join.</summary>
    private static bool IsSimple(ShapedRow row) =>
        !row.IsRightToLeft && row.Runs.All(run => run.Face.IsBuiltIn || row.Language is not null);

    /// <summary>
    /// Inkscape shapes all of a text's rows as one paragraph, unless each has the role of a line. It ignores the position
    /// of a tspan with that role, so the row stays a tspan of its own inside.
    /// </summary>
    private static SvgTextSpan Paragraph(SvgTextSpan span, ShapedRow row)
    {
        var paragraph = new SvgTextSpan { Children = { span } };
        paragraph.CustomAttributes[$"{Sodipodi}:role"] = "line";
        paragraph.CustomAttributes["direction"] = row.IsRightToLeft ? "rtl" : "ltr";
        return paragraph;
    }
}
