using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Scenes;
using Metro.Maps.Text;
using SkiaSharp;

namespace Metro.Maps.Rendering;

/// <summary>The faces of some shaped text, loaded into Skia, which draws their glyphs or gives their outlines.</summary>
internal sealed class SkiaTypefaces(ShapedText text) : IDisposable
{
    /// <summary>Skia rounds an outline to 1/64 of a unit, so outlines are taken at this many units to the em.</summary>
    private const float OutlineSize = 1024;

    private readonly Dictionary<FontFace, SKTypeface> typefaces = text.Faces.ToDictionary(runs => runs.Key, Load);
    private readonly Dictionary<(FontFace Face, ushort Glyph), List<PathStep>> outlines = [];

    public SKFont Font(FontFace face, double size) => new(typefaces[face], (float)size) { Hinting = SKFontHinting.None };

    /// <summary>A row's letters as one filled path, around the origin of its mark and before the mark is turned.</summary>
    public PathMark Outline(PlacedRow row)
    {
        var steps = new List<PathStep>();
        foreach (var run in row.Shaped.Runs)
        {
            foreach (var glyph in run.Glyphs)
            {
                steps.AddRange(Outline(run.Face, glyph.Id)
                    .Select(step => new PathStep(step.Verb, Place(step.To), Place(step.Control1), Place(step.Control2))));

                Vec Place(Vec point) => row.Start + ((glyph.Position + point) * row.Row.Size);
            }
        }

        return new PathMark(steps, row.Row.Colour, null);
    }

    public void Dispose()
    {
        foreach (var typeface in typefaces.Values)
        {
            typeface.Dispose();
        }
    }

    private static SKTypeface Load(IGrouping<FontFace, GlyphRun> runs)
    {
        var face = runs.Key;
        var subset = FontSubset.ForDrawing(face, runs);
        using var data = SKData.CreateCopy(subset ?? face.File.AsSpan());
        return SKTypeface.FromData(data, subset is null ? face.Face.Index : 0)
            ?? throw new InputException($"The font '{face.Family}' is damaged, and cannot be drawn.");
    }

    /// <summary>A glyph's path in ems. TrueType's quadratic curves are raised to the cubic ones of the same shape.</summary>
    private static List<PathStep> Steps(SKPath path)
    {
        const double ToControl = 2.0 / 3;
        var steps = new List<PathStep>();
        var points = new SKPoint[4];
        using var verbs = path.CreateRawIterator();
        for (var verb = verbs.Next(points); verb != SKPathVerb.Done; verb = verbs.Next(points))
        {
            steps.Add(verb switch
            {
                SKPathVerb.Move => new PathStep(PathVerb.Move, At(0)),
                SKPathVerb.Line => new PathStep(PathVerb.Line, At(1)),
                SKPathVerb.Cubic => new PathStep(PathVerb.Cubic, At(3), At(1), At(2)),
                SKPathVerb.Close => new PathStep(PathVerb.Close),
                _ => new PathStep(PathVerb.Cubic, At(2), Vec.Lerp(At(0), At(1), ToControl), Vec.Lerp(At(2), At(1), ToControl)),
            });
        }

        return steps;

        Vec At(int i) => new Vec(points[i].X, points[i].Y) / OutlineSize;
    }

    private List<PathStep> Outline(FontFace face, ushort glyph)
    {
        if (!outlines.TryGetValue((face, glyph), out var steps))
        {
            using var font = Font(face, OutlineSize);
            using var path = font.GetGlyphPath(glyph);
            steps = path is null ? [] : Steps(path);
            outlines[(face, glyph)] = steps;
        }

        return steps;
    }
}
