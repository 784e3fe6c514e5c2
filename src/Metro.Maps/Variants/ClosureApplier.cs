using Metro.Maps.Configuration;
using Metro.Maps.Networks;

namespace Metro.Maps.Variants;

/// <summary>Takes a variant's closed sections, stations and lines out of its service.</summary>
/// <remarks>
/// A closure refers to the network before the variant's additions, unless only an addition matches it. So the usual route
/// closes and its diversion runs, and a replacement bus calls at the stations that its trains do not.
/// </remarks>
/// <param name="union">The network with every variant's additions.</param>
/// <param name="service">What runs in this variant.</param>
/// <param name="names">Finds what the closures name.</param>
/// <param name="job">The variant.</param>
internal sealed class ClosureApplier(UnionNetwork union, VariantService service, NameResolver names, Job job)
{
    /// <summary>A way back over this many times as long as the way there goes round a one-way ring, not by the section.</summary>
    private const double LongestWayBack = 2;

    private readonly Network network = union.Network;

    public void Close(Closure closure)
    {
        var lines = closure.Line is null ? [.. network.Lines] : names.Lines(closure.Line);
        if (closure.Station is not null)
        {
            CloseStation(closure, lines);
            return;
        }

        var closed = closure.From is null ? WholeLines(closure, lines) : Sections(closure, lines);
        foreach (var (edge, line) in closed)
        {
            service.Set(edge, line, closure.IsRemoved ? null : ServiceState.Closed);
        }
    }

    /// <summary>Whether something was imported, or added at an outer level of the pipeline than the closure's.</summary>
    private bool Precedes(AdditionRecord[]? records, Closure closure)
    {
        if (records is null)
        {
            return true;
        }

        var isVariantsOwn = !job.NetworkSettings.Items("close").Contains(closure.Entry);
        var inherited = job.NetworkSettings.Items("add").Select(entry => entry.ToString());
        return isVariantsOwn && records.Select(record => record.Addition).Intersect(inherited).Any();
    }

    private List<(int Edge, string Line)> WholeLines(Closure closure, List<Line> lines)
    {
        var all = (
            from edge in Enumerable.Range(0, network.Edges.Count)
            from line in lines
            where service.Runs(edge, line.Id)
            select (Edge: edge, Line: line.Id)).ToList();
        var earlier = all.FindAll(use => Precedes(union.AdditionsOn(use.Edge, use.Line), closure));
        return earlier.Count > 0 ? WithoutDiversions(earlier) : all;
    }

    private List<(int Edge, string Line)> Sections(Closure closure, List<Line> lines)
    {
        var ends = new[] { closure.From, closure.Via, closure.To }.OfType<YamlValue>()
            .Select(name => StationsOn(lines, name, closure.Line)).ToList();
        var imported = Find(withAdditions: false);
        var sections = imported.Count > 0 ? WithoutDiversions(imported) : Find(withAdditions: true);
        if (sections.Count == 0)
        {
            var subject = closure.Line is null ? "no line runs" : $"line '{closure.Line.Text}' does not run";
            throw closure.From!.Fault($"{subject} between '{closure.From.Text}' and '{closure.To!.Text}'.");
        }

        return sections;

        List<(int Edge, string Line)> Find(bool withAdditions) =>
            [.. lines.SelectMany(line => Section(line.Id, ends, withAdditions).Select(edge => (edge, line.Id)))];
    }

    /// <summary>A diversion may keep to a part of the closed route, which then stays open, unless that is all of it.</summary>
    private List<(int Edge, string Line)> WithoutDiversions(List<(int Edge, string Line)> closed)
    {
        var diverted = job.Additions.SelectMany(union.TrackOfDiversion).ToHashSet();
        var rest = closed.FindAll(use => !diverted.Contains(use));
        return rest.Count > 0 ? rest : closed;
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

    /// <summary>The edges of the shortest paths from each station to the next, both ways, as one-way track may differ.</summary>
    private HashSet<int> Section(string line, List<List<string>> ends, bool withAdditions)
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

        return SharedTrunks.OwnTrack(network, line, edges, IsOpen, node => service.Serves(node, line));

        bool IsOpen(int edge) => service.StateOn(edge, line) is ServiceState.Open or ServiceState.Planned;

        bool MayUse(int edge) => union.AdditionsOn(edge, line) is null || (withAdditions && service.Runs(edge, line));

        NetworkPath? Shortest(List<string> starts, List<string> goals) => starts
            .SelectMany(start => goals.Select(goal => NetworkPath.OnLine(network, line, start, goal, MayUse)))
            .OfType<NetworkPath>().MinBy(path => path.Length);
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
        var calling = service.Calls().Where(call => call.Station == station).Select(call => call.Use.Line.Id).ToHashSet();
        var named = lines.Select(line => line.Id).Where(calling.Contains).ToList();
        var earlier = named.FindAll(line => Precedes(union.AdditionsAt(station, line), closure));
        var passing = earlier.Count > 0 ? earlier : named;

        // While other lines still call, the station is open, and these lines pass it.
        if (!closure.IsRemoved && calling.SetEquals(passing))
        {
            service.Set(station, ServiceState.Closed);
            return;
        }

        foreach (var line in passing)
        {
            service.Skip(station, line, isMarked: !closure.IsRemoved);
        }
    }
}
