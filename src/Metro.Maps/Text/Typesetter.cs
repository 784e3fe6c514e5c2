using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using HarfBuzzSharp;
using Metro.Maps.Geometry;

namespace Metro.Maps.Text;

/// <summary>Shapes and measures rows of text with the real fonts. Safe to share between threads.</summary>
/// <remarks>Each grapheme takes the first face that has it: of the user's fonts, then Inter, then the library's.</remarks>
internal sealed class Typesetter
{
    /// <summary>The height of a capital letter, in ems.</summary>
    public const double CapHeight = 0.727;

    /// <summary>Inter's contextual alternates would turn "2x4" into "2×4" and "->" into an arrow.</summary>
    private static readonly Feature[] InterFeatures = [new(Tag.Parse("calt"), 0)];

    private static readonly Language AnyLanguage = new("und");

    private readonly ConcurrentDictionary<(string, bool), ShapedRow> shaped = new();
    private readonly FontFace[][] families;
    private readonly FontLibrary library;
    private readonly HanForms forms;

    /// <param name="fonts">Font files or installed families to use before Inter.</param>
    /// <param name="names">The map's names, which decide the regional forms of Chinese characters.</param>
    /// <param name="library">Where to look for what those lack; by default, this machine's fonts.</param>
    public Typesetter(IEnumerable<string>? fonts = null, IEnumerable<string>? names = null, FontLibrary? library = null)
    {
        this.library = library ?? FontLibrary.Installed;
        forms = Scripts.FormsOf(names ?? []);
        families =
        [
            .. (fonts ?? []).Where(font => !font.Equals("Inter", StringComparison.OrdinalIgnoreCase))
                .SelectMany(font => this.library.Named(font)
                    .OrderBy(face => !face.Family.EndsWith($" {forms}", StringComparison.Ordinal)))
                .GroupBy(face => face.Family, (_, faces) => faces.ToArray()),
        ];
    }

    /// <summary>The families that are tried for every character, in order.</summary>
    public IEnumerable<string> Families => families.Select(faces => faces[0].Family).Append(FontFace.BuiltIn(false).Family);

    public TextExtent Measure(string text, bool bold = false) => Shape(text, bold).Extent;

    public ShapedRow Shape(string text, bool bold = false) => shaped.TryGetValue((text, bold), out var row)
        ? row
        : shaped.GetOrAdd((text, bold), ShapeClean(PlainText.Clean(text), bold));

    private ShapedRow ShapeClean(string text, bool bold)
    {
        var (items, isRightToLeft) = Itemize(text, bold);
        Bidi.Reorder(items, item => item.Level);
        var extent = new TextExtent(0, CapHeight, 0);
        var runs = new List<GlyphRun>();
        foreach (var item in items)
        {
            runs.Add(ShapeItem(text, item, ref extent));
        }

        return new ShapedRow(text, runs, extent, isRightToLeft);
    }

    /// <summary>Cuts a row, in reading order, wherever its face, script or direction changes.</summary>
    private (List<Item> Items, bool IsRightToLeft) Itemize(string text, bool bold)
    {
        FontFace[] first = [.. families.Select(faces => FontLibrary.Nearest(faces, bold)), FontFace.BuiltIn(bold)];
        if (text.AsSpan().IndexOfAnyExceptInRange(' ', '\u024f') < 0 && first[0].Covers(text))
        {
            return (text.Length == 0 ? [] : [new Item(0, text.Length, first[0], Script.Latin, 0)], false);
        }

        var starts = StringInfo.ParseCombiningCharacters(text);
        var leads = starts.Select(start => Rune.GetRuneAt(text, start)).ToArray();
        var (levels, isRightToLeft) = Bidi.Resolve(leads);
        var script = leads.Select(Scripts.Of).FirstOrDefault(own => !Scripts.IsShared(own), Script.Common);
        var items = new List<Item>();
        for (var i = 0; i < starts.Length; i++)
        {
            var end = i + 1 < starts.Length ? starts[i + 1] : text.Length;
            var grapheme = text[starts[i]..end];
            script = Scripts.Of(leads[i]) is var own && Scripts.IsShared(own) ? script : own;
            var face = Array.Find(first, face => face.Covers(grapheme))
                ?? library.Find(grapheme, script, forms, bold) ?? first[^1];
            if (items is [.., var last] && (last.Face, last.Script, last.Level) == (face, script, levels[i]))
            {
                items[^1] = last with { End = end };
            }
            else
            {
                items.Add(new Item(starts[i], end, face, script, levels[i]));
            }
        }

        return (items, isRightToLeft);
    }

    /// <summary>Shapes an item at the right end of what the row has so far, and grows the row's extent by it.</summary>
    private static GlyphRun ShapeItem(string text, Item item, ref TextExtent extent)
    {
        using var buffer = new HarfBuzzSharp.Buffer();
        buffer.AddUtf16(text, item.Start, item.End - item.Start);
        (buffer.Script, buffer.Language) = (item.Script, AnyLanguage);
        buffer.Direction = item.Level % 2 == 1 ? Direction.RightToLeft : Direction.LeftToRight;
        item.Face.Font.Shape(buffer, item.Face.IsBuiltIn ? InterFeatures : []);

        var infos = buffer.GetGlyphInfoSpan();
        var places = buffer.GetGlyphPositionSpan();
        var glyphs = new Glyph[infos.Length];
        double em = item.Face.Face.UnitsPerEm;
        var (pen, ascent, descent) = extent;
        for (var i = 0; i < glyphs.Length; i++)
        {
            var position = new Vec(pen + (places[i].XOffset / em), -places[i].YOffset / em);
            glyphs[i] = new Glyph((ushort)infos[i].Codepoint, position, (int)infos[i].Cluster - item.Start);
            pen += places[i].XAdvance / em;
            if (item.Face.Font.TryGetGlyphExtents(infos[i].Codepoint, out var ink))
            {
                ascent = Math.Max(ascent, (ink.YBearing / em) - position.Y);
                descent = Math.Max(descent, position.Y - ((ink.YBearing + ink.Height) / em));
            }
        }

        extent = new TextExtent(pen, ascent, descent);
        return new GlyphRun(item.Face, text[item.Start..item.End], glyphs);
    }

    private readonly record struct Item(int Start, int End, FontFace Face, Script Script, int Level);
}
