using Metro.Maps.Import.Surveys;

namespace Metro.Maps.Import.GeoJson;

/// <summary>Splits a property that names several lines, such as "N-Q-R" or "green, yellow", but not "RER A" or "U-1".</summary>
internal sealed class LineLists
{
    private static readonly char[] Commas = [',', ';', '|', '、', '，'];
    private static readonly char[] Doubtful = ['-', '/', ' ', '&', '+'];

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

    /// <summary>The known line that a word stands for: the same, without a word such as "line", or with letters left out.</summary>
    public static string? Match(string word, IReadOnlyCollection<string> lines)
    {
        var (key, core) = (Names.Key(word), Core(word));
        return lines.FirstOrDefault(line => Names.Key(line) == key)
            ?? Only(lines.Where(line => Core(line) == core))
            ?? lines.Where(line => core.Length >= 2 && Abbreviates(core, Core(line))).OrderBy(line => line.Length).ToList() switch
            {
                [var shortest, .. var others] when others.TrueForAll(other => other.StartsWith(shortest, StringComparison.Ordinal)) => shortest,
                _ => null,
            };
    }

    /// <summary>What tells a line from others: the same for "Red", "RED LINE" and "Red Line (express)".</summary>
    public static string Core(string line) =>
        string.Concat(Names.Words(Names.WithoutBrackets(line)).Except(["line", "lines", "ligne", "linie", "linea", "linha", "route"])
            .Select(word => word.All(char.IsAsciiDigit) ? word.TrimStart('0') : word)) is { Length: > 0 } core ? core : Names.Key(line);

    public IEnumerable<string> Split(IEnumerable<string> values) => values.SelectMany(AtCommas).SelectMany(value =>
        Doubtful.Select(separator => (Separator: separator, Parts: Parts(value, separator)))
            .Where(list => list.Parts.Length > 1 && (list.Parts.All(IsKnown)
                || (proven.Contains(list.Separator) && list.Parts.All(part => IsKnown(part) || part.Length <= 2))
                || list.Parts.All(part => part is [>= 'A' and <= 'Z']) || list.Parts.All(part => part is [>= '0' and <= '9'])))
            .Select(list => list.Parts).FirstOrDefault([value])).Where(line => Names.Key(line).Length > 0).Distinct();

    private static string? Only(IEnumerable<string> lines) => lines.ToList() is [var line] ? line : null;

    /// <summary>The same first letter and digits, and the other letters in order: "grn" for "green", "m5" for "metro5".</summary>
    private static bool Abbreviates(string a, string b)
    {
        var (brief, full) = a.Length <= b.Length ? (a, b) : (b, a);
        var matched = full.Aggregate(0, (count, letter) => count < brief.Length && brief[count] == letter ? count + 1 : count);
        return brief.Length >= 2 && brief[0] == full[0] && !char.IsDigit(brief[0]) && matched == brief.Length
            && brief.Where(char.IsDigit).SequenceEqual(full.Where(char.IsDigit)) && char.IsDigit(brief[^1]) == char.IsDigit(full[^1]);
    }

    /// <summary>A long text with a comma in it is a description, not a list.</summary>
    private static string[] AtCommas(string value) =>
        value.Replace(" and ", ",", StringComparison.Ordinal).Split(Commas, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) is var parts
        && parts.All(part => part.Length <= 25) && (value.IndexOfAny(Commas) >= 0 || parts.All(part => part.Length <= 3)) ? parts : [value];

    private static string[] Parts(string value, char separator) =>
        value.Split(separator, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private bool IsKnown(string part) => known.Contains(Names.Key(part));
}
