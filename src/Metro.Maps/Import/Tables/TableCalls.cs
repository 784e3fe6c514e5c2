using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.GeoJson;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Tables;

/// <summary>The stops that each row of a list names, and the runs that the rows of one line make.</summary>
internal sealed class TableCalls
{
    /// <summary>
    /// A step of this many usual hops to a station that the line has had before starts a branch, and is no hop.
    /// </summary>
    private const double JumpInHops = 2.5;

    private static readonly string[] OrderWords =
        ["seq", "sequence", "order", "ordre", "orden", "ordem", "ordine", "reihenfolge", "position", "pos", "nr", "no", "順", "序"];

    private static readonly string[] BranchWords = ["branch", "direction", "variant", "richtung", "ast",
        "branche", "sens", "ramal"];

    private readonly Sheet sheet;
    private readonly Guesses guesses;

    public TableCalls(Sheet sheet, TableRoles roles, TableStops stops, ImportOptions options, Guesses guesses)
    {
        (this.sheet, this.guesses) = (sheet, guesses);
        var table = sheet.Table;
        if (roles.ReferenceOf(sheet) is { } reference)
        {
            Columns = reference.Columns;
            Stops = table.Rows.ConvertAll(row => Columns.Where(column => row[column].Length > 0)
                .Select(column => stops.Referred(table, row, column, reference.Key)).ToArray());
            return;
        }

        Columns = TableRoles.PairColumns(sheet) ?? [NameColumn(options)];
        Stop[] Named(int row) => [.. Columns.Where(column => table.Rows[row][column].Length > 0)
            .Select(column => stops.Named(sheet.Features[row], table.Header[column], sheet.Positions[row]))];

        // Rows with coordinates go first, so that an interchange needs them only once.
        var named = Enumerable.Range(0, table.Rows.Count).OrderBy(row => sheet.Positions[row] is null)
            .ToDictionary(row => row, Named);
        Stops = [.. Enumerable.Range(0, table.Rows.Count).Select(row => named[row])];
        if (Stops.Index()
            .FirstOrDefault(row => row.Item.Length == 0 && sheet.Positions[row.Index] is not null) is { Item: not null } bare)
        {
            throw table.Fault(table.Rows[bare.Index], Columns[0], "the station has coordinates, but no name");
        }
    }

    /// <summary>The one column of stations, or the two of a table of neighbours.</summary>
    public int[] Columns { get; }

    /// <summary>For each row, its stops. A row that only heads a line has none.</summary>
    public List<Stop[]> Stops { get; }

    public static bool SuggestsOrder(string column) =>
        column == "#" || (PropertyNames.Mentions(column, OrderWords) && !PropertyNames.SuggestsLine(column));

    /// <summary>The runs of stops that each line's rows make.</summary>
    /// <param name="lines">The rows of each line, by index.</param>
    /// <param name="lineColumn">The column that names the lines, if any.</param>
    public List<List<List<Stop>>> Runs(List<List<int>> lines, int lineColumn)
    {
        if (Columns.Length == 2)
        {
            return lines.ConvertAll(rows => rows.ConvertAll(Pair));
        }

        var free = sheet.Columns.Except([lineColumn, .. Columns]).ToList();
        var branch = free.FirstOrDefault(column =>
            PropertyNames.Words(sheet.Table.Header[column]).Intersect(BranchWords).Any(), -1);
        var parts = lines.ConvertAll(rows =>
            rows.GroupBy(row => sheet.Table.Rows[row][branch]).Select(part => part.ToList()).ToList());
        var order = OrderColumn(free, [.. parts.SelectMany(line => line)]);
        guesses.StopOrder(order < 0 ? null : sheet.Table.Header[order]);
        return parts.ConvertAll(line => line.SelectMany(rows => Ordered(rows, order)).SelectMany(AtBranches).ToList());
    }

