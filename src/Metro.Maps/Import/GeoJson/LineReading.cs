using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.GeoJson;

/// <summary>
/// One way to sort the tracks of a layer into lines: by the values of a property, by colour, or each on its own.
/// </summary>
internal sealed class LineReading
{
    /// <summary>A longer text before a colon is no line's name.</summary>
    private const int LongestHeading = 40;

    private readonly Dictionary<Feature, LineName[]> names;

    private LineReading(string? key, Dictionary<Feature, LineName[]> names) => (Key, this.names) = (key, names);

    /// <summary>The property that labels the lines; null where they have no labels.</summary>
    public string? Key { get; }

    public IEnumerable<Feature> Tracks => names.Keys;

    /// <summary>Each value names one line or lists several.</summary>
    public static LineReading ByProperty(string key, List<Feature> tracks)
    {
        var shorten = Shortening([.. tracks.SelectMany(track => track.Values(key)).Distinct()]);
        var lists = new LineLists(tracks.SelectMany(track => track.Values(key)).Select(shorten), []);
        var byValue = tracks.Where(track => track[key] is not null).DistinctBy(track => track[key]).ToDictionary(
            track => track[key]!,
            track => lists.Split(track.Values(key).Select(shorten)).Select(label => new LineName(LineLists.Core(label), label))
                .DistinctBy(name => name.Id).ToArray());
        return new(key, tracks.ToDictionary(track => track, track => byValue.GetValueOrDefault(track[key] ?? "", [])));
    }

    /// <summary>Tracks with the same text are one line, which has no label.</summary>
    public static LineReading Unlabelled(List<Feature> tracks, Func<Feature, string> identity) =>
        new(null, tracks.ToDictionary(track => track, track => new[] { new LineName(identity(track), "") }));

    /// <summary>The lines that run on a track; none for a track of another layer.</summary>
    public LineName[] Of(Feature track) => names.GetValueOrDefault(track, []);

    public bool Puts(Feature track, string lineId) => Array.Exists(Of(track), name => name.Id == lineId);

    /// <summary>The tracks of each line, by its id.</summary>
    public ILookup<string, Feature> Lines() =>
        names.SelectMany(track => track.Value, (track, name) => (name.Id, Track: track.Key))
            .ToLookup(pair => pair.Id, pair => pair.Track);

    /// <summary>
    /// What follows a colon says which section or direction it is, unless the heading is a mere caption: "Line: Red".
    /// </summary>
    private static Func<string, string> Shortening(List<string> values)
    {
        static string Heading(string value)
        {
            var heading = value.Split([": ", "："], StringSplitOptions.TrimEntries)[0];
            return heading.Length is > 0 and <= LongestHeading ? heading : value;
        }

        var headings = values.Select(Heading).Distinct().ToList();
        var isCaption = headings is [var only] && !only.Any(char.IsDigit) && !values.Exists(Names.HasArrow);
        return isCaption ? value => value : Heading;
    }
}

/// <summary>A line as a track names it.</summary>
/// <param name="Id">The same for all its spellings.</param>
/// <param name="Label">This spelling.</param>
internal readonly record struct LineName(string Id, string Label);
