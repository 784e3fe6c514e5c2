using System.Globalization;
using System.Text;
using AnyAscii;

namespace Metro.Maps.Import.Raw;

/// <summary>Compares the names of stops and lines as a rider would, without regard to case, accents or punctuation.</summary>
internal static class Names
{
    private const string Accented = "àáâãäåāăąçćčďđèéêëēėęěğìíîïīıİłľñńňòóôõöøōőřśşšșţťțùúûüūůűýÿźżžё";
    private const string Unaccented = "aaaaaaaaacccddeeeeeeeegiiiiiiillnnnoooooooorsssstttuuuuuuuyyzzzе";

    /// <summary>Words that say what kind of place a stop is, and not which.</summary>
    private static readonly HashSet<string> Generic =
    [
        "station", "stn", "stop", "metro", "subway", "underground", "tram", "mrt", "lrt", "s", "u", "bf", "bhf",
        "bahnhof", "gare", "estacion", "estacao", "stazione", "станция", "ст", "метро", "м",
        "the", "de", "du", "la", "le", "les", "d", "l",
    ];

    private static readonly HashSet<string> PlatformWords =
    [
        "platform", "track", "bay", "stand", "gleis", "steig", "bahnsteig", "bussteig", "bstg", "voie", "quai", "anden",
        "binario", "spoor", "perron",
    ];

    /// <summary>Beside one of these, a single letter is a street's name, as in "Avenue U".</summary>
    private static readonly HashSet<string> StreetWords = ["avenue", "ave", "av", "street"];

    /// <summary>With "level", these tell the floors of one station apart.</summary>
    private static readonly HashSet<string> Levels = ["upper", "lower", "high", "low"];

    private static readonly HashSet<string> DirectionWords =
    [
        "n", "s", "e", "w", "nb", "sb", "eb", "wb", "north", "south", "east", "west", "in", "out", "up", "down", "cw", "ccw",
        "aller", "retour", "ida", "vuelta", "volta", "hin", "ruck",
    ];

    public static IReadOnlySet<string> WordsForLine => Networks.LineWords.ForLine;

    /// <summary>Orders "2" before "10".</summary>
    public static Comparer<string> Natural { get; } = Comparer<string>.Create((a, b) =>
        string.CompareOrdinal(Padded(a), Padded(b)) is not 0 and var order ? order : string.CompareOrdinal(a, b));

    /// <summary>Whether nine names in ten follow the one before, since programs differ in how they sort.</summary>
    public static bool AreSorted(IEnumerable<string?> names)
    {
        var keys = names.Select(name => string.Join(' ', Words(name ?? ""))).ToList();
        static bool Rises(string a, string b) => string.CompareOrdinal(a, b) < 0 || Natural.Compare(a, b) < 0;
        return keys.Zip(keys.Skip(1), Rises).Count(rises => rises) * 10 >= (keys.Count - 1) * 9;
    }

    /// <summary>The text with single spaces and none at its ends; null where nothing is left.</summary>
    public static string? Clean(string? text) =>
        text?.Replace('\0', ' ').Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is { Length: > 0 } words
            ? string.Join(' ', words)
            : null;

