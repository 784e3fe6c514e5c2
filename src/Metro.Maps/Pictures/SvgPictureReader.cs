using System.Xml.Linq;
using Metro.Maps.Diagnostics;
using Metro.Maps.Text;
using SkiaSharp;

namespace Metro.Maps.Pictures;

/// <summary>Reduces an SVG file to filled outlines and bitmaps, in one system of coordinates.</summary>
/// <remarks>It takes only the elements that it knows, so scripts, links, animations and foreign objects never come in.</remarks>
internal sealed class SvgPictureReader(string name)
{
    /// <summary>Far more than any logo has. Copies count, since a few that copy each other can stand for billions.</summary>
    private const int MostElements = 20_000;

    /// <summary>The same for the characters of its outlines and the bytes of its bitmaps.</summary>
    private const long MostContent = 40_000_000;

    private static readonly string[] Effects = ["filter", "marker", "marker-start", "marker-mid", "marker-end"];

    private readonly List<PicturePart> parts = [];
    private readonly List<string> warnings = [];
    private int elements;
    private long content;

    private Typesetter Typesetter => field ??= new Typesetter();

    /// <exception cref="InputException">The content is no SVG, or past a limit.</exception>
    public static (List<PicturePart> Parts, List<string> Warnings) Read(byte[] content, string name)
    {
        var reader = new SvgPictureReader(name);
        reader.DrawChildren(SvgFrames.Page(new SvgSource(content, name)));
        return (reader.parts, [.. reader.warnings.Distinct()]);
    }

    private static IEnumerable<SvgContext> Children(SvgContext group) =>
        group.Element.Elements().Where(child => child.Name.Namespace == group.Source.Root.Name.Namespace).Select(group.Child);

    /// <summary>Whether a child of a "switch" is the one for readers with no special language or program.</summary>
    private static bool IsForAll(SvgContext choice) => choice.Tag is not ("foreignObject" or "title" or "desc" or "metadata")
        && (choice["requiredExtensions"] ?? choice["systemLanguage"]) is null;

    private static SKPath WithRule(SKPath outline, string? rule)
    {
        outline.FillType = rule == "evenodd" ? SKPathFillType.EvenOdd : SKPathFillType.Winding;
        return outline;
    }

    private void DrawChildren(SvgContext group) => Children(group).ToList().ForEach(Draw);

    /// <summary>The parts that a step draws, which are kept out of the picture.</summary>
    private List<PicturePart> DrawnAside(Action draw)
    {
        var start = parts.Count;
        draw();
        var drawn = parts[start..];
        parts.RemoveRange(start, drawn.Count);
        return drawn;
    }

    /// <summary>Where the parts of a faded group overlap, only the top one shows.</summary>
    private void DrawFaded(float opacity, Action draw)
    {
        if (opacity == 1)
        {
            draw();
        }
        else if (opacity > 0 && DrawnAside(draw) is [var first, .. var others] drawn)
        {
            parts.Add(first is PictureShape shape && others.Count == 0
                ? shape with { Colour = SvgPaints.Faded(shape.Colour, opacity) }
                : new PictureGroup(drawn) { Opacity = opacity });
        }
    }

    private void Draw(SvgContext element)
    {
        Count(element);
        if (element["display"] == "none")
        {
            return;
        }

        if (Effects.Any(effect => element[effect] is not (null or "none")) || element["mix-blend-mode"] is not (null or "normal"))
        {
            Lacks("filters, blend modes or markers");
        }

        DrawFaded(SvgValues.Share(element["opacity"]), () => DrawContent(Masked(Clipped(element))));
    }

    private void DrawContent(SvgContext element)
    {
        switch (element.Tag)
        {
            case "g" or "a":
                DrawChildren(element);
                break;
            case "switch" when (Children(element).FirstOrDefault(IsForAll) ?? Children(element).FirstOrDefault()) is { } chosen:
                Draw(chosen);
                break;
            case "svg":
            case "symbol" when element.Parent?.Tag == "use":
                DrawChildren(SvgFrames.Inside(element));
                break;
            case "use" when SvgFrames.Used(element) is { } used:
                Draw(used);
                break;
            case "use":
                Lacks("references to other files");
                break;
            case "image":
                DrawImage(element);
                break;
            case "text":
                warnings.Add($"{name} has text, which is set level in Inter; turn it into outlines to keep its look.");
                SvgLettering.Of(element, Typesetter).ForEach(text => DrawShape(text.Part, text.Outline));
                break;
            case "path" or "rect" or "circle" or "ellipse" or "line" or "polyline" or "polygon":
                DrawShape(element, SvgOutlines.OfShape(element));
                break;
        }
    }

    private void Count(SvgContext element)
    {
        if (++elements > MostElements || content > MostContent || element.Depth > SvgSource.DeepestNesting)
        {
            throw new InputException($"{name} has too many shapes for a logo, or one that uses itself; save it as PNG.");
        }
    }

