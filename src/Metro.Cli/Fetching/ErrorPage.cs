using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace Metro.Cli.Fetching;

/// <summary>What a server says in a page that it sends instead of data, as one line for a message.</summary>
internal static partial class ErrorPage
{
    /// <summary>Errors stand near the top of a page.</summary>
    private const int HeadBytes = 1 << 14;

    private const int LongestQuote = 300;

    /// <summary>The paragraphs that start with "Error:", as Overpass writes them, also under status 200. Null for none.</summary>
    public static string? Errors(byte[] page) => ErrorParagraph().Matches(Head(page)) is { Count: > 0 } errors
        ? Plain(string.Join(' ', errors.Select(error => error.Groups[1].Value)))
        : null;

    /// <summary>The start of all its text.</summary>
    public static string Text(byte[] page) => Plain(Head(page));

    private static string Head(byte[] page) => Encoding.UTF8.GetString(page, 0, Math.Min(page.Length, HeadBytes));

    private static string Plain(string html)
    {
        var words = WebUtility.HtmlDecode(Markup().Replace(html, " ")).Split((char[])[], StringSplitOptions.RemoveEmptyEntries);
        var text = string.Join(' ', words).TrimEnd('.');
        return text.Length > LongestQuote ? text[..LongestQuote] + "…" : text;
    }

    [GeneratedRegex("Error</strong>:(.*?)</p>", RegexOptions.Singleline)]
    private static partial Regex ErrorParagraph();

    [GeneratedRegex(@"<(head|style|script)\b.*?</\1>|<[^>]*>", RegexOptions.Singleline | RegexOptions.IgnoreCase)]
    private static partial Regex Markup();
}
