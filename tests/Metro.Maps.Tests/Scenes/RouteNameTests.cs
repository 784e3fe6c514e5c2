using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Tests.Import;
using Metro.Maps.Themes;

namespace Metro.Maps.Tests.Scenes;

public sealed class RouteNameTests : IDisposable
{
    private static readonly Colour Red = Colour.Parse("ee0000");
    private static readonly Colour Blue = Colour.Parse("0000ee");

    private readonly Town town = new();
    private readonly Network network;

    /// <summary>Three routes share the name S. The network has been through a line graph.</summary>
    public RouteNameTests()
    {
        town.Put("X", 0, 1).Put("Y", 0, 2).Put("V", 0, -1).Put("W", 0, -2);
        var read = new Feed(town).BothWays("r1", "A B C").BothWays("r2", "A X Y").BothWays("r3", "A V W").BothWays("r4", "C D E")
            .Table("routes", "route_id,route_short_name,route_long_name,route_type,route_color",
                "r1,S,College,3,800080", "r2,S,Harbour,3,008000", "r3,S,Mill,3,804000", "r4,4,Line 4,3,00a0a0").Read();
        using var other = new Town();
        network = other.File(read.Text).Read().Network;
    }

    public void Dispose() => town.Dispose();

    [Theory]
    [InlineData("S C")]
    [InlineData("S H")]
    [InlineData("S M")]
    public void LineColours_BySharedNameAndByBadge_ColourAllAndThenOne(string badge)
    {
        var style = new MapStyle { LineColours = new Dictionary<string, Colour> { ["S"] = Red, [badge] = Blue } };

        var lines = Styled(style).Lines.Where(line => line.Label != "4").ToList();

        Assert.Equal(3, lines.Count);
        Assert.All(lines, line => Assert.Equal(line.Label == badge ? Blue : Red, line.Colour));
    }

    [Fact]
    public void LineNamesAndHighlight_BySharedName_ApplyToAll()
    {
        var styles = Styled(new MapStyle { LineNames = new Dictionary<string, string> { ["S"] = "Shuttle" }, Highlight = ["S"] });

        var vivid = styles.Lines.Where(line => !styles.PaintOf(line.Id).IsFaded);
        Assert.Equal(["Shuttle", "Shuttle", "Shuttle"], vivid.Select(line => line.Label));
    }

    [Theory]
    [InlineData("S", 3)]
    [InlineData("s", 3)]
    [InlineData("S H", 1)]
    public void FindLines_BySharedNameOrBadge_FindsAllOrOne(string name, int count) =>
        Assert.Equal(count, new NameLookup(network, Renaming.None).FindLines(name).Count);

    [Fact]
    public void Legend_LongNameRepeatsTheBadge_GivesTheEnds()
    {
        var map = MetroMap.Schematize(network, new MapOptions { Layout = new LayoutOptions { Effort = Effort.Low } });

        var texts = map.Scene.Texts(Layer.Legend).ToList();
        Assert.Contains("Harbour", texts);
        Assert.Contains(texts, text => text is "C – E" or "E – C");
    }

    private LineStyles Styled(MapStyle style) => new(network, style, null, new RunLog());
}
