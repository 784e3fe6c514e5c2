using System.Xml.Linq;
using SkiaSharp;

namespace Metro.Maps.Pictures;

/// <summary>Gives the contexts inside those of SVG's elements that set up coordinates of their own.</summary>
internal static class SvgFrames
{
    /// <summary>The longer side of the picture's coordinates, at which Skia's operations on paths are precise.</summary>
    private const float Side = 1000;

    /// <summary>A tile that falls short of a shape by this share has only been rounded.</summary>
    private const float Rounding = 0.01f;

    /// <summary>The context of a file's root, clipped to its page.</summary>
    public static SvgContext Page(SvgSource source)
    {
        var root = new SvgContext(source, source.Root, Parent: null);
        var view = ViewBox(root) ?? SKRect.Create(root.Across("width") ?? 0, root.Down("height") ?? 0);
        if (view is not { Width: > 0, Height: > 0 })
        {
            return root;
        }

        var scale = Side / Math.Max(view.Width, view.Height);
        var pixel = root.Across("width") is > 0 and var width ? scale * view.Width / width : scale;
        root = root.Transformed(SKMatrix.CreateScale(scale, scale)) with { Viewport = view.Size, Pixel = pixel };
        return root.Within(SvgOutlines.Rectangle(view));
    }

    /// <summary>The context inside a nested "svg" or a "symbol", whose size its "use" may give.</summary>
    public static SvgContext Inside(SvgContext frame)
    {
        var user = frame.Parent is { Tag: "use" } use ? use : frame;
        var size = new SKSize(
            user.Across("width") ?? frame.Across("width") ?? frame.Viewport.Width,
            user.Down("height") ?? frame.Down("height") ?? frame.Viewport.Height);
        var view = ViewBox(frame) ?? SKRect.Create(size);
        return frame.Transformed(Fitted(frame, view, SKRect.Create(frame.Point("x", "y"), size))) with { Viewport = view.Size };
    }

    /// <summary>What a "use" draws, if that is in the file.</summary>
    public static SvgContext? Used(SvgContext use) => use.Source.Find(SvgSource.LinkOf(use.Element)) is { } target
        ? use.Transformed(SKMatrix.CreateTranslation(use.Across("x") ?? 0, use.Down("y") ?? 0)).Child(target)
        : null;

    /// <summary>The context inside a pattern whose one tile covers a shape, as Figma saves an image; else null.</summary>
    /// <param name="shape">What is painted with it.</param>
    /// <param name="definition">The pattern.</param>
    /// <param name="box">The box round the shape, in the shape's coordinates.</param>
    public static SvgContext? Tile(SvgContext shape, XElement definition, SKRect box)
    {
        var pattern = shape.Defined(definition);
        var toBox = SKMatrix.CreateScaleTranslation(box.Width, box.Height, box.Left, box.Top);
        var isInBox = pattern["patternUnits"] != "userSpaceOnUse";
        var measured = isInBox ? pattern with { Viewport = new SKSize(1, 1) } : pattern;
        var own = SKRect.Create(measured.Point("x", "y"), new SKSize(measured.Point("width", "height")));
        var tile = isInBox ? toBox.MapRect(own) : own;
        var turn = SvgValues.Transform(pattern["patternTransform"]);
        if (!turn.TryInvert(out var back)
            || !SKRect.Inflate(tile, Rounding * tile.Width, Rounding * tile.Height).Contains(back.MapRect(box)))
        {
            return null;
        }

        var unit = pattern["patternContentUnits"] == "objectBoundingBox" ? box.Size : new SKSize(1, 1);
        return pattern.Transformed(turn).Transformed(ViewBox(pattern) is { } view
            ? Fitted(pattern, view, tile)
            : SKMatrix.CreateScaleTranslation(unit.Width, unit.Height, tile.Left, tile.Top));
    }

    /// <summary>The matrix that sets a box in another, as an element's "preserveAspectRatio" says.</summary>
    public static SKMatrix Fitted(SvgContext element, SKRect inner, SKRect outer)
    {
        var rule = element["preserveAspectRatio"] ?? "";
        var (across, down) = (outer.Width / inner.Width, outer.Height / inner.Height);
        if (!Says("none"))
        {
            across = down = Says("slice") ? Math.Max(across, down) : Math.Min(across, down);
        }

        var x = outer.Left - (across * inner.Left) + (Share("x") * (outer.Width - (across * inner.Width)));
        var y = outer.Top - (down * inner.Top) + (Share("Y") * (outer.Height - (down * inner.Height)));
        return SKMatrix.CreateScaleTranslation(across, down, x, y);

        bool Says(string word) => rule.Contains(word, StringComparison.Ordinal);

        float Share(string axis) => Says(axis + "Min") ? 0 : Says(axis + "Max") ? 1 : 0.5f;
    }

    private static SKRect? ViewBox(SvgContext element) =>
        SvgValues.Numbers(element["viewBox"]) is [var x, var y, > 0 and var width, > 0 and var height]
            ? SKRect.Create(x, y, width, height)
            : null;
}
