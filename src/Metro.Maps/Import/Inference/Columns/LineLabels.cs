using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Inference.Columns;

/// <summary>Compares the labels of lines, which one file spells in several ways.</summary>
internal static class LineLabels
{
    /// <summary>Up to this many characters in brackets are a line's own code, and more are a remark.</summary>
    private const int LongestCode = 2;

    /// <summary>What tells a line from others: the same for "Red", "RED LINE" and "Red Line (north)", but not for "7+".</summary>
    public static string Core(string label)
    {
        var stem = Names.WithoutBrackets(label);
        return Spelling(Names.Key(label[stem.Length..]).Length > LongestCode ? stem : label);
    }

    /// <summary>The same for "U 1" and "Line U1", but not for "1.1" and "11", nor for labels whose remarks differ.</summary>
    public static string Spelling(string label)
    {
        var core = Names.Words(label).Where(word => !Names.WordsForLine.Contains(word))
            .Select(word => word.All(char.IsAsciiDigit) ? word.TrimStart('0') : word)
            .Aggregate("", (start, word) =>
                start is [.., >= '0' and <= '9'] && word is [>= '0' and <= '9', ..] ? $"{start}.{word}" : start + word);
        return (core.Length > 0 ? core : Names.Key(label)) + (label is [.., '+' or '\'' or '*'] ? label[^1..] : "");
    }

    /// <summary>The same first letter and digits, and the other letters in order: "grn" for "green", "m5" for "metro5".</summary>
    public static bool Abbreviates(string a, string b)
    {
        var brief = a.Length <= b.Length ? a : b;
        var full = a.Length <= b.Length ? b : a;
        if (brief.Length < 2 || brief[0] != full[0] || char.IsDigit(brief[0]))
        {
            return false;
        }

        var matched = full.Aggregate(0, (count, letter) => count < brief.Length && brief[count] == letter ? count + 1 : count);
        var haveSameNumber = brief.Where(char.IsDigit).SequenceEqual(full.Where(char.IsDigit));
        return matched == brief.Length && haveSameNumber && char.IsDigit(brief[^1]) == char.IsDigit(full[^1]);
    }

    /// <summary>Whether a label is a word with a branch's letter or name added: "m1a" for "m1", "Green-B" for "Green".</summary>
    public static bool IsBranchOf(string label, string word) =>
        label.Length > word.Length && label.StartsWith(word, StringComparison.OrdinalIgnoreCase)
        && (label[word.Length] is ' ' or '-' or '_'
            || (label.Length == word.Length + 1 && char.IsDigit(word[^1]) && char.IsLetter(label[^1])));

    /// <summary>Whether a text ends in a word for "line".</summary>
    public static bool SaysLine(string text) =>
        text is [.., '線' or '线' or '선'] || Names.WordsForLine.Contains(Names.Words(text).LastOrDefault(""));
}
