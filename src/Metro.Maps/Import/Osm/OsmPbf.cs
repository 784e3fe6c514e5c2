using System.Buffers.Binary;
using System.IO.Compression;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Sources;

namespace Metro.Maps.Import.Osm;

/// <summary>Streams a PBF file block by block. The field numbers are those of fileformat.proto.</summary>
/// <remarks>A cut or oversized block is noticed, and a pass unpacks only the blocks that hold its kind of element.</remarks>
internal sealed class OsmPbf(InputFile file)
{
    // The format's own limits.
    private const int MaxHeaderBytes = 64 << 10;
    private const int MaxBlockBytes = 32 << 20;

    /// <summary>The kinds of element in each block seen so far.</summary>
    private readonly List<OsmKind[]> kindsInBlock = [];
    private byte[] packed = [];
    private byte[] unpacked = [];

    public static bool Recognises(ReadOnlySpan<byte> head) =>
        head is [0, 0, _, _, ..] && head[..Math.Min(32, head.Length)].IndexOf("OSMHeader"u8) > 0;

    public IEnumerable<OsmElement> Scan(OsmKind kind, Func<long, bool, bool> wanted)
    {
        using var stream = file.Read($"{kind.ToString().ToLowerInvariant()}s");
        var block = new PbfBlock();
        var prefix = new byte[4];
        for (var index = 0; stream.Read(prefix, 0, 1) > 0; index++)
        {
            List<OsmElement> elements;
            try
            {
                stream.ReadExactly(prefix, 1, 3);
                var holdsKind = Load(block, stream, BinaryPrimitives.ReadInt32BigEndian(prefix), index, kind);
                elements = holdsKind ? block.Elements(kind, wanted) : [];
            }
            catch (Exception failure) when (failure is not (InputException or OutOfMemoryException))
            {
                // The decoder trusts the indexes and lengths in a block, so damage shows as almost any exception.
                throw new InputException($"{file.Name} is damaged or cut short, at block {index + 1} of its PBF data.", failure);
            }

            foreach (var element in elements)
            {
                yield return element with { File = file.Name };
            }
        }
    }

    /// <summary>Reads past one block, and loads it if it holds elements of a kind.</summary>
    private bool Load(PbfBlock block, Stream stream, int headerLength, int index, OsmKind kind)
    {
        var header = ProtobufField.Of(Take(stream, headerLength, MaxHeaderBytes)).ToDictionary(field => field.Number);
        var type = header[1].Bytes;
        var length = header[3].Value;
        var isData = type.AsSpan().SequenceEqual("OSMData"u8);
        var blob = Take(stream, length, MaxBlockBytes);
        var isNew = index == kindsInBlock.Count;
        if (isData && (isNew || kindsInBlock[index].Contains(kind)))
        {
            block.Load(Unpack(blob));
        }

        if (isNew)
        {
            kindsInBlock.Add(isData ? block.Kinds() : []);
        }

        return kindsInBlock[index].Contains(kind);
    }

    private ArraySegment<byte> Take(Stream stream, long length, int limit)
    {
        if (length < 0 || length > limit)
        {
            throw new InvalidDataException();
        }

        packed = packed.Length < length ? new byte[length] : packed;
        stream.ReadExactly(packed, 0, (int)length);
        return new ArraySegment<byte>(packed, 0, (int)length);
    }

    private ArraySegment<byte> Unpack(ArraySegment<byte> blob)
    {
        const int Raw = 1, RawSize = 2, ZlibData = 3;
        var fields = ProtobufField.Of(blob).ToDictionary(field => field.Number);
        if (fields.TryGetValue(Raw, out var raw))
        {
            return raw.Bytes;
        }

        if (!fields.TryGetValue(ZlibData, out var data))
        {
            throw new InputException(
                $"{file.Name} is a PBF file that is not packed with zlib: write it again with 'osmium cat'.");
        }

        var stated = fields[RawSize].Value;
        var size = stated is > 0 and <= MaxBlockBytes ? (int)stated : throw new InvalidDataException();
        unpacked = unpacked.Length <= size ? new byte[size + 1] : unpacked;
        using var source = new MemoryStream(data.Bytes.Array!, data.Bytes.Offset, data.Bytes.Count);
        using var zlib = new ZLibStream(source, CompressionMode.Decompress);
        return zlib.ReadAtLeast(unpacked, size + 1, throwOnEndOfStream: false) == size
            ? new ArraySegment<byte>(unpacked, 0, size)
            : throw new InvalidDataException();
    }
}
