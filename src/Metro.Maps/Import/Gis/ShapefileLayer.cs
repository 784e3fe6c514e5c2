using System.Buffers.Binary;
using System.Text;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import.GeoJson;
using Metro.Maps.Import.Sources;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;
using NetTopologySuite.IO.Esri.Shp;
using Shape = NetTopologySuite.Geometries.Geometry;

namespace Metro.Maps.Import.Gis;

/// <summary>Reads a shapefile: the geometry in its .shp, with the .dbf, .prj and .cpg or .cst of the same name.</summary>
internal static class ShapefileLayer
{
    public const string Extension = ".shp";

    private const int FileHeaderLength = 100, RecordHeaderLength = 8;

    /// <summary>Where the file's header has its length in 16-bit words, and the type of its shapes.</summary>
    private const int LengthAt = 24, TypeAt = 32;

    /// <summary>A line's, polygon's or multipoint's record has its type and its box, and then its counts.</summary>
    private const int CountsAt = 36;

    private const int PointLength = 16, PartLength = 4;

    /// <summary>The files beside a .shp that its content depends on.</summary>
    public static IReadOnlyList<string> Companions { get; } = [".dbf", ".prj", ".cpg", ".cst"];

    public static bool Recognises(ReadOnlySpan<byte> head) => head is [0, 0, 0x27, 0x0a, ..];

    /// <summary>The .shp that a path stands for: itself, or the one that it is a part of; null for any other file.</summary>
    public static string? MainFile(string path)
    {
        var isPart = Companions.Concat([Extension, ".shx", ".sbn", ".sbx", ".qix", ".qpj"])
            .Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);
        string[] spellings = [Path.ChangeExtension(path, Extension), Path.ChangeExtension(path, Extension.ToUpperInvariant())];
        return isPart && File.Exists(path) ? Array.Find(spellings, File.Exists) : null;
    }

    /// <param name="bundle">The files among which it lies.</param>
    /// <param name="path">The .shp file's path among them.</param>
    /// <param name="decoder">Finds the encoding of the attributes.</param>
    /// <param name="log">Is told of missing attributes.</param>
    /// <exception cref="InputException">A part is damaged, or the parts do not belong together.</exception>
    public static SourceLayer Read(FileBundle bundle, string path, TextDecoder decoder, ImportLog log)
    {
        string? Text(string extension) =>
            bundle.Read(Path.ChangeExtension(path, extension)) is { } bytes
            && Encoding.UTF8.GetString(bytes).Trim('\ufeff', '\0', ' ', '\r', '\n') is { Length: > 0 } text ? text : null;

        var (name, tablePath) = (bundle.NameOf(path), Path.ChangeExtension(path, ".dbf"));
        var shapes = Shapes(name, bundle.Read(path) ?? []);
        if (bundle.Read(tablePath) is not { } table)
        {
            log.Warn($"{name} has no .dbf file beside it, so its features have no names.");
            return new SourceLayer(name, [.. shapes.Select((shape, i) => Feature(i, [], shape))], Text(".prj"));
        }

        var records = DbaseTable.Read(bundle.NameOf(tablePath), table, Text(".cpg") ?? Text(".cst"), decoder, log);
        if (records.Count != shapes.Count)
        {
            throw new InputException($"{name} has {Phrase.Count(shapes.Count, "shape")}, but its .dbf has "
                + $"{Phrase.Count(records.Count, "record")}: they are damaged, or not from one export.");
        }

        var features = records.Select((record, i) => record is null ? null : Feature(i, record, shapes[i]));
        return new SourceLayer(name, [.. features.OfType<SourceFeature>()], Text(".prj"));
    }

    private static SourceFeature Feature(int index, List<KeyValuePair<string, string[]>> record, Shape? shape) =>
        new($"feature {index + 1}", record, shape);

    private static List<Shape?> Shapes(string name, byte[] content)
    {
        var count = CountRecords(name, content);
        var shapes = new List<Shape?>();
        try
        {
            // A layer of nothing but null shapes has no type.
            if (content[TypeAt] == 0)
            {
                return [.. new Shape?[count]];
            }

            var options = new ShapefileReaderOptions { GeometryBuilderMode = GeometryBuilderMode.IgnoreInvalidShapes };
            using var reader = Shp.OpenRead(new MemoryStream(content), options);
            while (shapes.Count < count && reader.Read())
            {
                shapes.Add(reader.Geometry);
            }

            return shapes;
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            throw new InputException(
                $"{name}, feature {shapes.Count + 1}, cannot be read: {failure.Message.TrimEnd('.')}.", failure);
        }
    }

    /// <summary>Walks the records, because the library allocates whatever their lengths and counts ask for.</summary>
    private static int CountRecords(string name, byte[] content)
    {
        if (content.Length < FileHeaderLength || !Recognises(content))
        {
            throw new InputException($"{name} is damaged or cut short: it has no shapefile's header.");
        }

        var end = 2L * BinaryPrimitives.ReadInt32BigEndian(content.AsSpan(LengthAt));
        var (count, at) = (0, (long)FileHeaderLength);
        while (at < end)
        {
            count++;
            var start = at + RecordHeaderLength;
            var length = start <= content.Length ? 2L * BinaryPrimitives.ReadInt32BigEndian(content.AsSpan((int)at + 4)) : -1;
            at = start + length;
            if (length < sizeof(int) || at > content.Length || !CountsFit(content.AsSpan((int)start, (int)length)))
            {
                throw new InputException($"{name} is damaged or cut short at feature {count}.");
            }
        }

        return count;
    }

    /// <summary>Whether a record has room for the parts and points that it says it has.</summary>
    private static bool CountsFit(ReadOnlySpan<byte> record)
    {
        // A type's last digit is its kind: 0 null, 1 point, 3 line, 5 polygon, 8 multipoint.
        var kind = record[0] % 10;
        if (kind <= 1 || record.Length < CountsAt + (2 * sizeof(int)))
        {
            return kind <= 1 || (record.Length == CountsAt + sizeof(int) && record is [8, .., 0, 0, 0, 0]);
        }

        long first = BinaryPrimitives.ReadUInt32LittleEndian(record[CountsAt..]);
        long second = BinaryPrimitives.ReadUInt32LittleEndian(record[(CountsAt + sizeof(int))..]);
        var (parts, points) = kind == 8 ? (0, first) : (first, second);
        if (CountsAt + sizeof(int) + (parts * PartLength) + (points * PointLength) > record.Length)
        {
            return false;
        }

        var previous = 0L;
        for (var part = 0; part < parts; part++)
        {
            var offset = record[(CountsAt + (2 * sizeof(int)) + (part * PartLength))..];
            if (offset.Length < PartLength || BinaryPrimitives.ReadUInt32LittleEndian(offset) < previous)
            {
                return false;
            }

            previous = BinaryPrimitives.ReadUInt32LittleEndian(offset);
        }

        return previous <= points;
    }
}
