using Metro.Maps.Diagnostics;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Rendering;
using Metro.Maps.Scenes;
using Metro.Maps.Tests.Import;
using Metro.Maps.Tests.Scenes;
using Metro.Maps.Themes;

namespace Metro.Maps.Tests;

public sealed class SpiderMapTests : IDisposable
{
    private readonly Town town = new();
    private readonly Network network;

    /// <summary>Route 1 calls at C, 2 a short walk from it, 3 passes it, and 4 is far away.</summary>
    public SpiderMapTests()
    {
        town.Put("N", 2.15, 1).Put("Near", 2.15, 0.15).Put("M", 3, 1).Put("Far", 4, 1).PutBeside("Opposite", "C", 0.02, -0.02);
        network = new Feed(town).Route("1", 3).Route("2", 3).Route("3", 3).Route("4", 3)
            .Trips("1", "A B C D E").Trips("1", "E D Opposite B A").BothWays("2", "Near N M").BothWays("3", "A B D E F")
            .BothWays("4", "M Far E").Read().Network;
    }

    public void Dispose() => town.Dispose();

    [Theory]
    [InlineData("C / Opposite")]
    [InlineData("Opposite")]
    [InlineData("c")]
    public void Derive_ByAnyOfItsNames_KeepsTheLinesWithinAWalkWhole(string name)
    {
        var (spider, options) = SpiderMap.Derive(network, From(name));

        Assert.Equal(["1", "2"], spider.Lines.Select(line => line.Id).Order());
        Assert.Equal(network.Hops().Where(hop => hop.Line is "1" or "2").ToHashSet(), spider.Hops());
        var walk = Assert.Single(spider.Edges, spider.IsWalkingLink);
        Assert.Equal(["C", "Near"], new[] { walk.From, walk.To }.Select(node => spider.Nodes[node].Id));
        Assert.Equal("C", options.Style.Here);
    }

    [Fact]
    public void Schematize_TwoStopsOfARoute_MarksTheStopAndGivesTheRouteOneColour()
    {
        var map = MetroMap.Schematize(network, From("Far"));
        using var svg = new MemoryStream();
        map.Write(svg, MapFormat.Svg);

        Assert.Contains("id=\"here\"", System.Text.Encoding.UTF8.GetString(svg.ToArray()));
        Assert.Empty(map.Warnings);
        Assert.Equal(
            Assert.Single(map.DrawnLines).Colour,
            MetroMap.Schematize(network, From("E")).DrawnLines.Single(line => line.Id == "4").Colour);
    }

    [Fact]
    public void Schematize_FromAStop_SetsYouAreHereUnderItsName()
    {
        var scene = MetroMap.Schematize(network, From("C")).Scene;

        var name = (TextMark)scene.Marks(Layer.StationLabels).Single(mark => mark.StationId == "C");
        var words = Assert.Single(scene.Marks(Layer.Here).OfType<TextMark>());
        var below = words.Origin.Y - name.Origin.Y - name.Rows[^1].Offset.Y;
        Assert.InRange(below / words.Rows[0].Size, 0.8, 1.6);
        Assert.All(scene.Marks(Layer.Here).OfType<PathMark>(), mark => Assert.NotNull(mark.Fill));
    }

    [Fact]
    public void Schematize_NameAddedToAStopOffTheMap_DrawsNoWarning()
    {
        var style = new MapStyle { Named = new Dictionary<string, bool> { ["Far"] = true } };
        Assert.Empty(MetroMap.Schematize(network, From("C") with { Style = style }).Warnings);
    }

    [Fact]
    public void Schematize_UnknownStop_SuggestsOne() => Assert.Contains(
        "did you mean 'Near'", Assert.Throws<InputException>(() => MetroMap.Schematize(network, From("Neer"))).Message);

    private static MapOptions From(string stop) => new() { Layout = new LayoutOptions { From = stop, Effort = Effort.Low } };
}
