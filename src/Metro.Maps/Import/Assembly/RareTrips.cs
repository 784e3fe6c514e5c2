using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly;

/// <summary>Takes out the legs that only a few trips run, such as diversions and runs to the depot.</summary>
/// <remarks>A line stays in one piece, and a station that thereby loses its last line is named in a warning.</remarks>
internal static class RareTrips
{
    /// <summary>A leg is rare with less than this share of the trips of the line's busiest leg.</summary>
    private const double RareShare = 0.15;

    /// <summary>A rare branch with this many stations that nothing else serves is a real one.</summary>
    private const int RealBranch = 3;

    /// <summary>A rarely served stop is on the line if calling there lengthens the hop by less than this factor.</summary>
    private const double Detour = 1.25;

    public static void Drop(List<LineDraft> services, ImportLog log)
    {
        var rare = services.ToDictionary(service => service, RareLegs);
        var regular = Leg.Ends(services.SelectMany(service => service.Legs.Except(rare[service]))).ToHashSet();
        var touched = Leg.Ends(services.SelectMany(service => service.Legs)).Distinct().ToList();
        foreach (var service in services.Where(service => rare[service].Count > 0))
        {
            var dropped = Unwanted(service, rare[service], regular);
            service.Legs.RemoveAll(dropped.Contains);
            if (dropped.Count > 0)
            {
                var hops = rare[service].Where(dropped.Contains).Select(leg => $"{leg.From.Name} – {leg.To.Name}");
                log.Note(NoteCategory.LeftOut, $"rare trips of line {service.Name}, which --all-trips draws: {string.Join(", ", hops)}");
            }
        }

        if (touched.Except(Leg.Ends(services.SelectMany(service => service.Legs))).ToList() is { Count: > 0 } lost)
        {
            lost.ForEach(site => site.IsExplained = true);
            log.Warn($"Left out {Phrase.Count(lost.Count, "station")} that only rare trips serve, which --all-trips draws: "
                + $"{Phrase.List(lost.Select(site => site.Name), 30)}.");
        }
    }

    private static List<Leg> RareLegs(LineDraft service)
    {
        var most = service.Legs.Select(leg => leg.Trips).DefaultIfEmpty().Max();
        return service.Legs.FindAll(leg => leg.Trips > 0 && leg.Trips < RareShare * most);
    }

    private static HashSet<Leg> Unwanted(LineDraft service, List<Leg> rare, HashSet<StationDraft> regular)
    {
        var common = service.Legs.Except(rare).ToList();
        var degree = Leg.Ends(common).CountBy(site => site).ToDictionary();

        // An excursion is a run of rare legs through stations that the line otherwise never calls at.
        var excursions = new UnionFind<StationDraft>();
        rare.FindAll(leg => !degree.ContainsKey(leg.From) && !degree.ContainsKey(leg.To))
            .ForEach(leg => excursions.Join(leg.From, leg.To));
        var kept = new List<Leg>(common);
        foreach (var excursion in rare.Where(leg => !degree.ContainsKey(leg.From) || !degree.ContainsKey(leg.To))
            .GroupBy(leg => excursions.Find(degree.ContainsKey(leg.From) ? leg.To : leg.From)))
        {
            var joints = Leg.Ends(excursion).Distinct().Where(degree.ContainsKey).ToList();
            var own = Leg.Ends(excursion).Distinct().Where(site => !regular.Contains(site)).ToList();
            var lengthens = joints.Count == 0 || joints.Exists(joint => degree[joint] == 1);
            var liesOnLine = own.TrueForAll(site =>
                common.Exists(leg => leg.From.MetresTo(site) + site.MetresTo(leg.To) <= Detour * leg.From.MetresTo(leg.To)));
            kept.AddRange(own.Count >= RealBranch || (own.Count > 0 && (lengthens || liesOnLine)) ? excursion : []);
        }

        return [.. rare.Except(kept).Except(Connecting(kept, rare))];
    }

    /// <summary>The busiest of the spare legs that hold the kept ones together.</summary>
    private static List<Leg> Connecting(List<Leg> kept, List<Leg> spare)
    {
        var pieces = new UnionFind<StationDraft>();
        kept.ForEach(leg => pieces.Join(leg.From, leg.To));
        var tree = spare.OrderByDescending(leg => leg.Trips).Where(leg => pieces.Join(leg.From, leg.To)).ToList();
        var anchored = Leg.Ends(kept).ToHashSet();
        for (var pruned = 1; pruned > 0;)
        {
            var tips = Leg.Ends(tree).CountBy(site => site).Where(end => end.Value == 1).Select(end => end.Key).ToHashSet();
            tips.ExceptWith(anchored);
            pruned = tree.RemoveAll(leg => tips.Contains(leg.From) || tips.Contains(leg.To));
        }

        return tree;
    }
}
