using System.Text;
using Metro.Maps.Batch;

namespace Metro.Cli.Tests.Batch;

public sealed class PipelineCheckTests : IDisposable
{
    private readonly Workshop shop = new();

    [Theory]
    [InlineData("{name: a, exclude-line: [1]}", "unknown key 'exclude-line'; did you mean 'exclude-lines'?")]
    [InlineData("{name: a, lines: [Cirle]}", "no line 'Cirle'; did you mean 'Circle'?")]
    [InlineData("{name: a, highlight: [Jubilee]}", "no line 'Jubilee'; choose from 1, 2, 3, 4, Circle.")]
    [InlineData("{name: a, station-names: {Centrl: Hub}}", "no station 'Centrl'; did you mean 'Central'?")]
    [InlineData("{name: a, close: [{line: 1, from: Harbor, to: Central}]}", "no station 'Harbor'; did you mean 'Harbour'?")]
    [InlineData("{name: a, close: [{line: 1, from: Zoo, to: Central}]}", "'Zoo' is not on line '1'")]
    [InlineData("{name: a, close: [{from: Zoo, to: Airport}]}", "no line runs between 'Zoo' and 'Airport'")]
    [InlineData("{name: a, close: [{line: 1, from: Zoo}]}", "needs 'from' and 'to'")]
    [InlineData("{name: a, add: [{line: 9, stations: [Harbour, Zo]}]}", "no station 'Zo'; did you mean 'Zoo'?")]
    [InlineData("{name: a, add: [{line: 9, stations: [Harbour, {name: New}]}]}", "needs 'at:")]
    [InlineData("{name: a, add: [{line: 9, stations: [Harbour, {name: New, at: [45, -30]}]}]}", "over 500 km")]
    [InlineData("{name: a, modes: [bus]}", "of the mode 'bus'")]
    [InlineData("{name: a, theme: drak}", "did you mean 'dark'?")]
    [InlineData("{name: a, formats: [svgz]}", "did you mean 'svg'?")]
    [InlineData("{name: a, fidelity: 2}", "from 0 to 1")]
    [InlineData("{name: a, paper: A11}", "A11")]
    [InlineData("{name: a, legend: maybe}", "'legend' takes true or false")]
    [InlineData("{name: a, title: [x]}", "'title' takes one word or phrase, not a list")]
    [InlineData("{name: a, line-colours: {1: }}", "takes a colour")]
    [InlineData("{name: a, import: {bbx: 1}}", "did you mean 'bbox'?")]
    [InlineData("{name: a, matrix: {them: [dark]}}", "did you mean 'theme'?")]
    [InlineData("{name: a, name: b}", "'name' is given twice")]
    [InlineData("{title: a}", "'name' is missing")]
    [InlineData("{name: ../a}", "cannot be a file's name")]
    [InlineData("{name: /a}", "cannot be a file's name")]
    [InlineData("{name: 'a\\b'}", "cannot be a file's name")]
    [InlineData("{name: nul}", "cannot be a file's name: Windows")]
    [InlineData("{name: a, add: [{line: 9, stations: [Zoo, Zoo]}]}", "at least two 'stations'")]
    [InlineData("{name: FIRST}", "collides with 'first' on line 6")]
    [InlineData("{name: a, matrix: {theme: [dark, dark]}}", "'a-dark' collides")]
    [InlineData("*nowhere", "no anchor")]
    [InlineData("name: a: b", "not valid YAML")]
    public void Batch_FaultyVariant_GivesItsLineAndWritesNothing(string variant, string message)
    {
        shop.Run(Workshop.Variants("{name: first}", variant)).Refused("maps.yaml, line 7: ", message);

        Assert.False(Directory.Exists(shop["out"]));
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("just words", "not a pipeline")]
    [InlineData("version: 2\nfuture: true", "version 1, not 2")]
    [InlineData("output: out", "no 'networks'")]
    [InlineData("networks:\n\t- name: a", "line 2: YAML must be indented with spaces")]
    [InlineData("```yaml\nnetworks: []\n```", "line 1: this is a Markdown fence")]
    [InlineData("networks:\n- name:\u00A0a\n  input: b", "line 2: a no-break space")]
    [InlineData("networks: [{name: a", "not valid YAML")]
    [InlineData("networks: [{name: a}]", "'input' is missing")]
    [InlineData("networks: [{name: index.html, input: city.osm}]", "collides with the gallery")]
    [InlineData("output: city.osm\nnetworks: [{name: a, input: city.osm}]", "is a file, not a folder")]
    public void Batch_FaultyFile_IsRefused(string yaml, string message) => shop.Run(yaml).Refused(message);

