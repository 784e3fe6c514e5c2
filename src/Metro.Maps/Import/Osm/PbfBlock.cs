using Metro.Maps.Geometry;
using OsmSharp.IO.PBF;

namespace Metro.Maps.Import.Osm;

/// <summary>The elements in one unpacked block of a PBF file. The field numbers are those of osmformat.proto.</summary>
/// <remarks>
/// The wanted elements are put into OsmSharp's records, and OsmSharp resolves their tags, members and coordinates. The fields
/// are read here, because OsmSharp's own reading needs reflection, and knows neither deleted elements nor locations on ways.
/// </remarks>
internal sealed class PbfBlock
{
    private const int DenseNodesField = 2;

    private readonly PrimitiveBlock block = new() { stringtable = new StringTable() };
    private readonly List<ArraySegment<byte>> groups = [];

    /// <summary>The repeated fields of the message in hand, by field number. They are reused, as a file has millions.</summary>
    private readonly List<long>[] lists = [.. Enumerable.Range(0, 11).Select(_ => new List<long>())];

    /// <summary>In a history file an element's later versions follow it, and matter even if they have no tags.</summary>
    private long? lastWanted;

    /// <summary>Moves on to a block. Its bytes must stay as they are until its elements have been read.</summary>
    public void Load(ArraySegment<byte> bytes)
    {
        groups.Clear();
        block.stringtable.s.Clear();
        block.granularity = 100;
        block.lat_offset = 0;
        block.lon_offset = 0;
        foreach (var field in ProtobufField.Of(bytes))
        {
            switch (field.Number)
            {
                case 1: block.stringtable.s.AddRange(ProtobufField.Of(field.Bytes).Select(text => text.Bytes.ToArray())); break;
                case 2: groups.Add(field.Bytes); break;
                case 17: block.granularity = (int)field.Value; break;
                case 19: block.lat_offset = field.Value; break;
                case 20: block.lon_offset = field.Value; break;
                default: break;
            }
        }
    }

    /// <summary>The kinds of element in the block. Each of its groups holds one kind.</summary>
    public OsmKind[] Kinds() =>
        [.. groups.SelectMany(group => ProtobufField.Of(group).Take(1)).Select(KindOf).OfType<OsmKind>().Distinct()];

    public List<OsmElement> Elements(OsmKind kind, Func<long, bool, bool> wanted)
    {
        var elements = new List<OsmElement>();
        foreach (var field in groups.SelectMany(ProtobufField.Of).Where(field => KindOf(field) == kind))
        {
            Array.ForEach(lists, list => list.Clear());
            if (field.Number == DenseNodesField)
            {
                ReadDenseNodes(field.Bytes, wanted, elements);
            }
            else if (ReadElement(kind, field.Bytes, wanted) is { } element)
            {
                elements.Add(element);
            }
        }

        return elements;
    }

    private static OsmKind? KindOf(ProtobufField field) => field.Number switch
    {
        1 or DenseNodesField => OsmKind.Node,
        3 => OsmKind.Way,
        4 => OsmKind.Relation,
        _ => null,
    };

