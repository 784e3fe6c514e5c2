using System.Globalization;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.GeoJson;

/// <summary>Finds the property that names a layer's lines, by sorting the tracks under each one and scoring the result.</summary>
internal static class LineProperty
{
    /// <summary>
    /// The weights of the evidence, each of which runs from 0 to 1. The lines' shape leads. A readable, brief label, stations
    /// that use the same words and the property's name (which weighs 1) decide between readings of like shape.
    /// </summary>
    private const double ShapeWeight = 4, ReadableWeight = 1.5, EchoWeight = 0.6, BrevityWeight = 0.5;

    /// <summary>What a reading loses if it tells no two tracks apart, or makes a line of each for want of a property.</summary>
    private const double LastResortLoss = 1;

    /// <summary>A different reading that scores within this of the best is a close call.</summary>
    private const double CloseMargin = 0.25;

    /// <summary>Two readings that agree on this share of the track differ only in their labels.</summary>
    private const double SameLines = 0.9;

    /// <summary>A label of this many letters or more is not brief at all.</summary>
    private const double LongLabel = 25;

    /// <summary>How many of the best readings are compared with each other.</summary>
    private const int Finalists = 6;

    /// <summary>The best reading, and the property of another that is nearly as good, if there is one.</summary>
    public static (LineReading Reading, string? Rival) Choose(
        FeatureLayer layer, string? colourKey, StationEcho echo, TrackGeometry geometry)
    {
        var finalists = Readings(layer, colourKey).Select(reading => Try(reading, colourKey, echo, geometry))
            .OrderByDescending(trial => trial.Score).Take(Finalists).ToList();

        // A key that the stations use vouches for any label that names the same lines.
        var ranked = finalists.Select(trial => trial with
        {
            Echo = finalists.Where(other => other.Echo >= trial.Echo && AreAlike(trial.Reading, other.Reading, geometry))
                .Select(other => other.Echo).DefaultIfEmpty().Max(),
        }).OrderByDescending(trial => trial.Score).ToList();
        var best = ranked[0];

        var rival = ranked.Skip(1).FirstOrDefault(trial => trial.Score > best.Score - CloseMargin && trial.Readable > 0
            && !AreAlike(trial.Reading, best.Reading, geometry));
        var reading = best.Readable > 0 || best.Reading.Key is null
            ? best.Reading
            : LineReading.Unlabelled(layer.Tracks, track => $"{layer.File} {track[best.Reading.Key]}");
        return (reading, rival?.Reading.Key);
    }

    private static IEnumerable<LineReading> Readings(FeatureLayer layer, string? colourKey)
    {
        yield return LineReading.Unlabelled(layer.Tracks, track => $"{layer.File} {track[colourKey]}");
        foreach (var key in PropertyGuess.Keys(layer.Tracks))
        {
            yield return LineReading.ByProperty(key, layer.Tracks);
        }

        yield return LineReading.Unlabelled(layer.Tracks, track => track.Place);
    }

    private static Trial Try(LineReading reading, string? colourKey, StationEcho echo, TrackGeometry geometry)
    {
        var (lines, tracks) = (reading.Lines().Count, reading.Tracks.Count());
        var trial = new Trial(reading, LineShape.Of(reading, geometry))
        {
            IsLastResort = lines <= 1 || (reading.Key is null && colourKey is null && lines == tracks),
        };
        if (reading.Key is null || lines == 0)
        {
            return trial;
        }

        // Under a name that says nothing, one word for all tracks is no label, and a number is one only if it recurs.
        var hint = PropertyNames.LineHint(reading.Key);
        var named = lines > 1 ? echo.Of(reading) : 0;
        var numberWorth = hint > 0 ? 1 : lines * 2 <= tracks || named > 0.5 ? 0.5 + (named / 2) : 0;
        var labels = reading.Tracks.SelectMany(reading.Of).Select(name => name.Label).Distinct().ToList();
        return trial with
        {
            Hint = hint,
            Echo = named,
            Readable = lines == 1 && hint <= 0 ? 0 : labels.Average(label => Readability(label, hint, numberWorth)),
            Brevity = labels.Average(label => Math.Max(0, 1 - (label.Length / LongLabel))),
        };
    }

