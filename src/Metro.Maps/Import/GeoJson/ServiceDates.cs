using System.Globalization;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.GeoJson;

/// <summary>Judges which features are in service on a day, by their status and their opening and closing dates.</summary>
/// <remarks>
/// Dates in a list of objects, as in <c>"lines": [{"name": "A", "opened": 2030}]</c>, are those of each object.
/// </remarks>
internal sealed class ServiceDates
{
    /// <summary>No railway is older. Any later year of four digits is one, since files write 9999 for "some day".</summary>
    private const int FirstYear = 1800;

    private static readonly string[] OpeningRoots =
    [
        "open", "start", "begin", "since", "inaug", "eroff", "eroeff", "inbetrieb", "ouvert", "apert", "abert", "откр",
        "開業", "开通", "通車", "개통",
    ];

    private static readonly string[] ClosingRoots =
    [
        "clos", "end", "until", "stillleg", "schliess", "geschloss", "ferm", "cierr", "clausur", "chius", "encerr", "закр",
        "廃止", "停运", "폐지",
    ];

    private readonly DateOnly day;
    private readonly List<string> opening, closing;

    public ServiceDates(List<Feature> features, DateOnly day)
    {
        this.day = day;
        var dated = PropertyGuess.Keys(features).FindAll(key => HoldsDates(features, key));
        opening = dated.FindAll(key =>
            Suggests(key, OpeningRoots) || (!Suggests(key, ClosingRoots) && LooksAhead(features, key)));

        // A date that would close everything is the end of a timetable, or of the data's validity.
        closing = dated.Except(opening).Where(key => Suggests(key, ClosingRoots))
            .Where(key => key.Contains('.') || !features.TrueForAll(feature => DateOf(feature[key]) <= day)).ToList();
    }

    /// <summary>Whether any property holds opening or closing dates.</summary>
    public bool AreGiven => opening.Count + closing.Count > 0;

    /// <summary>
    /// The feature with its state; or, where the objects of its list differ, a copy for each state with its own.
    /// </summary>
    public IEnumerable<Feature> Judge(Feature feature)
    {
        var whole = Worse(PropertyGuess.State(feature), StateAt(feature, "", 0));
        var list = opening.Concat(closing).Where(key => feature.Column(key).Length > 0).Select(ListOf)
            .FirstOrDefault(prefix => prefix.Length > 0);
        if (list is null)
        {
            return [feature.InState(whole)];
        }

        var columns = feature.Keys.Where(key => ListOf(key) == list).ToList();
        return Enumerable.Range(0, columns.Min(key => feature.Column(key).Length))
            .GroupBy(row => Worse(whole, StateAt(feature, list, row))).OrderBy(rows => rows.Key)
            .Select(rows => feature.With(columns.Select(key => (key, rows.Select(row => feature.Column(key)[row]).ToArray())))
                .InState(rows.Key));
    }

    /// <summary>
    /// A year, which counts from its first day; a date that starts or ends with its year; or ArcGIS's milliseconds.
    /// </summary>
    internal static DateOnly? DateOf(string? text)
    {
        string[] formats = ["yyyy", "yyyy'.0'", "yyyy-MM", "yyyy-M-d", "yyyy/M/d", "yyyyMMdd", "d.M.yyyy",
            "d/M/yyyy", "M/d/yyyy"];
        var day = text?.Split('T', ' ')[0];
        if (DateOnly.TryParseExact(day, formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date))
        {
            return date.Year >= FirstYear ? date : null;
        }

        return day?.TrimStart('-').Length is 12 or 13 && long.TryParse(day, CultureInfo.InvariantCulture, out var milliseconds)
            ? DateOnly.FromDateTime(DateTime.UnixEpoch.AddMilliseconds(milliseconds))
            : null;
    }

    private static ServiceState Worse(ServiceState a, ServiceState b) =>
        a == ServiceState.Closed || b == ServiceState.Open ? a : b;

    /// <summary>"lines." for "lines.opened"; empty for a property of the feature itself.</summary>
    private static string ListOf(string key) => key[..(key.LastIndexOf('.') + 1)];

    private static bool Suggests(string key, string[] roots) => PropertyNames.Words(key[ListOf(key).Length..])
        .Any(word => roots.Any(root => word.StartsWith(root, StringComparison.Ordinal)));

    /// <summary>
    /// Nearly all values must be dates, so that ids which look like years are none. 0 and -1 stand for no date.
    /// </summary>
    private static bool HoldsDates(List<Feature> features, string key)
    {
        const int Sample = 200;
        var values = features.SelectMany(feature => feature.Values(key)).Where(value => value is not ("0" or "-1"));
        var sample = values.Distinct().Take(Sample).ToList();
        var lastPlausible = new DateOnly(2200, 1, 1);
        var dates = sample.Where(value => char.IsAsciiDigit(value[^1]) || value[^1] == 'Z').Select(DateOf)
            .Count(date => date <= lastPlausible || date?.Year is 2999 or 9999);
        return dates > 0 && dates >= 0.9 * sample.Count && !PropertyNames.Mentions(key, "id", "sid", "code", "length", "height");
    }

    /// <summary>Under any name, years that features share, most past and some still to come, are years of opening.</summary>
    private bool LooksAhead(List<Feature> features, string key)
    {
        var years = features.SelectMany(feature => feature.Values(key)).Select(value => DateOf(value)?.Year).ToList();
        var future = years.Count(year => year > day.Year);
        var isShared = years.Distinct().Count() * 2 <= years.Count;
        return future > 0 && future * 2 < years.Count && isShared && years.Count >= features.Count && !years.Contains(9999);
    }

    private ServiceState StateAt(Feature feature, string list, int row)
    {
        IEnumerable<DateOnly?> Dates(List<string> keys) =>
            keys.Where(key => ListOf(key) == list).Select(key => DateOf(feature.Column(key).ElementAtOrDefault(row)));

        // What closed and then opened again is open.
        var opened = Dates(opening).Max();
        var closed = Dates(closing).Max();
        return closed <= day && !(opened > closed) ? ServiceState.Closed : opened > day
            ? ServiceState.Planned
            : ServiceState.Open;
    }
}
