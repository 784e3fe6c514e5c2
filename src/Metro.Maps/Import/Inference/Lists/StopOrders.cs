using Metro.Maps.Geometry;
using Metro.Maps.Import.Inference.Columns;
using Metro.Maps.Import.Inference.Sorting;
using Metro.Maps.Import.Raw;
using Metro.Maps.Import.Spreadsheets;

namespace Metro.Maps.Import.Inference.Lists;

/// <summary>Reads the order in which a list gives each line's stations: within a row, by a column, or by the rows' own.</summary>
internal sealed class StopOrders(StopList list, List<Mention> mentions)
{
    /// <summary>A column ranks a line's stops if this share of them has a number of its own. The others are slips.</summary>
    private const double Agreement = 0.9;

    /// <summary>The same under a header that says so, where the numbers may start again for each direction or branch.</summary>
    private const double LeastRanked = 0.3;

    /// <summary>A column whose header says nothing must make the lines this much shorter than the rows' order does.</summary>
    private const double Shorter = 0.9;

    /// <summary>In usual hops. A longer step back to a station starts a branch, from the trunk and from another branch.</summary>
    private const double BranchStep = 1.5, RejoiningStep = 2.5;

    /// <summary>The cosine of a turn that no line makes at a station, at 120°.</summary>
    private const double Reversal = -0.5;

    /// <summary>Fewer rows may be sorted by name by chance.</summary>
    private const int FewestSorted = 12;

    /// <summary>A list starts again where this many of its first stations recur. With fewer, it may be closing a ring.</summary>
    private const int RepeatedStart = 3;

    /// <summary>The rows of each line, apart for each of its branches and directions.</summary>
    private readonly List<(InferredLine Line, List<Row> Rows)> parts =
        Parts(list.Layer.Columns.FindAll(Headers.SaysBranch), mentions);

    public void AddRuns(ColumnChoices columns, ImportLog log)
    {
        if (list.RowsAreRuns)
        {
            mentions.ForEach(one => one.Line.Runs.Add(new Run(one.Row, list.Stations[one.Row], StopOrder.Certain)));
            return;
        }

        var stated = list.Layer.Columns.Find(column => Headers.SaysOrder(column) && Ranks(column, LeastRanked));
        var column = columns.Guessed(columns.Order, stated ?? Shortest());

        // Rows that serve several lines, or that mix the lines, cannot all stand in each line's order.
        var isMixed = stated is null && (mentions.DistinctBy(mention => mention.Row).Count() < mentions.Count
            || (column is null && LineColumn.Pieces(parts.Select(part => part.Rows), list) > 2 * parts.Count));
        foreach (var (line, rows) in parts)
        {
            var runs = column is null ? AtRestarts(rows) : Ordered(rows, column);
            var isSilent = line.Tracks.Count > 0 ? stated is null || IsSerial(stated) : isMixed && runs.Exists(TurnsBack);
            line.Runs.AddRange(isSilent
                ? [new Run(rows[0], StationsOf(rows), StopOrder.Unknown)]
                : runs.SelectMany(run => AtBranches(StationsOf(run)))
                    .Select(stations => new Run(rows[0], stations, column is null ? StopOrder.Listed : StopOrder.Numbered)));
        }

        // Without positions, the assembler has nothing to test an order against.
        var isUnplaced = mentions.Count >= FewestSorted && parts.TrueForAll(part => Course(part.Rows).Count == 0);
        bool IsSorted(List<Row> rows) => Names.AreSorted(StationsOf(rows).Select(station => station.Name));
        if (column is null && isUnplaced && (isMixed || parts.TrueForAll(part => IsSorted(part.Rows))))
        {
            var objection = isMixed ? "mix the lines" : "are sorted by name";
            log.CloseCalls.Add(new CloseCall(
                $"The stops are taken in the order of the rows, though these {objection}.",
                list.Layer.Name,
                "add a column 'sequence', or the stations' coordinates"));
        }
    }

    private static List<(InferredLine, List<Row>)> Parts(List<string> branchColumns, List<Mention> mentions) =>
    [
        .. from mention in mentions
        let branch = string.Join('\n', branchColumns.Select(column => mention.Row[column]))
        group mention.Row by (mention.Line, Names.Key(mention.Word), branch) into rows
        select (rows.Key.Line, rows.Distinct().ToList()),
    ];

    /// <summary>A number, or the one that ends a code such as "NS12".</summary>
    private static double? Rank(Row row, string? column) => row[column] is not { } cell ? null
        : Table.Number(cell) ?? Table.Number(cell[(cell.AsSpan().LastIndexOfAnyExceptInRange('0', '9') + 1)..]);

    /// <summary>The rows in the order of a column. Where its numbers start again, so does the run.</summary>
    private static List<List<Row>> Ordered(List<Row> rows, string? column)
    {
        // A row without a number stays behind the one above it.
        var above = double.NegativeInfinity;
        var ranked = rows.ConvertAll(row => (Row: row, Rank: above = Rank(row, column) ?? above));
        var restarts = ranked.Index().Skip(1).Where(step => step.Item.Rank < ranked[step.Index - 1].Rank)
            .Select(step => step.Index).ToList();
        var hasRepeats = ranked.DistinctBy(row => row.Rank).Count() < Agreement * rows.Count;
        return hasRepeats && restarts.Count * 3 < rows.Count
            ? [.. restarts.Prepend(0).Zip(restarts.Append(rows.Count), (start, end) => rows[start..end])]
            : [[.. ranked.OrderBy(row => row.Rank).Select(row => row.Row)]];
    }

