using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Variants;

/// <summary>Finds the lines and stations that a pipeline names.</summary>
/// <remarks>
/// The first of these that matches anything decides: the name in the data, the id, a new name from the settings, a
/// translation or the short name, the name without regard to case, accents and punctuation, and that without its bracketed part.
/// </remarks>
/// <param name="network">Where to look.</param>
/// <param name="settings">May rename lines and stations.</param>
internal sealed class NameResolver(Network network, Settings settings)
{
    public List<Line> FindLines(string name) => Find(name, network.Lines, "line-names", line => new(line.Label, line.Id, []));

    public List<Station> FindStations(string name) =>
        Find(name, network.Stations, "station-names", station =>
            new(station.Name, station.Id, station.Translations.Values.Concat(network.Names.Keys(station))));

    /// <summary>At least one line.</summary>
    public List<Line> Lines(YamlValue name) => FindLines(name.Text) is { Count: > 0 } lines ? lines : throw NoLine(name);

    /// <summary>At least one station.</summary>
    public List<Station> Stations(YamlValue name) =>
        FindStations(name.Text) is { Count: > 0 } stations ? stations : throw NoStation(name);

    public InputException NoLine(YamlValue name)
    {
        var labels = network.Lines.Select(line => line.Label.Length > 0 ? line.Label : line.Id).Order(Names.Natural);
        return name.Fault($"there is no line '{name.Text}'{YamlValue.Hint(name.Text, labels)}");
    }

    public InputException NoStation(YamlValue name) => name.Fault($"there is no station '{name.Text}'"
        + YamlValue.Hint(name.Text, network.Stations.Select(station => station.Name ?? station.Id)));

    private List<T> Find<T>(string name, IReadOnlyList<T> all, string renames, Func<T, Naming> namesOf)
    {
        var former = settings.Entries(renames).Where(entry => entry.Value.Word == name).Select(entry => entry.Key.Text).ToList();
        var key = Names.Key(name);
        Func<Naming, bool>[] tests =
        [
            names => names.Name == name,
            names => names.Id == name,
            names => former.Contains(names.Id) || former.Contains(names.Name!) || names.Others.Contains(name),
            names => key.Length > 0 && Names.Key(names.Name ?? "") == key,
            names => key.Length > 0 && Names.Key(Names.WithoutBrackets(names.Name ?? "")) == key,
        ];
        return tests.Select(test => all.Where(item => test(namesOf(item))).ToList()).FirstOrDefault(found => found.Count > 0, []);
    }

    private sealed record Naming(string? Name, string Id, IEnumerable<string> Others);
}
