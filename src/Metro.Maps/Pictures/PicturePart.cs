using Metro.Maps.Diagnostics;
using SkiaSharp;

namespace Metro.Maps.Pictures;

/// <summary>A shape, a bitmap or a group of those in a picture, in the picture's coordinates.</summary>
internal abstract record PicturePart
{
    /// <summary>The box round it.</summary>
    public abstract SKRect Extent { get; }

    /// <summary>The same with each colour changed, but for those of bitmaps.</summary>
    public virtual PicturePart Recoloured(Func<SKColor, SKColor> change) => this;
}

/// <summary>Parts that are painted together, and then faded or clipped as one.</summary>
/// <param name="Parts">At least one, in the order of painting.</param>
internal sealed record PictureGroup(IReadOnlyList<PicturePart> Parts) : PicturePart
{
    public float Opacity { get; init; } = 1;

    /// <summary>The outline that it shows within. Only bitmaps need one, since shapes are cut to their clips.</summary>
    public PictureShape? Clip { get; init; }

    public override SKRect Extent => Clip?.Extent ?? Parts.Select(part => part.Extent).Aggregate(SKRect.Union);

    public override PicturePart Recoloured(Func<SKColor, SKColor> change) =>
        this with { Parts = [.. Parts.Select(part => part.Recoloured(change))] };
}

/// <summary>A filled outline. Strokes, clips and text have all been turned into these.</summary>
/// <param name="Outline">SVG path data, as Skia writes it.</param>
/// <param name="Extent">The box round it.</param>
/// <param name="HasHoles">Whether it is filled by the even-odd rule.</param>
/// <param name="Colour">Its colour. With a gradient, only the alpha counts.</param>
internal sealed record PictureShape(string Outline, SKRect Extent, bool HasHoles, SKColor Colour) : PicturePart
{
    public Gradient? Gradient { get; init; }

    public override SKRect Extent { get; } = Extent;

    /// <summary>The shape that fills a path; null where that has no area.</summary>
    public static PictureShape? Of(SKPath path, SKColor colour) =>
        path.TightBounds is { Width: > 0 and < float.PositiveInfinity, Height: > 0 and < float.PositiveInfinity } extent
            ? new PictureShape(path.ToSvgPathData(), extent, path.FillType == SKPathFillType.EvenOdd, colour)
            : null;

    public SKPath ToPath()
    {
        var path = SKPath.ParseSvgPathData(Outline) ?? new SKPath();
        path.FillType = HasHoles ? SKPathFillType.EvenOdd : SKPathFillType.Winding;
        return path;
    }

    public override PicturePart Recoloured(Func<SKColor, SKColor> change) => Gradient is { } old
        ? this with { Gradient = old with { Stops = [.. old.Stops.Select(stop => stop with { Colour = change(stop.Colour) })] } }
        : this with { Colour = change(Colour) };
}

/// <summary>Colours that change from one point to another or, where there is a radius, outwards from the first.</summary>
/// <param name="From">Where it starts, or its centre.</param>
/// <param name="To">Where a linear one ends.</param>
/// <param name="Radius">That of a radial one.</param>
/// <param name="Stops">Its colours, at rising shares of the way.</param>
/// <param name="Matrix">From its coordinates to the picture's.</param>
internal sealed record Gradient(
    SKPoint From, SKPoint To, float? Radius, IReadOnlyList<(float Offset, SKColor Colour)> Stops, SKMatrix Matrix);

/// <summary>Pixels, encoded afresh as a PNG without metadata.</summary>
internal sealed record PictureBitmap(byte[] Png, int Width, int Height) : PicturePart
{
    /// <summary>Enough for a logo a metre wide at 200 dpi. It takes 100 MB of memory.</summary>
    private const int MostMegapixels = 25;

    /// <summary>From its pixels to the picture's coordinates.</summary>
    public SKMatrix Matrix { get; init; } = SKMatrix.Identity;

    public override SKRect Extent => Matrix.MapRect(new SKRect(0, 0, Width, Height));

    /// <summary>The pixels of a PNG or JPEG file; null for any other content.</summary>
    /// <exception cref="InputException">It is damaged or too large.</exception>
    public static PictureBitmap? Decode(byte[] content, string name)
    {
        if (content is not ([0x89, (byte)'P', (byte)'N', (byte)'G', ..] or [0xFF, 0xD8, 0xFF, ..]))
        {
            return null;
        }

        using var data = SKData.CreateCopy(content);
        using var codec = SKCodec.Create(data) ?? throw Damaged();
        var (width, height) = (codec.Info.Width, codec.Info.Height);
        if ((long)width * height > MostMegapixels * 1_000_000)
        {
            throw new InputException($"{name} has {width} by {height} pixels, and a picture may have {MostMegapixels} million.");
        }

        using var srgb = SKColorSpace.CreateSrgb();
        using var bitmap = new SKBitmap(new SKImageInfo(width, height, SKColorType.Rgba8888, SKAlphaType.Unpremul, srgb));
        if (codec.GetPixels(bitmap.Info, bitmap.GetPixels()) != SKCodecResult.Success)
        {
            throw Damaged();
        }

        using var png = bitmap.Encode(SKEncodedImageFormat.Png, quality: 100);
        return new PictureBitmap(png.ToArray(), width, height) { Matrix = Upright(codec.EncodedOrigin) };

        InputException Damaged() => new($"{name} holds a PNG or JPEG picture that is damaged or cut short.");
    }

    /// <summary>A camera or a scanner stores its rows as it was held, and says in its Exif data how to turn them.</summary>
    private static SKMatrix Upright(SKEncodedOrigin origin) => origin switch
    {
        SKEncodedOrigin.TopRight => SKMatrix.CreateScale(-1, 1),
        SKEncodedOrigin.BottomRight => SKMatrix.CreateScale(-1, -1),
        SKEncodedOrigin.BottomLeft => SKMatrix.CreateScale(1, -1),
        SKEncodedOrigin.LeftTop => new SKMatrix(0, 1, 0, 1, 0, 0, 0, 0, 1),
        SKEncodedOrigin.RightTop => new SKMatrix(0, -1, 0, 1, 0, 0, 0, 0, 1),
        SKEncodedOrigin.RightBottom => new SKMatrix(0, -1, 0, -1, 0, 0, 0, 0, 1),
        SKEncodedOrigin.LeftBottom => new SKMatrix(0, 1, 0, -1, 0, 0, 0, 0, 1),
        _ => SKMatrix.Identity,
    };
}