    /// <summary>Cuts a list where it goes back to a station that it has had, to go on from there along a branch.</summary>
    private static IEnumerable<List<Stop>> AtBranches(List<Stop> stops)
    {
        static double Metres(Stop a, Stop b) =>
            a.IsEstimated || b.IsEstimated ? double.PositiveInfinity : GroundMetric.Metres(a.Position, b.Position);
        var usual = Statistics.Median(stops.Zip(stops.Skip(1), Metres).Where(double.IsFinite));
        var (seen, run, isBranch) = (new HashSet<string?>(), new List<Stop>(), false);
        foreach (var (index, stop) in stops.Index())
        {
            // A repeat at the very end closes a ring, and one at the end of a branch rejoins the line if it is near.
            var isRepeat = !seen.Add(stop.Name) && index < stops.Count - 1;
            var rejoins = isBranch && run.Count > 1 && Metres(run[^1], stop) <= JumpInHops * usual;
            if (isRepeat && !rejoins)
            {
                yield return run;
                (run, isBranch) = ([], true);
            }

            run.Add(stop);
        }

        yield return run;
    }

    private int NameColumn(ImportOptions options)
    {
        var table = sheet.Table;
        var named = sheet.Features.FindAll(row => row.Keys.Count() > 1 || sheet.Columns.Count == 1 || sheet.HasPositions);
        var key = TableStops.NameKey(sheet, named, options.NameProperty, guesses);
        return key is not null ? table.ColumnNamed(key) : throw new InputException(
            $"{table.Name} has no column that looks like the stations' names: name one of {Phrase.List(table.Header, 20)} "
            + "with --name-property.");
    }

    private List<Stop> Pair(int row) => Stops[row].Length == 2 ? [.. Stops[row]] : throw sheet.Table.Fault(
        sheet.Table.Rows[row], Columns.First(column => sheet.Table.Rows[row][column].Length == 0), "the pair lacks this station");

    /// <summary>
    /// The column of numbers that is called an order, or that makes the lines shorter than the rows' own order does.
    /// </summary>
    private int OrderColumn(List<int> columns, List<List<int>> parts)
    {
        var table = sheet.Table;
        var numeric = columns.FindAll(column => table.Values(column) is var cells
            && cells.Count(cell => Table.Number(cell) is not null) * 2 > Math.Max(cells.Count, parts.Sum(rows => rows.Count)));
        if (numeric.FindIndex(column => SuggestsOrder(table.Header[column])) is >= 0 and var named)
        {
            return numeric[named];
        }

        double Length(int column) => parts.SelectMany(rows => Ordered(rows, column)).Sum(stops =>
            Polyline.Length([.. stops.Where(stop => !stop.IsEstimated).Select(stop => stop.Position)]));
        bool Ranks(int column) => parts.TrueForAll(rows =>
            rows.Select(row => Table.Number(table.Rows[row][column])).OfType<double>().Distinct().Count() == rows.Count);
        return numeric.Where(Ranks).Prepend(-1).MinBy(Length);
    }

    /// <summary>The stops in the order of a column. Where its numbers start again, so does the run.</summary>
    private IEnumerable<List<Stop>> Ordered(List<int> rows, int column)
    {
        var table = sheet.Table;
        double Rank(int row) => column < 0 ? row : Table.Number(table.Rows[row][column])
            ?? throw table.Fault(
                table.Rows[row], column, $"'{table.Rows[row][column]}' is not a number, so the stop has no place in its line");
        var runs = new List<List<int>> { new() };
        var hasRepeats = rows.DistinctBy(Rank).Count() < rows.Count;
        foreach (var row in hasRepeats ? rows : [.. rows.OrderBy(Rank)])
        {
            if (runs[^1].Count > 0 && Rank(row) < Rank(runs[^1][^1]))
            {
                runs.Add([]);
            }

            runs[^1].Add(row);
        }

        return runs.Select(run => run.ConvertAll(row => Stops[row][0]));
    }
}
