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
    public void Read_Svg_PaintsItsLeftAndRightHalvesAsABrowserWould(string body, string expected)
    {
        var picture = Svg(Ground + body);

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

    [Theory]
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
