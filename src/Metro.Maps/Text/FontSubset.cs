using System.Runtime.InteropServices;
using System.Text;
using HarfBuzzSharp;

namespace Metro.Maps.Text;

/// <summary>
/// Cuts a face down to what a picture uses, with HarfBuzz's subsetter, which HarfBuzzSharp ships but does not wrap.
/// </summary>
internal static partial class FontSubset
{
    private const string Library = "libHarfBuzzSharp";
    private const uint NoHinting = 0x1, RetainGlyphIds = 0x2, MissingGlyphOutline = 0x40;
    private const int LayoutFeatureSet = 6;

    /// <summary>A font file from which a browser can shape these runs' text, or null where the face cannot be cut.</summary>
    public static byte[]? ForShaping(FontFace face, IEnumerable<GlyphRun> runs) => Cut(face, 0, input =>
    {
        Keep(input, CharactersLookedUp(face, runs));
        if (face.IsBuiltIn)
        {
            hb_set_del(hb_subset_input_set(input, LayoutFeatureSet), Tag.Parse("calt"));
        }
    });

    /// <summary>A font file with these runs' glyphs under their old numbers, or null where the face cannot be cut.</summary>
    public static byte[]? ForDrawing(FontFace face, IEnumerable<GlyphRun> runs) => Cut(face, RetainGlyphIds, input =>
    {
        Keep(input, runs.SelectMany(Characters));
        foreach (var glyph in runs.SelectMany(run => run.Glyphs))
        {
            hb_set_add(hb_subset_input_glyph_set(input), glyph.Id);
        }
    });

    private static IEnumerable<uint> Characters(GlyphRun run) => run.Text.EnumerateRunes().Select(rune => (uint)rune.Value);

    /// <summary>
    /// The runs' characters, and those that the shaper asks the font for in their stead: the halves of a two-part vowel, a
    /// composed letter, a dotted circle. They are found by shaping again through a font that notes each request.
    /// </summary>
    private static HashSet<uint> CharactersLookedUp(FontFace face, IEnumerable<GlyphRun> runs)
    {
        var characters = runs.SelectMany(Characters).ToHashSet();
        using var functions = new FontFunctions();
        functions.SetNominalGlyphDelegate((Font _, object _, uint character, out uint glyph) =>
        {
            characters.Add(character);
            return face.Font.TryGetNominalGlyph(character, out glyph);
        });
        using var recorder = new Font(face.Font);
        recorder.SetFontFunctions(functions);
        foreach (var run in runs.Where(run => !Ascii.IsValid(run.Text)))
        {
            run.Item.Shape(recorder).Dispose();
        }

        return characters;
    }

    private static void Keep(nint input, IEnumerable<uint> characters)
    {
        foreach (var character in characters)
        {
            hb_set_add(hb_subset_input_unicode_set(input), character);
        }
    }

    /// <summary>A face that forbids subsetting is copied whole, which still takes it out of a collection.</summary>
    private static byte[]? Cut(FontFace face, uint flags, Action<nint> choose)
    {
        var input = hb_subset_input_create_or_fail();
        if (face.MaySubset)
        {
            hb_subset_input_set_flags(input, flags | NoHinting | MissingGlyphOutline);
            choose(input);
        }
        else
        {
            hb_subset_input_keep_everything(input);
        }

        if (face.IsVariable)
        {
            _ = hb_subset_input_pin_all_axes_to_default(input, face.Face.Handle);
            _ = hb_subset_input_pin_axis_location(input, face.Face.Handle, FontFace.WeightAxis, face.Weight);
        }

        var subset = hb_subset_or_fail(face.Face.Handle, input);
        hb_subset_input_destroy(input);
        if (subset == 0)
        {
            return null;
        }

        var blob = hb_face_reference_blob(subset);
        var data = hb_blob_get_data(blob, out var length);
        var bytes = new byte[length];
        Marshal.Copy(data, bytes, 0, bytes.Length);
        hb_blob_destroy(blob);
        hb_face_destroy(subset);
        return bytes;
    }

    [LibraryImport(Library)]
    private static partial nint hb_subset_input_create_or_fail();

    [LibraryImport(Library)]
    private static partial void hb_subset_input_destroy(nint input);

    [LibraryImport(Library)]
    private static partial void hb_subset_input_keep_everything(nint input);

    [LibraryImport(Library)]
    private static partial void hb_subset_input_set_flags(nint input, uint flags);

    [LibraryImport(Library)]
    private static partial nint hb_subset_input_unicode_set(nint input);

    [LibraryImport(Library)]
    private static partial nint hb_subset_input_glyph_set(nint input);

    [LibraryImport(Library)]
    private static partial nint hb_subset_input_set(nint input, int kind);

    [LibraryImport(Library)]
    private static partial int hb_subset_input_pin_all_axes_to_default(nint input, nint face);

    [LibraryImport(Library)]
    private static partial int hb_subset_input_pin_axis_location(nint input, nint face, uint axis, float value);

    [LibraryImport(Library)]
    private static partial nint hb_subset_or_fail(nint face, nint input);

    [LibraryImport(Library)]
    private static partial void hb_set_add(nint set, uint value);

    [LibraryImport(Library)]
    private static partial void hb_set_del(nint set, uint value);

    [LibraryImport(Library)]
    private static partial nint hb_face_reference_blob(nint face);

    [LibraryImport(Library)]
    private static partial void hb_face_destroy(nint face);

    [LibraryImport(Library)]
    private static partial nint hb_blob_get_data(nint blob, out uint length);

    [LibraryImport(Library)]
    private static partial void hb_blob_destroy(nint blob);
}
