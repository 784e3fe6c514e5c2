using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using Metro.Maps.Diagnostics;

namespace Metro.Maps.Import.Sources;

/// <summary>Parses a JSON file in any encoding, within the limits on size and nesting.</summary>
internal static class JsonInput
{
    /// <summary>What starts each value of a JSON text sequence.</summary>
    public const byte RecordSeparator = 0x1e;

    private static readonly JsonReaderOptions SequenceOptions = new()
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = Limits.NestingDepth,
    };

    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = Limits.NestingDepth,
    };

    public static JsonDocument Parse(InputFile file, TextDecoder decoder)
    {
        var content = file.ReadAll();
        ArraySegment<byte> bytes = content;
        if (bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble) && Utf8.IsValid(bytes))
        {
            bytes = bytes[Encoding.UTF8.Preamble.Length..];
        }
        else if (TextDecoder.Marked(bytes) is not null || !Utf8.IsValid(bytes))
        {
            bytes = Encoding.UTF8.GetBytes(decoder.ReadAll(file.Name, content));
        }

        try
        {
            return ParseValues(bytes);
        }
        catch (JsonException failure)
        {
            var place = $"line {failure.LineNumber + 1}, column {failure.BytePositionInLine + 1}";
            throw new InputException(
                failure.Message.Contains("maximum configured depth", StringComparison.Ordinal)
                    ? $"{file.Name} nests deeper than the limit of {Limits.NestingDepth} levels at {place}."
                    : IsCutShort(bytes) ? $"{file.Name} is cut short: its JSON ends too early, at {place}."
                    : $"{file.Name} is not valid JSON at {place}: {failure.Message.Split(". ")[0].TrimEnd('.')}.",
                failure);
        }
    }

    /// <summary>Parses one value, or a text sequence of several (RFC 8142, or one to a line) as an array.</summary>
    private static JsonDocument ParseValues(ArraySegment<byte> bytes)
    {
        bytes.AsSpan().Replace(RecordSeparator, (byte)' ');
        try
        {
            return JsonDocument.Parse(bytes, Lenient);
        }
        catch (JsonException) when (StartsWithFeature(bytes))
        {
            var array = new List<byte>(bytes.Count) { (byte)'[' };
            var reader = new Utf8JsonReader(bytes, SequenceOptions);
            while (reader.Read())
            {
                var start = (int)reader.TokenStartIndex;
                reader.Skip();
                array.AddRange(bytes.AsSpan()[start..(int)reader.BytesConsumed]);
                array.Add((byte)',');
            }

            array.Add((byte)']');
            return JsonDocument.Parse(array.ToArray(), Lenient);
        }
    }

    private static bool StartsWithFeature(ReadOnlySpan<byte> bytes)
    {
        var reader = new Utf8JsonReader(bytes, SequenceOptions);
        try
        {
            using var first = JsonDocument.ParseValue(ref reader);
            return first.RootElement.Text("type") == "Feature";
        }
        catch (JsonException)
        {
            return false;
        }
    }

    /// <summary>Whether the bytes are the start of a valid document.</summary>
    private static bool IsCutShort(ReadOnlySpan<byte> bytes)
    {
        var options = SequenceOptions with { AllowMultipleValues = StartsWithFeature(bytes) };
        var reader = new Utf8JsonReader(bytes, isFinalBlock: false, new JsonReaderState(options));
        try
        {
            while (reader.Read())
            {
            }

            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }
}
