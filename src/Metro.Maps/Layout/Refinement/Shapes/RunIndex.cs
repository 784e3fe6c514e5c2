using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;

namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>Names one straight run of one chain's course.</summary>
internal readonly record struct RunIndex(int Chain, int Run)
{
    public static List<RunIndex> All(IReadOnlyList<Course> courses)
    {
        var runs = new List<RunIndex>();
        for (var chain = 0; chain < courses.Count; chain++)
        {
            for (var run = 0; run < courses[chain].Count; run++)
            {
                runs.Add(new RunIndex(chain, run));
            }
        }

        return runs;
    }

    /// <summary>Whether two runs, each of the course given with it, end on one bend or one joint.</summary>
    public static bool Adjoin(Skeleton skeleton, RunIndex a, Course ofA, RunIndex b, Course ofB)
    {
        var first = skeleton.Chains[a.Chain];
        var second = skeleton.Chains[b.Chain];
        bool Ends(int joint) => (b.Run == 0 && second.From == joint) || (b.Run == ofB.Count - 1 && second.To == joint);
        return (a.Chain == b.Chain && Math.Abs(a.Run - b.Run) <= 1) || (a.Run == 0 && Ends(first.From))
            || (a.Run == ofA.Count - 1 && Ends(first.To));
    }

    public Segment In(IReadOnlyList<Course> courses) => courses[Chain].Run(Run);
}
