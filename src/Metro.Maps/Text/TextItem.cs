using HarfBuzzSharp;
using Buffer = HarfBuzzSharp.Buffer;

namespace Metro.Maps.Text;

/// <summary>A stretch of a row in one face, script and direction: what HarfBuzz shapes in one call.</summary>
/// <param name="Row">The whole row, which decides how the letters at the item's ends join.</param>
/// <param name="Start">Where the item starts in the row.</param>
/// <param name="End">Where the next one starts.</param>
/// <param name="Face">The face that has its characters.</param>
/// <param name="Script">Its script.</param>
/// <param name="Level">Its bidirectional embedding level. Odd levels run right to left.</param>
internal sealed record TextItem(string Row, int Start, int End, FontFace Face, Script Script, int Level)
{
    /// <summary>Inter's contextual alternates would turn "2x4" into "2×4" and "->" into an arrow.</summary>
    private static readonly Feature[] InterFeatures = [new(Tag.Parse("calt"), 0)];

    /// <summary>A BCP 47 tag, where the shapes depend on the language.</summary>
    public string? Language { get; init; }

    /// <summary>The item's glyphs in a font of its face. The caller disposes of the buffer.</summary>
    public Buffer Shape(Font font)
    {
        var buffer = new Buffer();
        buffer.AddUtf16(Row, Start, End - Start);
        buffer.Script = Script;

        // Left unset, the language would be that of the machine's locale.
        buffer.Language = new Language(Language ?? "und");
        buffer.Direction = Level % 2 == 1 ? Direction.RightToLeft : Direction.LeftToRight;
        font.Shape(buffer, Face.IsBuiltIn ? InterFeatures : []);
        return buffer;
    }
}
