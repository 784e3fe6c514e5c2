using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Planarization;

/// <summary>Puts rivers and shores into a network as tracks without lines, and takes them out of its layout again.</summary>
/// <remarks>Their nodes and edges come after all others. The embedding then keeps each station on its bank.</remarks>
internal static class WaterTracks
{
    /// <summary>An earlier map's course is the same water if its box on the ground has moved less than this share.</summary>
    private const double SameGround = 0.25;

    /// <summary>Starts the id of each node that only water has.</summary>
    private const string IdPrefix = "\nwater ";

    /// <summary>A network with an edge for each course, and a node wherever courses end and none is.</summary>
    public static Network Add(Network network, IEnumerable<Watercourse> courses)
    {
        var nodes = network.Nodes.ToList();
        var edges = network.Edges.ToList();
        var ends = nodes.Index().DistinctBy(node => node.Item.Position)
            .ToDictionary(node => node.Item.Position, node => node.Index);
        foreach (var course in courses)
        {
            edges.Add(new Edge(NodeAt(course.Points[0]), NodeAt(course.Points[^1]), [], course.Points) { Water = course });
        }

        return new Network(nodes, edges, network.Credit);

        int NodeAt(Vec end)
        {
            if (ends.TryAdd(end, nodes.Count))
            {
                nodes.Add(new Node(FormattableString.Invariant($"{IdPrefix}{nodes.Count - network.Nodes.Count}"), end));
            }

            return ends[end];
        }
    }

    /// <summary>A layout with its water apart from its network.</summary>
    public static Schematic Part(Network layout)
    {
        var water = layout.Edges.Where(edge => edge.Water is not null).ToList();
        if (water.Count == 0)
        {
            return new Schematic(layout, LayoutKind.Refined);
        }

        var nodes = layout.Nodes.TakeWhile(node => !node.Id.StartsWith(IdPrefix, StringComparison.Ordinal));
        var tracks = new Network([.. nodes], [.. layout.Edges.SkipLast(water.Count)], layout.Credit);
        return new Schematic(tracks, LayoutKind.Refined)
        {
            Water = water.ConvertAll(edge => edge.Water! with { Points = [.. edge.Course.Select(Georeference.Snapped)] }),
        };
    }

    /// <summary>Whether an earlier map holds the courses of this very water, so that a restart can keep them.</summary>
    public static bool AreIn(Network earlier, IReadOnlyList<Watercourse> courses) =>
        earlier.Record?.Water is { } before && before.Count(course => course.Ground != default) == courses.Count
        && before.Zip(courses, IsSame).All(same => same);

    private static bool IsSame(Watercourse one, Watercourse other) =>
        one.Ground.Min.DistanceTo(other.Ground.Min) + one.Ground.Max.DistanceTo(other.Ground.Max)
            <= SameGround * one.Ground.Min.DistanceTo(one.Ground.Max);
}
