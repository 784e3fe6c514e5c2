using Metro.Maps.Import;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Rendering;
using Metro.Maps.Scenes;
using Metro.Maps.Tests.Generated;
using Metro.Maps.Themes;

namespace Metro.Maps.Tests.Scenes;

public sealed class PageTests : IDisposable
{
    private static readonly MapOptions OnA3 = new() { Layout = new LayoutOptions { Paper = "A3" } };

    private readonly ScratchFolder folder = new();

    [Theory]
    [InlineData("lisbon.geojson", 15)]
    [InlineData("aldermere.osm", 15)]
    public void Schematize_SampleOnA3_HasLargeLevelNames(string sample, double leastPoints) =>
        AssertLargeAndLevel(TransitData.Read(Repository.Sample(sample)).Network, leastPoints);

    [SharedTheory]
    [InlineData("berlin", 8.5)]
    [InlineData("london", 6.5)]
    public void Schematize_CityOnA3_HasLargeLevelNames(string city, double leastPoints) =>
        AssertLargeAndLevel(TransitData.Read(Repository.Shared($"data/line-graphs/{city}.json")).Network, leastPoints);

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Schematize_LocalBesideThreeExpresses_NamesItsStopsOnItsOwnSide(int side)
    {
        using var town = new Import.Town().Put("Upper", 5.5, side).Put("Beyond", 6, 0).Put("Before", -0.5, side);
        var feed = new Import.Feed(town).BothWays("L", "Before A B C D E F Upper");
        Array.ForEach(["X", "Y", "Z"], express => feed.BothWays(express, "A F Beyond"));

        var map = MetroMap.Schematize(feed.Read().Network);

        Assert.All(map.Schematic.Network.Stations.Where(station => station.Name is "B" or "C" or "D" or "E"), station =>
            Assert.Equal(side, Math.Sign(map.Plan.Positions[station.Id].Towards.Y)));
    }

    [Fact]
    public void Schematize_PaperTooSmall_NamesOneThatWouldDo()
    {
        var map = MetroMap.Schematize(Cities.Crossings(1), new MapOptions { Layout = new LayoutOptions { Paper = "50x70mm" } });

        Assert.Matches(@"pt.*A[3-6]\b", Assert.Single(map.Warnings));
    }

    [Theory]
    [InlineData("radial")]
    [InlineData("trunks")]
    public void Like_UnchangedData_GivesTheSamePicture(string kind)
    {
        var network = Cities.OfKind(kind, 1);
        var first = MetroMap.Schematize(network);

        Assert.Equal(Svg(first), Svg(MetroMap.Schematize(network, Like(first))));
    }

    [Fact]
    public void Like_OneStationRenamedAndOneSideAskedFor_KeepsTheOtherNamesSides()
    {
        var network = TransitData.Read(Repository.Sample("lisbon.geojson")).Network;
        var first = MetroMap.Schematize(network);
        var style = new MapStyle
        {
            StationNames = new Dictionary<string, string> { ["Anjos"] = "Anjos - Arroios Sul" },
            LabelSides = new Dictionary<string, LabelSide> { ["Alameda"] = LabelSide.SouthWest },
        };

        var second = MetroMap.Schematize(network, Like(first) with { Style = style });

        Assert.InRange(first.Plan.Positions.Count(name => second.Plan.Positions[name.Key].Side != name.Value.Side), 0, 3);
        Assert.Equal(first.Plan.Panels[Layer.Legend].Anchor, second.Plan.Panels[Layer.Legend].Anchor);
    }

    public void Dispose() => folder.Dispose();

    private static void AssertLargeAndLevel(Network network, double leastPoints)
    {
        var scene = MetroMap.Schematize(network, OnA3).Scene;
        var names = scene.Marks(Layer.StationLabels).Cast<TextMark>().ToList();
        var longer = Math.Max(scene.Width, scene.Height);

        Assert.Equal(420.0 / 297, longer / Math.Min(scene.Width, scene.Height), 2);
        Assert.InRange(names[0].Rows[0].Size * 1190.55 / longer, leastPoints, 40);
        Assert.All(names, name => Assert.Equal(0, name.Degrees));
    }

    private static byte[] Svg(MetroMap map)
    {
        using var bytes = new MemoryStream();
        map.Write(bytes, MapFormat.Svg);
        return bytes.ToArray();
    }

    private MapOptions Like(MetroMap map)
    {
        map.Save(folder["earlier.geojson"]);
        return new MapOptions { Layout = new LayoutOptions { Like = TransitData.Read(folder["earlier.geojson"]).Network } };
    }
}
