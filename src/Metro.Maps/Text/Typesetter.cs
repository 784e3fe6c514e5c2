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

    /// <summary>The end of Latin Extended-B. Text up to here has one script and one direction.</summary>
    private const char LastLatin = '\u024f';

    private readonly ConcurrentDictionary<(string Text, bool Bold, bool IsRightToLeft), ShapedRow> shaped = new();
    private readonly FontFace[][][] fonts;
    private readonly FontLibrary library;
    private readonly RegionalForms forms;

    /// <param name="fonts">Font files or installed families to use before Inter.</param>
    /// <param name="forms">Decides the regional forms of Chinese characters.</param>
    /// <param name="library">Where to look for what those lack; by default, this machine's fonts.</param>
    public Typesetter(IEnumerable<string>? fonts = null, RegionalForms? forms = null, FontLibrary? library = null)
    {
        this.library = library ?? FontLibrary.Installed;
        this.forms = forms ?? new RegionalForms();
        var named = (fonts ?? []).Where(font => !font.Equals("Inter", StringComparison.OrdinalIgnoreCase));
        var faces = named.Select(this.library.Named).ToList();

        // One family's weights may come as several files, and one file may hold a family for each region.
        var families = faces.SelectMany(font => font).ToLookup(face => face.Family);
        this.fonts = [.. faces.Select(FamiliesOf)];

        FontFace[][] FamiliesOf(FontFace[] font) =>
            [.. font.Select(face => face.Family).Distinct().Select(family => families[family].ToArray())];
    }

    /// <summary>The families that are tried for every character, in order.</summary>
    public IEnumerable<string> Families =>
        fonts.SelectMany(font => font).Select(faces => faces[0].Family).Append(FontFace.BuiltIn(false).Family).Distinct();

    public TextExtent Measure(string text, bool bold = false) => Shape(text, bold).Extent;

    /// <param name="text">One row.</param>
    /// <param name="bold">Whether it is bold.</param>
    /// <param name="isRightToLeft">The direction of the paragraph that it is part of; by default, its own.</param>
    public ShapedRow Shape(string text, bool bold = false, bool? isRightToLeft = null) => shaped.GetOrAdd(
        (text, bold, isRightToLeft ?? Bidi.IsRightToLeft(text)),
        static (row, self) => self.ShapeClean(PlainText.Clean(row.Text), row.Bold, row.IsRightToLeft),
        this);

    /// <summary>Shapes an item at the right end of what the row has so far, and grows the row's extent by it.</summary>
    private static GlyphRun ShapeItem(TextItem item, ref TextExtent extent)
    {
        using var buffer = item.Shape(item.Face.Font);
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
        return new GlyphRun(item, glyphs);
    }

    private ShapedRow ShapeClean(string text, bool bold, bool isRightToLeft)
    {
        var region = forms.Of(text);
        var language = region is null ? null : RegionalForms.LanguageTag(region.Value);
        var items = Itemize(text, bold, isRightToLeft, region ?? HanForms.SC);
        Bidi.Reorder(items, item => item.Level);
        var extent = new TextExtent(0, CapHeight, 0);
        var runs = new List<GlyphRun>();
        foreach (var item in items)
        {
            runs.Add(ShapeItem(item with { Language = language }, ref extent));
        }

        return new ShapedRow(text, runs, extent, isRightToLeft, language);
    }

    /// <summary>Cuts a row, in reading order, wherever its face, script or direction changes.</summary>
    private List<TextItem> Itemize(string text, bool bold, bool isRightToLeft, HanForms region)
    {
        var preferred = PreferredFaces(bold, region);
        var isLatin = text.AsSpan().IndexOfAnyExceptInRange(' ', LastLatin) < 0;
        if (isLatin && !isRightToLeft && preferred[0].Covers(text))
        {
            return text.Length == 0 ? [] : [new TextItem(text, 0, text.Length, preferred[0], Script.Latin, 0)];
        }

        var starts = StringInfo.ParseCombiningCharacters(text);
        var leads = Array.ConvertAll(starts, start => Rune.GetRuneAt(text, start));
        var levels = Bidi.Levels(leads, isRightToLeft);
        var scripts = Array.ConvertAll(leads, Scripts.Of);
        var script = scripts.FirstOrDefault(own => !Scripts.IsShared(own), Script.Common);
        var items = new List<TextItem>();
        for (var i = 0; i < starts.Length; i++)
        {
            var end = i + 1 < starts.Length ? starts[i + 1] : text.Length;
            var grapheme = text[starts[i]..end];
            script = Scripts.IsShared(scripts[i]) ? script : scripts[i];
            var face = Array.Find(preferred, face => face.Covers(grapheme))
                ?? library.Find(grapheme, script, region, bold)
                ?? preferred[^1];
            if (items is [.., var last] && (last.Face, last.Script, last.Level) == (face, script, levels[i]))
            {
                items[^1] = last with { End = end };
            }
            else
            {
                items.Add(new TextItem(text, starts[i], end, face, script, levels[i]));
            }
        }

        return items;
    }

    /// <summary>The user's faces, with the region's family first among those of one font, and then Inter.</summary>
    private FontFace[] PreferredFaces(bool bold, HanForms region) =>
    [
        .. fonts.SelectMany(font => font.OrderBy(family => !family[0].HasForms(region)))
            .Select(family => FontLibrary.Nearest(family, bold)),
        FontFace.BuiltIn(bold),
    ];
}
