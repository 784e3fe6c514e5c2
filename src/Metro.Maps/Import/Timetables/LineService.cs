using Metro.Maps.Import.Assembly;
using Metro.Maps.Import.Assembly.Services;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Timetables;

/// <summary>Two stations that a line calls at in a row, in the direction of travel.</summary>
internal readonly record struct DirectedHop(StationDraft From, StationDraft To)
{
    public DirectedHop Reversed => new(To, From);
}

/// <summary>A vehicle leaves a station.</summary>
/// <param name="Day">By its index among the chosen days.</param>
/// <param name="Second">From that day's midnight.</param>
internal readonly record struct Departure(int Day, int Second);

/// <summary>What one line runs within the chosen hours. A hop runs if a trip leaves its first stop within them.</summary>
internal sealed class LineService
{
    private readonly ServiceTime time;

    /// <summary>The runs of each pattern that are on their way within the hours, each with the time when it set off.</summary>
    private readonly OrderedDictionary<TripPattern, List<(TimedTrip Trip, Departure Start)>> runs = [];

    public LineService(LineDraft line, ServiceTime time, IReadOnlyDictionary<TimetableFeed, FeedDays> feeds)
    {
        Usual = line;
        this.time = time;
        var timed = line.AllPatterns.Where(pattern => pattern.Route.Timetable is { } own && feeds.ContainsKey(own.Feed));
        foreach (var ofFeed in timed.GroupBy(pattern => pattern.Route.Timetable!.Feed))
        {
            HasTimetable = true;
            var ordinary = new OrdinaryDays(feeds[ofFeed.Key], ofFeed.SelectMany(pattern => pattern.Route.Timetable!.Trips));
            IsSeasonal |= time.Days.Any(day => day.Date is null && ordinary.IsSeasonal(day.Weekday));
            foreach (var pattern in ofFeed)
            {
                var trips = pattern.Route.Timetable!.Trips;
                var found = trips.SelectMany(trip => Starts(trip, ordinary), (trip, start) => (trip, start)).ToList();
                if (found.Count > 0)
                {
                    runs[pattern] = found;
                }
            }
        }

        foreach (var pattern in Patterns)
        {
            foreach (var (call, hop) in HopsOf(pattern))
            {
                if (Leaving(pattern, call).ToList() is { Count: > 0 } leaving && !Departures.TryAdd(hop, leaving))
                {
                    Departures[hop].AddRange(leaving);
                }
            }
        }
    }

    /// <summary>The line over all the days of its feed.</summary>
    public LineDraft Usual { get; }

    public bool HasTimetable { get; }

    /// <summary>Whether it runs on several of the days that a day's name could mean, but not on an ordinary one.</summary>
    public bool IsSeasonal { get; }

    /// <summary>Those that are on their way within the hours.</summary>
    public IEnumerable<TripPattern> Patterns => runs.Keys;

    /// <summary>Of each hop that runs, in no order.</summary>
    public OrderedDictionary<DirectedHop, List<Departure>> Departures { get; } = [];

    /// <summary>Each hop of a pattern, with the index among its timed calls of the one that it leaves.</summary>
    public static IEnumerable<(int Call, DirectedHop Hop)> HopsOf(TripPattern pattern) => pattern.TimedCalls
        .Zip(pattern.TimedCalls.Skip(1), (one, next) => new DirectedHop(one.Station, next.Station)).Index()
        .Where(hop => hop.Item.From != hop.Item.To);

    /// <summary>When a pattern's runs leave one of its timed calls, within the hours.</summary>
    public IEnumerable<Departure> Leaving(TripPattern pattern, int call) => runs[pattern]
        .Select(run => run.Start with { Second = run.Start.Second + run.Trip.SecondsTo(pattern.TimedCalls[call].Index) })
        .Where(departure => time.Contains(departure.Second));

    /// <summary>The line with just these of its hops. A pattern is cut where it leaves them.</summary>
    public LineDraft Along(IReadOnlySet<DirectedHop> hops)
    {
        var parts = new List<TripPattern>();
        foreach (var (pattern, own) in runs)
        {
            var first = 0;
            var cuts = HopsOf(pattern).Where(hop => !hops.Contains(hop.Hop)).Select(hop => hop.Call + 1);
            foreach (var cut in cuts.Append(pattern.TimedCalls.Count))
            {
                parts.Add(pattern.Part(pattern.TimedCalls[first..cut].Select(call => call.Stop), own.Count));
                first = cut;
            }
        }

        var counts = runs.Values.SelectMany(own => own).CountBy(run => run.Trip).ToDictionary();
        var line = Usual.Line with { Times = TypicalTimes.Of(Patterns, trip => counts.GetValueOrDefault(trip)) };
        return new LineDraft(line, parts.FindAll(part => part.Steps.Count > 0));
    }

    private static DateOnly? DateOf(ChosenDay day, int later, OrdinaryDays ordinary) => day.Date is { } date
        ? DateOnly.FromDayNumber(Math.Clamp(date.DayNumber + later, 0, DateOnly.MaxValue.DayNumber))
        : ordinary.DateOf((DayOfWeek)(((((int)day.Weekday + later) % 7) + 7) % 7));

    /// <summary>A trip of an earlier day may still be on its way, and the hours may run on into the next.</summary>
    private IEnumerable<Departure> Starts(TimedTrip trip, OrdinaryDays ordinary)
    {
        var duration = trip.SecondsTo(trip.Calls.Length - 1);
        foreach (var start in trip.Starts)
        {
            for (var later = (time.To - start) / ServiceTime.Day; Shifted(later) + duration >= time.From; later--)
            {
                for (var day = 0; day < time.Days.Count && Shifted(later) < time.To; day++)
                {
                    if (DateOf(time.Days[day], later, ordinary) is { } date && trip.Days.RunsOn(date))
                    {
                        yield return new Departure(day, Shifted(later));
                    }
                }
            }

            int Shifted(int days) => start + (days * ServiceTime.Day);
        }
    }
}
