using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly;

/// <summary>Takes out the legs that only a few trips run, such as diversions and runs to the depot.</summary>
/// <remarks>
/// Trips are judged where they run: against the others of their line on the same track, or where they leave it. A line stays in
/// one piece, and a station that loses its last line is named in a warning.
/// </remarks>
internal static class RareTrips
{
    /// <summary>Under about one trip in seven, a rider cannot just turn up. A night service has about one in ten.</summary>
    private const double RareShare = 0.15;

    /// <summary>A rare branch with this many stations that nothing else serves is a real one.</summary>
    private const int RealBranch = 3;

    /// <summary>In metres. No depot lies this far from its line, so a longer spur leads to a town.</summary>
    private const double LongestDepotRun = 15_000;

    /// <summary>
    /// Such a spur is left out only with less than this share of the trips at its junction, as an excursion has.
    /// </summary>
    private const double ExcursionShare = 0.02;

    /// <summary>A rarely served stop is on the line if calling there lengthens the hop by less than this factor.</summary>
    private const double Detour = 1.25;

    public static void Drop(List<LineDraft> lines, RawTransitData raw, ImportLog log)
    {
        var rare = lines.ToDictionary(line => line, QuietLegs);
        if (rare.Values.All(legs => legs.Count == 0))
        {
            return;
        }

        // Trips that each skip other stations add up on the track that they share.
        var traffic = ExpressRouter.Share(lines).SelectMany(section => section.Legs.Select(leg => (section, leg)))
            .ToLookup(use => use.leg.Line, use => (Section: use.section, use.leg.Leg));
        foreach (var line in lines.Where(line => rare[line].Count > 0))
        {
            rare[line] = RareWhereTheyRun(rare[line], [.. traffic[line]]);
        }

        var regular = Leg.Ends(lines.SelectMany(line => line.Legs.Except(rare[line]))).ToHashSet();
        var served = Leg.Ends(lines.SelectMany(line => line.Legs)).Distinct().ToList();
        foreach (var line in lines.Where(line => rare[line].Count > 0))
        {
            Remove(line, Unwanted(line, rare[line], regular), raw, log);
        }

        var lost = served.Except(Leg.Ends(lines.SelectMany(line => line.Legs))).ToList();
        if (lost.Count > 0)
        {
            lost.ForEach(station => station.LeftOut = new Reason("only rare trips serve it", "--all-trips"));
            log.Warn($"Left out {Phrase.Count(lost.Count, "station")} that only rare trips serve, which --all-trips draws: "
                + $"{Phrase.List(lost.Select(station => station.Name), 30)}.");
        }
    }

    /// <summary>The legs that are rare beside the line's busiest. No others can be rare where they run.</summary>
    private static List<Leg> QuietLegs(LineDraft line)
    {
        var most = line.Legs.Select(leg => leg.Trips).DefaultIfEmpty().Max();
        return line.Legs.FindAll(leg => leg.Trips > 0 && leg.Trips < RareShare * most);
    }

    /// <summary>The quiet legs that use a rare section, or make a rare call.</summary>
    private static List<Leg> RareWhereTheyRun(List<Leg> quiet, List<(TrackSection Section, Leg Leg)> uses)
    {
        var trips = uses.GroupBy(use => use.Section).ToDictionary(users => users.Key, users => users.Sum(use => use.Leg.Trips));
        var around = TrackSection.ByEnd(trips.Keys);
        var quietLegs = quiet.ToHashSet();
        var regular = RegularSections(uses.Where(use => !quietLegs.Contains(use.Leg)).Select(use => use.Section), trips, around);
        var legsOn = uses.ToLookup(use => use.Section, use => use.Leg);
        bool IsRegularCall(StationDraft station) =>
            around[station].Max(section => legsOn[section].Where(leg => leg.Touches(station)).Sum(leg => leg.Trips))
                >= RareShare * around[station].Max(section => trips[section]);

        var onRareTrack = uses.Where(use => !regular.Contains(use.Section)).Select(use => use.Leg).ToHashSet();
        return quiet.FindAll(leg => onRareTrack.Contains(leg) || !IsRegularCall(leg.From) || !IsRegularCall(leg.To));
    }

