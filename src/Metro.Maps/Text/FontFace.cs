using System.Buffers.Binary;
using System.Globalization;
using System.IO.MemoryMappedFiles;
using System.Text;
using HarfBuzzSharp;

namespace Metro.Maps.Text;

/// <summary>One weight of one typeface, ready for shaping. Immutable, and kept for the life of the process.</summary>
internal sealed class FontFace
{
    public const int RegularWeight = 400;
    public const int BoldWeight = 700;

    // Offsets of usWeightClass, fsType and fsSelection in OpenType's OS/2 table.
    private const int WeightOffset = 4;
    private const int LicenceOffset = 8;
    private const int StyleOffset = 62;

    // Bits of fsType. Of the permissions in its low four bits, the most generous one counts.
    private const int Permissions = 0xF;
    private const int Restricted = 0x2;
    private const int NoSubsetting = 0x100;
    private const int BitmapsOnly = 0x200;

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
        var variableWeight = boldIfVariable ? BoldWeight : RegularWeight;
        Weight = IsVariable ? variableWeight : Field(WeightOffset) ?? RegularWeight;
        IsItalic = Field(StyleOffset) % 2 == 1;
        var licence = Field(LicenceOffset) ?? 0;
        MayEmbed = (licence & Permissions) != Restricted && (licence & BitmapsOnly) == 0;
        MaySubset = (licence & NoSubsetting) == 0;
        if (IsVariable)
        {
            Font.SetVariations([new Variation { Tag = WeightAxis, Value = Weight }]);
        }

        int? Field(int offset) => offset + 2 <= metrics.Length ? Word(metrics, offset) : null;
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

    /// <summary>Whether they allow that copy to hold only some of the glyphs.</summary>
    public bool MaySubset { get; }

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

    /// <summary>Whether its family is a region's edition of a Chinese, Japanese and Korean typeface.</summary>
    public bool HasForms(HanForms forms) => Family.EndsWith($" {forms}", StringComparison.Ordinal);

    /// <summary>Whether it has a glyph for each character that shows.</summary>
    public bool Covers(ReadOnlySpan<char> text)
    {
        foreach (var rune in text.EnumerateRunes())
        {
            // Beside the format characters: the grapheme joiner, and the two blocks of variation selectors.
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
        const int HeaderSize = 6, RecordSize = 12;
        const int LegacyFamily = 1, TypographicFamily = 16, Macintosh = 1, WindowsEnglish = 0x409;
        var family = "";
        var best = (IsTypographic: false, LanguageRank: -1);
        var count = names.Length < HeaderSize ? 0 : Math.Min(Word(names, 2), (names.Length - HeaderSize) / RecordSize);
        for (var i = 0; i < count; i++)
        {
            var record = names.AsSpan(HeaderSize + (i * RecordSize));
            var platform = Word(record, 0);
            var language = Word(record, 4);
            var id = Word(record, 6);
            var length = Word(record, 8);
            var start = Word(names, 4) + Word(record, 10);
            var languageRank = (platform, language) switch
            {
                (_, WindowsEnglish) => 2,
                (Macintosh, not 0) => 0,
                _ => 1,
            };
            var merit = (id == TypographicFamily, languageRank);
            if (id is LegacyFamily or TypographicFamily && merit.CompareTo(best) > 0 && start + length <= names.Length)
            {
                family = (platform == Macintosh ? Encoding.Latin1 : Encoding.BigEndianUnicode).GetString(names, start, length);
                best = merit;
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
