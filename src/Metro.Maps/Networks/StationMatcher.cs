using Metro.Maps.Geometry;

namespace Metro.Maps.Networks;

/// <summary>Finds the stations of one edition of a network in another, whose ids and names may have changed.</summary>
/// <remarks>
/// Each test pairs the stations that it tells apart from all others still unpaired. An id counts alone only with a neighbour or
/// the place to back it, since feeds number their stops afresh.
/// </remarks>
internal sealed class StationMatcher
{
    /// <summary>In metres. Two surveys of one station differ by less, and two stations seldom do.</summary>
    private const double SamePlace = 150;

    /// <summary>In metres. Between the same neighbours, a station may be mapped at either end of its platforms.</summary>
    private const double SameStretch = 400;

    /// <summary>In metres. Stations of one name that lie further apart are two.</summary>
    private const double SameDistrict = 1000;

    private readonly Edition old;
    private readonly Edition now;
    private readonly bool areOnGround;
    private readonly Dictionary<string, string> matches = [];

    private StationMatcher(Network old, Network now, bool areOnGround)
    {
        this.old = new Edition(old);
        this.now = new Edition(now);
        this.areOnGround = areOnGround;
    }

    /// <summary>By a station's id in the old network, its id in the new one.</summary>
    /// <param name="old">The earlier edition.</param>
    /// <param name="now">The later one.</param>
    /// <param name="areOnGround">Whether both have their true places, which a schematic has not.</param>
    public static Dictionary<string, string> Match(Network old, Network now, bool areOnGround) =>
        new StationMatcher(old, now, areOnGround).Match();

    private Dictionary<string, string> Match()
    {
        PairBy((_, station) => $"{station.Id}\n{station.Name}", (_, _) => true);
        PairBy((_, station) => station.Name, MayBeOne);
        PairBy((edition, station) => edition.Network.Names.Printed(station), MayBeOne);
        int count;
        do
        {
            count = matches.Count;
            PairBy((_, station) => station.Name, ShareNeighbour);
            PairBy((_, station) => station.Id, (a, b) => areOnGround ? Metres(a, b) <= SamePlace : ShareNeighbour(a, b));
            PairBy(NeighboursOf, (a, b) => !areOnGround || Metres(a, b) <= SameStretch);
        }
        while (matches.Count > count);

        if (areOnGround)
        {
            PairBy((_, _) => "", (a, b) => Metres(a, b) <= SamePlace);
        }

        return matches;
    }

    /// <summary>Pairs the unpaired stations that have one key and pass a test with each other, and with no third.</summary>
    private void PairBy(Func<Edition, Station, string?> key, Func<Station, Station, bool> mayPair)
    {
        var taken = matches.Values.ToHashSet();
        var candidates = now.Network.Stations.Where(station => !taken.Contains(station.Id))
            .ToLookup(station => key(now, station));
        var pairs = (
            from station in old.Network.Stations
            where !matches.ContainsKey(station.Id)
            let own = key(old, station)
            where own is not null
            let found = candidates[own].Where(other => mayPair(station, other)).Take(2).ToList()
            from other in found
            select (Old: station.Id, Now: other.Id, IsOnly: found.Count == 1)).ToList();
        foreach (var rivals in pairs.GroupBy(pair => pair.Now))
        {
            if (rivals.ToList() is [{ IsOnly: true } pair])
            {
                matches[pair.Old] = pair.Now;
            }
        }
    }

    private double Metres(Station before, Station after) =>
        old.Places[before.Id].DistanceTo(now.Places[after.Id]) / WebMercator.Scale(now.Places[after.Id]);

    private bool MayBeOne(Station before, Station after) =>
        !areOnGround || Metres(before, after) <= SameDistrict || ShareNeighbour(before, after);

    private bool ShareNeighbour(Station before, Station after) =>
        old.Neighbours[before.Id].Any(id => now.Neighbours[after.Id].Contains(matches.GetValueOrDefault(id)));

    /// <summary>The new ids of a station's neighbours; null while one of them is unpaired.</summary>
    private string? NeighboursOf(Edition edition, Station station)
    {
        var ids = edition.Neighbours[station.Id].Select(id => edition == now ? id : matches.GetValueOrDefault(id)).ToList();
        return ids.Count == 0 || ids.Contains(null) ? null : string.Join('\n', ids.Order(StringComparer.Ordinal));
    }

    private sealed class Edition(Network network)
    {
        public Network Network => network;

        public Dictionary<string, Vec> Places => field ??= network.StationPositions();

        public ILookup<string, string> Neighbours => field ??= network.Hops()
            .SelectMany(hop => new[] { (From: hop.StationA, To: hop.StationB), (From: hop.StationB, To: hop.StationA) })
            .Distinct().ToLookup(pair => pair.From, pair => pair.To);
    }
}
