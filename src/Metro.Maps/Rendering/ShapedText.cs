using System.Text;
using Metro.Maps.Diagnostics;
using Metro.Maps.Scenes;
using Metro.Maps.Text;

namespace Metro.Maps.Rendering;

/// <summary>All the text of some scenes, shaped, with the faces that it takes.</summary>
internal sealed class ShapedText
{
    private readonly Typesetter typesetter;
    private readonly List<(ShapedRow Row, bool Bold)> rows;

    public ShapedText(Typesetter typesetter, params IEnumerable<Scene> scenes)
    {
        this.typesetter = typesetter;
        rows = [.. scenes.SelectMany(scene => scene.Layers).SelectMany(layer => layer.Marks).OfType<TextMark>()
            .SelectMany(mark => mark.Rows).Select(row => (Shape(row), row.Bold))];
    }

    /// <summary>Each face with its runs, in order of first use.</summary>
    public IEnumerable<IGrouping<FontFace, GlyphRun>> Faces => rows.SelectMany(row => row.Row.Runs).GroupBy(run => run.Face);

    /// <summary>A CSS font list: the faces in use, then common ones that are no wider than Inter.</summary>
    public string FontFamily => string.Join(", ", typesetter.Families.Union(Faces.Select(face => face.Key.Family))
        .Where(family => Faces.Any(face => face.Key.Family == family))
        .Select(family => family.All(char.IsAsciiLetter) ? family : $"'{family}'")
        .Concat(["Helvetica", "Arial", "'Liberation Sans'", "sans-serif"]));

    public ShapedRow Shape(TextRow row) => typesetter.Shape(row.Text, row.Bold);

    /// <summary>The x of a row's left end, from its mark's origin.</summary>
    public double LeftOf(TextRow row, TextAnchor anchor)
    {
        var share = anchor switch { TextAnchor.Left => 0, TextAnchor.Middle => 0.5, _ => 1 };
        return row.Offset.X - (share * Shape(row).Extent.Width * row.Size);
    }

    /// <summary>CSS rules that carry the glyphs in use, for each face whose licence allows it.</summary>
    public string FontFaceRules()
    {
        var css = new StringBuilder();
        var uses = rows.SelectMany(row => row.Row.Runs.Select(run => (Run: run, row.Bold)));
        foreach (var runs in uses.GroupBy(use => (use.Run.Face, use.Bold), use => use.Run))
        {
            var (face, bold) = runs.Key;
            if (face.MayEmbed && FontSubset.ForShaping(face, runs) is { } font)
            {
                css.Append("@font-face{font-family:'").Append(face.Family).Append("';font-weight:").Append(bold ? "700" : "400")
                    .Append(";src:url(data:font/ttf;base64,").Append(Convert.ToBase64String(font)).Append(")}");
            }
        }

        return css.ToString();
    }

    /// <summary>Warns once for each script that has characters in no font.</summary>
    public void WarnOfMissingGlyphs(RunLog runLog)
    {
        var missing = rows.SelectMany(row => row.Row.Runs.SelectMany(run => run.Glyphs.Where(glyph => glyph.Id == 0)
            .Select(glyph => run.Text[glyph.Cluster..].EnumerateRunes().FirstOrDefault(rune => !run.Face.Covers(rune.ToString())))
            .Select(rune => (row.Row.Text, Rune: rune))));
        foreach (var script in missing.GroupBy(miss => Scripts.Name(Scripts.Of(miss.Rune))))
        {
            var (text, rune) = script.First();
            runLog.Warn(
                $"No font has the {script.Key} characters of \"{text}\" (such as U+{rune.Value:X4}), so they are drawn as boxes; "
                + "install a font that has them, or name one with --font.");
        }
    }
}
