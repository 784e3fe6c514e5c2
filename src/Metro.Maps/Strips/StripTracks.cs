using System.Globalization;
using Metro.Maps.Geometry;
using Metro.Maps.Networks;
using Metro.Maps.Strips.Fitting;
using Metro.Maps.Strips.Shape;

namespace Metro.Maps.Strips;

/// <summary>Turns a strip's layout into a network, which the painters and writers take as they would any other.</summary>
/// <remarks>Its nodes are the slots, and then the landings. Each edge is straight. It has exactly the hops of its line.</remarks>
internal sealed class StripTracks
{
    private readonly HopGraph graph;
    private readonly StripLayout layout;
    private readonly List<Vec> points;
    private readonly Dictionary<BranchEnd, int> landings = [];

    /// <summary>By branch, its nodes from end to end.</summary>
    private readonly Dictionary<Branch, List<int>> courses = [];

    /// <summary>By link, the nodes on the way from its first stop to its second.</summary>
    private readonly List<int>[] ways;

    public StripTracks(HopGraph graph, StripLayout layout)
    {
        this.graph = graph;
        this.layout = layout;
        points = [.. layout.Points];
        ways = new List<int>[graph.Links.Count];
        foreach (var branch in layout.Setup.Branches)
        {
            courses[branch] =
                [.. Leaving(branch.First), .. branch.Slots.Select(slot => slot.Index), .. Leaving(branch.Last).Reverse()];
            var route = branch.Route;
            foreach (var (i, link) in route.Links.Index())
            {
                var first = i == 0 ? branch.First : null;
                var last = i == route.Links.Count - 1 ? branch.Last : null;
                var from = first?.Fork ?? Branching.SlotOf(route.Stops[i]);
                var to = last?.Fork ?? Branching.SlotOf(route.Stops[i + 1]);
                List<int> way =
                    [.. Approach(first).SkipLast(1), .. Between(branch, from, to), .. Approach(last).Reverse().Skip(1)];
                ways[link] = graph.Links[link].From == route.Stops[i] ? way : [.. Enumerable.Reverse(way)];
            }
        }
    }

    private Branching Branching => layout.Setup.Rows.Branching;

    /// <summary>The line's network. Where a junction leads from each of its stations to all others, so does its fork.</summary>
    public Network Schematic(string? credit) => Build(graph.Links.Index(), end => end.Anchor.IsStation, credit);

    /// <summary>The same as it is painted: with no curve from one branch of any fork into the other.</summary>
    public Network Painted() => Build(graph.Links.Index(), _ => true);

    /// <summary>The part of that which a journey takes, in its direction only.</summary>
    public Network Painted(Journey journey)
    {
        var links = journey.Legs.Select(leg => (leg.Link, graph.Links[leg.Link] with
        {
            Travel = leg.To == graph.Links[leg.Link].To ? Travel.Forward : Travel.Backward,
        }));
        return Build(links, _ => true).WithoutLoneNodes();
    }

    private static string IdOf(int node) => string.Create(CultureInfo.InvariantCulture, $"n{node}");

    /// <summary>An end's fork and a new node for its landing.</summary>
    private IEnumerable<int> Leaving(BranchEnd? end)
    {
        if (end is null)
        {
            return [];
        }

        landings[end] = points.Count;
        points.Add(layout.Landings[end]);
        return [end.Fork.Index, landings[end]];
    }

    /// <summary>The nodes from the stop that a branch ends at to its fork.</summary>
    private IEnumerable<int> Approach(BranchEnd? end) => end is null ? [] : Between(end.Fork.Branch, end.Anchor, end.Fork);

    private IEnumerable<int> Between(Branch branch, Slot from, Slot to)
    {
        var course = courses[branch];
        var (start, end) = (course.IndexOf(from.Index), course.IndexOf(to.Index));
        return start <= end ? course[start..(end + 1)] : Enumerable.Reverse(course[end..(start + 1)]);
    }

    private Network Build(IEnumerable<(int Index, Link Link)> links, Func<BranchEnd, bool> isOneSided, string? credit = null)
    {
        var uses = links.SelectMany(link => ways[link.Index].Zip(ways[link.Index].Skip(1), (from, to) => (from, to, link.Link)))
            .GroupBy(
                step => (From: Math.Min(step.from, step.to), To: Math.Max(step.from, step.to)),
                step => new EdgeLine(graph.Line, step.Link.Travel, step.Link.State) is var use && step.from < step.to
                    ? use
                    : use.Reversed());
        var edges = uses.Select(edge =>
            new Edge(edge.Key.From, edge.Key.To, [Joined(edge)], [points[edge.Key.From], points[edge.Key.To]]));
        return new Network([.. points.Select((_, node) => NodeAt(node, isOneSided))], [.. edges], credit);
    }

    /// <summary>Track that several links share is as usable as the best of them, in all their directions.</summary>
    private static EdgeLine Joined(IEnumerable<EdgeLine> uses)
    {
        var best = uses.MinBy(use => use.State);
        return uses.All(use => use.Travel == best.Travel) ? best : best with { Travel = Travel.Both };
    }

    private Node NodeAt(int index, Func<BranchEnd, bool> isOneSided)
    {
        var node = new Node(IdOf(index), points[index]);
        var slot = Branching.Slots.ElementAtOrDefault(index);
        if (slot is { IsStation: true })
        {
            var stop = graph.Stops[slot.Stop];
            string[] passing = stop.IsSuspended ? [graph.Line.Id] : [];
            return node with { Station = stop.Station, NotServing = passing, Suspended = passing };
        }

        if (slot?.End is { } end && isOneSided(end))
        {
            var course = courses[slot.Branch];
            var beyond = course.IndexOf(index) + (end.IsAfterAnchor ? 1 : -1);
            return beyond < 0 || beyond == course.Count
                ? node
                : node with { Excluded = [new(graph.Line.Id, IdOf(landings[end]), IdOf(course[beyond]))] };
        }

        return node;
    }
}
