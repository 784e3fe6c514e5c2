using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Assembly.Services;

/// <summary>
/// Merges routes into lines: those of one master, those of one label and mode that meet, and the two directions of one line.
/// </summary>
internal static class RouteMerger
{
    /// <summary>In metres. Parts of a line that share no station, as during works, lie no further apart than this.</summary>
    private const double WidestBreak = 3000;

    /// <summary>In metres. The way back may start this far from where the way there ends, as round a block.</summary>
    private const double TurningDistance = 500;

    /// <summary>
    /// Routes are variants of one another if the smaller has this share of its stations in common with the other.
    /// </summary>
    private const double VariantShare = 0.75;

    /// <summary>The share of one direction's hops that the other runs back: where the labels say so too, and where not.</summary>
    private const double NamedReturnShare = 0.5;
    private const double ReturnShare = 0.7;

    /// <summary>One direction has at least this share of the other's number of stations.</summary>
    private const double LikeSize = 0.8;

    /// <summary>The lines, in the natural order of their labels.</summary>
    public static List<LineDraft> Merge(IEnumerable<TripPattern> patterns, ImportLog log)
    {
        var groups = patterns.GroupBy(pattern => pattern.Route.Master ?? pattern.Route.Id)
            .Select(same => new RouteGroup([.. same])).ToList();
        groups = JoinNamesakes(groups);
        groups = JoinSingleTrips(groups);
        groups = JoinReturns(groups);
        WarnOfLostLabels(groups, log);

        var lines = new List<LineDraft>();
        var ids = new HashSet<string>();
        var modes = groups.ToLookup(group => group.Label, group => group.Mode);
        foreach (var group in groups.OrderBy(group => group.Label, Names.Natural)
            .ThenBy(group => group.Mode, StringComparer.Ordinal))
        {
            var id = Names.Unique(IdOf(group, modes[group.Label]), ids);
            var merged = group.Routes.Select(route => route.Id).Distinct().ToList();
            var line = new Line(id, group.Label, group.Colour)
            {
                Mode = group.Mode,
                LongName = group.LongName,
                RouteIds = merged,
                SourceIds = [.. group.Routes.SelectMany(route => route.SourceIds).Distinct().Order(StringComparer.Ordinal)],
            };
            lines.Add(new LineDraft(line, group.Patterns));
            if (merged.Count > 1)
            {
                log.Note(NoteCategory.Merged, $"routes {Phrase.List(merged)} into line {id}");
            }
        }

        return lines;
    }

    /// <summary>A label that only loses its direction, or shares a badge as in "11/12", is still on the map.</summary>
    private static void WarnOfLostLabels(List<RouteGroup> groups, ImportLog log)
    {
        var changes = (
            from line in groups
            let lost = line.Routes.SelectMany(route => route.Name.PartLabels.Prepend(route.Name.Label)).Distinct()
                .Where(label => label.Length > 0 && !Names.ShowsLabel(line.Label, label)).ToList()
            where lost.Count > 0
            select $"{Phrase.List(lost)} (as {(line.Label.Length > 0 ? line.Label : "a line with no label")})").ToList();
        if (changes.Count > 0)
        {
            log.Advise($"Drew the parts, directions or trips of one line under one label: {Phrase.List(changes, 30)}.");
        }
    }

    private static string IdOf(RouteGroup group, IEnumerable<string?> modesOfLabel)
    {
        if (group.Label.Length == 0)
        {
            return group.Routes[0].Id.Length > 0 ? group.Routes[0].Id : "line";
        }

        return group.Mode is not null && modesOfLabel.Any(mode => mode != group.Mode)
            ? $"{group.Mode}-{group.Label}"
            : group.Label;
    }

