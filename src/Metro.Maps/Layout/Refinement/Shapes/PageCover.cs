using System.Runtime.Intrinsics;
using Metro.Maps.Geometry;

namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>How near some tracks come to twelve probes round the rim of the page, where a map leaves its voids.</summary>
/// <remarks>
/// Each probe has a sum of steeply falling terms, one for each straight. The nearest straight makes most of it, so the sum
/// tells the distance to that one, and a change takes only its own terms out.
/// </remarks>
/// <param name="Corners">The sums at the four corners.</param>
/// <param name="Across">Those along the top and the bottom.</param>
/// <param name="Down">Those along the two sides.</param>
internal readonly record struct PageCover(Vector256<double> Corners, Vector256<double> Across, Vector256<double> Down)
{
    // In shares of the page from its middle: the rim of a 4 × 4 grid, far enough in to leave room for names.
    private const double Outer = 0.35, Inner = 0.125;

    /// <summary>The squared distance, in shares of the page, below which a probe is as well covered as it can be.</summary>
    private const double Covered = 0.05 * 0.05;

    private static readonly Vector256<double> SignsAcross = Vector256.Create(-1.0, 1, -1, 1);
    private static readonly Vector256<double> SignsDown = Vector256.Create(-1.0, -1, 1, 1);

    public static PageCover operator +(PageCover a, PageCover b) =>
        new(a.Corners + b.Corners, a.Across + b.Across, a.Down + b.Down);

    public static PageCover operator -(PageCover a, PageCover b) =>
        new(a.Corners - b.Corners, a.Across - b.Across, a.Down - b.Down);

    /// <summary>The terms of one chain's course.</summary>
    public static PageCover Of(Course course, Box page)
    {
        var cover = default(PageCover);
        for (var run = 0; run < course.Count; run++)
        {
            var straight = new Segment(OnPage(course.Points[run]), OnPage(course.Points[run + 1]));
            cover += new PageCover(Terms(straight, Outer, Outer), Terms(straight, Inner, Outer), Terms(straight, Outer, Inner));
        }

        return cover;

        Vec OnPage(Vec point) => new((point.X - page.Centre.X) / page.Width, (point.Y - page.Centre.Y) / page.Height);
    }

    /// <summary>The sum of the squared areas of the gaps round the probes, so that one large gap counts most.</summary>
    public double Emptiness()
    {
        var gaps = SquaredGaps(Corners) + SquaredGaps(Across) + SquaredGaps(Down);
        return gaps[0] + gaps[1] + gaps[2] + gaps[3];
    }

    /// <summary>The fourth power of the distance to the nearest straight, which is at most the page's size.</summary>
    private static Vector256<double> SquaredGaps(Vector256<double> sums) =>
        Vector256<double>.One / Vector256.Sqrt(Vector256.Max(sums, Vector256<double>.One));

    /// <summary>For four probes, the distance to a straight to the power of -8.</summary>
    private static Vector256<double> Terms(Segment straight, double across, double down)
    {
        var span = straight.Span;
        var x = (SignsAcross * across) - Vector256.Create(straight.A.X);
        var y = (SignsDown * down) - Vector256.Create(straight.A.Y);
        var along = ((x * span.X) + (y * span.Y)) / (span.Dot(span) + 1e-12);
        var share = Vector256.ClampNative(along, Vector256<double>.Zero, Vector256<double>.One);
        x -= share * span.X;
        y -= share * span.Y;
        var squared = (x * x) + (y * y) + Vector256.Create(Covered);
        var fourth = squared * squared;
        return Vector256<double>.One / (fourth * fourth);
    }
}
