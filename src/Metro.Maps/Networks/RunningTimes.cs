namespace Metro.Maps.Networks;

/// <summary>How long a line takes between its stations, by its timetable.</summary>
/// <param name="runs">One for each sequence of calls that its trips make.</param>
internal sealed class RunningTimes(IReadOnlyList<TimedRun> runs)
{
    public IReadOnlyList<TimedRun> Runs => runs;

    /// <summary>Those of some lines that become one; null if none has any.</summary>
    public static RunningTimes? Of(IEnumerable<Line> lines) =>
        lines.SelectMany(line => line.Times?.Runs ?? []).ToList() is { Count: > 0 } all ? new RunningTimes(all) : null;
}

/// <summary>A typical trip of those that make the same calls.</summary>
/// <param name="Calls">Each station's id, with the minutes from the start at which it is reached and left.</param>
/// <param name="Trips">How many trips it stands for; more than 0.</param>
internal sealed record TimedRun(IReadOnlyList<(string Station, double Arrival, double Departure)> Calls, double Trips);
