using Metro.Maps.Diagnostics;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using Shape = NetTopologySuite.Geometries.Geometry;

namespace Metro.Maps.Import.Gis;

/// <summary>Reads a geometry in GeoPackage's form or in plain WKB.</summary>
/// <remarks>
/// NetTopologySuite reads the simple types. It knows no curves and has no limit on nesting, so the others are taken apart here.
/// </remarks>
internal sealed class BinaryGeometry(BiEndianBinaryReader reader, string place) : WKBReader
{
    /// <summary>Codes of types, from ISO 13249-3. The others that hold geometries are collections.</summary>
    private const int LastSimpleType = 6, CircularString = 8, CompoundCurve = 9, CurvePolygon = 10, LastType = 12;

    /// <summary>GeoPackage's header has its flags here, and ends with a box of as many bytes as they say.</summary>
    private const int FlagsAt = 3, HeaderLength = 8;

    /// <summary>An arc becomes straights that each turn this far, in radians. They stray 1 m from a radius of 800 m.</summary>
    private const double ArcStep = 0.1;

    private static readonly int[] BoxLengths = [0, 32, 48, 48, 64];

    /// <param name="blob">The geometry.</param>
    /// <param name="place">Its file and feature, to start a message.</param>
    /// <returns>Null for a line of one point.</returns>
    /// <exception cref="InputException">It is damaged, or nested too deeply.</exception>
    public static Shape? Read(byte[] blob, string place)
    {
        try
        {
            // The library checks a count against the bytes that are left only where at least four are.
            using var stream = new MemoryStream([.. blob, 0, 0, 0, 0]);
            stream.Position = blob.AsSpan().StartsWith("GP"u8) ? HeaderLength + BoxLengths[(blob[FlagsAt] >> 1) & 7] : 0;
            using var reader = new BiEndianBinaryReader(stream);
            var shape = new BinaryGeometry(reader, place).Next(depth: 0);
            return stream.Position > blob.Length ? throw new EndOfStreamException()
                : shape is ILineal && shape.Length == 0 ? null
                : shape;
        }
        catch (Exception failure) when (failure is not (OutOfMemoryException or InputException))
        {
            throw new InputException($"{place} has a geometry that is damaged, or is no point, line or polygon.", failure);
        }
    }

    /// <summary>The points of an arc through three points, but for the first.</summary>
    private static IEnumerable<Coordinate> Arc(Coordinate start, Coordinate middle, Coordinate end)
    {
        var isCircle = start.Equals2D(end);
        var centre = isCircle ? new LineSegment(start, middle).MidPoint : Triangle.Circumcentre(start, middle, end);
        var radius = centre.Distance(start);
        var sense = isCircle ? 1 : (int)Orientation.Index(start, middle, end);
        var first = AngleUtility.Angle(centre, start);
        var sweep = isCircle ? Math.Tau : AngleUtility.NormalizePositive(sense * (AngleUtility.Angle(centre, end) - first));
        for (var turn = ArcStep; turn < sweep && sense != 0; turn += ArcStep)
        {
            var (sin, cos) = Math.SinCos(first + (sense * turn));
            yield return new Coordinate(centre.X + (radius * cos), centre.Y + (radius * sin));
        }

        yield return end;
    }

    private Shape Next(int depth)
    {
        var start = reader.BaseStream.Position;
        reader.Endianess = (ByteOrder)reader.ReadByte();

        // The thousands of a code say whether points have a height and a measure.
        var (extras, type) = Math.DivRem((int)(reader.ReadUInt32() & 0xffff), 1000);
        if (type <= LastSimpleType)
        {
            reader.BaseStream.Position = start;
            return Read(reader);
        }

        ArgumentOutOfRangeException.ThrowIfGreaterThan(type, LastType);
        if (depth >= Limits.NestingDepth)
        {
            throw Limits.TooDeep(place);
        }

        // A damaged count ends with the bytes, since nothing is allocated ahead.
        var parts = new List<Shape>();
        for (var left = reader.ReadUInt32(); left > 0; left--)
        {
            parts.Add(type == CircularString ? ReadPoint(reader, CoordinateSystem.XY + extras, srid: 0) : Next(depth + 1));
        }

        return type switch
        {
            _ when parts.Count == 0 => GeometryCollection.Empty,
            CircularString => Arcs(parts.ConvertAll(point => point.Coordinate)),
            CompoundCurve => new LineString([.. parts.SelectMany(part => part.Coordinates)]),
            CurvePolygon => new Polygon(Ring(parts[0]), [.. parts.Skip(1).Select(Ring)]),
            _ => GeometryFactory.Default.BuildGeometry(parts),
        };
    }

    private static LinearRing Ring(Shape curve) => new(curve.Coordinates);

    /// <summary>Each arc starts where the last one ends.</summary>
    private static LineString Arcs(List<Coordinate> points) => new([
        points[0],
        .. Enumerable.Range(0, points.Count / 2).SelectMany(i => Arc(points[2 * i], points[(2 * i) + 1], points[(2 * i) + 2])),
    ]);
}