    /// <summary>1 for what a rider might call a line, little for a programmer's identifier, and 0 for the rest.</summary>
    private static double Readability(string label, double hint, double numberWorth)
    {
        const double IdentifierWorth = 0.3;
        const int LongestNumber = 4;
        if (double.TryParse(label, CultureInfo.InvariantCulture, out _))
        {
            return label.Length <= LongestNumber && !label.Contains('.') ? numberWorth : 0;
        }

        var humps = label.Zip(label.Skip(1)).Count(pair => char.IsLower(pair.First) && char.IsUpper(pair.Second));
        var isIdentifier = !label.Contains(' ') && (humps >= 2 || label.Contains('_'));
        return isIdentifier ? (hint > 0 ? IdentifierWorth : 0)
            : PropertyGuess.IsReadable(label) && label.Any(char.IsLetter) && !IsHexColour(label) ? 1
            : 0;
    }

    private static bool IsHexColour(string text) => text.Length == 6 && text.All(char.IsAsciiHexDigit);

    /// <summary>Whether two readings sort nearly all the track into the same lines.</summary>
    private static bool AreAlike(LineReading a, LineReading b, TrackGeometry geometry)
    {
        static string Lines(LineReading reading, Feature track) => string.Join('|', reading.Of(track).Select(name => name.Id));

        var tracks = a.Tracks.Select(track =>
            (A: Lines(a, track), B: Lines(b, track), Length: geometry.Length(track) + 1)).ToList();
        var cells = tracks.GroupBy(track => (track.A, track.B))
            .Select(cell => (cell.Key.A, cell.Key.B, Length: cell.Sum(track => track.Length))).ToList();
        var told = Math.Min(
            cells.GroupBy(cell => cell.A).Sum(row => row.Max(cell => cell.Length)),
            cells.GroupBy(cell => cell.B).Sum(column => column.Max(cell => cell.Length)));
        return told >= SameLines * tracks.Sum(track => track.Length);
    }

    private sealed record Trial(LineReading Reading, double Shape)
    {
        public double Readable { get; init; }

        public double Brevity { get; init; }

        public double Echo { get; init; }

        public double Hint { get; init; }

        public bool IsLastResort { get; init; }

        public double Score => (ShapeWeight * Shape) + (Readable * (ReadableWeight + (BrevityWeight * Brevity)))
            + (EchoWeight * Echo) + (Readable > 0 ? Hint : -LastResortLoss * (Reading.Key is null ? 0 : 1))
            - (IsLastResort ? LastResortLoss : 0);
    }
}

/// <summary>Tells how well the stations' own properties bear out a reading of the tracks.</summary>
internal sealed class StationEcho
{
    /// <summary>How many stations are asked.</summary>
    private const int Sample = 200;

    /// <summary>The tracks that pass within this many metres of a station are those that it may name.</summary>
    private const double Nearby = 150;

    private readonly List<List<Feature>> tracksAt;

    /// <summary>For each property and station, the lines that its value might name.</summary>
    private readonly List<List<HashSet<string>>> words;

    public StationEcho(List<Feature> points, TrackGeometry geometry)
    {
        var sample = points.Where((_, i) => i % (1 + (points.Count / Sample)) == 0).ToList();
        tracksAt = sample.ConvertAll(point =>
            geometry.Approaches(point).TakeWhile(near => near.Metres <= Nearby).Select(near => near.Track).ToList());

        // Stations share their lines, so a property with a value of its own at nearly each is another thing.
        words = [.. PropertyGuess.Keys(sample)
            .Where(key => sample.DistinctBy(point => point[key]).Count() < 0.8 * sample.Count)
            .Select(key => sample.ConvertAll(point => Words(point.Values(key))))];
    }

    /// <summary>
    /// The share of the stations on a reading's track that name one of its lines, in the property that does best.
    /// </summary>
    public double Of(LineReading reading)
    {
        var linesAt = tracksAt.ConvertAll(tracks => tracks.SelectMany(reading.Of).Select(name => name.Id).ToList());
        var naming = words.Select(said => linesAt.Where((lines, station) => said[station].Overlaps(lines)).Count());
        return naming.DefaultIfEmpty().Max() / Math.Max(1.0, linesAt.Count(lines => lines.Count > 0));
    }

    private static HashSet<string> Words(string[] values) =>
        [.. values.SelectMany(value => value.Split([',', ';', '|', '/', '&']).Concat(Names.Words(value)).Append(value))
            .Select(LineLists.Core)];
}
