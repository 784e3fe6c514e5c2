using Metro.Maps.Import;
using Metro.Maps.Networks;

namespace Metro.Cli.Tests.Batch;

/// <summary>What runs when, on the command line, in files and in the library.</summary>
public sealed class TimetableCommandTests : IDisposable
{
    private static readonly string Feed = Repository.Sample("dunhollow-gtfs");

    private readonly Workshop shop = new();

    public void Dispose() => shop.Dispose();

    [Fact]
    public void Batch_VariantsByTime_ShareOneLayoutAndItsNamesAndColours()
    {
        shop.Run(Variants(
            "{name: all}", "{name: night, when: sat 01:00-04:00}", "{name: holiday, when: 2026-05-01 10:00-16:00}",
            "{name: frequent, every: 10}", "{name: weights, frequency: true}")).Succeeded();

        string[] variants = ["night", "holiday", "frequent", "weights"];
        Assert.Equal(["N", "1 2 3 S", "1 2", "1 2 3 X"], variants.Select(variant => Labels(shop.Map(variant))));
        var all = shop.Map("all");
        Assert.All(variants.Select(shop.Map), map =>
        {
            Assert.Empty(map.StationPositions().Except(all.StationPositions()));
            Assert.Empty(map.Stations.Select(station => station.Name).Except(all.Stations.Select(station => station.Name)));
            Assert.Empty(map.Lines.Except(all.Lines));
        });
        Assert.All(["Every 5 min or better", "Every 20 min or better", "Less often"], key =>
        {
            Assert.Contains(key, shop.Svg("weights"));
            Assert.DoesNotContain(key, shop.Svg("all"));
        });
    }

    [Fact]
    public void Render_DaysAndHoursWithoutQuotes_AsksForThem() =>
        MetroRun.Of("render", Feed, "--when", "sat", "01:00-04:00", "-o", "-").Refused("--when \"sat 01:00-04:00\"");

    [Fact]
    public void Batch_DateOutsideTheFeed_FailsThatVariantOnly()
    {
        var run = shop.Run(Variants("{name: old, when: 2020-01-01}", "{name: works, when: sun, close: {line: X}}"));

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("covers 2026-01-05 to 2026-12-20", run.Messages);
        Assert.Contains("at the chosen time only", run.Messages);
        Assert.Equal("1 2 3 N S", Labels(shop.Map("works")));
    }

    [Fact]
    public void Render_MapFileAndLibrary_ChooseAsTheOptionsDo()
    {
        var file = shop.Write("map.yaml", $"input: '{Feed}'\nwhen: sat\nevery: 15\n");
        using var fromLibrary = new MemoryStream();
        TransitData.Read(Feed, new ImportOptions { Timetable = true }).During(new ServiceChoice { When = "sat", Every = 15 })
            .WriteLineGraph(fromLibrary);

        Assert.Equal(
            MetroRun.Of("render", Feed, "--when", "sat", "--every", "15", "-o", "-").Succeeded().Output,
            MetroRun.Of("render", file, "-o", "-").Succeeded().Output);
        Assert.Equal(MetroRun.Of("import", file, "-o", "-").Succeeded().OutputBytes, fromLibrary.ToArray());
    }

    [Theory]
    [InlineData("render", "dunhollow-gtfs", "--when", "2027-01-01", "covers 2026-01-05 to 2026-12-20")]
    [InlineData("import", "dunhollow-gtfs", "--every", "2", "at least every 2 minutes")]
    [InlineData("import", "dunhollow-gtfs", "--every", "0", "1 to 1,440 minutes")]
    [InlineData("render", "dunhollow-gtfs", "--when", "tonight", "'tonight' is not a day")]
    [InlineData("render", "aldermere.osm", "--when", "sat", "aldermere.osm has no timetable")]
    public void Command_ChoiceThatCannotBeMet_IsRefused(string verb, string input, string option, string value, string words) =>
        MetroRun.Of(verb, Repository.Sample(input), option, value, "-o", "-").Refused(words);

    [Fact]
    public void Inspect_Feed_ListsItsServicePeriods()
    {
        var text = MetroRun.Of("inspect", Feed).Succeeded().Output;

        Assert.Contains("mon-thu, 2026-01-05 to 2026-12-17: 804 trips on 4 lines, 05:30 to 23:42", text);
        Assert.Contains("sat, 2026-01-10 to 2026-12-19, and fri 2026-05-01:", text);
    }

    private static string Variants(params IEnumerable<string> variants) =>
        Workshop.Variants(variants).Replace("city.osm", $"'{Feed}'", StringComparison.Ordinal);

    private static string Labels(Network map) =>
        string.Join(' ', map.Lines.Select(line => line.Label).Order(StringComparer.Ordinal));
}
