using System.Diagnostics;

namespace Metro.Cli.Tests;

public sealed class ImportCommandTests : IDisposable
{
    private static readonly string Feed = Repository.Sample("port-ellery-gtfs");

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Import_ListsOfModesAndLines_AreSplitAtCommas()
    {
        var run = MetroRun.Of("import", Feed, "--modes", "tram,bus", "--exclude-lines", "B", "-o", folder["out.geojson"])
            .Succeeded();
        Assert.Contains("Imported 9 stations on 2 lines", run.Messages);
        Assert.Contains("\"station_label\":\"Glenside\"", File.ReadAllText(folder["out.geojson"]));
    }

    [Fact]
    public void Import_BadInput_LeavesTheOldOutput()
    {
        var old = folder.Write("out.geojson", "old");
        MetroRun.Of("import", folder.Write("cut.json", "{\"features\": ["), "-o", old).Refused("cut.json", "cut short");
        Assert.Equal("old", File.ReadAllText(old));
    }

    [Fact]
    public void Import_OntoItsInput_IsRefused()
    {
        var input = folder.Write("city.geojson", File.ReadAllText(Repository.Sample("lisbon.geojson")));
        MetroRun.Of("import", input, "-o", input).Refused("city.geojson");
    }

    [Fact]
    public void Import_ToAPicture_PointsToRender() =>
        MetroRun.Of("import", Feed, "-o", folder["map.svg"]).Refused("metro render");

    [Fact]
    public void Import_StandardInput_IsReadInSeveralPasses()
    {
        var sample = Repository.Sample("aldermere.osm");
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", [typeof(Terminal).Assembly.Location, "import", "-", "-q", "-o", folder["out.json"]])
            {
                RedirectStandardInput = true,
            });
        process.StandardInput.BaseStream.Write(File.ReadAllBytes(sample));
        process.StandardInput.Close();
        process.WaitForExit();
        Assert.Equal(MetroRun.Of("import", sample, "-o", "-").Succeeded().Output, File.ReadAllText(folder["out.json"]));
    }

    [Fact]
    public void Inspect_Sample_ListsLinesMergesAndWhatWasLeftOut()
    {
        var text = MetroRun.Of("inspect", Feed).Succeeded().Output;
        Assert.StartsWith("3 lines, 15 stations\n", text);
        Assert.Contains(
            "Line Coast (train, #13924b, 5 stations)\n  Glenside · Elm Street · Union Station · Ironworks · South Bay\n", text);
        Assert.Contains("routes R-N, R-S into line Coast", text);
        Assert.Contains("1 line (9) that --modes bus would select", text);
    }
}
