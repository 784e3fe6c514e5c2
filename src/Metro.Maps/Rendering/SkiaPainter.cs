using System.Text;
using Metro.Maps.Geometry;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Text;
using SkiaSharp;

namespace Metro.Maps.Rendering;

/// <summary>Paints a scene on a Skia canvas, with the very glyphs that the typesetter measured.</summary>
internal sealed class SkiaPainter : IDisposable
{
    private readonly Scene scene;
    private readonly bool textAsOutlines;
    private readonly ShapedText lettering;
    private readonly Dictionary<FontFace, SKTypeface> typefaces;

    /// <param name="scene">What to paint.</param>
    /// <param name="typesetter">The one that measured its text.</param>
    /// <param name="textAsOutlines">For bitmaps, where Skia's own text would be lighter than in the other formats.</param>
    public SkiaPainter(Scene scene, Typesetter typesetter, bool textAsOutlines)
    {
        (this.scene, this.textAsOutlines) = (scene, textAsOutlines);
        lettering = new ShapedText(typesetter, scene);
        typefaces = lettering.Faces.ToDictionary(runs => runs.Key, runs => Typeface(runs.Key, runs));
    }

    /// <summary>Fills a page with the background, and paints the scene in its middle, as large as fits.</summary>
    public void Paint(SKCanvas canvas, double width, double height)
    {
        var scale = Math.Min(width / scene.Width, height / scene.Height);
        canvas.DrawColor(Ink(scene.Background));
        canvas.Translate(Point(new Vec(width - (scene.Width * scale), height - (scene.Height * scale)) / 2));
        canvas.Scale((float)scale);
        foreach (var mark in scene.Layers.SelectMany(layer => layer.Marks))
        {
            if (mark is TextMark text)
            {
                Paint(canvas, text);
            }
            else
            {
                Paint(canvas, (PathMark)mark);
            }
        }
    }

    public void Dispose() => typefaces.Values.ToList().ForEach(typeface => typeface.Dispose());

    private static SKTypeface Typeface(FontFace face, IEnumerable<GlyphRun> runs)
    {
        var subset = FontSubset.ForDrawing(face, runs);
        using var data = SKData.CreateCopy(subset ?? face.File.AsSpan());
        return SKTypeface.FromData(data, subset is null ? face.Face.Index : 0)
            ?? throw new Diagnostics.InputException($"The font '{face.Family}' is damaged, and cannot be drawn.");
    }

    private static SKColor Ink(Colour colour) => new(colour.R, colour.G, colour.B);

    private static SKPoint Point(Vec point) => new((float)point.X, (float)point.Y);

    private static void Paint(SKCanvas canvas, PathMark mark)
    {
        using var builder = new SKPathBuilder();
        foreach (var step in mark.Steps)
        {
            switch (step.Verb)
            {
                case PathVerb.Move:
                    builder.MoveTo(Point(step.To));
                    break;
                case PathVerb.Line:
                    builder.LineTo(Point(step.To));
                    break;
                case PathVerb.Cubic:
                    builder.CubicTo(Point(step.Control1), Point(step.Control2), Point(step.To));
                    break;
                default:
                    builder.Close();
                    break;
            }
        }

        using var path = builder.Detach();
        path.FillType = mark.HasHoles ? SKPathFillType.EvenOdd : SKPathFillType.Winding;
        using var paint = new SKPaint { IsAntialias = true };
        if (mark.Fill is { } fill)
        {
            paint.Color = Ink(fill);
            canvas.DrawPath(path, paint);
        }

        if (mark.Stroke is { Width: > 0 } pen)
        {
            // As in SVG, an odd number of dashes is said twice.
            using var dashes = pen.Dashes is null
                ? null
                : SKPathEffect.CreateDash([.. pen.Dashes.Concat(pen.Dashes).Select(dash => (float)dash)], 0);
            (paint.Color, paint.Style, paint.StrokeWidth) = (Ink(pen.Colour), SKPaintStyle.Stroke, (float)pen.Width);
            (paint.StrokeJoin, paint.StrokeCap) = (SKStrokeJoin.Round, pen.RoundCaps ? SKStrokeCap.Round : SKStrokeCap.Butt);
            paint.PathEffect = dashes;
            canvas.DrawPath(path, paint);
        }
    }

    private void Paint(SKCanvas canvas, TextMark mark)
    {
        canvas.Save();
        canvas.Translate(Point(mark.Origin));
        canvas.RotateDegrees((float)mark.Degrees);
        foreach (var row in mark.Rows)
        {
            using var paint = new SKPaint { IsAntialias = true, Color = Ink(row.Colour) };
            var start = new Vec(lettering.LeftOf(row, mark.Anchor), row.Offset.Y);
            foreach (var run in lettering.Shape(row).Runs.Where(run => run.Glyphs.Count > 0))
            {
                using var font = new SKFont(typefaces[run.Face], (float)row.Size) { Hinting = SKFontHinting.None };
                var places = run.Glyphs.Select(glyph => Point(start + (glyph.Position * row.Size))).ToArray();
                if (textAsOutlines)
                {
                    PaintOutlines(canvas, run, places, font, paint);
                }
                else
                {
                    PaintText(canvas, run, places, font, paint);
                }
            }
        }

        canvas.Restore();
    }

    private static void PaintOutlines(SKCanvas canvas, GlyphRun run, SKPoint[] places, SKFont font, SKPaint paint)
    {
        foreach (var (glyph, place) in run.Glyphs.Zip(places))
        {
            using var outline = font.GetGlyphPath(glyph.Id);
            if (outline is not null)
            {
                canvas.Save();
                canvas.Translate(place);
                canvas.DrawPath(outline, paint);
                canvas.Restore();
            }
        }
    }

    /// <summary>Gives the glyphs with the characters that they stand for, so that text copied from a PDF is right.</summary>
    private static void PaintText(SKCanvas canvas, GlyphRun run, SKPoint[] places, SKFont font, SKPaint paint)
    {
        using var builder = new SKTextBlobBuilder();
        var text = Encoding.UTF8.GetBytes(run.Text);
        var buffer = builder.AllocatePositionedTextRun(font, run.Glyphs.Count, text.Length);
        buffer.SetText(text);
        buffer.SetGlyphs([.. run.Glyphs.Select(glyph => glyph.Id)]);
        buffer.SetPositions(places);
        buffer.SetClusters([.. run.Glyphs.Select(glyph => (uint)Encoding.UTF8.GetByteCount(run.Text.AsSpan(0, glyph.Cluster)))]);
        using var blob = builder.Build();
        canvas.DrawText(blob, 0, 0, paint);
    }
}
