using System.Buffers.Binary;
using System.Text;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Sources;

namespace Metro.Maps.Import.Gis;

/// <summary>Reads the attributes of a shapefile from its .dbf, as the texts that the file holds.</summary>
/// <remarks>
/// The shapefile library's reader refuses a whole file for one memo field, overflowed number or later dBASE version.
/// </remarks>
internal static class DbaseTable
{
    private const int DescriptorLength = 32, NameLength = 11;
    private const byte HeaderEnd = 0x0d, DeletedMark = (byte)'*';

    /// <summary>Where the header has the number of records, its own length, a record's length and the language.</summary>
    private const int CountAt = 4, HeaderLengthAt = 8, RecordLengthAt = 10, LanguageAt = 29;

    /// <summary>Where a field's descriptor has its type and its length.</summary>
    private const int TypeAt = 11, LengthAt = 16;

    /// <summary>Each record's fields; null for a deleted one.</summary>
    /// <param name="file">What messages call the file.</param>
    /// <param name="content">Its bytes.</param>
    /// <param name="codePage">What its .cpg or .cst file says.</param>
    /// <param name="decoder">Finds the encoding.</param>
    /// <param name="log">Is told of a guessed code page.</param>
    /// <exception cref="InputException">It is damaged, or its code page is unknown.</exception>
    public static List<List<KeyValuePair<string, string[]>>?> Read(
        string file, byte[] content, string? codePage, TextDecoder decoder, ImportLog log)
    {
        InputException Damaged() => new($"{file} is damaged or cut short: its header does not fit its records.");
        if (content.Length <= DescriptorLength)
        {
            throw Damaged();
        }

        var count = BinaryPrimitives.ReadUInt32LittleEndian(content.AsSpan(CountAt));
        var start = BinaryPrimitives.ReadUInt16LittleEndian(content.AsSpan(HeaderLengthAt));
        var length = BinaryPrimitives.ReadUInt16LittleEndian(content.AsSpan(RecordLengthAt));
        if (start + ((long)count * length) > content.Length)
        {
            throw Damaged();
        }

        var fields = Fields(content, start);
        if (fields.Count == 0 ? length == 0 : fields[^1].Bytes.End.Value > length)
        {
            throw Damaged();
        }

        var body = new ArraySegment<byte>(content, start, (int)count * length);
        var encoding = decoder.OfTable(body, file, codePage ?? CodePageOfLanguage(content[LanguageAt]), log);
        var names = fields.ConvertAll(field => encoding.GetString(field.Name).Split('\0')[0]);
        var records = new List<List<KeyValuePair<string, string[]>>?>();
        for (var i = 0; i < count; i++)
        {
            var record = body.Slice(i * length, length);
            var values = fields.Select(field => Value(record[field.Bytes], field.Type, encoding, $"{file}, record {i + 1},"));
            records.Add(record[0] == DeletedMark ? null : [.. names.Zip(values, KeyValuePair.Create)]);
        }

        return records;
    }

    private static List<Field> Fields(byte[] content, int headerLength)
    {
        // A record starts with the mark that says whether it is deleted.
        var (fields, offset) = (new List<Field>(), 1);
        for (var at = DescriptorLength; at + DescriptorLength <= headerLength && content[at] != HeaderEnd; at += DescriptorLength)
        {
            var end = offset + content[at + LengthAt];
            fields.Add(new Field(content[at..(at + NameLength)], (char)content[at + TypeAt], offset..end));
            offset = end;
        }

        return fields;
    }

    private static string[] Value(ArraySegment<byte> bytes, char type, Encoding encoding, string place)
    {
        // The width of a field may cut its last character in two.
        var text = TextDecoder.WithoutBrokenEnd(encoding.GetString(bytes).Split('\0')[0].Trim());
        return (type, text) switch
        {
            ('C' or 'L', _) => [TextDecoder.IsDecoded(text) ? text : throw TextDecoder.Undecoded(text, place)],
            ('N' or 'F', [not '*', ..]) => [text.Contains('.') && !text.Contains('e') ? text.TrimEnd('0').TrimEnd('.') : text],
            ('D', { Length: 8 } and not "00000000") => [$"{text[..4]}-{text[4..6]}-{text[6..]}"],
            _ => [],
        };
    }

    /// <summary>The code page of the header's language driver, where that is one that GIS programs write.</summary>
    private static string? CodePageOfLanguage(byte driver) => driver switch
    {
        0x01 => "437",
        0x02 => "850",
        0x03 or 0x58 or 0x59 => "1252",
        0x13 or 0x7b => "932",
        0x1f or 0x22 or 0x23 or 0x64 => "852",
        0x26 or 0x65 => "866",
        0x4d or 0x7a => "936",
        0x4e or 0x79 => "949",
        0x4f or 0x78 => "950",
        0x50 or 0x7c => "874",
        0xc8 => "1250",
        0xc9 => "1251",
        0xca => "1254",
        0xcb => "1253",
        0xcc => "1257",

        // 0x57 is "the code page of the writer's Windows", which says nothing.
        _ => null,
    };

    private sealed record Field(byte[] Name, char Type, Range Bytes);
}
