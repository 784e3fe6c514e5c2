using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Assembly;

/// <summary>
/// Merges stops into stations, on the strongest evidence first: area, name, spelling, listed transfer, like name, nearness alone.
/// </summary>
/// <remarks>
/// How far each kind of evidence reaches follows the spacing of the stops, so one rule serves trams and railways. Two stops
/// that one route calls at stay apart, unless their area or name is the same but for its spelling.
/// </remarks>
internal sealed class StopMerger
{
    /// <summary>No station is wider, in metres.</summary>
    private const double Widest = 900;

    /// <summary>Stops nearer than this are platforms of one station, and say nothing about spacing.</summary>
    private const double PlatformGap = 120;

    private readonly OrderedDictionary<Stop, Facts> facts = [];
    private readonly UnionFind<Stop> stations = new();
    private readonly HashSet<(string, string)> transfers;

    /// <summary>Names that recur far apart, such as street names. They are weak evidence.</summary>
    private readonly HashSet<string> commonNames;

    /// <summary>Where many names recur, stations are named after long streets, and any shared name is weak evidence.</summary>
    private readonly bool namesAreWeak;

    private StopMerger(List<Route> routes, IEnumerable<(string A, string B)> transfers)
    {
        this.transfers = [.. transfers.SelectMany(pair => new[] { (pair.A, pair.B), (pair.B, pair.A) })];
        foreach (var (index, route) in routes.Index())
        {
            var spacing = Spacing(route.Stops);
            foreach (var stop in route.Stops)
            {
                var known = facts.TryGetValue(stop, out var earlier) ? earlier : facts[stop] = new Facts(stop, facts.Count);
                known.Spacing = Math.Min(known.Spacing, spacing);
                known.Routes.Add(index);
                known.IsInOrder |= route.Order != StopOrder.Unknown;
                known.Lines.Add(route.Name.Label);
            }
        }

        commonNames = [.. facts.Values.GroupBy(stop => stop.Key).Where(same => Width(same.Select(one => one.Stop)) > Widest)
            .Select(same => same.Key)];
        namesAreWeak = commonNames.Count > Math.Max(5, 0.08 * facts.Values.DistinctBy(stop => stop.Key).Count());
    }

    private enum Evidence
    {
        Name,
        Spelling,
        Transfer,
        LikeName,
        NoName,
        Nearness,
    }

    public static Dictionary<Stop, StationDraft> Merge(
        List<Route> routes, IEnumerable<(string A, string B)> transfers, ImportLog log)
    {
        var merger = new StopMerger(routes, transfers);
        merger.JoinAreas();
        merger.JoinNeighbours(log);
        var (sites, ids) = (new Dictionary<Stop, StationDraft>(), new HashSet<string>());
        foreach (var (index, members) in merger.facts.Values.GroupBy(stop => merger.stations.Find(stop.Stop)).Index())
        {
            var stops = members.Select(member => member.Stop).ToList();
            var centre = stops.Aggregate(default(Vec), (sum, stop) => sum + stop.Position) / stops.Count;
            var site = new StationDraft(
                index, StationNaming.Name([.. members.Select(member => (member.Stop, member.Lines.Count))], ids), centre);
            stops.ForEach(stop => sites[stop] = site);
        }

        log.Note(NoteCategory.Merged, $"{Phrase.Count(sites.Count, "stop")} into {Phrase.Count(ids.Count, "station")}");
        return sites;
    }

    /// <summary>The usual distance from a stop to the nearest one of another station, in metres.</summary>
    public static double Spacing(IReadOnlyList<Stop> stops) => Statistics.Median(
        stops.Where((_, i) => i % (1 + (stops.Count / 40)) == 0).Select(stop =>
        {
            var scale = WebMercator.Scale(stop.Position);
            return stops.Where(other => other.Name is null || other.Name != stop.Name)
                .Select(other => stop.Position.DistanceTo(other.Position) / scale).Where(metres => metres > PlatformGap)
                .DefaultIfEmpty().Min();
        }).Where(metres => metres > 0),
        otherwise: 800);

    private static double Width(IEnumerable<Stop> stops) => Width(Box.Around(stops.Select(stop => stop.Position)));

    private static double Width(Box box) => GroundMetric.Metres(box.Min, box.Max);

    private void JoinAreas()
    {
        foreach (var area in facts.Keys.Where(stop => stop.Area is not null).GroupBy(stop => stop.Area))
        {
            // A wider area is a mistake in the data.
            foreach (var stop in area.Where(stop => GroundMetric.Metres(area.First().Position, stop.Position) <= 2 * Widest))
            {
                Join(area.First(), stop);
            }
        }
    }

