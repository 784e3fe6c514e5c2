using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.Unicode;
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

    /// <summary>The language driver for "the code page of the writer's Windows". GDAL writes it with Latin-1.</summary>
    private const byte Ansi = 0x57;

    /// <summary>Each record's fields; null for a deleted one.</summary>
    /// <param name="file">What messages call the file.</param>
    /// <param name="content">Its bytes.</param>
    /// <param name="codePage">What its .cpg or .cst file says.</param>
    /// <param name="decoder">Finds the encoding.</param>
    /// <param name="log">Is told where the code page is unsure.</param>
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
        var named = decoder.CodePage(codePage is null ? null : StandardName(codePage));

        // Programs that write UTF-8 leave their usual language driver in the header.
        var stated = Utf8.IsValid(body) ? TextDecoder.Utf8 : named ?? decoder.CodePage(CodePageOfLanguage(content[LanguageAt]));
        if (stated is { IsSingleByte: true } && named is null && content[LanguageAt] == Ansi)
        {
            log.Warn($"Read {file} as windows-1252, since it says only 'ANSI': if names are misspelt, give --encoding.");
        }

        var encoding = stated ?? TextDecoder.Utf8;
        var names = fields.ConvertAll(field => encoding.GetString(field.Name).Split('\0')[0]);
        Limits.CheckHeld(file, (long)count * fields.Count * Limits.CellBytes);
        var records = new List<List<KeyValuePair<string, string[]>>?>();
        for (var i = 0; i < count; i++)
        {
            var record = body.Slice(i * length, length);
            var place = $"{file}, record {i + 1},";
            var values = fields.Select(field => Value(Text(record[field.Bytes], stated), field.Type, place));
            records.Add(record[0] == DeletedMark ? null : [.. names.Zip(values, KeyValuePair.Create)]);
        }

        return records;
    }

    private static List<Field> Fields(byte[] content, int headerLength)
    {
        // A record starts with the mark that says whether it is deleted.
        var fields = new List<Field>();
        var offset = 1;
        for (var at = DescriptorLength; at + DescriptorLength <= headerLength && content[at] != HeaderEnd; at += DescriptorLength)
        {
            var end = offset + content[at + LengthAt];
            fields.Add(new Field(content[at..(at + NameLength)], (char)content[at + TypeAt], offset..end));
            offset = end;
        }

        return fields;
    }

    /// <summary>A field's width may cut its last character in two. That is forgiven only where the encoding is stated.</summary>
    private static string Text(ReadOnlySpan<byte> bytes, Encoding? stated)
    {
        var encoding = stated ?? TextDecoder.Utf8;
        var text = new char[encoding.GetMaxCharCount(bytes.Length)];
        var length = encoding.GetDecoder().GetChars(bytes, text, flush: stated is null);
        return new string(text, 0, length).Split('\0')[0].Trim();
    }

    private static string[] Value(string text, char type, string place) => (type, text) switch
    {
        ('C' or 'L', _) => [TextDecoder.IsDecoded(text) ? text : throw TextDecoder.Undecoded(text, place)],
        ('N' or 'F', [not '*', ..]) => [Shortest(text)],
        ('D', { Length: 8 } and not "00000000") => [$"{text[..4]}-{text[4..6]}-{text[6..]}"],
        _ => [],
    };

    /// <summary>12 may be written as 12.000 or 1.20000000000e+001. An id may have more digits than a double.</summary>
    private static string Shortest(string number) =>
        number.AsSpan().ContainsAny(".eE")
        && double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            ? value.ToString(CultureInfo.InvariantCulture)
            : number;

    /// <summary>Esri's .cpg files have spellings of their own, such as "ANSI 1251", "88591" and "UTF8".</summary>
    private static string StandardName(string declared) => declared.ToLowerInvariant().Split(' ')[^1] switch
    {
        "utf8" => "utf-8",
        ['8', '8', '5', '9', .. var part] => $"iso-8859-{part.TrimStart('-')}",
        var name => name,
    };

    /// <summary>The code page of the header's language driver, where that is one that GIS programs write.</summary>
    private static string? CodePageOfLanguage(byte driver) => driver switch
    {
        0x01 or 0x09 or 0x0b or 0x0d or 0x0f or 0x11 or 0x15 or 0x18 or 0x19 or 0x1b => "437",
        0x02 or 0x0a or 0x0e or 0x10 or 0x12 or 0x14 or 0x16 or 0x1a or 0x1d or 0x25 or 0x37 => "850",
        0x03 or Ansi or 0x58 or 0x59 => "1252",
        0x13 or 0x7b => "932",
        0x1f or 0x22 or 0x23 or 0x40 or 0x64 or 0x87 => "852",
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
        _ => null,
    };

    private sealed record Field(byte[] Name, char Type, Range Bytes);
}
