using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using SkiaSharp;

namespace Metro.Maps.Pictures;

/// <summary>A shape or a bitmap in a picture, in the picture's coordinates.</summary>
internal abstract record PicturePart
{
    public abstract Box Bounds { get; }

    protected static Box BoxOf(SKRect box) => new(new Vec(box.Left, box.Top), new Vec(box.Right, box.Bottom));
}

/// <summary>A filled outline. Strokes, clips and text have all been turned into these.</summary>
/// <param name="Outline">SVG path data, as Skia writes it.</param>
/// <param name="Extent">The box round it.</param>
/// <param name="HasHoles">Whether it is filled by the even-odd rule.</param>
/// <param name="Colour">Its colour. With a gradient, only the alpha counts.</param>
internal sealed record PictureShape(string Outline, SKRect Extent, bool HasHoles, SKColor Colour) : PicturePart
{
    public Gradient? Gradient { get; init; }

    public override Box Bounds => BoxOf(Extent);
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

    public override Box Bounds => BoxOf(Matrix.MapRect(new SKRect(0, 0, Width, Height)));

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
        return new PictureBitmap(png.ToArray(), width, height);

        InputException Damaged() => new($"{name} holds a PNG or JPEG picture that is damaged or cut short.");
    }
}
