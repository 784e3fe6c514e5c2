using Metro.Maps.Geometry;
using Metro.Maps.Layout.Planarization;

namespace Metro.Maps.Layout.Refinement.Chains;

/// <summary>Where a ring passes a joint, going round counter-clockwise: by the ports' indices at that joint.</summary>
internal readonly record struct RingPassage(int In, int Out);

/// <summary>The rings that lines make, which should be convex: going round counter-clockwise, they only turn left.</summary>
internal sealed class Rings
{
    /// <summary>A loop with fewer stations is a turning loop or a detour, and no shape that riders remember.</summary>
    private const int FewestStations = 8;

    private readonly Skeleton skeleton;

    public Rings(Skeleton skeleton)
    {
        this.skeleton = skeleton;
        Forward = new bool[skeleton.Chains.Length];
        Backward = new bool[skeleton.Chains.Length];
        var passages = new List<(int Joint, RingPassage Passage)>();
        var network = skeleton.Plane.Network;
        var chainsOfLine = skeleton.Chains.Index()
            .SelectMany(chain => LinesAlong(chain.Item), (chain, line) => (line, chain.Index))
            .ToLookup(use => use.line, use => use.Index);
        Loops = [.. network.Lines.Select(line => RingOf([.. chainsOfLine[line.Id]])).Where(ring => ring.Count > 0)
            .DistinctBy(ring => string.Join(' ', ring.Select(port => port.Chain).Order()))];
        foreach (var ring in Loops)
        {
            foreach (var (i, leaving) in ring.Index())
            {
                (leaving.IsStart ? Forward : Backward)[leaving.Chain] = true;
                var before = ring[(i + ring.Count - 1) % ring.Count];
                var ports = skeleton.Joints[JointOf(leaving)].Ports;
                passages.Add(
                    (JointOf(leaving), new RingPassage(Array.IndexOf(ports, FarEnd(before)), Array.IndexOf(ports, leaving))));
            }
        }

        var byJoint = passages.Distinct().ToLookup(entry => entry.Joint, entry => entry.Passage);
        Passages = [.. skeleton.Joints.Select((_, joint) => byJoint[joint].ToArray())];
    }

    /// <summary>Each ring once, as the ports by which it leaves its joints, going round counter-clockwise.</summary>
    public List<List<Port>> Loops { get; }

    /// <summary>For each chain, whether a ring runs along it from its start.</summary>
    public bool[] Forward { get; }

    /// <summary>For each chain, whether a ring runs along it from its end.</summary>
    public bool[] Backward { get; }

    /// <summary>For each joint, the rings that pass it.</summary>
    public RingPassage[][] Passages { get; }

    private static Port FarEnd(Port port) => port with { IsStart = !port.IsStart };

    private int JointOf(Port port) => port.IsStart ? skeleton.Chains[port.Chain].From : skeleton.Chains[port.Chain].To;

    private IEnumerable<string> LinesAlong(Chain chain)
    {
        Networks.Edge Track(Dart dart) => skeleton.Plane.Network.Edges[skeleton.Plane.Edges[dart.Edge].Track];
        return Track(chain.Darts[0]).Lines.Select(use => use.Line.Id)
            .Where(line => chain.Darts.All(dart => Track(dart).Carries(line)));
    }

    /// <summary>The ports by which a line's one ring leaves each joint, counter-clockwise; none if it has no such ring.</summary>
    private List<Port> RingOf(HashSet<int> chains)
    {
        List<Port> PortsAt(int joint) => [.. skeleton.Joints[joint].Ports.Where(port => chains.Contains(port.Chain))];
        var open = new Stack<int>(chains.SelectMany(c => new[] { skeleton.Chains[c].From, skeleton.Chains[c].To }));
        while (open.TryPop(out var joint))
        {
            if (PortsAt(joint) is [var tail])
            {
                chains.Remove(tail.Chain);
                open.Push(JointOf(FarEnd(tail)));
            }
        }

        var ring = chains.Count == 0 ? [] : new List<Port> { new(chains.Min(), IsStart: true) };
        while (ring.Count < chains.Count && PortsAt(JointOf(FarEnd(ring[^1]))) is [var one, var other])
        {
            ring.Add(one == FarEnd(ring[^1]) ? other : one);
        }

        var vertices = ring.SelectMany(port =>
            port.IsStart ? skeleton.Chains[port.Chain].Vertices[1..] : skeleton.Chains[port.Chain].Vertices[..^1].Reverse())
                .ToList();
        var isOneRing = ring.Count == chains.Count && ring.TrueForAll(port => PortsAt(JointOf(port)).Count == 2)
            && ring.DistinctBy(port => port.Chain).Count() == ring.Count;
        if (!isOneRing || vertices.Count(skeleton.IsStation) < FewestStations)
        {
            return [];
        }

        var outline = vertices.Append(vertices[0]).Select(vertex => skeleton.Plane.Positions[vertex]).ToList();
        var isCounterClockwise = Polyline.Segments(outline).Sum(side => side.A.Cross(side.B)) > 0;
        return isCounterClockwise ? ring : [.. ring.Select(FarEnd).Reverse()];
    }
}
