using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Metro.Cli.Commands;
using Metro.Maps.Batch;
using Metro.Maps.Configuration;

namespace Metro.Cli.Tests;

public class SettingsTests
{
    private static readonly string Library = Path.Combine(Repository.Root, "src", "Metro.Maps");

    private static readonly string[] Declarations = Directory.GetFiles(Path.Combine(Library, "Configuration"), "?*Settings.cs")
        .Where(file => Path.GetFileName(file) != "Settings.cs").ToArray();

    [Fact]
    public void Schemas_InTheRepository_AreWhatTheDeclarationsGive() => Assert.All(Schemas.Files, schema => Assert.True(
        File.ReadAllText(Path.Combine(Repository.Root, "pipelines", schema.Name)) == schema.Text,
        $"{schema.Name} is out of date: run 'metro schema pipelines'."));

    [Fact]
    public void PipelineSchema_EachLevel_HasTheKeysThatTheReaderTakes()
    {
        var schema = JsonNode.Parse(Schemas.Files.First().Text);

        Assert.Equivalent(PipelineReader.FileKeys, Keys(schema), strict: true);
        Assert.Equivalent(PipelineReader.NetworkKeys, Keys(schema["definitions"]["network"]), strict: true);
        Assert.Equivalent(PipelineReader.VariantKeys, Keys(schema["definitions"]["variant"]), strict: true);

        static IEnumerable<string> Keys(JsonNode part) => part["properties"].AsObject().Select(entry => entry.Key);
    }

    /// <summary>Other code must read the property that a declaration sets, or else ask for its key.</summary>
    [Fact]
    public void EverySetting_IsReadBySomething()
    {
        var code = string.Concat(Directory.GetFiles(Library, "*.cs", SearchOption.AllDirectories).Except(Declarations)
            .Where(file => !file.Contains($"{Path.DirectorySeparatorChar}obj{Path.DirectorySeparatorChar}"))
            .Select(File.ReadAllText));
        var declarations = string.Concat(Declarations.Select(File.ReadAllText));
        var effects = Regex.Split(declarations, @"\.Add\(""").Skip(1).ToList();

        Assert.NotEmpty(effects);
        Assert.All(effects, effect =>
        {
            var property = Regex.Match(effect, @"\bwith\s*\{\s*(?!Form\b)(\w+) =").Groups[1].Value;
            var isRead = property != "" && Regex.IsMatch(code, $@"(\.|=> ){property}\b|{{ {property}:");
            Assert.True(isRead, $"Nothing reads '{effect.Split('"')[0]}'.");
        });
        var byKey = VariantSettings.Declared
            .Select(setting => setting.Key)
            .Concat(VariantSettings.Forms.SelectMany(entry => entry.Form.Keys));
        Assert.All(byKey, key => Assert.True(code.Contains($"\"{key}\"", StringComparison.Ordinal), $"Nothing reads '{key}'."));
    }

    [Fact]
    public void EveryDefault_IsTheLibrarysOwn()
    {
        var context = new SettingContext(new ProblemList());
        var place = new YamlValue(null, 0, "test");
        var settings = new Settings().With(Settings.All.Where(setting => setting.Default is not null)
            .Select(setting => (place.Holding(setting.Key), place.Holding(setting.Default))));

        AssertSame(new Settings().MapOptions(context).Layout, settings.MapOptions(context).Layout);
        AssertSame(new Settings().MapStyle(context), settings.MapStyle(context));
        AssertSame(new Settings().ExportOptions(context), settings.ExportOptions(context));
        Assert.False(context.Problems.HasAny);

        static void AssertSame<T>(T expected, T actual) =>
            Assert.All(typeof(T).GetProperties(BindingFlags.Public | BindingFlags.Instance), property =>
                Assert.Equal(property.GetValue(expected), property.GetValue(actual)));
    }

    [Fact]
    public void Paper_ShapesTheLayoutAndFitsTheExport()
    {
        var context = new SettingContext(new ProblemList());
        var place = new YamlValue(null, 0, "test");
        var settings = new Settings().With([(place.Holding("paper"), place.Holding("A2-portrait"))]);

        Assert.Equal("A2-portrait", settings.MapOptions(context).Layout.Paper);
        Assert.Equal("A2-portrait", settings.ExportOptions(context).Paper);
    }

    [Fact]
    public void Render_KeepsEveryFlagOfTheFirstRelease()
    {
        const string Released = "--output -o --format --size --paper --modes --lines --exclude-lines --network --bbox --planned "
            + "--all-trips --name-property --line-property --station-lines-property --colour-property --crs --encoding --layout "
            + "--fidelity --effort --aspect --rotate --like --theme --title --credit --no-legend --language --second-language "
            + "--full-names --merge-colours --merge-colors --highlight --line-colour --line-color --line-name --station-name "
            + "--label-side --font --report --trace";

        var flags = new RenderCommand().Options.SelectMany(option => option.Aliases.Append(option.Name));

        Assert.Empty(Released.Split(' ').Except(flags));
    }

    [Theory]
    [InlineData("--highlight|Azul,Verde", "--highlight|Azul|--highlight|Verde")]
    [InlineData("--line-colour|Azul=red, Verde=navy", "--line-colour|Azul=red|--line-colour|Verde=navy")]
    [InlineData(@"--title|One\nTwo|--credit|A\nB", "--title|One\nTwo|--credit|A\nB")]
    public void Render_ListsAndRowBreaks_WorkAlikeInEveryOption(string typed, string meant)
    {
        var run = Render(typed);

        Assert.DoesNotContain("warning", run.Messages);
        Assert.Equal(Render(meant).Output, run.Output);
    }

    [Fact]
    public void Render_NameWithAComma_IsNotSplit() =>
        Assert.Contains("Zoo, North", Render("--line-name|Azul=Zoo, North").Output);

    [Fact]
    public void Render_WrongChoice_SpellsTheChoicesAsTheyAreTyped() =>
        MetroRun.Of("render", "a.json", "--label-side", "A=up").Refused("'--label-side'", "north-east");

    [Fact]
    public void Batch_FileThatIsNoCoordinateSystem_IsRefusedAsByTheCommand()
    {
        using var shop = new Batch.Workshop();
        shop.Write("notes.prj", "no system");

        shop.Run("networks: [{name: a, input: city.osm, import: {crs: notes.prj}}]")
            .Refused("line 1", "coordinate system in WKT");
    }

    private static MetroRun Render(string options) =>
        MetroRun.Of(["render", Repository.Sample("lisbon.geojson"), "--layout", "geographic", "-o", "-", .. options.Split('|')])
            .Succeeded();
}
