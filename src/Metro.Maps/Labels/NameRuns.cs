using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Labels;

/// <summary>Finds the runs of names that should stand on one side of their track, and prices a break in one.</summary>
internal static class NameRuns
{
    /// <summary>The part of a unit vector below which a direction counts as square to an axis or to another.</summary>
    public const double Square = 0.1;

    /// <summary>Tells each label its neighbours, and returns the runs: the stops of an upright or diagonal straight.</summary>
    public static List<MovableLabel[]> Link(Network network, IReadOnlyList<MovableLabel> labels)
    {
        var stations = labels.Where(label => label.Site is not null).ToList();
        var byId = stations.ToDictionary(label => label.Id);
        var straights = new UnionFind<MovableLabel>();
        foreach (var (index, node) in network.Nodes.Index())
        {
            if (node.Station is null || !byId.TryGetValue(node.Station.Id, out var label))
            {
                continue;
            }

            foreach (var station in network.EdgesAt(index).Select(edge => NextStation(network, index, edge)).OfType<Station>())
            {
                if (byId.TryGetValue(station.Id, out var next) && next != label)
                {
                    label.Next.Add((next, label.Site is StopSite && next.Site is StopSite ? 1 : LabelCosts.InterchangeShare));
                    straights.Join(label, ShareASide(label.Site!, next.Site!) ? next : label);
                }
            }
        }

        return [.. stations.GroupBy(straights.Find).Select(run => run.ToArray()).Where(run => run.Length > 1)];
    }

    /// <summary>The cost of two neighbours' names that do not stand alike.</summary>
    public static double OutOfStep(LabelCandidate one, LabelCandidate other)
    {
        var slantCost = one.Slant == other.Slant ? 0 : LabelCosts.ChangeOfSlant;
        if (one.Towards.Dot(other.Towards) > -Square)
        {
            return slantCost;
        }

        var takeTurns = Math.Abs(one.Towards.X) + Math.Abs(other.Towards.X) < Square && one.Slant == 0 && other.Slant == 0;
        return slantCost + (takeTurns ? LabelCosts.TakingTurns : LabelCosts.ChangeOfSide);
    }

    /// <summary>Names along a horizontal take turns above and below it, so they have no side to keep.</summary>
    private static bool ShareASide(LabelSite one, LabelSite other) => one is StopSite first && other is StopSite second
        && Math.Abs(first.Along.Cross(second.Along)) < Square && Math.Abs(first.Along.Y) > Square;

    /// <summary>The station that an edge leads to from a node; null where a junction comes first.</summary>
    private static Station? NextStation(Network network, int node, int edge)
    {
        var next = network.Edges[edge].Other(node);
        while (network.Nodes[next].Station is null && network.EdgesAt(next) is [var one, var other])
        {
            edge = one == edge ? other : one;
            next = network.Edges[edge].Other(next);
        }

        return network.Nodes[next].Station;
    }
}
