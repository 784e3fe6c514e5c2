using Metro.Maps.Diagnostics;
using Metro.Maps.Layout;
using Metro.Maps.Rendering;
using Metro.Maps.Scenes;
using Metro.Maps.Text;
using UglyToad.PdfPig;

namespace Metro.Maps.Tests.Rendering;

public class PdfWriterTests
{
    [Fact]
    public void Write_NamesAreSelectableText()
    {
        var bytes = Pdf(Specimen.Of([.. Specimen.Hostile.Select(name => name.Given), "Straße A-Z Охотный"]));
        using var pdf = PdfDocument.Open(bytes);
        var page = Assert.Single(pdf.GetPages());
        Assert.All(Specimen.Hostile, name => Assert.Contains(name.Shown, page.Text));
        Assert.Contains("Straße A-Z Охотный", page.Text);
        Assert.Empty(page.GetImages());
        Assert.Equal(Specimen.Hostile[0].Shown, pdf.Information.Title);
        Assert.InRange(bytes.Length, 1, 40_000);
    }

    [Theory]
    [InlineData(null, 450, 300)]
    [InlineData("A4", 841.9, 595.3)]
    [InlineData("a4-portrait", 595.3, 841.9)]
    [InlineData("Letter-landscape", 792, 612)]
    [InlineData("24x36in", 1728, 2592)]
    [InlineData("25.4x12.7cm", 720, 360)]
    public void Write_HasThePaperAsked(string? paper, double width, double height)
    {
        using var pdf = PdfDocument.Open(Pdf(Specimen.Of("Bank"), paper));
        Assert.Equal(width, pdf.GetPage(1).Width, 0.11);
        Assert.Equal(height, pdf.GetPage(1).Height, 0.11);
    }

    [Theory]
    [InlineData("")]
    [InlineData("A11")]
    [InlineData("A4-sideways")]
    [InlineData("500x700")]
    [InlineData("0x0mm")]
    [InlineData("NaNxNaNmm")]
    [InlineData("9000x100mm")]
    public void Parse_NotAPaperSize_IsRefused(string paper) =>
        Assert.Contains($"'{paper}'", Assert.Throws<InputException>(() => Paper.Parse(paper)).Message);

    private static byte[] Pdf(Scene scene, string? paper = null) =>
        Specimen.Bytes(stream => PdfWriter.Write(scene, new Typesetter(), stream, new ExportOptions { Paper = paper }));
}
