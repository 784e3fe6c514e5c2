using Metro.Maps.Layout;
using Metro.Maps.Scenes;
using Metro.Maps.Text;
using SkiaSharp;

namespace Metro.Maps.Rendering;

/// <summary>Writes a scene as one page of vector PDF with selectable text. It holds no date, so its bytes repeat.</summary>
internal static class PdfWriter
{
    private const double PointsPerPixel = 72.0 / 96;

    /// <param name="scene">What to draw.</param>
    /// <param name="typesetter">The one that measured its text.</param>
    /// <param name="stream">Where to write.</param>
    /// <param name="options">Without a paper, the page is the scene's own size.</param>
    public static void Write(Scene scene, Typesetter typesetter, Stream stream, ExportOptions? options = null) =>
        Write(scene.Title ?? "", [(scene, typesetter, options ?? new ExportOptions())], stream);

    /// <summary>Writes a page for each of several scenes.</summary>
    public static void Write(
        string title, IEnumerable<(Scene Scene, Typesetter Typesetter, ExportOptions Options)> pages, Stream stream)
    {
        // Skia rounds the page to whole dots at this resolution.
        var metadata = new SKDocumentPdfMetadata(rasterDpi: 720) { Title = PlainText.Clean(title), Creator = "Metro" };
        using var pdf = new SKDynamicMemoryWStream();
        using (var document = SKDocument.CreatePdf(pdf, metadata))
        {
            foreach (var (scene, typesetter, options) in pages)
            {
                var scale = Math.Min(PointsPerPixel, Paper.MostPoints / Math.Max(scene.Width, scene.Height));
                var (width, height) = options.Sheet?.Points(mapIsWide: scene.Width > scene.Height)
                    ?? (scene.Width * scale, scene.Height * scale);
                using var painter = new SkiaPainter(scene, typesetter, options);
                painter.Paint(document.BeginPage((float)width, (float)height), width, height);
                document.EndPage();
            }

            document.Close();
        }

        using var data = pdf.DetachAsData();
        stream.Write(data.AsSpan());
    }
}
