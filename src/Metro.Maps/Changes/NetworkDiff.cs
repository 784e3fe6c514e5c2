using Metro.Maps.Import.Corrections;
using Metro.Maps.Networks;
using Metro.Maps.Themes;

namespace Metro.Maps.Changes;

/// <summary>What differs between two networks: their stations, lines and hops, matched whatever their ids.</summary>
/// <remarks>
/// What is closed counts as gone, and what was planned and opens as added. A hop of a renamed station or line is no change.
/// </remarks>
internal sealed class NetworkDiff
{
    /// <summary>Two lines of different names are one if they share more than this part of all their hops.</summary>
    private const double SameRoute = 0.5;

    /// <param name="old">The earlier network, with a style that gives its stations and lines by id.</param>
    /// <param name="now">The later one, likewise.</param>
    public NetworkDiff((Network Network, MapStyle Style) old, (Network Network, MapStyle Style) now)
    {
        Old = new Side(old.Network, old.Style);
        Now = new Side(now.Network, now.Style);
        Stations = StationMatcher.Match(old.Network, now.Network, old.Network.Record is null && now.Network.Record is null);
        MatchLines();
        var kept = Old.Hops.Keys.Select(hop => (Old: hop, Now: Translated(hop).GetValueOrDefault()))
            .Where(hops => Now.Hops.ContainsKey(hops.Now)).ToList();
        var opened = kept.Where(hops => !Old.Runs(hops.Old) && Now.Runs(hops.Now)).Select(hops => hops.Now);
        AddedHops = [.. Now.Hops.Keys.Except(kept.Select(hops => hops.Now)), .. opened];
        RemovedHops = [.. Old.Hops.Keys.Except(kept.Select(hops => hops.Old))];
        var staying = Stations.Where(ids => Old.Stations.ContainsKey(ids.Key) && Now.Stations.ContainsKey(ids.Value)).ToList();
        var built = staying.Where(ids => Old.Stations[ids.Key].State == ServiceState.Planned).Select(ids => ids.Value)
            .Where(id => Now.Stations[id].State == ServiceState.Open);
        AddedStations = [.. Now.Stations.Keys.Except(staying.Select(ids => ids.Value)), .. built];
        RemovedStations = [.. Old.Stations.Keys.Except(staying.Select(ids => ids.Key))];
        RenamedStations = staying.FindAll(ids => Old.FullNameOf(ids.Key) != Now.FullNameOf(ids.Value)
            && Old.NameOf(ids.Key) != Now.NameOf(ids.Value));
    }

    public Side Old { get; }

    public Side Now { get; }

    /// <summary>By old id, the new id of each station that both have.</summary>
    public Dictionary<string, string> Stations { get; }

    /// <summary>The same for lines.</summary>
    public Dictionary<string, string> Lines { get; } = [];

    // What was added has its new ids, and what was removed its old ones.
    public HashSet<Hop> AddedHops { get; }

    public HashSet<Hop> RemovedHops { get; }

    public HashSet<string> AddedStations { get; }

    public HashSet<string> RemovedStations { get; }

    public List<KeyValuePair<string, string>> RenamedStations { get; }

    /// <summary>The ids of the stations at which anything has changed.</summary>
    /// <param name="shown">The later network, or its change map, which also has the ghosts of stations.</param>
    public HashSet<string> TouchedIn(Network shown) =>
    [
        .. shown.Stations.Select(station => station.Id).Except(Now.Network.Stations.Select(station => station.Id)),
        .. AddedHops.SelectMany(hop => new[] { hop.StationA, hop.StationB }),
        .. RemovedHops.SelectMany(hop => new[] { hop.StationA, hop.StationB })
            .Select(Stations.GetValueOrDefault).OfType<string>(),
        .. AddedStations,
        .. RemovedStations.Select(Stations.GetValueOrDefault).OfType<string>(),
        .. RenamedStations.Select(ids => ids.Value),
    ];

    private Hop? Translated(Hop hop) => Lines.TryGetValue(hop.Line, out var line) ? Translated(hop, line) : null;

    private Hop? Translated(Hop hop, string line) =>
        Stations.TryGetValue(hop.StationA, out var a) && Stations.TryGetValue(hop.StationB, out var b)
            ? Hop.Between(line, a, b)
            : null;

    /// <summary>Lines are paired by name, and those that are left by their routes.</summary>
    private void MatchLines()
    {
        var oldHops = Old.Network.Hops().ToLookup(hop => hop.Line);
        var newHops = Now.Network.Hops();
        var counts = newHops.CountBy(hop => hop.Line).ToDictionary();
        var pairs =
            from before in Old.Network.Lines
            from after in Now.Network.Lines
            let shared = oldHops[before.Id].Count(hop => Translated(hop, after.Id) is { } same && newHops.Contains(same))
            let overlap = shared / Math.Max(1.0, oldHops[before.Id].Count() + counts.GetValueOrDefault(after.Id) - shared)
            let hasOneName = NameLookup.NameOf(before) == NameLookup.NameOf(after)
            where hasOneName || overlap > SameRoute
            orderby hasOneName descending, overlap descending
            select (Old: before.Id, Now: after.Id);
        var taken = new HashSet<string>();
        foreach (var pair in pairs.Where(pair => !Lines.ContainsKey(pair.Old) && taken.Add(pair.Now)))
        {
            Lines[pair.Old] = pair.Now;
        }
    }

    /// <summary>One of the two networks, with the names that its map shows.</summary>
    internal sealed class Side(Network network, MapStyle style)
    {
        private readonly Dictionary<string, Station> all = network.Stations.ToDictionary(station => station.Id);

        public Network Network => network;

        /// <summary>The stations that are not closed, by id.</summary>
        public Dictionary<string, Station> Stations { get; } =
            network.Stations.Where(station => station.State != ServiceState.Closed).ToDictionary(station => station.Id);

        /// <summary>The hops that are not closed, each with its tracks.</summary>
        public Dictionary<Hop, List<HopTrack>> Hops { get; } = network.Lines
            .SelectMany(line => HopTrack.AllOf(network, line.Id))
            .Where(track => track.Edges.All(edge => network.Edges[edge].StateOf(track.Hop.Line) != ServiceState.Closed))
            .GroupBy(track => track.Hop).ToDictionary(tracks => tracks.Key, tracks => tracks.ToList());

        /// <summary>The ids of the lines that are not closed.</summary>
        public HashSet<string> Lines => field ??= [.. Hops.Keys.Select(hop => hop.Line)];

        /// <summary>Whether a hop is open, and not just planned.</summary>
        public bool Runs(Hop hop) =>
            Hops[hop].Exists(track => track.Edges.All(edge => network.Edges[edge].StateOf(hop.Line) == ServiceState.Open));

        public string NameOf(string station) =>
            Unbroken(style.StationNames.GetValueOrDefault(station) ?? network.Names.Printed(all[station]) ?? station);

        /// <summary>With the words that a map leaves out, which depend on the other stations.</summary>
        public string? FullNameOf(string station) => style.StationNames.GetValueOrDefault(station) ?? all[station].Name;

        public string LineNameOf(string line) =>
            Unbroken(style.LineNames.GetValueOrDefault(line) ?? NameLookup.NameOf(network.Lines.First(own => own.Id == line)));

        private static string Unbroken(string name) => string.Join(' ', name.Split('\n', StringSplitOptions.TrimEntries));
    }
}
