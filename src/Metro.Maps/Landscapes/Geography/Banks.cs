using Metro.Maps.Geometry;
using Metro.Maps.Landscapes.Plane;
using Metro.Maps.Networks;
using NetTopologySuite.Operation.Polygonize;
using Region = NetTopologySuite.Geometries.Geometry;

namespace Metro.Maps.Landscapes.Geography;

/// <summary>The faces into which watercourses cut a box, on the ground or on a page: banks, islands and seas.</summary>
internal sealed class Banks
{
    /// <summary>What <see cref="At"/> gives for a sea.</summary>
    public const int AtSea = -1;

    /// <summary>A shore's two sides are sampled this share of the box's size from it.</summary>
    private const double Offing = 1e-7;

    private readonly List<Func<Vec, bool>> faces;
    private readonly double[] wetness;

    /// <param name="courses">The water.</param>
    /// <param name="view">A box with all the places that will be asked about.</param>
    public Banks(IReadOnlyList<Watercourse> courses, Box view)
    {
        var box = courses.Select(course => Box.Around(course.Points)).Aggregate(view, (a, b) => a.Union(b));
        var size = box.Width + box.Height;
        var lines = courses.Select(course => Regions.Line(course.RunOn(2 * size)));
        var polygonizer = new Polygonizer();
        polygonizer.Add(Regions.Union(lines.Append(Regions.Of(box.Grown(size / 100)).Boundary)));
        var shapes = polygonizer.GetPolygons().ToList();
        faces = shapes.ConvertAll(Regions.Holder);
        wetness = new double[faces.Count];
        foreach (var stretch in courses.Where(course => course.IsShore).SelectMany(shore => Polyline.Segments(shore.Points)))
        {
            foreach (var side in (int[])[-1, 1])
            {
                if (FaceAt(stretch.At(0.5) - (stretch.Span.Unit.Left * (side * Offing * size))) is >= 0 and var face)
                {
                    wetness[face] += side * stretch.Span.Length;
                }
            }
        }

        Sea = Regions.Union(shapes.Where((_, face) => wetness[face] > 0));
    }

    /// <summary>The faces that lie to the right of their shores.</summary>
    public Region Sea { get; }

    /// <summary>The number of the bank at a point, or <see cref="AtSea"/>.</summary>
    public int At(Vec point) => FaceAt(point) is >= 0 and var face && wetness[face] <= 0 ? face : AtSea;

    private int FaceAt(Vec point) => faces.FindIndex(holds => holds(point));
}
