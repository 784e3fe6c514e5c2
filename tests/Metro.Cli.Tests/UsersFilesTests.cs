using System.Diagnostics;

namespace Metro.Cli.Tests;

/// <summary>A command loses none of the user's files, and tells nothing of the user's folders.</summary>
public sealed class UsersFilesTests : IDisposable
{
    private const string Table = "Line,Station,Latitude,Longitude\nA,Ash,45,10\nA,Birch,45,10.01\nA,Cedar,45.005,10.02\n";

    private readonly ScratchFolder folder = new();

    public UsersFilesTests() => folder.Write("town.csv", Table);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Render_WithNoOutputNamed_ReplacesItsOwnMapButNoEditedOne()
    {
        Assert.Equal(0, RenderInFolder());
        folder.Write("town.csv", Table.Replace("Birch", "Beech"));
        Assert.Equal(0, RenderInFolder());
        Assert.Contains(">Beech<", File.ReadAllText(folder["town.svg"]));

        File.AppendAllText(folder["town.svg"], "<!-- finished by hand -->");

        Assert.Equal(2, RenderInFolder());
        Assert.EndsWith("by hand -->", File.ReadAllText(folder["town.svg"]));
        MetroRun.Of("render", folder["town.csv"], "-o", folder["town.svg"], "--title", "Town").Succeeded();
        Assert.Equal(0, RenderInFolder());

        int RenderInFolder()
        {
            using var process = Process.Start(
                new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "metro.dll"), "render", "town.csv"])
                {
                    WorkingDirectory = folder.Root,
                    RedirectStandardError = true,
                });
            process.WaitForExit();
            return process.ExitCode;
        }
    }

    [Theory]
    [InlineData("--water")]
    [InlineData("--zones")]
    public void Render_LandscapeInACodePage_IsReadWithTheCureThatItsErrorGives(string option)
    {
        const string Area = """
            {"type": "Feature", "properties": {"name": "Léman"}, "geometry": {"type": "Polygon",
             "coordinates": [[[9.99, 44.99], [10.005, 44.99], [10.005, 45.01], [9.99, 45.01], [9.99, 44.99]]]}}
            """;
        File.WriteAllText(folder["area.geojson"], Area, System.Text.Encoding.Latin1);
        string[] args = ["render", folder["town.csv"], option, folder["area.geojson"], "-o", "-", "-q"];

        MetroRun.Of(args).Refused("--encoding");
        MetroRun.Of([.. args, "--encoding", "windows-1252"]).Succeeded();
    }

    [Fact]
    public void TraceAndSchema_AFileOfTheUsersHasTheirName_AreRefused()
    {
        folder.Write("7-map.svg", "mine");
        folder.Write("pipeline.schema.json", "mine");

        MetroRun.Of("render", folder["town.csv"], "-o", "-", "--trace", folder.Root, "-q").Refused("7-map.svg");
        MetroRun.Of("schema", folder.Root).Refused("pipeline.schema.json");

        Assert.Equal(3, Directory.GetFileSystemEntries(folder.Root).Length);
    }

    [Fact]
    public void Report_WarningsNameFiles_HoldsNoFolder()
    {
        var file = folder.Write("map.yaml", "input: town.csv\nfix: [{walk: [Ash, Nowhere]}]");

        var run = MetroRun.Of("render", file, "-o", folder["map.svg"], "--report", "-").Succeeded();

        Assert.Contains("\"map.yaml, line 2: ", run.Output);
        Assert.DoesNotContain("metro-test-", run.Output);
    }

    [Theory]
    [InlineData("--help")]
    [InlineData("--version")]
    [InlineData("theme", "dark")]
    public void Run_StandardOutputIsFull_SaysSo(params string[] args)
    {
        using var messages = new StringWriter();

        var code = CommandLine.Run(args, new Terminal(new FullStream(), messages));

        Assert.Equal(ExitCode.BadInput, code);
        Assert.Contains("Cannot write standard output: No space left.", messages.ToString());
    }

    [Fact]
    public void Run_StandardErrorIsFull_StillDoesItsWork()
    {
        var terminal = new Terminal(Stream.Null, new StreamWriter(new FullStream()) { AutoFlush = true });

        Assert.Equal(ExitCode.Done, CommandLine.Run(["render", folder["town.csv"], "-o", folder["map.svg"]], terminal));
        Assert.Equal(ExitCode.BadInput, CommandLine.Run(["render", folder["none.csv"]], terminal));
        Assert.Contains(">Birch<", File.ReadAllText(folder["map.svg"]));
    }

    private sealed class FullStream : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count) => throw new IOException("No space left");
    }
}
