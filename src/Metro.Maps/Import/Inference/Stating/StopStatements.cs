using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Inference.Columns;
using Metro.Maps.Import.Inference.Lists;
using Metro.Maps.Import.Inference.Tracks;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Inference.Stating;

/// <summary>States the stations as stops, each with the lines that may call there besides those that it names.</summary>
internal sealed class StopStatements(List<InferredLine> lines, TrackGeometry geometry, ImportLog log)
{
    /// <summary>Points of two lines this near, in metres, are the platforms of an interchange.</summary>
    private const double TwinReach = 300;

    /// <summary>A track within this many metres of a station runs through it.</summary>
    private const double OnTrack = 30;

    private readonly HashSet<string> ids = [];

    /// <summary>The stop of each station that has a position and is in service, or is planned and asked for.</summary>
    public Dictionary<Station, Stop> Add(List<Station> stations, bool takesPlanned)
    {
        var estimates = Estimates();
        var showInterchanges = ShowInterchanges(stations);
        var all = stations.GroupBy(station => (station.Layer, station.NameColumn))
            .SelectMany(layer => StopsOf(layer.Key.Layer, [.. layer], estimates, showInterchanges))
            .ToLookup(own => (own.Station.Position is not null || estimates.ContainsKey(own.Station))
                && (own.Stop.State == ServiceState.Open || (own.Stop.State == ServiceState.Planned && takesPlanned)));
        log.CloseCalls.AddRange(
            all[true].SelectMany(own => own.Station.CloseCalls, (own, call) => call with { Stops = [own.Stop.Id] }));

        // A station of several lines is there once for each state that they are in.
        var places = all[true].Select(own => own.Stop.Place).ToHashSet();
        foreach (var (station, stop) in all[false].Where(own => places.Add(own.Stop.Place)))
        {
            var reason = stop.State switch
            {
                ServiceState.Planned => "planned",
                ServiceState.Closed => "disused",
                _ => "without a position or a place in a line",
            };
            log.Omissions.Add(
                Omission.Of(stop, $"it is {reason}") with { Remedy = stop.State == ServiceState.Planned ? "--planned" : null });
            Action<string> tell = stop.State == ServiceState.Open ? log.Warn : log.Advise;
            tell($"Left out the stations of {station.Layer.Name} that are {reason}: 'metro inspect' lists them.");
        }

        return all[true].ToDictionary();
    }

    private IEnumerable<(Station Station, Stop Stop)> StopsOf(
        Layer layer, List<Station> stations, Dictionary<Station, Vec> estimates, bool showInterchanges)
    {
        var zones = layer.AllColumns.Find(Headers.SaysZone);
        var modes = ColumnGuess.Mode(layer);
        var silent = lines.FindAll(line => !line.IsNamed);
        var languages = layer.AllColumns
            .Select(column => (Column: column, Code: Headers.LanguageOf(column, stations[0].NameColumn ?? "name")))
            .Where(language => language.Code is not null).DistinctBy(language => language.Code).ToList();

        // A kind of rail that no line is of is another word for one of theirs.
        var otherRail = TransitModes.Rail.Except(lines.Select(line => line.Mode)).ToList();
        foreach (var station in stations)
        {
            var row = station.Row;
            var position = station.Position ?? estimates.GetValueOrDefault(station);
            var isOpenToAll = !station.NamesLines || (!showInterchanges && station.PossibleLines.Count == 0);
            yield return (station, new Stop(Names.Unique(station.Name ?? "station", ids), position, station.Name)
            {
                SourceIds = station is { Ids.Count: 0, Name: { } name } ? [name] : station.Ids,
                Place = row.Place,
                State = row.State,
                Expected = true,
                IsEstimated = station.Position is null,
                Reach = station is { NamesLines: false, NamesSomethingElse: true } ? StationLines.OffTrack : TrackGeometry.Reach,
                OpenTo = isOpenToAll ? null : [.. station.PossibleLines.Concat(silent).Select(line => line.Id)],
                Modes = [.. row.Items(modes).Select(mode => ColumnGuess.ModeOf(modes, mode)).Except(otherRail).OfType<string>()],
                Zones = [.. row.Items(zones).SelectMany(zone => zone.Split(['/', '+'], StringSplitOptions.TrimEntries))
                    .Where(zone => zone.Any(char.IsLetterOrDigit))],
                Translations = languages.Where(language => row[language.Column] is not null)
                    .ToDictionary(language => language.Code!, language => row[language.Column]!),
            });
        }
    }

    /// <summary>Whether the stations say where lines meet, so that a line which a station does not name only passes it.</summary>
    private bool ShowInterchanges(List<Station> stations)
    {
        var named = stations.FindAll(station => station.Lines.Count > 0 && geometry.Passing(station).Count > 0);
        var index = new NearIndex<Station>(named, station => station.Position!.Value);
        var linesOn = InferredLine.ByTrack(lines);
        bool HasTwin(Station station) => index.Near(station.Position!.Value, TwinReach)
            .Exists(hit => !hit.Item.Lines.SetEquals(station.Lines));
        bool IsOnOtherLine(Station station) => geometry.Passing(station)
            .Exists(near => near.Metres <= OnTrack && !station.Lines.IsSupersetOf(linesOn[near.Track]));
        return named.Exists(station => station.Lines.Count > 1)
            || named.Count(HasTwin) >= Math.Max(1, named.Count(station => IsOnOtherLine(station) && !HasTwin(station)));
    }

    /// <summary>Positions for the stations that have none, but have a place in a line's order.</summary>
    private Dictionary<Station, Vec> Estimates()
    {
        var runs = lines.SelectMany(line => line.Runs).Where(run => run.Order != StopOrder.Unknown).ToList();
        var stations = runs.SelectMany(run => run.Stations).Distinct().ToList();
        var unplaced = stations.FindAll(station => station.Position is null);
        if (unplaced.Count == 0)
        {
            return [];
        }

        Limits.CheckStations(unplaced.Count);
        var index = stations.Index().ToDictionary(station => station.Item, station => station.Index);
        var hops = runs.SelectMany(run => run.Stations.Zip(run.Stations.Skip(1), (a, b) => (index[a], index[b])));
        var positions = PositionEstimator.Complete(stations.ConvertAll(station => station.Position), hops);
        log.Warn(unplaced.Count == stations.Count
            ? "No station has coordinates, so the map is laid out from the connections alone."
            : $"Placed {Phrase.Count(unplaced.Count, "station")} with no coordinates between or beyond their neighbours: "
                + $"{Phrase.List(unplaced.Select(station => station.Name ?? ""))}.");
        return unplaced.ToDictionary(station => station, station => positions[index[station]]);
    }
}
