using System.Globalization;
using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.GeoJson;

/// <summary>
/// Guesses what the properties of a file hold, from their names in many languages and from how their values behave.
/// </summary>
internal static class PropertyGuess
{
    private static readonly string[] NameWords =
    [
        "name", "nom", "nombre", "nome", "naam", "namn", "navn", "nimi", "nazwa", "nazev", "naziv", "nev", "nume", "adi",
        "bezeichnung", "denominacion", "label", "title", "название", "наименование", "назва", "名", "명", "이름",
    ];

    private static readonly string[] StationWords =
    [
        "station", "stop", "gare", "arret", "estacio", "estacao", "parada", "stazione", "fermata", "halte", "stacja",
        "станци", "站", "駅", "역",
    ];

    private static readonly string[] LineWords =
    [
        "line", "lines", "route", "routes", "ref", "ligne", "lignes", "linie", "linien", "linea", "lineas", "linha",
        "linia", "lijn", "linje", "linja", "linka", "ruta", "hat", "service", "services", "trains", "линия", "маршрут", "線",
        "线", "노선", "호선",
    ];

    private static readonly string[] OtherWords =
    [
        "id", "fid", "gid", "objectid", "code", "url", "address", "adresse", "desc", "note", "date", "length", "leng",
        "len", "type", "mode", "status", "operator", "network", "color", "colour", "stroke", "width", "from", "to",
    ];

    private static readonly string[] ColourWords =
        ["color", "colour", "couleur", "farbe", "cor", "colore", "kleur", "kolor", "hex", "rgb", "stroke", "цвет", "色"];

    private static readonly string[] EntranceWords = ["entrance", "entrances", "exit", "eingang", "acces", "acceso",
        "sortie", "出入口"];

