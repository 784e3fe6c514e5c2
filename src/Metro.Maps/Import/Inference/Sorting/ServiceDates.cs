using System.Globalization;
using Metro.Maps.Import.Inference.Columns;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Inference.Sorting;

/// <summary>Judges which rows are in service on a day, by their status and their opening and closing dates.</summary>
/// <remarks>
/// Dates in a list of objects, as in <c>"lines": [{"name": "A", "opened": 2030}]</c>, are those of each object.
/// </remarks>
internal sealed class ServiceDates
{
    /// <summary>No railway is older. Any later year of four digits is one, since files write 9999 for "some day".</summary>
    private const int FirstYear = 1800;

    /// <summary>A column is judged by this many of its values.</summary>
    private const int Sample = 200;

    private static readonly string[] OpeningRoots = Headers.Vocabulary(
        "open start begin since inaug eroff eroeff inbetrieb ouvert apert abert откр 開業 开通 通車 개통");

    private static readonly string[] ClosingRoots = Headers.Vocabulary(
        "clos end until stillleg schliess geschloss ferm cierr clausur chius encerr закр 廃止 停运 폐지");

    private static readonly string[] Formats =
        ["yyyy", "yyyy'.0'", "yyyy-MM", "yyyy-M-d", "yyyy/M/d", "yyyyMMdd", "d.M.yyyy", "d-M-yyyy", "d/M/yyyy", "M/d/yyyy"];

    private readonly DateOnly day;
    private readonly List<string> statuses;
    private readonly List<string> opening;
    private readonly List<string> closing;

    private ServiceDates(Layer layer, DateOnly day)
    {
        this.day = day;
        statuses = layer.AllColumns
            .FindAll(column => Names.Key(column) is "status" or "state" or "statut" or "estado" or "stato" or "railway");
        var dated = layer.Columns.FindAll(column => HoldsDates(layer.Rows, column));
        opening = dated.FindAll(column =>
            Suggests(column, OpeningRoots) || (!Suggests(column, ClosingRoots) && LooksAhead(layer.Rows, column)));

        // A date that would close everything is the end of a timetable, or of the data's validity.
        closing = dated.Except(opening).Where(column => Suggests(column, ClosingRoots))
            .Where(column => column.Contains('.') || !layer.Rows.TrueForAll(row => DateOf(row[column]) <= day)).ToList();
    }

    /// <summary>The layer with each row in its state. Where the objects of a list differ, a row has a copy for each.</summary>
    public static Layer Judge(Layer layer, DateOnly day, ImportLog log)
    {
        var dates = new ServiceDates(layer, day);
        log.RunLog.DateUsed = dates.opening.Count + dates.closing.Count > 0 ? day : log.RunLog.DateUsed;
        return layer.With(layer.Rows.SelectMany(dates.Judge));
    }

    /// <summary>What a cell of a column such as 'status' says.</summary>
    public static ServiceState Status(string? cell) => Names.Key(cell ?? "") switch
    {
        "proposed" or "planned" or "construction" or "underconstruction" or "future" => ServiceState.Planned,
        "disused" or "abandoned" or "razed" => ServiceState.Closed,
        _ => ServiceState.Open,
    };

    /// <summary>
    /// A year, which counts from its first day; a date that starts or ends with its year; or ArcGIS's milliseconds.
    /// </summary>
    private static DateOnly? DateOf(string? text)
    {
        var day = text?.Split('T', ' ')[0];
        if (DateOnly.TryParseExact(day, Formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date))
        {
            return date.Year >= FirstYear ? date : null;
        }

        return day?.TrimStart('-').Length is 12 or 13 && long.TryParse(day, CultureInfo.InvariantCulture, out var milliseconds)
            ? DateOnly.FromDateTime(DateTime.UnixEpoch.AddMilliseconds(milliseconds))
            : null;
    }

    private static ServiceState Worse(ServiceState a, ServiceState b) =>
        a == ServiceState.Closed || b == ServiceState.Open ? a : b;

    /// <summary>"lines." for "lines.opened"; empty for a column of the row itself.</summary>
    private static string ListOf(string column) => column[..(column.LastIndexOf('.') + 1)];

    private static bool Suggests(string column, string[] roots) => Headers.Words(column[ListOf(column).Length..])
        .Any(word => roots.Any(root => word.StartsWith(root, StringComparison.Ordinal)));

    /// <summary>
    /// Nearly all values must be dates, so that ids which look like years are none. 0 and -1 stand for no date.
    /// </summary>
    private static bool HoldsDates(List<Row> rows, string column)
    {
        var values = rows.SelectMany(row => row.Values(column)).Where(value => value is not ("0" or "-1"));
        var sample = values.Distinct().Take(Sample).ToList();
        var lastPlausible = new DateOnly(2200, 1, 1);
        var dates = sample.Where(value => char.IsAsciiDigit(value[^1]) || value[^1] == 'Z').Select(DateOf)
            .Count(date => date <= lastPlausible || date?.Year is 2999 or 9999);
        return dates > 0 && dates >= 0.9 * sample.Count && !Headers.Mentions(column, "id", "sid", "code", "length", "height");
    }

    private IEnumerable<Row> Judge(Row row)
    {
        var whole = statuses.Select(column => Status(row[column])).Aggregate(StateAt(row, "", 0), Worse);
        var list = opening.Concat(closing).Where(column => row.Cell(column).Length > 0).Select(ListOf)
            .FirstOrDefault(prefix => prefix.Length > 0);
        if (list is null)
        {
            return [whole == row.State ? row : row.With(whole, [])];
        }

        var columns = row.Columns.Where(column => ListOf(column) == list).ToList();
        return Enumerable.Range(0, columns.Min(column => row.Cell(column).Length))
            .GroupBy(item => Worse(whole, StateAt(row, list, item))).OrderBy(items => items.Key)
            .Select(items => row.With(
                items.Key, columns.Select(column => (column, items.Select(item => row.Cell(column)[item]).ToArray()))));
    }

    /// <summary>Under any name, years that rows share, most past and some still to come, are years of opening.</summary>
    private bool LooksAhead(List<Row> rows, string column)
    {
        var years = rows.SelectMany(row => row.Values(column)).Select(value => DateOf(value)?.Year).ToList();
        var future = years.Count(year => year > day.Year);
        var isShared = years.Distinct().Count() * 2 <= years.Count;
        return future > 0 && future * 2 < years.Count && isShared && years.Count >= rows.Count && !years.Contains(9999);
    }

    private ServiceState StateAt(Row row, string list, int item)
    {
        IEnumerable<DateOnly?> Dates(List<string> columns) =>
            columns.Where(column => ListOf(column) == list).Select(column => DateOf(row.Cell(column).ElementAtOrDefault(item)));

        // What closed and then opened again is open.
        var opened = Dates(opening).Max();
        var closed = Dates(closing).Max();
        return closed <= day && !(opened > closed) ? ServiceState.Closed
            : opened > day ? ServiceState.Planned
            : ServiceState.Open;
    }
}
