using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Lengths;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Repair;

/// <summary>A plane drawing that tells how much room there is round a place, and takes only edits that keep it plane.</summary>
internal sealed class PlaneCourses
{
    /// <summary>Room beyond this, in layout units, is of no interest.</summary>
    public const double Horizon = 1.5;

    /// <summary>An edit may narrow a gap down to this, in layout units. The fitting to the page widens it.</summary>
    private const double WorkingGap = 0.2;

    /// <summary>About the length of a chain in a crowded centre, in layout units.</summary>
    private const double CellSize = 4;

    private readonly Skeleton skeleton;
    private readonly Course[] courses;
    private readonly BoxGrid<int> chains = new(CellSize);

    public PlaneCourses(Skeleton skeleton, IReadOnlyList<Course> courses)
    {
        this.skeleton = skeleton;
        this.courses = [.. courses];
        foreach (var (c, course) in courses.Index())
        {
            chains.Add(course.Bounds, c);
        }
    }

    public IReadOnlyList<Course> Courses => courses;

    /// <summary>The distance from a segment to the nearest run that is not excused, up to <see cref="Horizon"/>.</summary>
    public double Clearance(Segment segment, Func<RunIndex, bool> isExcused)
    {
        var region = segment.Bounds.Grown(Horizon);
        var clearance = Horizon;
        foreach (var c in chains.Meeting(region))
        {
            for (var run = 0; run < courses[c].Count; run++)
            {
                if (courses[c].Run(run).Bounds.Meets(region) && !isExcused(new RunIndex(c, run)))
                {
                    clearance = Math.Min(clearance, segment.DistanceTo(courses[c].Run(run)));
                }
            }
        }

        return clearance;
    }

    /// <summary>The distance from part of a run to the nearest run that does not adjoin it.</summary>
    public double Clearance(Segment part, RunIndex run) =>
        Clearance(part, other => RunIndex.Adjoin(skeleton, run, courses[run.Chain], other, courses[other.Chain]));

    /// <summary>Gives a chain another course between the same joints, if that is plane and leaves enough room.</summary>
    /// <param name="chain">The chain.</param>
    /// <param name="course">Its new course.</param>
    /// <param name="changed">The runs that differ, which is the same range in the old course and the new.</param>
    public bool TryReplace(int chain, Course course, Range changed)
    {
        var old = courses[chain];
        var wanted = Math.Min(WorkingGap, Clearance(chain, changed));
        courses[chain] = course;
        var (from, to) = (skeleton.Joints[skeleton.Chains[chain].From], skeleton.Joints[skeleton.Chains[chain].To]);
        var fits = !ConflictDetector.Folds(course)
            && ConflictDetector.IsInOrder(from, courses) && ConflictDetector.IsInOrder(to, courses)
            && Clearance(chain, changed) >= wanted;
        if (!fits)
        {
            courses[chain] = old;
        }
        else if (old.Bounds.Union(course.Bounds) != old.Bounds)
        {
            chains.Add(course.Bounds, chain);
        }

        return fits;
    }

    /// <summary>Joins a chain's runs where it goes straight on.</summary>
    public void Merge(int chain) => courses[chain] = courses[chain].Merged();

    private double Clearance(int chain, Range runs)
    {
        var (first, count) = runs.GetOffsetAndLength(courses[chain].Count);
        return Enumerable.Range(first, count).Min(run => Clearance(courses[chain].Run(run), new RunIndex(chain, run)));
    }
}
