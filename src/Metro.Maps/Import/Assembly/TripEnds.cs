namespace Metro.Maps.Import.Assembly;

/// <summary>Finds where a line's trips end, for the lines whose track does not show it: those with spurs or end loops.</summary>
internal static class TripEnds
{
    /// <summary>A station is no terminus if more than this share of the trips that call there run on.</summary>
    private const double MostRunningOn = 0.15;

    /// <param name="line">The line.</param>
    /// <param name="deadEnds">The stations from which its track leads in one direction only.</param>
    /// <returns>None where the dead ends say the same, or the routes do not give two termini.</returns>
    public static HashSet<StationDraft> Of(LineDraft line, HashSet<StationDraft> deadEnds)
    {
        if (line.Runs.Count < line.Routes.Count(route => route.Stops.Count > 1))
        {
            return [];
        }

        var (ending, calling) = (new Dictionary<StationDraft, double>(), new Dictionary<StationDraft, double>());
        foreach (var (stations, trips) in line.Runs)
        {
            foreach (var station in stations.Distinct())
            {
                var endsHere = station == stations[0] || station == stations[^1];
                calling[station] = calling.GetValueOrDefault(station) + trips;
                ending[station] = ending.GetValueOrDefault(station) + (endsHere ? trips : 0);
            }
        }

        var termini = Leg.Ends(line.Legs)
            .Where(station => ending.GetValueOrDefault(station) > (1 - MostRunningOn) * calling.GetValueOrDefault(station))
            .ToHashSet();
        return termini.Count < 2 || termini.SetEquals(deadEnds) ? [] : termini;
    }
}
