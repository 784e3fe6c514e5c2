using System.Text;
using AnyAscii;

namespace Metro.Maps.Text;

/// <summary>The order of names in an index, by the alphabet of a language.</summary>
/// <remarks>
/// Names are compared word by word, numbers by value, and without regard to case or to accents that make no letter of their own.
/// Chinese goes by pinyin. The machine's own collation is not used, since it differs between machines and may be absent.
/// </remarks>
internal sealed class NameOrder
{
    /// <summary>Numbers are padded to this many digits, so that they sort by value.</summary>
    private const int Digits = 9;

    /// <summary>Hungarian's "dzs" is the longest letter.</summary>
    private const int LongestLetter = 3;

    /// <summary>
    /// The letters of other scripts that Unicode has out of order. Letters follow each other between commas, and count as the
    /// first of those that are joined by equals signs.
    /// </summary>
    private const string OtherScripts = "г ґ, д ђ, е=ё є, и і ї й ј, л љ, н њ, т ћ, у ў, ч џ, "
        + "α=ά, ε=έ, η=ή, ι=ί=ϊ=ΐ, ο=ό, σ=ς, υ=ύ=ϋ=ΰ, ω=ώ, ا=أ=إ=آ, ب پ, ج چ, ز ژ, ك=ک گ, ي=ی=ى";

    private const string Vietnamese =
        "a ă=ằ=ắ=ẳ=ẵ=ặ â=ầ=ấ=ẩ=ẫ=ậ, d đ, e ê=ề=ế=ể=ễ=ệ, o ô=ồ=ố=ổ=ỗ=ộ ơ=ờ=ớ=ở=ỡ=ợ, u ư=ừ=ứ=ử=ữ=ự";

    /// <summary>By spelling, each such letter's place in the order, and the form of it that heads its names.</summary>
    private readonly Dictionary<string, (string Key, string Heading)> letters = [];

    private readonly string language;

    /// <param name="language">A language code. Without one, no accented Latin letter has a place of its own.</param>
    public NameOrder(string? language)
    {
        this.language = (language ?? "").Split('-', '_')[0].ToLowerInvariant();
        foreach (var run in $"{OtherScripts},{Alphabet(this.language)}".Split(',', StringSplitOptions.TrimEntries))
        {
            foreach (var (rank, same) in run.Split(' ', StringSplitOptions.RemoveEmptyEntries).Index())
            {
                foreach (var spelling in same.Split('='))
                {
                    letters[spelling] = (Key(run[0], rank), same.Split('=')[0]);
                }
            }
        }
    }

    private bool HasDotlessI => language is "tr" or "az";

    /// <summary>A text whose ordinal order is that of the names.</summary>
    public string KeyOf(string name) => string.Concat(Letters(name).Select(letter => letter.Key));

    /// <summary>The capital that a name is listed under; empty for a number, and in a script without capitals.</summary>
    public string InitialOf(string name)
    {
        var heading = Letters(name).FirstOrDefault().Heading ?? "";
        return heading.Length == 0 || !char.IsLower(heading[0]) ? ""
            : heading == "i" && HasDotlessI ? "İ"
            : heading == "ı" ? "I"
            : char.ToUpperInvariant(heading[0]) + heading[1..];
    }

    private static string Alphabet(string language) => language switch
    {
        "es" or "gl" or "eu" => "n ñ",
        "sv" or "fi" => "z å ä=æ ö=ø",
        "da" or "no" or "nb" or "nn" => "z æ=ä ø=ö å",
        "tr" or "az" => "c ç, e ə, g ğ, h ı, o ö, s ş, u ü",
        "pl" => "a ą, c ć, e ę, l ł, n ń, o ó, s ś, z ź ż",
        "cs" or "sk" => "c č, h ch, r ř, s š, z ž",
        "hr" or "bs" or "sl" => "c č ć, d dž đ, s š, z ž",
        "hu" => "c cs, d dz dzs, g gy, l ly, n ny, o ö=ő, s sz, t ty, u ü=ű, z zs",
        "ro" => "a ă â, i î, s ș=ş, t ț=ţ",
        "vi" => Vietnamese,
        _ => "",
    };

    private static string Key(char letter, int rank) => $"{letter}{(char)('0' + rank)}";

    private IEnumerable<(string Key, string Heading)> Letters(string name)
    {
        var text = Lowered(name);
        for (var i = 0; i < text.Length;)
        {
            var digits = text.Skip(i).TakeWhile(char.IsAsciiDigit).Count();
            var length = Enumerable.Range(1, Math.Min(LongestLetter, text.Length - i))
                .LastOrDefault(count => letters.ContainsKey(text.Substring(i, count)));
            var spelling = text.Substring(i, Math.Max(1, digits + length));
            i += spelling.Length;
            if (digits > 0 || length > 0)
            {
                yield return digits > 0 ? (spelling.PadLeft(Digits, '0'), "") : letters[spelling];
                continue;
            }

            var isLatin = spelling[0] is < '\u0250' or (>= '\u1e00' and < '\u1f00');
            var isChinese = spelling[0] is >= '\u3400' and < '\ua000' && language != "ja";
            var plain = isLatin || isChinese ? spelling.Transliterate().ToLowerInvariant() + (isChinese ? " " : "") : spelling;
            foreach (var letter in plain)
            {
                yield return (Key(letter, 0), letter.ToString());
            }
        }
    }

    /// <summary>A name's letters and digits in lower case and in their spoken order, with single spaces.</summary>
    private string Lowered(string name)
    {
        const int KatakanaToHiragana = 'ぁ' - 'ァ';
        var text = new StringBuilder();
        foreach (var sign in name.Where(sign => sign is not ('\'' or '’' or (>= '\u0300' and < '\u0370'))))
        {
            var letter = sign switch
            {
                'I' when HasDotlessI => 'ı',
                'İ' => 'i',
                >= 'ァ' and <= 'ヶ' => (char)(sign + KatakanaToHiragana),
                _ when char.IsPunctuation(sign) || char.IsSymbol(sign) || char.IsWhiteSpace(sign) => ' ',
                _ => char.ToLowerInvariant(sign),
            };

            // Thai writes five vowels before the consonant that they follow.
            var followsItsVowel = letter is >= 'ก' and <= 'ฮ' && text.Length > 0 && text[^1] is >= 'เ' and <= 'ไ'
                && (text.Length == 1 || text[^2] is not (>= 'ก' and <= 'ฮ'));
            text.Insert(text.Length - (followsItsVowel ? 1 : 0), letter);
        }

        return string.Join(' ', text.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }
}
