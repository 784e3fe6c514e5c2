using System.Text.RegularExpressions;

namespace Metro.Maps.Networks;

/// <summary>Finds the parts of a station's name that only say which lines stop there, as the map does itself.</summary>
/// <param name="all">The network's lines.</param>
internal sealed partial class LineMentions(IReadOnlyList<Line> all)
{
    /// <summary>
    /// The furthest, in RGB, that a line's colour lies from a shade that names it. A screen's pure blue is 127 from
    /// our blue, and our green is 135 from our brown.
    /// </summary>
    private const double FurthestShade = 130;

    /// <summary>
    /// "Western" for "Western (Pink)", "Harlem (O'Hare Branch)" for "Harlem (Blue - O'Hare Branch)", and "Stadtmitte" for
    /// "Stadtmitte U2". A remark that names anything but the lines that stop stays.
    /// </summary>
    public string WithoutLines(string name, IReadOnlyList<Line> stopping)
    {
        var plain = Remark().Replace(name, remark =>
        {
            var rest = remark.Groups["rest"];
            var namesLines = BetweenLines().Split(remark.Groups["lines"].Value).All(part => Names(part, stopping));
            return !namesLines ? remark.Value : rest.Success ? remark.Groups["open"].Value + rest.Value + remark.Value[^1] : "";
        });
        var code = FinalCode().Match(plain);
        return code.Success && stopping.Any(line => line.Label == code.Value.Trim()) ? plain[..code.Index] : plain;
    }

    /// <summary>"Tegel" for "S Tegel" where the S25 stops. "S Main St" lies in the south, whatever stops there.</summary>
    public static string WithoutMode(string name, IReadOnlyList<Line> stopping)
    {
        var prefix = ModePrefix().Match(name);
        var isMode = prefix.Success && !EnglishStreet().IsMatch(name)
            && stopping.Any(line => line.Label is [var mode, >= '0' and <= '9', ..] && prefix.Value.Contains(mode));
        return isMode ? name[prefix.Length..] : name;
    }

    /// <summary>A bracket after a name, perhaps with more after a dash.</summary>
    [GeneratedRegex(@"(?<=\S)(?<open>\s*[(\[（])(?<lines>[^()\[\]（）]+?)(?:\s[-–]\s(?<rest>[^()\[\]（）]+))?[)\]）]")]
    private static partial Regex Remark();

    [GeneratedRegex("[/,&+;、]| and ")]
    private static partial Regex BetweenLines();

    /// <summary>The label of an S-Bahn or U-Bahn line. Other codes that end a name are as often terminals or roads.</summary>
    [GeneratedRegex(@"(?<=\w) [SU][0-9]+$")]
    private static partial Regex FinalCode();

    [GeneratedRegex(@"^(?:S\+U|U\+S|S|U) (?=\p{Lu})")]
    private static partial Regex ModePrefix();

    [GeneratedRegex(@"\w\w (?:St|Street|Av|Ave|Avenue|Rd|Road|Blvd)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex EnglishStreet();

    private static double Distance(Colour a, Colour b) =>
        Math.Sqrt(Math.Pow(a.R - b.R, 2) + Math.Pow(a.G - b.G, 2) + Math.Pow(a.B - b.B, 2));

    private static string[] Telling(string text) => [.. LineWords.In(text).Where(word => !LineWords.ForLine.Contains(word))];

    /// <summary>"7" for "7", "L07" and "U7".</summary>
    private static string Number(string word) => string.Concat(word.SkipWhile(sign => sign is < '1' or > '9'));

    /// <summary>Whether a text is the label, the number or the colour of a line that stops.</summary>
    private bool Names(string text, IReadOnlyList<Line> stopping)
    {
        var words = Telling(text);
        var saysLine = words.Length < LineWords.In(text).Length;

        // A bare number or letter may as well be an entrance's or a terminal's.
        if (words is [] || (!saysLine && words is [var only] && (only.Length == 1 || only.All(char.IsDigit))))
        {
            return false;
        }

        return stopping.Any(line => Telling(line.Label.Length > 0 ? line.Label : line.Id).SequenceEqual(words))
            || (words is [var word] && (HasColour(word, stopping) || (saysLine && HasNumber(word, stopping))));
    }

    private static bool HasNumber(string word, IReadOnlyList<Line> stopping) =>
        stopping.Any(line => LineWords.In(line.Label) is [.., var last] && (last == word || Number(last) == word));

    /// <summary>Whether the line that a reader would take for a colour stops.</summary>
    private bool HasColour(string word, IReadOnlyList<Line> stopping)
    {
        if (LineWords.ShadeOf(word) is not { } shade)
        {
            return false;
        }

        double Miss(Line line) => line.Colour is { } own ? Distance(own, shade) : double.MaxValue;
        var least = Math.Min(FurthestShade, all.Select(Miss).DefaultIfEmpty().Min());
        return stopping.Any(line => Miss(line) <= least);
    }
}
