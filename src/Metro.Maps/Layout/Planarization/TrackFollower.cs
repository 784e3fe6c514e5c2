using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Planarization;

/// <summary>Bends a chord towards its real track where that saves a crossing or puts a node back on its proper side.</summary>
/// <remarks>No step adds a crossing, lets two edges cross twice, or lets edges with a common node cross.</remarks>
internal sealed class TrackFollower
{
    private const int Forbidden = 1 << 20;

    /// <summary>How far a simplified track may stray from the real one, as shares of its length: coarse ones first.</summary>
    private static readonly double[] Tolerances = [0.3, 0.15, 0.07, 0.03, 0.01, 0.003];

    private readonly Network chords;
    private readonly IReadOnlyList<Vec>[] courses;
    private readonly IReadOnlyList<Vec>[] tracks;
    private readonly List<int>[] nearby;

    private TrackFollower(Network chords, Network onGround)
    {
        this.chords = chords;
        courses = [.. chords.Edges.Select(edge => edge.Course)];
        tracks = [.. onGround.Edges.Select(edge => TrackEnds.Between(chords, edge))];
        nearby = [.. courses.Select(_ => new List<int>())];
        foreach (var (a, b) in BoxSweep.Pairs([.. tracks.Select((track, e) => Box.Around(track.Concat(courses[e])))]))
        {
            nearby[a].Add(b);
            nearby[b].Add(a);
        }
    }

    public static Network Follow(Network chords, Network onGround)
    {
        var follower = new TrackFollower(chords, onGround);
        var improved = true;
        for (var round = 0; round < 3 && improved; round++)
        {
            improved = false;
            for (var e = 0; e < chords.Edges.Count; e++)
            {
                improved |= follower.Improve(e);
            }
        }

        return new Network(
            chords.Nodes, [.. chords.Edges.Select((edge, e) => edge with { Course = follower.courses[e] })], chords.Credit);
    }

    private static List<Vec> Simplified(IReadOnlyList<Vec> track, double tolerance, int e)
    {
        // Tracks that run together share their points; a tiny shift of each edge's own keeps them in general position.
        var shift = Vec.FromAngle(e) * (1e-4 * tolerance);
        return [track[0], .. Polyline.Simplified(track, tolerance).Skip(1).SkipLast(1).Select(point => point + shift), track[^1]];
    }

    private static int CountCrossings(IReadOnlyList<Vec> a, IReadOnlyList<Vec> b)
    {
        var count = 0;
        for (var i = 1; i < a.Count; i++)
        {
            for (var j = 1; j < b.Count; j++)
            {
                count += new Segment(a[i - 1], a[i]).Crosses(new Segment(b[j - 1], b[j])) ? 1 : 0;
            }
        }

        return count;
    }

    /// <summary>Whether a ray due east from a point meets a course an odd number of times.</summary>
    private static bool IsWestOf(Vec point, IReadOnlyList<Vec> course)
    {
        var odd = false;
        for (var i = 1; i < course.Count; i++)
        {
            odd ^= new Segment(course[i - 1], course[i]).PassesEastOf(point);
        }

        return odd;
    }

    private bool Improve(int e)
    {
        if (tracks[e].Count == 2)
        {
            return false;
        }

        var crossings = Crossings(e, courses[e]);
        var misplaced = Misplaced(e, courses[e]);
        var improved = false;
        foreach (var tolerance in Tolerances.TakeWhile(_ => crossings + misplaced > 0))
        {
            var course = Simplified(tracks[e], tolerance * Polyline.Length(tracks[e]), e);

            // A loop needs two corners, and a parallel edge one, for the graph to be simple.
            if (course.Count < (chords.Edges[e].From == chords.Edges[e].To ? 4 : 3))
            {
                continue;
            }

            var newCrossings = Crossings(e, course);
            var newMisplaced = Misplaced(e, course);
            if (newCrossings < crossings || (newCrossings == crossings && newMisplaced < misplaced))
            {
                courses[e] = course;
                crossings = newCrossings;
                misplaced = newMisplaced;
                improved = true;
            }
        }

        return improved;
    }

    private int Crossings(int e, IReadOnlyList<Vec> course)
    {
        var edge = chords.Edges[e];
        var total = 0;
        foreach (var f in nearby[e])
        {
            var count = CountCrossings(course, courses[f]);
            if (count > (edge.Meets(chords.Edges[f]) ? 0 : 1))
            {
                return Forbidden;
            }

            total += count;
        }

        return CountCrossings(course, course) > 0 ? Forbidden : total;
    }

    /// <summary>The number of nodes that lie between a course and the real track.</summary>
    private int Misplaced(int e, IReadOnlyList<Vec> course) =>
        nearby[e].SelectMany(f => new[] { chords.Edges[f].From, chords.Edges[f].To }).Distinct()
            .Where(n => n != chords.Edges[e].From && n != chords.Edges[e].To)
            .Count(n => IsWestOf(chords.Nodes[n].Position, course) != IsWestOf(chords.Nodes[n].Position, tracks[e]));
}
