using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.GeoJson;

/// <summary>Splits a property that names several lines, such as "N-Q-R" or "green, yellow", but not "RER A" or "U-1".</summary>
internal sealed class LineLists
{
    /// <summary>A longer part between commas makes the text a description. Beside a mere "and", a part must be a code.</summary>
    private const int LongestListed = 25, LongestCode = 3;

    private static readonly char[] Commas = [',', ';', '|', '、', '，'];
    private static readonly char[] Doubtful = ['-', '/', ' ', '&', '+'];
    private static readonly string[] WordsForLine =
        ["line", "lines", "ligne", "linie", "linea", "linha", "linia", "lijn", "linje", "route", "линия", "лінія"];

    private readonly HashSet<string> known, knownCores;

    /// <summary>The doubtful separators that this data uses between lines.</summary>
    private readonly char[] proven;

    /// <param name="values">Every value of the property.</param>
    /// <param name="lines">The lines that are known from elsewhere.</param>
    public LineLists(IEnumerable<string> values, IReadOnlyCollection<string> lines)
    {
        var all = values.Distinct().SelectMany(AtCommas).Distinct().ToList();
        known = [.. all.Concat(lines).Select(Names.Key)];
        knownCores = [.. lines.Select(Core)];
        proven = Array.FindAll(Doubtful, separator => SeparatesLines(separator, all));
    }

    /// <summary>
    /// The known line that a word stands for: the same, without a word such as "line", or with letters left out.
    /// </summary>
    public static string? Match(string word, IReadOnlyCollection<string> lines)
    {
        var (key, core) = (Names.Key(word), Core(word));
        var similar = lines.Where(line => Abbreviates(core, Core(line))).OrderBy(line => line.Length).ToList();
        var isClear = similar.Count > 0 && similar.TrueForAll(other => other.StartsWith(similar[0], StringComparison.Ordinal));
        return lines.FirstOrDefault(line => Names.Key(line) == key)
            ?? lines.FirstOrDefault(line => Core(line) == core)
            ?? (isClear ? similar[0] : null);
    }

    /// <summary>Whether a label is a word with a branch's letter or name added: "m1a" for "m1", "Green-B" for "Green".</summary>
    public static bool IsBranchOf(string label, string word) =>
        label.Length > word.Length && label.StartsWith(word, StringComparison.OrdinalIgnoreCase)
        && (label[word.Length] is ' ' or '-' or '_'
            || (label.Length == word.Length + 1 && char.IsDigit(word[^1]) && char.IsLetter(label[^1])));

    /// <summary>What tells a line from others: the same for "Red", "RED LINE" and "Red Line (express)".</summary>
    public static string Core(string line)
    {
        var words = Names.Words(Names.WithoutBrackets(line)).Where(word => !WordsForLine.Contains(word));
        var core = string.Concat(words.Select(word => word.All(char.IsAsciiDigit) ? word.TrimStart('0') : word));
        return core.Length > 0 ? core : Names.Key(line);
    }

    /// <summary>Whether a text ends in a word for "line".</summary>
    public static bool SaysLine(string text) =>
        text is [.., '線' or '线' or '선'] || WordsForLine.Contains(Names.Words(text).LastOrDefault());

    /// <summary>Whether a text says more than "line".</summary>
    public static bool NamesOneLine(string text) => Names.Words(text).Except(WordsForLine).Any();

    public IEnumerable<string> Split(IEnumerable<string> values) =>
        values.SelectMany(AtCommas).SelectMany(AtDoubtful).Where(line => Names.Key(line).Length > 0).Distinct();

    /// <summary>The same first letter and digits, and the other letters in order: "grn" for "green", "m5" for "metro5".</summary>
    private static bool Abbreviates(string a, string b)
    {
        var (brief, full) = a.Length <= b.Length ? (a, b) : (b, a);
        if (brief.Length < 2 || brief[0] != full[0] || char.IsDigit(brief[0]))
        {
            return false;
        }

        var matched = full.Aggregate(0, (count, letter) => count < brief.Length && brief[count] == letter ? count + 1 : count);
        var haveSameNumber = brief.Where(char.IsDigit).SequenceEqual(full.Where(char.IsDigit));
        return matched == brief.Length && haveSameNumber && char.IsDigit(brief[^1]) == char.IsDigit(full[^1]);
    }

    private static string[] AtCommas(string value)
    {
        var parts = Parts(value.Replace(" and ", ",", StringComparison.Ordinal), Commas);
        var longest = value.IndexOfAny(Commas) >= 0 ? LongestListed : LongestCode;
        return parts.All(part => part.Length <= longest) ? parts : [value];
    }

    private static string[] Parts(string value, params char[] separators) =>
        value.Split(separators, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Most values with the separator hold a known line, and they are not one prefix with a code, as "U-1" is.</summary>
    private bool SeparatesLines(char separator, List<string> values)
    {
        var lists = values.Select(value => Parts(value, separator)).Where(parts => parts.Length > 1).ToList();
        var isPrefix = lists.Count > 2 && lists.TrueForAll(parts => parts.Length == 2 && parts[0] == lists[0][0]);
        return lists.Count > 0 && lists.Count(parts => parts.Any(IsKnown)) * 2 >= lists.Count && !isPrefix;
    }

    /// <summary>A list holds known lines, or short ones if its separator is proven, or only single letters or digits.</summary>
    private string[] AtDoubtful(string value)
    {
        foreach (var separator in Doubtful.Where(value.Contains))
        {
            var parts = Parts(value, separator);
            var areLines = parts.All(part => IsKnown(part) || (part.Length < LongestCode && proven.Contains(separator)));
            var areSingle = parts.All(part => part is [>= 'A' and <= 'Z']) || parts.All(part => part is [>= '0' and <= '9']);
            if (parts.Length > 1 && (areLines || areSingle))
            {
                return parts;
            }
        }

        // "L1L9N" has no separator: each line starts with the same letter.
        string[] joined = [.. value.Split(value[0]).Skip(1).Select(rest => value[0] + rest)];
        var isJoined = char.IsAsciiLetter(value[0]) && joined.All(part => part is [_, >= '0' and <= '9', ..] && IsKnown(part));
        return isJoined ? joined : [value];
    }

    private bool IsKnown(string part) =>
        known.Contains(Names.Key(part)) || (knownCores.Count > 0 && knownCores.Contains(Core(part)));
}
