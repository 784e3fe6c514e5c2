namespace Metro.Cli.Tests.Batch;

public sealed class SpiderPipelineTests : IDisposable
{
    private const string ForEachStop = """{rows: stops.csv, name: "{stop}", from: "{stop}", line-colours: {"2": teal}}""";

    private readonly Workshop workshop = new();

    public void Dispose() => workshop.Dispose();

    [Fact]
    public void Batch_AListOfStops_DrawsOnlyTheLinesOfEach()
    {
        workshop.Write("stops.csv", "stop,zone\nAirport,1\n");

        var run = workshop.Run(Workshop.Variants(ForEachStop)).Succeeded();

        Assert.Equal(["1"], workshop.Map("Airport").Lines.Select(line => line.Label));
        Assert.Contains("id=\"here\"", workshop.Svg("Airport"));
        Assert.DoesNotContain("not on the map", run.Messages);
    }

    [Fact]
    public void Batch_AnUnknownStop_NamesItsRowAndDrawsNothing()
    {
        workshop.Write("stops.csv", "stop,zone\nAirport,1\nNowhere,1\n");

        var run = workshop.Run(Workshop.Variants(ForEachStop));

        Assert.Contains("(stops.csv, row 3): there is no station 'Nowhere'", run.Messages);
        Assert.False(File.Exists(workshop["out/city/Airport.svg"]));
    }
}
