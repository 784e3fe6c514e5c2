using Metro.Maps.Geometry;

namespace Metro.Maps.Layout.Refinement.Repair;

/// <summary>Moves the points of a plane straight-line drawing towards goals, and never lets one pass through a segment.</summary>
/// <remarks>
/// In each step, a point and a segment that are near may each cover a third of the gap between them, as in Bertault's
/// force-directed method PrEd. So every step is plane. A point whose goal lies beyond a segment stops short of it, and pushes
/// it aside. The number of steps is fixed beforehand.
/// </remarks>
internal sealed class PlanarMorph
{
    /// <summary>Nearer than this, in layout units, a point and a segment repel each other.</summary>
    private const double Cushion = 0.5;

    /// <summary>The strongest pull towards a goal. Repulsion matches it at half the cushion.</summary>
    private const double MostPull = 0.3;

    /// <summary>The share of its neighbours' lag that a point follows, so that a blocked place bends smoothly.</summary>
    private const double Cohesion = 0.7;

    /// <summary>The longest step, in layout units.</summary>
    private const double MostStep = 0.18;

    /// <summary>How far the furthest goal is brought forward in a step: slowly enough for the points to keep up.</summary>
    private const double Pace = 0.08;

    private const int MostTravelSteps = 1500;

    /// <summary>Steps at the end, in which the points catch up with their goals.</summary>
    private const int SettlingSteps = 80;

    /// <summary>Steps at the start, in which the nudges of planarization, down to 1e-10, grow into proper gaps.</summary>
    private const int OpeningSteps = 120;

    private const int StepsPerSearch = 3;

    /// <summary>What is further apart than this cannot meet before the next search for contacts.</summary>
    private const double Lookout = (2 * MostStep * StepsPerSearch) + 0.1;

    private readonly (int A, int B)[] segments;
    private readonly Vec[] at;
    private readonly Vec[] moves;
    private readonly double[] stiffness;
    private readonly int[] degrees;
    private readonly List<(int Point, int A, int B)> contacts = [];
    private int steps;

    private PlanarMorph(Vec[] start, (int A, int B)[] segments)
    {
        at = [.. start];
        this.segments = segments;
        moves = new Vec[at.Length];
        stiffness = new double[at.Length];
        degrees = new int[at.Length];
        foreach (var (a, b) in segments)
        {
            degrees[a]++;
            degrees[b]++;
        }
    }

    /// <summary>A plane drawing with the embedding of the start, at the goals wherever nothing is in the way.</summary>
    public static Vec[] Run(Vec[] start, Vec[] goals, (int A, int B)[] segments, CancellationToken cancellation)
    {
        var morph = new PlanarMorph(start, segments);
        var furthest = start.Zip(goals, (from, to) => from.DistanceTo(to)).Max();
        var travel = (int)Math.Min(MostTravelSteps, 1 + (furthest / Pace));
        var aims = new Vec[start.Length];
        for (var step = morph.IsCramped() ? -OpeningSteps : 0; step < travel + SettlingSteps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            var progress = Math.Clamp((double)step / travel, 0, 1);
            for (var i = 0; i < aims.Length; i++)
            {
                aims[i] = Vec.Lerp(start[i], goals[i], progress);
            }

            morph.Step(aims);
        }

        return morph.at;
    }

    private static Vec Capped(Vec vector, double length) => vector.Length > length ? vector.Unit * length : vector;

    private bool IsCramped()
    {
        FindContacts();
        return contacts.Exists(contact => at[contact.Point].DistanceTo(at[contact.A], at[contact.B]) < Cushion / 100);
    }

    private void Step(Vec[] aims)
    {
        if (steps % StepsPerSearch == 0)
        {
            FindContacts();
        }

        steps++;
        Pull(aims);
        Repel();
        for (var i = 0; i < at.Length; i++)
        {
            moves[i] = Capped(moves[i] / stiffness[i], MostStep);
        }

        Restrain();
        for (var i = 0; i < at.Length; i++)
        {
            at[i] += moves[i];
        }
    }

    private void FindContacts()
    {
        contacts.Clear();
        List<Box> boxes =
        [
            .. at.Select(point => new Box(point, point)),
            .. segments.Select(segment => Box.Around(at[segment.A], at[segment.B]).Grown(Lookout)),
        ];
        foreach (var (point, other) in BoxSweep.Pairs(boxes))
        {
            if (point < at.Length && other >= at.Length)
            {
                var (a, b) = segments[other - at.Length];
                if (point != a && point != b && at[point].DistanceTo(at[a], at[b]) < Lookout)
                {
                    contacts.Add((point, a, b));
                }
            }
        }
    }

    private void Pull(Vec[] aims)
    {
        Array.Clear(moves);
        foreach (var (a, b) in segments)
        {
            moves[a] += (at[b] - aims[b]) * (Cohesion / degrees[a]);
            moves[b] += (at[a] - aims[a]) * (Cohesion / degrees[b]);
        }

        for (var i = 0; i < at.Length; i++)
        {
            moves[i] = Capped(moves[i] + aims[i] - at[i], MostPull);
            stiffness[i] = 1;
        }
    }

    private void Repel()
    {
        foreach (var (point, a, b) in contacts)
        {
            var share = new Segment(at[a], at[b]).ShareNearest(at[point]);
            var away = at[point] - Vec.Lerp(at[a], at[b], share);
            var gap = away.Length;
            if (gap is > 0 and < Cushion)
            {
                var push = away * (MostPull * ((Cushion / gap) - 1) / gap);
                var slope = MostPull * Cushion / (gap * gap);
                moves[point] += push;
                moves[a] -= push * (1 - share);
                moves[b] -= push * share;
                stiffness[point] += slope;
                stiffness[a] += slope * (1 - share);
                stiffness[b] += slope * share;
            }
        }
    }

    /// <summary>Shortens the moves until each point and each segment stay on their sides of a band between them.</summary>
    private void Restrain()
    {
        foreach (var (point, a, b) in contacts)
        {
            var nearest = at[point].NearestOn(at[a], at[b]);
            var normal = (at[point] - nearest).Unit;
            var third = at[point].DistanceTo(nearest) / 3;
            Limit(point, -normal, third);
            Limit(a, normal, third + Math.Max(0, (nearest - at[a]).Dot(normal)));
            Limit(b, normal, third + Math.Max(0, (nearest - at[b]).Dot(normal)));
        }
    }

    private void Limit(int point, Vec towards, double most)
    {
        var approach = moves[point].Dot(towards);
        if (approach > most)
        {
            moves[point] *= most / approach;
        }
    }
}
