using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Inference.Columns;
using Metro.Maps.Import.Inference.Tracks;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Inference.Lists;

/// <summary>Reads which lines the rows of each list name, and gives each line its runs of stations.</summary>
/// <remarks>
/// A word that no track has is a line if it has stations of its own, away from all track. A connection ("National Rail") or a
/// remark ("interchange") marks only stations that other lines account for.
/// </remarks>
internal sealed class StationLines(TrackGeometry geometry, ColumnChoices columns, bool hasOtherRoutes, ImportLog log)
{
    /// <summary>A station further than this many metres from every track is on none.</summary>
    public const double OffTrack = 100;

    /// <summary>The share of its stations that a line has to itself, even in a city's centre.</summary>
    private const double OwnShare = 1.0 / 3;

    /// <summary>The networks of two cities lie this many map metres apart, and have this many stops on average.</summary>
    private const double CitiesApart = 40_000, FewestStops = 15;

    /// <summary>In metres. Two stations further apart are no interchange.</summary>
    private const double LongestWalk = 450;

    /// <summary>Few lines have more stations.</summary>
    private const int LongestLine = 45;

    private static readonly string[] WalkWords =
        Headers.Vocabulary("transfer walk walking interchange correspondance transbordo trasbordo umstieg fussweg 换乘 乗換 환승");

    private readonly OrderedDictionary<(string Core, string? Network), InferredLine> trackless = [];

    /// <summary>The pairs of stations that a table of hops joins by no line.</summary>
    public List<(Station A, Station B)> Walks { get; } = [];

    /// <summary>The tables that refer to stations, but put them on no line.</summary>
    public List<Layer> Unused { get; } = [];

    /// <summary>The lines of the tracks, and those that only the lists name.</summary>
    public List<InferredLine> Assign(List<StopList> lists, List<InferredLine> lines, List<Layer> tables)
    {
        var linesOn = InferredLine.ByTrack(lines);
        var areSeveral = lists.Where(list => !lists.Exists(other => other.Source == list)).DistinctBy(list => list.Layer.Title)
            .Count() > 1;
        var keys = lists.ToDictionary(
            list => list, list => list.Rows.Any(linesOn.Contains) ? null : KeyOf(list, lines, tables, areSeveral));
        foreach (var list in lists)
        {
            var mentions = list.Rows.Any(linesOn.Contains)
                ? [.. list.Rows.SelectMany(row => linesOn[row], (row, line) => new Mention(row, line.Label, line))]
                : Mentions(list, keys, lines, areSeveral);
            Unused.AddRange(mentions.Count == 0 && list.Source is not null ? [list.Layer] : []);
            mentions.ForEach(mention => list.Stations[mention.Row].ForEach(station => station.Lines.Add(mention.Line)));
            Describe(list.Layer, mentions.FindAll(mention => mention.Line.Tracks.Count == 0));
            new StopOrders(list, mentions).AddRuns(columns, log);
        }

        var named = lists.SelectMany(list => list.Stations.Values).SelectMany(stations => stations)
            .SelectMany(station => station.Lines.Concat(station.PossibleLines));
        named.ToList().ForEach(line => line.IsNamed = true);
        return [.. LineParts.WithoutVariants(lines, log), .. LineParts.JoinDirections(trackless.Values, log)];
    }

    /// <summary>
    /// What tells lines with one label apart: their mode, and their city where the cities lie far from each other.
    /// </summary>
    private static Func<Row, string?> Networks(StopList list)
    {
        bool LieApart(string column)
        {
            var areas = list.Rows.GroupBy(row => row[column], row => list.Stations[row][0].Position)
                .Select(city => city.OfType<Vec>().ToList()).Where(city => city.Count > 0)
                .Select(city => new Vec(Statistics.Median(city.Select(at => at.X)), Statistics.Median(city.Select(at => at.Y))))
                .ToList();
            return areas.Count * FewestStops <= list.Layer.Rows.Count
                && areas.TrueForAll(area => areas.Count(other => other.DistanceTo(area) < CitiesApart) == 1);
        }

        var city = list.Layer.Columns.Find(column => Headers.SaysNetwork(column) && LieApart(column));
        var mode = ColumnGuess.Mode(list.Layer);
        return row => row[city] + ColumnGuess.ModeOf(mode, row[mode]);
    }

    private bool IsOnTrack(StopList list) =>
        list.Rows.Count(row => geometry.Passing(list.Stations[row][0]).Count > 0) * 2 > list.Rows.Count();

    /// <summary>
    /// A hop is on the lines that both its stations name. If they share none, it is a walk, or else on the lines of the station
    /// with fewer hops, since an interchange often names only one of its own.
    /// </summary>
    private static Func<Row, string[]> WordsOfEnds(StopList hops, StopList source, LineKey key)
    {
        var wordsAt = source.Rows.SelectMany(key.Words, (row, word) => (source.Stations[row][0].Name, word))
            .ToLookup(mention => mention.Name, mention => mention.word);
        var degrees = hops.Stations.Values.SelectMany(ends => ends).CountBy(station => station).ToDictionary();
        return row =>
        {
            var ends = hops.Stations[row];
            string[] shared = [.. ends.Select(station => wordsAt[station.Name]).Aggregate((a, b) => a.Intersect(b))];
            if (shared.Length > 0 || ends[0].MetresTo(ends[^1]) <= LongestWalk)
            {
                return shared;
            }

            var plainer = ends.MinBy(station => degrees[station])!;
            plainer.CloseCalls.Add(new CloseCall(
                $"{ends[0].Name} and {ends[^1].Name} name no line in common, so their hop is given to {plainer.Name}'s.",
                row.Place,
                "add a column 'line' to the hops"));
            return [.. wordsAt[plainer.Name]];
        };
    }

