using Metro.Cli.Tests.Batch;

namespace Metro.Cli.Tests;

public sealed class StrictTests : IDisposable
{
    private const string Strict = "input: town.csv\nimport: {strict: true}\n";

    private readonly Workshop shop = new();

    public StrictTests() =>
        shop.Write("town.csv", "Line,Station,Latitude,Longitude\nA,Ash,45,10\nA,Birch,45,10.01\nA,Cedar,45.005,10.02\n");

    public void Dispose() => shop.Dispose();

    [Theory]
    [InlineData("fix: [{walk: [Ash, Nowhere]}]", "Nowhere")]
    [InlineData("shape: [{align: [Ash, Nowhere], along: horizontal}]", "Nowhere")]
    [InlineData("station-names: {Nowhere: Somewhere}", "Nowhere")]
    [InlineData("close: [Nowhere]", "Nowhere")]
    [InlineData("language: eu", "'eu'")]
    [InlineData("title: Line #5", "quotes")]
    public void Strict_ASettingHasNoEffect_FailsARenderAndABatch(string setting, string cause)
    {
        MetroRun.Of("render", shop.Write("map.yaml", Strict + setting), "-o", shop["map.svg"], "-q").Refused("--strict", cause);
        var batch = shop.Run($"{Strict}{setting}\nnetworks: [{{name: city}}]");

        Assert.InRange(batch.ExitCode, 1, 2);
        Assert.Contains(cause, batch.Messages);
        Assert.Empty(Directory.GetFiles(shop[""], "*.svg", SearchOption.AllDirectories));
    }

    [Fact]
    public void Strict_ASkippedFix_FailsAnImportAnInspectionAndACheck()
    {
        const string Yaml = Strict + "fix: [{walk: [Ash, Nowhere]}]\n";
        shop.Write("map.yaml", Yaml);

        MetroRun.Of("import", shop["map.yaml"], "-o", "-", "-q").Refused("--strict", "skipped");
        Assert.Equal(2, MetroRun.Of("inspect", shop["map.yaml"]).ExitCode);
        shop.Run(Yaml + "networks: [{name: city}]", "--check").Refused("--strict", "skipped");
    }

    [Fact]
    public void Strict_NamesAreOnlySmall_WarnsAndDraws()
    {
        const string Yaml = Strict + "paper: 10x10mm\n";

        var render = MetroRun.Of("render", shop.Write("map.yaml", Yaml), "-o", "-").Succeeded();
        shop.Run(Yaml + "networks: [{name: city}]").Succeeded();

        Assert.Contains("hard to read", render.Messages);
    }
}
