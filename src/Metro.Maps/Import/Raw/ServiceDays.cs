namespace Metro.Maps.Import.Raw;

/// <summary>The days on which some trips run: weekly patterns, and single dates that are added or removed.</summary>
internal sealed class ServiceDays
{
    public List<ServiceWeek> Weeks { get; } = [];

    public HashSet<DateOnly> Added => field ??= [];

    public HashSet<DateOnly> Removed => field ??= [];

    /// <summary>The first and last day of each weekly pattern, and each added date.</summary>
    public IEnumerable<DateOnly> Limits =>
        Weeks.SelectMany(week => new[] { week.Start, week.End }).OfType<DateOnly>().Concat(Added);

    public bool RunsOn(DateOnly day) => Added.Contains(day) || (!Removed.Contains(day) && IsWeeklyOn(day));

    /// <summary>Whether a weekly pattern has the day, be it removed or not.</summary>
    public bool IsWeeklyOn(DateOnly day) => Weeks.Exists(week => week.Includes(day));

    /// <summary>Whether the day is added or removed by itself, as a holiday is.</summary>
    public bool IsException(DateOnly day) => RunsOn(day) != IsWeeklyOn(day);
}

/// <summary>A row of calendar.txt. Where its dates cannot be read, it is counted as holding for a year.</summary>
/// <param name="Start">Its first day.</param>
/// <param name="End">Its last day.</param>
/// <param name="Runs">In the order of <see cref="DayOfWeek"/>.</param>
internal sealed record ServiceWeek(DateOnly? Start, DateOnly? End, bool[] Runs)
{
    public const int DaysInYear = 365;

    public int Span => Start <= End ? End.Value.DayNumber - Start.Value.DayNumber + 1 : DaysInYear;

    public bool Includes(DateOnly day) => day >= Start && day <= End && Runs[(int)day.DayOfWeek];

    public int CountDays()
    {
        var first = (int)(Start?.DayOfWeek ?? DayOfWeek.Monday);
        return (Span / 7 * Runs.Count(runs => runs)) + Enumerable.Range(first, Span % 7).Count(day => Runs[day % 7]);
    }
}