    private void JoinNeighbours(ImportLog log)
    {
        var index = new NearIndex<Facts>(facts.Values, stop => stop.Stop.Position);
        var pairs =
            from a in facts.Values
            from hit in index.Near(a.Stop.Position, NamesakeReach(a.Spacing)).Take(200)
            where hit.Item.Index > a.Index
            let evidence = Judge(a, hit.Item, hit.Metres)
            where evidence is not null
            orderby evidence, hit.Metres
            select (A: a, B: hit.Item, hit.Metres, Evidence: evidence.Value);
        foreach (var (a, b, metres, evidence) in pairs.ToList())
        {
            var (one, other) = (facts[stations.Find(a.Stop)], facts[stations.Find(b.Stop)]);
            var isPlatformPair = (evidence == Evidence.NoName || (evidence == Evidence.LikeName && !a.IsInOrder && !b.IsInOrder))
                && metres <= Math.Clamp(0.15 * Math.Min(a.Spacing, b.Spacing), 50, 150);
            if (one != other && Width(one.Extent.Union(other.Extent)) <= Widest
                && (evidence <= Evidence.Spelling || isPlatformPair || !one.Routes.Overlaps(other.Routes)))
            {
                Join(a.Stop, b.Stop);
                if (a.Stop.Name != b.Stop.Name && evidence != Evidence.NoName)
                {
                    var reason = evidence == Evidence.Transfer ? "a listed transfer"
                        : evidence == Evidence.Nearness ? "one place"
                        : "like names";
                    log.Note(NoteCategory.Merged,
                        FormattableString.Invariant($"'{a.Stop.Name}' and '{b.Stop.Name}', {metres:F0} m apart: {reason}"));
                }
            }
        }
    }

    private static double NamesakeReach(double spacing) => Math.Clamp(1.2 * spacing, 400, 700);

    private Evidence? Judge(Facts a, Facts b, double metres)
    {
        var spacing = Math.Min(a.Spacing, b.Spacing);
        var isNamesake = a.Key.Length > 0 && a.Key == b.Key;
        if (transfers.Contains((a.Stop.Area ?? a.Stop.Id, b.Stop.Area ?? b.Stop.Id)))
        {
            var namesAgree = a.Key.Length == 0 || b.Key.Length == 0 || Names.Resemble(a.Stem, b.Stem);
            var farthest = namesAgree ? Math.Clamp(0.6 * spacing, 150, 400) : 40;
            return isNamesake ? Evidence.Name : metres <= farthest ? Evidence.Transfer : null;
        }

        var evidence = isNamesake ? Evidence.Name
            : a.Key.Length == 0 || b.Key.Length == 0 ? Evidence.NoName
            : metres > 300 || !Names.Resemble(a.Stem, b.Stem) ? Evidence.Nearness
            : a.Stem.Length == b.Stem.Length || metres < 40 ? Evidence.Spelling
            : Evidence.LikeName;
        var reach = evidence switch
        {
            _ when a.Stop.ListsTransfers && b.Stop.ListsTransfers => 60,
            Evidence.Name when namesAreWeak || commonNames.Contains(a.Key) => a.Lines.Overlaps(b.Lines) ? 400 : 170,
            Evidence.Name => NamesakeReach(spacing),
            Evidence.Spelling or Evidence.LikeName => namesAreWeak ? 150 : Math.Clamp(0.35 * spacing, 150, 300),
            Evidence.NoName => Math.Clamp(0.35 * spacing, 80, 350),
            _ => Math.Clamp(0.14 * spacing, 40, 110),
        };
        return metres <= reach ? evidence : null;
    }

    private void Join(Stop a, Stop b)
    {
        var (kept, absorbed) = (facts[stations.Find(a)], facts[stations.Find(b)]);
        if (stations.Join(a, b))
        {
            kept.Routes.UnionWith(absorbed.Routes);
            kept.Extent = kept.Extent.Union(absorbed.Extent);
        }
    }

    /// <summary>
    /// What is known of a stop. The routes and extent of the stop that stands for a station are the whole station's.
    /// </summary>
    private sealed class Facts(Stop stop, int index)
    {
        public Stop Stop => stop;

        public int Index => index;

        public string Key { get; } = string.Concat(Names.Distinctive(stop.Name ?? ""));

        /// <summary>The words of its name, but for a remark in brackets.</summary>
        public string[] Stem { get; } = Names.Distinctive(Names.WithoutBrackets(stop.Name ?? ""));

        public double Spacing { get; set; } = double.MaxValue;

        public HashSet<int> Routes { get; } = [];

        /// <summary>Whether a route lists it among its calls. A mere set of stops may hold one station twice.</summary>
        public bool IsInOrder { get; set; }

        public HashSet<string> Lines { get; } = [];

        public Box Extent { get; set; } = new(stop.Position, stop.Position);
    }
}
