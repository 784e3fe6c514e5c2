using Metro.Maps.Import.Inference.Columns;
using Metro.Maps.Import.Inference.Tracks;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Inference.Lists;

/// <summary>How a list's rows name lines: by their labels, or by a value that tracks have too, such as an id.</summary>
/// <remarks>Found by trial: under the right key, stations name lines whose track is near, and as few others as can be.</remarks>
internal sealed class LineKey
{
    /// <summary>How near a line must pass to count as evidence, in metres.</summary>
    private const double Nearby = 300;

    /// <summary>How many rows each key is tried on.</summary>
    private const int Sample = 200;

    /// <summary>The share of the rows that a key must explain.</summary>
    private const double LeastFit = 0.55;

    /// <summary>What a value counts that stands for several lines, such as a system, against 1 for a line's own.</summary>
    private const double GroupWorth = 0.75;

    /// <summary>A column of the tracks with more values to a line, on average, describes their pieces.</summary>
    private const int MostValuesOfLine = 4;

    /// <summary>A longer text that is no list of lines is prose.</summary>
    private const int LongestList = 25;

    private readonly LineLists lists;
    private readonly ILookup<string, InferredLine> linesByValue;
    private readonly List<(string Value, string Core)> labels;
    private readonly Dictionary<string, List<InferredLine>> meanings = [];

    private LineKey(LineColumn column, StopList list, ILookup<string, InferredLine> linesByValue, bool areLabels)
    {
        Column = column;
        this.linesByValue = linesByValue;
        List<string> values = [.. linesByValue.Select(lines => lines.Key)];
        labels = areLabels ? values.ConvertAll(value => (value, LineLabels.Core(value))) : [];
        lists = new LineLists(list.Rows.SelectMany(column.Values), values);
    }

    public LineColumn Column { get; }

    public static LineKey ByLabel(LineColumn column, StopList list, List<InferredLine> lines) =>
        new(column, list, Index(lines, line => line.Spellings), areLabels: true);

    /// <summary>The share of the stations that name by its label a line that passes them, in the column that does best.</summary>
    public static double Echo(StopList list, List<InferredLine> lines, TrackGeometry geometry) =>
        Tried(Shared(list).Select(column => ByLabel(column, list, lines)), list, lines, geometry).FirstOrDefault().Fit;

    /// <summary>The best key in the column that the user names, or in any; null where none explains half the stations.</summary>
    public static LineKey? Find(StopList list, LineColumn? given, List<InferredLine> lines, TrackGeometry geometry)
    {
        var trackColumns = lines.SelectMany(line => line.Tracks).SelectMany(track => track.Columns).Distinct()
            .Take(Layer.MostColumns)
            .Select(column =>
                (Header: column, Lines: Index(lines, line => line.Tracks.SelectMany(track => track.Values(column)))))
            .Where(column => column.Lines.Count > 1 && column.Lines.Sum(value => value.Count()) <= MostValuesOfLine * lines.Count)
            .ToList();
        IEnumerable<LineKey> ByValue(LineColumn column)
        {
            // Under another header, only words count, since small numbers agree by chance.
            var own = list.Rows.SelectMany(column.Values).Where(value => ColumnGuess.HasLetter(value) || column.Hint > 0)
                .ToHashSet();
            return trackColumns
                .Where(track => track.Header.Equals(column.Header, StringComparison.OrdinalIgnoreCase)
                    || track.Lines.Count(value => own.Contains(value.Key)) * 2 > track.Lines.Count)
                .Select(track => new LineKey(column, list, track.Lines, areLabels: false));
        }

        // Of two that fit equally, the labels win.
        var columns = given is null ? Shared(list).ToList() : [given];
        var keys = columns.Select(column => ByLabel(column, list, lines)).Concat(columns.SelectMany(ByValue));
        return Tried(keys, list, lines, geometry).FirstOrDefault(trial => given is not null || trial.Fit >= LeastFit).Key;
    }

    /// <summary>What a row gives as its lines: a list of them, or else the labels that stand in its first sentence.</summary>
    public string[] Words(Row row)
    {
        var values = Column.Values(row);
        var listed = values is [var whole] && linesByValue.Contains(whole) ? values : lists.Split(values);
        var known = listed.Count(word => Meaning(word).Count > 0);
        var sentence = known < listed.Length && values[0].Length > LongestList ? Names.Words(values[0].Split(". ")[0]) : [];
        string[] scattered = [.. sentence.Where(word => labels.Exists(label => label.Core == word)).Distinct()];
        return scattered.Length > known ? scattered : listed;
    }

    /// <summary>The lines that a word may stand for: as it is, without "line", cut short, or as their trunk.</summary>
    public List<InferredLine> Meaning(string word)
    {
        if (!meanings.TryGetValue(word, out var lines))
        {
            var core = LineLabels.Core(word);
            var similar = labels.Where(label => LineLabels.Abbreviates(core, label.Core)).Select(label => label.Value)
                .OrderBy(label => label.Length).ToList();
            IEnumerable<string>[] attempts =
            [
                linesByValue.Contains(word) ? [word] : [],
                labels.Where(label => label.Core == core).Select(label => label.Value),
                similar.TrueForAll(other => other.StartsWith(similar[0], StringComparison.Ordinal)) ? similar.Take(1) : [],
                linesByValue.Select(value => value.Key).Where(value => LineLabels.IsBranchOf(value, word)),
            ];
            var values = attempts.FirstOrDefault(found => found.Any()) ?? [];
            meanings[word] = lines = [.. values.SelectMany(value => linesByValue[value]).Distinct()];
        }

        return lines;
    }

    /// <summary>Stations share their lines, so a value that each has to itself agrees with a track's only by chance.</summary>
    private static IEnumerable<LineColumn> Shared(StopList list) => LineColumn.Candidates(list).Where(column =>
        column.SaysLines || list.Rows.SelectMany(row => column.Values(row).SelectMany(Names.Words)).CountBy(word => word)
            .Any(word => word.Value > 1));

    private static ILookup<string, InferredLine> Index(
        List<InferredLine> lines, Func<InferredLine, IEnumerable<string>> values) =>
        lines.SelectMany(line => values(line).Distinct(), (line, value) => (line, value))
            .ToLookup(pair => pair.value, pair => pair.line);

    private static IEnumerable<(LineKey Key, double Fit)> Tried(
        IEnumerable<LineKey> keys, StopList list, List<InferredLine> lines, TrackGeometry geometry)
    {
        var linesOn = InferredLine.ByTrack(lines);
        var sample = (
            from row in list.Rows.Where((_, i) => i % (1 + (list.Layer.Rows.Count / Sample)) == 0)
            let tracks = geometry.Passing(list.Stations[row][0]).TakeWhile(near => near.Metres <= Nearby)
            let near = tracks.SelectMany(near => linesOn[near.Track]).ToHashSet()
            where near.Count > 0
            select (Row: row, Near: near)).ToList();
        double Fit(LineKey key) =>
            sample.Sum(station => key.Words(station.Row).Select(key.Meaning).Where(meant => meant.Count > 0)
            .Select(meant => !station.Near.Overlaps(meant) ? 0 : meant.Count == 1 ? 1 : GroupWorth).DefaultIfEmpty().Average());
        return keys.Select(key => (Key: key, Fit: Fit(key) / Math.Max(1, sample.Count))).OrderByDescending(trial => trial.Fit);
    }
}