    private static bool AreOneByLabel(RouteGroup a, RouteGroup b)
    {
        if (a.Label.Length == 0 || a.Stations.Count == 0 || b.Stations.Count == 0)
        {
            return a.Label.Length > 0;
        }

        // Each town numbers its own lines.
        var haveOwnNetworks = a.Networks.Count > 0 && b.Networks.Count > 0 && !a.Networks.Overlaps(b.Networks);
        if (!a.Stations.Overlaps(b.Stations))
        {
            return a.Colour == b.Colour && !haveOwnNetworks && AreNear(a, b)
                && !(HaveOwnNames(a, b) && (IsLoop(a) || IsLoop(b)));
        }

        // A timetable's routes with their own names and colours are lines of their own, however much they overlap.
        var haveOwnColours = a.Colour is not null && b.Colour is not null && a.Colour != b.Colour;
        if (haveOwnColours && HaveOwnNames(a, b))
        {
            return AreOpposite(a, b, NamedReturnShare) && MeetEndToEnd(a, b);
        }

        var shareTrack = a.Hops.Any(hop => b.Hops.Contains(hop) || b.Hops.Contains((hop.To, hop.From)));
        var areTwoLoops = IsLoop(a) && IsLoop(b);
        var continueEachOther = (shareTrack && !areTwoLoops) || MeetEndToEnd(a, b);
        return AreVariants(a, b) || continueEachOther || !(haveOwnColours || haveOwnNetworks || HaveOwnNames(a, b));
    }

    private static bool AreVariants(RouteGroup a, RouteGroup b) =>
        a.Stations.Count(b.Stations.Contains) >= VariantShare * Math.Min(a.Stations.Count, b.Stations.Count);

    /// <summary>"A - B" and "B - A" are one name.</summary>
    private static bool HaveOwnNames(RouteGroup a, RouteGroup b) =>
        a.Routes[0].Name.LongName is { } one && b.Routes[0].Name.LongName is { } other
        && !Names.Words(one).ToHashSet().SetEquals(Names.Words(other));

    private static bool IsLoop(RouteGroup group) => group.Runs.Count > 0 && group.Runs.All(run => run.First == run.Last);

    private static bool MeetEndToEnd(RouteGroup a, RouteGroup b)
    {
        static IEnumerable<StationDraft> Ends(RouteGroup group) =>
            group.Runs.Where(run => run.First != run.Last).SelectMany(run => new[] { run.First, run.Last });

        return a.Runs.Count == 0 || b.Runs.Count == 0 || Ends(a).Intersect(Ends(b)).Any();
    }

    private static bool AreNear(RouteGroup a, RouteGroup b) =>
        a.Extent.Grown(WidestBreak * WebMercator.Scale(a.Extent.Centre)).Meets(b.Extent)
        && a.Stations.Any(station => b.Stations.Any(other => station.MetresTo(other) <= WidestBreak));

    private static int HopsRunBack(RouteGroup a, RouteGroup b) => a.Hops.Count(hop => b.Hops.Contains((hop.To, hop.From)));

    /// <summary>Whether each runs one way only, and the one runs back along at least a share of the other.</summary>
    private static bool AreOpposite(RouteGroup a, RouteGroup b, double share) =>
        a.IsOneWay && b.IsOneWay && HopsRunBack(a, b) >= share * Math.Min(a.Hops.Count, b.Hops.Count);

    /// <summary>Whether one starts where the other ends, and ends where it starts. The two ways round a ring do not.</summary>
    private static bool SwapEnds(RouteGroup a, RouteGroup b)
    {
        static bool IsTurn(StationDraft end, StationDraft start, RouteGroup there, RouteGroup back) => end == start
            || end.MetresTo(start) <= TurningDistance
            || there.Hops.Contains((start, end)) || back.Hops.Contains((start, end));

        return a.Runs.Any(there => there.First != there.Last && b.Runs.Any(back =>
            IsTurn(there.Last, back.First, a, b) && IsTurn(back.Last, there.First, b, a)));
    }

