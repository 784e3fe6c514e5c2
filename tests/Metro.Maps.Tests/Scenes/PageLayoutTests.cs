using Metro.Maps.Geometry;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;

namespace Metro.Maps.Tests.Scenes;

public class PageLayoutTests
{
    private static readonly Schematic Dry = new(new Network([], []), LayoutKind.Refined);

    /// <summary>A cross of 60 by 40 ems, with four empty corners.</summary>
    private static readonly Box[] Cross = [new(new Vec(0, 19), new Vec(60, 21)), new(new Vec(29, 0), new Vec(31, 40))];

    [Theory]
    [InlineData(40)]
    [InlineData(25)]
    public void Add_ShoreThatRunsOffThePageThroughTheBestCorner_SetsThePanelBesideIt(double end)
    {
        var shore = new Watercourse([new Vec(3, 0), new Vec(3, end)], IsShore: true, Width: 1) { EndsOffPage = true };
        var page = new PageLayout(Cross, Dry with { Water = [shore] }, em: 1, earlier: null);

        page.Add(AtTopLeft(Layer.Title, new Vec(12, 3)));
        page.Finish();

        var box = Assert.Single(page.Panels).Place.Box;
        Assert.InRange(box.Min.X, 3 + (Schematic.NameSize / 2), 5);
        Assert.Equal(40, box.Max.Y);
    }

    [Fact]
    public void InTurn_LegendThatEnlargesThePage_DoesNotStandAboveTheTitle()
    {
        var legend = new Panel(Layer.Legend, [Form(new Vec(60, 4))], anchor => anchor.Down);

        var page = PanelOrder.InTurn([AtTopLeft(Layer.Title, new Vec(12, 3)), legend], () => new PageLayout(Cross, Dry, 1, null));

        var tops = page.Panels.ToDictionary(panel => panel.Id, panel => panel.Place.Box.Max.Y);
        Assert.InRange(tops[Layer.Legend] - tops[Layer.Title], double.MinValue, 1e-9);
    }

    [Fact]
    public void Cheapest_TitleWhoseBestCornerIsTheOnlyOneForTheLegend_TakesAnother()
    {
        Box[] ink = [.. Cross, new(new Vec(31, 0), new Vec(60, 30)), new(new Vec(0, 0), new Vec(29, 19))];
        var title = new Panel(Layer.Title, [Form(new Vec(12, 3))], anchor => (0.3 * anchor.Across) + (6 * anchor.Down));
        var legend = new Panel(Layer.Legend, [Form(new Vec(26, 16))], _ => 0);

        var page = PanelOrder.Cheapest([title, legend], () => new PageLayout(ink, Dry, 1, null));

        Assert.Equal(new Box(default, new Vec(60, 40)), page.Finish().Content);
    }

    private static PanelForm Form(Vec size) => new(size, Cost: 0, (_, _, _) => []);

    private static Panel AtTopLeft(string id, Vec size) => new(id, [Form(size)], anchor => anchor == default ? 0 : 10);
}
