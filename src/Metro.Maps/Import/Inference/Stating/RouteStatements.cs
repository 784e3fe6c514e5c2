using Metro.Maps.Import.Inference.Columns;
using Metro.Maps.Import.Inference.Tracks;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Inference.Stating;

/// <summary>States the lines as routes, each with what the rows leave open about it.</summary>
internal sealed class RouteStatements(
    TrackGeometry geometry, Dictionary<Station, Stop> stops, Statements earlier, ImportLog log)
{
    /// <summary>A station is on a closed stretch if its line's open track is this many metres further away.</summary>
    private const double ClosedStretchMargin = 100;

    private static readonly string[] ExpressWords =
        Headers.Vocabulary("express expres expresso expreso semifast 快速 急行 特急 快线 快車 급행 экспресс");

    private readonly List<Route> routes = [.. earlier.Routes];

    /// <summary>The earlier statements, with the lines' routes.</summary>
    public Statements Add(List<InferredLine> lines, Selection selection)
    {
        List<UnselectedRoute> unselected = [.. earlier.Unselected];
        var namesExpresses = stops.Keys.Any(station => !station.NamesLines && SaysExpress(station.Row, station.NameColumn));
        foreach (var line in lines.Where(line => !LendsTrack(line)))
        {
            var whole = Whole(line) with
            {
                RunsOn = !line.IsNamed,
                MaySkipStops = namesExpresses || line.Tracks.Exists(track => SaysExpress(track, null)),
            };
            var closed = line.Tracks.FindAll(track => track.State == ServiceState.Closed);
            if (closed.Count > 0)
            {
                var route = whole with { Id = $"{whole.Id} (closed)", Track = [.. closed.SelectMany(track => track.Parts)] };
                var listed = line.Runs.SelectMany(run => run.Stations).Where(station => IsOnClosedStretch(station, line));
                unselected.Add(new(route with { Stops = StopsOf(listed) }, "its track is closed"));
            }

            var isClosed = closed.Count > 0 && closed.Count == line.Tracks.Count;
            var isTaken = !isClosed && selection.Takes(whole.Name, whole.IsPlanned);
            var state = isClosed ? "closed" : whole.IsPlanned ? "planned" : "not selected";
            log.Omissions.AddRange(isTaken ? [] : [Omission.Of(whole, $"it is {state}")]);
            routes.AddRange(isTaken ? Routes(line, whole) : []);
            unselected.AddRange(
                isTaken ? [] : Routes(line, whole).Select(route => new UnselectedRoute(route, $"its line is {state}")));
        }

        return earlier with { Routes = routes, Unselected = unselected };
    }

    private static bool SaysExpress(Row row, string? exceptColumn) => (
        from column in row.Columns.Take(Layer.MostColumns)
        where column != exceptColumn && row[column] is not null
        from word in ColumnGuess.Flag(row[column]) == true ? Headers.Words(column) : Names.Words(row[column]!)
        select word).Any(word => ExpressWords.Any(express => Names.HasSigns(word) ? word.Contains(express) : word == express));

    private static Route Whole(InferredLine line)
    {
        var standing = line.Tracks.FindAll(track => track.State != ServiceState.Closed);
        var planned = standing.FindAll(track => track.State == ServiceState.Planned);
        var rows = line.Tracks.Concat(line.Runs.Select(run => run.Row)).ToList();
        var networks = rows[0].Columns.Where(Headers.SaysNetwork).Union(["network", "operator"]).ToList();
        var name = new RouteName(line.Label, line.Mode)
        {
            Aliases = [.. line.Spellings],
            PartLabels = [.. line.Spellings.Except(line.Keys)
                .Where(label => LineLabels.Spelling(label) != LineLabels.Spelling(line.Label))],
            Networks = [.. rows.SelectMany(row => networks.SelectMany(row.Values)).Distinct()],
        };
        return new Route(line.Id, name)
        {
            SourceIds = IdColumns.Of(line),
            Place = rows[0].Place,
            Colour = line.Colour,
            Master = $"inferred line {line.Id}",
            IsPlanned = planned.Count > 0 && planned.Count == standing.Count,
            Track = [.. standing.SelectMany(track => track.Parts)],
            PlannedTrack = [.. planned.SelectMany(track => track.Parts)],
            TakesLooseStops = line.Tracks.Count > 0,
            RunsBothWays = true,
        };
    }

    /// <summary>A route for each run in a stated order, and one for the stations in none, or for the bare track.</summary>
    private IEnumerable<Route> Routes(InferredLine line, Route whole)
    {
        var runs = line.Runs.ToLookup(run => run.Order != StopOrder.Unknown);
        foreach (var run in runs[true].Where(run => run.Order != StopOrder.Certain || run.Row.State != ServiceState.Closed))
        {
            yield return whole with
            {
                Place = run.Row.Place,
                Stops = StopsOf(run.Stations),
                Order = run.Order,
                Track = line.Tracks.Contains(run.Row) ? run.Row.Parts : whole.Track,
                IsPlanned = whole.IsPlanned || (run.Order == StopOrder.Certain && run.Row.State == ServiceState.Planned),
                TakesLooseStops = false,
            };
        }

        if (runs[false].Any() || line.Runs.Count == 0)
        {
            var stations = runs[false].SelectMany(run => run.Stations).Distinct();
            yield return whole with { Stops = StopsOf(stations.Where(station => !IsOnClosedStretch(station, line))) };
        }
    }

    /// <summary>Gives a line's track to the routes of its label that another file lists with stops, but without track.</summary>
    private bool LendsTrack(InferredLine line)
    {
        var borrowers = Enumerable.Range(0, line.Runs.Count == 0 && line.Label.Length > 0 ? earlier.Routes.Count : 0)
            .Where(index => routes[index] is { Track.Count: 0 } route && TransitModes.ShareTrack(route.Name.Mode, line.Mode)
                && LineLabels.Core(route.Name.Label) == LineLabels.Core(line.Label)).ToList();
        borrowers.ForEach(index => routes[index] = routes[index] with
        {
            Track = [.. line.Course],
            TakesLooseStops = routes[index].Order == StopOrder.Unknown,
            RunsOn = true,
        });
        return borrowers.Count > 0;
    }

    private List<Stop> StopsOf(IEnumerable<Station> stations) => [.. stations.Select(stops.GetValueOrDefault).OfType<Stop>()];

    private bool IsOnClosedStretch(Station station, InferredLine line)
    {
        var passing = geometry.Passing(station);
        var own = passing.Exists(near => near.Track.State == ServiceState.Closed)
            ? passing.FindAll(near => line.Tracks.Contains(near.Track))
            : [];
        return own.Count > 0
            && own.TrueForAll(near =>
                near.Track.State == ServiceState.Closed || near.Metres > own[0].Metres + ClosedStretchMargin);
    }
}
