using Metro.Maps.Import.Surveys;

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

    public static void Drop(List<Service> services, ImportLog log)
    {
        var rare = services.ToDictionary(service => service, service =>
            service.Legs.Select(leg => leg.Trips).DefaultIfEmpty().Max() is var most ? service.Legs.FindAll(leg => leg.Trips > 0 && leg.Trips < RareShare * most) : []);
        var regular = Ends(services.SelectMany(service => service.Legs.Except(rare[service]))).ToHashSet();
        var touched = Ends(services.SelectMany(service => service.Legs)).Distinct().ToList();
        foreach (var service in services.Where(service => rare[service].Count > 0))
        {
            var dropped = Unwanted(service, rare[service], regular);
            service.Legs.RemoveAll(dropped.Contains);
            if (dropped.Count > 0)
            {
                var hops = rare[service].Where(dropped.Contains).Select(leg => $"{leg.From.Name} – {leg.To.Name}");
                log.Note(Topic.LeftOut, $"rare trips of line {service.Name}, which --all-trips draws: {string.Join(", ", hops)}");
            }
        }

        if (touched.Except(Ends(services.SelectMany(service => service.Legs))).ToList() is { Count: > 0 } lost)
        {
            lost.ForEach(site => site.IsExplained = true);
            log.Warn($"Left out {Phrase.Count(lost.Count, "station")} that only rare trips serve, which --all-trips draws: "
                + $"{Phrase.List(lost.Select(site => site.Name), 30)}.");
        }
    }

    private static IEnumerable<Site> Ends(IEnumerable<Leg> legs) => legs.SelectMany(leg => new[] { leg.From, leg.To });

    private static HashSet<Leg> Unwanted(Service service, List<Leg> rare, HashSet<Site> regular)
    {
        var common = service.Legs.Except(rare).ToList();
        var degree = Ends(common).CountBy(site => site).ToDictionary();

        // An excursion is a run of rare legs through stations that the line otherwise never calls at.
        var excursions = new Partition<Site>();
        rare.FindAll(leg => !degree.ContainsKey(leg.From) && !degree.ContainsKey(leg.To)).ForEach(leg => excursions.Join(leg.From, leg.To));
        var kept = new List<Leg>(common);
        foreach (var excursion in rare.Where(leg => !degree.ContainsKey(leg.From) || !degree.ContainsKey(leg.To))
            .GroupBy(leg => excursions.Find(degree.ContainsKey(leg.From) ? leg.To : leg.From)))
        {
            var joints = Ends(excursion).Distinct().Where(degree.ContainsKey).ToList();
            var own = Ends(excursion).Distinct().Where(site => !regular.Contains(site)).ToList();
            var lengthens = joints.Count == 0 || joints.Exists(joint => degree[joint] == 1);
            var liesOnLine = own.TrueForAll(site => common.Exists(leg => leg.From.MetresTo(site) + site.MetresTo(leg.To) <= Detour * leg.From.MetresTo(leg.To)));
            kept.AddRange(own.Count >= RealBranch || (own.Count > 0 && (lengthens || liesOnLine)) ? excursion : []);
        }

        // Of the rest, only what holds the line together stays.
        var pieces = new Partition<Site>();
        kept.ForEach(leg => pieces.Join(leg.From, leg.To));
        var (needed, anchored) = (rare.Except(kept).OrderByDescending(leg => leg.Trips).Where(leg => pieces.Join(leg.From, leg.To)).ToList(), Ends(kept).ToHashSet());
        while (Ends(needed).CountBy(site => site).Where(end => end.Value == 1 && !anchored.Contains(end.Key)).Select(end => end.Key).ToHashSet() is { Count: > 0 } tips)
        {
            needed.RemoveAll(leg => tips.Contains(leg.From) || tips.Contains(leg.To));
        }

        return [.. rare.Except(kept).Except(needed)];
    }
}
