using Metro.Maps.Geometry;
using Metro.Maps.Rendering;
using Metro.Maps.Scenes;
using Metro.Maps.Text;
using SkiaSharp;

namespace Metro.Maps.Tests.Rendering;

public class PngWriterTests
{
    private static readonly Typesetter Typesetter = new();

    [Theory]
    [InlineData(null, 2000, 1333)]
    [InlineData(300, 300, 200)]
    public void Write_HasTheSizeAndColoursAsked(int? size, int width, int height)
    {
        using var png = Decode(Specimen.Of("Bank"), size);
        Assert.Equal((width, height), (png.Width, png.Height));
        Assert.Equal(new SKColor(220, 0, 0), png.GetPixel(width / 6, height / 2));
        Assert.Equal(SKColors.White, png.GetPixel(width - 1, height - 1));
    }

    [Fact]
    public void Write_InkLiesWhereTheTextWasMeasured()
    {
        using var png = Decode(Specimen.Of(Specimen.Label(new Vec(300, 200), TextAnchor.Right, "Ångström gate")), 600);
        var ink = Box.Around(png.Pixels.Index().Where(pixel => pixel.Item.Red < 200)
            .Select(pixel => new Vec(pixel.Index % 600, pixel.Index / 600)));
        var (width, ascent, descent) = Typesetter.Measure("Ångström gate");
        Assert.True(ink.Min.DistanceTo(new Vec(300 - (14 * width), 200 - (14 * ascent))) < 2,
            $"The ink spans {ink.Min.X}, {ink.Min.Y} to {ink.Max.X}, {ink.Max.Y}.");
        Assert.True(ink.Max.DistanceTo(new Vec(299, 199 + (14 * descent))) < 2,
            $"The ink spans {ink.Min.X}, {ink.Min.Y} to {ink.Max.X}, {ink.Max.Y}.");
    }

    private static SKBitmap Decode(Scene scene, int? size) =>
        SKBitmap.Decode(Specimen.Bytes(stream => PngWriter.Write(scene, Typesetter, stream, new() { PngSize = size })));
}
