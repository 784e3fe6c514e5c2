using System.Buffers;
using System.Globalization;
using System.Text;
using Metro.Maps.Diagnostics;

namespace Metro.Maps.Import.Sources;

/// <summary>Decodes text as Unicode or, where it is not, in the code page that the user or else the file names.</summary>
/// <remarks>
/// No code page is guessed. Bytes that do not fit decode to a mark, so that a reader can say where they are, and can pass over
/// those in parts of a file that the map does not need.
/// </remarks>
internal sealed class TextDecoder(string? codePage)
{
    /// <summary>A code point that Unicode keeps out of all texts.</summary>
    private const char Undecodable = '\ufdd0';

    private const int BufferLength = 1 << 16;

    /// <summary>How many characters a message quotes on each side of a bad one.</summary>
    private const int QuotedLength = 30;

    private static readonly SearchValues<char> Delimiters = SearchValues.Create("\"<>,;|\t\r\n\0");

    private static readonly DecoderReplacementFallback Mark = new(Undecodable.ToString());

    private readonly Encoding? chosen = codePage is null ? null
        : Find(codePage)
        ?? throw new InputException($"'{codePage}' is not an encoding: use a name such as windows-1252 or shift_jis.");

    public static Encoding Utf8 { get; } = Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, Mark);

    /// <summary>The encoding that a byte-order mark, or the zero bytes of UTF-16, state.</summary>
    public static Encoding? Marked(ReadOnlySpan<byte> head) => head switch
    {
        [0xef, 0xbb, 0xbf, ..] => Utf8,
        [0xff, 0xfe, 0, 0, ..] => Encoding.UTF32,
        [0xff, 0xfe, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
        [0xfe, 0xff, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    public static bool IsDecoded(ReadOnlySpan<char> text) => !text.Contains(Undecodable);

    /// <summary>The refusal of a text that is not decoded, at a place that starts the message.</summary>
    public static InputException Undecoded(string text, string place)
    {
        var first = text.IndexOf(Undecodable, StringComparison.Ordinal);
        var before = text.AsSpan(Math.Max(0, first - QuotedLength)..first);
        var after = text.AsSpan(first..Math.Min(text.Length, first + QuotedLength));
        var end = after.IndexOfAny(Delimiters);
        var value = string.Concat(before[(before.LastIndexOfAny(Delimiters) + 1)..], end < 0 ? after : after[..end]);
        return new($"{place} is not in UTF-8 ('{value.Trim().Replace(Undecodable, '?')}'): "
            + "save it as UTF-8, or name its code page, such as --encoding windows-1252.");
    }

    /// <summary>The encoding for text that is not Unicode: the user's, or else the one that its file declares, if any.</summary>
    public Encoding? CodePage(string? declared) => chosen ?? (declared is null ? null : Find(declared));

    /// <summary>The encoding of a file.</summary>
    /// <param name="open">Gives the bytes from their start, each time that it is called.</param>
    /// <param name="declared">The name of the encoding that the file states, if any.</param>
    /// <remarks>One code page serves all files of a job, though often only one of them has been through a spreadsheet.</remarks>
    public Encoding EncodingOf(Func<Stream> open, string? declared = null) => Marked(InputFile.HeadOf(open))
        ?? (CodePage(declared) is { } page and not (UTF8Encoding or UnicodeEncoding) && !IsUtf8(open) ? page : Utf8);

    /// <summary>A file's whole text, without its byte-order mark.</summary>
    /// <exception cref="InputException">Some of it does not fit its encoding.</exception>
    public string ReadAll(string file, byte[] content, string? declared = null)
    {
        var text = EncodingOf(() => new MemoryStream(content), declared).GetString(content).TrimStart('\ufeff');
        var first = text.IndexOf(Undecodable, StringComparison.Ordinal);
        return first < 0 ? text : throw Undecoded(text, $"{file}, line {text.AsSpan(0, first).Count('\n') + 1},");
    }

    private static bool IsUtf8(Func<Stream> open)
    {
        using var reader = new StreamReader(open(), Utf8, detectEncodingFromByteOrderMarks: false, BufferLength);
        var block = new char[BufferLength];
        while (reader.Read(block) is > 0 and var count)
        {
            if (!IsDecoded(block.AsSpan(0, count)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>An encoding by its name, or by the number of its code page.</summary>
    private static Encoding? Find(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return int.TryParse(name.ToLowerInvariant().Replace("cp", ""), CultureInfo.InvariantCulture, out var page) && page > 0
                ? Encoding.GetEncoding(page, EncoderFallback.ReplacementFallback, Mark)
                : Encoding.GetEncoding(name, EncoderFallback.ReplacementFallback, Mark);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
