using System.IO.Compression;
using System.Text;
using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Networks;
using Metro.Maps.Pictures;
using Metro.Maps.Rendering;
using Metro.Maps.Scenes;
using Metro.Maps.Tests.Rendering;
using Metro.Maps.Text;
using SkiaSharp;

namespace Metro.Maps.Tests.Pictures;

public class PictureTests
{
    private const string Ground = "<rect width='10' height='10' fill='#fff'/>";

    [Theory]
    [InlineData("<rect width='5' height='10' fill='rgb(255, 0, 0)'/>", "ff0000 ffffff")]
    [InlineData("<g fill='red' transform='translate(5) scale(.5 1)'><rect width='10' height='10'/></g>", "ffffff ff0000")]
    [InlineData("<style>.a{fill:red} g .a{fill:#00f} @media print{.a{fill:lime}}</style><path class='a' d='M0 0h5v10H0z'/>"
        + "<g><path class='a' fill='lime' d='M5 0h5v10H5z'/></g>", "ff0000 0000ff")]
    [InlineData("<defs><circle id='c' cy='5' r='2'/></defs><use href='#c' x='2.5' fill='red'/><use href='#c' x='7.5'/>",
        "ff0000 000000")]
    [InlineData("<symbol id='s' viewBox='0 0 1 2'><rect width='1' height='2'/></symbol><use href='#s' width='5' height='10'/>",
        "000000 ffffff")]
    [InlineData("<clipPath id='c'><circle cx='8' cy='5' r='2'/></clipPath><rect width='10' height='10' clip-path='url(#c)'/>",
        "ffffff 000000")]
    [InlineData("<line x1='2.5' x2='2.5' y2='10' stroke='currentColor' color='blue' stroke-width='3'/>", "0000ff ffffff")]
    [InlineData("<path fill-rule='evenodd' d='M0 0h10v10H0zM1 1h3v8H1z'/>", "ffffff 000000")]
    [InlineData("<rect width='5' height='10' fill='#00000033'/><rect x='5' width='5' height='10' style='display:none'/>",
        "cccccc ffffff")]
    [InlineData("<linearGradient id='a'><stop offset='.4' stop-color='red'/><stop offset='60%' stop-color='blue'/>"
        + "</linearGradient><linearGradient id='b' href='#a' x1='1' x2='0'/><rect width='10' height='10' fill='url(#b)'/>",
        "0000ff ff0000")]
    [InlineData("<path d='M0 0h5v10H0z' style='fill:#f00;fill:color(display-p3 0.9 0.2 0.1)'/>", "ff0000 ffffff")]
    [InlineData("<style>:root{--a:var(--b);--b:red}</style><path d='M0 0h5v10H0z' fill='var(--a)'/>"
        + "<path d='M5 0h5v10H5z' style='fill:var(--c, blue)'/>", "ff0000 0000ff")]
    [InlineData("<mask id='m' style='mask-type:alpha'><path d='M0 0h5v10H0z' fill='#111'/></mask>"
        + "<g mask='url(#m)' fill='red'><path d='M0 0h10v10H0z'/></g>", "ff0000 ffffff")]
    [InlineData("<mask id='m' fill='black'><path d='M0 0h10v10H0z' fill='white'/><path d='M0 0h5v10H0z'/></mask>"
        + "<path d='M5 0v10' stroke='blue' stroke-width='8' mask='url(#m)'/>", "ffffff 0000ff")]
    [InlineData("<g opacity='.2'><path d='M0 0h10v10H0z'/><path d='M5 0h5v10H5z' fill='#fff'/></g>", "cccccc ffffff")]
    [InlineData("<switch><foreignObject/><path systemLanguage='cy' d='M0 0h5v10H0z'/><path d='M5 0h5v10H5z' fill='red'/>"
        + "<path d='M0 0h9v9H0z'/></switch>", "ffffff ff0000")]
    [InlineData("<path transform='scale(5)' d='M.5 0v2' stroke='red' stroke-width='3' vector-effect='non-scaling-stroke'/>",
        "ff0000 ffffff")]
    [InlineData("<clipPath id='c'><circle cx='8' cy='5' r='2'/></clipPath>"
        + "<image width='10' height='10' href='PNG' clip-path='url(#c)'/>", "ffffff 0000ff")]
    [InlineData("<image width='10' height='10' href='PNG' opacity='.2'/>", "ffcccc ccccff")]
    [InlineData("<image width='5' height='10' href='PNG' preserveAspectRatio='xMaxYMid slice'/>", "0000ff ffffff")]
    [InlineData("<circle cx='7' cy='5' r='2' fill='url(#p)'/><pattern id='p' patternContentUnits='objectBoundingBox' width='1' "
        + "height='1'><image width='20' height='20' transform='scale(.05)' href='PNG'/></pattern>", "ffffff 0000ff")]
    public void Read_Svg_PaintsItsLeftAndRightHalvesAsABrowserWould(string body, string expected)
    {
        var picture = Svg(Ground + body.Replace("PNG", "data:image/png;base64," + Convert.ToBase64String(RedAndBlue())));

        Assert.Empty(picture.Warnings);
        Assert.Equal(expected, Halves(picture));
        Assert.Equal(expected, Halves(Picture.Read(Written(picture), "again.svg")));
    }

