using System.Buffers.Binary;
using Metro.Maps.Diagnostics;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Implementation;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;
using NetTopologySuite.IO.Esri.Shp;
using Shape = NetTopologySuite.Geometries.Geometry;

namespace Metro.Maps.Import.Gis;

/// <summary>Lets NetTopologySuite read the shapes of a .shp file.</summary>
internal static class ShpFile
{
    private const int HeaderLength = 100, RecordHeaderLength = 8, IndexEntryLength = 8, PointLength = 16;

    /// <summary>Where the file's header has its length and the type of its shapes, and where a record has its length.</summary>
    private const int LengthAt = 24, TypeAt = 32, RecordLengthAt = 4;

    public static bool Recognises(ReadOnlySpan<byte> head) => head is [0, 0, 0x27, 0x0a, ..];

    /// <param name="name">What messages call the file.</param>
    /// <param name="content">Its bytes.</param>
    /// <param name="index">Those of its .shx, if any. An editor appends a shape that has grown, and lists it there.</param>
    /// <exception cref="InputException">It is damaged.</exception>
    public static List<Shape> Read(string name, byte[] content, byte[]? index)
    {
        var shapes = new List<Shape>();
        try
        {
            // A layer of nothing but null shapes has no type, and the library needs one: 1 is for points.
            var type = content[TypeAt] = Math.Max(content[TypeAt], (byte)1);
            var points = new PointBudget();
            using var stream = new MemoryStream(content);
            using var reader = Shp.OpenRead(stream, new ShapefileReaderOptions
            {
                GeometryBuilderMode = GeometryBuilderMode.IgnoreInvalidShapes,
                Factory = new ShortLineFactory(points),
            });
            var unread = (long)content.Length;
            int NextEntry() => HeaderLength + (shapes.Count * IndexEntryLength);
            while (index is null ? stream.Position < Bytes(content, LengthAt) : NextEntry() < Bytes(index, LengthAt))
            {
                var start = index is null ? (int)stream.Position : Bytes(index, NextEntry());
                var record = content.AsSpan(start + RecordHeaderLength, Bytes(content, start + RecordLengthAt));
                unread -= record.Length;
                points.Left = record.Length / PointLength;
                stream.Position = start;
                shapes.Add(unread >= 0 && IsSound(record, type) && reader.Read()
                    ? GeometryFactory.Default.CreateGeometry(reader.Geometry)
                    : throw new InvalidDataException());
            }

            return shapes;
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            throw new InputException(
                $"{name} is damaged or cut short at feature {shapes.Count + 1}, or holds no points, lines or polygons.", failure);
        }
    }

    /// <summary>The library believes any count, and skips a shape of another type, which would shift the attributes.</summary>
    private static bool IsSound(ReadOnlySpan<byte> record, int fileType)
    {
        // A shape starts with its type, which is 0 for none and ends in 1 for a point. Others go on with a box and a count.
        const int CountAt = 36;
        var type = BinaryPrimitives.ReadInt32LittleEndian(record);
        var count = type % 10 <= 1 ? 0 : BinaryPrimitives.ReadUInt32LittleEndian(record[CountAt..]);
        return (type == 0 || type == fileType) && count < record.Length;
    }

    /// <summary>Lengths and offsets are given in 16-bit words.</summary>
    private static int Bytes(byte[] file, int at) => checked(2 * BinaryPrimitives.ReadInt32BigEndian(file.AsSpan(at)));

    /// <summary>Makes a part of one point, which GIS programs allow, an empty line.</summary>
    private sealed class ShortLineFactory(PointBudget points) : GeometryFactory(points)
    {
        public override LineString CreateLineString(CoordinateSequence coordinates) =>
            coordinates is { Count: > 1 } ? base.CreateLineString(coordinates) : LineString.Empty;
    }

    /// <summary>Gives room for no more points than a record can hold.</summary>
    private sealed class PointBudget : CoordinateSequenceFactory
    {
        public int Left { get; set; }

        public override CoordinateSequence Create(int size, int dimension, int measures)
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThan(size, Left);
            Left -= size;
            return CoordinateArraySequenceFactory.Instance.Create(size, dimension, measures);
        }

        /// <summary>A multipoint is taken apart with this, after its points are counted.</summary>
        public override CoordinateSequence Create(Coordinate[] coordinates) => new CoordinateArraySequence(coordinates);
    }
}