    private LineKey? KeyOf(StopList list, List<InferredLine> lines, List<Layer> tables, bool isOneOfSeveral)
    {
        var isOnTrack = IsOnTrack(list);
        var role = isOnTrack || columns.StationLines.In(list.Layer) is not null ? columns.StationLines : columns.Line;
        var given = role.In(list.Layer) is { } named ? LineColumn.Of(named, list) : null;
        var key = lines.Count == 0 || columns.GoesByDistance ? null : LineKey.Find(list, given, lines, geometry);

        // A column whose header says nothing is a last resort, after a file's name and the lines that the stations name.
        var needsHeader = isOneOfSeveral || (list.Source is { } source && LineColumn.Likeliest(source, true) is not null);
        if (key is null && !isOnTrack && (given ?? LineColumn.Likeliest(list, needsHeader)) is { } column)
        {
            key = LineKey.ByLabel(LineTables.WithoutSections(column, list, tables), list, lines);
        }

        columns.Guessed(role, given is null ? key?.Column.Header : null);
        return key;
    }

    private List<Mention> Mentions(
        StopList list, Dictionary<StopList, LineKey?> keys, List<InferredLine> lines, bool isOneOfSeveral)
    {
        bool IsRead(StopList other) => keys[other] is not null || other.RowsAreRuns || keys[other.Source!] is null;

        // A table of stations gives way to the lists that refer to it, unless only it knows the lines.
        if (keys.Keys.Any(other => other.Source == list && IsRead(other)) || (list.Source is not null && !IsRead(list)))
        {
            return [];
        }

        if (keys[list] is { } key)
        {
            return Resolve(list, key, key.Words);
        }

        if (list.Source is { } source && keys[source] is { } sourceKey)
        {
            return Resolve(list, sourceKey, WordsOfEnds(list, source, sourceKey));
        }

        // Points beside tracks go by distance, and one layer of points with no more to it holds no line.
        var holdsOneLine = !hasOtherRoutes && !IsOnTrack(list)
            && (isOneOfSeveral || (lines.Count == 0 && (list.Layer.IsTable || list.RowsAreRuns)));
        if (holdsOneLine && !isOneOfSeveral && list.Layer.Rows.Count > LongestLine)
        {
            log.CloseCalls.Add(new CloseCall(
                $"No column of {list.Layer.Name} seems to name lines, so all its stations are on one.",
                list.Layer.Name,
                "--line-property"));
        }

        var title = new LineColumn("", 0, _ => []);
        return holdsOneLine ? Resolve(list, LineKey.ByLabel(title, list, lines), _ => [list.Layer.Title]) : [];
    }

    private List<Mention> Resolve(StopList list, LineKey key, Func<Row, string[]> wordsOf)
    {
        var mentions = new List<Mention>();
        var unknown = new List<(Row Row, string Word)>();
        foreach (var row in list.Rows)
        {
            var stations = list.Stations[row];
            var words = wordsOf(row).Where(word => !list.RowsAreRuns || !WalkWords.Contains(Names.Key(word))).ToList();
            Walks.AddRange(words.Count == 0 && stations is [var from, var to] ? [(from, to)] : []);
            foreach (var word in words)
            {
                var meant = key.Meaning(word);
                mentions.AddRange(meant is [var line] ? [new Mention(row, word, line)] : []);
                unknown.AddRange(meant.Count == 0 ? [(row, word)] : []);
                stations.ForEach(station => station.PossibleLines.UnionWith(meant.Count > 1 ? meant : []));
            }
        }

        var onLines = mentions.Select(mention => mention.Row).ToHashSet();
        bool IsOwn(Row row) => !onLines.Contains(row) && list.Stations[row].Exists(station =>
            station.PossibleLines.Count == 0 && !geometry.Passing(station).Exists(near => near.Metres <= OffTrack));
        var noLines = new List<string>();
        var networkOf = Networks(list);
        foreach (var same in unknown.GroupBy(mention => (LineLabels.Core(mention.Word), networkOf(mention.Row))))
        {
            var stations = same.SelectMany(mention => list.Stations[mention.Row]).Distinct().ToList();
            if (stations.Count > 1 && same.Count(mention => IsOwn(mention.Row)) >= OwnShare * same.Count())
            {
                trackless.TryAdd(same.Key, new InferredLine(InferredLine.LabelOf(same.Select(mention => mention.Word))));
                trackless[same.Key].Spellings.UnionWith(same.Select(mention => mention.Word));
                mentions.AddRange(same.Select(mention => new Mention(mention.Row, mention.Word, trackless[same.Key])));
                continue;
            }

            noLines.Add($"'{same.First().Word}'");
            stations.ForEach(station => station.NamesSomethingElse = true);
        }

        foreach (var station in mentions.Where(_ => key.Column.Header == LineColumn.NameRemark)
            .Select(one => list.Stations[one.Row][0]))
        {
            station.Name = LineColumn.SplitName(station.Row[station.NameColumn]!).Name;
        }

        if (noLines.Count > 0)
        {
            log.Warn($"Took {Phrase.List(noLines)} for no line, having no track and few stations of its own.");
        }

        return mentions;
    }

    /// <summary>A line with no track has the colour, mode and shape of the rows that name it alone.</summary>
    private void Describe(Layer layer, List<Mention> mentions)
    {
        var own = mentions.GroupBy(mention => mention.Row).Where(row => row.Count() == 1).Select(row => row.First()).ToList();
        if (own.Count > 0)
        {
            LineTables.TakeFacts(layer, own.ConvertAll(mention => (mention.Line, mention.Row)), columns);
        }
    }
}

/// <summary>A row that names a line, in one of its spellings.</summary>
internal sealed record Mention(Row Row, string Word, InferredLine Line);
