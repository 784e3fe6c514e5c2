using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;

namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>The part of a network that the search works on at one time: some joints, and the chains that end on them.</summary>
/// <remarks>
/// A spring system's work grows with the square of its joints, so a large network is searched window by window.
/// </remarks>
internal sealed class Window
{
    /// <summary>A cut leaves at least this share of the joints on either side, and wanders so that no seam stays.</summary>
    private const double LeastPart = 0.35;

    private const int MostJoints = 160;

    private Window(Skeleton skeleton, int[] joints)
    {
        Joints = joints;
        Chains = [.. joints.SelectMany(joint => skeleton.Joints[joint].Ports).Select(port => port.Chain).Distinct().Order()];
    }

    public int[] Joints { get; }

    public int[] Chains { get; }

    /// <summary>Compact windows that hold each of some joints once. Their borders differ from call to call.</summary>
    public static List<Window> Cover(Skeleton skeleton, Vec[] at, SeededRandom random, int[] free)
    {
        var windows = new List<Window>();
        Divide(free, random.NextShare() * Math.Tau);
        return windows;

        void Divide(int[] joints, double angle)
        {
            if (joints.Length <= MostJoints)
            {
                windows.Add(new Window(skeleton, joints));
                return;
            }

            var axis = Vec.FromAngle(angle);
            var sorted = joints.OrderBy(joint => at[joint].Dot(axis)).ToArray();
            var cut = (int)(sorted.Length * double.Lerp(LeastPart, 1 - LeastPart, random.NextShare()));
            Divide(sorted[..cut], angle + (Math.PI / 2));
            Divide(sorted[cut..], angle + (Math.PI / 2));
        }
    }
}
