using System.Text;
using HarfBuzzSharp;

namespace Metro.Maps.Text;

/// <summary>What Metro knows about writing systems: their names, and the typefaces that suit them.</summary>
internal static class Scripts
{
    /// <summary>Sans-serif faces that Windows and macOS ship, by the start of their file names.</summary>
    private static readonly string[] GeneralFiles =
        ["NotoSans-", "segoeui", "Arial", "tahoma", "Nirmala", "Leelaw", "GeezaPro", "Thonburi", "Kohinoor", "DejaVuSans",
            "FreeSans"];

    private static readonly string[] HanFiles = ["NotoSansCJK", "SourceHanSans"];

    /// <summary>GB 2312, Big5 and Shift JIS. Each takes two bytes for a character that it has, and one for a '?'.</summary>
    private static readonly (HanForms Forms, int CodePage)[] CharacterSets =
        [(HanForms.SC, 20936), (HanForms.TC, 950), (HanForms.JP, 932)];

    public static Script Of(Rune rune) => UnicodeFunctions.Default.GetScript(rune.Value);

    /// <summary>Whether characters of this script take the script of the text around them.</summary>
    public static bool IsShared(Script script) =>
        script == Script.Common || script == Script.Inherited || script == Script.Unknown;

    /// <summary>The English name of a script, or its ISO 15924 code.</summary>
    public static string Name(Script script) => script.ToString() switch
    {
        "Arab" => "Arabic",
        "Armn" => "Armenian",
        "Beng" => "Bengali",
        "Bopo" => "Bopomofo",
        "Cyrl" => "Cyrillic",
        "Deva" => "Devanagari",
        "Ethi" => "Ethiopic",
        "Geor" => "Georgian",
        "Grek" => "Greek",
        "Gujr" => "Gujarati",
        "Guru" => "Gurmukhi",
        "Hang" => "Hangul",
        "Hani" => "Han",
        "Hebr" => "Hebrew",
        "Hira" => "Hiragana",
        "Kana" => "Katakana",
        "Khmr" => "Khmer",
        "Knda" => "Kannada",
        "Laoo" => "Lao",
        "Latn" => "Latin",
        "Mlym" => "Malayalam",
        "Mong" => "Mongolian",
        "Mymr" => "Myanmar",
        "Orya" => "Oriya",
        "Sinh" => "Sinhala",
        "Taml" => "Tamil",
        "Telu" => "Telugu",
        "Tfng" => "Tifinagh",
        "Thaa" => "Thaana",
        "Tibt" => "Tibetan",
        "Zyyy" or "Zinh" or "Zzzz" => "symbol",
        var code => code,
    };

    /// <summary>The starts of the font files' names to try first for a script, best first.</summary>
    public static string[] PreferredFiles(Script script, HanForms forms) => Name(script) switch
    {
        "Hangul" => [.. HanFiles, "NotoSansKR", "malgun", "AppleSDGothicNeo", "NanumGothic", .. GeneralFiles],
        "Han" or "Hiragana" or "Katakana" or "Bopomofo" => forms switch
        {
            HanForms.JP => [.. HanFiles, "NotoSansJP", "YuGothR", "YuGothB", "meiryo", "Hiragino", "ipag", .. GeneralFiles],
            HanForms.TC => [.. HanFiles, "NotoSansTC", "msjh", "PingFang", "STHeiti", "wqy", .. GeneralFiles],
            _ => [.. HanFiles, "NotoSansSC", "msyh", "PingFang", "Hiragino Sans GB", "STHeiti", "wqy", .. GeneralFiles],
        },
        var name => [$"NotoSans{name}-", $"NotoSans{name}", .. GeneralFiles],
    };

    /// <summary>
    /// The regional forms that suit these names, told from their other scripts and from the character sets that hold them.
    /// </summary>
    public static HanForms FormsOf(IEnumerable<string> names)
    {
        var letters = names.SelectMany(name => name.Where(c => c is >= '\u3040' and <= '\ud7a3')).ToArray();
        var han = new string([.. letters.Where(c => c is >= '\u4e00' and <= '\u9fff')]);
        return han.Length == 0 ? HanForms.SC
            : letters.Any(c => c >= '\uac00') ? HanForms.KR
            : letters.Any(c => c is <= '\u30fa') ? HanForms.JP
            : CharacterSets.MaxBy(set => CodePagesEncodingProvider.Instance.GetEncoding(set.CodePage)!.GetByteCount(han)).Forms;
    }
}

/// <summary>The regional shapes of Chinese characters, named by the suffixes of the font families that have them.</summary>
internal enum HanForms
{
    /// <summary>Simplified Chinese.</summary>
    SC,

    /// <summary>Traditional Chinese.</summary>
    TC,

    /// <summary>Japanese.</summary>
    JP,

    /// <summary>Korean.</summary>
    KR,
}
