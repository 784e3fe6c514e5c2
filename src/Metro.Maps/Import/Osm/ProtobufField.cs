using Google.Protobuf;

namespace Metro.Maps.Import.Osm;

/// <summary>One field of a Protocol Buffers message, read by its number, so that no schema and no reflection is needed.</summary>
/// <param name="Number">The field's number in the schema.</param>
/// <param name="Value">Its value, if it is an integer.</param>
/// <param name="Bytes">Its content, if it is a message, a string or a packed list. They are not copied.</param>
internal readonly record struct ProtobufField(int Number, long Value, ArraySegment<byte> Bytes)
{
    /// <summary>The value of a field of the type sint64, which is stored in zigzag form.</summary>
    public long Signed => Unzigzag(Value);

    public static IEnumerable<ProtobufField> Of(ArraySegment<byte> message)
    {
        // The stream's position counts from the start of the array or of the message, so only differences are used.
        using var input = new CodedInputStream(message.Array!, message.Offset, message.Count);
        var start = input.Position;
        for (var tag = input.ReadTag(); tag != 0; tag = input.ReadTag())
        {
            var number = WireFormat.GetTagFieldNumber(tag);
            var type = WireFormat.GetTagWireType(tag);
            if (type == WireFormat.WireType.Varint)
            {
                yield return new ProtobufField(number, input.ReadInt64(), default);
                continue;
            }

            var from = (int)(input.Position - start);
            input.SkipLastField();
            if (type == WireFormat.WireType.LengthDelimited)
            {
                yield return new ProtobufField(number, 0, WithoutLength(message[from..(int)(input.Position - start)]));
            }
        }
    }

    /// <summary>Adds the integers of a repeated field to a list. Writers may pack them into one field, or not.</summary>
    public void AddTo(List<long> values)
    {
        if (Bytes.Array is null)
        {
            values.Add(Value);
            return;
        }

        using var input = new CodedInputStream(Bytes.Array, Bytes.Offset, Bytes.Count);
        while (!input.IsAtEnd)
        {
            values.Add(input.ReadInt64());
        }
    }

    public static long Unzigzag(long stored) => (stored >>> 1) ^ -(stored & 1);

    /// <summary>The length comes first, and its last byte is the first one whose top bit is clear.</summary>
    private static ArraySegment<byte> WithoutLength(ArraySegment<byte> bytes) =>
        bytes[(bytes.AsSpan().IndexOfAnyInRange((byte)0, (byte)0x7f) + 1)..];
}
