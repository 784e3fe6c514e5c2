using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Variants;

/// <summary>Finds a variant's nodes and edges in the frame: the network of all the track that its layout is made for.</summary>
/// <remarks>
/// A node is known by its place on the ground. An edge may run over several of the frame's, past nodes that the variant lacks.
/// Nothing of the frame is used twice.
/// </remarks>
internal sealed class TrackMatch
{
    /// <summary>An edge takes a way past other variants' stations if that is at most so many times as long as its own.</summary>
    private const double LongestDetour = 1.1;

    private readonly Network variant;
    private readonly Network frame;
    private readonly HashSet<int> usedNodes = [];
    private readonly HashSet<int> usedEdges = [];

    public TrackMatch(Network variant, Network frame)
    {
        this.variant = variant;
        this.frame = frame;
        Nodes = new int?[variant.Nodes.Count];
        Tracks = new List<Step>?[variant.Edges.Count];
        var atPlace = Enumerable.Range(0, frame.Nodes.Count).ToLookup(node => frame.Nodes[node].Position);
        foreach (var needsSameId in (bool[])[true, false])
        {
            foreach (var (index, node) in variant.Nodes.Index())
            {
                Nodes[index] ??= atPlace[node.Position]
                    .Where(other => (!needsSameId || frame.Nodes[other].Id == node.Id) && usedNodes.Add(other))
                    .Cast<int?>().FirstOrDefault();
            }
        }

        foreach (var find in (Func<Edge, int, int, List<Step>?>[])[Direct, PastOtherNodes])
        {
            foreach (var (index, edge) in variant.Edges.Index())
            {
                if (Tracks[index] is null && Nodes[edge.From] is { } from && Nodes[edge.To] is { } to
                    && find(edge, from, to) is { } track)
                {
                    Tracks[index] = track;
                    usedEdges.UnionWith(track.Select(step => step.Edge));
                    usedNodes.UnionWith(track.Select(step => step.To));
                }
            }
        }
    }

    /// <summary>For each of the variant's nodes, the frame's, if it has one.</summary>
    public int?[] Nodes { get; }

    /// <summary>For each of the variant's edges, its way through the frame, if it has one.</summary>
    public List<Step>?[] Tracks { get; }

    private List<Step>? Direct(Edge edge, int from, int to) => frame.EdgesAt(from)
        .Where(other => !usedEdges.Contains(other) && frame.Edges[other].Other(from) == to)
        .OrderByDescending(other => frame.Edges[other].Course == edge.Course)
        .ThenByDescending(other => edge.Lines.Count(use => frame.Edges[other].Carries(use.Line.Id)))
        .Select(other => new List<Step> { new(other, to) }).FirstOrDefault();

    private List<Step>? PastOtherNodes(Edge edge, int start, int to)
    {
        var longest = LongestDetour
            * Polyline.Length([variant.Nodes[edge.From].Position, .. edge.Course, variant.Nodes[edge.To].Position]);
        IEnumerable<(Step, double)> Steps(Way<Step> way) =>
            from other in frame.EdgesAt(way.End.To)
            let next = frame.Edges[other].Other(way.End.To)
            where other != way.End.Edge && !usedEdges.Contains(other) && (next == to || !usedNodes.Contains(next))
            select (new Step(other, next), frame.Nodes[way.End.To].Position.DistanceTo(frame.Nodes[next].Position));

        var shortest = ShortestWays.From([new Step(-1, start)], Steps).TakeWhile(way => way.Length <= longest)
            .FirstOrDefault(way => way.End.Edge >= 0 && way.End.To == to);
        return shortest is null ? null : [.. shortest.Places().Skip(1)];
    }

    /// <summary>An edge, and the node that it leads to.</summary>
    public readonly record struct Step(int Edge, int To);
}