    /// <summary>The context with the element's own clip added to those of its groups.</summary>
    private SvgContext Clipped(SvgContext element)
    {
        if (element.Source.Find(element["clip-path"]) is not { } definition)
        {
            return element;
        }

        var clip = element.Defined(definition);
        if (clip["clipPathUnits"] == "objectBoundingBox")
        {
            Lacks("clips that are measured by their shapes");
            return element;
        }

        var union = new SKPath();
        foreach (var part in definition.Elements().Select(clip.Child).Select(child => SvgFrames.Used(child) ?? child))
        {
            Count(part);
            var letters = part.Tag == "text" ? SvgLettering.Of(part, Typesetter).ConvertAll(text => text.Outline) : [];
            foreach (var outline in letters.Append(SvgOutlines.OfShape(part)).OfType<SKPath>())
            {
                var placed = part.Placed(WithRule(outline, part.Inherited("clip-rule")));
                union = union.IsEmpty ? placed : union.Op(placed, SKPathOp.Union) ?? union;
            }
        }

        return element with { Clips = [.. element.Clips, union] };
    }

    /// <summary>The context with the element's own mask as one more clip.</summary>
    private SvgContext Masked(SvgContext element)
    {
        if (element.Source.Find(element["mask"]) is not { } definition)
        {
            return element;
        }

        var mask = element.Defined(definition) with { Clips = [] };
        if (mask["maskContentUnits"] == "objectBoundingBox")
        {
            Lacks("masks that are measured by their shapes");
            return element;
        }

        var (area, isSoft) = SvgMask.Opening(DrawnAside(() => DrawChildren(mask)), mask["mask-type"] == "alpha");
        if (isSoft)
        {
            Lacks("fades in masks");
        }

        return element with { Clips = [.. element.Clips, area] };
    }

    private void DrawShape(SvgContext shape, SKPath? outline)
    {
        if (outline is null)
        {
            Lacks("malformed shapes");
        }
        else if (shape.Inherited("visibility") is not ("hidden" or "collapse"))
        {
            var box = outline.TightBounds;
            var stroke = shape.Inherited("stroke") is null or "none" ? null : SvgOutlines.OfStroke(shape, outline);
            var inside = WithRule(outline, shape.Inherited("fill-rule"));
            (string Property, SKPath? Area)[] coats = [("fill", inside), ("stroke", stroke)];
            var isStrokeFirst = shape.Inherited("paint-order")?.StartsWith("stroke", StringComparison.Ordinal) == true;
            foreach (var (property, area) in isStrokeFirst ? [coats[1], coats[0]] : coats)
            {
                if (area is not null)
                {
                    DrawFaded(SvgValues.Share(shape.Inherited($"{property}-opacity")), () => Fill(shape, property, area, box));
                }
            }
        }
    }

    /// <summary>Adds an area in a shape's "fill" or "stroke". A gradient is measured by the box round the shape.</summary>
    private void Fill(SvgContext shape, string property, SKPath area, SKRect box)
    {
        var paint = shape.Inherited(property) ?? "black";
        var definition = paint.StartsWith("url(", StringComparison.Ordinal) ? shape.Source.Find(paint) : null;
        if (definition is { Name.LocalName: "pattern" })
        {
            DrawPattern(shape.Within(area), definition, box);
            return;
        }

        var gradient = definition is null ? null : SvgPaints.GradientOf(shape, definition, box);
        var colour = gradient is null ? SvgPaints.ColourOf(shape, paint) : SKColors.Black;
        if (colour is null && paint is not ("none" or "transparent"))
        {
            Lacks("colours that cannot be read as sRGB");
        }
        else if (colour is { Alpha: > 0 } seen && PictureShape.Of(shape.Shown(area), seen) is { } part)
        {
            content += part.Outline.Length;
            parts.Add(part with { Gradient = gradient });
        }
    }

    private void DrawPattern(SvgContext shape, XElement definition, SKRect box)
    {
        if (SvgFrames.Tile(shape, definition, box) is { } tile)
        {
            DrawChildren(tile);
        }
        else
        {
            Lacks("patterns that repeat");
        }
    }

    private void DrawImage(SvgContext image)
    {
        if (SvgSource.LinkOf(image.Element)?.Trim().Split(";base64,", 2) is not [['d', 'a', 't', 'a', ':', ..], var digits])
        {
            Lacks("references to other files");
            return;
        }

        var bytes = new byte[digits.Length];
        if (!Convert.TryFromBase64String(digits, bytes, out var length)
            || PictureBitmap.Decode(bytes[..length], name) is not { } bitmap)
        {
            Lacks("images that are neither PNG nor JPEG");
            return;
        }

        content += Math.Max(bitmap.Png.Length, (long)bitmap.Width * bitmap.Height);
        var size = new SKSize(image.Across("width") ?? bitmap.Extent.Width, image.Down("height") ?? bitmap.Extent.Height);
        var frame = SKRect.Create(image.Point("x", "y"), size);
        var fitted = SvgFrames.Fitted(image, bitmap.Extent, frame);
        var shown = image.Shown(SvgOutlines.Rectangle(SKRect.Intersect(frame, fitted.MapRect(bitmap.Extent))));
        if (PictureShape.Of(shown, SKColors.Black) is { } clip)
        {
            content += clip.Outline.Length;
            var placed = bitmap with { Matrix = image.Matrix.PreConcat(fitted).PreConcat(bitmap.Matrix) };
            parts.Add(new PictureGroup([placed]) { Clip = clip });
        }
    }

    private void Lacks(string what) => warnings.Add($"{name} has {what}, which are left out; save it as PNG to keep its look.");
}
