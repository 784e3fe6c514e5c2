using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly.Legs;

/// <summary>Drives along a track from each station, as a train could, to find the stations that come next.</summary>
/// <remarks>A train cannot turn from one branch of a fork into the other, so two branches are not neighbours.</remarks>
internal sealed class TrackWalk
{
    /// <summary>Directions are taken over this many metres, to see past the noise in the coordinates.</summary>
    private const double Baseline = 25;

    /// <summary>
    /// At a junction, the turn in degrees that is always possible, and the one that is where nothing is straighter.
    /// </summary>
    private const double EasyTurn = 55, HardTurn = 110;

    /// <summary>A bound on the vertices within one baseline, for a track that curls up in a knot.</summary>
    private const int MostSteps = 50;

    private readonly TrackGraph track;
    private readonly OrderedDictionary<(int, int), (Leg Leg, double Length)> legs = [];

    /// <summary>For each mark, the marks that a train reaches next.</summary>
    private readonly Dictionary<int, List<int>> reached = [];

    public TrackWalk(TrackGraph track)
    {
        this.track = track;
        DriveFromAll();
        var passing = PassingMarks();
        if (passing.Count > 0)
        {
            passing.ForEach(track.Unmark);
            DriveFromAll();
        }
    }

    /// <summary>The shortest leg for each pair of stations that are neighbours on the track.</summary>
    public IEnumerable<Leg> Legs => legs.Values.Select(found => found.Leg);

    public List<DeadEnd> DeadEnds { get; } = [];

    public Leg? Between(StationDraft from, StationDraft to) =>
        legs.GetValueOrDefault(StationDraft.Pair(from, to)).Leg?.Leaving(from);

    private void DriveFromAll()
    {
        legs.Clear();
        DeadEnds.Clear();
        foreach (var start in track.Marked)
        {
            reached[start] = [];
            DriveFrom(start);
        }
    }

    /// <summary>
    /// The marks of branches that only pass a station. Such a branch comes from the same neighbour as the track that the station
    /// was drawn on, and goes on to another. A second track of the same route has the same neighbours on both sides.
    /// </summary>
    private List<int> PassingMarks()
    {
        HashSet<StationDraft?> Neighbours(IEnumerable<int> marks) =>
            [.. marks.SelectMany(mark => reached[mark]).Select(track.StationAt)];

        var passing = new List<int>();
        foreach (var marks in track.Marked.GroupBy(track.StationAt).Where(marks => marks.Any(track.IsAside)))
        {
            var served = Neighbours(marks.Where(mark => !track.IsAside(mark)));
            var aside = marks.Where(track.IsAside).ToList();
            var beside = Neighbours(aside);
            var joinsOwnTrack = aside.SelectMany(mark => reached[mark]).Intersect(marks.Except(aside)).Any();
            served.Remove(marks.Key);
            beside.Remove(marks.Key);
            if (!joinsOwnTrack && served.Count > 1 && beside.Overlaps(served) && !beside.IsSubsetOf(served))
            {
                passing.AddRange(aside);
            }
        }

        return passing;
    }

    private void DriveFrom(int start)
    {
        var origin = track.StationAt(start)!;
        IEnumerable<(Step, double)> Steps(Way<Step> way) =>
            from next in way.Before is not null && track.StationAt(way.End.Vertex) is not null ? [] : Onward(way)
            select (new Step(way.End.Vertex, next), track.Points[way.End.Vertex].DistanceTo(track.Points[next]));
        foreach (var step in ShortestWays.From([new Step(start, start)], Steps).Skip(1))
        {
            if (track.StationAt(step.End.Vertex) is { } station)
            {
                reached[start].Add(step.End.Vertex);
                var pair = StationDraft.Pair(origin, station);
                if (station != origin && (!legs.TryGetValue(pair, out var known) || step.Length < known.Length))
                {
                    legs[pair] = (new Leg(origin, station, Course(step)), step.Length);
                }
            }
            else if (track.Neighbours(step.End.Vertex).Count == 1)
            {
                DeadEnds.Add(new DeadEnd(origin, Course(step)));
            }
        }
    }

    private List<int> Onward(Way<Step> step)
    {
        var choices = track.Neighbours(step.End.Vertex).Where(next => next != step.Before?.End.Vertex).ToList();
        if (step.Before is null || choices.Count <= 1)
        {
            return choices;
        }

        var here = track.Points[step.End.Vertex];
        var behind = step.Before;
        while (behind.Before is not null && GroundMetric.Metres(here, track.Points[behind.End.Vertex]) < Baseline)
        {
            behind = behind.Before;
        }

        var heading = here - track.Points[behind.End.Vertex];
        var turns =
            choices.ConvertAll(next => double.RadiansToDegrees(Math.Abs(heading.TurnTo(Ahead(step.End.Vertex, next) - here))));
        var limit = turns.Min() <= EasyTurn ? EasyTurn : HardTurn;
        return [.. choices.Where((_, i) => turns[i] <= limit)];
    }

    /// <summary>The point a baseline away, going from a vertex through its neighbour and then as straight as can be.</summary>
    private Vec Ahead(int from, int next)
    {
        var origin = track.Points[from];
        var previous = from;
        for (var steps = 0; steps < MostSteps && GroundMetric.Metres(origin, track.Points[next]) < Baseline; steps++)
        {
            var onward = track.Neighbours(next).Where(vertex => vertex != previous).ToList();
            if (onward.Count == 0)
            {
                break;
            }

            var here = track.Points[next];
            var heading = here - origin;
            previous = next;
            next = onward.MaxBy(vertex => heading.Dot((track.Points[vertex] - here).Unit));
        }

        return track.Points[next];
    }

    private List<Vec> Course(Way<Step> last)
    {
        var course = new List<Vec>();
        for (var step = last; step is not null; step = step.Before)
        {
            var vertex = step.End.Vertex;
            if (step == last || step.Before is null || track.IsOriginal(vertex) || track.Neighbours(vertex).Count > 2)
            {
                course.Add(track.Points[vertex]);
            }
        }

        course.Reverse();
        return course;
    }

    private readonly record struct Step(int From, int Vertex);
}
