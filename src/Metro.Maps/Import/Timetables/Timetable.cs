using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Assembly;
using Metro.Maps.Import.Assembly.Legs;
using Metro.Maps.Import.Assembly.Services;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Timetables;

/// <summary>An import as it stood before its trips were chosen. It gives the network of any days and hours.</summary>
/// <remarks>
/// Stations, lines, names and colours are those of the whole feed. The lines of the chosen hours are put on the track together
/// with stand-ins for the usual ones, so that an express keeps to its local's track while the local rests, and every correction
/// finds its stations. The stand-ins are then taken off.
/// </remarks>
/// <param name="files">What messages call the inputs.</param>
/// <param name="stated">What they state.</param>
/// <param name="lines">The lines that the usual network was built from.</param>
/// <param name="lineGraphs">The inputs that are finished networks.</param>
/// <param name="whole">The usual network, before it was cut to its bounds and corrected.</param>
/// <param name="options">The options of the import.</param>
internal sealed class Timetable(
    string files, Statements stated, List<LineDraft> lines, List<Network> lineGraphs, Network whole, ImportOptions options)
{
    /// <summary>Starts the id of a stand-in. No line of an input has a control character in its id.</summary>
    private const string StandIn = "\u0001";

    /// <summary>A limit that is longer by more minutes would be another map, and no remedy for a gap in this one.</summary>
    private const int MostMinutesTried = 10;

    private readonly Lock gate = new();

    private ILookup<TimetableFeed, TimedTrip> Trips => field ??= stated.Routes.Select(route => route.Timetable)
        .OfType<RouteTimetable>().SelectMany(route => route.Trips, (route, trip) => (route.Feed, trip))
        .ToLookup(timed => timed.Feed, timed => timed.trip);

    /// <summary>The feeds that have both times and dates.</summary>
    private Dictionary<TimetableFeed, FeedDays> Feeds => field ??= Trips
        .Where(feed => feed.Key.Services.Any(service => service.Limits.Any()))
        .ToDictionary(feed => feed.Key, feed => new FeedDays(feed.Key, feed));

    private string? Fault =>
        stated.Routes.Select(route => route.Timetable?.Feed.Fault).FirstOrDefault(fault => fault is not null);

    private string Coverage => string.Join("; ", Feeds.Values.Select(feed => feed.Coverage));

    /// <summary>Lines of text about the service periods of each feed, worked out only when they are read.</summary>
    public IEnumerable<string> Periods()
    {
        foreach (var text in Fault is { } fault ? [fault] : Feeds.Values.SelectMany(feed => ServicePeriods.Describe(feed, lines)))
        {
            yield return text;
        }
    }

    /// <summary>The network of what runs at the chosen time.</summary>
    /// <exception cref="InputException">The timetable does not cover that time, or nothing runs then.</exception>
    public Network During(ServiceChoice choice, RunLog runLog)
    {
        var time = ServiceTime.Of(choice);
        lock (gate)
        {
            CheckCovers(time, runLog);
            var services = lines.ConvertAll(line => new LineService(line, time, Feeds));
            var running = services.Select(service => service.Along(choice.Every is { } minutes
                ? new FrequentHops(service, time, minutes).Find()
                : [.. service.Departures.Keys])).Where(line => line.Patterns.Count > 0).ToList();

            // On a frequency map, one stray call would read as a stop of all the line's trips.
            if (!options.AllTrips && choice.Every is null && (choice.Frequency || !time.HasHours))
            {
                DropRare(running);
            }

            var network = running.Count == 0 ? null : Connect(running, services);
            network = network is null ? null : Finish(choice.Frequency ? FrequencyBands.Mark(network, services, time) : network);
            if (network is not { Lines.Count: > 0 })
            {
                throw new InputException(choice.Every is { } every && services.Exists(service => service.Departures.Count > 0)
                    ? $"No line of {files} runs at least every {Phrase.Count(every, "minute")} throughout '{time.Text}': "
                        + "allow a longer interval, or choose other hours."
                    : $"Nothing runs on '{time.Text}': {Coverage}, and 'metro inspect' lists the service periods.");
            }

            Tell(services, running, time, runLog);
            if (choice.Every is { } limit)
            {
                TellOfGaps(services, time, limit, runLog);
            }

            return network;
        }
    }

    /// <summary>Leaves out rare trips as the usual map does, unless a station has no others.</summary>
    private static void DropRare(List<LineDraft> running)
    {
        RareTrips.Drop(running, new ImportLog(new RunLog()));
        var served = running.SelectMany(line => line.Patterns).SelectMany(pattern => pattern.Stations).ToHashSet();
        foreach (var (line, pattern) in running.SelectMany(line => line.AllPatterns, (line, pattern) => (line, pattern))
            .OrderByDescending(trip => trip.pattern.Trips).Where(trip => !served.IsSupersetOf(trip.pattern.Stations)))
        {
            line.Patterns.Add(pattern);
            served.UnionWith(pattern.Stations);
        }
    }

    private static LineDraft StandInFor(LineDraft line)
    {
        var standIn = new LineDraft(line.Line with { Id = StandIn + line.Line.Id, Label = "", LongName = null }, line.Patterns);
        standIn.Legs.AddRange(line.Legs);
        standIn.Runs.AddRange(line.Runs);
        return standIn;
    }

    private static bool IsStandIn(string line) => line.StartsWith(StandIn, StringComparison.Ordinal);

    /// <summary>One late trip breaks a line in two, so the user hears if a slightly longer limit would close the gaps.</summary>
    private static void TellOfGaps(List<LineService> services, ServiceTime time, int limit, RunLog runLog)
    {
        bool IsInPieces(LineService service, int minutes) => new FrequentHops(service, time, minutes).AreInPieces();
        if (services.FindAll(service => IsInPieces(service, limit)) is { Count: > 0 } broken)
        {
            var closing = Enumerable.Range(limit + 1, Math.Min(limit, MostMinutesTried))
                .FirstOrDefault(minutes => !broken.Exists(service => IsInPieces(service, minutes)));
            var remedy = closing > 0 ? FormattableString.Invariant($", which --every {closing} would join") : "";
            runLog.Advise($"Drew {Phrase.Named("line", broken.ConvertAll(service => service.Usual.Name))} in pieces{remedy}: "
                + $"between them, some wait is over {Phrase.Count(limit, "minute")}.");
        }
    }

    private void CheckCovers(ServiceTime time, RunLog runLog)
    {
        if (Fault is not null || Feeds.Count == 0)
        {
            var holds = Trips.Count > 0 ? "its trips have no days, since calendar.txt and calendar_dates.txt are missing or empty"
                : stated.Routes.Any(route => route.Timetable is not null) ? "stop_times.txt gives its trips no times"
                : "it covers only lines and stations, and it takes a GTFS feed to say what runs when";
            throw new InputException(Fault ?? $"{files} has no timetable: {holds}.");
        }

        foreach (var date in time.Days.Select(day => day.Date).OfType<DateOnly>())
        {
            if (!Feeds.Values.Any(feed => feed.Covers(date, time)))
            {
                throw new InputException(FormattableString.Invariant($"{date:O} is outside the timetable: {Coverage}."));
            }

            foreach (var feed in Feeds.Values.Where(feed => !feed.Covers(date, time)))
            {
                runLog.Warn(FormattableString.Invariant($"{feed.Coverage}, so the map of {date:O} lacks its lines."));
            }
        }
    }

    private Network Connect(List<LineDraft> running, List<LineService> services)
    {
        var unheard = new ImportLog(new RunLog());
        LegFinder.Find(running, unheard);
        var usual = services.Select(service => service.HasTimetable ? StandInFor(service.Usual) : service.Usual);
        return Assembler.Connect([.. usual, .. running], stated, unheard);
    }

    /// <summary>Joins, cuts and corrects a network as the usual one was, and takes the stand-ins off it.</summary>
    private Network Finish(Network assembled)
    {
        Network Cut(Network network) => options.Bounds is { } bounds
            ? NetworkWindow.Cut(network, node => bounds.Contains(node.Position), stubsLike: whole)
            : network;

        var selected = Cut(NetworkUnion.Of([.. lineGraphs, assembled]));
        var draft = new NetworkDraft(TimedCorrections.Apply(selected, Cut(whole), options.Corrections));
        for (var edge = 0; edge < draft.Edges.Count; edge++)
        {
            draft.TakeOff(edge, IsStandIn);
        }

        for (var node = 0; node < draft.Nodes.Count; node++)
        {
            var onward = draft.Nodes[node].Onward.Where(way => !IsStandIn(way.Line));
            draft.Nodes[node] = draft.Nodes[node] with { Onward = [.. onward] };
        }

        return LooseEnds.Tidy(ServiceStates.Settle(draft.Build(), selected), selected, new RunLog());
    }

    private void Tell(List<LineService> services, List<LineDraft> running, ServiceTime time, RunLog runLog)
    {
        runLog.Withdraw(RareTrips.Cause);
        var untimed = services.Where(service => !service.HasTimetable && service.Usual.Legs.Count > 0)
            .Select(service => service.Usual.Line).Concat(lineGraphs.SelectMany(graph => graph.Lines))
            .Select(NameLookup.NameOf).ToList();
        if (untimed.Count > 0)
        {
            runLog.Warn($"Drew {Phrase.Named("line", untimed)} whatever the time, for want of a timetable.");
        }

        foreach (var feed in Feeds.Keys.Where(feed => feed.UndatedTrips > 0))
        {
            runLog.Warn($"{feed.Name} gives no day or no time to {Phrase.Count(feed.UndatedTrips, "trip")}, "
                + "so the map may lack what they serve.");
        }

        var seasonal = services.Where(service => service.IsSeasonal).Select(service => service.Usual.Name)
            .Except(running.Select(line => line.Name)).ToList();
        if (seasonal.Count > 0)
        {
            runLog.Advise($"Left out {Phrase.Named("line", seasonal)}, with trips on some dates but not on an ordinary "
                + $"'{time.Text}': give a date to draw that day.");
        }
    }
}
