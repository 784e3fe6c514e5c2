using Metro.Maps.Batch.Pipelines;
using Metro.Maps.Configuration;
using Metro.Maps.Networks;

namespace Metro.Maps.Batch.Variants;

/// <summary>
/// Works out what runs in a variant, from the lines that it keeps, the additions that it makes and its closures.
/// </summary>
internal sealed class ServicePlanner(UnionNetwork graft, NameResolver names)
{
    private readonly Network network = graft.Network;
    private readonly VariantService service = new(graft.Network);

    /// <param name="job">The variant.</param>
    /// <param name="lines">The ids of the lines that it keeps.</param>
    /// <param name="problems">Takes the closures that cannot be made.</param>
    public VariantService Plan(Job job, IReadOnlySet<string> lines, ProblemList problems)
    {
        var additions = job.Additions.Select(addition => addition.Entry.ToString()).ToHashSet();
        Select(additions);
        foreach (var closure in job.Closures)
        {
            problems.Try(() => Close(closure));
        }

        foreach (var line in network.Lines.Where(line => !lines.Contains(line.Id)))
        {
            SetAll(line, null);
        }

        service.TrimEnds();
        MarkStations(additions);
        return service;
    }

    private static ServiceState? StateOf(AdditionRecord[] claims, HashSet<string> additions) =>
        claims.Where(claim => additions.Contains(claim.Addition))
        .Min(claim => (ServiceState?)(claim.IsPlanned ? ServiceState.Planned : ServiceState.Open));

    /// <summary>Each call of a line at a node, with the edge that the line is on.</summary>
    private IEnumerable<(Node Node, EdgeLine Use)> Calls() => network.Nodes.SelectMany((node, n) => network.EdgesAt(n)
        .SelectMany(service.On).Where(use => service.Serves(node, use.Line.Id)).Select(use => (node, use)));

    /// <summary>Leaves out what only other variants add.</summary>
    private void Select(HashSet<string> additions)
    {
        foreach (var (node, use) in Calls().ToList())
        {
            if (graft.ClaimsAt(node.Station!.Id, use.Line.Id) is { } claims && StateOf(claims, additions) is null)
            {
                service.Skip(node.Station.Id, use.Line.Id);
            }
        }

        foreach (var (e, edge) in network.Edges.Index())
        {
            foreach (var use in edge.Lines)
            {
                service.Set(e, use.Line.Id,
                    graft.ClaimsOn(e, use.Line.Id) is { } claims ? StateOf(claims, additions) : use.State);
            }
        }
    }

    /// <summary>A station is planned where all its calls are, and closed where no open track reaches it.</summary>
    private void MarkStations(HashSet<string> additions)
    {
        foreach (var calls in Calls().GroupBy(call => call.Node.Station!.Id, call => call.Use))
        {
            if (calls.All(use => use.State == ServiceState.Closed))
            {
                service.Set(calls.Key, ServiceState.Closed);
            }
            else if (calls.All(use =>
                graft.ClaimsAt(calls.Key, use.Line.Id) is { } claims && StateOf(claims, additions) == ServiceState.Planned))
            {
                service.Set(calls.Key, ServiceState.Planned);
            }
        }
    }

    private void SetAll(Line line, ServiceState? state)
    {
        for (var e = 0; e < network.Edges.Count; e++)
        {
            service.Set(e, line.Id, state);
        }
    }

    private void Close(Closure closure)
    {
        var lines = closure.Line is null ? [.. network.Lines] : names.Lines(closure.Line);
        ServiceState? state = closure.IsRemoved ? null : ServiceState.Closed;
        if (closure.Station is not null)
        {
            CloseStation(closure, lines);
        }
        else if (closure is { From: { } from, To: { } to })
        {
            var ends = new[] { from, closure.Via, to }.OfType<YamlValue>()
                .Select(name => StationsOn(lines, name, closure.Line)).ToList();
            var sections = lines.SelectMany(line => Section(line, ends).Select(edge => (Edge: edge, Line: line.Id))).ToList();
            if (sections.Count == 0)
            {
                var subject = closure.Line is null ? "no line runs" : $"line '{closure.Line.Text}' does not run";
                throw from.Fault($"{subject} between '{from.Text}' and '{to.Text}'.");
            }

            sections.ForEach(section => service.Set(section.Edge, section.Line, state));
        }
        else
        {
            lines.ForEach(line => SetAll(line, state));
        }
    }

    /// <summary>The ids of the stations of a name that are on some lines.</summary>
    private List<string> StationsOn(List<Line> lines, YamlValue name, YamlValue? lineName)
    {
        var reached = network.Edges.Where(edge => lines.Exists(line => edge.Carries(line.Id)))
            .SelectMany(edge => new[] { network.Nodes[edge.From].Station, network.Nodes[edge.To].Station })
            .OfType<Station>().ToList();
        var ids = names.Stations(name).Select(station => station.Id).Intersect(reached.Select(station => station.Id)).ToList();
        var known = reached.Select(station => station.Name ?? station.Id);
        return ids.Count > 0
            ? ids
            : throw name.Fault($"'{name.Text}' is not on line '{lineName?.Text}'{YamlValue.Hint(name.Text, known)}");
    }

    /// <summary>The edges of the shortest rides from each station to the next, both ways, as one-way track may differ.</summary>
    private HashSet<int> Section(Line line, List<List<string>> ends)
    {
        var legs =
            ends.Zip(ends.Skip(1), (a, b) => new[] { Shortest(a, b), Shortest(b, a) }.OfType<NetworkPath>().ToList()).ToList();

        // The way back round a one-way ring is not part of the section.
        HashSet<int> ridden = legs.Exists(rides => rides.Count == 0) ? [] : [.. legs
            .SelectMany(rides => rides.Where(ride => ride.Length <= 2 * rides.Min(other => other.Length)))
            .SelectMany(ride => ride.Steps).Select(step => step.Edge)];
        return SharedTrunks.OwnTrack(network, line.Id, ridden, IsOpen, node => service.Serves(node, line.Id));

        bool IsOpen(int edge) => service.On(edge).Any(use => use.Line.Id == line.Id && use.State != ServiceState.Closed);

        NetworkPath? Shortest(List<string> starts, List<string> goals) => starts
            .SelectMany(start => goals.Select(goal => NetworkPath.OnLine(network, line.Id, start, goal, IsInVariant)))
            .OfType<NetworkPath>().MinBy(ride => ride.Length);

        bool IsInVariant(int edge) => graft.ClaimsOn(edge, line.Id) is null || service.Runs(edge, line.Id);
    }

    private void CloseStation(Closure closure, List<Line> lines)
    {
        var station = StationsOn(lines, closure.Station!, closure.Line) switch
        {
            [var only] => only,
            var several => throw closure.Station!.Fault(
                $"'{closure.Station.Text}' names several stations; add the 'line', or use one of the ids "
                + $"{string.Join(", ", several)}."),
        };

        // While other lines still call, the station is open, and these lines pass it.
        if (!closure.IsRemoved
            && Calls().All(call => call.Node.Station!.Id != station || lines.Exists(line => line.Id == call.Use.Line.Id)))
        {
            service.Set(station, ServiceState.Closed);
        }
        else
        {
            lines.ForEach(line => service.Skip(station, line.Id));
        }
    }
}
