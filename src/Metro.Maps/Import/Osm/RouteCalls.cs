using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Osm;

/// <summary>What a member of a route relation stands for.</summary>
internal enum CallRole
{
    Stop,
    Platform,

    /// <summary>A whole station that is listed with no role, often at the end of the list.</summary>
    Station,
}

/// <summary>Makes one call of a stop position, its platform and its station, however the relation arranges them.</summary>
internal static class RouteCalls
{
    /// <summary>In metres. The middle of a platform lies within half a long train of its stop position.</summary>
    private const double PlatformReach = 130;

    /// <summary>In metres. The same for a platform that has the stop position's name.</summary>
    private const double NamesakeReach = 500;

    public static List<Stop> OnePerPlace(List<(Stop Stop, CallRole Role)> members)
    {
        var stations = members.Where(member => member.Role == CallRole.Station).Select(member => member.Stop).ToList();
        if (stations.Count * 2 >= members.Count)
        {
            // Stations are what this mapper lists, so their place in the list counts.
            return Paired(members);
        }

        var calls = Paired(members.FindAll(member => member.Role != CallRole.Station));
        foreach (var station in stations)
        {
            if (PartnerOf(station, calls) is null)
            {
                InsertAtLeastDetour(calls, station);
            }
        }

        return calls;
    }

    /// <summary>Stops and platforms may be interleaved, in two blocks or of one kind only.</summary>
    private static List<Stop> Paired(List<(Stop Stop, CallRole Role)> members)
    {
        var isPlatform = members.ConvertAll(member => member.Role == CallRole.Platform);
        var positions = members.Where((_, i) => !isPlatform[i]).Select(member => member.Stop).ToList();
        var platforms = members.Where((_, i) => isPlatform[i]).Select(member => member.Stop).ToList();
        var partners = platforms.Distinct().ToDictionary(platform => platform, platform => PartnerOf(platform, positions));
        var areInTwoBlocks = partners.Values.Count(partner => partner is not null) > 1
            && isPlatform.Zip(isPlatform.Skip(1)).Count(pair => pair.First != pair.Second) == 1;
        if (!areInTwoBlocks)
        {
            return [.. members.Where((member, i) => !isPlatform[i] || partners[member.Stop] is null)
                .Select(member => member.Stop)];
        }

        platforms = platforms.ConvertAll(platform => partners[platform] ?? platform);
        var (calls, others) = positions.Count >= platforms.Count ? (positions, platforms) : (platforms, positions);
        others.Except(calls).ToList().ForEach(stop => InsertAtLeastDetour(calls, stop));
        return calls;
    }

    /// <summary>
    /// The call that a platform or station belongs to, if any. It takes over the area and the name that it lacks.
    /// </summary>
    private static Stop? PartnerOf(Stop place, List<Stop> calls)
    {
        var partner = calls.Where(call => AreOnePlace(call, place)).MinBy(call => Metres(call, place));
        if (partner is not null)
        {
            partner.Area ??= place.Area;
            partner.Translations = partner.Name is null ? place.Translations : partner.Translations;
            partner.Name ??= place.Name;
        }

        return partner;
    }

    private static bool AreOnePlace(Stop one, Stop other)
    {
        var reach = one.Name is not null && one.Name == other.Name ? NamesakeReach : PlatformReach;
        return (one.Area is not null && one.Area == other.Area) || Metres(one, other) <= reach;
    }

    private static void InsertAtLeastDetour(List<Stop> calls, Stop stop)
    {
        double Detour(int at) =>
            at == 0 ? Metres(stop, calls[0])
            : at == calls.Count ? Metres(stop, calls[^1])
            : Metres(calls[at - 1], stop) + Metres(stop, calls[at]) - Metres(calls[at - 1], calls[at]);

        calls.Insert(Enumerable.Range(0, calls.Count + 1).MinBy(Detour), stop);
    }

    private static double Metres(Stop one, Stop other) => GroundMetric.Metres(one.Position, other.Position);
}
