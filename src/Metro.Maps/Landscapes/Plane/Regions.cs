using Metro.Maps.Geometry;
using NetTopologySuite;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Simplify;
using Region = NetTopologySuite.Geometries.Geometry;

namespace Metro.Maps.Landscapes.Plane;

/// <summary>Goes between points and NetTopologySuite's geometries.</summary>
internal static class Regions
{
    /// <summary>Two segments to a quarter circle are round enough for a buffer that is simplified afterwards.</summary>
    private const int QuarterSegments = 2;

    /// <summary>The newer overlay does not fail where outlines nearly coincide.</summary>
    private static readonly GeometryFactory Factory = new NtsGeometryServices(GeometryOverlay.NG).CreateGeometryFactory();

    public static Region Empty => Factory.CreatePolygon();

    public static Region Point(Vec at) => Factory.CreatePoint(new Coordinate(at.X, at.Y));

    public static Region Line(IEnumerable<Vec> points) => Factory.CreateLineString(Clipping.Coordinates(points));

    public static Region Hull(IEnumerable<Vec> points) =>
        Factory.CreateMultiPointFromCoords(Clipping.Coordinates(points)).ConvexHull();

    public static Region Of(Box box) => Hull(OrientedBox.Of(box).Corners);

    /// <summary>The area within closed rings, of which any inside another is a hole. They need not be valid.</summary>
    public static Region Of(IEnumerable<IReadOnlyList<Vec>> rings)
    {
        var earlier = new List<(LinearRing Ring, List<LinearRing>? Holes)>();
        foreach (var ring in rings.Where(ring => ring.Count > 3)
            .Select(ring => Factory.CreateLinearRing(Clipping.Coordinates([.. ring.SkipLast(1), ring[0]])))
            .OrderByDescending(ring => Area.OfRing(ring.CoordinateSequence)))
        {
            var around = earlier.FindLast(other => other.Ring.EnvelopeInternal.Covers(ring.EnvelopeInternal)
                && PointLocation.IsInRing(ring.Coordinate, other.Ring.CoordinateSequence));
            around.Holes?.Add(ring);
            earlier.Add((ring, around.Holes is null ? [] : null));
        }

        return Union(earlier.Where(shell => shell.Holes is not null)
            .Select(shell => Factory.CreatePolygon(shell.Ring, [.. shell.Holes!]))
            .Select(polygon => polygon.IsValid ? polygon : GeometryFixer.Fix(polygon)));
    }

    public static Region Union(IEnumerable<Region> regions) =>
        regions.Where(region => !region.IsEmpty).ToList() is { Count: > 0 } parts ? OverlayNGRobust.Union(parts) : Empty;

    /// <summary>Geometries taken together as they are, which may overlap.</summary>
    public static Region Gathered(IEnumerable<Region> regions) => Factory.CreateGeometryCollection([.. regions]);

    /// <summary>The area within a distance of a region; for a negative one, that far inside it.</summary>
    public static Region Grown(this Region region, double distance) => region.Buffer(distance, QuarterSegments);

    /// <summary>What two areas have in common, without the lines and points where they only touch.</summary>
    public static Region CutTo(this Region region, Region other) =>
        Factory.CreateMultiPolygon([.. region.Intersection(other).Pieces()]);

    public static Region Simplified(this Region region, double tolerance) => DouglasPeuckerSimplifier.Simplify(region, tolerance);

    public static IEnumerable<Polygon> Pieces(this Region region) =>
        PolygonExtracter.GetPolygons(region).Cast<Polygon>().Where(piece => !piece.IsEmpty);

    /// <summary>An area's closed outlines, each with the area on its left.</summary>
    public static List<Vec[]> Rings(this Region region) =>
    [
        .. from piece in region.Pieces()
           from ring in piece.Holes.Prepend(piece.Shell)
           let isTurned = ring.IsCCW != ReferenceEquals(ring, piece.Shell)
           select Clipping.Points(isTurned ? [.. Enumerable.Reverse(ring.Coordinates)] : ring.Coordinates),
    ];

    /// <summary>A quick test of whether a point lies in an area.</summary>
    public static Func<Vec, bool> Holder(this Region region)
    {
        var locator = new IndexedPointInAreaLocator(region);
        return point => !region.IsEmpty && locator.Locate(new Coordinate(point.X, point.Y)) != Location.Exterior;
    }

    /// <summary>A line's points, with more between them so that no two are further apart than a step.</summary>
    public static List<Vec> Densified(IReadOnlyList<Vec> line, double step) =>
    [
        .. from segment in Polyline.Segments(line)
           let count = (int)Math.Ceiling(segment.Span.Length / step)
           from i in Enumerable.Range(0, count)
           select segment.At((double)i / count),
        line[^1],
    ];

    /// <summary>Points all over a box, no further apart than a step.</summary>
    public static IEnumerable<Vec> Lattice(Box box, double step) => Densified([box.Min, new Vec(box.Min.X, box.Max.Y)], step)
        .SelectMany(left => Densified([left, new Vec(box.Max.X, left.Y)], step));

    /// <summary>The area within an octagon's reach of some points' hull, which is octilinear if the hull is.</summary>
    public static Region Padded(IEnumerable<Vec> points, double reach) => Hull(
        from point in points
        from corner in Enumerable.Range(0, 8)
        select point + (Vec.FromAngle((corner + 0.5) * Compass.Step) * (reach / Math.Cos(Compass.Step / 2))));

    /// <summary>The band along a line, with mitred bends.</summary>
    public static Region Band(IReadOnlyList<Vec> line, double width) =>
        Union(Polyline.Segments(line).Select(segment => Padded([segment.A, segment.B], width / 2)));
}
