using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly.Stations;

/// <summary>One way to read a stop's name as the station's name and a mark, such as "Alder" and "(to Elm)".</summary>
/// <param name="Stem">The station's name.</param>
/// <param name="Words">The words of the mark, as <see cref="Names.Words"/> gives them.</param>
/// <param name="IsSetOff">Whether a bracket, a dash or the like parts the two, and not just a space.</param>
internal sealed record NameSplit(string Stem, string[] Words, bool IsSetOff)
{
    private const string Brackets = "([（【";

    private static readonly char[] Separators = [.. " ,-–_/:@&" + Brackets];

    /// <summary>Words that lead from a station's name to a direction.</summary>
    private static readonly HashSet<string> Connectives = ["to", "towards", "direction", "dir", "richtung",
        "ri", "vers", "sentido"];

    public string Mark { get; } = string.Concat(Words);

    /// <summary>The readings with the mark at the end, the shortest mark first. A bracket is never cut open.</summary>
    public static IEnumerable<NameSplit> AtEnd(string name, int mostWords)
    {
        for (var end = name.Length - 2; end > 0; end--)
        {
            if (!Separators.Contains(name[end]) || Separators.Contains(name[end - 1]) || IsInBrackets(name[..end]))
            {
                continue;
            }

            var words = Names.Words(name[end..]);
            if (words.Length > mostWords)
            {
                yield break;
            }

            if (words.Length > 0)
            {
                yield return new NameSplit(name[..end], words, name[end] != ' ' || Separators.Contains(name[end + 1]));
            }
        }
    }

    /// <summary>The readings with some words at the start as the mark.</summary>
    public static IEnumerable<NameSplit> AtStart(string name, int mostWords)
    {
        var parts = name.Split(' ');
        return Enumerable.Range(1, Math.Min(mostWords, parts.Length - 1)).Select(count => new NameSplit(
            string.Join(' ', parts[count..]).TrimStart(' ', '-', '–', ':'),
            Names.Words(string.Join(' ', parts[..count])), false));
    }

    /// <summary>"Alder" for "Alder - towards".</summary>
    public static string WithoutConnective(string stem) =>
        AtEnd(stem, 1).FirstOrDefault(split => Connectives.Contains(split.Mark))?.Stem ?? stem;

    /// <summary>"Aulne" for "Aulne laituri": in a name that starts with a capital, a last word without one is no name.</summary>
    public static string WithoutLowerCaseEnding(string stem)
    {
        var space = stem.LastIndexOf(' ');
        return space > 0 && char.IsUpper(stem[0]) && char.IsLower(stem[space + 1]) ? stem[..space].TrimEnd(Separators) : stem;
    }

    private static bool IsInBrackets(string start) => start.Count(Brackets.Contains) > start.Count(")]）】".Contains);
}
