using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Import.Spreadsheets;

namespace Metro.Maps.Import.Inference;

/// <summary>Reads the order in which a list gives each line's stations: within a row, by a column, or by the rows' own.</summary>
internal sealed class StopOrders
{
    /// <summary>A column ranks a line's stops if this share of them has a number of its own. The others are slips.</summary>
    private const double Agreement = 0.9;

    /// <summary>A column whose header says nothing must make the lines this much shorter than the rows' order does.</summary>
    private const double Shorter = 0.9;

    /// <summary>In usual hops. A longer step back to a station starts a branch, from the trunk and from another branch.</summary>
    private const double BranchStep = 1.5, RejoiningStep = 2.5;

    /// <summary>The cosine of a turn that no line makes at a station, at 120°.</summary>
    private const double Reversal = -0.5;

    /// <summary>One wrong position makes up to this many such turns.</summary>
    private const int ReversalsAtOneStop = 3;

    private static readonly string[] RingWords =
        Headers.Vocabulary("ring loop circle circular circulaire circolare anello кольцевая 环线 環状 環狀 순환");

    private readonly StopList list;
    private readonly List<Mention> mentions;
    private readonly ColumnChoices columns;
    private readonly RawTransitData raw;

    /// <summary>The rows of each line, apart for each of its branches and directions.</summary>
    private readonly List<(InferredLine Line, List<Row> Rows)> parts;

    public StopOrders(StopList list, List<Mention> mentions, ColumnChoices columns, RawTransitData raw)
    {
        this.list = list;
        this.mentions = mentions;
        this.columns = columns;
        this.raw = raw;
        var branches = list.Layer.Columns.FindAll(Headers.SaysBranch);
        string Branch(Row row) => string.Join('\n', branches.Select(column => row[column]));
        parts = [.. mentions
            .GroupBy(mention => (mention.Line, Names.Key(mention.Word), Branch(mention.Row)))
            .Select(part => (part.Key.Line, part.Select(mention => mention.Row).Distinct().ToList()))];
    }

    public void AddRuns()
    {
        if (list.RowsAreRuns)
        {
            mentions.ForEach(mention =>
                mention.Line.Runs.Add(new Run(mention.Row, list.Stations[mention.Row], StopOrder.Certain)));
            return;
        }

        var stated = list.Layer.Columns.Find(column => Headers.SaysOrder(column) && Ranks(column, mayRestart: true));
        var column = columns.Guessed(columns.Order, stated ?? Shortest());
        var isShuffled = column is null && IsSortedByName();

        // Rows that serve several lines, or that mix the lines, cannot all stand in each line's order.
        var isMixed = mentions.DistinctBy(mention => mention.Row).Count() < mentions.Count
            || LineColumn.Pieces(parts.Select(part => part.Rows), list) > 2 * parts.Count;
        foreach (var (line, rows) in parts)
        {
            var runs = Ordered(rows, column);
            var turnsBack = isMixed && stated is null && runs.Exists(run => Reversals(run) > 0);
            var isSilent = line.Tracks.Count > 0 ? stated is null : isShuffled || turnsBack;
            var order = StopOrder.Certain;
            isSilent |= column is null && Reversals(rows) > Math.Max(ReversalsAtOneStop, rows.Count / 3);
            line.Runs.AddRange(isSilent
                ? [new Run(rows[0], StationsOf(rows), StopOrder.Unknown)]
                : runs.SelectMany(run => AtBranches(Closed(StationsOf(run), line, rows)))
                    .Select(stations => new Run(rows[0], stations, order)));
        }
    }

    /// <summary>A number, or the one that ends a code such as "NS12".</summary>
    private static double? Rank(Row row, string? column) => row[column] is not { } cell ? null
        : Table.Number(cell) ?? Table.Number(cell[(cell.AsSpan().LastIndexOfAnyExceptInRange('0', '9') + 1)..]);

    private static double Metres(Station a, Station b) => a.MetresTo(b);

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

