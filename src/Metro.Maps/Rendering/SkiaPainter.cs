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
    private readonly bool transparent;
    private readonly ShapedText shapedText;
    private readonly SkiaTypefaces typefaces;

    /// <param name="scene">What to paint.</param>
    /// <param name="typesetter">The one that measured its text.</param>
    /// <param name="options">Whether to paint text as outlines, and to leave the background out.</param>
    public SkiaPainter(Scene scene, Typesetter typesetter, ExportOptions options)
    {
        this.scene = scene;
        textAsOutlines = options.TextAsOutlines;
        transparent = options.Transparent;
        shapedText = new ShapedText(typesetter, scene);
        typefaces = new SkiaTypefaces(shapedText);
    }

    /// <summary>Fills a page with the background, and paints a view of the scene in its middle, as large as fits.</summary>
    public void Paint(SKCanvas canvas, Vec page, Box view)
    {
        if (!transparent)
        {
            canvas.DrawColor(ToSkia(scene.Background));
        }

        var scale = Math.Min(page.X / view.Width, page.Y / view.Height);
        canvas.Translate(Point((page / 2) - (view.Centre * scale)));
        canvas.Scale((float)scale);
        foreach (var mark in scene.Layers.SelectMany(layer => layer.Marks))
        {
            switch (mark)
            {
                case TextMark text:
                    Paint(canvas, text);
                    break;
                case PathMark path:
                    Paint(canvas, path);
                    break;
                case PictureMark picture:
                    SkiaPictures.Paint(canvas, picture);
                    break;
            }
        }
    }

    public void Dispose() => typefaces.Dispose();

    private static SKColor ToSkia(Colour colour) => new(colour.R, colour.G, colour.B);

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
            paint.Color = ToSkia(fill);
            canvas.DrawPath(path, paint);
        }

        if (mark.Stroke is { Width: > 0 } stroke)
        {
            // As in SVG, an odd number of dashes is said twice.
            using var dashes = stroke.Dashes is null
                ? null
                : SKPathEffect.CreateDash([.. stroke.Dashes.Concat(stroke.Dashes).Select(dash => (float)dash)], 0);
            paint.Color = ToSkia(stroke.Colour);
            paint.Style = SKPaintStyle.Stroke;
            paint.StrokeWidth = (float)stroke.Width;
            paint.StrokeJoin = SKStrokeJoin.Round;
            paint.StrokeCap = stroke.RoundCaps ? SKStrokeCap.Round : SKStrokeCap.Butt;
            paint.PathEffect = dashes;
            canvas.DrawPath(path, paint);
        }
    }

    private void Paint(SKCanvas canvas, TextMark mark)
    {
        canvas.Save();
        canvas.Translate(Point(mark.Origin));
        canvas.RotateDegrees((float)mark.Degrees);
        foreach (var row in shapedText.RowsOf(mark))
        {
            if (textAsOutlines)
            {
                Paint(canvas, typefaces.Outline(row));
                continue;
            }

            foreach (var run in row.Shaped.Runs.Where(run => run.Glyphs.Count > 0))
            {
                PaintText(canvas, row, run);
            }
        }

        canvas.Restore();
    }

    /// <summary>Gives the glyphs with the characters that they stand for, so that text copied from a PDF is right.</summary>
    private void PaintText(SKCanvas canvas, PlacedRow row, GlyphRun run)
    {
        using var paint = new SKPaint { IsAntialias = true, Color = ToSkia(row.Row.Colour) };
        using var font = typefaces.Font(run.Face, row.Row.Size);
        using var builder = new SKTextBlobBuilder();
        var text = Encoding.UTF8.GetBytes(run.Text);
        var buffer = builder.AllocatePositionedTextRun(font, run.Glyphs.Count, text.Length);
        buffer.SetText(text);
        buffer.SetGlyphs([.. run.Glyphs.Select(glyph => glyph.Id)]);
        buffer.SetPositions([.. run.Glyphs.Select(glyph => Point(row.Start + (glyph.Position * row.Row.Size)))]);
        buffer.SetClusters([.. run.Glyphs.Select(glyph => (uint)Encoding.UTF8.GetByteCount(run.Text.AsSpan(0, glyph.Cluster)))]);
        using var blob = builder.Build();
        canvas.DrawText(blob, 0, 0, paint);
    }
}
