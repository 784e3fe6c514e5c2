using System.Text.Json;
using Metro.Octilinear;

namespace Metro.Cli.Tests;

public sealed class GraphCommandTests : IDisposable
{
    private const string Prism =
        """{"name":"prism","edges":[[0,1],[0,2],[0,3],[1,2],[1,4],[2,5],[3,4],[3,5],[4,5]],"outer":[0,1,2]}""";
    private const string Loop = """{"name":"noose","edges":[[0,0]]}""";
    private const string Star = """{"name":"star","edges":[[0,1],[0,2],[0,3],[0,4],[0,5]]}""";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Draw_TwoOutputs_WritesCoordinatesAndAPicture()
    {
        var run = MetroRun.Of("draw", Input(Prism), "-o", folder["a.jsonl"], "-o", folder["a.SVG"], "--colours", "--tighten")
            .Succeeded();

        Assert.Equal(6, JsonElement.Parse(File.ReadAllText(folder["a.jsonl"])).GetProperty("vertices").GetArrayLength());
        Assert.Contains("#d92b2b", File.ReadAllText(folder["a.SVG"]));
        Assert.StartsWith("Drew 1 graph with ", run.Messages);
    }

    [Theory]
    [InlineData("draw")]
    [InlineData("bound")]
    public void Run_OneBadGraph_DoesTheOthersAndExitsOne(string command)
    {
        var run = MetroRun.Of(command, Input(Prism, Loop, Star));

        Assert.Equal(1, run.ExitCode);
        Assert.Equal(["prism", "star"], run.Output.TrimEnd().Split('\n')
            .Select(line => JsonElement.Parse(line).GetProperty("name").GetString()));
        Assert.Contains("error: Graph 'noose' has a loop at vertex 0.", run.Messages);
        Assert.Matches("warning: Not triconnected.*star", run.Messages);
    }

    [Fact]
    public void Draw_NoGraphFitsTheForcedDrawer_LeavesAnEarlierOutput()
    {
        var run = MetroRun.Of("draw", Input(Star), "--degree", "4", "-o", folder.Write("old.jsonl", "earlier"));

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("degree 5 at vertex 0", run.Messages);
        Assert.Equal("earlier", File.ReadAllText(folder["old.jsonl"]));
    }

    [Fact]
    public void Draw_TooLargeToTighten_Warns()
    {
        var edges = NestedFamily.Create(5, 150).Edges.Select(edge => $"[{edge.From},{edge.To}]");
        var input = Input($$"""{"name":"deep","outer":[0,1,2],"edges":[{{string.Join(',', edges)}}]}""", Prism);

        var run = MetroRun.Of("draw", input, "--tighten", "--degree", "5").Succeeded();

        Assert.Matches(@"warning: Too large to tighten.*: deep\.", run.Messages);
    }

    [Fact]
    public void Bound_ManyGraphsNotTriconnected_WarnsOnce() => Assert.Matches(
        "^warning: Not triconnected.* and 2 more.\r?\nBounded 7 graphs",
        MetroRun.Of("bound", Input([.. Enumerable.Repeat(Star, 7)])).Succeeded().Messages);

    [Fact]
    public void Bound_Prism_ProvesOneBend() => Assert.Equal(
        """{"name":"prism","bends":1,"proven":true}""" + "\n", MetroRun.Of("bound", Input(Prism)).Succeeded().Output);

    [Theory]
    [InlineData("draw")]
    [InlineData("bound")]
    public void Run_BadFiles_IsRefused(string command)
    {
        MetroRun.Of(command, folder["absent.jsonl"]).Refused("absent.jsonl", "no such file");
        MetroRun.Of(command, folder.Root).Refused("folder");
        MetroRun.Of(command, Input()).Refused("graphs.jsonl", "empty");
        MetroRun.Of(command, Input(Prism, Prism[..30])).Refused("graphs.jsonl", "line 2");
        MetroRun.Of(command, Input(Prism), "-o", Input(Prism)).Refused("input");
    }

    [Fact]
    public void Run_BadOptions_IsRefused()
    {
        MetroRun.Of("draw", Input(Prism), "--degree", "9").Refused("--degree", "4 to 8");
        MetroRun.Of("draw", Input(Prism), "-o", folder["a.png"]).Refused("a.png", ".svg");
        MetroRun.Of("draw", Input(Prism), "-o", folder["a.graphml"]).Refused("a.graphml", ".jsonl");
        MetroRun.Of("bound", Input(Prism), "-o", folder["a.svg"]).Refused("a.svg", ".jsonl");
        MetroRun.Of("bound", Input(Prism), "--time-limit", "0").Refused("--time-limit");
    }

    private string Input(params string[] lines) => folder.Write("graphs.jsonl", string.Join('\n', lines));
}
