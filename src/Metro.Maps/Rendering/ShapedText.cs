using System.Text;
using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Scenes;
using Metro.Maps.Text;

namespace Metro.Maps.Rendering;

/// <summary>A row of a text mark with its glyphs.</summary>
/// <param name="Row">The row.</param>
/// <param name="Shaped">Its glyphs.</param>
/// <param name="Start">The left end of its baseline, from the mark's origin.</param>
internal sealed record PlacedRow(TextRow Row, ShapedRow Shaped, Vec Start)
{
    public double Width => Shaped.Extent.Width * Row.Size;
}

/// <summary>All the text of some scenes, shaped, with the faces that it takes.</summary>
internal sealed class ShapedText
{
    /// <summary>Common families that are no wider than Inter, for viewers that ignore embedded fonts.</summary>
    private static readonly string[] Substitutes = ["Helvetica", "Arial", "'Liberation Sans'", "sans-serif"];

    private readonly Typesetter typesetter;
    private readonly List<PlacedRow> rows;
    private readonly List<FontFace> facesInOrder;

    public ShapedText(Typesetter typesetter, params IEnumerable<Scene> scenes)
    {
        this.typesetter = typesetter;
        var marks = scenes.SelectMany(scene => scene.Layers).SelectMany(layer => layer.Marks);
        rows = [.. marks.OfType<TextMark>().SelectMany(RowsOf)];
        var preferred = typesetter.Families.ToList();
        facesInOrder = [.. Faces.Select(runs => runs.Key).OrderBy(Rank)];

        int Rank(FontFace face) => preferred.Contains(face.Family) ? preferred.IndexOf(face.Family) : preferred.Count;
    }

    /// <summary>Each face with its runs, in order of first use.</summary>
    public IEnumerable<IGrouping<FontFace, GlyphRun>> Faces => rows.SelectMany(row => row.Shaped.Runs).GroupBy(run => run.Face);

    /// <summary>A CSS font list of the faces in use.</summary>
    public string FontFamily => FontList(facesInOrder);

    /// <summary>A mark's rows. Those that were wrapped from one paragraph all have its direction.</summary>
    public List<PlacedRow> RowsOf(TextMark mark)
    {
        var share = mark.Anchor switch { TextAnchor.Left => 0, TextAnchor.Middle => 0.5, _ => 1 };
        var placed = new List<PlacedRow>();
        while (placed.Count < mark.Rows.Count)
        {
            var size = mark.Rows[placed.Count].Size;
            var paragraph = mark.Rows.Skip(placed.Count)
                .TakeWhile((row, i) => i == 0 || (row.Size == size && !row.StartsParagraph)).ToList();
            var isRightToLeft = Bidi.IsRightToLeft(string.Concat(paragraph.Select(row => row.Text)));
            foreach (var row in paragraph)
            {
                var shaped = typesetter.Shape(row.Text, row.Bold, isRightToLeft);
                placed.Add(new PlacedRow(row, shaped, row.Offset - new Vec(share * shaped.Extent.Width * row.Size, 0)));
            }
        }

        return placed;
    }

    /// <summary>A font list for a row whose letters the common list would give to another face; else null.</summary>
    public string? OwnFontFamily(ShapedRow row) =>
        row.Runs.Any(IsPreempted) ? FontList(facesInOrder.Where(face => row.Runs.Any(run => run.Face == face))) : null;

    /// <summary>CSS rules that carry the glyphs in use, for each face whose licence allows it.</summary>
    public string FontFaceRules()
    {
        var css = new StringBuilder();
        var uses = rows.SelectMany(row => row.Shaped.Runs.Select(run => (Run: run, row.Row.Bold)));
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
        var missing =
            from row in rows
            from run in row.Shaped.Runs
            from glyph in run.Glyphs
            where glyph.Id == 0
            select (row.Shaped.Text, Rune: FirstUncovered(run.Face, run.Text[glyph.Cluster..]));
        runLog.NeedsOtherFonts |= missing.Any() || facesInOrder.Exists(face => !face.IsBuiltIn);
        foreach (var script in missing.GroupBy(miss => Scripts.Name(Scripts.Of(miss.Rune))))
        {
            var (text, rune) = script.First();
            runLog.Warn(
                $"No font has the {script.Key} characters of \"{text}\" (such as U+{rune.Value:X4}), so they are drawn as boxes; "
                + "install a font that has them, or name one with --font.");
        }

        static Rune FirstUncovered(FontFace face, string text) =>
            text.EnumerateRunes().FirstOrDefault(rune => !face.Covers(rune.ToString()));
    }

    private static string FontList(IEnumerable<FontFace> faces) => string.Join(", ", faces.Select(face => face.Family).Distinct()
        .Select(family => family.All(char.IsAsciiLetter) ? family : $"'{family}'").Concat(Substitutes));

    private bool IsPreempted(GlyphRun run) => facesInOrder.TakeWhile(face => face.Family != run.Face.Family)
        .Any(face => run.Text.EnumerateRunes().Any(rune => Rune.IsLetter(rune) && face.Covers(rune.ToString())));
}
