using System.Text.Json.Nodes;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import;
using Metro.Maps.Networks;

namespace Metro.Cli.Tests.Batch;

/// <summary>A folder with the sample city as city.osm, in which a test writes a pipeline and reads what it makes.</summary>
internal sealed class Workshop : IDisposable
{
    private readonly ScratchFolder folder = new();

    public Workshop() => File.Copy(Repository.Sample("aldermere.osm"), folder["city.osm"]);

    public string this[string name] => folder[name];

    public string Pipeline => folder["maps.yaml"];

    public JsonArray Jobs => JsonNode.Parse(File.ReadAllText(folder["out/manifest.json"]))["jobs"].AsArray();

    /// <summary>A pipeline of the sample city whose variants, one a line, start on line 6.</summary>
    public static string Variants(params IEnumerable<string> variants) =>
        "formats: [svg, geojson]\nnetworks:\n  - name: city\n    input: city.osm\n    variants:\n"
        + string.Concat(variants.Select(variant => $"      - {variant}\n"));

    /// <summary>The jobs that a run says it did, in order of their names.</summary>
    public static string[] Done(MetroRun run) =>
        [.. run.Messages.Split('\n').Where(line => line.StartsWith('[')).Select(line => line.Split(' ', 2)[1])
            .Order(StringComparer.Ordinal)];

    public string Write(string name, string text) => folder.Write(name, text);

    public MetroRun Run(string yaml, params string[] options) => MetroRun.Of(["batch", Write("maps.yaml", yaml), .. options]);

    public Network Map(string variant) =>
        NetworkReader.Read([folder[$"out/city/{variant}.geojson"]], new ImportOptions(), new RunLog());

    /// <summary>The hops of a line in a variant, as "Ash-Birch", in order.</summary>
    public List<string> Hops(string variant, string line)
    {
        var map = Map(variant);
        var names = map.Stations.ToDictionary(station => station.Id, station => station.Name);
        return [.. map.Hops().Where(hop => hop.Line == line)
            .Select(hop => string.Join('-', new[] { names[hop.StationA], names[hop.StationB] }.Order(StringComparer.Ordinal)))
            .Order(StringComparer.Ordinal)];
    }

    public string Svg(string variant) => File.ReadAllText(folder[$"out/city/{variant}.svg"]);

    /// <summary>Every file in the output folder, with its content.</summary>
    public SortedDictionary<string, string> Output() => new(
        Directory.GetFiles(folder["out"], "*", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetRelativePath(folder["out"], path).Replace('\\', '/'), File.ReadAllText),
        StringComparer.Ordinal);

    public void Dispose() => folder.Dispose();
}
