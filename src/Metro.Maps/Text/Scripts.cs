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
}
