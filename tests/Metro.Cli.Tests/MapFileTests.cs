using System.Text.Json.Nodes;

namespace Metro.Cli.Tests;

public sealed class MapFileTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public MapFileTests() => File.Copy(Repository.Sample("larkfield.csv"), folder["city.csv"]);

    [Fact]
    public void Render_TheSample_DrawsItsWaterZonesAndWalk()
    {
        var run = MetroRun.Of("render", Repository.Sample("aldermere.yaml"), "-o", "-").Succeeded();

        Assert.All(["id=\"water\"", "id=\"zones\"", ">Walk<", ">Aldermere<"], part => Assert.Contains(part, run.Output));
        Assert.DoesNotContain("warning", run.Messages);
    }

    [Fact]
    public void Render_OptionOnTheCommandLine_Wins()
    {
        var svg = Render("title: Old", "--title", "New").Succeeded().Output;

        Assert.Contains(">New<", svg);
        Assert.DoesNotContain(">Old<", svg);
    }

    [Theory]
    [InlineData("titel: A", "'title'")]
    [InlineData("version: 2", "version 1")]
    [InlineData("fix: [{walk: [Market]}]", "two stations")]
    [InlineData("shape: [{line: Red, from: Market, to: College, direction: up}]", "north-east")]
    [InlineData("shape: [{station: Market, at: [2, 0]}]", "from 0 to 1")]
    public void Render_MalformedFile_NamesTheLineAndTheCause(string entry, string cause) =>
        Render(entry).Refused("city.yaml, line 2", cause);

    [Fact]
    public void Render_HintThatNoLongerMatches_WarnsWithTheNearestName() =>
        Assert.Matches("line 2.*'Markt'.*'Market'", Render("shape: [{station: Markt, at: [0.5, 0.5]}]").Succeeded().Messages);

    [Fact]
    public void Render_AfterAStationIsAddedAndALineExtended_StillFollowsItsHint()
    {
        const string Hint = "shape: [{line: Red, from: Town Hall, to: Airfield, direction: south-east}]";
        Render(Hint, "-o", folder["old.geojson"]).Succeeded();
        folder.Write("city.csv", File.ReadAllText(folder["city.csv"])
            .Replace("Red,#d7282f,Eastfield", "Red,#d7282f,Newtown,45.0045,-30.9815\nRed,#d7282f,Eastfield")
            .Replace("Blue,#0a64b4,Lark Hill", "Red,#d7282f,Far End,45.0240,-30.9540\nBlue,#0a64b4,Lark Hill"));

        var run = Render($"{Hint}\nlike: old.geojson", "--format", "geojson").Succeeded();

        var features = JsonNode.Parse(run.Output)["features"].AsArray();
        double Degrees(string name, int axis) =>
            (double)features.First(node => (string)node["properties"]["station_label"] == name)["geometry"]["coordinates"][axis];
        Assert.All(["Newtown", "Airfield"], name => Assert.Equal(
            -Math.Cos(Math.PI / 4),
            (Degrees(name, 1) - Degrees("Town Hall", 1)) / (Degrees(name, 0) - Degrees("Town Hall", 0)), 2));
        Assert.DoesNotContain("warning", run.Messages);
    }

    public void Dispose() => folder.Dispose();

    private MetroRun Render(string settings, params string[] options) =>
        MetroRun.Of(["render", folder.Write("city.yaml", $"input: city.csv\n{settings}\n"), "-o", "-", .. options]);
}