    /// <summary>
    /// Whether one is the other's way back, under any marking. Named rings keep the names of their two ways round.
    /// </summary>
    private static bool IsReturn(RouteGroup a, RouteGroup b)
    {
        var fewer = Math.Min(a.Stations.Count, b.Stations.Count);
        var more = Math.Max(a.Stations.Count, b.Stations.Count);
        var areUnnamed = a.Label.Length + b.Label.Length == 0;
        var isRing = a.Hops.Count >= a.Stations.Count && (IsLoop(a) || a.Routes[0].Trips is null);
        if (!a.Stations.Overlaps(b.Stations) || (!areUnnamed && (isRing || !SwapEnds(a, b))))
        {
            return false;
        }

        // Routes that run both ways by staggered stops look one-way, but make the same hops as each other.
        if (a.Hops.Count(b.Hops.Contains) > HopsRunBack(a, b))
        {
            return false;
        }

        // Where the labels differ only by a mark, the two may take different streets and have different colours.
        if (RouteGroup.SharedStem(a.Label, b.Label) is { } stem && (stem.Any(char.IsDigit) || a.Colour == b.Colour))
        {
            return true;
        }

        // A mapper may have drawn just one direction each of two lines, while a timetable always has the way back.
        var isComplete = a.Colour is not null || a.Routes[0].Trips is not null
            || Names.Words(a.Label).ToHashSet().SetEquals(Names.Words(b.Label));
        return a.Colour == b.Colour && isComplete && fewer >= LikeSize * more && AreOpposite(a, b, ReturnShare);
    }

    private static List<RouteGroup> Regroup(List<RouteGroup> groups, UnionFind<RouteGroup> lines) =>
        [.. groups.GroupBy(lines.Find)
            .Select(line => line.Count() == 1 ? line.First() : new RouteGroup([.. line.SelectMany(group => group.Patterns)]))];

    /// <summary>Joins the groups of one mode and label that belong together, directly or by way of others.</summary>
    private static List<RouteGroup> JoinNamesakes(List<RouteGroup> groups)
    {
        var lines = new UnionFind<RouteGroup>();
        foreach (var alike in groups.GroupBy(group => (group.Label.ToUpperInvariant(), group.Mode), (_, alike) => alike.ToList()))
        {
            foreach (var (i, group) in alike.Index())
            {
                // A route with no stops goes with one other, and must not tie two lines together.
                var partners = alike.Take(i).Where(other => !lines.Together(other, group) && AreOneByLabel(other, group));
                foreach (var other in group.Stations.Count == 0 ? partners.Take(1) : partners)
                {
                    if (other.Stations.Count > 0 || !alike.Take(i).Any(third => third != other && lines.Together(other, third)))
                    {
                        lines.Join(other, group);
                    }
                }
            }
        }

        return Regroup(groups, lines);
    }

    /// <summary>Some railways publish each train as a route. Those that call only where a longer one does are one line.</summary>
    private static List<RouteGroup> JoinSingleTrips(List<RouteGroup> groups)
    {
        var lines = new UnionFind<RouteGroup>();
        var trains = groups.Where(group => group.AreSingleTrips).OrderByDescending(group => group.Stations.Count).ToList();
        while (trains is [var longest, ..])
        {
            var alike = trains.FindAll(train => train.Mode == longest.Mode && train.Colour == longest.Colour
                && train.Stations.IsSubsetOf(longest.Stations));
            trains.RemoveAll(alike.ToHashSet().Contains);
            if (alike.Count >= RouteGroup.FewestSingleTrips)
            {
                alike.ForEach(train => lines.Join(longest, train));
            }
        }

        return Regroup(groups, lines);
    }

    /// <summary>Pairs each one-way group with its best way back, so that two lines on one trunk stay two.</summary>
    private static List<RouteGroup> JoinReturns(List<RouteGroup> groups)
    {
        var oneWay = groups.FindAll(group => group.IsOneWay);
        var pairs =
            from a in oneWay.Index()
            from b in oneWay.Skip(a.Index + 1)
            where a.Item.Mode == b.Mode && a.Item.Extent.Meets(b.Extent) && IsReturn(a.Item, b)
            let agreement = HopsRunBack(a.Item, b) / (double)Math.Max(a.Item.Hops.Count, b.Hops.Count)
            orderby RouteGroup.SharedStem(a.Item.Label, b.Label)?.Length ?? 0 descending, agreement descending
            select (There: a.Item, Back: b);
        var lines = new UnionFind<RouteGroup>();
        var paired = new HashSet<RouteGroup>();
        foreach (var (there, back) in pairs)
        {
            if (!paired.Contains(there) && !paired.Contains(back))
            {
                paired.UnionWith([there, back]);
                lines.Join(there, back);
            }
        }

        return Regroup(groups, lines);
    }
}
