using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Assembly;

/// <summary>
/// Merges routes into lines: those of one master, those of one label and mode that meet, and the two directions of one line.
/// </summary>
internal static class RouteMerger
{
    /// <summary>Parts of a line that share no station, as during works, lie no further apart than this, in metres.</summary>
    private const double WidestBreak = 3000;

    /// <summary>The lines, in the natural order of their labels.</summary>
    public static List<LineDraft> Merge(List<Route> routes, Dictionary<Stop, StationDraft> sites, ImportLog log)
    {
        var parts = routes.GroupBy(route => route.Master ?? route.Id).Select(same => new Part([.. same], sites)).ToList();
        parts = Join(
            parts, part => (part.Label.ToUpperInvariant(), part.Mode), (a, b) => a.Label.Length > 0 && AreOneLine(a, b), sites);
        parts = Join(parts, part => (Names.WithoutDirection(part.Label), part.Mode),
            (a, b) => a.Label != b.Label && AreOpposite(a, b, 0.5), sites);
        parts = Join(parts, part => (part.Colour, part.Mode), AreTwins, sites);

        var (services, ids) = (new List<LineDraft>(), new HashSet<string>());
        var modes = parts.ToLookup(part => part.Label, part => part.Mode);
        foreach (var part in parts.OrderBy(part => part.Label, Names.Natural).ThenBy(part => part.Mode, StringComparer.Ordinal))
        {
            var id = Names.Unique(
                part.Label.Length == 0 ? (part.Routes[0].Id.Length > 0 ? part.Routes[0].Id : "line")
                : modes[part.Label].Any(mode => mode != part.Mode) && part.Mode is not null ? $"{part.Mode}-{part.Label}"
                : part.Label,
                ids);
            services.Add(new LineDraft(new Line(id, part.Label, part.Colour) { Mode = part.Mode }, part.Routes));
            if (part.Routes.Select(route => route.Id).Distinct().ToList() is { Count: > 1 } merged)
            {
                log.Note(NoteCategory.Merged, $"routes {Phrase.List(merged)} into line {services[^1].Name}");
            }
        }

        return services;
    }

    private static List<Part> Join<TKey>(
        List<Part> parts, Func<Part, TKey> key, Func<Part, Part, bool> belong, Dictionary<Stop, StationDraft> sites)
    {
        var lines = new UnionFind<Part>();
        foreach (var group in parts.GroupBy(key).Select(group => group.ToList()))
        {
            for (var i = 0; i < group.Count; i++)
            {
                foreach (var other in group.Take(i).Where(other => !lines.Together(other, group[i]) && belong(other, group[i])))
                {
                    lines.Join(other, group[i]);
                }
            }
        }

        return [.. parts.GroupBy(lines.Find)
            .Select(line => line.Count() == 1 ? line.First() : new Part([.. line.SelectMany(part => part.Routes)], sites))];
    }

    private static bool AreOneLine(Part a, Part b) => a.Sites.Count == 0 || b.Sites.Count == 0 || a.Sites.Overlaps(b.Sites)
        || (a.Colour == b.Colour && a.Extent.Grown(WidestBreak * WebMercator.Scale(a.Extent.Centre)).Meets(b.Extent)
            && a.Sites.Any(site => b.Sites.Any(other => site.MetresTo(other) <= WidestBreak)));

    /// <summary>Whether each runs one way only, and the one runs back along at least a share of the other.</summary>
    private static bool AreOpposite(Part a, Part b, double share) =>
        a.IsOneWay && b.IsOneWay
            && a.Hops.Count(hop => b.Hops.Contains((hop.To, hop.From))) >= share * Math.Min(a.Hops.Count, b.Hops.Count);

    /// <summary>
    /// Two directions whose labels differ by more than a compass point. The two ways round a ring keep their own names.
    /// </summary>
    private static bool AreTwins(Part a, Part b) =>
        a.Sites.Overlaps(b.Sites) && AreOpposite(a, b, 0.7)
            && Math.Min(a.Sites.Count, b.Sites.Count) >= 0.8 * Math.Max(a.Sites.Count, b.Sites.Count)
        && (a.Hops.Count < a.Sites.Count || a.Label.Length + b.Label.Length == 0)
        && (a.Colour is not null || a.Routes[0].Trips is not null
            || Names.Words(a.Label).ToHashSet().SetEquals(Names.Words(b.Label)));

    /// <summary>Routes that are known to be one line.</summary>
    private sealed class Part
    {
        public Part(List<Route> routes, Dictionary<Stop, StationDraft> sites)
        {
            Routes = routes;
            Sites = [.. routes.SelectMany(route => route.Stops).Select(stop => sites[stop])];
            Extent = Box.Around(Sites.Select(site => site.Position).DefaultIfEmpty());
            Hops = [.. routes.Where(route => route.Order != StopOrder.Unknown && !route.RunsBothWays)
                .SelectMany(route => route.Stops.Zip(route.Stops.Skip(1), (from, to) => (From: sites[from], To: sites[to])))
                .Where(hop => hop.From != hop.To)];
            IsOneWay = Hops.Count(hop => Hops.Contains((hop.To, hop.From))) * 2 < Hops.Count;
            Colour = routes.Select(route => route.Colour).OfType<Colour>().GroupBy(colour => colour)
                .MaxBy(same => same.Count())?.Key;
            Label = CommonLabel([.. routes.Select(route => route.Name.Label).Distinct(StringComparer.OrdinalIgnoreCase)]);
        }

        public List<Route> Routes { get; }

        public HashSet<StationDraft> Sites { get; }

        public Box Extent { get; }

        public HashSet<(StationDraft From, StationDraft To)> Hops { get; }

        public bool IsOneWay { get; }

        public Colour? Colour { get; }

        public string Label { get; }

        public string? Mode => Routes[0].Name.Mode;

        /// <summary>"Red" for "Red-N" and "Red-S" or "Red to A" and "Red to B"; "1/2" for "1" and "2"; else the first.</summary>
        private static string CommonLabel(List<string> labels)
        {
            var stems = labels.Select(Names.WithoutDirection).Distinct().ToList();
            var shared = labels.Select(label => (IEnumerable<string>)label.Split(' '))
                .Aggregate((a, b) => a.Zip(b).TakeWhile(pair => pair.First == pair.Second).Select(pair => pair.First))
                .Where(word => word is not ("to" or "-"));
            return labels.Count == 1 ? labels[0]
                : stems.Count == 1 ? stems[0]
                : labels.TrueForAll(label => label.Length is > 0 and <= 4) ? string.Join('/', labels.Order(Names.Natural))
                : string.Join(' ', shared) is { Length: > 0 } start ? start : labels[0];
        }
    }
}
