using Metro.Maps.Scenes;
using Metro.Maps.Text;
using SkiaSharp;

namespace Metro.Maps.Rendering;

/// <summary>Writes a scene as one page of vector PDF with selectable text. It holds no date, so its bytes repeat.</summary>
internal static class PdfWriter
{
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
        var bleeds = new List<double>();
        using var pdf = new SKDynamicMemoryWStream();
        using (var document = SKDocument.CreatePdf(pdf, metadata))
        {
            foreach (var (scene, typesetter, options) in pages)
            {
                var page = PrintedPage.Of(scene, options);
                using var painter = new SkiaPainter(scene, typesetter, options);
                painter.Paint(document.BeginPage((float)page.Size.X, (float)page.Size.Y), page.Size, page.View);
                document.EndPage();
                bleeds.Add(page.Bleed);
            }

            document.Close();
        }

        using var data = pdf.DetachAsData();
        stream.Write(data.AsSpan());
        if (bleeds.Exists(bleed => bleed > 0))
        {
            stream.Write(PdfBoxes.Update(data.AsSpan(), bleeds));
        }
    }
}
