using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.GeoJson;

/// <summary>Splits a property that names several lines, such as "N-Q-R" or "green, yellow", but not "RER A" or "U-1".</summary>
internal sealed class LineLists
{
    private static readonly char[] Commas = [',', ';', '|', '、', '，'];
    private static readonly char[] Doubtful = ['-', '/', ' ', '&', '+'];
    private static readonly string[] WordsForLine = ["line", "lines", "ligne", "linie", "linea", "linha", "route"];

    private readonly HashSet<string> known;

    /// <summary>The doubtful separators that this data uses between lines.</summary>
    private readonly char[] proven;

    /// <param name="values">Every value of the property.</param>
    /// <param name="lines">The lines that are known from elsewhere.</param>
    public LineLists(IEnumerable<string> values, IEnumerable<string> lines)
    {
        var all = values.SelectMany(AtCommas).Distinct().ToList();
        known = [.. all.Concat(lines).Select(Names.Key)];
        proven = Array.FindAll(Doubtful, separator =>
            all.Select(value => Parts(value, separator)).Where(parts => parts.Length > 1).ToList() is { Count: > 0 } lists
            && lists.Count(parts => parts.Any(IsKnown)) * 2 >= lists.Count
            && !(lists.Count > 2 && lists.TrueForAll(parts => parts.Length == 2 && parts[0] == lists[0][0])));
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
            ?? Only(lines.Where(line => Core(line) == core))
            ?? (isClear ? similar[0] : null);
    }

    /// <summary>What tells a line from others: the same for "Red", "RED LINE" and "Red Line (express)".</summary>
    public static string Core(string line)
    {
        var words = Names.Words(Names.WithoutBrackets(line)).Where(word => !WordsForLine.Contains(word));
        var core = string.Concat(words.Select(word => word.All(char.IsAsciiDigit) ? word.TrimStart('0') : word));
        return core.Length > 0 ? core : Names.Key(line);
    }

    public IEnumerable<string> Split(IEnumerable<string> values) =>
        values.SelectMany(AtCommas).SelectMany(AtDoubtful).Where(line => Names.Key(line).Length > 0).Distinct();

    private static string? Only(IEnumerable<string> lines) => lines.ToList() is [var line] ? line : null;

    /// <summary>The same first letter and digits, and the other letters in order: "grn" for "green", "m5" for "metro5".</summary>
    private static bool Abbreviates(string a, string b)
    {
        var (brief, full) = a.Length <= b.Length ? (a, b) : (b, a);
        var matched = full.Aggregate(0, (count, letter) => count < brief.Length && brief[count] == letter ? count + 1 : count);
        return brief.Length >= 2 && brief[0] == full[0] && !char.IsDigit(brief[0]) && matched == brief.Length
            && brief.Where(char.IsDigit).SequenceEqual(full.Where(char.IsDigit))
            && char.IsDigit(brief[^1]) == char.IsDigit(full[^1]);
    }

    /// <summary>A long text with a comma in it is a description, not a list.</summary>
    private static string[] AtCommas(string value)
    {
        var parts = Parts(value.Replace(" and ", ",", StringComparison.Ordinal), Commas);
        var longest = value.IndexOfAny(Commas) >= 0 ? 25 : 3;
        return parts.All(part => part.Length <= longest) ? parts : [value];
    }

    private static string[] Parts(string value, params char[] separators) =>
        value.Split(separators, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A list holds known lines, or short ones if its separator is proven, or only single letters or digits.</summary>
    private string[] AtDoubtful(string value)
    {
        foreach (var separator in Doubtful)
        {
            var parts = Parts(value, separator);
            var isList = parts.All(part => IsKnown(part) || (part.Length <= 2 && proven.Contains(separator)))
                || parts.All(part => part is [>= 'A' and <= 'Z']) || parts.All(part => part is [>= '0' and <= '9']);
            if (parts.Length > 1 && isList)
            {
                return parts;
            }
        }

        // "L1L9N" has no separator: each line starts with the same letter.
        string[] joined = [.. value.Split(value[0]).Skip(1).Select(rest => value[0] + rest)];
        return char.IsAsciiLetter(value[0]) && joined.All(part => part is [_, >= '0' and <= '9', ..] && IsKnown(part))
            ? joined
            : [value];
    }

    private bool IsKnown(string part) => known.Contains(Names.Key(part));
}
