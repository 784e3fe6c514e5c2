using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import;
using Metro.Maps.Scenes;
using Metro.Maps.Themes;

namespace Metro.Maps.Tests.Scenes;

public class HighlightedStretchTests
{
    private static readonly Lazy<MetroMap> Aldermere =
        new(() => MetroMap.Schematize(TransitData.Read(Repository.Sample("aldermere.osm")).Network));

    private readonly RunLog runLog = new();

    [Fact]
    public void Compose_AJourney_KeepsItsNamesAndItsTrackInColour()
    {
        var scene = Compose(new("1", "Ropewalk", "Central"), new("2", "Central", "Theatre"));
        var red = Aldermere.Value.DrawnLines.Single(line => line.Id == "1").Colour;
        var vivid = scene.Marks(Layer.Lines).Cast<PathMark>().Single(mark => mark.Stroke?.Colour == red);
        var hops = Aldermere.Value.Geometry.Lines.Single(line => line.Id == "1").Hops
            .Where(hop => Named(hop.From) && Named(hop.To));

        Assert.Equal(["Central", "Guildhall", "Ropewalk", "Theatre", "West Gate"], DarkNames(scene));
        Assert.Equal(
            hops.Sum(hop => Polyline.Length([.. hop.Path.Select(point => new Vec(point.X, point.Y))])),
            Polyline.Length([.. vivid.Steps.Select(step => step.To)]),
            1.0);

        bool Named(string id) => DarkNames(scene).Contains(Aldermere.Value.Geometry.FindStation(id).Name);
    }

    [Theory]
    [InlineData("Circle", "East Gate", null, "North Gate", "East Gate,Foundry,North Gate")]
    [InlineData("Circle", "Foundry", "South Gate", "West Gate", "East Gate,Foundry,Observatory,Old Mill,South Gate,West Gate")]
    [InlineData("3", "Zoo", null, "Boating Lake", "Boating Lake,Park Gate,Rose Garden,Zoo")]
    [InlineData("2", "Saltings", null, "Orchard Lane", "Orchard Lane,Saltings,Two Bridges")]
    public void Compose_RingsLoopsAndBranches_TakeTheRightWay(string line, string from, string? via, string to, string names) =>
        Assert.Equal(names.Split(','), DarkNames(Compose(new LineStretch(line, from, to) { Via = via })));

    [Theory]
    [InlineData("1", "Harbor", "did you mean 'Harbour'?")]
    [InlineData("1", "Zoo", "line '1' does not stop at 'Zoo'.")]
    [InlineData("9", "Zoo", "there is no line '9'")]
    public void Compose_AStretchThatIsNotThere_WarnsAndFadesNothing(string line, string from, string warning)
    {
        Assert.Equal(37, DarkNames(Compose(new LineStretch(line, from, "Central"))).Count);
        Assert.Contains(warning, Assert.Single(runLog.Warnings));
    }

    private static List<string> DarkNames(Scene scene) => [.. scene.Marks(Layer.StationLabels).Cast<TextMark>()
        .Where(name => name.Rows[0].Colour == Theme.Default.Text)
        .Select(name => string.Join(' ', name.Rows.Select(row => row.Text))).Order(StringComparer.Ordinal)];

    private Scene Compose(params LineStretch[] stretches) => SceneComposer.Compose(
        Aldermere.Value.Schematic, new MapStyle { HighlightStretches = stretches }, SceneAudit.Typesetter, runLog,
        source: Aldermere.Value.Source).Scene;
}
