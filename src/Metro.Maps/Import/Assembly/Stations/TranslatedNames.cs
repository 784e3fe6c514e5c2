using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly.Stations;

/// <summary>Finds a station's name in other languages, without the platform's mark that its own name has lost.</summary>
internal static class TranslatedNames
{
    /// <summary>Translations of one name that differ in up to this many last words differ in their platform.</summary>
    private const int LongestDifference = 3;

    /// <summary>In each language, the translation of the first name that has one.</summary>
    public static Dictionary<string, string> Of(List<StopFacts> stops) => stops
        .SelectMany(stop => stop.Stop.Translations.Select(entry =>
            (Language: entry.Key, Original: stop.Name, Text: WithoutMark(entry.Value, stop))))
        .GroupBy(entry => entry.Language).ToDictionary(language => language.Key, language =>
            SharedStem([.. language.Where(entry => entry.Original == language.First().Original).Select(entry => entry.Text)]));

    /// <summary>A translation keeps the mark's number or code, and may have a word of its own for "platform" before it.</summary>
    private static string WithoutMark(string translation, StopFacts stop)
    {
        var mark = Names.Words(stop.Stop.Name!.Replace(stop.Name!, " ", StringComparison.Ordinal));
        if (mark.Length == 0)
        {
            return translation;
        }

        var plain = Names.WithoutPlatform(translation);
        if (plain != translation)
        {
            return plain;
        }

        var splits = NameSplit.AtEnd(translation, PlatformMarks.LongestMark).ToList();
        var stem = splits.Where(split => split.Mark == string.Concat(mark))
            .Concat(splits.Where(split => split.Mark == mark[^1]))
            .Select(split => split.Stem).FirstOrDefault();
        return stem is null ? translation : mark.Length > 1 ? NameSplit.WithoutLowerCaseEnding(stem) : stem;
    }

    private static string SharedStem(List<string> texts)
    {
        var stem = texts.TrueForAll(text => text == texts[0]) ? null : NameSplit.AtEnd(texts[0], LongestDifference)
            .Select(split => split.Stem)
            .FirstOrDefault(stem => texts.TrueForAll(text => text.StartsWith(stem, StringComparison.Ordinal)));
        return stem is null ? texts[0] : NameSplit.WithoutConnective(stem);
    }
}
