using System.Collections.Concurrent;

namespace Metro.Maps.Networks;

/// <summary>The names of a network's stations in each language, in full and without the words that nearly all share.</summary>
internal sealed class StationNames(IReadOnlyList<Station> stations)
{
    /// <summary>The language code that stands for the names as the data gives them.</summary>
    public const string Local = "local";

    private readonly ConcurrentDictionary<string, SharedAffixes> affixes = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// The name in a language; null where there is none. "fr" answers a request for "fr-CA", and "fr-CA" one for "fr".
    /// </summary>
    public static string? Full(Station station, string language = Local)
    {
        if (language == Local)
        {
            return station.Name;
        }

        var wanted = language.Replace('_', '-');
        return station.Translations.Select(entry => (Code: entry.Key.Replace('_', '-'), Name: entry.Value))
            .Where(entry => Primary(entry.Code).Equals(Primary(wanted), StringComparison.OrdinalIgnoreCase))
            .OrderByDescending(entry => entry.Code.Equals(wanted, StringComparison.OrdinalIgnoreCase))
            .ThenBy(entry => entry.Code.Length).ThenBy(entry => entry.Code, StringComparer.Ordinal)
            .Select(entry => entry.Name).FirstOrDefault();
    }

    /// <summary>The name in a language as a map shows it; null where there is none.</summary>
    public string? Short(Station station, string language = Local)
    {
        if (Full(station, language) is not { } name)
        {
            return null;
        }

        var shortened = AffixesIn(language).Shorten(name);

        // A few translations are too few to show their own custom, but may repeat that of the local names.
        return shortened == name && language != Local ? AffixesIn(Local).Shorten(name) : shortened;
    }

    /// <summary>What an option or a pipeline may call a station by: its id, its full name and its short name.</summary>
    public IEnumerable<string> Keys(Station station) =>
        new[] { station.Id, station.Name, Short(station) }.OfType<string>().Distinct();

    private static string Primary(string code) => code.Split('-')[0];

    private SharedAffixes AffixesIn(string language) => affixes.GetOrAdd(
        language, code => new SharedAffixes(stations.Select(station => Full(station, code)).OfType<string>()));
}
