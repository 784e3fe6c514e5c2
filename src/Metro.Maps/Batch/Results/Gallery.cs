using System.Net;

namespace Metro.Maps.Batch.Results;

/// <summary>
/// Writes one page with a card for each job, and a stage on which to flip between two maps. It needs no server.
/// </summary>
internal static class Gallery
{
    public const string FileName = "index.html";

    public static void Write(string title, IEnumerable<JobResult> results, Stream stream)
    {
        using var page = new StreamReader(typeof(Gallery).Assembly.GetManifestResourceStream("gallery.html")!);
        var networks = results.GroupBy(result => result.Network).Select(network =>
            $"<section>\n<h2>{Text(network.Key)}</h2>\n"
            + $"<div class=\"cards\">\n{string.Concat(network.Select(Card))}</div>\n</section>\n");
        var parts = page.ReadToEnd().Split("<!-- networks -->");
        using var writer = new StreamWriter(stream, leaveOpen: true);
        writer.Write(parts[0].Replace("{title}", Text(title), StringComparison.Ordinal) + string.Concat(networks) + parts[1]);
    }

    private static string Card(JobResult result)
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
            $"<article data-name=\"{Text(result.Name)}\">",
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
