using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Lines;

/// <summary>Gives every station one symbol, and ends the lines that terminate there under it.</summary>
internal static class StationSymbols
{
    public static List<StationSymbol> Build(TrackPlan plan, bool dots)
    {
        var network = plan.Network;
        var symbols = new List<StationSymbol>();
        var stations = Enumerable.Range(0, network.Nodes.Count).Where(node => network.Nodes[node].Station is not null);
        foreach (var nodes in stations.GroupBy(node => network.Nodes[node].Station!.Id))
        {
            var served = nodes.Where(node => Stopping(plan, node).Count > 0)
                .OrderByDescending(node => Stopping(plan, node).Count).ToList();
            var main = served.Count > 0 ? served[0] : nodes.MaxBy(node => plan.EndsAt(node).Count);
            string[] lines = [.. served.SelectMany(node => Stopping(plan, node)).Select(LineOf).Distinct()];
            var stop = served.Count <= 1 && !network.EdgesAt(main).Any(e => network.Edges[e].Lines.Count == 0)
                && !IsParting(plan, main)
                ? Stop(plan, main, dots, lines)
                : null;
            symbols.Add(stop ?? (StationSymbol)Interchange(plan, main, [.. nodes], lines));
        }

        return symbols;
    }

    private static string LineOf(LaneEnd end) => end.Lane.Use.Line.Id;

    private static List<LaneEnd> Stopping(TrackPlan plan, int node) =>
        [.. plan.EndsAt(node).Where(end => plan.Network.Nodes[node].Serves(LineOf(end)))];

    /// <summary>Whether this is the last station that some lines share before a junction parts them.</summary>
    private static bool IsParting(TrackPlan plan, int node)
    {
        var network = plan.Network;
        return Stopping(plan, node).GroupBy(end => end.Lane.Bundle.Edge, LineOf).Any(lines =>
            network.Nodes[network.Edges[lines.Key].Other(node)].Station is null
            && lines.Select(line => NextStations(line, lines.Key)).ToList() is var next && !next.TrueForAll(next[0].SetEquals));

        HashSet<int> NextStations(string line, int edge)
        {
            var (found, seen) = (new HashSet<int>(), new HashSet<int> { edge });
            var open = new Stack<(int Edge, int Node)>([(edge, network.Edges[edge].Other(node))]);
            while (open.TryPop(out var at))
            {
                if (network.Nodes[at.Node].Station is not null)
                {
                    found.Add(at.Node);
                    continue;
                }

                foreach (var onward in network.EdgesAt(at.Node)
                    .Where(e => network.Passes(line, at.Node, at.Edge, e) && seen.Add(e)))
                {
                    open.Push((onward, network.Edges[onward].Other(at.Node)));
                }
            }

            return found;
        }
    }

    /// <summary>The symbol of a station whose lines all come and go by the same track; null for any other.</summary>
    private static StopSymbol? Stop(TrackPlan plan, int node, bool dots, string[] lines)
    {
        var stopping = lines.Length > 0 ? Stopping(plan, node) : [.. plan.EndsAt(node)];
        var tracks = stopping.GroupBy(end => (end.Lane.Bundle, end.Inwards)).Select(track => track.Key).ToList();
        var isTerminus = tracks.Count == 1 && stopping.TrueForAll(end => end.Joints.Count == 0);
        if (!isTerminus && !(tracks.Count == 2 && stopping.TrueForAll(end => end.Joints.Count == 1)))
        {
            return null;
        }

        var along = isTerminus ? -tracks[0].Inwards : (tracks[1].Inwards - tracks[0].Inwards).Unit;
        along = along == default ? tracks[0].Inwards.Left : along;
        var lanes = plan.EndsAt(node).Where(end => (end.Lane.Bundle, end.Inwards) == tracks[0]).ToList();
        Call[] calls = [.. lanes
            .Select(end =>
            new Call(LineOf(end), end.Joints is [var joint, ..] ? joint.Middle : end.Tip, lines.Contains(LineOf(end))))
            .OrderBy(call => along.Cross(call.At))];

        // A tick that lay against a passing line of its own colour would say that both stop.
        var passing = lanes.Where(end => !lines.Contains(LineOf(end))).Select(end => end.Lane.Use.Line.Colour).ToList();
        var isDotted = dots || lanes.Exists(end => lines.Contains(LineOf(end)) && passing.Contains(end.Lane.Use.Line.Colour));
        return new StopSymbol(plan.Network.Nodes[node].Station!, node, along, calls, isTerminus, isDotted) { Lines = lines };
    }

    private static InterchangeSymbol Interchange(TrackPlan plan, int main, int[] nodes, string[] lines)
    {
        var network = plan.Network;
        var rings = new List<OrientedBox>();
        var links = new List<IReadOnlyList<Vec>>();
        var ringsAt = new Dictionary<int, List<OrientedBox>>();
        foreach (var node in nodes.OrderBy(node => node != main))
        {
            var stopping = Stopping(plan, node);
            var own = stopping.Count > 0 ? RingFitting.Fit(stopping, [.. plan.EndsAt(node).Except(stopping)], plan.Pen)
                : node == main ? [new OrientedBox(network.Nodes[node].Position, new Vec(1, 0), default)]
                : [];
            links.AddRange(own.Zip(own.Skip(1), (a, b) => (Vec[])[a.Centre, b.Centre]));
            rings.AddRange(ringsAt[node] = own);
        }

        var group = nodes.ToDictionary(node => node);
        foreach (var edge in nodes.SelectMany(network.EdgesAt).Distinct().Select(e => network.Edges[e]))
        {
            if (edge.Lines.Count == 0 && group.ContainsKey(edge.From) && group.ContainsKey(edge.To))
            {
                Link(edge.From, edge.To, edge.Course);
            }
        }

        // Nodes of the station that no passage joins are joined directly, the nearest first.
        var ringed = nodes.Where(node => ringsAt[node].Count > 0).ToList();
        foreach (var (a, b) in ringed.SelectMany((a, i) => ringed.Skip(i + 1).Select(b => (a, b)))
            .OrderBy(pair => At(pair.a).DistanceTo(At(pair.b))).Where(pair => group[pair.a] != group[pair.b]))
        {
            Link(a, b, [At(a), At(b)]);
        }

        return new InterchangeSymbol(network.Nodes[main].Station!, main, rings, links) { Lines = lines };

        Vec At(int node) => network.Nodes[node].Position;

        Vec Dock(int node, Vec towards) => ringsAt[node].Select(ring => ring.NearestTo(towards)).DefaultIfEmpty(At(node))
            .MinBy(towards.DistanceTo);

        void Link(int a, int b, IReadOnlyList<Vec> course)
        {
            var from = Dock(a, course[1]);
            links.Add([from, .. course.Skip(1).SkipLast(1), Dock(b, course.Count > 2 ? course[^2] : from)]);
            var (old, joined) = (group[a], group[b]);
            Array.ForEach(nodes, node => group[node] = group[node] == old ? joined : group[node]);
        }
    }
}
