using System.Collections.ObjectModel;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Corrections;

/// <summary>The new names that a map gives to lines and stations, by their name or id in the data.</summary>
internal sealed record Renaming(IReadOnlyDictionary<string, string> Lines, IReadOnlyDictionary<string, string> Stations)
{
    public static Renaming None { get; } =
        new(ReadOnlyDictionary<string, string>.Empty, ReadOnlyDictionary<string, string>.Empty);
}

/// <summary>Finds the lines and stations that a user names, and says which name is nearest where none matches.</summary>
/// <remarks>
/// The first of these that matches anything decides: the name in the data, the id, the name as the map shows it, a new name,
/// a translation or a name from before a merge, the name without regard to case, accents and punctuation, and last the id or name
/// of one of a station's stops.
/// </remarks>
internal sealed class NameLookup(Network network, Renaming renaming)
{
    /// <summary>Stands between a station's name and a line that calls there, to tell it from its namesakes.</summary>
    private const string OnLine = " @ ";

    private ILookup<string, string> LinesByStation => field ??= network.Nodes.Index()
        .Where(node => node.Item.Station is not null)
        .SelectMany(node => network.EdgesAt(node.Index).SelectMany(edge => network.Edges[edge].Lines)
            .Select(use => (Station: node.Item.Station!.Id, Line: use.Line.Id)))
        .Distinct().ToLookup(pair => pair.Station, pair => pair.Line);

    public static string NameOf(Line line) => line.Label.Length > 0 ? line.Label : line.Id;

    public string NameOf(Station station) => network.Names.Short(station) ?? station.Id;

    /// <summary>Whether a line stops at a station or passes through it.</summary>
    public bool IsOn(Station station, Line line) => LinesByStation[station.Id].Contains(line.Id);

    public List<Line> FindLines(string name) => FindLines(name, Resembles);

    /// <summary>A new line's name may differ from an old one's by a sign alone, as "7+" or "E/" do.</summary>
    public List<Line> FindLinesToExtend(string name) =>
        FindLines(name, (known, typed) => Resembles(known, typed) && Signs(known).SequenceEqual(Signs(typed)));

    private static IEnumerable<char> Signs(string name) =>
        name.Where(letter => char.IsSymbol(letter) || letter is '*' or '/' or '′' or '#');

    private List<Line> FindLines(string name, Func<string, string, bool> resembles)
    {
        var former = Former(renaming.Lines, name);
        return FirstMatches(
            network.Lines,
            line => line.Label == name || line.SharedLabel == name,
            line => line.Id == name,
            line => line.Keys.Any(former.Contains),
            line => resembles(line.Label, name) || resembles(line.SharedLabel ?? "", name),
            line => resembles(Names.WithoutBrackets(line.Label), name));
    }

    public List<Station> FindStations(string name)
    {
        var former = Former(renaming.Stations, name);
        var found = FirstMatches(
            network.Stations,
            station => station.Name == name,
            station => station.Id == name,
            station => network.Names.Keys(station).Contains(name),
            station => network.Names.Keys(station).Any(former.Contains),
            station => station.Translations.Values.Contains(name) || station.FormerNames.Contains(name),
            station => Resembles(station.Name, name) || Resembles(network.Names.Short(station), name),
            station => Resembles(Names.WithoutBrackets(station.Name ?? ""), name),
            station => station.SourceIds.Contains(name) || station.StopNames.Any(known => Resembles(known, name)));
        var mark = name.LastIndexOf(OnLine, StringComparison.Ordinal);
        if (found.Count > 0 || mark < 0)
        {
            return found;
        }

        var lines = FindLines(name[(mark + OnLine.Length)..]);
        return FindStations(name[..mark]).FindAll(station => lines.Exists(line => IsOn(station, line)));
    }

    /// <exception cref="InputException">No line has the name.</exception>
    public List<Line> Lines(string name) => FindLines(name) is { Count: > 0 } lines
        ? lines
        : throw NoLine(name);

    /// <exception cref="InputException">No station has the name.</exception>
    public List<Station> Stations(string name) => FindStations(name) is { Count: > 0 } stations
        ? stations
        : throw NoStation(name);

    public InputException NoLine(string name) =>
        new($"there is no line '{name}'{Spelling.Hint(name, network.Lines.Select(NameOf).Order(Names.Natural))}");

    public InputException NoStation(string name)
    {
        var known = network.Stations.Select(NameOf).ToList();
        var nearest = Spelling.Nearest(name, known) ?? Spelling.LeastUnlike(name, known);
        return new InputException($"there is no station '{name}'{(nearest is null ? "." : $"; did you mean '{nearest}'?")}");
    }

    /// <summary>The line of that name, or of several, the one that comes by most of these stations.</summary>
    public Line Line(string name, params string[] stations) =>
        Lines(name).MaxBy(line => stations.Count(station => FindStations(station).Exists(found => IsOn(found, line))))!;

    /// <summary>The stations of that name on a line or, if it has none, anywhere.</summary>
    public List<Station> Stations(string name, Line preferred)
    {
        var all = Stations(name);
        var onLine = all.FindAll(station => IsOn(station, preferred));
        return onLine.Count > 0 ? onLine : all;
    }

    /// <exception cref="InputException">No station has the name, or several have.</exception>
    public Station Station(string name) => Single(name, Stations(name));

    /// <exception cref="InputException">There are several.</exception>
    public Station Single(string name, List<Station> candidates) => candidates is [var only]
        ? only
        : throw new InputException(
            $"{candidates.Count} stations are named '{name}'; write {string.Join(" or ", candidates.Select(Quoted))}.");

    /// <summary>What a file best calls a station by: its name, else its name with a line, else its id.</summary>
    public string KeyOf(Station station)
    {
        var name = NameOf(station);
        var withLines = network.Lines.Where(line => IsOn(station, line)).Select(line => name + OnLine + KeyOf(line));
        return withLines.Prepend(name)
            .FirstOrDefault(key => FindStations(key) is [var only] && only.Id == station.Id, station.Id);
    }

    /// <summary>What a file best calls a line by: its name, unless that is shared.</summary>
    public string KeyOf(Line line) => line.Label.Length > 0 && FindLines(line.Label).Count == 1 ? line.Label : line.Id;

    private static HashSet<string> Former(IReadOnlyDictionary<string, string> newNames, string name) =>
        [.. newNames.Where(entry => entry.Value == name || Resembles(entry.Value, name)).Select(entry => entry.Key)];

    private static bool Resembles(string? known, string typed) =>
        !string.IsNullOrEmpty(known) && Names.Key(typed) is { Length: > 0 } key && Names.Key(known) == key;

    private static List<T> FirstMatches<T>(IReadOnlyList<T> all, params Func<T, bool>[] tests) =>
        tests.Select(test => all.Where(test).ToList()).FirstOrDefault(found => found.Count > 0, []);

    private string Quoted(Station station) => $"'{KeyOf(station)}'";
}
