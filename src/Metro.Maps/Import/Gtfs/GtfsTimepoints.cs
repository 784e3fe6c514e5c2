namespace Metro.Maps.Import.Gtfs;

/// <summary>Finds the stops that a route's printed timetable lists: those whose times are firmer than its other stops'.</summary>
internal sealed class GtfsTimepoints
{
    private readonly Dictionary<int, Firmness> firmest = [];

    private enum Firmness
    {
        Approximate,
        Timed,
        Marked,
    }

    /// <summary>By their number in <see cref="GtfsStops"/>. None where all stops are alike, which ranks none.</summary>
    public IEnumerable<int> Stops
    {
        get
        {
            var best = firmest.Values.DefaultIfEmpty().Max();
            var stops = firmest.Where(stop => stop.Value == best).Select(stop => stop.Key).ToList();
            return stops.Count < firmest.Count ? stops : [];
        }
    }

    /// <summary>Takes one row of stop_times.txt.</summary>
    public void Add(int stop, ReadOnlySpan<char> timepoint, ReadOnlySpan<char> time)
    {
        var firmness = timepoint is "1" ? Firmness.Marked
            : timepoint is "0" || time.IsEmpty ? Firmness.Approximate
            : Firmness.Timed;
        if (!firmest.TryGetValue(stop, out var known) || firmness > known)
        {
            firmest[stop] = firmness;
        }
    }
}
