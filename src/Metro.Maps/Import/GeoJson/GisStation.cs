using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.GeoJson;

/// <summary>A station point of a GIS layer, with what it says about its lines.</summary>
internal sealed class GisStation(Feature point, Stop stop)
{
    /// <summary>The languages whose code or English name may end a property's name, each with its ISO 639-1 code first.</summary>
    private static readonly string[][] Languages =
    [
        .. ("en eng english,fr fra fre french,de deu ger german,es spa esp spanish,it ita italian,pt por portuguese,"
            + "nl nld dut dutch,ru rus russian,uk ukr ukrainian,zh zho chi chn chinese,ja jpn jap japanese,ko kor korean,"
            + "ar ara arabic,he heb hebrew,el ell gre greek,th tha thai,hi hin hindi,tr tur turkish,sv swe swedish,"
            + "fi fin finnish,pl pol polish,cs ces cze czech,fa fas persian,vi vie vietnamese,ca catalan,ga gle irish")
            .Split(',').Select(language => language.Split(' ')),
    ];

    public Feature Point => point;

    public Stop Stop => stop;

    /// <summary>The lines that it names.</summary>
    public List<GisLine> Named { get; } = [];

    /// <summary>Sets of lines, such as a system or the branches of a line, of which it names those that pass it.</summary>
    public List<List<GisLine>> Groups { get; } = [];

    /// <summary>What it gives as lines that no track has.</summary>
    public List<string> Unknown { get; } = [];

    public bool NamesLines => Named.Count + Groups.Count > 0;

    public static GisStation Of(Feature point, string? nameKey, HashSet<string> takenIds)
    {
        var name = point[nameKey];
        return new(point, new Stop(Names.Unique(name ?? "station", takenIds), point.Position, name)
        {
            Place = point.Place,
            Reach = TrackGeometry.Reach,
            Expected = true,
            State = point.State == ServiceState.Planned ? ServiceState.Planned : ServiceState.Open,
            Zones = [.. point.Keys.Where(IsZone).Take(1).SelectMany(point.Values)
                .SelectMany(zones => zones.Split(['/', ',', ';', '+'], StringSplitOptions.TrimEntries))
                .Where(zone => zone.Any(char.IsLetterOrDigit))],
            Translations = point.Keys.Select(key => (Key: key, Language: LanguageOf(key, nameKey)))
                .Where(other => other.Language is not null).DistinctBy(other => other.Language)
                .ToDictionary(other => other.Language!, other => point[other.Key]!),
        });
    }

    private static bool IsZone(string key) =>
        Names.Key(key) is "zone" or "zones" or "zoneid" or "farezone" or "farezones" or "tarifzone" or "zona";

    /// <summary>The language of "name:fr", "name_eng", "STATION_EN" or "name_zh-Hans", beside the names' own property.</summary>
    private static string? LanguageOf(string key, string? nameKey)
    {
        static string? Code(string word) => Array.Find(Languages, language => language.Contains(word))?[0]
            ?? (word.Length == 2 && word.All(char.IsAsciiLetter) && word is not ("id" or "no") ? word : null);

        var words = PropertyNames.Words(key).Where(word => word is not ("hans" or "hant")).ToList();
        var own = PropertyNames.Words(nameKey ?? "name");
        if (words.Count < 2)
        {
            return null;
        }

        var stem = words.SkipLast(1).ToList();
        var isKnown = Array.Exists(Languages, language => language.Contains(words[^1]));
        var followsName = stem is ["name"] || (isKnown && (stem.SequenceEqual(own) || stem.SequenceEqual(own.SkipLast(1))));
        return followsName ? Code(words[^1])
            : words.Skip(1).SequenceEqual(own) ? Array.Find(Languages, language => language.Contains(words[0]))?[0]
            : null;
    }
}
