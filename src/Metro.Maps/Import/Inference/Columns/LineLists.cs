using System.Text.RegularExpressions;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Inference.Columns;

/// <summary>Splits a cell that names several lines, such as "N-Q-R" or "green, yellow", but not "RER A" or "U-1".</summary>
internal sealed partial class LineLists
{
    /// <summary>A longer part between commas makes the text a description. Beside a mere "and", a part must be a code.</summary>
    private const int LongestListed = 25, LongestCode = 3;

    private static readonly char[] Commas = [',', ';', '|', '、', '，'];
    private static readonly char[] Doubtful = ['-', '/', ' ', '&', '+'];

    private readonly HashSet<string> known;
    private readonly HashSet<string> knownCores;
    private readonly Dictionary<string, string[]> splits = [];

    /// <summary>The doubtful separators that this data uses between lines.</summary>
    private readonly char[] proven;

    /// <param name="values">Every value of the column.</param>
    /// <param name="lines">The lines that are known from elsewhere.</param>
    public LineLists(IEnumerable<string> values, IReadOnlyCollection<string> lines)
    {
        var all = values.Distinct().SelectMany(AtCommas).Distinct().ToList();
        known = [.. all.Concat(lines).Select(Names.Key)];
        knownCores = [.. lines.Select(LineLabels.Core)];
        proven = Array.FindAll(Doubtful, separator => SeparatesLines(separator, all));
    }

    public string[] Split(IEnumerable<string> values) => [.. values.SelectMany(Split).Distinct()];

    /// <summary>The codes in a line's name: two in "Lines 50 and 51", but none in "Line 2, Branch 1", which is no list.</summary>
    public static List<string> CodesIn(string name)
    {
        static bool IsCode(string word) => word.Any(char.IsDigit);
        var items = Parts(Conjunction().Replace(name, ","), [.. Commas, '/', '&', '+']).Select(Names.Words)
            .Where(words => words.Any(IsCode)).ToList();
        var isList = items.TrueForAll(words => words.Count(IsCode) == 1)
            && items.Skip(1).All(words => words.TakeWhile(word => !IsCode(word)).All(items[0].Contains));
        return isList ? [.. items.Select(words => words.First(IsCode)).Distinct()] : [];
    }

    private static string[] AtCommas(string value)
    {
        var parts = Parts(value, Commas).SelectMany(part =>
            Conjunction().Split(part) is var sides && sides.All(side => side.Length <= LongestCode) ? sides : [part]).ToArray();
        var isList = parts.Length > 1 && parts.All(part => part.Length <= LongestListed);

        // "M1 og M2 samt S-tog" lists the codes that start alike.
        var codes = Code().Matches(Names.WithoutBrackets(value)).Select(code => code.Value).ToArray();
        var listsCodes = codes.Length > (Conjunction().IsMatch(value) ? 0 : 1) && codes.All(code => code[0] == codes[0][0]);
        return isList ? parts : listsCodes ? codes : [value];
    }

    [GeneratedRegex(" (?:and|et|und|y|e|en|og|och|и) ")]
    private static partial Regex Conjunction();

    [GeneratedRegex(@"\b[A-Z][1-9][0-9]?[A-Za-z]?\b")]
    private static partial Regex Code();

    /// <summary>The text between separators; all of it, where a separator stands inside brackets.</summary>
    private static string[] Parts(string value, params char[] separators)
    {
        var parts = value.Split(separators, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return parts.All(part => part.Count("([（".Contains) == part.Count(")]）".Contains)) ? parts : [value];
    }

    private string[] Split(string value)
    {
        // Programs write a list into a cell as ['A', 'B'].
        var bare = value is ['[' or '{', .. var inner, ']' or '}'] ? inner : value;
        return splits.TryGetValue(value, out var lines) ? lines : splits[value] =
        [
            .. AtCommas(bare).Select(part => bare == value ? part : part.Trim('\'', '"')).Where(part => part.Length > 0)
                .SelectMany(AtDoubtful).Where(line => Names.Key(line).Length > 0),
        ];
    }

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
        // A dash between spaces joins the ends of one line: "A - B".
        var namesEnds = value.Contains(" - ", StringComparison.Ordinal);
        foreach (var separator in Doubtful.Where(value.Contains))
        {
            var parts = Parts(value, separator);
            var areLines = parts.All(part => IsKnown(part) || (part.Length < LongestCode && proven.Contains(separator)));
            var areSingle = parts.All(part => part is [>= 'A' and <= 'Z']) || parts.All(part => part is [>= '0' and <= '9']);
            if (parts.Length > 1 && (areLines || (areSingle && !namesEnds)))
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
        known.Contains(Names.Key(part)) || (knownCores.Count > 0 && knownCores.Contains(LineLabels.Core(part)));
}
