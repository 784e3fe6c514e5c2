using System.Text.RegularExpressions;
using Metro.Maps.Diagnostics;

namespace Metro.Maps.Configuration;

/// <summary>Knows the usual slips in typed or pasted YAML, which a parser reports obscurely or not at all.</summary>
internal static partial class YamlSlips
{
    /// <summary>The slip that most likely made a file invalid, with its mend.</summary>
    /// <param name="file">The file's path.</param>
    /// <param name="rows">Its text, row by row.</param>
    /// <param name="failedLine">Where the parser gave up, from 1.</param>
    public static InputException? Explain(string file, string[] rows, int failedLine)
    {
        foreach (var (index, row) in rows.Index())
        {
            var advice = OfPasting(row.TrimStart(' '))
                ?? (index + 1 == failedLine ? OfColon(row) : null)
                ?? OfColourInBrackets(row);
            if (advice is not null)
            {
                return new YamlValue(file, index + 1, "").Fault(advice);
            }
        }

        return null;
    }

    /// <summary>The mend for a plain value that a '#' has cut short: a colour, or a number as in "Line #5".</summary>
    /// <param name="value">What is left of the value.</param>
    /// <param name="rest">What follows it on its line.</param>
    public static string? OfHash(string value, string rest)
    {
        var comment = rest.Trim();
        var colour = HexColour().Match(comment);
        if (value.Length == 0 && colour is { Success: true, Index: 0 })
        {
            return QuoteColour(colour.Value);
        }

        return comment is ['#', >= '0' and <= '9', ..]
            ? $"YAML takes '{comment}' for a comment; to keep it, write \"{$"{value} {comment}".Trim()}\" in quotes."
            : null;
    }

    private static string QuoteColour(string colour) =>
        $"YAML takes {colour} for a comment, so the colour is lost; write \"{colour}\" in quotes.";

    private static string? OfPasting(string row) => row switch
    {
        ['\t', ..] => "YAML must be indented with spaces, not tabs.",
        ['`', '`', '`', ..] => "this is a Markdown fence; remove it.",
        _ when row.StartsWith('\u00A0') || row.Contains(":\u00A0", StringComparison.Ordinal) =>
            "a no-break space stands where a plain one must.",
        _ => null,
    };

    private static string? OfColon(string row)
    {
        var isInBrackets = row.Contains('{', StringComparison.Ordinal);
        var match = (isInBrackets ? ColonInBrackets() : ColonInValue()).Match(row);
        var key = match.Groups[1].Value;
        var value = match.Groups[2].Value.Trim();
        return match.Success
            ? $"this is not valid YAML: a value with a colon needs quotes, as in {key}: \"{value}\"."
            : null;
    }

    /// <summary>There the comment also swallows the closing bracket, so the parser fails on a later line.</summary>
    private static string? OfColourInBrackets(string row)
    {
        var hash = row.IndexOf(" #", StringComparison.Ordinal) + 1;
        var colour = HexColour().Match(row, hash);
        var before = row[..hash].TrimEnd();
        var isValue = before.EndsWith(':') && before.Count(c => c == '{') > before.Count(c => c == '}');
        return isValue && colour.Success && colour.Index == hash ? QuoteColour(colour.Value) : null;
    }

    [GeneratedRegex(@"#([0-9a-fA-F]{3}){1,2}\b")]
    private static partial Regex HexColour();

    [GeneratedRegex("""^[ -]*([^:#]+): +([^"'\[ ].*:(?: .*|\r?))$""")]
    private static partial Regex ColonInValue();

    [GeneratedRegex("""[{,] *([^:,{}]+): +([^"'\[{ ][^,{}]*: [^,{}]*)""")]
    private static partial Regex ColonInBrackets();
}
