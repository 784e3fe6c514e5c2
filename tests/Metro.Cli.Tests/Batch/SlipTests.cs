using Metro.Maps.Batch;
using Metro.Maps.Batch.Results;
using Metro.Maps.Diagnostics;

namespace Metro.Cli.Tests.Batch;

/// <summary>Likely slips in a pipeline are told with their line and their mend, by the command and by the library.</summary>
public sealed class SlipTests : IDisposable
{
    private const string Indent = "\n        ";

    private readonly Workshop shop = new();

    [Theory]
    [InlineData($"add:{Indent}- colour: #008f95{Indent}  line: 9{Indent}  stations: [Zoo, Airport]", 8, "write \"#008f95\"")]
    [InlineData("title: Line #5 is closed", 7, "write \"Line #5 is closed\"")]
    [InlineData("add: {line: 1, stations: [West Gate, {name: Gildhall}, Central]}", 7, "write 'Guildhall'")]
    [InlineData($"lines: 1{Indent}highlight: 2", 8, "highlights the line '2', which it leaves out")]
    public void Check_SlipThatStillRuns_IsAWarning(string settings, int line, string mend)
    {
        var run = shop.Run(Workshop.Variants($"name: a{Indent}{settings}"), "--check").Succeeded();

        Assert.StartsWith($"warning: {shop.Pipeline}, line {line}: ", run.Messages, StringComparison.Ordinal);
        Assert.Contains(mend, run.Messages);
    }

    [Theory]
    [InlineData("title: Works: summer 2027", 7, "title: \"Works: summer 2027\"")]
    [InlineData("station-names: {Zoo: Zoo: east, Airport: Air}", 7, "Zoo: \"Zoo: east\"")]
    [InlineData($"line-colours: {{1: #f00}}{Indent}theme: dark", 7, "write \"#f00\"")]
    [InlineData($"line-colours:{Indent}  1: #ff0000", 8, "write \"#ff0000\"")]
    [InlineData($"lines: 1{Indent}exclude-lines: 1", 6, "no line left; change its 'lines' or 'exclude-lines'")]
    public void Check_SlipThatCannotRun_IsAnError(string settings, int line, string mend) =>
        shop.Run(Workshop.Variants($"name: a{Indent}{settings}"), "--check").Refused($"line {line}: ", mend);

    [Fact]
    public void Check_OrdinaryCommentsAndNewStations_DrawNoWarning()
    {
        var yaml = Workshop.Variants(
            $"name: a # the 1st{Indent}title: Works #summer{Indent}theme: # bad idea{Indent}credit: \"#1: us\"{Indent}"
            + "add: {line: 1, stations: [West Gate, {name: Market Hall}, Guildhall]}");

        Assert.Empty(MapBatch.Check(shop.Write("maps.yaml", yaml)));
    }

    [Fact]
    public void Batch_OutputOption_FillsThatFolder()
    {
        shop.Run("layout: geographic\n" + Workshop.Variants("{name: a}"), "-o", shop["elsewhere"]).Succeeded();

        Assert.True(File.Exists(shop["elsewhere/city/a.svg"]));
        Assert.False(Directory.Exists(shop["out"]));
    }

    [Fact]
    public void MapBatch_Run_GivesEachJobsFilesAndTheWarnings()
    {
        var yaml = "layout: geographic\n"
            + Workshop.Variants("{name: a, lines: 1, highlight: 2}", "{name: b, lines: 1, exclude-lines: 1}");

        var result = MapBatch.Run(shop.Write("maps.yaml", yaml), new BatchOptions { Threads = 1 });

        Assert.Equal(["city/a.svg", "city/a.geojson"], result.Jobs[0].Files.Select(file => file.Path));
        Assert.True(File.Exists(Path.Combine(result.Output, "city/a.svg")));
        Assert.Equal(["No line is left to draw."], result.Jobs[1].Errors);
        Assert.Contains("highlights", Assert.Single(result.Warnings));
    }

    [Fact]
    public void MapBatch_FaultsOrCancellation_ThrowAndWriteNothing()
    {
        var faulty = shop.Write("faulty.yaml", Workshop.Variants("{name: a, lines: 77}", "{name: b, close: Nowhere}"));
        var sound = shop.Write("sound.yaml", Workshop.Variants("{name: a}"));
        var progress = new Progress<JobResult>();

        Assert.Equal(2, Assert.Throws<InputException>(() => MapBatch.Run(faulty)).Message.Split('\n').Length);
        Assert.ThrowsAny<OperationCanceledException>(() => MapBatch.Run(sound, null, progress, new CancellationToken(true)));
        Assert.False(Directory.Exists(shop["out"]));
    }

    public void Dispose() => shop.Dispose();
}
