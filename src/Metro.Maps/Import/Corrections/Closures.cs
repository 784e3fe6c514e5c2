using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Corrections;

/// <summary>The edits that take sections, stations and lines out of service, and put buses in their place.</summary>
/// <remarks>They close just what is named. <see cref="ServiceStates"/> then works out what else that closes.</remarks>
internal sealed class Closures(Network network, NameLookup names)
{
    /// <summary>A way back over this many times as long as the way there goes round a one-way ring, not by the section.</summary>
    private const double LongestWayBack = 2;

    /// <summary>A grey that no line is likely to have, and that reads on light and dark pages.</summary>
    private static readonly Colour BusColour = Colour.Parse("747980");

    private readonly NetworkDraft draft = new(network);

    public Network Apply(Closure closure)
    {
        var affected = closure switch
        {
            CloseStation station => Close(station),
            CloseSection section => Close(section),
            _ => Close((CloseLine)closure),
        };
        if (closure.Bus is { } name)
        {
            AddBus(name, affected.ConvertAll(Built));
        }

        return draft.Build();
    }

    private IReadOnlyList<Line> LinesOf(string? name) => name is null ? network.Lines : names.Lines(name);

    /// <summary>A closure that reaches trains is meant for them, and not for the bus that stands in for them.</summary>
    private List<Stretch> SparingBuses(List<Stretch> stretches)
    {
        var buses = network.Lines.Where(line => line.IsReplacement).Select(line => line.Id).ToHashSet();
        var trains = stretches.FindAll(stretch => !buses.Contains(stretch.Line));
        return trains.Count > 0 ? trains : stretches;
    }

    /// <summary>One that reaches built track leaves what is only planned as it is, unless it takes things off the map.</summary>
    private List<Stretch> SparingPlans(List<Stretch> stretches, Closure closure)
    {
        var built = stretches.ConvertAll(Built).FindAll(stretch => stretch.Edges.Count > 0);
        return built.Count > 0 && !closure.Remove ? built : stretches;
    }

    private Stretch Built(Stretch stretch) => stretch with
    {
        Edges = [.. stretch.Edges.Where(edge => network.Edges[edge].StateOf(stretch.Line) != ServiceState.Planned)],
    };

    private List<Stretch> Close(CloseLine closure)
    {
        var stretches = names.Lines(closure.Line).ConvertAll(line => new Stretch(
            line.Id, [.. Enumerable.Range(0, network.Edges.Count).Where(edge => network.Edges[edge].Carries(line.Id))]));
        stretches = SparingPlans(SparingBuses(stretches), closure);
        stretches.ForEach(stretch => Close(stretch, closure.Remove));
        return stretches;
    }

    private List<Stretch> Close(CloseSection closure)
    {
        var lines = LinesOf(closure.Line);
        var ends = new[] { closure.From, closure.Via, closure.To }.OfType<string>()
            .Select(name => StationsOn(lines, name, closure.Line)).ToList();
        var stretches = lines.Select(line => new Stretch(line.Id, Section(line.Id, ends)))
            .Where(stretch => stretch.Edges.Count > 0).ToList();
        if (stretches.Count == 0)
        {
            var subject = closure.Line is null ? "no line runs" : $"line '{closure.Line}' does not run";
            throw new InputException($"{subject} between '{closure.From}' and '{closure.To}'.");
        }

        stretches = SparingPlans(SparingBuses(stretches), closure);
        foreach (var (line, edges) in stretches)
        {
            bool IsOpen(int edge) => network.Edges[edge].StateOf(line) is ServiceState.Open or ServiceState.Planned;
            var own = SharedTrunks.OwnTrack(network, line, edges, IsOpen, node => node.Serves(line));
            Close(new Stretch(line, own), closure.Remove);
        }

        return stretches;
    }

