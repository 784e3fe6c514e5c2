using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Labels;

/// <summary>Ties a name to that of the next station along a track.</summary>
/// <param name="To">The next station's label.</param>
/// <param name="Along">The direction of the straight that leads there; zero where the track bends on the way.</param>
/// <param name="Weight">How much it matters that the two stand alike: 1 for two stops in a row on a straight.</param>
internal readonly record struct NameLink(MovableLabel To, Vec Along, double Weight)
{
    /// <summary>The part of a unit vector below which a direction counts as square to an axis or to another.</summary>
    public const double Square = 0.1;

    /// <summary>The cost of the two names not standing alike.</summary>
    public double OutOfStep(LabelCandidate one, LabelCandidate other)
    {
        var slantCost = one.Slant == other.Slant ? 0 : LabelCosts.ChangeOfSlant;
        var agreement = Along == default
            ? one.Towards.Dot(other.Towards)
            : Along.Cross(one.Bearing) * Along.Cross(other.Bearing);
        if (agreement > -Square * Square)
        {
            return Weight * slantCost;
        }

        var isHorizontal = Along == default
            ? Math.Min(Math.Abs(one.Towards.X), Math.Abs(other.Towards.X)) < Square
            : Math.Abs(Along.Y) < Square;
        var takeTurns = isHorizontal && one.Slant == 0 && other.Slant == 0;
        return Weight * (slantCost + (takeTurns ? LabelCosts.TakingTurns : LabelCosts.ChangeOfSide));
    }
}

/// <summary>Names in a row on a straight, which should all stand on one side of it.</summary>
/// <param name="Labels">In order along the straight. Interchanges with other tracks are passed over.</param>
/// <param name="Links">From each label to the next.</param>
internal sealed record NameRun(IReadOnlyList<MovableLabel> Labels, IReadOnlyList<NameLink> Links)
{
    private readonly HashSet<MovableLabel> members = [.. Labels];

    public bool Contains(MovableLabel label) => members.Contains(label);

    /// <summary>The unit vector to the left of the straight at one of its labels.</summary>
    public Vec Left(int index) => Links[Math.Min(index, Links.Count - 1)].Along.Left;
}

/// <summary>Links the names of neighbouring stations, and finds their runs.</summary>
internal static class NameRuns
{
    /// <summary>The cosine of the angle, about 20°, by which a track may wander and still be one straight.</summary>
    private const double Straight = 0.94;

    /// <summary>The next stations are sought among this many nodes, lest a maze of junctions take long.</summary>
    private const int MostSeen = 32;

    /// <summary>Runs are followed in this direction, to which no octilinear track is square.</summary>
    private static readonly Vec RunOrder = new(0.3, 1);

    /// <summary>Gives each label its <see cref="MovableLabel.Next"/>, and returns the runs.</summary>
    /// <param name="network">Tells which stations follow each other.</param>
    /// <param name="labels">The stations' labels, and any panels.</param>
    /// <param name="points">Where their sites are.</param>
    public static List<NameRun> Link(Network network, IReadOnlyList<MovableLabel> labels, Vec[] points)
    {
        var stations = labels.Where(label => label.Site is not null).ToList();
        LinkNeighbours(network, stations.ToDictionary(label => label.Id), points);
        var stops = stations.FindAll(IsOnOneTrack);
        stops.ForEach(LinkPastInterchanges);

        var onwards = stops.ToDictionary(stop => stop, stop => stop.Next.Find(link => link.Along != default
            && IsOnOneTrack(link.To) && points[link.To.Site!.Point].Dot(RunOrder) > points[stop.Site!.Point].Dot(RunOrder)));
        var runs = new List<NameRun>();
        foreach (var foot in stops.Except(onwards.Values.Select(link => link.To)))
        {
            var links = new List<NameLink>();
            for (var link = onwards[foot]; link != default; link = onwards[link.To])
            {
                links.Add(link);
            }

            runs.Add(new NameRun([foot, .. links.Select(link => link.To)], links));
        }

        return runs.FindAll(run => run.Links.Count > 0);
    }

    private static bool IsOnOneTrack(MovableLabel label) => label.Site!.Tracks.Count <= 2;

    private static void LinkNeighbours(Network network, Dictionary<string, MovableLabel> byId, Vec[] points)
    {
        foreach (var (index, node) in network.Nodes.Index())
        {
            if (node.Station is null || !byId.TryGetValue(node.Station.Id, out var label))
            {
                continue;
            }

            foreach (var (station, isPastJunction) in NextStations(network, index, byId))
            {
                if (!byId.TryGetValue(station.Id, out var next) || next == label || label.Next.Exists(link => link.To == next))
                {
                    continue;
                }

                var along = (points[next.Site!.Point] - points[label.Site!.Point]).Unit;
                var isStraight = label.Site.Tracks.Any(track => track.Direction.Dot(along) > Straight)
                    && next.Site.Tracks.Any(track => track.Direction.Dot(along) < -Straight);
                var weight = (IsOnOneTrack(label) && IsOnOneTrack(next) ? 1 : LabelCosts.InterchangeShare)
                    * (isStraight && !isPastJunction ? 1 : LabelCosts.BreakShare);
                if (isStraight || !isPastJunction)
                {
                    label.Next.Add(new NameLink(next, isStraight ? along : default, weight));
                }
            }
        }
    }

    /// <summary>Links a stop to the first one beyond any interchanges that lie next to it on its straight.</summary>
    private static void LinkPastInterchanges(MovableLabel stop)
    {
        foreach (var first in stop.Next.FindAll(link => link.Along != default && !IsOnOneTrack(link.To)))
        {
            var last = first;
            while (last != default && !IsOnOneTrack(last.To))
            {
                last = last.To.Next.Find(link => link.Along.Dot(first.Along) > Straight);
            }

            if (last != default)
            {
                stop.Next.Add(first with { To = last.To, Weight = LabelCosts.BreakShare });
            }
        }
    }

    /// <summary>The stations that a node's tracks lead to first, each with whether a junction comes before it.</summary>
    /// <remarks>A bare tick that has no label is passed over.</remarks>
    private static IEnumerable<(Station Station, bool IsPastJunction)> NextStations(
        Network network, int start, Dictionary<string, MovableLabel> byId)
    {
        var seen = new HashSet<int> { start };
        var open = new Queue<(int Node, bool IsPastJunction)>([(start, false)]);
        while (open.TryDequeue(out var at))
        {
            foreach (var edge in network.EdgesAt(at.Node).Select(edge => network.Edges[edge]))
            {
                var next = edge.Other(at.Node);
                if (edge.Lines.Count == 0 || !seen.Add(next))
                {
                    continue;
                }

                if (network.Nodes[next].Station is { } station && (!network.Nodes[next].IsMinor || byId.ContainsKey(station.Id)))
                {
                    yield return (station, at.IsPastJunction);
                }
                else if (seen.Count < MostSeen)
                {
                    open.Enqueue((next, at.IsPastJunction || network.EdgesAt(next).Count > 2));
                }
            }
        }
    }
}
