using System.Buffers.Binary;
using System.IO.Compression;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Sources;
using OsmSharp.IO.PBF;
using ProtoBuf;

namespace Metro.Maps.Import.Osm;

/// <summary>Streams a PBF file block by block, decoded by OsmSharp.</summary>
/// <remarks>
/// The blocks are framed and unpacked here, so that a cut or oversized one is noticed, and so that a pass decodes only the blocks
/// that hold its kind of element.
/// </remarks>
internal sealed class OsmPbf(InputFile file)
{
    // The format's own limits.
    private const int MaxHeaderBytes = 64 << 10;
    private const int MaxBlockBytes = 32 << 20;

    /// <summary>A bit for each kind of element, for each block seen so far.</summary>
    private readonly List<int> kindsInBlock = [];
    private byte[] packed = [];
    private byte[] unpacked = [];

    public static bool Recognises(ReadOnlySpan<byte> head) =>
        head is [0, 0, _, _, ..] && head[..Math.Min(32, head.Length)].IndexOf("OSMHeader"u8) > 0;

    public IEnumerable<OsmElement> Scan(OsmKind kind, Func<long, bool, bool> wanted)
    {
        using var stream = file.Read($"{kind.ToString().ToLowerInvariant()}s");
        for (var block = 0; ReadBlock(stream, block, kind, wanted) is { } elements; block++)
        {
            foreach (var element in elements)
            {
                yield return element;
            }
        }
    }

    /// <summary>Looks at the field numbers of the block's groups: 1 and 2 hold nodes, 3 ways and 4 relations.</summary>
    private static int KindsIn(ReadOnlyMemory<byte> block)
    {
        var kinds = 0;
        var state = ProtoReader.State.Create(block, null);
        try
        {
            while (state.ReadFieldHeader() is > 0 and var field)
            {
                if (field != 2)
                {
                    state.SkipField();
                    continue;
                }

                var group = state.StartSubItem();
                while (state.ReadFieldHeader() is > 0 and var member)
                {
                    kinds |= member <= 4 ? 1 << Math.Max(0, member - 2) : 0;
                    state.SkipField();
                }

                state.EndSubItem(group);
            }

            return kinds;
        }
        finally
        {
            state.Dispose();
        }
    }

    private static Dictionary<string, string> Tags(OsmSharp.OsmGeo element)
    {
        var tags = new Dictionary<string, string>();
        foreach (var tag in element.Tags ?? Enumerable.Empty<OsmSharp.Tags.Tag>())
        {
            tags[tag.Key] = tag.Value;
        }

        return tags;
    }

    private List<OsmElement>? ReadBlock(Stream stream, int index, OsmKind kind, Func<long, bool, bool> wanted)
    {
        var prefix = new byte[4];
        if (stream.Read(prefix, 0, 1) == 0)
        {
            return null;
        }

        try
        {
            stream.ReadExactly(prefix, 1, 3);
            var header = Serializer.Deserialize<BlobHeader>(
                Take(stream, BinaryPrimitives.ReadInt32BigEndian(prefix), MaxHeaderBytes));
            var blob = Take(stream, header.datasize, MaxBlockBytes);
            var consumer = new Consumer(wanted);
            if (index == kindsInBlock.Count)
            {
                kindsInBlock.Add(header.type == Encoder.OSMData ? KindsIn(Unpack(blob)) : 0);
            }

            if ((kindsInBlock[index] & (1 << (int)kind)) != 0)
            {
                Serializer.Deserialize<PrimitiveBlock>(Unpack(blob))
                    .Decode(consumer, kind != OsmKind.Node, kind != OsmKind.Way, kind != OsmKind.Relation, out _, out _, out _);
            }

            return consumer.Elements;
        }
        catch (Exception failure) when (failure is not (InputException or OutOfMemoryException))
        {
            // The decoder trusts the indexes and lengths in a block, so damage shows as almost any exception.
            throw new InputException($"{file.Name} is damaged or cut short, at block {index + 1} of its PBF data.", failure);
        }
    }

    private ReadOnlyMemory<byte> Take(Stream stream, int length, int limit)
    {
        if (length < 0 || length > limit)
        {
            throw new InvalidDataException();
        }

        packed = packed.Length < length ? new byte[length] : packed;
        stream.ReadExactly(packed, 0, length);
        return packed.AsMemory(0, length);
    }

    private ReadOnlyMemory<byte> Unpack(ReadOnlyMemory<byte> bytes)
    {
        var blob = Serializer.Deserialize<Blob>(bytes);
        if (blob.raw is not null)
        {
            return blob.raw;
        }

        if (blob.zlib_data is null)
        {
            throw new InputException(
                $"{file.Name} is a PBF file that is not packed with zlib: write it again with 'osmium cat'.");
        }

        var size = blob.raw_size is > 0 and <= MaxBlockBytes ? blob.raw_size : throw new InvalidDataException();
        unpacked = unpacked.Length <= size ? new byte[size + 1] : unpacked;
        using var zlib = new ZLibStream(new MemoryStream(blob.zlib_data), CompressionMode.Decompress);
        return zlib.ReadAtLeast(unpacked, size + 1, throwOnEndOfStream: false) == size
            ? unpacked.AsMemory(0, size)
            : throw new InvalidDataException();
    }

    private sealed class Consumer(Func<long, bool, bool> wanted) : IPBFOsmPrimitiveConsumer
    {
        public List<OsmElement> Elements { get; } = [];

        public void ProcessNode(PrimitiveBlock block, Node node)
        {
            if (wanted(node.id, node.keys.Count > 0))
            {
                var decoded = Encoder.DecodeNode(block, node);
                var point = OsmElement.Point(decoded.Longitude, decoded.Latitude);
                Elements.Add(new(OsmKind.Node, node.id) { Tags = Tags(decoded), Points = [point] });
            }
        }

        public void ProcessWay(PrimitiveBlock block, Way way)
        {
            if (wanted(way.id, way.keys.Count > 0))
            {
                var decoded = Encoder.DecodeWay(block, way);
                Elements.Add(new(OsmKind.Way, way.id) { Tags = Tags(decoded), NodeIds = decoded.Nodes ?? [] });
            }
        }

        public void ProcessRelation(PrimitiveBlock block, Relation relation)
        {
            var decoded = Encoder.DecodeRelation(block, relation);
            var members = (decoded.Members ?? [])
                .Select(member => new OsmMember((OsmKind)member.Type, member.Id, member.Role ?? "", []));
            Elements.Add(new(OsmKind.Relation, relation.id) { Tags = Tags(decoded), Members = [.. members] });
        }
    }
}
