using Metro.Maps.Geometry;

namespace Metro.Maps.Layout.Refinement.Sketching;

/// <summary>The edges of a page that close in on a sketch, until it pushes back as hard as they press.</summary>
internal sealed class PageWalls
{
    /// <summary>The force on a vertex for each layout unit that it lies outside the page.</summary>
    private const double Firmness = 1;

    /// <summary>The force on the page, over the root of the number of stations. More bends the arms, but gains no size.</summary>
    private const double Pressure = 0.34;

    /// <summary>
    /// A sketch whose width is under this share of its height gets an upright page. Names will add to its width.
    /// </summary>
    private const double Upright = 0.9;

    /// <summary>The most that the page's edges move in a step, in layout units, so that tracks have time to give way.</summary>
    private const double LongestStep = 0.1;

    private readonly Vec[] at;
    private readonly int[] pressed;
    private readonly Vec proportions;
    private readonly double pressure;
    private Vec centre;
    private double halfSize;

    public PageWalls(Vec[] at, Func<int, bool> isWater, PageShape shape, int stations)
    {
        this.at = at;
        pressed = [.. Enumerable.Range(0, at.Length).Where(vertex => !isWater(vertex))];
        var box = Box.Around(pressed.Select(vertex => at[vertex]));
        var isTurned = shape.MayTurn && box.Width < Upright * box.Height == shape.Aspect > 1;
        proportions = isTurned ? new Vec(1, shape.TurnedAspect).Unit : new Vec(shape.Aspect, 1).Unit;
        centre = box.Centre;
        halfSize = Math.Max(box.Width / proportions.X, box.Height / proportions.Y) / 2;
        pressure = Pressure * Math.Sqrt(stations);
    }

    public Box Page => new(centre - (proportions * halfSize), centre + (proportions * halfSize));

    /// <summary>Pushes the vertices that are outside, and moves the edges towards the balance of forces.</summary>
    public void Push(Vec[] force, double[] stiffness)
    {
        var page = Page;
        var outwards = 0.0;
        var sideways = default(Vec);
        var touching = 1;
        foreach (var vertex in pressed)
        {
            var (x, y) = at[vertex];
            var outside = new Vec(x - Math.Clamp(x, page.Min.X, page.Max.X), y - Math.Clamp(y, page.Min.Y, page.Max.Y));
            if (outside != default)
            {
                force[vertex] -= outside * Firmness;
                stiffness[vertex] += Firmness;
                outwards += (Math.Abs(outside.X) * proportions.X) + (Math.Abs(outside.Y) * proportions.Y);
                sideways += outside;
                touching++;
            }
        }

        const double LeastHalfSize = 1;
        var growth =
            Math.Clamp((outwards - (pressure / Firmness)) / touching, -LongestStep * Math.Max(1, halfSize / 30), LongestStep);
        halfSize = Math.Max(LeastHalfSize, halfSize + growth);
        centre += sideways / (2 * touching);
    }
}
