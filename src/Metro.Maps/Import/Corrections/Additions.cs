using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Corrections;

/// <summary>The edits that bring new lines and stations: finds what the network has of them, and adds the rest.</summary>
/// <param name="network">The network to add to.</param>
/// <param name="names">Finds its lines and stations.</param>
/// <param name="original">The network before any edit.</param>
/// <param name="slips">Takes the likely slips.</param>
internal sealed class Additions(Network network, NameLookup names, Network original, List<string> slips)
{
    /// <summary>Stations of one name or id are the same within this many metres.</summary>
    private const double SameStation = 1000;

    /// <summary>A new station further than this many metres from every other has its longitude and latitude mixed up.</summary>
    private const double Farthest = 500_000;

    /// <summary>A new station within this many metres of one with nearly its name is probably that one, misspelt.</summary>
    private const double OnTop = 250;

    public Network Apply(AddLine addition)
    {
        var calls = new List<RouteCall>();
        foreach (var stop in addition.Stops)
        {
            // A ring names its first station again, but a namesake far away is another.
            calls.Add(calls.Find(call => call.Station.Name == stop.Name && !LieApart(call, stop)) ?? CallAt(stop));
        }

        if (calls.Distinct().Count() < 2)
        {
            throw new InputException("an added line needs at least two 'stations'.");
        }

        var mode = addition.Mode is null ? null : TransitModes.Chosen(addition.Mode)[0];
        var known = names.FindLinesToExtend(addition.Line).Where(line => mode is null || MayBe(line, mode))
            .MaxBy(line => calls.Count(call => call.Known is { } station && names.IsOn(station, line)));
        var line = known ?? new Line(NewId(addition.Line, network), addition.Line, addition.Colour) { Mode = mode };
        var fresh = calls.FindAll(call => call.Known is null);
        var route = new RouteBuilder(network, original, line, addition.Planned);
        route.Add(calls);
        if (new[] { calls[0], calls[^1] }.All(call => !fresh.Contains(call) && names.IsOn(call.Known!, line)))
        {
            route.OpenIfDiversion();
        }

        fresh.Distinct().ToList().ForEach(call => WarnIfMisspelt(call.Known!, route.Network));
        return known is null && line.Mode == "bus" ? MarkedIfReplacement(route.Network, line) : route.Network;
    }

    public Network Apply(AddNetwork addition)
    {
        var other = addition.Network;
        var calls = other.Stations.ToDictionary(station => station.Id, station => CallAt(station, other.PositionOf(station.Id)));
        var fresh = calls.Values.Where(call => call.Known is null).ToList();
        var hops = other.Hops().ToLookup(hop => hop.Line);
        var credits = new[] { network.Credit, other.Credit }.OfType<string>().Distinct().ToList();
        var grown = new Network(network.Nodes, network.Edges, credits.Count > 0 ? string.Join("; ", credits) : null);
        var lines = new List<(string, Line)>();
        foreach (var own in other.Lines)
        {
            var line = names.FindLinesToExtend(NameLookup.NameOf(own)).Where(line => TransitModes.ShareTrack(line.Mode, own.Mode))
                .MaxBy(line => line.Id == own.Id) ?? own with { Id = NewId(own.Id, grown) };
            var route = new RouteBuilder(grown, original, line, addition.Planned);
            Runs([.. hops[own.Id].Select(hop => (calls[hop.StationA], calls[hop.StationB]))]).ForEach(route.Add);
            grown = route.Network;
            lines.Add((line.Id, own));
        }

        fresh.Select(call => call.Known).OfType<Station>().ToList().ForEach(station => WarnIfMisspelt(station, grown));
        var stations = calls.Values.Where(call => call.Known is not null).Select(call => (call.Known!.Id, call.Station));
        return grown.AlsoMadeFrom(stations, lines);
    }

    /// <summary>A bus often has the name of the train that it replaces, and a closed line of no mode is a train.</summary>
    private bool MayBe(Line line, string mode) => line.Mode is null
        ? !TransitModes.IsBus(mode) || network.Edges.All(edge => edge.StateOf(line.Id) != ServiceState.Closed)
        : TransitModes.IsBus(line.Mode) == TransitModes.IsBus(mode);

