using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly;

/// <summary>Drives along a track from each station, as a train could, to find the stations that come next.</summary>
/// <remarks>A train cannot turn from one branch of a fork into the other, so two branches are not neighbours.</remarks>
internal sealed class TrackWalk
{
    /// <summary>Directions are taken over this many metres, to see past the noise of a survey.</summary>
    private const double Baseline = 25;

    /// <summary>
    /// At a junction, the turn in degrees that is always possible, and the one that is where nothing is straighter.
    /// </summary>
    private const double EasyTurn = 55, HardTurn = 110;

    private readonly TrackGraph track;
    private readonly bool turnsFreely;
    private readonly OrderedDictionary<(int, int), (Leg Leg, double Length)> legs = [];

    public TrackWalk(TrackGraph track, bool turnsFreely = false)
    {
        (this.track, this.turnsFreely) = (track, turnsFreely);
        foreach (var start in track.Marked)
        {
            DriveFrom(start);
        }
    }

    /// <summary>The shortest leg for each pair of stations that are neighbours on the track.</summary>
    public IEnumerable<Leg> Legs => legs.Values.Select(found => found.Leg);

    /// <summary>The legs if any turn were possible, as it may be on a roughly drawn track.</summary>
    public IEnumerable<Leg> LegsWithAnyTurn => new TrackWalk(track, turnsFreely: true).Legs;

    public List<DeadEnd> Tails { get; } = [];

    public Leg? Between(StationDraft from, StationDraft to) => legs.GetValueOrDefault(StationDraft.Pair(from, to)).Leg?.Leaving(from);

    private void DriveFrom(int start)
    {
        var home = track.SiteAt(start)!;
        var (open, done, count) = (new PriorityQueue<Step, (double, int)>(), new HashSet<(int, int)>(), 0);
        for (var step = new Step(start, null, 0); step is not null; open.TryDequeue(out step, out _))
        {
            if (step.Previous is not null && !done.Add((step.Previous.Vertex, step.Vertex)))
            {
                continue;
            }

            if (step.Previous is not null && track.SiteAt(step.Vertex) is { } site)
            {
                if (site != home && (!legs.TryGetValue(StationDraft.Pair(home, site), out var known) || step.Length < known.Length))
                {
                    legs[StationDraft.Pair(home, site)] = (new Leg(home, site, Course(step)), step.Length);
                }

                continue;
            }

            if (step.Previous is not null && track.Neighbours(step.Vertex).Count == 1)
            {
                Tails.Add(new DeadEnd(home, Course(step)));
            }

            foreach (var next in Onward(step))
            {
                var length = step.Length + track.Points[step.Vertex].DistanceTo(track.Points[next]);
                open.Enqueue(new Step(next, step, length), (length, count++));
            }
        }
    }

    private List<int> Onward(Step step)
    {
        var choices = track.Neighbours(step.Vertex).Where(next => next != step.Previous?.Vertex).ToList();
        if (step.Previous is null || choices.Count <= 1 || turnsFreely)
        {
            return choices;
        }

        var (here, behind) = (track.Points[step.Vertex], step.Previous);
        while (behind.Previous is not null && GroundMetric.Metres(here, track.Points[behind.Vertex]) < Baseline)
        {
            behind = behind.Previous;
        }

        var heading = here - track.Points[behind.Vertex];
        var turns =
            choices.ConvertAll(next => double.RadiansToDegrees(Math.Abs(heading.TurnTo(Ahead(step.Vertex, next) - here))));
        var limit = turns.Min() <= EasyTurn ? EasyTurn : HardTurn;
        return [.. choices.Where((_, i) => turns[i] <= limit)];
    }

    /// <summary>The point a baseline away, going from a vertex through its neighbour and then as straight as can be.</summary>
    private Vec Ahead(int from, int next)
    {
        var origin = track.Points[from];
        for (var (previous, steps) = (from, 0); steps < 50 && GroundMetric.Metres(origin, track.Points[next]) < Baseline; steps++)
        {
            var onward = track.Neighbours(next).Where(vertex => vertex != previous).ToList();
            if (onward.Count == 0)
            {
                break;
            }

            var (here, heading) = (track.Points[next], track.Points[next] - origin);
            (previous, next) = (next, onward.MaxBy(vertex => heading.Dot((track.Points[vertex] - here).Unit)));
        }

        return track.Points[next];
    }

    private List<Vec> Course(Step last)
    {
        var course = new List<Vec>();
        for (var step = last; step is not null; step = step.Previous)
        {
            if (step == last || step.Previous is null || track.IsSurveyed(step.Vertex) || track.Neighbours(step.Vertex).Count > 2)
            {
                course.Add(track.Points[step.Vertex]);
            }
        }

        course.Reverse();
        return course;
    }

    private sealed class Step(int vertex, Step? previous, double length)
    {
        public int Vertex => vertex;

        public Step? Previous => previous;

        public double Length => length;
    }
}
