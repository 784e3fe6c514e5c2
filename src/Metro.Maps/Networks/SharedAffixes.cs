using AnyAscii;

namespace Metro.Maps.Networks;

/// <summary>
/// The words that nearly all names of a network share at one end, such as "Metrorail Station" or "U", and that a map leaves off.
/// </summary>
internal sealed class SharedAffixes
{
    /// <summary>"Nearly every name" is this share of the names: a few stations are always named otherwise.</summary>
    private const double NearlyAll = 0.75;

    /// <summary>Fewer names can share a word by chance.</summary>
    private const int FewestNames = 6;

    /// <summary>"Underground", "Rail" and "DLR" before "Station" are alternatives. More such words are no custom.</summary>
    private const int MostAlternatives = 3;

    private const string BetweenNames = " / ";

    private static readonly char[] Separators = [' ', ',', '-', '–', '—', ':', '/', '·'];

    /// <summary>
    /// Words that say which station is meant only together with "Station" or its like. Nothing in the data tells these apart.
    /// </summary>
    private static readonly HashSet<string> Modifiers = new(StringComparer.OrdinalIgnoreCase)
    {
        "union", "central", "main", "penn", "north", "south", "east", "west", "old", "new", "bus", "coach", "train", "railway",
        "centrale", "centraal", "nord", "norte", "sud", "sur", "est", "ouest",
    };

    /// <summary>Kinds of street. However many stops are named after streets, these are a part of each name.</summary>
    private static readonly HashSet<string> StreetWords = new(StringComparer.OrdinalIgnoreCase)
    {
        "street", "st", "road", "rd", "avenue", "ave", "av", "boulevard", "blvd", "bl", "drive", "dr", "lane", "way",
        "rue", "via", "calle", "avenida", "rua", "straße", "strasse", "str", "ul", "ulica", "улица", "ул", "路", "街",
    };

    private readonly string? qualifier;

    /// <summary>For each word from the start inwards, the forms that it takes.</summary>
    private readonly List<HashSet<string>> prefix;

    /// <summary>For each word from the end inwards, the forms that it takes.</summary>
    private readonly List<HashSet<string>> suffix;

    /// <summary>Short forms that two different names would both get.</summary>
    private readonly HashSet<string> ambiguous;

    public SharedAffixes(IEnumerable<string> allNames)
    {
        var names = allNames.Distinct().ToList();
        var needed = Math.Max(FewestNames, NearlyAll * names.Count);
        qualifier = names.Select(BracketedEnding).OfType<string>().CountBy(ending => ending)
            .FirstOrDefault(ending => ending.Value >= needed).Key;
        var plain = names.Select(WithoutQualifier).Distinct().ToList();
        needed = Math.Max(FewestNames, NearlyAll * plain.Count);
        suffix = SharedWords(plain, End.Last, needed);
        prefix = SharedWords(plain.ConvertAll(name => Strip(name, End.Last, suffix)), End.First, needed);
        ambiguous = [.. plain.CountBy(WithoutAffixes).Where(form => form.Value > 1).Select(form => form.Key)];
    }

    private enum End
    {
        First,
        Last,
    }

    /// <summary>The name as a map shows it.</summary>
    public string Shorten(string name)
    {
        var plain = WithoutQualifier(name);
        var brief = WithoutAffixes(plain);
        return ambiguous.Contains(brief) ? plain : brief;
    }

    /// <summary>Where nearly all names end in "(Berlin)", a name without "Berlin, " before it or "(Bln)" after it.</summary>
    public string WithoutTown(string name)
    {
        if (qualifier is null)
        {
            return name;
        }

        var heading = qualifier[2..^1] + ", ";
        var rest = name.StartsWith(heading, StringComparison.Ordinal) ? name[heading.Length..] : name;
        return BracketedEnding(rest) is { } ending && IsContraction(ending, qualifier) ? rest[..^ending.Length] : rest;
    }

    /// <summary>
    /// Whether a bracket is another without its vowels and perhaps more, but for its first and last letters. "(Bern)" is no
    /// form of "(Berlin)".
    /// </summary>
    private static bool IsContraction(string brief, string full)
    {
        var matched = full.Aggregate(0, (count, sign) => count < brief.Length && brief[count] == sign ? count + 1 : count);
        return matched == brief.Length && brief[2] == full[2] && brief[^2] == full[^2]
            && !brief[3..].Transliterate().Any("aeiouy".Contains);
    }

    private static string? BracketedEnding(string name)
    {
        var start = name.LastIndexOf(" (", StringComparison.Ordinal);
        return start > 0 && name.EndsWith(')') ? name[start..] : null;
    }

