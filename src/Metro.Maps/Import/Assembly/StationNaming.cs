using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Assembly;

/// <summary>
/// Gives a station the name that most of its lines use, and an id that lasts from one edition of the data to the next.
/// </summary>
internal static class StationNaming
{
    /// <summary>
    /// In characters, about two rows of a label. Two different names are both shown if together they fit in this.
    /// </summary>
    private const int LongestDoubleName = 40;

    public static Station Name(List<StopFacts> members, HashSet<string> takenIds)
    {
        // Of two spellings, the one in capitals has lost its accents.
        var inLowerCase = members.Select(member => member.Stop.Name).OfType<string>().Where(name => name.Any(char.IsLower))
            .Select(Names.Spelling).ToHashSet();
        var byUse = members.Where(member => member.Stop.Name is not null).GroupBy(member => member.Stop.Name!)
            .OrderByDescending(same => same.Sum(member => member.Lines.Count))
            .ThenBy(same => !same.Key.Any(char.IsLower) && inLowerCase.Contains(Names.Spelling(same.Key)))
            .ThenBy(same => same.Key.Length).ThenBy(same => same.Key, StringComparer.Ordinal).ToList();
        var stops = members.ConvertAll(member => member.Stop);
        var id = stops.Select(stop => stop.Area).OfType<string>().Min(StringComparer.Ordinal)
            ?? stops.Select(stop => stop.Id).Min(StringComparer.Ordinal)!;
        return new Station(Names.Unique(id, takenIds), byUse.Count > 0 ? Label(byUse.ConvertAll(same => same.Key)) : null)
        {
            Translations = Translations(byUse.SelectMany(same => same).Select(member => member.Stop)),
            Zones = [.. stops.SelectMany(stop => stop.Zones).Distinct().Order(Names.Natural)],
            State = stops.TrueForAll(stop => stop.State == ServiceState.Planned) ? ServiceState.Planned : ServiceState.Open,
        };
    }

    private static string Label(List<string> names)
    {
        // A remark in brackets that only some of the stops have is about a platform.
        var stem = Names.WithoutBrackets(names[0]);
        var remark = names[0][stem.Length..];
        var name = names.TrueForAll(other => other.EndsWith(remark, StringComparison.Ordinal)) ? names[0] : stem;

        var words = Names.Distinctive(name);
        bool IsAnotherName(string other) => Names.Spelling(other) != Names.Spelling(name)
            && !Names.Distinctive(other).Intersect(words).Any() && !Names.Resemble(Names.Distinctive(other), words);

        var second = names.Skip(1).FirstOrDefault(IsAnotherName);
        return second is not null && name.Length + second.Length <= LongestDoubleName ? $"{name} / {second}" : name;
    }

    /// <summary>In each language, the translation of the first name that has one.</summary>
    private static Dictionary<string, string> Translations(IEnumerable<Stop> stops) => stops
        .SelectMany(stop => stop.Translations.Select(entry => (Language: entry.Key, Original: stop.Name, Text: entry.Value)))
        .GroupBy(entry => entry.Language).ToDictionary(language => language.Key, language =>
            SharedStem([.. language.Where(entry => entry.Original == language.First().Original).Select(entry => entry.Text)]));

    /// <summary>Where translations of one name differ at their end, that end is about the platform.</summary>
    private static string SharedStem(List<string> texts)
    {
        var stem = texts.TrueForAll(text => text == texts[0]) ? null : NameSplit.AtEnd(texts[0], mostWords: 3)
            .Select(split => split.Stem)
            .FirstOrDefault(stem => texts.TrueForAll(text => text.StartsWith(stem, StringComparison.Ordinal)));
        return stem is null ? texts[0] : NameSplit.WithoutConnective(stem);
    }
}
