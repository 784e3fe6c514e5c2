using System.Globalization;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Inference.Columns;

/// <summary>Guesses which columns hold names, colours and modes, from their headers and then from their values.</summary>
internal static class ColumnGuess
{
    /// <summary>
    /// Among columns of colours, one that varies wins; then one with hex codes; then one that is called a colour.
    /// </summary>
    private const double ExactColour = 0.5, CalledColour = 0.25;

    /// <summary>
    /// A column called just "name" outweighs all other hints together, and one called a line or an id counts for a third.
    /// </summary>
    private const double JustName = 7, OtherThing = 0.35, HasName = 2, HasStation = 1.5;

    /// <summary>A column is a name, a colour or a mode only if about this share of the rows has one in it.</summary>
    private const double LeastShare = 0.3;

    /// <summary>A longer value is a description.</summary>
    private const int LongestName = 100;

    /// <summary>A single word with this many digits is a database key or a measurement.</summary>
    private const int KeyDigits = 5;

    /// <summary>Of the names of a station's entrances or platforms, at least this share holds the station's.</summary>
    private const double NamedAfterStation = 0.8;

    /// <summary>The roots that the words for a bus and a trolleybus share across languages, the narrower first.</summary>
    private static readonly (string Mode, string[] Roots)[] ModeRoots =
    [
        ("trolleybus", ["filobus", "filovia", "trolebus", "trolej", "trolei", "trolleyb", "тролл", "тролей"]),
        ("bus", ["bus", "buss", "buz", "бус", "バス", "버스", "公交", "公車"]),
    ];

    /// <summary>Names are words that nearly every row has. Unless the header says what they are, few rows share one.</summary>
    public static string? StationName(Layer layer)
    {
        // Under a header that says so, "Baker_Street" is a name, though "stop_17" is still a key.
        static bool IsName(string column, string value) => IsReadable(value) || (!value.Any(char.IsDigit)
            && (Headers.IsJustName(column) || Headers.IsStationName(column)) && IsReadable(value.Replace('_', ' ')));

        // Each place has a name of its own, unlike a line or a zone. Without positions, a station may have a row on two lines.
        var places = layer.HasPositions ? layer.Rows.DistinctBy(row => row.Position).Count() : layer.Rows.Count / 2;
        var mostDistinct = layer.Columns
            .Select(column => layer.Values(column).Distinct().Count(value => HasLetter(value) && IsName(column, value)))
            .Append(places).Append(1).Max();
        var best = Best(layer, (column, values) =>
        {
            var hint = Headers.IsJustName(column) ? JustName
                : Headers.SaysLine(column) || Headers.SaysOther(column) ? OtherThing
                : 1 + (Headers.SaysName(column) ? HasName : 0) + (Headers.SaysStation(column) ? HasStation : 0);
            var isCalledName = Headers.SaysName(column) && hint > 1;
            var coverage = values.Where(value => IsName(column, value))
                .Sum(value => isCalledName && HasLetter(value) ? 1 : LetterShare(value));
            var variety = Math.Min(1, values.Distinct().Count() / (double)mostDistinct);
            return hint * coverage / layer.Rows.Count * (Headers.IsStationName(column) ? Math.Max(variety, 0.5) : variety);
        });
        return best is null ? null : layer.Columns.Find(column => NamesWholeStations(layer, column, best)) ?? best;
    }

    /// <summary>
    /// Hex digits are a colour under any header, but plain numbers and colour words only under one that says so. Of several
    /// such columns, the lines' is the one that differs between rows and is not transparent.
    /// </summary>
    public static string? LineColour(Layer layer) => Best(layer, (column, values) =>
    {
        var isTransparent = layer.Rows.TrueForAll(row => row[$"{column}-opacity"] is "0" or "0.0");
        if (isTransparent || Headers.Mentions(column, "text", "font", "label"))
        {
            return 0;
        }

        var isCalledColour = Headers.SaysColour(column);
        var colours = values.Where(value => isCalledColour || value[0] == '#')
            .Where(value => (ColourOf(value) ?? ColourOf(value.Split(',')[0])) is not null).ToList();
        var isExact = colours.TrueForAll(value => value[0] == '#' || value.All(char.IsAsciiHexDigit));
        var merits = (colours.Distinct().Count() > 1 ? 1 : 0) + (isExact ? ExactColour : 0) + (isCalledColour ? CalledColour : 0);
        return (1 + merits) * colours.Count / values.Count;
    });

