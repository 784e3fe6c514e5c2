using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Validation;

/// <summary>Follows the lines of a map along their edges and through their nodes.</summary>
internal sealed class LineTraversal(Network map)
{
    private readonly Vec[][] courses = Tracks.Courses(map);

    /// <summary>Each change of direction, in radians, once per track however many lines take it.</summary>
    public IEnumerable<double> Turns() => courses
        .SelectMany(
            course => course.Skip(2).Select((end, i) => Math.Abs((course[i + 1] - course[i]).TurnTo(end - course[i + 1]))))
        .Concat(Enumerable.Range(0, map.Nodes.Count).SelectMany(TurnsAt));

    /// <summary>How often two lines that share a track change sides at a node.</summary>
    public int Swaps() =>
        (int)Math.Round(Enumerable.Range(0, map.Nodes.Count).Sum(node => map.EdgesAt(node).Sum(edge => SwapsOutOf(edge, node))));

    private Vec Leaving(int edge, int node) =>
        map.Edges[edge].From == node ? courses[edge][1] - courses[edge][0] : courses[edge][^2] - courses[edge][^1];

    private string[] CounterClockwise(int edge, int node)
    {
        var lines = map.Edges[edge].Lines.Select(use => use.Line.Id);
        return [.. map.Edges[edge].From == node ? lines : lines.Reverse()];
    }

    private IEnumerable<double> TurnsAt(int node)
    {
        var edges = map.EdgesAt(node);
        var ways = edges.SelectMany((edge, i) => edges.Skip(i + 1)
            .Select(onward => new Way(edge, onward, Math.Abs((-Leaving(edge, node)).TurnTo(Leaving(onward, node)))))).ToArray();
        var ridden = new HashSet<Way>();
        foreach (var line in edges.SelectMany(edge => map.Edges[edge].Lines).Select(use => use.Line.Id).Distinct())
        {
            var open = ways.Where(way => map.Edges[way.Edge].Carries(line) && map.Edges[way.Onward].Carries(line))
                .Distinct().ToArray();

            // Of the three ways through a fork, the sharpest leads from branch to branch, and nobody rides it.
            ridden.UnionWith(open.Length <= 3
                ? open.OrderBy(way => way.Turn).Take(2)
                : open.Where(way => map.Passes(line, node, way.Edge, way.Onward)));
        }

        return ridden.Select(way => way.Turn);
    }

    /// <summary>
    /// The swaps between lines that arrive on one edge. Lines that stay together are met from both sides, so count half.
    /// </summary>
    private double SwapsOutOf(int edge, int node)
    {
        var lines = CounterClockwise(edge, node);
        var heading = Leaving(edge, node).Angle;
        var onward = map.EdgesAt(node).Where(other => other != edge)
            .OrderBy(other => Tracks.Sweep(heading, Leaving(other, node).Angle)).ToArray();
        var exits = lines.SelectMany((line, rank) => onward
            .Select((other, port) => (Rank: rank, Port: port, Slot: Array.IndexOf(CounterClockwise(other, node), line)))
            .Where(exit => map.Passes(line, node, edge, onward[exit.Port]))).ToArray();
        return exits.Sum(
            a => exits.Where(b => a.Rank < b.Rank).Sum(b => a.Port < b.Port ? 1 : a.Port == b.Port && a.Slot < b.Slot ? 0.5 : 0));
    }

    private sealed record Way(int Edge, int Onward, double Turn);
}
