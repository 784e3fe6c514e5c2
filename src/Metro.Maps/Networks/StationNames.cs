using System.Collections.Concurrent;

namespace Metro.Maps.Networks;

/// <summary>The names of a network's stations in each language, in full, short, and as the picture sets them.</summary>
/// <param name="stations">The stations.</param>
/// <param name="calls">By station id, the lines that stop there.</param>
internal sealed class StationNames(IReadOnlyList<Station> stations, ILookup<string, Line> calls)
{
    /// <summary>The language code that stands for the names as the data gives them.</summary>
    public const string Local = "local";

    private readonly ConcurrentDictionary<string, PrintedNames> printed = new(StringComparer.OrdinalIgnoreCase);

    private SharedAffixes Affixes => field ??= new SharedAffixes(stations.Select(station => station.Name).OfType<string>());

    /// <summary>How many stations each name stands for on the picture.</summary>
    private Dictionary<string, int> Namesakes =>
        field ??= stations.Select(station => Printed(station)).OfType<string>().CountBy(name => name).ToDictionary();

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

    /// <summary>The usual name without the words that nearly all share. Messages and files call a station by it.</summary>
    public string? Short(Station station) => station.Name is { } name ? Affixes.Shorten(name) : null;

    /// <summary>The name in a language as the picture sets it; null where there is none.</summary>
    public string? Printed(Station station, string language = Local) =>
        Full(station, language) is { } name ? PrintedIn(language).Of(station, name) : null;

    /// <summary>
    /// What an option or a pipeline may call a station by: its id, its full name, its short name, and its name on the picture
    /// if no other station has that.
    /// </summary>
    public IEnumerable<string> Keys(Station station)
    {
        var unique = Printed(station) is { } name && Namesakes.GetValueOrDefault(name) <= 1 ? name : null;
        return new[] { station.Id, station.Name, Short(station), unique }.OfType<string>().Distinct();
    }

    /// <summary>The first of its <see cref="Keys"/> that a table of settings has, if any.</summary>
    public string? KeyIn<T>(Station station, IReadOnlyDictionary<string, T> table) =>
        table.Count == 0 ? null : Keys(station).FirstOrDefault(table.ContainsKey);

    private static string Primary(string code) => code.Split('-')[0];

    private PrintedNames PrintedIn(string language) => printed.GetOrAdd(language, code => new PrintedNames(
        [.. from station in stations let name = Full(station, code) where name is not null select (station, name)],
        [.. calls.SelectMany(lines => lines).Distinct()],
        station => [.. calls[station.Id]],
        code.Equals(Local, StringComparison.OrdinalIgnoreCase) ? null : PrintedIn(Local)));
}
