using Metro.Maps.Configuration;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Networks;

namespace Metro.Maps.Variants;

/// <summary>Reads the entries of <c>close</c> and <c>add</c>.</summary>
internal static class EditReader
{
    private const string BusName = "Bus";

    // A spreadsheet has more ways to say yes and no than YAML has: ticks, digits, and TRUE and FALSE in its own language.
    private static readonly HashSet<string> Yes =
    [
        "y", "x", "1", "✓", "✔",
        "ja", "oui", "si", "sí", "sì", "sim", "wahr", "waar", "vrai", "verdadero", "verdadeiro", "vero",
    ];

    private static readonly HashSet<string> No =
    [
        "", "n", "0", "-", "–", "—", "none", "n/a",
        "nein", "nee", "nej", "nei", "non", "não", "falsch", "onwaar", "faux", "falso",
    ];

    public static Closure Closure(YamlValue entry)
    {
        if (entry.Word is { } name)
        {
            return new CloseStation(name);
        }

        entry.With(VariantSettings.Closure.Keys);
        string? Text(string key) => entry[key]?.Text;
        Closure closure = (Text("station"), Text("from"), Text("via"), Text("to"), Text("line")) switch
        {
            (null, { } from, var via, { } to, var line) => new CloseSection(from, to, line, via),
            ({ } station, null, null, null, var line) => new CloseStation(station, line),
            (null, null, null, null, { } line) => new CloseLine(line),
            _ => throw entry.Fault("a closure needs 'from' and 'to', or a 'station', or just a 'line'."),
        };
        var bus = entry["bus"] is { } value ? Bus(value) : null;
        return closure with { Remove = entry["remove"]?.Flag ?? false, Bus = bus };
    }

    public static AddLine Line(YamlValue entry, ProblemList problems)
    {
        entry.With([.. VariantSettings.InlineAddition.Keys, "input"]);
        var name = entry.Required("line").Text;
        var stops = entry.Required("stations").Items;
        return stops.DistinctBy(stop => stop.ToString()).Count() < 2
            ? throw entry.Fault("an added line needs at least two 'stations'.")
            : new AddLine(name, problems.Each(stops, Stop))
            {
                Colour = entry["colour"]?.Colour,
                Mode = entry["mode"] is { } mode ? JobReader.Modes(mode)[0] : null,
                Planned = entry["planned"]?.Flag ?? false,
            };
    }

    /// <summary>The bus's name, or null for none.</summary>
    private static string? Bus(YamlValue value) => value.Text.ToLowerInvariant() switch
    {
        _ when value.IsFlag => value.Flag ? BusName : null,
        var word when Yes.Contains(word) => BusName,
        var word when No.Contains(word) => null,
        _ => value.Text,
    };

    private static LineStop Stop(YamlValue entry) => entry.Word is { } name
        ? new LineStop(name)
        : new LineStop(entry.With(VariantSettings.Stop.Keys).Required("name").Text, entry["at"] is { } at ? Place(at) : null)
        {
            IsNew = true,
            Translations = (entry["names"]?.Entries ?? []).ToDictionary(name => name.Key.Text, name => name.Value.Text),
        };

    private static GeoPoint Place(YamlValue at) =>
        at.List is [var east, var north] && new GeoPoint(east.Number, north.Number) is { IsOnMap: true } place
            ? place
            : throw at.Fault("'at' takes [longitude, latitude] in degrees.");
}
