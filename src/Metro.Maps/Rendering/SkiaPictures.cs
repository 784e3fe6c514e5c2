using Metro.Maps.Pictures;
using Metro.Maps.Scenes;
using SkiaSharp;

namespace Metro.Maps.Rendering;

/// <summary>Paints logos and signs on a Skia canvas.</summary>
internal static class SkiaPictures
{
    public static void Paint(SKCanvas canvas, PictureMark mark)
    {
        canvas.Save();
        canvas.Concat(mark.Matrix);
        Paint(canvas, mark.Picture.Parts);
        canvas.Restore();
    }

    private static void Paint(SKCanvas canvas, IEnumerable<PicturePart> parts)
    {
        foreach (var part in parts)
        {
            switch (part)
            {
                case PictureShape shape:
                    Paint(canvas, shape);
                    break;
                case PictureBitmap bitmap:
                    Paint(canvas, bitmap);
                    break;
                case PictureGroup group:
                    Paint(canvas, group);
                    break;
            }
        }
    }

    private static void Paint(SKCanvas canvas, PictureGroup group)
    {
        using var fading = new SKPaint { Color = SvgPaints.Faded(SKColors.Black, group.Opacity) };
        var saved = group.Opacity < 1 ? canvas.SaveLayer(group.Extent, fading) : canvas.Save();
        using var clip = group.Clip?.ToPath();
        if (clip is not null)
        {
            canvas.ClipPath(clip, antialias: true);
        }

        Paint(canvas, group.Parts);
        canvas.RestoreToCount(saved);
    }

    private static void Paint(SKCanvas canvas, PictureShape shape)
    {
        using var path = shape.ToPath();
        using var shader = shape.Gradient is { } gradient ? Shader(gradient) : null;
        using var paint = new SKPaint { IsAntialias = true, Color = shape.Colour, Shader = shader };
        canvas.DrawPath(path, paint);
    }

    private static void Paint(SKCanvas canvas, PictureBitmap bitmap)
    {
        using var image = SKImage.FromEncodedData(bitmap.Png);
        canvas.Save();
        canvas.Concat(bitmap.Matrix);
        canvas.DrawImage(image, 0, 0, new SKSamplingOptions(SKFilterMode.Linear, SKMipmapMode.Linear));
        canvas.Restore();
    }

    private static SKShader Shader(Gradient gradient)
    {
        SKColor[] colours = [.. gradient.Stops.Select(stop => stop.Colour)];
        float[] offsets = [.. gradient.Stops.Select(stop => stop.Offset)];
        var (from, to, matrix) = (gradient.From, gradient.To, gradient.Matrix);
        return gradient.Radius is { } radius
            ? SKShader.CreateRadialGradient(from, radius, colours, offsets, SKShaderTileMode.Clamp, matrix)
            : SKShader.CreateLinearGradient(from, to, colours, offsets, SKShaderTileMode.Clamp, matrix);
    }
}
