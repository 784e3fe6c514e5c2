using System.Text;

namespace Metro.Maps.Import.Sources;

/// <summary>Tells apart the code pages in which spreadsheets save Latin script, by which of them makes words of a text.</summary>
internal static class CodePageGuess
{
    /// <summary>Excel's "CSV" in western and central Europe, "CSV (Macintosh)" and "CSV (MS-DOS)", commonest first.</summary>
    private static readonly string[] Candidates = ["windows-1252", "windows-1250", "macintosh", "ibm850"];

    /// <summary>Accented letters mostly stand alone between plain ones. In other scripts, whole words are past ASCII.</summary>
    private const double LongestMeanRun = 1.6;

    /// <summary>The likeliest code page's name; null where the text is not in Latin script.</summary>
    public static string? Of(ArraySegment<byte> text)
    {
        var high = text.Count(code => code > 127);
        var runs = text.Where((code, i) => code > 127 && (i == 0 || text[i - 1] <= 127)).Count();
        return high > LongestMeanRun * runs
            ? null
            : Candidates.MinBy(name => Oddities(CodePagesEncodingProvider.Instance.GetEncoding(name)!.GetString(text)));
    }

    /// <summary>Counts what names do not have: symbols, and a capital after a small letter.</summary>
    private static int Oddities(string text) => Enumerable.Range(0, text.Length).Count(i =>
    {
        var followsSmall = i > 0 && char.IsLower(text[i - 1]);
        var isUsual = char.IsLower(text[i]) || (char.IsUpper(text[i]) && !followsSmall) || "’–—“”°·º\u00a0".Contains(text[i]);
        return !char.IsAscii(text[i]) && !isUsual;
    });
}
