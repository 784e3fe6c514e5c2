using System.Globalization;
using System.Text.RegularExpressions;
using Metro.Maps.Diagnostics;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Timetables;

/// <summary>The days and hours that a <see cref="ServiceChoice"/> means.</summary>
/// <param name="Days">At least one.</param>
/// <param name="From">In seconds from each day's midnight.</param>
/// <param name="To">The first second after the hours, which may be on the next day.</param>
/// <param name="HasHours">Whether it is narrower than whole days, by choice or by default.</param>
internal sealed partial record ServiceTime(IReadOnlyList<ChosenDay> Days, int From, int To, bool HasHours)
{
    public const int Day = 24 * 3600;

    /// <summary>The working day, for which operators define their frequent networks.</summary>
    private const string UsualDays = "weekday", UsualHours = "07:00-19:00";

    private const string Examples = "write days, hours or both, such as weekend, \"mon-fri 07:00-09:00\" or 2026-03-07";

    /// <summary>As people write them, and as the feed's own calendar does.</summary>
    private static readonly string[] DateFormats = ["yyyy-M-d", "yyyyMMdd"];

    /// <summary>The days and hours as a user could type them.</summary>
    public required string Text { get; init; }

    public int Length => To - From;

    /// <exception cref="InputException">The choice cannot be read.</exception>
    public static ServiceTime Of(ServiceChoice choice)
    {
        if (choice.Every is not (null or (>= 1 and <= Day / 60)))
        {
            throw new InputException(
                FormattableString.Invariant($"The interval must be from 1 to 1,440 minutes, not {choice.Every}."));
        }

        var parts = DaysThenHours().Match(Dash().Replace(choice.When?.Trim().ToLowerInvariant() ?? "", "-"));
        if (choice.When is not null && (!parts.Success || parts.Length == 0))
        {
            throw new InputException($"'{choice.When}' is not a time: {Examples}.");
        }

        var countsTrips = choice.Every is not null || choice.Frequency;
        var days = parts.Groups["days"].Value is { Length: > 0 } typedDays ? typedDays : countsTrips ? UsualDays : "daily";
        var hours = parts.Groups["hours"].Value is { Length: > 0 } typedHours ? typedHours : countsTrips ? UsualHours : null;
        var (from, to) = hours?.Split('-') is [var start, var end] ? (Seconds(start) % Day, Seconds(end)) : (0, Day);
        var chosen = days.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries).SelectMany(DaysOf).Distinct().ToList();
        return chosen.Count > 0
            ? new ServiceTime(chosen, from, to > from ? to : to + Day, hours is not null) { Text = $"{days} {hours}".TrimEnd() }
            : throw new InputException($"'{choice.When}' is not a time: {Examples}.");
    }

    /// <summary>Whether a text is hours alone, such as "07:00-09:00".</summary>
    public static bool IsHours(string text) => DaysThenHours().Match(text).Groups["hours"] is { Success: true, Index: 0 };

    public bool Contains(int second) => second >= From && second < To;

    private static int Seconds(string clock) => clock == "24:00" ? Day
        : TimeOnly.TryParseExact(clock, "H:mm", CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            ? (int)time.ToTimeSpan().TotalSeconds
        : throw new InputException($"'{clock}' is not a time by the clock: write hours past midnight as 23:00-02:00.");

    private static IEnumerable<ChosenDay> DaysOf(string word)
    {
        if (DateOnly.TryParseExact(word, DateFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date))
        {
            return [new ChosenDay(date.DayOfWeek, date)];
        }

        var range = word switch
        {
            "weekday" or "weekdays" => "mon-fri",
            "weekend" or "weekends" => "sat-sun",
            "daily" => "mon-sun",
            _ => word,
        };
        var ends = Array.ConvertAll(range.Split('-'), Weekday);
        return ends is [{ } first, ..] and [.., { } last] && ends.Length <= 2
            ? Enumerable.Range((int)first, ((last - first + 7) % 7) + 1).Select(day => new ChosenDay((DayOfWeek)(day % 7), null))
            : throw new InputException($"'{word}' is not a day or a date: {Examples}.");
    }

    /// <summary>The day of "sat", "thurs", "saturday" or "saturdays".</summary>
    private static DayOfWeek? Weekday(string word) => Enum.GetValues<DayOfWeek>()
        .Where(day => word.Length >= 3 && $"{day}s".StartsWith(word, StringComparison.OrdinalIgnoreCase))
        .Cast<DayOfWeek?>().FirstOrDefault();

    [GeneratedRegex(@"\s*[-–—]\s*|\s+to\s+")]
    private static partial Regex Dash();

    [GeneratedRegex(@"^(?<days>[^:]*?)\s*(?<hours>\b[0-9]{1,2}:[0-9]{2}-[0-9]{1,2}:[0-9]{2})?$")]
    private static partial Regex DaysThenHours();
}

/// <summary>A date or, where that is null, an ordinary such day of the week.</summary>
internal readonly record struct ChosenDay(DayOfWeek Weekday, DateOnly? Date);
