using System.Globalization;
using System.Text;

namespace Metro.Maps.Labels;

/// <summary>A piece of text that stays in one row.</summary>
/// <param name="Text">The piece, with any space that follows it.</param>
/// <param name="BreakCost">How badly it reads to end a row after it; 0 at a natural pause.</param>
/// <param name="NeedsHyphen">Whether a row that ends after it ends inside a word.</param>
internal readonly record struct Unbreakable(string Text, double BreakCost, bool NeedsHyphen = false);

/// <summary>Finds where a row of a name may end, by the Unicode line breaking algorithm (UAX #14), and how well.</summary>
/// <remarks>
/// It has the classes and pair rules that names meet, with the strict treatment of small kana. Thai and its neighbours need a
/// dictionary, so they break only at spaces and zero-width spaces. The rules' numbers are the standard's.
/// </remarks>
internal static class BreakOpportunities
{
    public const char SoftHyphen = '\u00ad';
    public const char ZeroWidthSpace = '\u200b';

    /// <summary>The cost of cutting a word where nothing allows it, or a bracketed remark anywhere.</summary>
    public const double LastResort = 12;

    // From the least bad break to the worst.
    private const double AtPause = 0;
    private const double AfterSlashOrDash = 1;
    private const double BetweenWords = 3;
    private const double AfterHyphen = 3.5;
    private const double BesideNumber = 5;
    private const double AtSoftHyphen = 6;
    private const double BetweenIdeographs = 9;

    private const string SmallKana = "ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶｧｨｩｪｫｬｭｮｯ";

    private enum BreakClass
    {
        /// <summary>A letter, or any sign without rules of its own (AL, SA).</summary>
        Letter,

        /// <summary>NU.</summary>
        Digit,

        /// <summary>An ideograph, a kana, a Hangul syllable or an emoji (ID, H2, H3).</summary>
        Ideograph,

        /// <summary>SP.</summary>
        Space,

        /// <summary>ZW.</summary>
        ZeroWidth,

        /// <summary>A no-break space or hyphen, a word joiner, or a quotation mark (GL, WJ, QU).</summary>
        Glue,

        /// <summary>OP.</summary>
        Opening,

        /// <summary>A closing bracket or a mark of punctuation (CL, CP, EX, IS).</summary>
        Closing,

        /// <summary>A small kana, a length mark or a middle dot, which cannot start a row (NS, CJ).</summary>
        NonStarter,

        /// <summary>HY.</summary>
        Hyphen,

        /// <summary>A dash, a slash, or a sign that parts words as a space does (BA, B2, SY).</summary>
        BreakAfter,

        /// <summary>U+00AD, which shows only at the end of a row.</summary>
        Discretionary,
    }

    /// <summary>Cuts a text of one paragraph at every place where a row may end.</summary>
    public static List<Unbreakable> Split(string text)
    {
        var pieces = new List<Unbreakable>();
        var starts = StringInfo.ParseCombiningCharacters(text);
        var signs = Array.ConvertAll(starts, start => Rune.TryGetRuneAt(text, start, out var rune) ? rune : Rune.ReplacementChar);
        var pieceStart = 0;
        var brackets = 0;
        for (var i = 1; i < starts.Length; i++)
        {
            brackets = Math.Max(0, brackets + (signs[i - 1].Value switch { '(' or '（' => 1, ')' or '）' => -1, _ => 0 }));
            var afterSpace = signs[i - 1].Value == ' ';
            var last = signs[afterSpace && i > 1 ? i - 2 : i - 1];
            if (Cost(last, afterSpace, signs[i]) is { } cost)
            {
                var needsHyphen = signs[i - 1].Value == SoftHyphen;
                pieces.Add(new Unbreakable(text[pieceStart..starts[i]], cost + (brackets > 0 ? LastResort : 0), needsHyphen));
                pieceStart = starts[i];
            }
        }

        pieces.Add(new Unbreakable(text[pieceStart..], 0));
        return pieces;
    }