    [Fact]
    public void Read_ScriptsAndOutsideReferences_ReachNoOutput()
    {
        using var folder = new ScratchFolder();
        var other = new Uri(
            folder.Write("secret.svg", "<rect xmlns='http://www.w3.org/2000/svg' id='a' width='10' height='10'/>"));
        var logo = folder.Write("logo.svg", $"""
            <!DOCTYPE svg [<!ENTITY outside SYSTEM "{other}">]>
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 10 10" onload="secret()"><title>secret</title>
            <style>@import url({other});</style><script>secret()</script>{Ground}&outside;<use href="{other}#a"/>
            <image href="{other}" width="10" height="10"/><foreignObject><p>secret</p></foreignObject>
            <a href="{other}"><rect id="secret" width="5" height="10" fill="red" onclick="secret()"/></a></svg>
            """);

        var picture = Picture.Load(logo);

        Assert.DoesNotContain("secret", Encoding.UTF8.GetString(Written(picture)));
        Assert.Equal("ff0000 ffffff", Halves(picture));
        Assert.Contains("references to other files", Assert.Single(picture.Warnings));
    }

    [Fact]
    public void Read_Png_KeepsItsPixelsAndNothingElse()
    {
        var picture = Picture.Read([.. RedAndBlue(), .. "secret"u8], "logo.png");

        Assert.Equal("ff0000 0000ff", Halves(picture));
        Assert.Equal("ff0000 0000ff", Halves(Picture.Read(Written(picture), "again.svg")));
        Assert.DoesNotContain("secret", Encoding.Latin1.GetString(((PictureBitmap)picture.Parts[0]).Png));
    }

    [Fact]
    public void Read_SmallShapeOnALargePage_HasTheBoundsOfItsInk()
    {
        var bounds = Svg("<rect x='1' y='1' width='4' height='1'/>").Bounds;

        Assert.Equal(4, bounds.Width / bounds.Height, 0.001);
    }

    [Fact]
    public void Read_Text_BecomesOutlinesWithAWarning()
    {
        var picture = Svg("<text y='5' font-size='2'>Metro</text>");

        Assert.InRange(picture.Bounds.Width / picture.Bounds.Height, 3, 4.5);
        Assert.Contains("outlines", Assert.Single(picture.Warnings));
    }

    [Fact]
    public void Read_CentredTextInSpans_IsAsWideAsInOnePieceAndInTheSamePlace()
    {
        Box BoundsOf(string words) => Svg($"<text x='5' y='5' font-size='1' text-anchor='middle'>{words}</text>").Bounds;

        var (whole, inSpans) = (BoundsOf("Go by tram"), BoundsOf("Go <tspan fill='red'>by</tspan> <tspan>tram</tspan>"));

        Assert.Equal(whole.Min.X, inSpans.Min.X, 3.0);
        Assert.Equal(whole.Max.X, inSpans.Max.X, 3.0);
    }

