using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.GeoJson;

/// <summary>
/// The property by which stations name their lines: by label, or by a value that the tracks also have, such as an id.
/// </summary>
/// <remarks>Found by trial: the right property names the lines whose track is near the station, and no others.</remarks>
internal sealed class StationLines
{
    /// <summary>How near a line must pass to count as evidence, in metres.</summary>
    private const double Nearby = 300;

    /// <summary>How many stations each property is tried on.</summary>
    private const int Sample = 300;

    private readonly LineLists lists;
    private readonly ILookup<string, GisLine> linesByValue;
    private readonly List<string> values;
    private readonly bool byLabel;
    private readonly Dictionary<string, string?> matches = [];

    private StationLines(string key, List<Feature> points, ILookup<string, GisLine> linesByValue, bool byLabel)
    {
        (Key, this.linesByValue, this.byLabel) = (key, linesByValue, byLabel);
        values = [.. linesByValue.Select(lines => lines.Key)];
        lists = new LineLists(points.SelectMany(point => point.Values(key)), values);
    }

    public string Key { get; }

    /// <summary>The best of the keys; null where none explains half of the stations, unless <paramref name="insist"/>.</summary>
    public static StationLines? Find(List<Feature> points, IEnumerable<string> keys, IReadOnlyList<GisLine> lines, bool insist)
    {
        var tracks = new NearIndex<GisLine>(lines, line => line.Track);
        var sample = points.Where((_, i) => i % (1 + (points.Count / Sample)) == 0)
            .Select(point => (Point: point, Near: tracks.Near(point.Position, Nearby).Select(hit => hit.Item).ToHashSet()))
            .ToList();
        sample = sample.FindAll(station => station.Near.Count > 0);
        var labels = lines.ToLookup(line => line.Label);
        var candidates = new List<StationLines>();
        foreach (var key in keys)
        {
            candidates.Add(new StationLines(key, points, labels, byLabel: true));
            var shared = lines.SelectMany(
                line => line.Features.SelectMany(track => track.Values(key)).Distinct().Select(value => (value, line)))
                .ToLookup(pair => pair.value, pair => pair.line);
            if (shared.Count > 1 && shared.Count <= 4 * lines.Count)
            {
                candidates.Add(new StationLines(key, points, shared, byLabel: false));
            }
        }

        double Fit(StationLines candidate) => sample.Sum(station =>
        {
            var named = candidate.Of(station.Point).Lines;
            return named.Count(station.Near.Contains) / (double)Math.Max(1, named.Count);
        }) / Math.Max(1, sample.Count);

        return candidates.Select(candidate => (candidate, Fit: Fit(candidate) + (candidate.byLabel ? 0.01 : 0)))
            .Where(trial => insist || trial.Fit >= 0.55).OrderByDescending(trial => trial.Fit).Select(trial => trial.candidate)
            .FirstOrDefault();
    }

    /// <summary>The lines that a station names, and the names that fit no track.</summary>
    public (List<GisLine> Lines, List<string> Unknown) Of(Feature point)
    {
        var (lines, unknown) = (new List<GisLine>(), new List<string>());
        foreach (var word in point[Key] is { } whole && linesByValue.Contains(whole) ? [whole] : lists.Split(point.Values(Key)))
        {
            if (!matches.TryGetValue(word, out var match))
            {
                matches[word] = match = linesByValue.Contains(word) ? word : byLabel ? LineLists.Match(word, values) : null;
            }

            lines.AddRange(match is null ? [] : linesByValue[match]);
            unknown.AddRange(match is null ? [word] : []);
        }

        return (lines, unknown);
    }
}
