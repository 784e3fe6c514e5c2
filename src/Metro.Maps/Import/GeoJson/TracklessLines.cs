using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.GeoJson;

/// <summary>Tells which of the names that stations give, and no track has, are lines whose track is missing.</summary>
/// <remarks>
/// Such a line has stations of its own, away from all track. A connection ("National Rail") or a remark ("interchange") marks
/// only stations that other lines account for.
/// </remarks>
internal static class TracklessLines
{
    /// <summary>The share of its stations that a line has to itself, even in a city's centre.</summary>
    private const double OwnShare = 1.0 / 3;

    /// <summary>A station further than this many metres from every track is on none.</summary>
    private const double OffTrack = 100;

    /// <summary>The lines without track. The stations that name them get them as lines.</summary>
    public static List<GisLine> Find(
        List<GisStation> stations, IEnumerable<string> labelKeys, TrackGeometry geometry, ImportLog log)
    {
        bool IsOwn(GisStation station) =>
            !station.NamesLines && !geometry.Approaches(station.Point).Exists(near => near.Metres <= OffTrack);

        var words = stations.SelectMany(station => station.Unknown, (station, word) => (Station: station, Word: word))
            .GroupBy(mention => LineLists.Core(mention.Word))
            .Select(mentions => (mentions.First().Word, Stations: mentions.Select(one => one.Station).Distinct().ToList()))
            .ToLookup(word => word.Stations.Count > 1 && word.Stations.Count(IsOwn) >= OwnShare * word.Stations.Count);
        var lines = new List<GisLine>();
        foreach (var (word, members) in words[true])
        {
            // It takes its label from the property that the tracks use, where the stations have that too.
            var label = members.Where(station => station is { Unknown.Count: 1, NamesLines: false })
                .SelectMany(station => labelKeys.Select(key => station.Point[key]).Where(text => text != station.Stop.Name))
                .FirstOrDefault(text => text is not null);
            lines.Add(new GisLine(label ?? word, null) { Place = members[0].Point.Place });
        }

        foreach (var (line, word) in lines.Zip(words[true]))
        {
            word.Stations.ForEach(station => station.Named.Add(line));
        }

        if (words[false].Select(word => $"'{word.Word}'").ToList() is { Count: > 0 } others)
        {
            log.Warn($"Took {Phrase.List(others)} for no line, having no track and few stations of its own.");
        }

        return lines;
    }
}
