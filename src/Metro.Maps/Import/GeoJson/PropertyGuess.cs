using System.Globalization;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.GeoJson;

/// <summary>
/// Guesses which properties hold the stations' names and the lines' colours and modes, by how their values behave.
/// </summary>
internal static class PropertyGuess
{
    /// <summary>
    /// Among properties of colours, one that varies wins; then one with hex codes; then one that is called a colour.
    /// </summary>
    private const double ExactColour = 0.5, CalledColour = 0.25;

    /// <summary>
    /// A property called just "name" outweighs all other hints together, and one called a line or an id counts for a third.
    /// </summary>
    private const double JustName = 7, OtherThing = 0.35, HasName = 2, HasStation = 1.5;

    /// <summary>A property is a name, a colour or a mode only if about this share of the features has one in it.</summary>
    private const double LeastShare = 0.3;

    /// <summary>A longer value is a description.</summary>
    private const int LongestName = 100;

    /// <summary>A single word with this many digits is a database key or a measurement.</summary>
    private const int KeyDigits = 5;

    private static readonly string[] EntranceWords =
        ["entrance", "entrances", "exit", "eingang", "acces", "acceso", "sortie", "出入口"];

    /// <summary>The roots that the words for a bus and a trolleybus share across languages, the narrower first.</summary>
    private static readonly (string Mode, string[] Roots)[] ModeRoots =
    [
        ("trolleybus", ["filobus", "filovia", "trolebus", "trolej", "trolei", "trolleyb", "тролл", "тролей"]),
        ("bus", ["bus", "buss", "buz", "бус", "バス", "버스", "公交", "公車"]),
    ];

