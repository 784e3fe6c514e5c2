using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Lengths;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Repair;

/// <summary>Makes any plane drawing exactly octilinear, by following each run that is askew in steps of 45°.</summary>
/// <remarks>
/// Needs no solver and cannot fail, but may add many small bends. No joint moves, and neither does a chain that is exact and
/// meets only exact ones. Each of the three steps stays within a fraction of the room round it, so the drawing stays plane.
/// </remarks>
internal static class Staircase
{
    /// <summary>The share of a gap that each side may use. It is under a half, so the two sides never meet.</summary>
    private const double RoomShare = 0.4;

    /// <summary>From one ring of a spiral to the next, the radius grows by this factor.</summary>
    private const double RingGrowth = 1.4;

    /// <summary>The most that a spiral turns between two rings, in radians. Under acos(1 / 1.4), it stays between them.</summary>
    private const double MostTwist = 0.7;

    public static Course[] Follow(Skeleton skeleton, IReadOnlyList<Course> courses)
    {
        var ported = WithPorts(skeleton, new PlaneCourses(skeleton, courses));
        var blunted = new PlaneCourses(skeleton, [.. courses.Select((_, c) => WithoutSharpCorners(ported, c))]);
        return [.. courses.Select((_, c) => InSteps(blunted, c))];
    }

    /// <summary>The corner of the shortest octilinear way with one bend along a segment.</summary>
    /// <param name="segment">From where to where.</param>
    /// <param name="turnsLeft">Which of the two such ways to take.</param>
    public static Vec Elbow(Segment segment, bool turnsLeft)
    {
        var right = (int)Math.Floor(segment.Span.Angle / Compass.Step);
        var first = Compass.Unit(turnsLeft ? right : right + 1);
        var second = Compass.Unit(turnsLeft ? right + 1 : right);
        return segment.A + (first * (segment.Span.Cross(second) / first.Cross(second)));
    }

    /// <summary>Leads each chain out of its joints on a port of its own, and from there in a spiral to its course.</summary>
    private static PlaneCourses WithPorts(Skeleton skeleton, PlaneCourses drawing)
    {
        var courses = drawing.Courses;
        var spirals = new Dictionary<Port, Vec[]>();
        foreach (var joint in skeleton.Joints.Where(joint => joint.Ports.Length > 1))
        {
            if (!joint.Ports.All(port => courses[port.Chain].IsExact(courses[port.Chain].RunAt(port))))
            {
                foreach (var (port, spiral) in joint.Ports.Zip(Spirals(joint, drawing)))
                {
                    spirals[port] = spiral;
                }
            }
        }

        return new PlaneCourses(skeleton, [.. courses.Select((course, c) => CourseGeometry.Along(
        [
            course.Points[0],
            .. spirals.GetValueOrDefault(new Port(c, IsStart: true), []),
            .. course.Corners()[1..^1],
            .. Enumerable.Reverse(spirals.GetValueOrDefault(new Port(c, IsStart: false), [])),
            course.Points[course.Count],
        ]))]);
    }

    /// <summary>For each port, its points on the same few rings round the joint. They are in order on every ring.</summary>
    private static IEnumerable<Vec[]> Spirals(SkeletonNode joint, PlaneCourses drawing)
    {
        var ports = joint.Ports;
        var courses = drawing.Courses;
        var centre = courses[ports[0].Chain].End(ports[0]);
        var own = ports.Select(port => new RunIndex(port.Chain, courses[port.Chain].RunAt(port))).ToHashSet();
        var shortest = ports.Min(port => courses[port.Chain].SpanFrom(port).Length);
        var radius = RoomShare * Math.Min(shortest, drawing.Clearance(new Segment(centre, centre), own.Contains));

        var inner = Array.ConvertAll(DistinctDirections(joint, courses), direction => direction * Compass.Step);
        var between = ConflictDetector.PortAngles(joint, courses);
        var first = courses[ports[0].Chain].SpanFrom(ports[0]).Angle;
        var twists = inner.Select((angle, i) => first + between.Take(i).Sum() - angle).ToArray();
        var wholeTurns = Math.Tau * Math.Round(twists.Average() / Math.Tau);
        twists = Array.ConvertAll(twists, twist => twist - wholeTurns);

        var rings = 1 + (int)(twists.Max(Math.Abs) / MostTwist);
        return inner.Zip(twists, (angle, twist) => Enumerable.Range(0, rings + 1)
            .Select(ring => centre + (Vec.FromAngle(angle + (twist * ring / rings)) * RadiusOf(ring))).ToArray());

        double RadiusOf(int ring) => radius * Math.Pow(RingGrowth, ring - rings);
    }

    /// <summary>
    /// The directions in which a joint's chains are meant to leave it, rising, and parted where two are the same.
    /// </summary>
    private static int[] DistinctDirections(SkeletonNode joint, IReadOnlyList<Course> courses)
    {
        var directions = Array.ConvertAll(joint.Ports, port => courses[port.Chain].Leaving(port));
        for (var i = 1; i < directions.Length; i++)
        {
            var next = directions[i - 1] + Math.Max(1, (directions[i] - directions[i - 1]) & 7);
            var lastFree = directions[0] + 8 - (directions.Length - i);
            directions[i] = Math.Min(next, lastFree);
        }

        return directions;
    }

    /// <summary>Cuts off corners under 90°. Steps stray from a run by under 45°, so those of two runs then cannot meet.</summary>
    private static Course WithoutSharpCorners(PlaneCourses drawing, int chain)
    {
        var course = drawing.Courses[chain];
        List<Vec> points = [course.Points[0]];
        for (var run = 1; run < course.Count; run++)
        {
            var corner = course.Points[run];
            var back = -course.Run(run - 1).Span;
            var onward = course.Run(run).Span;
            if (back.Dot(onward) <= 0 || (course.IsExact(run - 1) && course.IsExact(run)))
            {
                points.Add(corner);
                continue;
            }

            RunIndex[] own = [new(chain, run - 1), new(chain, run)];
            var room = drawing.Clearance(new Segment(corner, corner), other => own.Contains(other));
            var cut = RoomShare * Math.Min(room, Math.Min(back.Length, onward.Length));
            points.AddRange([corner + (back.Unit * cut), corner + (onward.Unit * cut)]);
        }

        return CourseGeometry.Along([.. points, course.Points[course.Count]]);
    }

    private static Course InSteps(PlaneCourses drawing, int chain)
    {
        var course = drawing.Courses[chain];
        List<Vec> points = [course.Points[0]];
        for (var run = 0; run < course.Count; run++)
        {
            if (course.IsExact(run))
            {
                points.Add(course.Points[run + 1]);
            }
            else
            {
                AddSteps(course.Run(run), new RunIndex(chain, run));
            }
        }

        return CourseGeometry.Along(points).Merged();

        // A part is halved until its elbow is near enough. The run has room all along, so that ends.
        void AddSteps(Segment part, RunIndex run)
        {
            var elbow = Elbow(part, turnsLeft: true);
            if (elbow.DistanceTo(part.A, part.B) > RoomShare * drawing.Clearance(part, run))
            {
                AddSteps(part with { B = part.At(0.5) }, run);
                AddSteps(part with { A = part.At(0.5) }, run);
            }
            else
            {
                points.AddRange([elbow, part.B]);
            }
        }
    }
}