    /// <summary>The runs of letters and digits, in lower case and without accents.</summary>
    public static string[] Words(string text)
    {
        var plain = new StringBuilder(text.Length);
        foreach (var typed in text.ToLowerInvariant().Replace("ß", "ss", StringComparison.Ordinal))
        {
            // East Asian text has full-width forms of the ASCII letters and digits.
            var letter = typed is >= '！' and <= '～' ? (char)(typed - '！' + '!') : typed;
            if (letter is < '\u0300' or > '\u036f')
            {
                var isMark = char.GetUnicodeCategory(letter)
                    is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
                plain.Append(Accented.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var at ? Unaccented[at]
                    : char.IsLetterOrDigit(letter) || char.IsSurrogate(letter) || isMark ? letter : ' ');
            }
        }

        return plain.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    public static string Key(string text) => string.Concat(Words(text));

    /// <summary>
    /// The same for all spellings of a stop's name in any script, whatever their accents, kana, width and case.
    /// </summary>
    public static string Spelling(string name)
    {
        var letters = string.Concat(Distinctive(name)).EnumerateRunes().ToList();
        var spelling = new StringBuilder();
        foreach (var (index, letter) in letters.Index())
        {
            // Between two ideographs, these kana all write the one particle "ga".
            var isParticle = letter.Value is 'ヶ' or 'ケ' or 'が' or 'ガ' && index > 0 && IsIdeograph(letters[index - 1]);

            // Ideographs that sound alike are different names, so they are not transliterated.
            var isKept = letter.IsAscii || IsIdeograph(letter);
            spelling.Append(isParticle ? "ga" : isKept ? letter.ToString() : letter.ToString().Transliterate());
        }

        return spelling.ToString().ToLowerInvariant();
    }

    /// <summary>Whether a word has letters of a script that puts no spaces between words, such as Chinese or Thai.</summary>
    public static bool HasSigns(string word) => word.Any(letter => letter is >= '\u2e80' or (>= '\u0e00' and <= '\u0eff'));

    /// <summary>The id, with a number added if it is taken already. Marks the result as taken.</summary>
    public static string Unique(string id, HashSet<string> taken)
    {
        // Readers of line graphs strip the quotation marks round an id.
        var stem = id.Trim('"') is { Length: > 0 } trimmed ? trimmed : "id";
        if (taken.Add(stem))
        {
            return stem;
        }

        // Counting from 2 each time would be quadratic where thousands share an id.
        var first = taken.Contains($"{stem}-20") ? taken.Count : 2;
        return Enumerable.Range(first, int.MaxValue / 2).Select(n => $"{stem}-{n}").First(taken.Add);
    }

    /// <summary>The words of a stop's name that tell it from other stops.</summary>
    public static string[] Distinctive(string name)
    {
        var words = Words(WithoutPlatform(name).TrimEnd('站', '駅', '역'));
        var namesAStreet = words.Any(StreetWords.Contains) || words is [.., { Length: 1 }, "st"];
        var telling = words.Where(word => !Generic.Contains(word) || (namesAStreet && word is [>= 'a' and <= 'z']));
        return telling.ToArray() is { Length: > 0 } some ? some : words;
    }

    /// <summary>
    /// Whether one name is a part of the other, or differs by a slip of the pen. Both come from <see cref="Distinctive"/>.
    /// </summary>
    public static bool Resemble(string[] a, string[] b)
    {
        var (few, many) = a.Length <= b.Length ? (a, b) : (b, a);
        return few.Length > 0 && few.All(word => many.Any(other => SameWord(word, other)));
    }

    /// <summary>"Depot" for "Depot (arrival)".</summary>
    public static string WithoutBrackets(string name) =>
        name is [.., ')' or '）' or ']'] && name.LastIndexOfAny(['(', '（', '[']) is > 0 and var start
            ? name[..start].TrimEnd()
            : name;

    /// <summary>"Market" for "Market [Change: Blue]". A bracket with a colon is a field that was typed into the name.</summary>
    public static string WithoutNote(string name) =>
        WithoutBrackets(name) is var stem && name.AsSpan(stem.Length).Contains(':') ? stem : name;

    /// <summary>"Central" for "Central, Platform 2" and for "Central (northbound)".</summary>
    public static string WithoutPlatform(string name)
    {
        var parts = name.Split(' ');
        var words = Array.ConvertAll(parts, Key);
        if (words is [_, .., var bound, var kind] && IsBound(bound) && PlatformWords.Contains(kind))
        {
            return WithoutPlatform(string.Join(' ', parts[..^1]));
        }

        // "Bay 3B" and "Stand AB" are platforms, and "Bay St" is a street.
        var isInCapitals = !name.Any(char.IsLower);
        var endsInCode = words[^1].Length == 1 || words[^1].Any(char.IsDigit) || !(isInCapitals || parts[^1].Any(char.IsLower));
        var keep = words is [_, .., var last] && IsBound(last) ? parts.Length - 1
            : endsInCode && words is [_, .., var word, { Length: > 0 and <= 3 }] && PlatformWords.Contains(word)
                ? parts.Length - 2
            : words is [_, .., var floor, "level"] && Levels.Contains(floor) ? parts.Length - 2
            : parts.Length;
        return keep < parts.Length && string.Join(' ', parts[..keep]).TrimEnd(' ', ',', '-', '–') is { Length: > 0 } rest
            ? rest
            : name;
    }

    /// <summary>"Yellow" for "Yellow-N" and for "Yellow (northbound)"; the label itself where it ends in no direction.</summary>
    public static string WithoutDirection(string label)
    {
        var cut = label.LastIndexOfAny([' ', '-', '_', '(']);
        var stem = label[..Math.Max(0, cut)].TrimEnd(' ', '-', ',', ':');
        var word = Key(label[(cut + 1)..]);

        // "Line N" and "Tram W" are lines of their own.
        var isDirection = IsBound(word) || (DirectionWords.Contains(word) && (word.Length > 1 || NamesOneLine(stem)));
        return isDirection && stem.Length > 0 ? stem : label;
    }

    /// <summary>Whether a label says more than "Line" or "Tram" do.</summary>
    public static bool NamesOneLine(string label) =>
        Words(label).Any(word => !WordsForLine.Contains(word) && TransitModes.Named(word) is null);

    /// <summary>"Red Line" for "Red Line: Airport => Harbour" and for "Red Line (Airport → Harbour)".</summary>
    public static string WithoutEnds(string name)
    {
        var head = name.Split(':', '：')[0].Trim();
        return head.IndexOfAny(['(', '（']) is > 0 and var bracket && HasArrow(head[bracket..]) ? head[..bracket].TrimEnd() : head;
    }

    /// <summary>Whether a badge shows a route's label, but for its direction, or beside others as "11/12" does.</summary>
    public static bool ShowsLabel(string badge, string label) => badge.Split('/').Append(badge).Select(Key)
        .Intersect([Key(label), Key(WithoutDirection(label)), Key(WithoutEnds(label))]).Any()
        || Words(badge).ToHashSet().SetEquals(Words(label));

    public static bool HasArrow(string name) => name.AsSpan().ContainsAny(">→⇒↔⇄");

    private static bool IsIdeograph(Rune letter) => letter.Value is (>= 0x3400 and <= 0x9fff) or >= 0x20000;

    private static bool IsBound(string word) =>
        word is "northbound" or "southbound" or "eastbound" or "westbound" or "inbound" or "outbound";

    /// <summary>Equal, or one cut short ("Av" and "Avenue"), or one letter apart. Numbers must be equal.</summary>
    private static bool SameWord(string a, string b)
    {
        var (brief, full) = a.Length <= b.Length ? (a, b) : (b, a);
        if (char.IsDigit(brief[0]) || char.IsDigit(full[0]))
        {
            return brief.TakeWhile(char.IsDigit).SequenceEqual(full.TakeWhile(char.IsDigit));
        }

        var head = brief.AsSpan().CommonPrefixLength(full);
        var tail = brief.Reverse().Zip(full.Reverse()).TakeWhile(pair => pair.First == pair.Second).Count();
        return a == b || (head == brief.Length && head >= 2) || (brief.Length >= 5 && head + tail >= full.Length - 1);
    }

    private static string Padded(string text)
    {
        var padded = new StringBuilder();
        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsAsciiDigit(text[i]) && (i == 0 || !char.IsAsciiDigit(text[i - 1])))
            {
                var digits = text.AsSpan(i).IndexOfAnyExceptInRange('0', '9') is >= 0 and var length ? length : text.Length - i;
                padded.Append('0', Math.Max(0, 12 - digits));
            }

            padded.Append(text[i]);
        }

        return padded.ToString();
    }
}