    [Theory]
    [InlineData("<circle r='5' fill='oklch(0.6 0.2 30)'/>", "colours")]
    [InlineData("<circle r='5' style='--a:var(--a);fill:var(--a)'/>", "colours")]
    [InlineData("<circle r='5' style='mix-blend-mode:multiply'/>", "blend modes")]
    [InlineData("<mask id='m'><circle r='5' fill='#aaa'/></mask><circle r='5' mask='url(#m)'/>", "fades")]
    [InlineData("<pattern id='p' width='.1' height='.1'><circle r='1'/></pattern><circle r='5' fill='url(#p)'/>", "repeat")]
    public void Read_WhatCannotBeDrawn_IsWarnedOf(string body, string word) =>
        Assert.Contains(word, Assert.Single(Svg(Ground + body).Warnings));

    [Fact]
    public void Read_CompressedSvgInAWindowsEncoding_IsRead()
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionMode.Compress))
        {
            packer.Write(Encoding.Latin1.GetBytes(
                "<?xml version='1.0' encoding='windows-1252'?><svg><circle id='Métro' r='5' fill='red'/></svg>"));
        }

        Assert.Equal("ff0000 ff0000", Halves(Picture.Read(packed.ToArray(), "logo.svgz")));
    }

    [Fact]
    public void Read_JpegThatItsExifTurns_IsUpright()
    {
        using var bitmap = new SKBitmap(32, 32);
        bitmap.Erase(SKColors.White);
        bitmap.Erase(SKColors.Black, new SKRectI(0, 0, 32, 16));
        var jpeg = bitmap.Encode(SKEncodedImageFormat.Jpeg, 100).ToArray();

        // Orientation 6: the first row is the right side.
        var exif = Convert.FromHexString("FFE100224578696600004D4D002A00000008000101120003000000010006000000000000");

        Assert.Equal("ffffff 000000", Halves(Picture.Read([.. jpeg[..2], .. exif, .. jpeg[2..]], "logo.jpg")));
    }

    [Theory]
    [InlineData("<svg><mask id='m'><path d='M0 0h1v1z' mask='url(#m)'/></mask><g mask='url(#m)'/></svg>", "uses itself")]
    [InlineData("", "not an SVG, PNG or JPEG")]
    [InlineData("<html/>", "not an SVG, PNG or JPEG")]
    [InlineData("<svg>\n<g></svg>", "line 2")]
    [InlineData("<svg viewBox='0 0 1 1'/>", "shows nothing")]
    [InlineData("<svg><g id='a'><use href='#a'/></g></svg>", "uses itself")]
    public void Read_NoPicture_IsRefused(string content, string reason) =>
        Assert.Contains(reason, Assert.Throws<InputException>(() => Picture.Read(Encoding.UTF8.GetBytes(content), "x")).Message);

    [Fact]
    public void Read_PngThatIsCutShort_IsRefused() =>
        Assert.Contains("cut short", Assert.Throws<InputException>(() => Picture.Read(RedAndBlue()[..^40], "logo.png")).Message);

    private static Picture Svg(string body) => Picture.Read(
        Encoding.UTF8.GetBytes($"<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 10 10'>{body}</svg>"), "logo.svg");

    private static byte[] RedAndBlue()
    {
        using var bitmap = new SKBitmap(20, 20);
        bitmap.Erase(SKColors.Blue);
        bitmap.Erase(SKColors.Red, new SKRectI(0, 0, 10, 20));
        return bitmap.Encode(SKEncodedImageFormat.Png, 100).ToArray();
    }

    private static Scene SceneOf(Picture picture) => new(100, 100, new Colour(0, 255, 0), null,
        [new Layer(Layer.Logo, [new PictureMark(picture, new Vec(50, 50), 100 / picture.Bounds.Width)])]);

    private static byte[] Written(Picture picture) => Specimen.Bytes(stream =>
        SvgWriter.Write(SceneOf(picture), new Typesetter(), stream, new ExportOptions { Transparent = true }));

    private static string Halves(Picture picture)
    {
        using var png = SKBitmap.Decode(Specimen.Bytes(stream =>
            PngWriter.Write(SceneOf(picture), new Typesetter(), stream, new ExportOptions { PngSize = 100 })));
        return $"{png.GetPixel(25, 50).ToString()[3..]} {png.GetPixel(75, 50).ToString()[3..]}";
    }
}
