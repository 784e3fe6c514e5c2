using System.Text.RegularExpressions;

namespace Metro.Maps.Networks;

/// <summary>Sets names in mixed case where a file has them all in capitals, and keeps what reads as initials.</summary>
internal sealed partial class MixedCase
{
    /// <summary>"All" is this share of the names, since a few are often typed in later by other hands.</summary>
    private const double NearlyAll = 0.9;

    /// <summary>Fewer names may all be initials.</summary>
    private const int FewestNames = 6;

    /// <summary>Names are taken for codes, such as "AMS", unless half of them have a longer word than this.</summary>
    private const int LongestInitials = 3;

    private const string Vowels = "AEIOUYАЕИОУЪЫЭЮЯ";

    /// <summary>Short forms without a vowel that are written as words. Any other, such as "JFK" or "SW", is initials.</summary>
    private static readonly HashSet<string> Contractions = Set(
        "ST STS RD DR LN CT PL SQ MT FT PT PK BL BLVD BLV CTR CNTR HWY PKWY PKY JCT HTS TWP STN CRT BR JR SR STR BF BHF HBF "
        + "TRG ТРГ ПЛ ПР СТ СВ");

    /// <summary>Initials that could be read as a word.</summary>
    private static readonly HashSet<string> Initials =
        Set("NE SE US USA UK VA LAX SFO UCLA USC UC NYU MIT YMCA YWCA IKEA UNAM TAFE RER");

    /// <summary>Short words that may end a hyphenated name, where initials usually stand.</summary>
    private static readonly HashSet<string> ShortWords =
        Set("AV AVE SEA BAY WAY END ZOO OAK ELM SUD SÜD SUR OST EST MER ROI LEA");

    /// <summary>Words that are in lower case inside a name.</summary>
    private static readonly HashSet<string> Particles = Set(
        "OF THE AND AT ON IN BY TO UPON DE DEL DES DU DA DO DOS DAS DI DELLA LA LE LES LAS LOS "
        + "EN SUR SOUS ET AM AN DER DEM IM VON");

    /// <summary>Those of them that start a name of their own, as in "West Los Angeles", unless another comes first.</summary>
    private static readonly HashSet<string> Articles = Set("LA LE LES LAS LOS");

    private readonly bool applies;

    /// <summary>Turkish has a dotted capital I, and then its plain one is that of a letter without a dot.</summary>
    private readonly bool isTurkish;

    public MixedCase(IEnumerable<string> names)
    {
        // Among names in a script without capitals, those few that have some are brands or initials.
        var worded = names.Where(name => name.Any(char.IsLetter)).Distinct().ToList();
        var inCapitals = worded.FindAll(IsInCapitals);
        var inWords =
            inCapitals.Count(name => Word().Matches(name).Any(word => word.Value.Count(char.IsLetter) > LongestInitials));
        applies = inCapitals.Count >= Math.Max(FewestNames, NearlyAll * worded.Count) && 2 * inWords >= inCapitals.Count;
        isTurkish = inCapitals.Exists(name => name.Contains('İ'));
    }

    /// <summary>A name as the map sets it.</summary>
    public string Of(string name) =>
        applies && IsInCapitals(name) ? Word().Replace(name, word => Cased(word.Value, name, word.Index)) : name;

    /// <summary>Greek drops its accents in capitals, so its names cannot be spelt from them.</summary>
    private static bool IsInCapitals(string name) => name.Any(char.IsUpper)
        && !name.Any(letter => char.IsLower(letter) && letter != 'ß')
        && !name.Any(letter => letter is >= 'Α' and <= 'Ω');

    private static HashSet<string> Set(string words) => [.. words.Split(' ')];

    /// <summary>A run of capitals and digits. It ends where a script without capitals starts, as in "JR難波".</summary>
    [GeneratedRegex(@"[\p{Lu}\p{Nd}][\p{Lu}\p{Lm}\p{M}\p{Nd}ß]*")]
    private static partial Regex Word();

    [GeneratedRegex("^[0-9]+(?:ST|ND|RD|TH)$")]
    private static partial Regex Ordinal();

    [GeneratedRegex("^X{0,3}(?:IX|IV|V?I{0,3})$")]
    private static partial Regex RomanNumeral();

    /// <summary>Whether a word stays in capitals, given all that stands before and after it.</summary>
    private static bool IsInitials(string word, string before, string after)
    {
        var isAscii = word.All(char.IsAscii);
        var isCyrillic = word.All(letter => letter is >= 'А' and <= 'Я');
        var hasNoVowel = (isAscii || isCyrillic) && !word.Any(Vowels.Contains) && !Contractions.Contains(word);

        // A place is often followed by the initials of its university, as in "BROOKLAND-CUA".
        var isAppended = isAscii && word.Length <= LongestInitials && before is [.., '-' or '('] && after is "" or ")"
            && before.Count(sign => sign == '-') <= 1 && !ShortWords.Contains(word) && !Contractions.Contains(word);
        return word.Any(char.IsDigit) || hasNoVowel || isAppended || Initials.Contains(word) || RomanNumeral().IsMatch(word);
    }

    /// <summary>Whether a word stands between two others of one phrase, and is written small there.</summary>
    private static bool IsParticle(string word, string before, string after)
    {
        var isBetweenSpaces = before is [.., var last, ' '] && char.IsLetterOrDigit(last) && after is [' ', var next, ..]
            && char.IsLetterOrDigit(next);
        var isBetweenHyphens = before is [.., '-'] && after is ['-', ..];
        var followsParticle = before.TrimEnd().Split(' ') is [_, .., var previous] && Particles.Contains(previous);
        var startsName = Articles.Contains(word) && !followsParticle;
        return Particles.Contains(word) && (isBetweenHyphens || (isBetweenSpaces && !startsName));
    }

    private string Cased(string word, string name, int start)
    {
        var before = name[..start];
        var after = name[(start + word.Length)..];
        var isPossessive = word == "S" && before is [.., _, '\'' or '’'];
        return isPossessive || Ordinal().IsMatch(word) || IsParticle(word, before, after) ? Lower(word)
            : IsInitials(word, before, after) ? word
            : word is ['M', 'C', _, _, ..] ? "Mc" + word[2] + Lower(word[3..])
            : word[0] + Lower(word[1..]);
    }

    private string Lower(string text) => (isTurkish ? text.Replace('I', 'ı').Replace('İ', 'i') : text).ToLowerInvariant();
}
