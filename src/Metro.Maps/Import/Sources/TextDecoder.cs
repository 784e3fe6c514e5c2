using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;
using Metro.Maps.Diagnostics;

namespace Metro.Maps.Import.Sources;

/// <summary>Finds the encoding of a text: what its first bytes show, else what it or the user declares, else UTF-8.</summary>
/// <remarks>
/// A code page is guessed only for tables, which cannot declare one. Bytes that do not fit decode to a mark, which
/// <see cref="IsDecoded"/> finds.
/// </remarks>
internal sealed class TextDecoder(string? codePage)
{
    /// <summary>A code point that Unicode keeps out of all texts.</summary>
    private const char Undecodable = '\ufdd0';

    private static readonly SearchValues<char> Delimiters = SearchValues.Create("\"<>,;|\t\r\n\0");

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

    /// <summary>A file's decoded text, if all of it fitted the encoding.</summary>
    /// <exception cref="InputException">Some did not. The message quotes the first such value.</exception>
    public static string Checked(string text, string file)
    {
        var first = text.IndexOf(Undecodable, StringComparison.Ordinal);
        return first < 0 ? text : throw Undecoded(ValueAt(text, first), $"{file}, line {text.AsSpan(0, first).Count('\n') + 1},");
    }

    /// <summary>A text without the remains of a character that was cut in two at its end.</summary>
    public static string WithoutBrokenEnd(string text) => text.TrimEnd(Undecodable);

    /// <summary>The encoding of a table. Failing all else it is guessed among the Latin code pages, with a warning.</summary>
    /// <param name="content">All of its text.</param>
    /// <param name="file">What messages call it.</param>
    /// <param name="declared">The name or number of the code page that the file states, if any.</param>
    /// <param name="log">Is told of a guess.</param>
    public Encoding OfTable(ArraySegment<byte> content, string file, string? declared, ImportLog log)
    {
        var stated = chosen ?? (declared is null ? null : Find(CodePageName(declared)));
        if (Utf8.IsValid(content))
        {
            return Find("utf-8")!;
        }

        if (stated is not null || CodePageGuess.Of(content) is not { } guess)
        {
            return stated ?? Find("utf-8")!;
        }

        var encoding = Find(guess)!;
        var example = ValueAt(encoding.GetString(content), content.AsSpan().IndexOfAnyExceptInRange((byte)0, (byte)127));
        log.Warn($"Read {file} as {guess}, since it is not in UTF-8: if '{example}' is misspelt, name another with --encoding.");
        return encoding;
    }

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

    /// <summary>The cell or quoted value round a place in a text, short enough to quote.</summary>
    private static string ValueAt(string text, int index)
    {
        const int reach = 30;
        var before = text.AsSpan(Math.Max(0, index - reach)..index);
        var after = text.AsSpan(index..Math.Min(text.Length, index + reach));
        var end = after.IndexOfAny(Delimiters);
        return string.Concat(before[(before.LastIndexOfAny(Delimiters) + 1)..], end < 0 ? after : after[..end]).Trim();
    }

    /// <summary>Esri's .cpg files have spellings of their own, such as "ANSI 1251", "88591" and "UTF8".</summary>
    private static string CodePageName(string declared)
    {
        var bare = declared.ToLowerInvariant().Split(' ') is ["ansi" or "oem", var number] ? number : declared.ToLowerInvariant();
        return bare switch
        {
            "utf8" or "65001" => "utf-8",
            "sjis" => "shift_jis",
            ['8', '8', '5', '9', .. var part] => $"iso-8859-{part.TrimStart('-')}",
            _ when int.TryParse(bare.Replace("cp", "", StringComparison.Ordinal), CultureInfo.InvariantCulture, out var page) =>
                page is > 0 and <= ushort.MaxValue ? CodePagesEncodingProvider.Instance.GetEncoding(page)?.WebName ?? bare : bare,
            _ => bare,
        };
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
