using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.GeoJson;

/// <summary>
/// Decides which lines call at each station: those that it names, and where the names leave room, those that pass.
/// </summary>
/// <remarks>How near a line must pass follows from how exactly the file puts its stations on their track.</remarks>
internal sealed class CallFinder
{
    /// <summary>
    /// Tracks no more metres further from a station than the nearest one run through it, however exact the file.
    /// </summary>
    private const double StationWidth = 30;

    /// <summary>
    /// The platforms of a large interchange lie up to this many metres further, or this share of the stations' spacing.
    /// </summary>
    private const double WidestInterchange = 120, InterchangeShare = 0.12;

    /// <summary>Each metre by which stations usually miss their track allows an interchange this many more.</summary>
    private const double SlackPerMetre = 20;

    /// <summary>A line that no station names calls at those within this many metres.</summary>
    private const double UnnamedLineReach = 100;

    /// <summary>Points this near, in metres, may be the platforms of one interchange.</summary>
    private const double TwinReach = 300;

    /// <summary>Tracks run side by side if the cosine of their angle is above this, at about 25°.</summary>
    private const double Parallel = 0.9;

    private readonly List<GisStation> stations;
    private readonly TrackGeometry geometry;
    private readonly ILookup<Feature, GisLine> linesOn;
    private readonly double spacing, slack;

    private CallFinder(List<GisStation> stations, List<GisLine> lines, TrackGeometry geometry)
    {
        (this.stations, this.geometry, linesOn) = (stations, geometry, GisLine.ByTrack(lines));
        var misses = stations.SelectMany(station => Passing(station).Take(1)).Select(near => near.Metres).Order().ToList();
        var usualMiss = misses.Count > 0 ? misses[misses.Count * 9 / 10] : 0;
        spacing = StopSpacing.Of(stations.ConvertAll(station => station.Stop));
        var widest = Math.Clamp(InterchangeShare * spacing, StationWidth, WidestInterchange);
        slack = Math.Min(widest, StationWidth + (SlackPerMetre * usualMiss));
    }

    /// <summary>Fills in the stops of each line.</summary>
    public static void Find(List<GisStation> stations, List<GisLine> lines, TrackGeometry geometry)
    {
        var finder = new CallFinder(stations, lines, geometry);
        var named = stations.SelectMany(station => station.Named.Concat(station.Groups.SelectMany(group => group))).ToHashSet();
        var calls = stations.ToDictionary(station => station, station => finder.SureCalls(station, named).ToHashSet());
        finder.AddLikelyCalls(calls, lines);
        foreach (var station in stations)
        {
            lines.FindAll(calls[station].Contains).ForEach(line => line.Stops.Add(station.Stop));
        }
    }

    /// <summary>Each line that passes a station, where it comes nearest, nearest first.</summary>
    private List<(GisLine Line, double Metres, Vec Heading)> Passing(GisStation station) =>
        [.. geometry.Approaches(station.Point)
            .SelectMany(near => linesOn[near.Track], (near, line) => (line, near.Metres, near.Heading))
            .DistinctBy(near => near.line)];

    private IEnumerable<GisLine> SureCalls(GisStation station, HashSet<GisLine> namedAnywhere)
    {
        var passing = Passing(station);
        if (!station.NamesLines)
        {
            // One that names only what is no line must stand on a track to be on it.
            return Through(station.Unknown.Count > 0 ? passing.FindAll(near => near.Metres <= slack) : passing);
        }

        var ofGroups = station.Groups.SelectMany(group => Through(passing.FindAll(near => group.Contains(near.Line))));
        var unnamed = passing.Where(near => near.Metres <= UnnamedLineReach && !namedAnywhere.Contains(near.Line));
        return station.Named.Concat(ofGroups).Concat(unnamed.Select(near => near.Line));
    }

    /// <summary>The nearest line, and those that share its track or run beside it.</summary>
    private static IEnumerable<GisLine> Through(List<(GisLine Line, double Metres, Vec Heading)> passing) => passing
        .Where(near => near.Metres <= passing[0].Metres + StationWidth)
        .Where(near => near.Metres <= passing[0].Metres + 1 || Math.Abs(near.Heading.Dot(passing[0].Heading)) > Parallel)
        .Select(near => near.Line);

    /// <summary>
    /// A line that crosses, passes or ends a little further off calls too, unless it has a station of its own nearby.
    /// </summary>
    private void AddLikelyCalls(Dictionary<GisStation, HashSet<GisLine>> calls, List<GisLine> lines)
    {
        var index = new NearIndex<GisStation>(stations, station => station.Stop.Position);
        bool HasOwnStation(GisLine line, Vec at, double reach) =>
            index.Near(at, reach).Exists(hit => calls[hit.Item].Contains(line));

        bool MayCall(GisStation station, GisLine line) => station.Groups.Exists(group => group.Contains(line))
            || (station.NamesLines ? station.Named.Count > 0 : calls[station].Count > 0);

        var stationAt = stations.ToLookup(station => station.Point);
        var passers =
            from station in stations
            let passing = Passing(station)
            from near in passing
            where near.Metres <= passing[0].Metres + (station.Named.Count > 0 ? Math.Max(StationWidth, slack / 2) : slack)
            let isThrough = near.Metres <= passing[0].Metres + StationWidth
            select (Station: station, near.Line, Reach: isThrough
                ? Math.Min(TwinReach, spacing / 3)
                : Math.Max(TwinReach, spacing / 2));
        var enders =
            from line in lines
            from end in line.LooseEnds(geometry)
            from station in end.Stations.Take(1).SelectMany(point => stationAt[point])
            select (Station: station, Line: line, Reach: Math.Max(TwinReach, spacing / 2));
        var likely = passers.Concat(enders)
            .Where(call => !calls[call.Station].Contains(call.Line) && MayCall(call.Station, call.Line))
            .Where(call => !HasOwnStation(call.Line, call.Station.Stop.Position, call.Reach)).ToList();
        // Where the names show the interchanges, a line that a station does not name only passes it.
        bool IsUnnamed(GisStation station, GisLine line) =>
            station.NamesLines && !station.Groups.Exists(group => group.Contains(line));
        var unnamed = likely.Where(call => IsUnnamed(call.Station, call.Line)).DistinctBy(call => call.Station).Count();
        if (stations.Exists(station => station.Named.Count > 1) || stations.Count(station => HasTwin(station, index)) >= unnamed)
        {
            likely.RemoveAll(call => IsUnnamed(call.Station, call.Line));
        }

        likely.ForEach(call => calls[call.Station].Add(call.Line));
    }

    /// <summary>Whether a station has a namesake beside it on another line.</summary>
    private static bool HasTwin(GisStation station, NearIndex<GisStation> index) => station.Named.Count > 0
        && index.Near(station.Stop.Position, TwinReach)
            .Exists(hit => hit.Item.Stop.Name == station.Stop.Name && hit.Item.Named.Except(station.Named).Any());
}
