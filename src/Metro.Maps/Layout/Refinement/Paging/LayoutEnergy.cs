using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Metro.Maps.Geometry;

namespace Metro.Maps.Layout.Refinement.Paging;

/// <summary>Asks that one point lie a distance ahead of another along an axis. The weight is of the squared miss.</summary>
internal readonly record struct Separation(int Behind, int Ahead, Vec Axis, double Distance, double Weight);

/// <summary>Asks that two parallel spans, each from one point to another, be equal. The weight is of the squared miss.</summary>
internal readonly record struct EqualSpans(int From, int To, int OtherFrom, int OtherTo, double Weight);

/// <summary>What the lengths of a layout cost, as a convex function of its points with a continuous gradient.</summary>
internal sealed class LayoutEnergy(int points)
{
    /// <summary>A spring that is stretched further than this, in layout units, pulls no harder.</summary>
    private const double ElasticLimit = 0.6;

    /// <summary>Separations that cost when missed either way.</summary>
    public List<Separation> Springs { get; } = [];

    /// <summary>Separations that cost only where they fall short.</summary>
    public List<Separation> Contacts { get; } = [];

    public List<EqualSpans> EqualSpans { get; } = [];

    /// <summary>Where each point would stay if nothing pushed it.</summary>
    public Vec[] Anchors { get; } = new Vec[points];

    /// <summary>For each point, the weight of its squared distance from its anchor.</summary>
    public double[] AnchorWeights { get; } = new double[points];

    /// <summary>A constant force, its weight, that draws two points together along an axis.</summary>
    public Separation Pressure { get; set; }

    /// <summary>Tells the energy at some positions, and writes its gradient.</summary>
    public double Evaluate(Vec[] at, Vec[] gradient)
    {
        var energy = 0.0;
        for (var point = 0; point < Anchors.Length; point++)
        {
            var away = at[point] - Anchors[point];
            energy += AnchorWeights[point] * away.Dot(away);
            gradient[point] = away * (2 * AnchorWeights[point]);
        }

        foreach (ref readonly var spring in CollectionsMarshal.AsSpan(Springs))
        {
            var stretch = spring.Axis.Dot(at[spring.Ahead] - at[spring.Behind]) - spring.Distance;
            var elastic = double.MinNative(stretch, ElasticLimit);
            energy += spring.Weight * elastic * ((2 * stretch) - elastic);
            Pull(gradient, spring, 2 * spring.Weight * elastic);
        }

        foreach (ref readonly var contact in CollectionsMarshal.AsSpan(Contacts))
        {
            var lack = contact.Distance - contact.Axis.Dot(at[contact.Ahead] - at[contact.Behind]);
            if (lack > 0)
            {
                energy += contact.Weight * lack * lack;
                Pull(gradient, contact, -2 * contact.Weight * lack);
            }
        }

        foreach (var (from, to, otherFrom, otherTo, weight) in CollectionsMarshal.AsSpan(EqualSpans))
        {
            var difference = at[to] - at[from] - (at[otherTo] - at[otherFrom]);
            energy += weight * difference.Dot(difference);
            var pull = difference * (2 * weight);
            gradient[to] += pull;
            gradient[from] -= pull;
            gradient[otherTo] -= pull;
            gradient[otherFrom] += pull;
        }

        Pull(gradient, Pressure, Pressure.Weight);
        return energy + (Pressure.Weight * Pressure.Axis.Dot(at[Pressure.Ahead] - at[Pressure.Behind]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Pull(Vec[] gradient, in Separation separation, double force)
    {
        var pull = separation.Axis * force;
        gradient[separation.Ahead] += pull;
        gradient[separation.Behind] -= pull;
    }
}
