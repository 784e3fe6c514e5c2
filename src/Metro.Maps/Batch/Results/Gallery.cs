using System.Net;
using System.Text.RegularExpressions;
using Metro.Maps.Files;

namespace Metro.Maps.Batch.Results;

/// <summary>
/// Writes one page with a card for each job, and a stage on which to flip between two maps. It needs no server.
/// </summary>
internal static partial class Gallery
{
    public const string FileName = "index.html";

    private const string Gap = "<!-- networks -->";

    /// <summary>Release 0.1.0 wrote no seal. These are the digests of its two pages, without their title and cards.</summary>
    private static readonly string[] UnsealedPages =
    [
        "2b12f259cf0b04cbff00383c6a98c2f4ca024d19c60a8d66382ee0782ff39015",
        "abbe70e49d1b2459abbca79a8c3e40b2dd8b21f6939710179f443c9476e3996f",
    ];

    /// <param name="title">The page's.</param>
    /// <param name="results">The jobs.</param>
    /// <param name="bases">By a job's name, that of the one that it is compared with first.</param>
    public static byte[] Of(string title, IEnumerable<JobResult> results, IReadOnlyDictionary<string, string> bases)
    {
        using var page = new StreamReader(typeof(Gallery).Assembly.GetManifestResourceStream("gallery.html")!);
        var parts = page.ReadToEnd().Split(Gap);
        var head = parts[0].Replace("{title}", Text(title), StringComparison.Ordinal);
        return Seal.Apply($"{head}{Sections(results, bases)}{parts[1]}<!-- {Seal.Blank} -->\n");
    }

    /// <param name="page">Any text.</param>
    /// <param name="manifest">The jobs of the manifest beside it.</param>
    public static bool IsAsWritten(string page, IReadOnlyList<JobResult> manifest)
    {
        if (Seal.IsIn(page) || manifest.Count == 0)
        {
            return Seal.IsIntact(page);
        }

        var blank = Title().Replace(page.Replace(Sections(manifest, null), Gap, StringComparison.Ordinal), "{title}");
        return UnsealedPages.Contains(Digest.OfText(blank));
    }

    [GeneratedRegex("(?<=<title>|<h1>)[^<]*")]
    private static partial Regex Title();

    private static string Sections(IEnumerable<JobResult> results, IReadOnlyDictionary<string, string>? bases) => string.Concat(
        results.GroupBy(result => result.Network, result => Card(result, bases?.GetValueOrDefault(result.Name))).Select(network =>
            $"<section>\n<h2>{Text(network.Key)}</h2>\n"
            + $"<div class=\"cards\">\n{string.Concat(network)}</div>\n</section>\n"));

    private static string Card(JobResult result, string? basis)
    {
        var files = result.Files.Select(file => file.Path).Where(path => path.AsSpan().Count('/') == 1).ToList();
        var picture = files.Find(path => path.EndsWith(".svg", StringComparison.Ordinal))
            ?? files.Find(path => path.EndsWith(".png", StringComparison.Ordinal));
        var figures = result.Figures.Where(figure => figure.Key is "stations" or "bends")
            .Select(figure => FormattableString.Invariant($"{figure.Value} {figure.Key}"));
        var links = files.Select(path => $"<a href=\"{Address(path)}\">{Text(path[(result.Name.Length + 1)..])}</a>");
        var image = picture is null ? null : $"<img loading=\"lazy\" src=\"{Address(picture)}\" alt=\"{Text(result.Name)}\">";
        var warnings = string.Concat(result.Warnings.Select(warning => $"<p>{Text(warning)}</p>"));
        string?[] parts =
        [
            $"<article data-name=\"{Text(result.Name)}\"{(basis is null ? "" : $" data-base=\"{Text(basis)}\"")}>",
            image is null ? null : $"<button class=\"show\" title=\"Compare\">{image}</button>",
            $"<h3>{Text(result.Variant)}</h3>",
            $"<p>{Text(string.Join(" · ", figures.Prepend(result.Title).OfType<string>()))}</p>",
            $"<p>{string.Join(' ', links)}</p>",
            warnings.Length == 0 ? null : $"<details><summary>Warnings</summary>{warnings}</details>",
            .. result.Errors.Select(error => $"<p class=\"error\">{Text(error)}</p>"),
            "</article>\n",
        ];
        return string.Join('\n', parts.OfType<string>());
    }

    private static string Text(string text) => WebUtility.HtmlEncode(text);

    private static string Address(string path) => string.Join('/', path.Split('/').Select(Uri.EscapeDataString));
}
