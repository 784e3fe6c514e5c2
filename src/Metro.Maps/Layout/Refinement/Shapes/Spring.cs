using Metro.Maps.Geometry;

namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>
/// A chain of fixed shape as a spring between its joints: it gives along its straights, and hardly at all across.
/// </summary>
/// <remarks>Its energy, for a span that is d off its rest, is dᵀKd, where K has the entries XX, XY and YY.</remarks>
internal readonly record struct Spring(Vec Rest, double XX, double XY, double YY)
{
    /// <summary>How much a chain gives sideways. That is taken out when the lengths are made exact.</summary>
    public const double Play = 0.008;

    /// <summary>How easily a bend slides along its chain, lengthening one straight and shortening the other.</summary>
    public const double Slide = 0.6;

    public static Spring Of(ChainSection[] sections, int[] directions)
    {
        var rest = default(Vec);
        var xx = Play;
        var xy = 0.0;
        var yy = Play;
        void Give(Vec way, double amount)
        {
            xx += amount * way.X * way.X;
            xy += amount * way.X * way.Y;
            yy += amount * way.Y * way.Y;
        }

        var length = 0.0;
        for (var i = 0; i < sections.Length; i++)
        {
            length += sections[i].LengthAlong(directions[i]);
            if (i + 1 < sections.Length && directions[i + 1] == directions[i])
            {
                continue;
            }

            var unit = Compass.Unit(directions[i]);
            rest += unit * length;
            Give(unit, length / CostWeights.Strain);
            if (i + 1 < sections.Length)
            {
                Give(unit - Compass.Unit(directions[i + 1]), Slide);
            }

            length = 0;
        }

        var determinant = (xx * yy) - (xy * xy);
        return new Spring(rest, yy / determinant, -xy / determinant, xx / determinant);
    }

    /// <summary>Half the gradient of the energy at a span.</summary>
    public Vec Tension(Vec span)
    {
        var off = span - Rest;
        return new Vec((XX * off.X) + (XY * off.Y), (XY * off.X) + (YY * off.Y));
    }

    public double Energy(Vec span) => Tension(span).Dot(span - Rest);
}