    /// <summary>Cuts a list where it jumps back to a station that it has had, to go on from there along a branch.</summary>
    private static IEnumerable<List<Station>> AtBranches(List<Station> stations)
    {
        var usual = Statistics.Median(stations.Zip(stations.Skip(1), Metres).Where(double.IsFinite));
        var seen = new HashSet<object>();
        var run = new List<Station>();
        var longestStep = BranchStep * usual;
        foreach (var (index, station) in stations.Index())
        {
            // A repeat at the very end closes a ring.
            var isRepeat = !seen.Add(station.Name ?? (object)station) && index < stations.Count - 1;
            if (isRepeat && run.Count > 1 && Metres(run[^1], station) > longestStep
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

    /// <summary>A ring goes on to its first station if a column says so, or if its label does and the gap is a hop.</summary>
    private static List<Station> Closed(List<Station> stations, InferredLine line, List<Row> rows)
    {
        bool SaysRing(string column) => rows[0][column] is { } cell && rows.TrueForAll(row => row[column] == cell)
            && !line.Spellings.Contains(cell)
            && (ColumnGuess.Flag(cell) == true ? Headers.Words(column) : [Names.Key(cell)]).Intersect(RingWords).Any();

        var isOpen = stations.Count > 2 && stations.DistinctBy(station => station.Name).Count() == stations.Count;
        var gapIsHop = isOpen && Metres(stations[0], stations[^1]) < BranchStep * stations.Zip(stations.Skip(1), Metres).Max();
        var isRing = (isOpen && rows[0].Columns.Any(SaysRing)) || (gapIsHop && Headers.Mentions(line.Label, RingWords));
        return isRing ? [.. stations, stations[0]] : stations;
    }

    private List<Station> StationsOf(List<Row> rows) => rows.ConvertAll(row => list.Stations[row][0]);

    private List<Vec> Course(List<Row> rows) => [.. StationsOf(rows).Select(station => station.Position).OfType<Vec>()];

    private int Reversals(List<Row> rows)
    {
        var steps = Polyline.Segments(Course(rows)).Where(step => step.A != step.B).Select(step => (step.B - step.A).Unit)
            .ToList();
        return steps.Zip(steps.Skip(1)).Count(turn => turn.First.Dot(turn.Second) < Reversal);
    }

    private bool Ranks(string column, bool mayRestart) =>
        parts.Sum(part => part.Rows.Select(row => Rank(row, column)).OfType<double>().Distinct().Count())
            >= (mayRestart ? 0.3 : Agreement) * parts.Sum(part => part.Rows.Count)
        && parts.Exists(part => part.Rows.DistinctBy(row => Rank(row, column)).Count() > 1);

    /// <summary>
    /// The column, such as a distance or a code, in whose order the lines are clearly shorter than in the rows'.
    /// </summary>
    private string? Shortest()
    {
        double Length(string? column) => parts.Where(part => part.Line.Tracks.Count == 0)
            .SelectMany(part => Ordered(part.Rows, column))
            .Sum(run => Polyline.Length(Course(run))) * (column is null ? Shorter : 1);

        // A copy of a coordinate sorts the stations from west to east, which is short but no order.
        return list.Layer.Columns.Except(list.StationColumns)
            .Where(column => !TableGeometry.SaysAxis(column) && Ranks(column, mayRestart: false)).Prepend(null).MinBy(Length);
    }

    /// <summary>Whether the names rise from row to row, and the positions show that the lines do not run so by chance.</summary>
    private bool IsSortedByName()
    {
        var steps = parts.SelectMany(part => StationsOf(part.Rows).Zip(StationsOf(part.Rows).Skip(1))).ToList();
        var rising =
            steps.Count(step => string.CompareOrdinal(Names.Key(step.First.Name ?? ""), Names.Key(step.Second.Name ?? "")) <= 0);
        if (rising < Agreement * steps.Count)
        {
            return false;
        }

        if (steps.Count > 10 && !steps.Exists(step => step.First.Position is not null))
        {
            raw.CloseCalls.Add(new CloseCall(
                "The rows are sorted by name, so they may not be in the order of the stops.",
                list.Layer.Name,
                "add a column 'sequence'"));
        }

        return parts.Sum(part => Reversals(part.Rows)) > Math.Max(ReversalsAtOneStop, steps.Count / 5);
    }
}