    /// <summary>
    /// The cost of a break between two characters, with or without a space between; null where there can be none.
    /// </summary>
    private static double? Cost(Rune last, bool afterSpace, Rune next) => (ClassOf(last), ClassOf(next)) switch
    {
        (_, BreakClass.Space or BreakClass.ZeroWidth) => null, // LB7
        (BreakClass.ZeroWidth, _) => BetweenWords, // LB8
        (_, BreakClass.Closing) or (BreakClass.Opening, _) => null, // LB13, LB14
        (_, BreakClass.Hyphen or BreakClass.BreakAfter) => null, // LB21, and a dash stays with the word before a space too
        _ when afterSpace => AtSpace(last, next), // LB18
        (BreakClass.Glue, _) or (_, BreakClass.Glue) => null, // LB11, LB12, LB19
        (_, BreakClass.NonStarter or BreakClass.Discretionary) => null, // LB21
        (BreakClass.Hyphen, BreakClass.Digit) => null, // LB25
        (_, BreakClass.Digit) when last.Value == '/' => null, // LB25
        (BreakClass.Discretionary, _) => AtSoftHyphen,
        (BreakClass.Hyphen, _) => AfterHyphen,
        (BreakClass.BreakAfter, _) => AfterSlashOrDash,
        (_, BreakClass.Opening) when IsWide(last) || IsWide(next) => AtPause, // LB30 holds for narrow brackets only
        _ when last.Value is '・' or '、' or '，' => AfterSlashOrDash,
        (BreakClass.Ideograph or BreakClass.NonStarter, _) or (_, BreakClass.Ideograph) => BetweenIdeographs, // LB31
        _ => null, // LB23, LB28, LB29
    };

    private static double AtSpace(Rune last, Rune next)
    {
        var isPause = last.Value is ',' or ':' || ClassOf(last) is BreakClass.Hyphen or BreakClass.BreakAfter
            || ClassOf(next) == BreakClass.Opening;
        return isPause ? AtPause : Rune.IsDigit(last) || Rune.IsDigit(next) ? BesideNumber : BetweenWords;
    }

    private static bool IsWide(Rune sign) =>
        sign.Value is (>= 0x2e80 and <= 0xa4cf) or (>= 0xac00 and <= 0xd7a3) or (>= 0xf900 and <= 0xfaff)
            or (>= 0xff01 and <= 0xff9f) or (>= 0x1f300 and <= 0x1faff) or (>= 0x20000 and <= 0x3ffff);

    private static BreakClass ClassOf(Rune sign) => sign.Value switch
    {
        ' ' => BreakClass.Space,
        ZeroWidthSpace => BreakClass.ZeroWidth,
        SoftHyphen => BreakClass.Discretionary,
        '\u00a0' or '\u2007' or '\u2011' or '\u202f' or '\u2060' or '"' or '\'' => BreakClass.Glue,
        '-' or '\u2010' or '\u058a' or '\u05be' => BreakClass.Hyphen,
        '/' or '|' or '–' or '—' or '\u2012' or '\u0f0b' or '\u1361' or '\u3000' => BreakClass.BreakAfter,
        ',' or '.' or ':' or ';' or '!' or '?' or '،' or '؟' or '、' or '。' or '，' or '．' or '！' or '？' => BreakClass.Closing,
        'ー' or 'ｰ' or '・' or '･' or '々' or '〻' or '〜' or '：' or '；' or 'ゝ' or 'ゞ' or 'ヽ' or 'ヾ' => BreakClass.NonStarter,
        >= 0x31f0 and <= 0x31ff => BreakClass.NonStarter,
        _ when sign.IsBmp && SmallKana.Contains((char)sign.Value) => BreakClass.NonStarter,
        _ => Rune.GetUnicodeCategory(sign) switch
        {
            UnicodeCategory.OpenPunctuation => BreakClass.Opening,
            UnicodeCategory.ClosePunctuation => BreakClass.Closing,
            UnicodeCategory.InitialQuotePunctuation or UnicodeCategory.FinalQuotePunctuation => BreakClass.Glue,
            UnicodeCategory.SpaceSeparator => BreakClass.BreakAfter,
            UnicodeCategory.DecimalDigitNumber => BreakClass.Digit,
            _ => IsWide(sign) ? BreakClass.Ideograph : BreakClass.Letter,
        },
    };
}
