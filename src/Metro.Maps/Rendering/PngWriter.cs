using Metro.Maps.Diagnostics;
using Metro.Maps.Scenes;
using Metro.Maps.Text;
using SkiaSharp;

namespace Metro.Maps.Rendering;

/// <summary>Writes a scene as PNG.</summary>
internal static class PngWriter
{
    public const int Smallest = 16;
    public const int Largest = 16384;

    /// <param name="scene">What to draw.</param>
    /// <param name="typesetter">The one that measured its text.</param>
    /// <param name="stream">Where to write.</param>
    /// <param name="longerSide">In pixels; by default twice the scene's, within 2,000 and 6,000.</param>
    public static void Write(Scene scene, Typesetter typesetter, Stream stream, int? longerSide = null)
    {
        var natural = Math.Max(scene.Width, scene.Height);
        var scale = (longerSide ?? Math.Round(Math.Clamp(2 * natural, 2000, 6000))) / natural;
        var (width, height) = (Pixels(scene.Width), Pixels(scene.Height));
        using var bitmap = new SKBitmap();
        if (!bitmap.TryAllocPixels(new SKImageInfo(width, height, SKColorType.Rgba8888, SKAlphaType.Opaque)))
        {
            throw new InputException(
                $"There is not enough memory for a PNG of {width} by {height} pixels; ask for a smaller size.");
        }

        using (var canvas = new SKCanvas(bitmap))
        using (var painter = new SkiaPainter(scene, typesetter, textAsOutlines: true))
        {
            painter.Paint(canvas, width, height);
        }

        // Flat colours pack well without filters, which would take most of the time.
        using var pixels = bitmap.PeekPixels();
        using var png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, 4))!;
        stream.Write(png.AsSpan());

        int Pixels(double length) => Math.Max(1, (int)Math.Round(length * scale));
    }
}
