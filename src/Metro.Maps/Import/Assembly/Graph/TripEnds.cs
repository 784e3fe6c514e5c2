namespace Metro.Maps.Import.Assembly.Graph;

/// <summary>Finds where a line's trips end, for the lines whose track does not show it: those with spurs or end loops.</summary>
internal static class TripEnds
{
    /// <summary>A station is no terminus if more than this share of the trips that call there run on.</summary>
    private const double MostRunningOn = 0.15;

    /// <summary>
    /// A trip that ends within this many calls does not run on, since a turning loop has a few stops to end at.
    /// </summary>
    private const int TurningLoop = 3;

    /// <param name="line">The line.</param>
    /// <param name="deadEnds">The stations from which its track leads in one direction only.</param>
    /// <returns>None where the dead ends say the same, or the routes do not tell.</returns>
    public static HashSet<StationDraft> Of(LineDraft line, HashSet<StationDraft> deadEnds)
    {
        if (line.Runs.Count < line.Routes.Count(route => route.Stops.Count > 1))
        {
            return [];
        }

        var calling = TripPattern.Count(line.Runs, run => run.Stations);
        var ending = TripPattern.Count(line.Runs, run => new[] { run.Stations[0], run.Stations[^1] });
        var nearlyEnding =
            TripPattern.Count(line.Runs, run => run.Stations.Take(TurningLoop).Concat(run.Stations.TakeLast(TurningLoop)));

        var termini = new HashSet<StationDraft>();
        foreach (var station in Leg.Ends(line.Legs).Distinct().Where(ending.ContainsKey)
            .OrderByDescending(deadEnds.Contains).ThenByDescending(station => ending[station]))
        {
            var isEnd = ending[station] > (1 - MostRunningOn) * calling[station];
            var isInTurningLoop = nearlyEnding[station] > (1 - MostRunningOn) * calling[station]
                && ending[station] > MostRunningOn * calling[station]
                && !line.Runs.Exists(run => HasAtOneEnd(run.Stations, station, termini));
            if (isEnd || isInTurningLoop)
            {
                termini.Add(station);
            }
        }

        var areRoundTrips = line.Runs.TrueForAll(run => run.Stations[0] == run.Stations[^1]);
        return termini.Count < (areRoundTrips ? 1 : 2) || termini.SetEquals(deadEnds) ? [] : termini;
    }

    /// <summary>Whether one end of a run has both a station and a known terminus, which then stands for that end.</summary>
    private static bool HasAtOneEnd(List<StationDraft> run, StationDraft station, HashSet<StationDraft> termini) =>
        new[] { run.Take(TurningLoop), run.TakeLast(TurningLoop) }.Any(end => end.Contains(station) && termini.Overlaps(end));
}
