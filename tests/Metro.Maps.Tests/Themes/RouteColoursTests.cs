using Metro.Maps.Diagnostics;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Tests.Import;
using Metro.Maps.Themes;

namespace Metro.Maps.Tests.Themes;

public sealed class RouteColoursTests : IDisposable
{
    private static readonly Colour Green = Colour.Parse("008000");

    private readonly Town town = new();
    private readonly RunLog log = new();

    public void Dispose() => town.Dispose();

    [Fact]
    public void Choose_BusRoutesOfOneColour_RecoloursOnlyTheOneThatMeetsAnother()
    {
        var colours = Colours(routeType: 3, new MapStyle());

        Assert.Equal([Green, Green], [colours[0], colours[2]]);
        Assert.True(DistinctColours.StandsOut(colours[1], [Green]));
        Assert.StartsWith("Chose another colour for route 2,", Assert.Single(log.Warnings));
    }

    [Fact]
    public void Choose_RailLinesOfOneColour_KeepsIt()
    {
        Assert.Equal([Green, Colour.Parse("058505"), Green], Colours(routeType: 1, new MapStyle()));
        Assert.Empty(log.Warnings);
    }

    [Fact]
    public void Choose_BusThatMeetsATramOfItsColour_GivesWay()
    {
        var network = new Feed(town).Route("1", 3, "008000").Route("2", 0, "008000").BothWays("1", "A B").BothWays("2", "B C")
            .Read(new Maps.Import.ImportOptions { Modes = ["all"] }).Network;

        var styles = new LineStyles(network, new MapStyle(), null, log);

        Assert.Equal(Green, styles.Line("2").Colour);
        Assert.True(DistinctColours.StandsOut(styles.Line("1").Colour.Value, [Green]));
    }

    [Theory]
    [InlineData("0000ff ffff00 008000 ff0000")]
    [InlineData("0000ff ffff00 008000 ff0000 ff8800 880088 ff88bb 88cc00 885522 00aa99")]
    public void Next_AbreastOfABlueRoute_IsNoOtherBlue(string met)
    {
        List<Colour> beside = [.. met.Split(' ').Select(hex => Colour.Parse(hex))];

        var colour = new DistinctColours(Theme.Default, beside).Next(beside, abreast: beside[..1]);

        Assert.True(colour.B < 2 * Math.Max(colour.R, colour.G), $"{colour} is a shade of that blue.");
    }

    [Fact]
    public void Choose_TheUsersColour_WinsAndTheOtherRouteGivesWay()
    {
        var colours = Colours(routeType: 3, new MapStyle { LineColours = new Dictionary<string, Colour> { ["2"] = Green } });

        Assert.Equal(Green, colours[1]);
        Assert.True(DistinctColours.StandsOut(colours[0], [Green]));
    }

    [Fact]
    public void Choose_TwentyRoutesAtOneStop_AllDiffer()
    {
        var feed = new Feed(town);
        foreach (var route in Enumerable.Range(1, 20))
        {
            town.Put($"End{route}", 3 * Math.Cos(route), 3 * Math.Sin(route));
            feed.Route($"{route}", 3).BothWays($"{route}", $"A End{route}");
        }

        var lines = new LineStyles(feed.Read().Network, new MapStyle(), null, log).Lines;
        var colours = lines.Select(line => line.Colour.Value).ToList();
        Assert.Equal(20, colours.Count);
        Assert.All(colours.Index(), one => Assert.True(DistinctColours.StandsOut(one.Item, colours[..one.Index])));
        Assert.DoesNotContain(colours, colour => Math.Abs(colour.R - colour.G) + Math.Abs(colour.G - colour.B) < 40);
    }

    /// <summary>Of three green lines, the first two meet.</summary>
    private List<Colour> Colours(int routeType, MapStyle style)
    {
        var network = new Feed(town)
            .Route("1", routeType, "008000").Route("2", routeType, "058505").Route("3", routeType, "008000")
            .BothWays("1", "A B").BothWays("2", "B C").BothWays("3", "E F").Read().Network;
        return [.. new LineStyles(network, style, null, log).Lines.Select(line => line.Colour.Value)];
    }
}
