using System.Globalization;
using System.Text.RegularExpressions;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Gtfs;

/// <summary>Reads a feed's dates and times, as GTFS writes them and as a spreadsheet saves them again.</summary>
internal static partial class GtfsTimes
{
    /// <summary>Stands for a time that the feed leaves out.</summary>
    public const int None = -1;

    private const int Hour = 3600, Day = 24 * Hour;

    /// <summary>The longest train journeys take about a week.</summary>
    private const int MostHours = 10 * 24;

    /// <summary>Only those with the year first: 01/05/2026 may be in January or in May.</summary>
    private static readonly string[] DateFormats = ["yyyyMMdd", "yyyy-M-d", "yyyy/M/d", "yyyy.M.d"];

    /// <summary>Null if it is no date.</summary>
    public static DateOnly? Date(ReadOnlySpan<char> text)
    {
        if (Exactly(text) is { } date)
        {
            return date;
        }

        // A spreadsheet takes 20260501 for a number, and gives a date a time of day.
        var isNumber = double.TryParse(text.TrimStart('\''), NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return (isNumber ? number : Grouped(text)) is { } digits
            ? Exactly(digits.ToString(CultureInfo.InvariantCulture))
            : text.IndexOfAny(' ', 'T') is > 0 and var time ? Exactly(text[..time]) : null;
    }

    /// <summary>A whole number whose thousands are set off, as in "1,200" or "1.200"; null for any other text.</summary>
    public static double? Grouped(ReadOnlySpan<char> text) => Thousands().IsMatch(text)
        ? double.Parse(string.Concat(text.ToString().Where(char.IsAsciiDigit)), CultureInfo.InvariantCulture)
        : null;

    /// <summary>A time such as "25:30:00", "7:05" or "7:05:00 PM" in seconds; null if it is no time.</summary>
    public static int? Seconds(ReadOnlySpan<char> text)
    {
        var isMorning = text.EndsWith("am", StringComparison.OrdinalIgnoreCase);
        var isAfternoon = text.EndsWith("pm", StringComparison.OrdinalIgnoreCase);
        var clock = (isMorning || isAfternoon ? text[..^2].TrimEnd() : text).TrimStart('\'');
        Span<Range> parts = stackalloc Range[4];
        var count = clock.SplitAny(parts, ":.");
        var hasColon = clock.Contains(':') || count == 3;
        if (!hasColon || Whole(clock[parts[0]]) is not (<= MostHours and var hours)
            || Whole(clock[parts[1]]) is not (< 60 and var minutes)
            || (count > 2 ? Whole(clock[parts[2]]) : 0) is not (<= 60 and var seconds))
        {
            return null;
        }

        hours = isMorning || isAfternoon ? (hours % 12) + (isAfternoon ? 12 : 0) : hours;
        return (hours * Hour) + (minutes * 60) + seconds;
    }

    /// <summary>A trip's times with none missing and none going back; null if it has none at all.</summary>
    /// <remarks>A stop between timepoints gets its even share of the time between them.</remarks>
    public static CallTime[]? Completed(IReadOnlyList<CallTime> stated)
    {
        var times = stated.ToArray();
        var last = -1;
        for (var call = 0; call < times.Length; call++)
        {
            var (arrival, departure) = times[call];
            if (arrival == None && departure == None)
            {
                continue;
            }

            var before = last < 0 ? 0 : times[last].Departure;
            arrival = NotBefore(before, arrival == None ? departure : arrival);
            times[call] = new CallTime(arrival, departure == None ? arrival : NotBefore(arrival, departure));
            for (var between = last + 1; between < call; between++)
            {
                var time = last < 0 ? arrival : before + (int)((long)(arrival - before) * (between - last) / (call - last));
                times[between] = new CallTime(time, time);
            }

            last = call;
        }

        if (last < 0)
        {
            return null;
        }

        times.AsSpan(last + 1).Fill(new CallTime(times[last].Departure, times[last].Departure));
        return times;
    }

    /// <summary>A time that goes back by over half a day has passed midnight, and was written by the clock.</summary>
    public static int NotBefore(int earlier, int time) => Math.Max(earlier, time < earlier - (Day / 2) ? time + Day : time);

    private static DateOnly? Exactly(ReadOnlySpan<char> text) =>
        DateOnly.TryParseExact(text, DateFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date : null;

    /// <summary>"600.000" is 600 with three decimals, since no interval is that long.</summary>
    [GeneratedRegex(@"^(?![0-9]{2,3}[.,]000$)[1-9][0-9]{0,2}([.,'\s][0-9]{3}){1,2}$")]
    private static partial Regex Thousands();

    private static int? Whole(ReadOnlySpan<char> digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;
}
