using Metro.Maps.Geometry;
using Metro.Maps.Lines;

namespace Metro.Maps.Labels;

/// <summary>Lists the places at the end of a leader line, for one label with no room at its station.</summary>
internal sealed class LeaderCandidates(LabelContext context, int station, Label label, double em)
{
    /// <summary>Leaders of fewer steps than this are short: at most about three ems.</summary>
    public const int ShortSteps = 5;

    private const int Directions = 16;

    // A leader's length in ems: the shortest that shows as a line, then steps that grow so that a far search is not slow.
    private const double Shortest = 0.8;
    private const double Step = 0.5;
    private const double StepGrowth = 0.02;

    /// <summary>The sine of the least angle, 30°, at which a leader stands out from its track.</summary>
    private const double LeastAngle = 0.49;

    /// <summary>The part of a leader, in ems, that may touch ink at its own station.</summary>
    private const double Root = 0.1;

    private readonly SymbolAnchors anchors = context.Anchors[station];
    private readonly NamePositions names = new(em);
    private readonly BadgePositions badges = new(label, context.Anchors[station], em);
    private readonly CandidateFilter filter = new(context, station, label, em);

    /// <summary>The places that are a number of steps out, from 0, and clear of all ink.</summary>
    public List<LabelCandidate> At(int step, bool mayCrossInk)
    {
        var found = new List<LabelCandidate>();
        var length = em * (Shortest + (Step * step) + (StepGrowth * step * step));
        foreach (var towards in Enumerable.Range(0, Directions).Select(k => Vec.FromAngle(k * Math.Tau / Directions)))
        {
            if (anchors.Symbol is StopSymbol { IsTerminus: false } stop && Math.Abs(stop.Along.Cross(towards)) < LeastAngle)
            {
                continue;
            }

            var edge = anchors.Edge(towards);
            var leader = new Segment(edge, edge + (towards * length));
            var crossings = CrossingCost(OrientedBox.Along(edge + (towards * (Root * em)), leader.B, 0));
            if (crossings > 0 && !mayCrossInk)
            {
                continue;
            }

            var cost = LabelCosts.Leader + step + crossings;
            found.AddRange(label.Blocks.SelectMany(block => names.Level(leader.B, towards, block, cost))
                .SelectMany(name => badges.With(name with { Leader = leader, Tick = anchors.Tick(towards) }))
                .Where(name => name.Badges?.DistanceTo(leader.A, leader.B) is not 0));
        }

        return filter.Priced(found);
    }

    private double CrossingCost(OrientedBox leader) => context.Obstacles.Meeting(leader.Bounds)
        .Where(ink => ink.Station != station && ink.DistanceTo(leader) < 0)
        .Sum(ink => ink.Station == Obstacle.Track ? LabelCosts.LeaderOverTrack : LabelCosts.LeaderOverStation);
}
