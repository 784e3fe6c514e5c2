using Metro.Maps.Diagnostics;
using Metro.Maps.Import;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Rendering;
using Metro.Maps.Tests.Rendering;
using Metro.Maps.Themes;

namespace Metro.Maps.Tests;

public class MetroMapTests
{
    private static readonly Lazy<MetroMap> Lisbon =
        new(() => MetroMap.Schematize(TransitData.Read(Repository.Sample("lisbon.geojson")).Network));

    [Theory]
    [InlineData("map.svg", "<?xml")]
    [InlineData("map.PNG", "PNG")]
    [InlineData("map.pdf", "%PDF")]
    [InlineData("map.html", "<!doctype html>")]
    [InlineData("map.geojson", "FeatureCollection")]
    public void Save_PicksTheFormatByTheExtension(string name, string start)
    {
        using var folder = new ScratchFolder();
        Lisbon.Value.Save(folder[name], new ExportOptions { PngSize = 200 });
        Assert.Contains(start, File.ReadAllText(folder[name])[..40], StringComparison.Ordinal);
    }

    [Fact]
    public void Save_WithABadOption_LeavesNoFile()
    {
        using var folder = new ScratchFolder();
        Assert.Throws<InputException>(() => Lisbon.Value.Save(folder["new/map.png"], new ExportOptions { PngSize = 0 }));
        Assert.Empty(Directory.GetFileSystemEntries(folder.Root));
    }

    [Fact]
    public void Write_FromManyThreads_GivesTheSameBytesAndLeavesTheStreamOpen()
    {
        foreach (var format in Enum.GetValues<MapFormat>())
        {
            var copies = Enumerable.Range(0, 3).AsParallel().Select(_ => Specimen.Bytes(stream =>
            {
                Lisbon.Value.Write(stream, format, new ExportOptions { PngSize = 400 });
                Assert.True(stream.CanWrite);
            })).ToList();
            Assert.All(copies, copy => Assert.Equal(copies[0], copy));
        }
    }

    [Fact]
    public void Write_AfterTheCallerChangesItsStyle_GivesTheSameBytes()
    {
        var colours = new Dictionary<string, Colour> { [Lisbon.Value.Source.Lines[0].Id] = Colour.Parse("teal") };
        var map = MetroMap.Schematize(Lisbon.Value.Source, new MapOptions { Style = new MapStyle { LineColours = colours } });
        var before = Specimen.Bytes(stream => map.Write(stream, MapFormat.Html));

        colours.Clear();

        Assert.Equal(before, Specimen.Bytes(stream => map.Write(stream, MapFormat.Html)));
    }

    [Fact]
    public void Schematize_OptionsThatMeanNothing_AreRefused()
    {
        var network = Lisbon.Value.Source;

        Assert.Throws<ArgumentException>(() => MetroMap.Schematize(network, new MapOptions { Style = null }));
        Assert.Throws<InputException>(() => MetroMap.Schematize(network, new() { Layout = new() { Effort = (Effort)9 } }));
    }

    [Fact]
    public void ColourParse_ReadsNamesAndRefusesOtherText()
    {
        Assert.Equal(new Colour(0, 128, 128), Colour.Parse("teal"));
        Assert.Contains("'tael'", Assert.Throws<InputException>(() => Colour.Parse("tael")).Message, StringComparison.Ordinal);
    }

    /// <summary>A rehearsal hides its failures, so one that broke would only show as a slower start.</summary>
    [Theory]
    [InlineData(LayoutKind.Refined)]
    [InlineData(LayoutKind.Geographic)]
    public void Rehearsal_EveryStep_Succeeds(LayoutKind layout) =>
        Assert.All(WarmUp.Steps(layout, Enum.GetValues<MapFormat>()), step => Assert.Null(Record.Exception(step)));
}