    /// <summary>The column in which most rows name a kind of vehicle, and some do so in so many words.</summary>
    public static string? Mode(Layer layer) => Best(layer, (column, values) =>
    {
        var distinct = values.CountBy(value => value).ToList();
        var isPlain = IsRouteType(column) || distinct.Exists(value => TransitModes.Named(value.Key) is not null);
        var named = distinct.Where(value => isPlain && ModeOf(column, value.Key) is not null).Sum(value => value.Value);
        return named * 2 >= layer.Rows.Count && !Headers.SaysName(column) ? named / (double)layer.Rows.Count : 0;
    });

    /// <summary>The mode that a cell of the modes' column stands for: as a whole, by one of its words, or by its root.</summary>
    public static string? ModeOf(string? column, string? value)
    {
        if (value is null)
        {
            return null;
        }

        if (IsRouteType(column) && int.TryParse(value, CultureInfo.InvariantCulture, out var type))
        {
            return TransitModes.OfRouteType(type);
        }

        var text = Names.Key(value);
        return TransitModes.Named(value)
            ?? Array.Find(ModeRoots, mode => mode.Roots.Any(root => text.Contains(root, StringComparison.Ordinal))).Mode
            ?? Names.Words(value).Select(TransitModes.Named).FirstOrDefault(mode => mode is not null);
    }

    /// <summary>Reads a CSS colour, red, green and blue as three numbers, or a colour's word in another language.</summary>
    public static Colour? ColourOf(string? text)
    {
        var numbers = Names.Words(text ?? "").SkipWhile(word => word == "rgb")
            .Select(word => byte.TryParse(word, CultureInfo.InvariantCulture, out var level) ? level : (byte?)null).ToList();
        return Colour.TryParse(text, out var colour) ? colour
            : numbers is [{ } r, { } g, { } b] ? new Colour(r, g, b)
            : numbers.Count == 1 ? ColourWords.In(text!)
            : null;
    }

    /// <summary>Not an address on the web, a measurement, a colour or a database key.</summary>
    public static bool IsReadable(string value)
    {
        var isOneWord = !value.Contains(' ') && !value.Contains('-');
        return value.Length <= LongestName && value[0] is not ('#' or '{') && !value.Contains('_')
            && !value.Contains("://", StringComparison.Ordinal) && !(isOneWord && value.Count(char.IsAsciiDigit) >= KeyDigits);
    }

    public static bool HasLetter(string value) => value.Any(char.IsLetter);

    /// <summary>The share of letters among the letters and digits: low for a code or a date.</summary>
    public static double LetterShare(string value) =>
        value.Count(char.IsLetter) / Math.Max(1.0, value.Count(char.IsLetterOrDigit));

    /// <summary>What a cell says if it is a yes or a no, as programs and people write them; else null.</summary>
    public static bool? Flag(string? value) => value?.ToUpperInvariant() switch
    {
        "1" or "1.0" or "TRUE" or "T" or "YES" or "Y" or "X" => true,
        null or "0" or "0.0" or "FALSE" or "F" or "NO" or "N" or "-" => false,
        _ => null,
    };

    private static bool IsRouteType(string? column) => Names.Key(column ?? "") == "routetype";

    /// <summary>Whether a column names the stations whose parts another names: "Elm" beside "Elm, north entrance".</summary>
    private static bool NamesWholeStations(Layer layer, string column, string parts) =>
        layer.HasPositions && Headers.IsStationName(column)
        && layer.Values(column).Distinct().Count() < layer.Values(parts).Distinct().Count()
        && layer.Rows.TrueForAll(row => row[parts] is null || row[column] is not null)
        && layer.Rows.Count(row => row[column] is { } name && HasLetter(name)
            && row[parts]?.Contains(name, StringComparison.OrdinalIgnoreCase) == true) >= NamedAfterStation * layer.Rows.Count;

    private static string? Best(Layer layer, Func<string, List<string>, double> score) => (
        from column in layer.Columns
        let values = layer.Values(column)
        let points = values.Count == 0 ? 0 : score(column, values)
        where points >= LeastShare
        orderby points descending
        select column).FirstOrDefault();
}