    /// <returns>The hops to and from the station.</returns>
    private List<Stretch> Close(CloseStation closure)
    {
        var lines = LinesOf(closure.Line);
        var station = names.Single(closure.Station, StationsOn(lines, closure.Station, closure.Line));
        var calls = draft.NodesOf(station).SelectMany(
            node => lines.Select(line => line.Id).Intersect(draft.LinesAt(node)).Where(network.Nodes[node].Serves),
            (node, line) => (Node: node, Line: line)).ToLookup(call => call.Line, call => call.Node);
        List<Stretch> stretches = [.. calls.Select(call => new Stretch(call.Key, [.. HopTrack.AllOf(network, call.Key)
            .Where(track => call.Contains(track.Nodes[0]) || call.Contains(track.Nodes[^1])).SelectMany(track => track.Edges)]))];

        // A station that leaves the map leaves every line.
        stretches = closure.Remove ? stretches : SparingPlans(SparingBuses(stretches), closure);
        foreach (var (line, _) in stretches)
        {
            calls[line].ToList().ForEach(node => draft.SetStops(node, line, stops: false, isForNow: !closure.Remove));
        }

        return stretches;
    }

    private void Close(Stretch stretch, bool isRemoved)
    {
        foreach (var edge in stretch.Edges)
        {
            if (isRemoved)
            {
                draft.TakeOff(edge, line => line == stretch.Line);
            }
            else
            {
                draft.SetState(edge, stretch.Line, ServiceState.Closed);
            }
        }
    }

    /// <summary>The stations of a name that are on some lines.</summary>
    private List<Station> StationsOn(IReadOnlyList<Line> lines, string name, string? lineName)
    {
        bool IsOnLines(Station station) => lines.Any(line => names.IsOn(station, line));
        return names.Stations(name).FindAll(IsOnLines) is { Count: > 0 } found
            ? found
            : throw new InputException($"'{name}' is not on {(lineName is null ? "any line" : $"line '{lineName}'")}"
                + Spelling.Hint(name, network.Stations.Where(IsOnLines).Select(names.NameOf)));
    }

    /// <summary>The edges of the shortest paths from each station to the next, both ways, as one-way track may differ.</summary>
    private HashSet<int> Section(string line, List<List<Station>> ends)
    {
        var edges = new HashSet<int>();
        foreach (var (from, to) in ends.Zip(ends.Skip(1)))
        {
            var paths = new[] { Shortest(from, to), Shortest(to, from) }.OfType<NetworkPath>().ToList();
            if (paths.Count == 0)
            {
                return [];
            }

            var longest = LongestWayBack * paths.Min(path => path.Length);
            edges.UnionWith(paths.Where(path => path.Length <= longest).SelectMany(path => path.Steps).Select(step => step.Edge));
        }

        return [.. edges.Where(edge => network.Edges[edge].Carries(line))];

        NetworkPath? Shortest(List<Station> starts, List<Station> goals) => starts
            .SelectMany(start => goals.Select(goal => NetworkPath.OnLine(network, line, start.Id, goal.Id)))
            .OfType<NetworkPath>().MinBy(path => path.Length);
    }

    /// <summary>Runs a bus beside some stretches. It stops and turns where any of their lines did.</summary>
    private void AddBus(string name, List<Stretch> stretches)
    {
        var bus = network.Lines.FirstOrDefault(line => line.IsReplacement && line.Label == name)
            ?? new Line(Names.Unique(name, [.. network.Lines.Select(line => line.Id)]), name, BusColour)
            {
                Mode = "bus",
                IsReplacement = true,
            };
        var linesOn = stretches.SelectMany(stretch => stretch.Edges, (stretch, edge) => (edge, stretch.Line))
            .ToLookup(use => use.edge, use => use.Line);
        foreach (var lines in linesOn)
        {
            var uses = network.Edges[lines.Key].Lines.Where(use => lines.Contains(use.Line.Id));
            draft.PutOn(lines.Key, uses.Select(use => new EdgeLine(bus, use.Travel)));
        }

        foreach (var (node, at) in network.Nodes.Index())
        {
            var edges = network.EdgesAt(node).Where(linesOn.Contains).ToList();
            var stops = edges.SelectMany(edge => linesOn[edge]).Any(line => at.Serves(line) || at.Suspended.Contains(line));
            if (edges.Count > 0 && at.Station is not null)
            {
                draft.SetStops(node, bus.Id, stops);
            }

            foreach (var (edge, onward) in edges.SelectMany((edge, i) => edges.Skip(i + 1), (edge, onward) => (edge, onward)))
            {
                if (!stops && !linesOn[edge].Any(line => network.Passes(line, node, edge, onward)))
                {
                    draft.Exclude(bus.Id, node, edge, onward);
                }
            }
        }
    }

    /// <summary>Some of a line's edges.</summary>
    private sealed record Stretch(string Line, HashSet<int> Edges);
}
