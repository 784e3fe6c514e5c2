namespace Metro.Maps.Import.GeoJson;

/// <summary>
/// The property by which stations name their lines: by label, or by a value that the tracks also have, such as an id or a system.
/// </summary>
/// <remarks>
/// Found by trial: the right property names lines whose track is near the station, and as few others as can be.
/// </remarks>
internal sealed class StationLines
{
    /// <summary>How near a line must pass to count as evidence, in metres.</summary>
    private const double Nearby = 300;

    /// <summary>How many stations each property is tried on.</summary>
    private const int Sample = 300;

    /// <summary>The share of the stations that a property must explain.</summary>
    private const double LeastFit = 0.55;

    /// <summary>What a value counts that stands for several lines, such as a system, against 1 for a line's own.</summary>
    private const double GroupWorth = 0.75;

    /// <summary>Of two that fit equally, the labels win.</summary>
    private const double LabelBonus = 0.01;

    private readonly LineLists lists;
    private readonly ILookup<string, GisLine> linesByValue;
    private readonly List<string> values;
    private readonly bool byLabel;
    private readonly Dictionary<string, List<GisLine>> meanings = [];

    private StationLines(string key, List<Feature> points, ILookup<string, GisLine> linesByValue, bool byLabel)
    {
        (Key, this.linesByValue, this.byLabel) = (key, linesByValue, byLabel);
        values = [.. linesByValue.Select(lines => lines.Key)];
        lists = new LineLists(points.SelectMany(point => point.Values(key)), values);
    }

    public string Key { get; }

    /// <summary>The best of the keys; null where none explains half of the stations, unless <paramref name="insist"/>.</summary>
    public static StationLines? Find(
        List<Feature> points, IEnumerable<string> keys, List<GisLine> lines, TrackGeometry geometry, bool insist)
    {
        var linesOn = GisLine.ByTrack(lines);
        HashSet<GisLine> LinesNear(Feature point) =>
            [.. geometry.Approaches(point).TakeWhile(near => near.Metres <= Nearby).SelectMany(near => linesOn[near.Track])];
        var sample = points.Where((_, i) => i % (1 + (points.Count / Sample)) == 0)
            .Select(point => (Point: point, Near: LinesNear(point))).Where(station => station.Near.Count > 0).ToList();

        double Fit(StationLines candidate) => sample.Sum(station => candidate.Of(station.Point).Known
            .Select(meant => !station.Near.Overlaps(meant) ? 0 : meant.Count == 1 ? 1 : GroupWorth).DefaultIfEmpty().Average())
            / Math.Max(1, sample.Count);

        var labels = lines.SelectMany(line => line.Spellings, (line, label) => (line, label))
            .ToLookup(pair => pair.label, pair => pair.line);
        var trackValues = TrackValues(lines);
        IEnumerable<StationLines> Candidates(string key)
        {
            var own = points.SelectMany(point => point.Values(key)).ToHashSet();

            // A value that each station has to itself is its number, which agrees with a track's only by chance.
            var isSerial = !insist && own.Count == points.Count && points.TrueForAll(point => point.Values(key).Length == 1);
            var shared = trackValues.Where(track => !isSerial && SharesValues(key, own, track.Key, track.Lines));
            return shared.Select(track => new StationLines(key, points, track.Lines, byLabel: false))
                .Prepend(new StationLines(key, points, labels, byLabel: true));
        }

        return keys.SelectMany(Candidates)
            .Select(candidate => (candidate, Fit: Fit(candidate) + (candidate.byLabel ? LabelBonus : 0)))
            .Where(trial => insist || trial.Fit >= LeastFit).OrderByDescending(trial => trial.Fit)
            .Select(trial => trial.candidate).FirstOrDefault();
    }

    /// <summary>For each word of a station, the lines that it may stand for; and the words that fit no track.</summary>
    public (List<List<GisLine>> Known, List<string> Unknown) Of(Feature point)
    {
        var isOneWord = point[Key] is { } whole && linesByValue.Contains(whole);
        var words = (isOneWord ? [point[Key]!] : lists.Split(point.Values(Key))).ToList();
        return ([.. words.Select(Meaning).Where(lines => lines.Count > 0)], words.FindAll(word => Meaning(word).Count == 0));
    }

    /// <summary>The lines that have each value, for each property of the tracks that has few values to a line.</summary>
    private static List<(string Key, ILookup<string, GisLine> Lines)> TrackValues(List<GisLine> lines)
    {
        const int MostValuesOfLine = 4;
        ILookup<string, GisLine> LinesByValue(string key) => lines
            .SelectMany(line => line.Features.SelectMany(track => track.Values(key)).Distinct(), (line, value) => (line, value))
            .ToLookup(pair => pair.value, pair => pair.line);

        return [.. PropertyGuess.Keys(lines.SelectMany(line => line.Features)).Select(key => (Key: key, Lines: LinesByValue(key)))
            .Where(track => track.Lines.Count > 1 && track.Lines.Sum(value => value.Count()) <= MostValuesOfLine * lines.Count)];
    }

    /// <summary>Under another name, only words count, since small numbers agree by chance.</summary>
    private static bool SharesValues(string stationKey, HashSet<string> own, string trackKey, ILookup<string, GisLine> lines) =>
        stationKey.Equals(trackKey, StringComparison.OrdinalIgnoreCase)
        || lines.Count(value =>
            own.Contains(value.Key) && (value.Key.Any(char.IsLetter) || PropertyNames.SuggestsLine(stationKey)))
            * 2 > lines.Count;

    private List<GisLine> Meaning(string word)
    {
        if (!meanings.TryGetValue(word, out var lines))
        {
            var match = linesByValue.Contains(word) ? word : byLabel ? LineLists.Match(word, values) : null;
            var matches = match is not null ? [match] : values.FindAll(value => LineLists.IsBranchOf(value, word));
            lines = [.. matches.SelectMany(value => linesByValue[value]).Distinct()];
            meanings[word] = lines;
        }

        return lines;
    }
}
