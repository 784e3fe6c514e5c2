using System.Xml.Linq;
using Metro.Maps.Networks;

namespace Metro.Cli.Tests.Batch;

/// <summary>Closures together with additions, drawn once for all the tests of <see cref="ServiceChangeTests"/>.</summary>
public sealed class DrawnWorks : IDisposable
{
    private const string Bus = "{line: B, mode: bus, stations: [Harbour, Fish Market, Ropewalk, West Gate]}";

    /// <summary>Shorter than the Circle's own way between its ends, so a search for the section finds it first.</summary>
    private const string Diversion = "{line: Circle, stations: [West Gate, Guildhall, Central, Corn Exchange, East Gate]}";

    public DrawnWorks() => Shop.Run("layout: geographic\n" + Workshop.Variants(
        "{name: plain, theme: mono}",
        $"{{name: diverted, close: {{line: Circle, from: West Gate, to: East Gate}}, add: {Diversion}}}",
        $"{{name: only-added, close: {{line: Circle, from: Guildhall, to: Central}}, add: {Diversion}}}",
        "{name: overlap, close: {line: 2, from: University, to: Central}, "
            + "add: {line: 2, stations: [University, North Gate, Foundry, Library, Central]}}",
        $"{{name: bus, close: {{from: Harbour, to: West Gate}}, add: {Bus}}}",
        $"{{name: bus-stop, close: Ropewalk, add: {Bus}}}",
        "{name: no-terminus, close: Airport}",
        "{name: teal, add: {line: 0, colour: teal, stations: [Zoo, Airport]}}",
        "{name: navy, add: {line: 0, colour: navy, stations: [Zoo, Airport]}}")).Succeeded();

    internal Workshop Shop { get; } = new();

    public void Dispose() => Shop.Dispose();
}

public sealed class ServiceChangeTests(DrawnWorks works) : IClassFixture<DrawnWorks>
{
    private readonly Workshop shop = works.Shop;

    [Theory]
    [InlineData("diverted", "Circle: East Gate, Foundry, North Gate, West Gate")]
    [InlineData("only-added", "Circle: Central, Guildhall")]
    [InlineData("overlap", "2: Cathedral, Central, North Gate")]
    [InlineData("bus", "1: Fish Market, Harbour, Ropewalk, West Gate")]
    [InlineData("no-terminus", "1: Airport, Racecourse")]
    public void Close_BesideAnAddition_TakesTheUsualRoute(string variant, string closed)
    {
        var map = shop.Map(variant);

        var stations =
            from edge in map.Edges
            from use in edge.Lines
            from end in new[] { edge.From, edge.To }
            where use.State == ServiceState.Closed && map.Nodes[end].Station is not null
            group map.Nodes[end].Station.Name by use.Line.Label into line
            select $"{line.Key}: {string.Join(", ", line.Distinct().Order(StringComparer.Ordinal))}";

        Assert.Equal([closed], stations);
    }

    [Fact]
    public void Close_AStationWithAReplacementBus_LetsTheBusCall()
    {
        var stop = shop.Map("bus-stop").Nodes.Single(node => node.Station?.Name == "Ropewalk");

        Assert.Equal((ServiceState.Open, false, true), (stop.Station.State, stop.Serves("1"), stop.Serves("B")));
    }

    [Theory]
    [InlineData("teal", "#008080")]
    [InlineData("navy", "#000080")]
    public void Add_OneLineInTwoVariants_HasEachVariantsColour(string variant, string colour) =>
        Assert.Equal(colour, shop.Map(variant).Lines.Single(line => line.Id == "0").Colour.ToString());

    [Fact]
    public void Batch_Mono_GivesPatternsThatDoNotDependOnOtherVariants()
    {
        using var alone = new Workshop();
        alone.Run("layout: geographic\n" + Workshop.Variants("{name: plain, theme: mono, lines: 4}")).Succeeded();

        Assert.Equal(Inks(shop), Inks(alone));

        static List<string> Inks(Workshop shop) => [.. XElement.Parse(shop.Svg("plain")).Descendants()
            .Single(group => (string)group.Attribute("id") == "line-4").Elements()
            .Select(path => $"{path.Attribute("stroke")} {path.Attribute("stroke-dasharray") is not null}")];
    }
}