    /// <summary>Spreads from the busy sections to each one that takes a fair share of the trips where it joins them.</summary>
    private static HashSet<TrackSection> RegularSections(
        IEnumerable<TrackSection> busy, Dictionary<TrackSection, double> trips, ILookup<StationDraft, TrackSection> around)
    {
        var regular = busy.ToHashSet();
        IEnumerable<TrackSection> Adjoining(TrackSection section) => around[section.From].Concat(around[section.To]);
        var open = new PriorityQueue<TrackSection, (double, (int, int))>();
        void Offer(IEnumerable<TrackSection> sections) => open.EnqueueRange(sections.Where(section => !regular.Contains(section))
            .Select(section => (section, (-trips[section], StationDraft.Pair(section.From, section.To)))));

        Offer(regular.SelectMany(Adjoining).Distinct());
        while (open.Count > 0)
        {
            var section = open.Dequeue();
            var busiest = Adjoining(section).Where(regular.Contains).Max(other => trips[other]);
            if (trips[section] >= RareShare * busiest && regular.Add(section))
            {
                Offer(Adjoining(section));
            }
        }

        return regular;
    }

    private static void Remove(LineDraft line, List<Leg> legs, RawTransitData raw, ImportLog log)
    {
        if (legs.Count > 0)
        {
            line.Remove(legs, new Reason("only rare trips run there", "--all-trips"), raw);
            var hops = string.Join(", ", legs.Select(leg => leg.Name));
            log.Note(NoteCategory.LeftOut, $"rare trips of line {line.Name}, which --all-trips draws: {hops}");
        }
    }

    /// <summary>The rare legs that neither hold the line together nor give a station its only service.</summary>
    private static List<Leg> Unwanted(LineDraft line, List<Leg> rare, HashSet<StationDraft> regular)
    {
        var common = line.Legs.Except(rare).ToList();
        var degree = Leg.Ends(common).CountBy(station => station).ToDictionary();
        bool LiesOnLine(StationDraft station) =>
            common.Exists(leg => leg.From.MetresTo(station) + station.MetresTo(leg.To) <= Detour * leg.From.MetresTo(leg.To));

        var kept = new List<Leg>(common);
        foreach (var excursion in Excursions(rare, degree.ContainsKey))
        {
            var stations = Leg.Ends(excursion).Distinct().ToList();
            var junctions = stations.FindAll(degree.ContainsKey);
            var own = stations.FindAll(station => !regular.Contains(station));
            var lengthensLine = junctions.Count == 0 || junctions.Exists(junction => degree[junction] == 1);
            var leadsToTown = junctions is [var fork] && stations.Max(fork.MetresTo) > LongestDepotRun
                && excursion.Max(leg => leg.Trips) >= ExcursionShare * common.Where(leg => leg.Touches(fork))
                .Max(leg => leg.Trips);
            if (leadsToTown || own.Count >= RealBranch
                || (own.Count > 0 && (lengthensLine || own.TrueForAll(LiesOnLine))))
            {
                kept.AddRange(excursion);
            }
        }

        return [.. rare.Except(kept).Except(Connecting(kept, rare))];
    }

    /// <summary>The runs of rare legs through stations that the line otherwise never calls at.</summary>
    private static IEnumerable<IEnumerable<Leg>> Excursions(List<Leg> rare, Func<StationDraft, bool> isCalledAt)
    {
        var runs = new UnionFind<StationDraft>();
        rare.FindAll(leg => !isCalledAt(leg.From) && !isCalledAt(leg.To)).ForEach(leg => runs.Join(leg.From, leg.To));
        return rare.Where(leg => !isCalledAt(leg.From) || !isCalledAt(leg.To))
            .GroupBy(leg => runs.Find(isCalledAt(leg.From) ? leg.To : leg.From));
    }

    /// <summary>The busiest of the spare legs that hold the kept ones together.</summary>
    private static List<Leg> Connecting(List<Leg> kept, List<Leg> spare)
    {
        var pieces = new UnionFind<StationDraft>();
        kept.ForEach(leg => pieces.Join(leg.From, leg.To));
        var tree = spare.OrderByDescending(leg => leg.Trips).Where(leg => pieces.Join(leg.From, leg.To)).ToList();
        var anchored = Leg.Ends(kept).ToHashSet();
        int pruned;
        do
        {
            var tips = Leg.Ends(tree).CountBy(station => station).Where(end => end.Value == 1).Select(end => end.Key).ToHashSet();
            tips.ExceptWith(anchored);
            pruned = tree.RemoveAll(leg => tips.Contains(leg.From) || tips.Contains(leg.To));
        }
        while (pruned > 0);

        return tree;
    }
}
