using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Lengths;

/// <summary>The joints that one lengths program may move, with the chains that end on them. All else stays put.</summary>
/// <remarks>The simplex method's time grows with the square of the joints, so a large network is fitted part by part.</remarks>
internal sealed class JointWindow
{
    /// <summary>The most joints in one program, which then takes about half a second.</summary>
    public const int MostJoints = 480;

    /// <summary>The joints that each strip adds. The rest of it was in the strip before, and may still give way.</summary>
    private const int StripAdvance = 280;

    /// <summary>The joints round a conflict: enough faces that a jog's offset is spread thin.</summary>
    private const int LocalJoints = 160;

    private readonly HashSet<int> free;
    private readonly HashSet<int> pending;

    private JointWindow(IEnumerable<int> free, IEnumerable<int> pending) => (this.free, this.pending) = ([.. free], [.. pending]);

    public static JointWindow Whole(Skeleton skeleton) => new(Enumerable.Range(0, skeleton.Joints.Length), []);

    /// <summary>Overlapping strips that sweep along the map's longer side, so that each is held on one side only.</summary>
    public static List<JointWindow> Strips(Skeleton skeleton, IReadOnlyList<Course> courses)
    {
        var places = Array.ConvertAll(skeleton.Joints, joint => courses[joint.Ports[0].Chain].End(joint.Ports[0]));
        var bounds = Box.Around(places);
        var axis = bounds.Width >= bounds.Height ? new Vec(1, 0) : new Vec(0, 1);
        var order = Enumerable.Range(0, places.Length).OrderBy(joint => places[joint].Dot(axis)).ToArray();
        var count = 1 + (int)Math.Ceiling(Math.Max(0.0, order.Length - MostJoints) / StripAdvance);
        return
        [
            .. Enumerable.Range(0, count).Select(strip => order.Skip(strip * StripAdvance))
                .Select(rest => new JointWindow(rest.Take(MostJoints), rest.Skip(MostJoints))),
        ];
    }

    /// <summary>Windows that hold each of some chains well inside them.</summary>
    public static List<JointWindow> Around(Skeleton skeleton, IReadOnlyList<int> chains)
    {
        if (skeleton.Joints.Length <= LocalJoints)
        {
            return [Whole(skeleton)];
        }

        var windows = new List<JointWindow>();
        var wellInside = new HashSet<int>();
        foreach (var chain in chains.Select(c => skeleton.Chains[c]))
        {
            if (!wellInside.Contains(chain.From) || !wellInside.Contains(chain.To))
            {
                var joints = Nearest(skeleton, chain);
                wellInside.UnionWith(joints.Take(LocalJoints / 2));
                windows.Add(new JointWindow(joints, []));
            }
        }

        return windows;
    }

    public bool Moves(int joint) => free.Contains(joint);

    public bool Moves(Chain chain) => Moves(chain.From) || Moves(chain.To);

    /// <summary>Whether a chain leads to a joint that only a later strip will fit, so that it need not be exact yet.</summary>
    public bool IsFrontier(Chain chain) => pending.Contains(chain.From) || pending.Contains(chain.To);

    /// <summary>The joints nearest to a chain, by a breadth-first search.</summary>
    private static List<int> Nearest(Skeleton skeleton, Chain chain)
    {
        var joints = new[] { chain.From, chain.To }.Distinct().ToList();
        var seen = joints.ToHashSet();
        for (var i = 0; i < joints.Count && joints.Count < LocalJoints; i++)
        {
            var ends = skeleton.Joints[joints[i]].Ports
                .Select(port => port.IsStart ? skeleton.Chains[port.Chain].To : skeleton.Chains[port.Chain].From);
            joints.AddRange(ends.Where(seen.Add));
        }

        return joints;
    }
}
