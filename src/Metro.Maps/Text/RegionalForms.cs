using System.Text;
using Metro.Maps.Networks;

namespace Metro.Maps.Text;

/// <summary>Tells which regional shapes the Chinese characters of a row take, by the language that the row is in.</summary>
/// <remarks>Unicode gives Chinese, Japanese and Korean one code for a character that each of them draws differently.</remarks>
internal sealed class RegionalForms
{
    /// <summary>GB 2312, Big5 and Shift JIS. Each takes two bytes for a character that it has, and one for a '?'.</summary>
    private static readonly (HanForms Forms, int CodePage)[] CharacterSets =
        [(HanForms.SC, 20936), (HanForms.TC, 950), (HanForms.JP, 932)];

    /// <summary>For each language that has such characters, its forms and all its names in one string.</summary>
    private readonly List<(HanForms Forms, string Names)> languages = [];

    /// <summary>For names in one unknown language.</summary>
    public RegionalForms(params IReadOnlyList<string> names) => Add(null, names, names);

    /// <summary>For a map's names in its languages. A station with no translation has its usual name.</summary>
    public RegionalForms(Network network, string? language, string? secondLanguage)
    {
        var local = network.Stations.Select(station => station.Name).OfType<string>().ToList();
        foreach (var code in new[] { language, secondLanguage })
        {
            var translated = network.Stations.Select(station => Translation(station, code)).OfType<string>().ToList();
            var untranslated = network.Stations.Where(station => Translation(station, code) is null);
            Add(code, translated, translated);
            Add(null, [.. untranslated.Select(station => station.Name).OfType<string>()], local);
        }
    }

    /// <summary>The BCP 47 tag by which a shaper or a browser picks these forms.</summary>
    public static string LanguageTag(HanForms forms) => forms switch
    {
        HanForms.JP => "ja",
        HanForms.KR => "ko",
        HanForms.TC => "zh-Hant",
        _ => "zh-Hans",
    };

    /// <summary>The forms for a name or a part of one, or null where it has no Chinese, Japanese or Korean letter.</summary>
    public HanForms? Of(string row)
    {
        if (!row.Any(IsEastAsian))
        {
            return null;
        }

        foreach (var (forms, names) in languages)
        {
            if (names.Contains(row, StringComparison.Ordinal))
            {
                return forms;
            }
        }

        return OfPhoneticLetters([row]) ?? (languages.Count > 0 ? languages[0].Forms : OfCharacterSets([row]));
    }

    private static bool IsEastAsian(char c) => IsKana(c) || IsHan(c) || IsHangul(c);

    private static bool IsKana(char c) => c is >= '\u3040' and <= '\u30fa';

    private static bool IsHan(char c) => c is >= '\u3400' and <= '\u9fff';

    private static bool IsHangul(char c) => c is >= '\uac00' and <= '\ud7a3';

    private static string? Translation(Station station, string? code) => code is null
        ? null
        : station.Translations.GetValueOrDefault(code) ?? station.Translations.GetValueOrDefault(code.Split('-', '_')[0]);

    private static HanForms? OfCode(string? code) => code?.ToLowerInvariant().Split('-', '_') switch
    {
        ["ja", ..] => HanForms.JP,
        ["ko", ..] => HanForms.KR,
        ["zh", "hant" or "tw" or "hk" or "mo", ..] => HanForms.TC,
        ["zh", "hans" or "cn" or "sg", ..] => HanForms.SC,
        _ => null,
    };

    /// <summary>Japanese or Korean, by whether more names have kana or Hangul.</summary>
    private static HanForms? OfPhoneticLetters(IReadOnlyList<string> names)
    {
        var japanese = names.Count(name => name.Any(IsKana));
        var korean = names.Count(name => name.Any(IsHangul));
        if (japanese + korean == 0)
        {
            return null;
        }

        return korean > japanese ? HanForms.KR : HanForms.JP;
    }

    /// <summary>The region whose national character set holds most of the characters.</summary>
    private static HanForms OfCharacterSets(IReadOnlyList<string> names)
    {
        var han = string.Concat(names.SelectMany(name => name.Where(IsHan)));
        return CharacterSets.MaxBy(set => CodePagesEncodingProvider.Instance.GetEncoding(set.CodePage)!.GetByteCount(han)).Forms;
    }

    private void Add(string? code, IReadOnlyList<string> shown, IReadOnlyList<string> evidence)
    {
        if (shown.Any(name => name.Any(IsEastAsian)))
        {
            languages.Add((OfCode(code) ?? OfPhoneticLetters(evidence) ?? OfCharacterSets(evidence), string.Join('\n', shown)));
        }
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
