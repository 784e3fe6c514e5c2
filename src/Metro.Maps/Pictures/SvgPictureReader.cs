using Metro.Maps.Diagnostics;
using Metro.Maps.Text;
using SkiaSharp;

namespace Metro.Maps.Pictures;

/// <summary>Reduces an SVG file to filled outlines and bitmaps, in one system of coordinates.</summary>
/// <remarks>It takes only the elements that it knows, so scripts, links, animations and foreign objects never come in.</remarks>
internal sealed class SvgPictureReader(string name)
{
    /// <summary>The longer side of the picture's coordinates, at which Skia's operations on paths are precise.</summary>
    private const float Side = 1000;

    /// <summary>Far more than any logo has. Copies count, since a few that copy each other can stand for billions.</summary>
    private const int MostElements = 20_000;

    /// <summary>The same for the characters of its outlines and the bytes of its bitmaps.</summary>
    private const long MostContent = 40_000_000;

    private static readonly string[] Effects = ["filter", "mask", "marker-start", "marker-end"];

    private readonly List<PicturePart> parts = [];
    private readonly List<string> warnings = [];
    private int elements;
    private long content;

    private Typesetter Typesetter => field ??= new Typesetter();

    /// <exception cref="InputException">The content is no SVG, or past a limit.</exception>
    public static (List<PicturePart> Parts, List<string> Warnings) Read(byte[] content, string name)
    {
        var source = new SvgSource(content, name);
        var root = new SvgContext(source, source.Root, Parent: null);
        var view = ViewBox(root) ?? SKRect.Create(root.Across("width") ?? 0, root.Down("height") ?? 0);
        if (view is { Width: > 0, Height: > 0 })
        {
            var scale = Side / Math.Max(view.Width, view.Height);
            root = root.Transformed(SKMatrix.CreateScale(scale, scale)) with { Viewport = view.Size };
            root = root with { Clips = [root.Placed(SvgOutlines.Rectangle(view))] };
        }

        var reader = new SvgPictureReader(name);
        reader.DrawChildren(root);
        return (reader.parts, [.. reader.warnings.Distinct()]);
    }

    private static SKRect? ViewBox(SvgContext element) =>
        SvgValues.Numbers(element["viewBox"]) is [var x, var y, > 0 and var width, > 0 and var height]
            ? SKRect.Create(x, y, width, height)
            : null;

    /// <summary>The matrix that sets a box in the middle of another, as large as fits.</summary>
    private static SKMatrix Fitted(SvgContext element, SKRect inner, SKRect outer)
    {
        var (across, down) = (outer.Width / inner.Width, outer.Height / inner.Height);
        if (element["preserveAspectRatio"] != "none")
        {
            across = down = Math.Min(across, down);
        }

        var (x, y) = (outer.MidX - (across * inner.MidX), outer.MidY - (down * inner.MidY));
        return SKMatrix.CreateScaleTranslation(across, down, x, y);
    }

    /// <summary>The context inside a nested "svg" or a "symbol", whose size its "use" may give.</summary>
    private static SvgContext Inside(SvgContext frame)
    {
        var user = frame.Parent is { Tag: "use" } use ? use : frame;
        var size = new SKSize(
            user.Across("width") ?? frame.Across("width") ?? frame.Viewport.Width,
            user.Down("height") ?? frame.Down("height") ?? frame.Viewport.Height);
        var view = ViewBox(frame) ?? SKRect.Create(size);
        return frame.Transformed(Fitted(frame, view, SKRect.Create(frame.Point("x", "y"), size))) with { Viewport = view.Size };
    }

    /// <summary>What a "use" draws, if that is in the file.</summary>
    private static SvgContext? Used(SvgContext use) => use.Source.Find(SvgSource.LinkOf(use.Element)) is { } target
        ? use.Transformed(SKMatrix.CreateTranslation(use.Across("x") ?? 0, use.Down("y") ?? 0)).Child(target)
        : null;

    private static SKPath WithRule(SKPath outline, string? rule)
    {
        outline.FillType = rule == "evenodd" ? SKPathFillType.EvenOdd : SKPathFillType.Winding;
        return outline;
    }

