using SkiaSharp;

namespace Metro.Maps.Pictures;

/// <summary>Turns a mask into a clip, so that what it masks stays a vector drawing.</summary>
/// <remarks>Figma saves as masks its strokes inside and outside a shape, and all that one shape cuts out of others.</remarks>
internal static class SvgMask
{
    /// <summary>A part that lets through all or nothing but for this share is taken to be hard.</summary>
    private const float Faint = 0.1f;

    /// <summary>Where a mask lets more than half through, and whether that is only a rough likeness of it.</summary>
    /// <param name="parts">What is painted in the mask.</param>
    /// <param name="goesByAlpha">Whether any colour lets through, and not only white.</param>
    public static (SKPath Area, bool IsSoft) Opening(IEnumerable<PicturePart> parts, bool goesByAlpha)
    {
        var (area, isSoft) = (new SKPath(), false);
        foreach (var part in parts)
        {
            var plain = part is PictureShape { Gradient: null } shape ? shape.Colour : (SKColor?)null;
            var colour = plain ?? SKColors.White;
            var light = colour.Alpha / 255f * (goesByAlpha ? 1 : Luminance(colour));
            isSoft |= plain is null || light is > Faint and < 1 - Faint;
            if (colour.Alpha > byte.MaxValue / 2)
            {
                var outline = (part as PictureShape)?.ToPath() ?? SvgOutlines.Rectangle(part.Extent);
                area = area.Op(outline, light > 0.5 ? SKPathOp.Union : SKPathOp.Difference) ?? area;
            }
        }

        return (area, isSoft);
    }

    /// <summary>By the weights of SVG's luminanceToAlpha.</summary>
    private static float Luminance(SKColor colour) =>
        ((0.2125f * colour.Red) + (0.7154f * colour.Green) + (0.0721f * colour.Blue)) / byte.MaxValue;
}