    [Theory]
    [InlineData("--shard", "0/2")]
    [InlineData("--shard", "3/2")]
    [InlineData("--shard", "half")]
    [InlineData("--jobs", "0")]
    public void Batch_FaultyOption_IsRefused(string option, string value) =>
        shop.Run(Workshop.Variants("{name: a}"), option, value).Refused(option);

    [Fact]
    public void Batch_SeveralFaults_TellsThemAllInOrder()
    {
        var run = shop.Run(Workshop.Variants("{name: a, lines: [77]}", "{name: b}", "{name: c, close: [Nowhere]}"));

        Assert.Equal(2, run.ExitCode);
        Assert.Matches(@"^error: .*line 6: .*'77'.*\nerror: .*line 8: .*'Nowhere'.*\n$", run.Messages);
    }

    [Fact]
    public void Batch_OutputThatIsAnInput_IsRefused()
    {
        shop.Write("city/full.geojson", "mine");

        shop.Run("output: .\nformats: geojson\nnetworks: [{name: city, input: city/full.geojson}]").Refused("it is an input");

        Assert.Equal("mine", File.ReadAllText(shop["city/full.geojson"]));
    }

    [SharedFact]
    public void Check_StationNamedAsOnTheMap_IsFoundWithoutItsBracketedPart() => shop.Run(
        $"networks: [{{name: a, input: '{Repository.Shared("data/line-graphs/berlin.json")}', close: [u hermannplatz]}}]",
            "--check").Succeeded();

    [Fact]
    public void Check_DefaultNamesALineOfOneNetworkOnly_IsSoundAndWritesNothing()
    {
        File.Copy(Repository.Sample("lisbon.geojson"), shop["lisbon.json"]);

        var run = shop.Run(
            "line-colours: {Azul: navy}\nnetworks: [{name: a, input: city.osm}, {name: b, input: lisbon.json}]", "--check");

        Assert.Contains("2 jobs, 2 to do", run.Succeeded().Messages);
        Assert.False(Directory.Exists(shop["out"]));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void Read_FileWithAByteOrderMarkAndWindowsLineEnds_KeepsItsText(string encoding)
    {
        File.WriteAllText(shop.Pipeline, "networks:\r\n- name: Zürich\r\n  input: a\r\n", Encoding.GetEncoding(encoding));

        Assert.Equal("Zürich/full", Assert.Single(PipelineReader.Read(shop.Pipeline).Jobs).Name);
    }

    [Fact]
    public void Read_LegacyCodePage_NamesTheLineAndTheFix()
    {
        File.WriteAllText(shop.Pipeline, "networks:\n- name: Zürich\n", Encoding.Latin1);

        MetroRun.Of("batch", shop.Pipeline).Refused("line 2", "save the file as UTF-8");
    }

    [Fact]
    public void Read_SettingsAtThreeLevels_ReplaceOrAddUpOrClear()
    {
        var yaml =
            "title: All\ntheme: dark\nexclude-lines: 1\nnetworks:\n"
            + "- {name: n, input: a, title: Net, exclude-lines: 2, variants: [{name: v, exclude-lines: 3, theme: }]}";

        var settings = Assert.Single(PipelineReader.Read(shop.Write("maps.yaml", yaml)).Jobs).Settings;

        Assert.Equal(("Net", null), (settings["title"].Text, settings["theme"]));
        Assert.Equal(["1", "2", "3"], settings.Items("exclude-lines").Select(line => line.Text));
    }

    public void Dispose() => shop.Dispose();
}