    /// <summary>Ids and coordinates are stored as differences from the one before.</summary>
    private static IEnumerable<long> RunningSums(List<long> differences)
    {
        var sum = 0L;
        return differences.Select(difference => sum += ProtobufField.Unzigzag(difference));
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

    /// <summary>The versions and the marks of visibility in an Info or DenseInfo message. Either may be absent.</summary>
    private static void ReadHistory(ArraySegment<byte> info, List<long> versions, List<long> visibilities)
    {
        foreach (var field in ProtobufField.Of(info).Where(field => field.Number is 1 or 6))
        {
            field.AddTo(field.Number == 1 ? versions : visibilities);
        }
    }

    private static OsmElement WithHistory(OsmElement element, int index, List<long> versions, List<long> visibilities) =>
        element.AsVersion(versions.ElementAtOrDefault(index), isDeleted: index < visibilities.Count && visibilities[index] == 0);

    private bool IsWanted(long id, bool hasTags, Func<long, bool, bool> wanted)
    {
        lastWanted = id == lastWanted || wanted(id, hasTags) ? id : null;
        return lastWanted is not null;
    }

    private void ReadDenseNodes(ArraySegment<byte> message, Func<long, bool, bool> wanted, List<OsmElement> elements)
    {
        var ids = lists[1];
        var versions = lists[5];
        var visibilities = lists[6];
        var latitudes = lists[8];
        var longitudes = lists[9];
        var tags = lists[10];
        foreach (var field in ProtobufField.Of(message))
        {
            if (field.Number == 5)
            {
                ReadHistory(field.Bytes, versions, visibilities);
            }
            else if (field.Number is 1 or 8 or 9 or 10)
            {
                field.AddTo(lists[field.Number]);
            }
        }

        // The tags of all nodes are one list of keys and values, in which a 0 ends each node's.
        var id = 0L;
        var latitude = 0L;
        var longitude = 0L;
        var firstTag = 0;
        for (var i = 0; i < ids.Count; i++)
        {
            id += ProtobufField.Unzigzag(ids[i]);
            latitude += ProtobufField.Unzigzag(latitudes[i]);
            longitude += ProtobufField.Unzigzag(longitudes[i]);
            var end = firstTag;
            while (end < tags.Count && tags[end] != 0)
            {
                end += 2;
            }

            if (IsWanted(id, end > firstTag, wanted))
            {
                var node = new Node { id = id, lat = latitude, lon = longitude, info = new Info() };
                for (var tag = firstTag; tag < end; tag += 2)
                {
                    node.keys.Add((uint)tags[tag]);
                    node.vals.Add((uint)tags[tag + 1]);
                }

                elements.Add(WithHistory(Decode(node), i, versions, visibilities));
            }

            firstTag = end + 1;
        }
    }

    /// <summary>A plain node, a way or a relation. All have their id, keys, values and history in fields 1 to 4.</summary>
    private OsmElement? ReadElement(OsmKind kind, ArraySegment<byte> message, Func<long, bool, bool> wanted)
    {
        var id = 0L;
        var hasTags = false;
        foreach (var field in ProtobufField.Of(message))
        {
            id = field.Number != 1 ? id : kind == OsmKind.Node ? field.Signed : field.Value;
            hasTags |= field.Number == 2;
        }

        if (!IsWanted(id, hasTags, wanted))
        {
            return null;
        }

        var versions = lists[5];
        var visibilities = lists[6];
        foreach (var field in ProtobufField.Of(message))
        {
            if (field.Number == 4)
            {
                ReadHistory(field.Bytes, versions, visibilities);
            }
            else if (field.Number is 2 or 3 or 8 or 9 or 10)
            {
                field.AddTo(lists[field.Number]);
            }
        }

        var element = kind switch
        {
            OsmKind.Node => DecodeNode(id),
            OsmKind.Way => DecodeWay(id),
            _ => DecodeRelation(id),
        };
        return WithHistory(element, 0, versions, visibilities);
    }

    private void AddTags(List<uint> keys, List<uint> values)
    {
        keys.AddRange(lists[2].Select(key => (uint)key));
        values.AddRange(lists[3].Select(value => (uint)value));
    }

    private OsmElement DecodeNode(long id)
    {
        var latitude = RunningSums(lists[8]).FirstOrDefault();
        var longitude = RunningSums(lists[9]).FirstOrDefault();
        var node = new Node { id = id, lat = latitude, lon = longitude, info = new Info() };
        AddTags(node.keys, node.vals);
        return Decode(node);
    }

    private OsmElement Decode(Node node)
    {
        var decoded = Encoder.DecodeNode(block, node);
        var point = OsmElement.Point(decoded.Longitude, decoded.Latitude);
        return new OsmElement(OsmKind.Node, node.id) { Tags = Tags(decoded), Points = [point] };
    }

    private OsmElement DecodeWay(long id)
    {
        var nodeIds = lists[8];
        var latitudes = lists[9];
        var longitudes = lists[10];
        var way = new Way { id = id };
        AddTags(way.keys, way.vals);
        way.refs.AddRange(nodeIds.Select(ProtobufField.Unzigzag));
        var decoded = Encoder.DecodeWay(block, way);
        return new OsmElement(OsmKind.Way, id)
        {
            Tags = Tags(decoded),
            NodeIds = decoded.Nodes ?? [],
            Points = latitudes.Count == 0 ? [] : [.. RunningSums(longitudes).Zip(RunningSums(latitudes), Point)],
        };
    }

    private Vec? Point(long longitude, long latitude) => OsmElement.Point(
        Encoder.DecodeLatLon(longitude, block.lon_offset, block.granularity),
        Encoder.DecodeLatLon(latitude, block.lat_offset, block.granularity));

    private OsmElement DecodeRelation(long id)
    {
        var roles = lists[8];
        var memberIds = lists[9];
        var memberKinds = lists[10];
        var relation = new Relation { id = id };
        AddTags(relation.keys, relation.vals);
        relation.roles_sid.AddRange(roles.Select(role => (int)role));
        relation.memids.AddRange(memberIds.Select(ProtobufField.Unzigzag));
        relation.types.AddRange(memberKinds.Select(kind => (Relation.MemberType)kind));
        var decoded = Encoder.DecodeRelation(block, relation);
        var members = (decoded.Members ?? [])
            .Select(member => new OsmMember((OsmKind)member.Type, member.Id, member.Role ?? "", []));
        return new OsmElement(OsmKind.Relation, id) { Tags = Tags(decoded), Members = [.. members] };
    }
}
