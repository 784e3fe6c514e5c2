using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Metro.Maps.Geometry;

namespace Metro.Maps.Layout.Refinement.Paging;

/// <summary>Lowers a layout's energy by limited-memory BFGS, with moves that keep its directions.</summary>
internal sealed class QuasiNewton
{
    /// <summary>The number of past steps that shape the next one. More cost more than they save.</summary>
    private const int Memory = 5;

    /// <summary>A step is halved until it lowers the energy by this share of what its slope promised (Armijo's rule).</summary>
    private const double LeastGain = 1e-3;
    private const int MostHalvings = 24;

    /// <summary>A step that promises less energy than this changes nothing that could be seen.</summary>
    private const double Converged = 1e-4;

    private readonly DirectionSpace space;
    private readonly Step[] history;
    private readonly Vec[] direction;
    private readonly Vec[] remainder;
    private State current;
    private State next;

    /// <param name="space">The moves that are allowed.</param>
    /// <param name="points">The number of points.</param>
    public QuasiNewton(DirectionSpace space, int points)
    {
        // Two points fill one vector register.
        var size = points + (points & 1);
        this.space = space;
        history = [.. Enumerable.Range(0, Memory).Select(_ => new Step(new Vec[size], new Vec[size], new Vec[size]))];
        direction = new Vec[size];
        remainder = new Vec[size];
        current = new State(new Vec[size], new Vec[size], new Vec[size]);
        next = new State(new Vec[size], new Vec[size], new Vec[size]);
    }

    /// <summary>Moves the points downhill, for at most a number of steps.</summary>
    public void Minimize(LayoutEnergy energy, Vec[] points, int steps)
    {
        points.CopyTo(current.Points, 0);
        var value = energy.Evaluate(current.Points, current.Gradient);
        Precondition(current);
        var remembered = 0;
        var scale = 1.0;
        for (var step = 0; step < steps; step++)
        {
            FindDirection(remembered, scale);
            var slope = Dot(direction, current.Gradient);
            if (slope < Converged || SearchLine(energy, value, slope) is not { } lower)
            {
                break;
            }

            value = lower;
            Precondition(next);
            var last = history[remembered % Memory];
            Combine(last.Move, next.Points, -1, current.Points);
            Combine(last.Change, next.Gradient, -1, current.Gradient);
            Combine(last.Response, next.Response, -1, current.Response);
            last.Curvature = Dot(last.Move, last.Change);
            (current, next) = (next, current);
            var responsiveness = Dot(last.Change, last.Response);
            if (last.Curvature > 1e-12 && responsiveness > 1e-12)
            {
                scale = last.Curvature / responsiveness;
                remembered++;
            }
            else
            {
                remembered = 0;
            }
        }

        current.Points.AsSpan(0, points.Length).CopyTo(points);
    }

    /// <summary>The sum has a fixed order and no fused products, so every processor rounds alike.</summary>
    private static double Dot(Vec[] first, Vec[] second)
    {
        var a = Lanes(first);
        var b = Lanes(second)[..a.Length];
        var sum = Vector256<double>.Zero;
        for (var i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum[0] + sum[1] + sum[2] + sum[3];
    }

    /// <summary>Sets the result to the first plus a multiple of the second.</summary>
    private static void Combine(Vec[] result, Vec[] first, double factor, Vec[] second)
    {
        var sum = Lanes(result);
        var a = Lanes(first)[..sum.Length];
        var b = Lanes(second)[..sum.Length];
        var times = Vector256.Create(factor);
        for (var i = 0; i < sum.Length; i++)
        {
            sum[i] = a[i] + (b[i] * times);
        }
    }

    private static Span<Vector256<double>> Lanes(Vec[] points) => MemoryMarshal.Cast<Vec, Vector256<double>>(points.AsSpan());

    private void Precondition(State state)
    {
        state.Gradient.CopyTo(state.Response, 0);
        space.Respond(state.Response);
    }

    /// <summary>The two-loop recursion. The direction that it finds points uphill.</summary>
    private void FindDirection(int remembered, double scale)
    {
        var oldest = Math.Max(0, remembered - Memory);
        current.Gradient.CopyTo(remainder, 0);
        Array.Clear(direction);
        Combine(direction, direction, scale, current.Response);
        for (var i = remembered - 1; i >= oldest; i--)
        {
            var step = history[i % Memory];
            step.Share = Dot(step.Move, remainder) / step.Curvature;
            Combine(remainder, remainder, -step.Share, step.Change);
            Combine(direction, direction, -step.Share * scale, step.Response);
        }

        for (var i = oldest; i < remembered; i++)
        {
            var step = history[i % Memory];
            Combine(direction, direction, step.Share - (Dot(step.Change, direction) / step.Curvature), step.Move);
        }
    }

    /// <summary>Leaves a lower state in <see cref="next"/> and tells its energy; null where there is none.</summary>
    private double? SearchLine(LayoutEnergy energy, double value, double slope)
    {
        var length = 1.0;
        for (var halvings = 0; halvings < MostHalvings; halvings++)
        {
            Combine(next.Points, current.Points, -length, direction);
            var trial = energy.Evaluate(next.Points, next.Gradient);
            if (trial <= value - (LeastGain * length * slope))
            {
                return trial;
            }

            length /= 2;
        }

        return null;
    }

    /// <param name="Points">Where the points are.</param>
    /// <param name="Gradient">The energy's gradient there.</param>
    /// <param name="Response">The gradient, preconditioned.</param>
    private sealed record State(Vec[] Points, Vec[] Gradient, Vec[] Response);

    /// <summary>The difference between two states in a row.</summary>
    private sealed record Step(Vec[] Move, Vec[] Change, Vec[] Response)
    {
        public double Curvature { get; set; }

        public double Share { get; set; }
    }
}