    /// <summary>The property that an option names, as the features spell it.</summary>
    public static string Named(string property, string option, IEnumerable<Feature> features) =>
        Keys(features).Find(key => key.Equals(property, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(
            $"No feature has the property '{property}' that {option} names: they have {Phrase.List(Keys(features), 20)}.");

    public static List<string> Keys(IEnumerable<Feature> features) =>
        [.. features.SelectMany(feature => feature.Keys).Distinct(StringComparer.OrdinalIgnoreCase)];

    /// <summary>Names are words that nearly every station has and few share.</summary>
    public static string? StationName(List<Feature> points) => Best(points, 0.3, (key, values) =>
    {
        var hint = NameWords.Contains(Names.Key(key)) ? 5
            : Mentions(key, LineWords) || Mentions(key, OtherWords) ? 0.35
            : 1 + (Mentions(key, NameWords) ? 2 : 0) + (Mentions(key, StationWords) ? 1.5 : 0);
        var words = values.Where(IsReadable).Sum(value => hint >= 3 ? 1 : Wordiness(value)) / points.Count;
        return hint * words * values.Distinct().Count() / values.Count;
    });

    /// <summary>The pieces of one line hang together, and a line seldom changes its name where two pieces meet.</summary>
    public static string? LineName(List<Feature> tracks, List<Feature> points)
    {
        var joints = tracks.SelectMany(
            track => track.Parts.SelectMany(part => new[] { (At: Cell(part[0]), track), (At: Cell(part[^1]), track) }))
            .GroupBy(end => end.At, end => end.track).Select(joint => joint.ToList()).Where(joint => joint.Count > 1).ToList();
        return Best(tracks, 1, (key, values) =>
        {
            var (hint, distinct) = (LineHint(key), values.Distinct().Count());
            var pieces = new UnionFind<Feature>();
            var (joined, continued) = (0, 0);
            foreach (var joint in joints)
            {
                var lines = joint.GroupBy(track => track[key]).Where(line => line.Key is not null);
                joined += lines.Sum(line => line.Count(track => pieces.Join(line.First(), track)));
                var named = joint.SelectMany(track => track.Values(key).Distinct()).ToList();
                continued += named.Distinct().Count() < named.Count ? 1 : 0;
            }

            var coherence = distinct / (double)(values.Count - joined);
            var continuity = (continued - ((joints.Count - continued) / 3.0)) / (joints.Count + 5.0);
            var brevity = 0.25 * Math.Clamp((25 - values.Average(value => value.Length)) / 20, 0, 1);
            var variety = 0.3 * Math.Log(Math.Min(distinct, 60));

            // Under a name that says nothing, a small number may be a line, but is more often a class or a serial number.
            var echo = Echo(key, values, points);
            var recurs = distinct > 1 && distinct * 2 <= values.Count * (1 + echo);
            var numbers = hint > 0 ? 1 : recurs ? 0.5 + (echo / 4) : 0;
            var readable = values.Sum(value => !IsReadable(hint >= 4 ? value.Replace('_', ' ') : value) ? 0
                : !value.Split(", ").All(part => double.TryParse(part, CultureInfo.InvariantCulture, out _)) ? 1
                : hint > 0 || value.Length <= 3 ? numbers
                : 0);
            return (hint + (1.5 * coherence) + (3 * continuity) + variety + brevity) * readable / tracks.Count;
        });
    }

    /// <summary>
    /// Hex digits are a colour under any name, but plain numbers and colour words only under a name that says so.
    /// </summary>
    public static string? LineColour(List<Feature> tracks) => Best(tracks, 0.3, (key, values) =>
    {
        var named = Mentions(key, ColourWords);
        var colours = values.Count(
            value => (ColourOf(value) ?? ColourOf(value.Split(',')[0])) is not null && (named || value[0] == '#'));
        var hex = values.Count(value => value[0] == '#' || value.All(char.IsAsciiHexDigit));
        return Mentions(key, ["text", "font"]) ? 0 : (colours + (Math.Min(colours, hex) / 2.0)) / values.Count;
    });

    public static string? Mode(List<Feature> tracks) => Best(tracks, 0.5, (key, values) =>
        values.Count(value => ModeOf(key, value) is not null) / (double)tracks.Count * (Mentions(key, NameWords) ? 0 : 1));

    public static string? ModeOf(string? key, string? value) =>
        Names.Key(key ?? "") == "routetype" && int.TryParse(value, CultureInfo.InvariantCulture, out var type)
            ? TransitModes.OfRouteType(type)
            : TransitModes.Named(value);

    /// <summary>Reads a CSS colour, or red, green and blue as three numbers.</summary>
    public static Colour? ColourOf(string? text)
    {
        var numbers = Names.Words(text ?? "").SkipWhile(word => word == "rgb")
            .Select(word => byte.TryParse(word, CultureInfo.InvariantCulture, out var level) ? level : (byte?)null).ToList();
        return Colour.TryParse(text, out var colour) ? colour : numbers is [{ } r, { } g, { } b] ? new Colour(r, g, b) : null;
    }

    /// <summary>Whether a point is an entrance, or a fitting of the track. A station may be called "Zoo Entrance".</summary>
    public static bool IsEntrance(Feature point) => point["location_type"] is "2" or "3"
        || point["railway"] is "switch" or "signal" or "crossing" or "level_crossing" or "buffer_stop" or "railway_crossing"
        || point.Keys.Any(key => point[key] is { Length: < 25 } value && Names.Words(value) is [.., var last] and { Length: <= 3 }
            && EntranceWords.Contains(last) && !Mentions(key, NameWords) && !Mentions(key, StationWords));

    /// <summary>What a property such as 'status' says of a feature.</summary>
    public static ServiceState State(Feature feature) =>
        feature.Keys.Where(key => Names.Key(key) is "status" or "state" or "statut" or "estado" or "railway")
            .Select(key => Names.Key(feature[key]!) switch
            {
                "proposed" or "planned" or "construction" or "underconstruction" or "future" => ServiceState.Planned,
                "disused" or "abandoned" or "razed" => ServiceState.Closed,
                _ => ServiceState.Open,
            }).FirstOrDefault(state => state != ServiceState.Open);

    /// <summary>The share of a property's values on tracks that several stations have too.</summary>
    private static double Echo(string key, List<string> values, List<Feature> points)
    {
        var atStations = points.Select(point => point[key]).OfType<string>().CountBy(value => value)
            .Where(value => value.Value > 1).Select(value => LineLists.Core(value.Key)).ToHashSet();
        return values.Distinct().Average(value => atStations.Contains(LineLists.Core(value)) ? 1.0 : 0);
    }

    /// <summary>How much the name of a property suggests that it holds the line.</summary>
    private static double LineHint(string key)
    {
        // "lines.name" may be the line, but "lines.opened" only belongs to it.
        if (key.LastIndexOf('.') is > 0 and var dot && LineHint(key[(dot + 1)..]) == 0)
        {
            return 0;
        }

        var (isLine, isName) = (Mentions(key, LineWords), Mentions(key, NameWords));
        return LineWords.Contains(Names.Key(key)) || (isLine && Mentions(key, ["short"])) ? 5
            : Mentions(key, OtherWords) ? (isLine && Mentions(key, ["id", "code"]) ? 1.5 : -1.5)
            : isLine ? (isName ? 4 : 3)
            : isName ? 2.5
            : 0;
    }

    private static string? Best(List<Feature> features, double least, Func<string, List<string>, double> score) => Keys(features)
        .Select(key => (Key: key, Score: score(key, [.. features.Select(feature => feature[key]).OfType<string>()])))
        .Where(candidate => candidate.Score >= least).OrderByDescending(candidate => candidate.Score)
        .Select(candidate => candidate.Key).FirstOrDefault();

    /// <summary>
    /// A short Latin word must stand alone in the key; a long one, or one of another script, may be a part of it.
    /// </summary>
    private static bool Mentions(string key, string[] words)
    {
        var spaced = string.Concat(
            key.Select((letter, i) => i > 0 && char.IsUpper(letter) && char.IsLower(key[i - 1]) ? $" {letter}" : $"{letter}"));
        var parts = Names.Words(spaced);
        return words.Any(word => parts.Any(part => word.Length >= 4 || !char.IsAscii(word[0])
            ? part.Contains(word, StringComparison.Ordinal)
            : part == word));
    }

    /// <summary>Not an address on the web, a measurement, a colour or a database key.</summary>
    private static bool IsReadable(string value) =>
        value.Length <= 100 && value[0] != '#' && !value.Contains("://", StringComparison.Ordinal) && !value.Contains('_')
        && (value.Contains(' ') || value.Contains('-') || value.Count(char.IsAsciiDigit) < 5);

    /// <summary>The share of letters among the letters and digits: low for a code or a date.</summary>
    private static double Wordiness(string value) =>
        value.Count(char.IsLetter) / Math.Max(1.0, value.Count(char.IsLetterOrDigit));

    private static (long, long) Cell(Vec at) => ((long)Math.Round(at.X / 10), (long)Math.Round(at.Y / 10));
}
