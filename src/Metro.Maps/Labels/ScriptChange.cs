using Metro.Maps.Text;

namespace Metro.Maps.Labels;

/// <summary>Finds where a name that is given in two scripts, such as "新宿 Shinjuku", passes from one to the other.</summary>
internal static class ScriptChange
{
    /// <summary>A part in capitals with fewer letters than this, such as "JR" or "MRT", is a word of the other part.</summary>
    private const int ShortestInCapitals = 5;

    private static readonly char[] Separators = [' ', '\u3000', '/', '|', '-', '–', '—', '·'];
    private static readonly char[] Brackets = ['(', '（', '['];

    /// <summary>The name in two rows, one for each script; any other name as it is.</summary>
    public static string Broken(string name)
    {
        if (name.All(char.IsAscii) || name.Contains('\n'))
        {
            return name;
        }

        var letters = Enumerable.Range(0, name.Length)
            .Where(i => char.IsLetter(name[i]) && SystemOf(name[i]) is not null).ToList();
        var changes = letters.Zip(letters.Skip(1)).Where(pair => SystemOf(name[pair.First]) != SystemOf(name[pair.Second]));
        var parts = changes.Select(change => Parts(name, change.First, change.Second)).OfType<(string First, string Second)>()
            .Where(pair => MainSystem(pair.First) is { } one && MainSystem(pair.Second) is { } other && one != other).ToList();
        return parts is [var (first, second), ..] ? $"{first}\n{second}" : name;
    }

    /// <summary>The two sides of the separator between two letters; null where there is none, as in "JR難波".</summary>
    /// <remarks>
    /// Numbers may stand between the letters, as in "Терминал 2 Terminal 2". Each side then gets the same ones if it can, and
    /// otherwise the cut is at a bracket or a slash before it is at a space.
    /// </remarks>
    private static (string First, string Second)? Parts(string name, int last, int next)
    {
        var cuts = Enumerable.Range(last + 1, next - last - 1)
            .Where(cut => Separators.Contains(name[cut]) || Brackets.Contains(name[cut]))
            .OrderByDescending(cut => Digits(name[..cut]).SequenceEqual(Digits(name[cut..])))
            .ThenBy(cut => char.IsWhiteSpace(name[cut])).ToList();
        return cuts is [var best, ..] ? (name[..best].TrimEnd(Separators), name[best..].TrimStart(Separators)) : null;

        static IEnumerable<double> Digits(string text) => text.Where(char.IsDigit).Select(char.GetNumericValue);
    }

    /// <summary>The one script of a part, not counting initials; null where it has none or several.</summary>
    private static string? MainSystem(string part)
    {
        var systems = part.Where(char.IsLetter).GroupBy(SystemOf)
            .Where(letters => letters.Key is not null && (letters.Count() >= ShortestInCapitals || !letters.All(char.IsUpper)));
        return systems.ToList() is [var only] ? only.Key : null;
    }

    /// <summary>A letter's script, where Japanese and Korean count as one with the Han signs that they mix in.</summary>
    private static string? SystemOf(char letter)
    {
        var script = Scripts.Of(new System.Text.Rune(letter));
        return Scripts.IsShared(script) ? null : Scripts.Name(script) switch
        {
            "Hiragana" or "Katakana" or "Bopomofo" or "Hangul" => "Han",
            var name => name,
        };
    }
}