    /// <summary>The property that an option names, as the features spell it.</summary>
    public static string Named(string property, string option, IEnumerable<Feature> features) =>
        Keys(features).Find(key => key.Equals(property, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(
            $"No feature has the property '{property}' that {option} names: they have {Phrase.List(Keys(features), 20)}.");

    public static List<string> Keys(IEnumerable<Feature> features) =>
        [.. features.SelectMany(feature => feature.Keys).Distinct(StringComparer.OrdinalIgnoreCase)];

    /// <summary>Names are words that nearly every station has and few share.</summary>
    public static string? StationName(List<Feature> points) => Best(points, (key, values) =>
    {
        var hint = NameHint(key);
        var isCalledName = PropertyNames.SuggestsName(key) && hint > 1;
        var coverage = values.Where(IsReadable).Sum(value => isCalledName ? 1 : LetterShare(value)) / points.Count;
        var uniqueness = values.Distinct().Count() / (double)values.Count;
        return hint * coverage * uniqueness;
    });

    /// <summary>
    /// Hex digits are a colour under any name, but plain numbers and colour words only under a name that says so. Of several
    /// such properties, the lines' is the one that differs between features and is not transparent.
    /// </summary>
    public static string? LineColour(List<Feature> tracks) => Best(tracks, (key, values) =>
    {
        var isTransparent = tracks.TrueForAll(track => track[$"{key}-opacity"] is "0" or "0.0");
        if (isTransparent || PropertyNames.Mentions(key, "text", "font", "label"))
        {
            return 0;
        }

        var isCalledColour = PropertyNames.SuggestsColour(key);
        var colours = values.Where(value => isCalledColour || value[0] == '#')
            .Where(value => (ColourOf(value) ?? ColourOf(value.Split(',')[0])) is not null).ToList();
        var isExact = colours.TrueForAll(value => value[0] == '#' || value.All(char.IsAsciiHexDigit));
        var merits = (colours.Distinct().Count() > 1 ? 1 : 0) + (isExact ? ExactColour : 0) + (isCalledColour ? CalledColour : 0);
        return (1 + merits) * colours.Count / values.Count;
    });

    /// <summary>The property in which most tracks name a kind of vehicle, and some do so in so many words.</summary>
    public static string? Mode(List<Feature> tracks) => Best(tracks, (key, values) =>
    {
        var distinct = values.CountBy(value => value).ToList();
        var isPlain = IsRouteType(key) || distinct.Exists(value => TransitModes.Named(value.Key) is not null);
        var share = distinct.Where(value => isPlain && ModeOf(key, value.Key) is not null).Sum(value => value.Value)
            / (double)tracks.Count;
        return share >= 0.5 && !PropertyNames.SuggestsName(key) ? share : 0;
    });

    /// <summary>
    /// The mode that a value of the modes' property stands for: as a whole, by one of its words, or by its root.
    /// </summary>
    public static string? ModeOf(string? key, string? value)
    {
        if (IsRouteType(key) && int.TryParse(value, CultureInfo.InvariantCulture, out var type))
        {
            return TransitModes.OfRouteType(type);
        }

        var text = Names.Key(value ?? "");
        return TransitModes.Named(value)
            ?? Array.Find(ModeRoots, mode => mode.Roots.Any(root => text.Contains(root, StringComparison.Ordinal))).Mode
            ?? Names.Words(value ?? "").Select(TransitModes.Named).FirstOrDefault(mode => mode is not null);
    }

    /// <summary>Reads a CSS colour, or red, green and blue as three numbers.</summary>
    public static Colour? ColourOf(string? text)
    {
        var numbers = Names.Words(text ?? "").SkipWhile(word => word == "rgb")
            .Select(word => byte.TryParse(word, CultureInfo.InvariantCulture, out var level) ? level : (byte?)null).ToList();
        return Colour.TryParse(text, out var colour) ? colour : numbers is [{ } r, { } g, { } b] ? new Colour(r, g, b) : null;
    }

    /// <summary>Whether a point is an entrance, or a fitting of the track. A station may be called "Zoo Entrance".</summary>
    public static bool IsEntrance(Feature point) =>
        point["location_type"] is "2" or "3"
        || point["railway"] is "switch" or "signal" or "crossing" or "level_crossing" or "buffer_stop" or "railway_crossing"
        || point.Keys.Any(key => SaysEntrance(point[key]!) && !NamesStation(key));

    /// <summary>What a property such as 'status' says of a feature.</summary>
    public static ServiceState State(Feature feature) => feature.Keys
        .Where(key => Names.Key(key) is "status" or "state" or "statut" or "estado" or "stato" or "railway")
        .Select(key => Names.Key(feature[key]!) switch
        {
            "proposed" or "planned" or "construction" or "underconstruction" or "future" => ServiceState.Planned,
            "disused" or "abandoned" or "razed" => ServiceState.Closed,
            _ => ServiceState.Open,
        }).FirstOrDefault(state => state != ServiceState.Open);

    /// <summary>Not an address on the web, a measurement, a colour or a database key.</summary>
    public static bool IsReadable(string value)
    {
        var isOneWord = !value.Contains(' ') && !value.Contains('-');
        return value.Length <= LongestName && value[0] is not ('#' or '{') && !value.Contains('_')
            && !value.Contains("://", StringComparison.Ordinal) && !(isOneWord && value.Count(char.IsAsciiDigit) >= KeyDigits);
    }

    /// <summary>The factor by which a property's name speaks for its holding the stations' names.</summary>
    private static double NameHint(string key) => key switch
    {
        _ when PropertyNames.IsJustName(key) => JustName,
        _ when PropertyNames.SuggestsLine(key) || PropertyNames.SuggestsOther(key) => OtherThing,
        _ => 1 + (PropertyNames.SuggestsName(key) ? HasName : 0) + (PropertyNames.SuggestsStation(key) ? HasStation : 0),
    };

    private static bool NamesStation(string key) =>
        (PropertyNames.SuggestsName(key) || PropertyNames.SuggestsStation(key)) && !PropertyNames.Mentions(key, "type");

    private static bool SaysEntrance(string value) =>
        value.Length < 25 && Names.Words(value) is { Length: > 0 and <= 3 } words && EntranceWords.Contains(words[^1]);

    private static bool IsRouteType(string? key) => Names.Key(key ?? "") == "routetype";

    private static string? Best(List<Feature> features, Func<string, List<string>, double> score) => Keys(features)
        .Select(key => (Key: key, Score: score(key, [.. features.Select(feature => feature[key]).OfType<string>()])))
        .Where(candidate => candidate.Score >= LeastShare).OrderByDescending(candidate => candidate.Score)
        .Select(candidate => candidate.Key).FirstOrDefault();

    /// <summary>The share of letters among the letters and digits: low for a code or a date.</summary>
    private static double LetterShare(string value) =>
        value.Count(char.IsLetter) / Math.Max(1.0, value.Count(char.IsLetterOrDigit));
}
