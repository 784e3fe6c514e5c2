using System.Runtime.Intrinsics;
using Metro.Maps.Geometry;

namespace Metro.Maps.Layout.Refinement.Paging;

/// <summary>Knows which points lie on one straight track, and so can never be parted across it.</summary>
internal sealed class Straights
{
    /// <summary>Stands for a way that cannot be taken: longer than any overlap, in layout units.</summary>
    private const float Barred = 50;

    /// <summary>For each point and direction, the straight through that point which lies square to the direction.</summary>
    private readonly Vector256<int>[] straights;

    public Straights(TrackModel model)
    {
        var joined = new UnionFind<int>();
        foreach (var segment in model.Segments)
        {
            var across = (segment.Direction + 2) & 3;
            joined.Join((4 * segment.From) + across, (4 * segment.To) + across);
        }

        straights = new Vector256<int>[model.Points.Length];
        for (var point = 0; point < straights.Length; point++)
        {
            var first = 4 * point;
            var half =
                Vector128.Create(joined.Find(first), joined.Find(first + 1), joined.Find(first + 2), joined.Find(first + 3));
            straights[point] = Vector256.Create(half, half);
        }
    }

    /// <summary>A long way in each direction in which one point cannot move away from another, and none in the others.</summary>
    public Octagon Bars(int point, int other) => Bars(straights[point], straights[other]);

    /// <summary>The same for a body, by the end of it that lies further in each direction.</summary>
    public Octagon Bars(int point, in Body body, Vec[] at)
    {
        var leadsWithEnd = Vector256.GreaterThan(Octagon.Of(at[body.To] - at[body.From]).Reach, Vector256<float>.Zero).AsInt32();
        return Bars(straights[point], Vector256.ConditionalSelect(leadsWithEnd, straights[body.To], straights[body.From]));
    }

    private static Octagon Bars(Vector256<int> a, Vector256<int> b) =>
        new(Vector256.Equals(a, b).AsSingle() & Vector256.Create(Barred));
}
