using Metro.Maps.Geometry;
using Metro.Maps.Lines;

namespace Metro.Maps.Labels;

/// <summary>Lists the spots at the end of a leader line, for a label with no room at its station.</summary>
internal sealed class LeaderCandidates(LabelContext ground, double size)
{
    /// <summary>Leaders of fewer steps than this are short: at most about three ems.</summary>
    public const int ShortSteps = 5;

    private const double CrossingCost = 10;
    private const double LeaderCost = 9;

    private readonly CandidateGenerator survey = new(ground.Artwork.Pen, size);

    /// <summary>The spots that are a number of steps out, clear of all ink.</summary>
    /// <param name="station">The station's index.</param>
    /// <param name="label">Its label.</param>
    /// <param name="step">How far out, from 0.</param>
    /// <param name="mayCross">Whether the leader may cross tracks and symbols.</param>
    /// <param name="page">The area that the label must stay in, if any.</param>
    public List<LabelCandidate> At(int station, Label label, int step, bool mayCross, Box? page)
    {
        var (symbol, judge) = (ground.Artwork.Symbols[station], new CandidateFilter(ground.Obstacles, size, page));
        var spots = new List<LabelCandidate>();
        for (var k = 0; k < 16; k++)
        {
            var towards = Vec.FromAngle(k * Math.PI / 8);
            if (symbol is StopSymbol { IsTerminus: false } stop && Math.Abs(stop.Along.Cross(towards)) < 0.5)
            {
                continue;
            }

            var from = survey.Edge(symbol, towards);
            var to = from + (towards * (size * (0.8 + (0.5 * step) + (0.02 * step * step))));
            var crossed = Crossed(OrientedBox.Along(from + (towards * (0.1 * size)), to, 0), station);
            var named = crossed > 0 && !mayCross ? [] : survey.Beside(to, towards, label.Blocks, LeaderCost + step + crossed);
            foreach (var spot in named.Where(spot => spot.Slant == 0 && judge.IsClear(spot.Text.Grown(0.1 * size, 0.1 * size))))
            {
                if (survey.WithBadges(spot, label).FirstOrDefault(whole => whole.Boxes.All(judge.IsClear)) is { } clear)
                {
                    spots.Add(clear with { Pointer = OrientedBox.Along(from, to, 0), HasLeader = true });
                }
            }
        }

        return spots;
    }

    private double Crossed(OrientedBox leader, int station)
    {
        var cost = 0.0;
        foreach (var obstacle in ground.Obstacles.Meeting(leader.Bounds))
        {
            if (obstacle.Station != station && obstacle.DistanceTo(leader) < 0)
            {
                cost += CrossingCost * (obstacle.Station < 0 ? 1 : 4);
            }
        }

        return cost;
    }
}
