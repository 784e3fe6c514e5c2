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

/// <summary>A member at which a route calls. It has no stop where the files lack the member.</summary>
internal sealed record Call(Stop? Stop, CallRole Role);

/// <summary>Makes one call of a stop position, its platform and its station, however the relation arranges them.</summary>
internal sealed class RouteCalls(OsmStops stops)
{
    /// <summary>In metres. The middle of a platform lies within half a long train of its stop position.</summary>
    private const double PlatformReach = 130;

    /// <summary>In metres. The same for a platform that has the stop position's name.</summary>
    private const double NamesakeReach = 500;

    /// <summary>The stops in order, with a new run wherever the route calls in between at a place that the files lack.</summary>
    public List<List<Stop>> Runs(List<Call> members)
    {
        var runs = new List<List<Stop>>();
        var missing = new List<Call>();
        Call? previous = null;
        foreach (var call in OnePerPlace(members))
        {
            if (call.Stop is null)
            {
                missing.Add(call);
                continue;
            }

            // A missing platform may be that of the stop position before or after it, and the other way round.
            if (previous is null || missing.CountBy(IsPlatform)
                .Any(kind => kind.Value > new[] { previous, call }.Count(beside => IsPlatform(beside) != kind.Key)))
            {
                runs.Add([]);
            }

            runs[^1].Add(call.Stop);
            missing.Clear();
            previous = call;
        }

        return runs;
    }

    private static bool IsPlatform(Call call) => call.Role == CallRole.Platform;

    private static bool AreOnePlace(Stop one, Stop other)
    {
        var reach = one.Name is not null && one.Name == other.Name ? NamesakeReach : PlatformReach;
        return (one.Area is not null && one.Area == other.Area) || Metres(one, other) <= reach;
    }

    private static void InsertAtLeastDetour(List<Call> calls, Call call)
    {
        var known = calls.Select(other => other.Stop).OfType<Stop>().ToList();
        double Detour(int at) =>
            at == known.Count ? Metres(call.Stop!, known[^1])
            : at == 0 ? Metres(call.Stop!, known[0])
            : Metres(known[at - 1], call.Stop!) + Metres(call.Stop!, known[at]) - Metres(known[at - 1], known[at]);

        var best = known.Count == 0 ? 0 : Enumerable.Range(0, known.Count + 1).MinBy(Detour);
        var places = Enumerable.Range(0, calls.Count).Where(at => calls[at].Stop is not null).ToList();
        calls.Insert(best < places.Count ? places[best] : places.LastOrDefault(-1) + 1, call);
    }

    private static double Metres(Stop one, Stop other) => GroundMetric.Metres(one.Position, other.Position);

    private List<Call> OnePerPlace(List<Call> members)
    {
        var stations = members.FindAll(member => member.Role == CallRole.Station);
        if (stations.Count * 2 >= members.Count(member => member.Stop is not null))
        {
            // Stations are what this mapper lists, so their place in the list counts.
            return Paired(members);
        }

        var calls = Paired(members.FindAll(member => member.Role != CallRole.Station));
        foreach (var station in stations.Where(station => PartnerOf(station, calls) is null))
        {
            InsertAtLeastDetour(calls, station);
        }

        return calls;
    }

    /// <summary>Stops and platforms may be interleaved, in two blocks or of one kind only.</summary>
    private List<Call> Paired(List<Call> members)
    {
        var positions = members.FindAll(member => !IsPlatform(member));
        var platforms = members.FindAll(IsPlatform);
        var partners = platforms.Distinct().ToDictionary(platform => platform, platform => PartnerOf(platform, positions));
        var areInTwoBlocks = partners.Values.Count(partner => partner is not null) > 1
            && members.Zip(members.Skip(1)).Count(pair => IsPlatform(pair.First) != IsPlatform(pair.Second)) == 1;
        if (!areInTwoBlocks)
        {
            return members.FindAll(member => partners.GetValueOrDefault(member) is null);
        }

        platforms = platforms.ConvertAll(platform => partners[platform] ?? platform);
        var calls = positions.Count >= platforms.Count ? positions : platforms;
        var others = positions.Concat(platforms).Except(calls).Where(call => call.Stop is not null).ToList();
        others.ForEach(call => InsertAtLeastDetour(calls, call));
        return calls;
    }

    /// <summary>The call that a platform or station belongs to, if any.</summary>
    private Call? PartnerOf(Call member, List<Call> calls)
    {
        if (member.Stop is not { } place)
        {
            return null;
        }

        var partner = calls.Where(call => call.Stop is not null && AreOnePlace(call.Stop, place))
            .MinBy(call => Metres(call.Stop!, place));
        if (partner is not null)
        {
            stops.Pair(partner.Stop!, place);
        }

        return partner;
    }
}
