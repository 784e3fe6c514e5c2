using System.Text;
using System.Text.Unicode;
using Metro.Maps.Diagnostics;

namespace Metro.Maps.Import.Sources;

/// <summary>Finds the encoding of a text: what its first bytes show, else what it or the user declares, else UTF-8.</summary>
/// <remarks>A code page is never guessed. Bytes that do not fit decode to a mark, which <see cref="IsDecoded"/> finds.</remarks>
internal sealed class TextDecoder(string? codePage)
{
    /// <summary>A code point that Unicode keeps out of all texts.</summary>
    private const char Undecodable = '\ufdd0';

    private readonly Encoding? chosen = codePage is null ? null
        : Find(codePage)
        ?? throw new InputException($"'{codePage}' is not an encoding: use a name such as windows-1252 or shift_jis.");

    /// <summary>The encoding that a byte-order mark, or the zero bytes of UTF-16, give away.</summary>
    public static Encoding? Marked(ReadOnlySpan<byte> head) => head switch
    {
        [0xef, 0xbb, 0xbf, ..] => Find("utf-8"),
        [0xff, 0xfe, 0, 0, ..] => Encoding.UTF32,
        [0xff, 0xfe, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
        [0xfe, 0xff, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    public static bool IsDecoded(string text) => !text.Contains(Undecodable, StringComparison.Ordinal);

    public static InputException Undecoded(string text, string place) => new(
        $"{place} is not in UTF-8 ('{text.Replace(Undecodable, '?')}'): name its code page, such as --encoding windows-1252.");

    /// <summary>Reads a stream that starts with <paramref name="head"/>.</summary>
    public StreamReader Open(Stream stream, ReadOnlySpan<byte> head, string? declared = null)
    {
        // Other files of the same job may be in the code page, while this one shows by its accents that it is UTF-8.
        var whole = head[..(head.LastIndexOfAnyInRange((byte)0, (byte)127) + 1)];
        var showsUtf8 = !Ascii.IsValid(whole) && Utf8.IsValid(whole);
        var stated = declared is not null && Find(declared) is { } found and not (UnicodeEncoding or UTF32Encoding)
            ? found
            : null;
        var encoding = Marked(head) ?? (showsUtf8 ? null : chosen) ?? stated ?? Find("utf-8")!;
        return new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: false, 1 << 16);
    }

    private static Encoding? Find(string name)
    {
        var mark = new DecoderReplacementFallback(Undecodable.ToString());
        try
        {
            // The usual case does not load the code pages.
            return name != "utf-8"
                && CodePagesEncodingProvider.Instance.GetEncoding(name, EncoderFallback.ReplacementFallback, mark) is { } page
                ? page
                : Encoding.GetEncoding(name, EncoderFallback.ReplacementFallback, mark);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
