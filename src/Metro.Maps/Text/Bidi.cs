using System.Globalization;
using System.Text;
using HarfBuzzSharp;

namespace Metro.Maps.Text;

/// <summary>Finds which parts of a row run right to left, by the implicit rules of Unicode Standard Annex 9.</summary>
/// <remarks>
/// Needs text without explicit embeddings, as <see cref="PlainText"/> leaves it. It works on whole graphemes, so marks
/// follow their letters (rule W1). Bidirectional classes are derived from each character's script and category.
/// </remarks>
internal static class Bidi
{
    private enum Kind
    {
        Left,
        Right,
        ArabicLetter,
        Number,
        ArabicNumber,
        Sign,
        Separator,
        Terminator,
        Neutral,
    }

    /// <summary>Whether a paragraph's first letter with a direction runs right to left (rules P2 and P3).</summary>
    public static bool IsRightToLeft(string paragraph)
    {
        foreach (var rune in paragraph.EnumerateRunes())
        {
            var kind = rune.IsAscii && Rune.IsLetter(rune) ? Kind.Left : Classify(rune);
            if (IsStrong(kind))
            {
                return kind != Kind.Left;
            }
        }

        return false;
    }

    /// <summary>The embedding level of each grapheme, given by its first character. Odd levels run right to left.</summary>
    public static int[] Levels(IReadOnlyList<Rune> graphemes, bool isRightToLeft)
    {
        var kinds = graphemes.Select(Classify).ToArray();
        var direction = isRightToLeft ? Kind.Right : Kind.Left;
        ResolveNumbers(kinds, direction);
        ResolveBrackets(graphemes, kinds, direction);
        ResolveNeutrals(kinds, direction);
        return Array.ConvertAll(kinds, kind => kind switch
        {
            Kind.Left when !isRightToLeft => 0,
            Kind.Right => 1,
            _ => 2,
        });
    }

    /// <summary>Puts runs in the order in which they are seen, from the left (rule L2).</summary>
    public static void Reorder<T>(List<T> runs, Func<T, int> level)
    {
        for (var least = 2; least >= 1; least--)
        {
            for (var start = 0; start < runs.Count; start++)
            {
                var count = runs.Skip(start).TakeWhile(run => level(run) >= least).Count();
                runs.Reverse(start, count);
                start += count;
            }
        }
    }

    private static Kind Classify(Rune rune) => rune.Value switch
    {
        (>= '0' and <= '9') or (>= 0x6F0 and <= 0x6F9) or (>= 0xFF10 and <= 0xFF19) or '²' or '³' or '¹' => Kind.Number,
        (>= 0x660 and <= 0x669) or 0x66B or 0x66C => Kind.ArabicNumber,
        '+' or '-' or 0x2212 => Kind.Sign,
        ',' or '.' or '/' or ':' or 0xA0 or 0x60C or 0x202F => Kind.Separator,
        '#' or '%' or '°' or '±' or 0x66A or 0x2030 => Kind.Terminator,
        0x200E => Kind.Left,
        0x200F => Kind.Right,
        0x61B or 0x61C or 0x61F or 0x640 => Kind.ArabicLetter,
        _ when Rune.GetUnicodeCategory(rune) == UnicodeCategory.CurrencySymbol => Kind.Terminator,
        _ => ByScript(rune, Scripts.Of(rune)),
    };

    private static Kind ByScript(Rune rune, Script script)
    {
        if (script.HorizontalDirection == Direction.RightToLeft)
        {
            return script == Script.Arabic || script == Script.Syriac || script == Script.Thaana ? Kind.ArabicLetter : Kind.Right;
        }

        return Rune.IsLetterOrDigit(rune) || !Scripts.IsShared(script) ? Kind.Left : Kind.Neutral;
    }

    private static bool IsStrong(Kind kind) => kind is Kind.Left or Kind.Right or Kind.ArabicLetter;

    /// <summary>Rules W2 to W7.</summary>
    private static void ResolveNumbers(Kind[] kinds, Kind direction)
    {
        var strongBefore = new Kind[kinds.Length];
        var strong = direction;
        for (var i = 0; i < kinds.Length; i++)
        {
            strong = IsStrong(kinds[i]) ? kinds[i] : strong;
            strongBefore[i] = strong;
            kinds[i] = (kinds[i], strong) switch
            {
                (Kind.Number, Kind.ArabicLetter) => Kind.ArabicNumber,
                (Kind.ArabicLetter, _) => Kind.Right,
                _ => kinds[i],
            };
        }

        for (var i = 1; i < kinds.Length - 1; i++)
        {
            if (kinds[i - 1] == kinds[i + 1]
                && (kinds[i - 1], kinds[i]) is (Kind.Number, Kind.Sign or Kind.Separator) or (Kind.ArabicNumber, Kind.Separator))
            {
                kinds[i] = kinds[i - 1];
            }
        }

        Fill(kinds, Kind.Terminator, direction, (before, after) =>
            before == Kind.Number || after == Kind.Number ? Kind.Number : Kind.Neutral);
        for (var i = 0; i < kinds.Length; i++)
        {
            kinds[i] = kinds[i] switch
            {
                Kind.Sign or Kind.Separator => Kind.Neutral,
                Kind.Number when strongBefore[i] == Kind.Left => Kind.Left,
                var kind => kind,
            };
        }
    }

    /// <summary>Rule N0: both brackets of a pair take one direction.</summary>
    private static void ResolveBrackets(IReadOnlyList<Rune> graphemes, Kind[] kinds, Kind direction)
    {
        var open = new List<int>();
        var pairs = new SortedList<int, int>();
        for (var i = 0; i < kinds.Length; i++)
        {
            var category = Rune.GetUnicodeCategory(graphemes[i]);
            var mirror = UnicodeFunctions.Default.GetMirroring(graphemes[i].Value);
            var match = open.FindLastIndex(at => graphemes[at].Value == mirror);
            if (category == UnicodeCategory.OpenPunctuation)
            {
                open.Add(i);
            }
            else if (category == UnicodeCategory.ClosePunctuation && match >= 0)
            {
                pairs.Add(open[match], i);
                open.RemoveRange(match, open.Count - match);
            }
        }

        foreach (var (start, end) in pairs)
        {
            var inside = kinds[start..end].Where(kind => kind != Kind.Neutral).Select(Side).ToList();
            if (inside.Count > 0)
            {
                var before = Side(kinds[..start].LastOrDefault(kind => kind != Kind.Neutral, direction));
                kinds[start] = kinds[end] = inside.Contains(direction) ? direction : before;
            }
        }
    }

    /// <summary>Rules N1 and N2.</summary>
    private static void ResolveNeutrals(Kind[] kinds, Kind direction) =>
        Fill(kinds, Kind.Neutral, direction, (before, after) => Side(before) == Side(after) ? Side(before) : direction);

    private static Kind Side(Kind kind) => kind == Kind.Left ? Kind.Left : Kind.Right;

    /// <summary>Replaces each run of one kind by what the kinds on its two sides decide.</summary>
    private static void Fill(Kind[] kinds, Kind kind, Kind outside, Func<Kind, Kind, Kind> decide)
    {
        for (var start = 0; start < kinds.Length; start++)
        {
            var end = start;
            while (end < kinds.Length && kinds[end] == kind)
            {
                end++;
            }

            var (before, after) = (start > 0 ? kinds[start - 1] : outside, end < kinds.Length ? kinds[end] : outside);
            kinds.AsSpan(start..end).Fill(decide(before, after));
            start = end;
        }
    }
}
