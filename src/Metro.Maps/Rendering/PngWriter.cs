using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Scenes;
using Metro.Maps.Text;
using SkiaSharp;

namespace Metro.Maps.Rendering;

/// <summary>Writes a scene as PNG.</summary>
internal static class PngWriter
{
    public const int Smallest = 16;
    public const int Largest = 16384;

    // By default a PNG has two pixels to each of the scene's, as a dense screen does, within these longer sides.
    private const int Density = 2;
    private const int SmallestDefault = 2000;
    private const int LargestDefault = 6000;

    /// <param name="scene">What to draw.</param>
    /// <param name="typesetter">The one that measured its text.</param>
    /// <param name="stream">Where to write.</param>
    /// <param name="options">Its size, and whether it is transparent.</param>
    public static void Write(Scene scene, Typesetter typesetter, Stream stream, ExportOptions? options = null)
    {
        // Skia's own text would be lighter than in the other formats.
        options = (options ?? new ExportOptions()) with { TextAsOutlines = true };
        var view = scene.Bleed > 0 ? PrintedPage.Of(scene, options).View : scene.Page;
        var natural = Math.Max(view.Width, view.Height);
        var scale = (options.PngSize ?? Math.Round(Math.Clamp(Density * natural, SmallestDefault, LargestDefault))) / natural;
        var (width, height) = (Pixels(view.Width), Pixels(view.Height));
        var alpha = options.Transparent ? SKAlphaType.Premul : SKAlphaType.Opaque;
        using var bitmap = new SKBitmap();
        if (!bitmap.TryAllocPixels(new SKImageInfo(width, height, SKColorType.Rgba8888, alpha)))
        {
            throw new InputException(
                $"There is not enough memory for a PNG of {width} by {height} pixels; ask for a smaller size.");
        }

        using (var canvas = new SKCanvas(bitmap))
        using (var painter = new SkiaPainter(scene, typesetter, options))
        {
            canvas.Clear();
            painter.Paint(canvas, new Vec(width, height), view);
        }

        // Flat colours pack well without filters, which would take most of the time.
        using var pixels = bitmap.PeekPixels();
        using var png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, zLibLevel: 4))!;
        stream.Write(png.AsSpan());

        int Pixels(double length) => Math.Max(1, (int)Math.Round(length * scale));
    }
}
