using System.Buffers.Binary;
using System.Globalization;
using System.IO.MemoryMappedFiles;
using System.Text;
using HarfBuzzSharp;

namespace Metro.Maps.Text;

/// <summary>One weight of one typeface, ready for shaping. Immutable, and kept for the life of the process.</summary>
internal sealed class FontFace
{
    private static readonly Lazy<FontFace> InterRegular = new(() => Embedded("Inter-Regular.ttf"));
    private static readonly Lazy<FontFace> InterBold = new(() => Embedded("Inter-Bold.ttf"));

    private FontFace(Blob file, int index, bool boldIfVariable)
    {
        File = file;
        Face = new Face(file, index);
        Font = new Font(Face);
        Family = ReadFamily(Table("name"));
        var metrics = Table("OS/2");
        IsVariable = Face.TryFindVariationAxis(WeightAxis, out _);
        Weight = IsVariable ? (boldIfVariable ? 700 : 400) : metrics.Length >= 6 ? Word(metrics, 4) : 400;
        IsItalic = metrics.Length >= 64 && (Word(metrics, 62) & 1) != 0;
        MayEmbed = metrics.Length < 10 || (Word(metrics, 8) & 0xF) != 2;
        if (IsVariable)
        {
            Font.SetVariations([new Variation { Tag = WeightAxis, Value = Weight }]);
        }
    }

    public static Tag WeightAxis => new('w', 'g', 'h', 't');

    public Blob File { get; }

    public Face Face { get; }

    public Font Font { get; }

    public string Family { get; }

    /// <summary>From 100 to 900: 400 is regular and 700 bold.</summary>
    public int Weight { get; }

    public bool IsBuiltIn { get; private init; }

    public bool IsVariable { get; }

    public bool IsItalic { get; }

    /// <summary>Whether the font's licence flags allow a copy inside a document.</summary>
    public bool MayEmbed { get; }

    /// <summary>Inter, which comes with the package.</summary>
    public static FontFace BuiltIn(bool bold) => (bold ? InterBold : InterRegular).Value;

    /// <summary>
    /// The faces with outlines in a font file: none where it is no TrueType or OpenType file, or cannot be read.
    /// </summary>
    /// <remarks>A variable font gives a regular and a bold face.</remarks>
    public static FontFace[] Open(string path)
    {
        var file = Mapped(path);
        return
        [
            .. Enumerable.Range(0, file.FaceCount).Select(index => new FontFace(file, index, false))
                .Where(face => face.Face.GlyphCount > 0 && !face.Face.HasColorPng && face.Family.Length > 0)
                .SelectMany(face => face.IsVariable ? new[] { face, new FontFace(file, face.Face.Index, true) } : [face]),
        ];
    }

    /// <summary>Whether it has a glyph for each character that shows.</summary>
    public bool Covers(ReadOnlySpan<char> text)
    {
        foreach (var rune in text.EnumerateRunes())
        {
            var isInvisible = Rune.GetUnicodeCategory(rune) == UnicodeCategory.Format
                || rune.Value is 0x34F or (>= 0xFE00 and <= 0xFE0F) or (>= 0xE0100 and <= 0xE01EF);
            if (!isInvisible && !Font.TryGetNominalGlyph(rune.Value, out _))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// A search for a rare character opens every font of the machine, so only the pages that it looks at are read.
    /// </summary>
    private static Blob Mapped(string path)
    {
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete);
            if (stream is not { CanSeek: true, Length: > 0 and <= int.MaxValue })
            {
                return Blob.Empty;
            }

            using var map =
                MemoryMappedFile.CreateFromFile(stream, null, 0, MemoryMappedFileAccess.Read, HandleInheritability.None, true);
            var view = map.CreateViewAccessor(0, 0, MemoryMappedFileAccess.Read);
            return new Blob(
                view.SafeMemoryMappedViewHandle.DangerousGetHandle(), (int)stream.Length, MemoryMode.ReadOnly, view.Dispose);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return Blob.Empty;
        }
    }

    private static unsafe FontFace Embedded(string name)
    {
        // The resource lies in the assembly's image, which is never unloaded.
        using var stream = (UnmanagedMemoryStream)typeof(FontFace).Assembly.GetManifestResourceStream(name)!;
        var file = new Blob((nint)stream.PositionPointer, (int)stream.Length, MemoryMode.ReadOnly);
        return new FontFace(file, 0, false) { IsBuiltIn = true };
    }

    private static int Word(ReadOnlySpan<byte> table, int offset) => BinaryPrimitives.ReadUInt16BigEndian(table[offset..]);

    /// <summary>The typographic family name (16), or else the legacy one (1), in English if there is a choice.</summary>
    private static string ReadFamily(byte[] names)
    {
        var (family, best) = ("", 0);
        for (var record = 6; record + 12 <= names.Length && record < 6 + (12 * Word(names, 2)); record += 12)
        {
            var (platform, language, id) = (Word(names, record), Word(names, record + 4), Word(names, record + 6));
            var (length, start) = (Word(names, record + 8), Word(names, 4) + Word(names, record + 10));
            var merit = id is 1 or 16 ? (id == 16 ? 4 : 1) + (language == 0x409 ? 2 : platform == 1 && language != 0 ? 0 : 1) : 0;
            if (merit > best && start + length <= names.Length)
            {
                (family, best) =
                    ((platform == 1 ? Encoding.Latin1 : Encoding.BigEndianUnicode).GetString(names, start, length), merit);
            }
        }

        // The name goes into style sheets as it is.
        return string.Concat(family.Where(c => char.IsLetterOrDigit(c) || c is ' ' or '-' or '_' or '.' or '+')).Trim();
    }

    private byte[] Table(string tag)
    {
        using var table = Face.ReferenceTable(Tag.Parse(tag));
        return table.Length == 0 ? [] : table.AsSpan().ToArray();
    }
}
