using Metro.Maps.Geometry;

namespace Metro.Maps.Text;

/// <summary>The room that a row of text takes, in ems.</summary>
/// <param name="Width">The advance from its start to its end.</param>
/// <param name="Ascent">How far its ink rises above the baseline: at least the height of a capital.</param>
/// <param name="Descent">How far its ink drops below the baseline: zero or more.</param>
internal readonly record struct TextExtent(double Width, double Ascent, double Descent);

/// <summary>A row of text as glyphs.</summary>
/// <param name="Text">The cleaned text, in reading order.</param>
/// <param name="Runs">Its runs, from left to right.</param>
/// <param name="Extent">The room that it takes.</param>
/// <param name="IsRightToLeft">Whether the row as a whole is read from the right.</param>
/// <param name="Language">A BCP 47 tag, where the shapes of its characters depend on the language.</param>
internal sealed record ShapedRow(
    string Text, IReadOnlyList<GlyphRun> Runs, TextExtent Extent, bool IsRightToLeft, string? Language);

/// <summary>The glyphs of one item of a row, from left to right.</summary>
internal sealed record GlyphRun(TextItem Item, IReadOnlyList<Glyph> Glyphs)
{
    public FontFace Face => Item.Face;

    public string Text => Item.Row[Item.Start..Item.End];
}

/// <summary>A placed glyph.</summary>
/// <param name="Id">Its number in its face; 0 is the box that stands for a missing one.</param>
/// <param name="Position">In ems from the left end of the row's baseline, y downwards.</param>
/// <param name="Cluster">Where the characters that it shows start in the run's text.</param>
internal readonly record struct Glyph(ushort Id, Vec Position, int Cluster);
