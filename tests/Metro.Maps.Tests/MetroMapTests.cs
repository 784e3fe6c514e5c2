using Metro.Maps.Diagnostics;
using Metro.Maps.Import;
using Metro.Maps.Layout;
using Metro.Maps.Rendering;
using Metro.Maps.Tests.Rendering;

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

    /// <summary>A rehearsal hides its failures, so one that broke would only show as a slower start.</summary>
    [Theory]
    [InlineData(LayoutKind.Refined)]
    [InlineData(LayoutKind.Geographic)]
    public void Rehearsal_EveryStep_Succeeds(LayoutKind layout) =>
        Assert.All(Rehearsal.Steps(layout, Enum.GetValues<MapFormat>()), step => Assert.Null(Record.Exception(step)));
}