    /// <summary>Chinese, Japanese and Korean put no space before "station", so each of their signs counts as a word.</summary>
    private static bool IsSign(char letter) => letter is (>= '\u4e00' and <= '\u9fff') or (>= '\uac00' and <= '\ud7a3');

    /// <summary>The word at one end of a name, and the rest. The word is empty where nothing would be left.</summary>
    private static (string Word, string Remainder) Split(string name, End end)
    {
        if (end == End.Last && name.Length > 1 && IsSign(name[^1]))
        {
            return (name[^1..], name[..^1].TrimEnd(Separators));
        }

        var space = end == End.First ? name.IndexOf(' ', StringComparison.Ordinal) : name.LastIndexOf(' ');
        if (space < 0)
        {
            return ("", name);
        }

        return end == End.First
            ? (name[..space], name[space..].TrimStart(Separators))
            : (name[(space + 1)..], name[..space].TrimEnd(Separators));
    }

    private static List<HashSet<string>> SharedWords(List<string> names, End end, double needed)
    {
        var shared = new List<HashSet<string>>();
        while (true)
        {
            // Words that mostly stand beside a bare number, as in "5th Street" and "Stop 12", are part of the names.
            var splits = names.Select(name => Split(name, end))
                .Where(split => split.Word.Length > 0 && CanStandAlone(split.Remainder))
                .Where(split => !StreetWords.Contains(split.Word.TrimEnd('.'))).ToList();
            var forms = CommonForms(splits.ConvertAll(split => split.Word), needed, mayVary: shared.Count > 0);
            if (forms.Count == 0)
            {
                return shared;
            }

            shared.Add(forms);
            names = [.. splits.Where(split => forms.Contains(split.Word)).Select(split => split.Remainder)];
        }
    }

    /// <summary>The commonest word and its variants, if they are enough; else none.</summary>
    private static HashSet<string> CommonForms(List<string> words, double needed, bool mayVary)
    {
        var counts = words.CountBy(word => word, StringComparer.OrdinalIgnoreCase)
            .OrderByDescending(word => word.Value).ThenBy(word => word.Key, StringComparer.Ordinal).ToList();
        var forms = counts.Where((word, rank) => rank == 0 || (mayVary && rank < MostAlternatives && word.Value >= FewestNames
                && word.Value >= words.Count / 20.0))
            .Select(word => word.Key).ToHashSet(StringComparer.OrdinalIgnoreCase);

        // "S+U" is a variant of "U", and shows that "S" is one too.
        foreach (var (word, _) in counts)
        {
            var parts = word.Split('+', '/', '&');
            if (parts.Length > 1 && parts.Any(forms.Contains))
            {
                forms.UnionWith([word, .. parts]);
            }
        }

        return words.Count(forms.Contains) >= needed ? forms : [];
    }

    private static bool CanStandAlone(string remainder)
    {
        var words = remainder[..^(BracketedEnding(remainder)?.Length ?? 0)];
        return words.Length > 1 && words.Any(char.IsLetter) && (!char.IsDigit(words[0]) || words.Contains(' '));
    }

    private static string Strip(string name, End end, List<HashSet<string>> affix)
    {
        var remainder = name;
        var stripped = new List<string>();
        foreach (var forms in affix)
        {
            var split = Split(remainder, end);
            if (!forms.Contains(split.Word) || !CanStandAlone(split.Remainder))
            {
                break;
            }

            stripped.Add(split.Word);
            remainder = split.Remainder;
        }

        return stripped is [var word] && IsPartOfName(word, remainder) ? name : remainder;
    }

    /// <summary>Whether the rest needs the word, as in "Union Station", "Gare du Nord" and "台北車站".</summary>
    private static bool IsPartOfName(string word, string remainder)
    {
        if (IsSign(word[0]))
        {
            return remainder[^1] is '車' or '车' or '總' or '总' or '運' or '运';
        }

        var isAbbreviation = word.Length <= 3 || !char.IsLetter(word[^1]);
        return !isAbbreviation && (Modifiers.Contains(remainder) || (char.IsUpper(word[0]) && char.IsLower(remainder[0])));
    }

    private string WithoutQualifier(string name) =>
        qualifier is null ? name : name.Replace(qualifier, "", StringComparison.Ordinal);

    /// <summary>A station that was merged from two may have both names, each with the affixes.</summary>
    private string WithoutAffixes(string name) => string.Join(
        BetweenNames, name.Split(BetweenNames).Select(part => Strip(Strip(part, End.Last, suffix), End.First, prefix)));
}
