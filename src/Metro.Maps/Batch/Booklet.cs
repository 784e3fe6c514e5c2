using System.Net;
using System.Text;
using Metro.Maps.Files;
using Metro.Maps.Rendering;
using Metro.Maps.Text;
using Metro.Maps.Variants;

namespace Metro.Maps.Batch;

/// <summary>Writes several variants as one file: a PDF with a page for each, or a web page that steps through them.</summary>
internal static class Booklet
{
    public static void Write(string name, IReadOnlyList<(Job Job, MetroMap Map)> pages, MapFormat format, Stream stream)
    {
        if (format == MapFormat.Pdf)
        {
            PdfWriter.Write(name, pages.Select(page => (page.Map.Scene, page.Map.Typesetter, page.Job.Export)), stream);
            return;
        }

        using var template = new StreamReader(typeof(Booklet).Assembly.GetManifestResourceStream("booklet.html")!);
        var parts = template.ReadToEnd().Split("<!-- pages -->");
        var head = parts[0].Replace("{title}", Text(name), StringComparison.Ordinal);
        foreach (var part in pages.Select(Picture).Prepend(head).Append(parts[1]))
        {
            stream.Write(Encoding.UTF8.GetBytes(part));
        }
    }

    /// <summary>Each map is a picture of its own, so that their fonts and ids do not mix.</summary>
    private static string Picture((Job Job, MetroMap Map) page)
    {
        var svg = OutputFiles.Content(stream => page.Map.Write(stream, MapFormat.Svg, page.Job.Export));
        return $"<img data-name=\"{Text(page.Job.Variant)}\" alt=\"{Text(page.Map.Scene.Title ?? page.Job.Variant)}\" "
            + $"src=\"data:image/svg+xml;base64,{Convert.ToBase64String(svg.Span)}\">\n";
    }

    private static string Text(string text) => WebUtility.HtmlEncode(PlainText.Clean(text));
}
