using Metro.Maps.Labels;
using Metro.Maps.Networks;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>A station in the index.</summary>
/// <param name="Station">Its id.</param>
/// <param name="Name">Its name on the map, in one row.</param>
/// <param name="Initial">The letter that it is listed under, if any.</param>
/// <param name="Badges">Those of the lines that stop there now.</param>
internal sealed record IndexEntry(string Station, string Name, string Initial, IReadOnlyList<Badge> Badges)
{
    /// <summary>A line's name of more characters is long for a list. Where most are, colours stand for them.</summary>
    private const int LongestCode = 5;

    /// <summary>The languages under which OpenStreetMap and GTFS give the reading of a Japanese name.</summary>
    private static readonly string[] Readings = ["ja-Hira", "ja-Hrkt", "ja_kana", "ja-Kana"];

    /// <summary>The entries for some stations, in the order of the map's language.</summary>
    public static List<IndexEntry> AllOf(
        Network network, IEnumerable<Station> stations, MapStyle style, LineStyles lineStyles, MapTexts texts,
        Typesetter typesetter)
    {
        var order = new NameOrder(style.Language);
        var badges = BadgesOf(lineStyles.Lines, style.Theme, typesetter);

        // A list cannot show a line as closed or planned.
        var calls = network.OpenCalls();
        return [.. stations.Select(Keyed).OrderBy(listed => listed.Key, StringComparer.Ordinal)
            .ThenBy(listed => listed.FirstLine).ThenBy(listed => listed.Entry.Station, StringComparer.Ordinal)
            .Select(listed => listed.Entry)];

        (string Key, int FirstLine, IndexEntry Entry) Keyed(Station station)
        {
            var name = texts.PlainNameOf(station);
            var reading = Readings.Select(station.Translations.GetValueOrDefault).FirstOrDefault(kana => kana is not null);
            var spoken = reading is not null && name.Any(sign => sign is >= '\u3040' and < '\ua000') ? reading : name;
            var lines = calls[station.Id].OrderBy(line => lineStyles.Known[line].Rank).ToList();
            var own = lines.Select(line => badges[line]).DistinctBy(badge => (badge.Line.Label, badge.Line.Colour));
            var firstLine = lines.Count > 0 ? lineStyles.Known[lines[0]].Rank : 0;
            return (order.KeyOf(spoken), firstLine, new IndexEntry(station.Id, name, order.InitialOf(spoken), [.. own]));
        }
    }

    /// <summary>By line id, a badge without the words that all lines share: "A" for "Metro A Line".</summary>
    private static Dictionary<string, Badge> BadgesOf(IReadOnlyList<Line> lines, Theme theme, Typesetter typesetter)
    {
        var names = lines.Select(line => line.Label.Split(' ')).Where(words => words.Length > 1).ToList();
        var shared = names.Count > 1 ? names.Aggregate((all, next) => [.. all.Intersect(next)]) : [];
        var labels = lines.Select(line => line.Label).ToHashSet();
        var brief = lines.Select(line => line with { Label = Brief(line.Label) }).ToList();
        var goByColour = !theme.Patterned && 2 * brief.Count(IsLong) > brief.Count;
        var colours = lines.CountBy(line => line.Colour!.Value).ToDictionary();
        return brief.ToDictionary(line => line.Id, line => Badge.Of(
            goByColour && IsLong(line) && colours[line.Colour!.Value] == 1 ? line with { Label = "" } : line, typesetter));

        static bool IsLong(Line line) => line.Label.Length > LongestCode;

        string Brief(string label)
        {
            var own = string.Join(' ', label.Split(' ').Where(word => !shared.Contains(word)));
            return own.Length > 0 && !labels.Contains(own) ? own : label;
        }
    }
}
