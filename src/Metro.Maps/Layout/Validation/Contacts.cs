using Metro.Maps.Geometry;
using Metro.Maps.Networks;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.HPRtree;

namespace Metro.Maps.Layout.Validation;

/// <summary>The pairs of edges that meet away from a node that they share, each with the lower index first.</summary>
/// <param name="Crossing">Pairs that pass through each other.</param>
/// <param name="Touching">Pairs that touch or overlap.</param>
internal sealed record Contacts(IReadOnlyList<(int A, int B)> Crossing, IReadOnlyList<(int A, int B)> Touching)
{
    /// <summary>Things meet when they are closer than this share of the median segment.</summary>
    private const double Nearness = 1e-3;

    /// <summary>Two rays from one point overlap when they are closer than this, in radians.</summary>
    private const double SameRay = 0.01;

    /// <summary>The contacts between the edges' courses.</summary>
    public static Contacts Find(Network network) => Find(network, Tracks.Courses(network));

    /// <summary>The contacts that the edges would have if each ran straight from node to node.</summary>
    public static Contacts FindBetweenChords(Network network) =>
        Find(network, [.. network.Edges.Select(edge => Tracks.Chord(network, edge))]);

    private static Contacts Find(Network network, Vec[][] courses)
    {
        var segments = courses.SelectMany((course, e) => course.Skip(1).Select((end, i) => new Segment(e, course[i], end)))
            .ToArray();
        if (segments.Length == 0)
        {
            return new Contacts([], []);
        }

        var reach = Nearness * Statistics.Median(segments.Select(segment => segment.Start.DistanceTo(segment.End)));
        var index = new HPRtree<Segment>();
        foreach (var segment in segments)
        {
            index.Insert(segment.Bounds(0), segment);
        }

        var crossing = new List<(int, int)>();
        var touching = new List<(int, int)>();
        foreach (var one in segments)
        {
            foreach (var other in index.Query(one.Bounds(reach)))
            {
                if (one.Edge < other.Edge)
                {
                    Compare(one, other);
                }
            }
        }

        return new Contacts([.. crossing.Distinct().Order()], [.. touching.Distinct().Order()]);

        void Compare(Segment one, Segment other)
        {
            var close = false;
            ReadOnlySpan<(Vec, Segment)> ends = [(one.Start, other), (one.End, other), (other.Start, one), (other.End, one)];
            foreach (var (end, beside) in ends)
            {
                if (end.DistanceTo(beside.Start, beside.End) < reach)
                {
                    close = true;
                    if (!IsAtSharedNode(network, one.Edge, other.Edge, end, 3 * reach))
                    {
                        (PassThrough(courses[one.Edge], courses[other.Edge], end, reach) ? crossing : touching)
                            .Add((one.Edge, other.Edge));
                    }
                }
            }

            if (!close && one.Separates(other) && other.Separates(one))
            {
                crossing.Add((one.Edge, other.Edge));
            }
        }
    }

    private static bool IsAtSharedNode(Network network, int a, int b, Vec point, double reach)
    {
        var (one, other) = (network.Edges[a], network.Edges[b]);
        return IsAt(one.From) || IsAt(one.To);

        bool IsAt(int node) =>
            (node == other.From || node == other.To) && point.DistanceTo(network.Nodes[node].Position) <= reach;
    }

    /// <summary>Whether two courses that meet at a point leave it in four directions, which belong to them by turns.</summary>
    private static bool PassThrough(Vec[] one, Vec[] other, Vec point, double reach)
    {
        var rays = Rays(one, point, reach).Select(angle => (Angle: angle, IsOne: true))
            .Concat(Rays(other, point, reach).Select(angle => (Angle: angle, IsOne: false)))
            .OrderBy(ray => ray.Angle).ToArray();
        return rays.Length == 4 && Enumerable.Range(0, 4).All(i =>
            rays[i].IsOne != rays[(i + 1) % 4].IsOne && Tracks.Sweep(rays[i].Angle, rays[(i + 1) % 4].Angle) > SameRay);
    }

    private static IEnumerable<double> Rays(Vec[] course, Vec point, double reach) => Enumerable.Range(1, course.Length - 1)
        .Where(i => point.DistanceTo(course[i - 1], course[i]) < reach)
        .SelectMany(i => new[] { course[i - 1] - point, course[i] - point })
        .Where(ray => ray.Length > reach)
        .Select(ray => ray.Angle);

    private sealed record Segment(int Edge, Vec Start, Vec End)
    {
        public Envelope Bounds(double margin)
        {
            var bounds = new Envelope(Start.X, End.X, Start.Y, End.Y);
            bounds.ExpandBy(margin);
            return bounds;
        }

        /// <summary>Whether the ends of another segment lie on different sides of this one's line.</summary>
        public bool Separates(Segment other) =>
            (End - Start).Cross(other.Start - Start) * (End - Start).Cross(other.End - Start) < 0;
    }
}