    private static bool Holds(SKPath clip, SKRect box) => clip.IsRect && clip.Bounds.Contains(box);

    private void DrawChildren(SvgContext group)
    {
        foreach (var child in group.Element.Elements().Where(child => child.Name.Namespace == group.Source.Root.Name.Namespace))
        {
            Draw(group.Child(child));
        }
    }

    private void Draw(SvgContext element)
    {
        Count(element);
        if (element["display"] == "none")
        {
            return;
        }

        if (Effects.Any(effect => element[effect] is not (null or "none")))
        {
            Lacks("filters, masks and markers");
        }

        element = Clipped(element);
        switch (element.Tag)
        {
            case "g" or "a" or "switch":
                DrawChildren(element);
                break;
            case "svg":
            case "symbol" when element.Parent?.Tag == "use":
                DrawChildren(Inside(element));
                break;
            case "use" when Used(element) is { } used:
                Draw(used);
                break;
            case "use":
                Lacks("references to other files");
                break;
            case "image":
                DrawImage(element);
                break;
            case "text":
                warnings.Add($"{name} has text, which is set in Inter; turn it into outlines to keep its typeface.");
                SvgOutlines.OfText(element, Typesetter).ForEach(text => DrawShape(text.Part, text.Outline));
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

        var clip = element.Child(definition);
        if (clip["clipPathUnits"] == "objectBoundingBox")
        {
            Lacks("clips that are measured by their shapes");
            return element;
        }

        var union = new SKPath();
        foreach (var part in definition.Elements().Select(clip.Child).Select(child => Used(child) ?? child))
        {
            Count(part);
            if (SvgOutlines.OfShape(part) is { } outline)
            {
                var placed = part.Placed(WithRule(outline, part.Inherited("clip-rule")));
                union = union.IsEmpty ? placed : union.Op(placed, SKPathOp.Union) ?? union;
            }
        }

        return element with { Clips = [.. element.Clips, union] };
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
                Fill(shape, property, area, box);
            }
        }
    }

    /// <summary>Adds an area in a shape's "fill" or "stroke". A gradient is measured by the box round the shape.</summary>
    private void Fill(SvgContext shape, string property, SKPath? area, SKRect box)
    {
        var paint = shape.Inherited(property) ?? "black";
        var gradient = shape.Source.Find(paint) is { } definition && paint[0] != '#'
            ? SvgPaints.GradientOf(shape, definition, box)
            : null;
        if (gradient is null && paint.StartsWith("url(", StringComparison.Ordinal))
        {
            Lacks("patterns");
        }

        var opacity = shape.Opacity * SvgValues.Share(shape.Inherited($"{property}-opacity"));
        var colour = SvgPaints.Faded(gradient is null ? SvgPaints.ColourOf(shape, paint) ?? default : SKColors.Black, opacity);
        if (area is null || colour.Alpha == 0)
        {
            return;
        }

        var shown = shape.Clips.Aggregate(
            shape.Placed(area), (path, clip) => Holds(clip, path.TightBounds) ? path : path.Op(clip, SKPathOp.Intersect) ?? path);
        if (shown.TightBounds is { Width: > 0 and < float.PositiveInfinity, Height: > 0 and < float.PositiveInfinity } extent)
        {
            var data = shown.ToSvgPathData();
            content += data.Length;
            parts.Add(new PictureShape(data, extent, shown.FillType == SKPathFillType.EvenOdd, colour) { Gradient = gradient });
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

        var size = new SKSize(image.Across("width") ?? bitmap.Width, image.Down("height") ?? bitmap.Height);
        var frame = SKRect.Create(image.Point("x", "y"), size);
        if (size is { Width: > 0, Height: > 0 })
        {
            content += Math.Max(bitmap.Png.Length, (long)bitmap.Width * bitmap.Height);
            var fitted = Fitted(image, SKRect.Create(bitmap.Width, bitmap.Height), frame);
            parts.Add(bitmap with { Matrix = image.Matrix.PreConcat(fitted) });
        }
    }

    private void Lacks(string what) => warnings.Add($"{name} has {what}, which are left out; save it as PNG to keep its look.");
}