    /// <summary>In metres.</summary>
    private static double UsualHop(List<Station> stations) =>
        Statistics.Median(stations.Zip(stations.Skip(1), (a, b) => a.MetresTo(b)).Where(double.IsFinite));

    /// <summary>Cuts a list where it jumps back to a station that it has had, to go on from there along a branch.</summary>
    private static IEnumerable<List<Station>> AtBranches(List<Station> stations)
    {
        var usual = UsualHop(stations);
        var seen = new HashSet<object>();
        var run = new List<Station>();
        var longestStep = BranchStep * usual;
        foreach (var (index, station) in stations.Index())
        {
            // A repeat at the very end closes a ring.
            var isRepeat = !seen.Add(station.Name ?? (object)station) && index < stations.Count - 1;
            if (isRepeat && run.Count > 1 && run[^1].MetresTo(station) > longestStep
                && !seen.Contains(stations[index + 1].Name ?? ""))
            {
                yield return run;
                run = [];
                longestStep = RejoiningStep * usual;
            }

            run.Add(station);
        }

        yield return run;
    }

    /// <summary>Cuts a list where it starts again as it began, as for each year of a table of riders.</summary>
    private List<List<Row>> AtRestarts(List<Row> rows)
    {
        var stations = StationsOf(rows);
        var calls = Calls(rows);
        var names = calls.ConvertAll(call => call.Name);
        var usual = UsualHop(calls.ConvertAll(call => stations[call.Row]));

        // A line that comes back to its start by an ordinary hop has gone round a loop.
        bool IsOrdinaryHop(int to) => to > 0 && stations[to - 1].MetresTo(stations[to]) <= BranchStep * usual;
        var starts = calls.Where((_, call) => names.Skip(call).Take(RepeatedStart).SequenceEqual(names.Take(RepeatedStart)))
            .Select(call => call.Row).Where(start => !IsOrdinaryHop(start)).ToList();
        return [.. starts.Zip(starts.Skip(1).Append(rows.Count), (start, end) => rows[start..end])];
    }

    /// <summary>Each row at which a list comes to another station, with that station's name, or itself if it has none.</summary>
    private List<(int Row, object Name)> Calls(List<Row> rows)
    {
        var names = StationsOf(rows).ConvertAll(station => station.Name ?? (object)station);
        return [.. names.Index().Where(row => row.Index == 0 || !row.Item.Equals(names[row.Index - 1]))];
    }

    private List<Station> StationsOf(List<Row> rows) => rows.ConvertAll(row => list.Stations[row][0]);

    private List<Vec> Course(List<Row> rows) => [.. StationsOf(rows).Select(station => station.Position).OfType<Vec>()];

    private bool TurnsBack(List<Row> rows)
    {
        var steps = Polyline.Segments(Course(rows)).Where(step => step.A != step.B).Select(step => (step.B - step.A).Unit);
        return steps.Zip(steps.Skip(1)).Any(turn => turn.First.Dot(turn.Second) < Reversal);
    }

    private bool Ranks(string column, double share) =>
        parts.Sum(part => part.Rows.Select(row => Rank(row, column)).OfType<double>().Distinct().Count())
            >= share * parts.Sum(part => part.Rows.Count)
        && parts.Exists(part => part.Rows.DistinctBy(row => Rank(row, column)).Count() > 1);

    /// <summary>Whether a column counts on through all the lines, and so says less than their track does.</summary>
    private bool IsSerial(string column) =>
        parts.Count > 1 && list.Layer.Values(column).Distinct().Count() * 2 > list.Layer.Rows.Count;

    /// <summary>
    /// The column, such as a distance or a code, in whose order the lines are clearly shorter than in the rows'.
    /// </summary>
    private string? Shortest()
    {
        double Length(string? column) => parts.Where(part => part.Line.Tracks.Count == 0)
            .SelectMany(part => Ordered(part.Rows, column))
            .Sum(run => Polyline.Length(Course(run))) * (column is null ? Shorter : 1);

        // A serial number that scatters a station's rows says when each was added. Only a ring comes back, once.
        bool KeepsStationsTogether(string column) =>
            parts.SelectMany(part => Ordered(part.Rows, column)).Select(Calls).ToList() is var runs
            && runs.Sum(calls => calls.DistinctBy(call => call.Name).Count() + 1) >= Agreement * runs.Sum(calls => calls.Count);

        // A copy of a coordinate sorts the stations from west to east, which is short but no order.
        return list.Layer.Columns.Except(list.StationColumns)
            .Where(column => !TableGeometry.SaysAxis(column) && Ranks(column, Agreement) && KeepsStationsTogether(column))
            .Prepend(null).MinBy(Length);
    }
}
