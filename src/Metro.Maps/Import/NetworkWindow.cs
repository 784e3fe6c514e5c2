using System.Collections.Immutable;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Networks;

namespace Metro.Maps.Import;

/// <summary>Cuts a network or a layout down to some of its nodes. A line that goes on keeps a stub that says where to.</summary>
internal static class NetworkWindow
{
    /// <summary>A stub is at most this share of its edge, so that two which led to one station stay apart.</summary>
    private const double StubShare = 0.75;

    /// <summary>Afterwards each station has a hop, and each line calls somewhere on each of its pieces.</summary>
    /// <param name="network">The network to cut.</param>
    /// <param name="isInside">Whether a node stays.</param>
    /// <param name="stubsLike">The network whose edges give the stubs their length, if another.</param>
    public static Network Cut(Network network, Func<Node, bool> isInside, Network? stubsLike = null)
    {
        var inside = network.Nodes.Select(isInside).ToArray();
        var longest = Statistics.Median((stubsLike ?? network).Edges.Select(edge => Polyline.Length(edge.Course)));
        var draft = new NetworkDraft(network);
        foreach (var (index, edge) in network.Edges.Index().Where(edge => !inside[edge.Item.From] || !inside[edge.Item.To]))
        {
            draft.Remove(index);
            if (inside[edge.From] != inside[edge.To] && edge.Lines.Count > 0)
            {
                var outwards = inside[edge.From] ? edge : edge.Reversed();
                var course = Start(outwards.Course, Math.Min(longest, StubShare * Polyline.Length(edge.Course)));
                var onward = edge.Lines.Select(use => WayOn(network, inside, index, outwards.To, use));
                var exit = draft.Add(new Node($"beyond {network.Nodes[outwards.From].Id}", course[^1]) { Onward = [.. onward] });
                draft.Edges.Add(outwards with { To = exit, Course = course });
                draft.Redirect(outwards.From, outwards.To, exit, edge.Carries);
            }
        }

        return WithoutScraps(draft.Build());
    }

    /// <summary>The first part of a course, with its points as they were.</summary>
    private static List<Vec> Start(IReadOnlyList<Vec> course, double length)
    {
        // A last segment shorter than this share of the stub would leave the arrow no direction.
        const double Sliver = 0.2;
        List<Vec> start = [course[0]];
        var left = length;
        foreach (var point in course.Skip(1).TakeWhile(_ => left > Sliver * length))
        {
            var step = point.DistanceTo(start[^1]);
            start.Add(step > left ? Vec.Lerp(start[^1], point, left / step) : point);
            left -= step;
        }

        return start.Count > 1 ? start : [course[0], course[^1]];
    }

    /// <summary>Where a line's service ends after it leaves the window; for one that only comes back, its next stop.</summary>
    private static Onward WayOn(Network network, bool[] inside, int edge, int node, EdgeLine use)
    {
        var line = use.Line.Id;
        var ends = new List<Station>();
        var calls = new List<Station>();
        var comesBack = false;

        // A branch off a loop may be reached only one way round. But no way goes back along its own track.
        var seen = new HashSet<(int Edge, int From)>();
        var open = new Queue<(int Edge, int Node, Station? Last, ImmutableHashSet<int> Way)>([(edge, node, null, [edge])]);
        while (open.TryDequeue(out var at))
        {
            var here = network.Nodes[at.Node];
            var last = here.Serves(line) ? here.Station : at.Last;
            var onward = network.EdgesAt(at.Node).Where(next => next != at.Edge && network.Edges[next].StateOf(line) == use.State
                && (network.Passes(line, at.Node, at.Edge, next) || network.Continues(line, at.Node, at.Edge, next))).ToList();
            var beyond = here.Onward.Where(way => way.Line == line).SelectMany(way => way.Ends).ToList();
            calls.AddRange(here.Serves(line) ? [last!] : []);
            ends.AddRange(beyond.Count > 0 ? beyond : onward.Count == 0 && last is not null ? [last] : []);
            comesBack |= onward.Exists(next => inside[network.Edges[next].Other(at.Node)]);
            var ahead = onward.Where(next => !inside[network.Edges[next].Other(at.Node)] && !at.Way.Contains(next));
            foreach (var next in ahead.Where(next => seen.Add((next, at.Node))))
            {
                open.Enqueue((next, network.Edges[next].Other(at.Node), last, at.Way.Add(next)));
            }
        }

        // A line that ends in a loop has no end of track. It turns at its terminus, or else at its farthest stop.
        if (ends.Count == 0 && !comesBack)
        {
            ends.AddRange(calls.DistinctBy(stop => stop.Id).OrderBy(stop => stop.TerminusOf.Contains(line)).TakeLast(1));
        }

        return ends.Count > 0
            ? new Onward(line, [.. ends.DistinctBy(station => station.Id)])
            : new Onward(line, [.. calls.Take(1)]) { ComesBack = true };
    }

    /// <summary>The network without the pieces of line that call only at stations with no hop, or at none.</summary>
    private static Network WithoutScraps(Network network)
    {
        var withHops = network.Hops().SelectMany(hop => new[] { hop.StationA, hop.StationB }).ToHashSet();
        var pieces = new UnionFind<(string Line, int Node)>();
        var uses = network.Edges.SelectMany(edge => edge.Lines, (edge, use) => (Line: use.Line.Id, edge.From, edge.To)).ToList();
        uses.ForEach(use => pieces.Join((use.Line, use.From), (use.Line, use.To)));
        var kept = uses.SelectMany(use => new[] { (use.Line, Node: use.From), (use.Line, Node: use.To) })
            .Where(at => network.Nodes[at.Node].Serves(at.Line) && withHops.Contains(network.Nodes[at.Node].Station!.Id))
            .Select(pieces.Find).ToHashSet();
        var draft = new NetworkDraft(network);
        foreach (var (index, edge) in network.Edges.Index())
        {
            draft.TakeOff(index, line => !kept.Contains(pieces.Find((line, edge.From))));
        }

        var idle = network.Stations.Where(station => !withHops.Contains(station.Id));
        return StationEdits.Remove(draft.Build(), idle).WithoutLoneNodes();
    }
}