    /// <summary>A new bus line that runs beside closed track stands in for it.</summary>
    private static Network MarkedIfReplacement(Network network, Line bus)
    {
        if (!network.Edges.Any(edge => edge.Carries(bus.Id) && edge.Lines.Any(use => use.State == ServiceState.Closed)))
        {
            return network;
        }

        EdgeLine Marked(EdgeLine use) => use.Line.Id == bus.Id ? use with { Line = bus with { IsReplacement = true } } : use;
        var edges = network.Edges.Select(edge => edge with { Lines = [.. edge.Lines.Select(Marked)] });
        return new Network(network.Nodes, [.. edges], network.Credit);
    }

    private static string NewId(string id, Network network) => Names.Unique(id, [.. network.Lines.Select(line => line.Id)]);

    /// <summary>
    /// Joins a line's hops into runs through its new stations, the shortest hop first, so that expresses find track.
    /// </summary>
    private static List<List<RouteCall>> Runs(List<(RouteCall A, RouteCall B)> hops)
    {
        hops = [.. hops.OrderBy(hop => hop.A.Place!.Value.DistanceTo(hop.B.Place!.Value))];
        var next = hops.Concat(hops.Select(hop => (A: hop.B, B: hop.A))).ToLookup(hop => hop.A, hop => hop.B);
        var runs = new List<List<RouteCall>>();
        var used = new HashSet<(RouteCall, RouteCall)>();
        foreach (var (a, b) in hops.Where(hop => Take(hop.A, hop.B)))
        {
            List<RouteCall> run = [a, b];
            Extend(run);
            run.Reverse();
            Extend(run);
            run.Reverse();
            runs.Add(run);
        }

        return runs;

        void Extend(List<RouteCall> run)
        {
            while (run[^1].Known is null && next[run[^1]].Count() == 2
                && next[run[^1]].FirstOrDefault(onward => Take(run[^1], onward)) is { } onward)
            {
                run.Add(onward);
            }
        }

        bool Take(RouteCall a, RouteCall b) => used.Add((a, b)) && used.Add((b, a));
    }

    private RouteCall CallAt(Station station, Vec place) => new(station, place)
    {
        Known = Nearest([.. names.FindStations(station.Name ?? ""), .. names.FindStations(station.Id)], place),
    };

    private RouteCall CallAt(LineStop stop)
    {
        var station = new Station(stop.Name, stop.Name) { Translations = stop.Translations, IsPlaceUnknown = stop.Place is null };
        if (stop.Place is not { } point)
        {
            var isNew = stop.IsNew && names.FindStations(stop.Name).Count == 0;
            return new RouteCall(station, null) { Known = isNew ? null : names.Station(stop.Name) };
        }

        if (!point.IsOnMap)
        {
            throw new InputException($"the place of '{stop.Name}' lies outside the world; 'at' takes [longitude, latitude].");
        }

        var place = point.Projected;
        return network.Nodes.Count == 0 || network.Nodes.Any(node => GroundMetric.Metres(node.Position, place) <= Farthest)
            ? new RouteCall(station, place) { Known = Nearest(names.FindStations(stop.Name), place) }
            : throw new InputException($"'{stop.Name}' lies over 500 km from the network; 'at' takes [longitude, latitude].");
    }

    private bool LieApart(RouteCall call, LineStop stop) => stop.Place is { } place
        && (call.Known is { } known ? network.PositionOf(known.Id) : call.Place) is { } earlier
        && GroundMetric.Metres(earlier, place.Projected) > SameStation;

    private Station? Nearest(List<Station> stations, Vec place)
    {
        double Metres(Station station) => GroundMetric.Metres(network.PositionOf(station.Id), place);
        return stations.Where(station => Metres(station) <= SameStation).MinBy(Metres);
    }

    private void WarnIfMisspelt(Station added, Network grown)
    {
        var place = grown.PositionOf(added.Id);
        var near = original.Nodes.Where(node => GroundMetric.Metres(node.Position, place) <= OnTop)
            .Select(node => node.Station).OfType<Station>()
            .SelectMany(station => new[] { original.Names.Short(station), station.Name }).OfType<string>();
        if (added.Name is { } name && Spelling.Nearest(name, near) is { } known)
        {
            slips.Add($"the new station '{name}' lies on top of '{known}'; if it is that one, write '{known}'.");
        }
    }
}
