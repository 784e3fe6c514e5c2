using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Metro.Maps.Rendering;

/// <summary>Gives the pages of one of Skia's PDFs their trim and bleed boxes, for which Skia has no setting.</summary>
/// <remarks>It appends new versions of the pages' dictionaries: an incremental update, by section 7.5.6 of ISO 32000-1.</remarks>
internal static partial class PdfBoxes
{
    /// <summary>The bytes to write after the file.</summary>
    /// <param name="pdf">The file, with one classic table of objects.</param>
    /// <param name="bleeds">For each page in turn, what is cut off each edge, in points.</param>
    public static byte[] Update(ReadOnlySpan<byte> pdf, IReadOnlyList<double> bleeds)
    {
        var text = Encoding.Latin1.GetString(pdf);
        var table = text.LastIndexOf("\nxref\n", StringComparison.Ordinal) + 1;

        // Skia numbers the pages in their order.
        var pages = Entry().Matches(text, table).Select(entry => Page().Match(text, Whole(entry.Groups[1])))
            .Where(page => page.Success).ToList();
        if (pages.Count != bleeds.Count)
        {
            throw new InvalidOperationException($"Found {pages.Count} of the PDF's {bleeds.Count} pages.");
        }

        var update = new StringBuilder("\n");
        var entries = new StringBuilder("xref\n0 1\n0000000000 65535 f \n");
        foreach (var (page, bleed) in pages.Zip(bleeds))
        {
            var (width, height) = (Real(page.Groups["width"]), Real(page.Groups["height"]));
            entries.Append(Invariant($"{page.Groups["number"]} 1\n{pdf.Length + update.Length:D10} 00000 n \n"));
            update.Append(page.Groups["head"])
                .Append(Invariant($"\n/BleedBox [0 0 {width} {height}]"))
                .Append(Invariant($"\n/TrimBox [{bleed:0.###} {bleed:0.###} {width - bleed:0.###} {height - bleed:0.###}]"))
                .Append(page.Groups["tail"]);
        }

        var trailerStart = text.LastIndexOf("trailer", StringComparison.Ordinal);
        var trailer = text[trailerStart..text.LastIndexOf(">>", StringComparison.Ordinal)];
        var end = Invariant($"\n/Prev {table}>>\nstartxref\n{pdf.Length + update.Length}\n%%EOF\n");
        return Encoding.Latin1.GetBytes($"{update}{entries}{trailer}{end}");
    }

    private static int Whole(Group digits) => int.Parse(digits.Value, CultureInfo.InvariantCulture);

    private static double Real(Group digits) => double.Parse(digits.Value, CultureInfo.InvariantCulture);

    [GeneratedRegex("([0-9]{10}) 00000 n")]
    private static partial Regex Entry();

    [GeneratedRegex(
        @"\G(?<head>(?<number>[0-9]+) 0 obj\n<</Type /Page\n.*?/MediaBox \[0 0 (?<width>[0-9.]+) (?<height>[0-9.]+)\])"
        + @"(?<tail>.*?endobj\n)",
        RegexOptions.Singleline)]
    private static partial Regex Page();
}
