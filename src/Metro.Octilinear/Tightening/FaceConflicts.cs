namespace Metro.Octilinear.Tightening;

/// <summary>Finds the segments of a face that are too close to each other.</summary>
/// <remarks>A connected drawing whose faces all close and have no clash is planar, so no other pairs need a look.</remarks>
internal sealed class FaceConflicts(CandidateShape candidate, CompactionConstraints constraints, Projections at)
{
    private readonly Segment[] segments = candidate.Shape.Segments;
    private readonly int[] joints = candidate.Joints();
    private readonly double widest = constraints.Edges.Max(edge => edge.Width);

    /// <summary>
    /// Pairs of steps of a walk whose room to spare is less than a margin, the earlier step first. Each step brings only its
    /// nearest partner along the walk in either direction, as parting those often parts the rest.
    /// </summary>
    public List<(int I, int J)> In(int[] walk, double margin)
    {
        var steps = Enumerable.Range(0, walk.Length).Where(i => !candidate.Idle[walk[i] / 2]).ToArray();
        var lefts = Array.ConvertAll(steps, i => at.Least(segments[walk[i] / 2], 0));
        Array.Sort(lefts, steps);
        var later = new int[walk.Length];
        var earlier = new int[walk.Length];
        Array.Fill(later, int.MaxValue);
        Array.Fill(earlier, -1);
        for (var a = 0; a < steps.Length; a++)
        {
            var one = segments[walk[steps[a]] / 2];
            var right = at.Most(one, 0) + constraints.Clearance + widest + margin;
            for (var b = a + 1; b < steps.Length && lefts[b] < right; b++)
            {
                if (AreClose(one, segments[walk[steps[b]] / 2], margin))
                {
                    var i = Math.Min(steps[a], steps[b]);
                    var j = Math.Max(steps[a], steps[b]);
                    later[i] = Math.Min(later[i], j);
                    earlier[j] = Math.Max(earlier[j], i);
                }
            }
        }

        var pairs = new List<(int, int)>();
        for (var i = 0; i < walk.Length; i++)
        {
            if (later[i] < walk.Length)
            {
                pairs.Add((i, later[i]));
            }

            if (earlier[i] >= 0 && later[earlier[i]] != i)
            {
                pairs.Add((earlier[i], i));
            }
        }

        return pairs;
    }

    private bool AreClose(Segment one, Segment other, double margin)
    {
        var needed = constraints.Between(one.Edge, other.Edge) + margin;
        for (var heading = 0; heading < 8; heading++)
        {
            // Counting from north finds most distant pairs at once, as the sweep has dealt with east and west.
            if (at.Gap(one, other, (heading + 2) & 7) >= needed * constraints.Step(heading))
            {
                return false;
            }
        }

        return !EndsAt(one, joints[other.Start]) && !EndsAt(one, joints[other.End]);
    }

    private bool EndsAt(Segment segment, int joint) => joints[segment.Start] == joint || joints[segment.End] == joint;
}
