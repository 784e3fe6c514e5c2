using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Layout;
using Metro.Maps.Layout.Validation;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Strips;
using Metro.Maps.Tests.Scenes;
using Metro.Maps.Themes;

namespace Metro.Maps.Tests.Strips;

public class StripPropertyTests
{
    private static readonly string[] Papers =
        ["1200x150mm", "1200x300mm", "400x900mm", "A4", "200x2000mm", "500x500mm", "3000x60mm"];

    public static TheoryData<LineShape> Shapes => [.. Enum.GetValues<LineShape>()];

    private static int Seeds => Repository.IsCi ? 60 : 15;

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Draw_AnyShapeOnAnySheet_HasJustItsHopsAndNothingTouches(LineShape shape) =>
        Assert.All(Enumerable.Range(0, Seeds), seed =>
        {
            var network = LineShapes.Of(shape, seed);
            var random = new Random(seed);
            var options = new MapOptions
            {
                Layout = new LayoutOptions { Paper = Papers[seed % Papers.Length] },
                Style = new MapStyle { Theme = Theme.Load(Theme.Names[random.Next(Theme.Names.Count)]) },
            };
            var views = new StripViews(network, options.Style);
            var platforms = views.OfPlatforms("x", null);
            var view =
                seed % 2 == 0 && platforms.Count > 0 ? platforms[random.Next(platforms.Count)] : views.OfLines("x", null)[0];

            var map = new StripMap(network, options).Draw(view, new RunLog());

            var line = LineShapes.Alone(network);
            Assert.DoesNotContain(LayoutValidator.Check(line, map.Schematic), fault => fault.Kind != FaultKind.CrossingsAdded);
            Assert.True(shape == LineShape.Tangle || Contacts.Find(map.Schematic.Network).Crossing.Count == 0, "Tracks cross.");
            Assert.True(shape == LineShape.Tangle || Rides(line).SetEquals(Rides(map.Schematic.Network)), "A direction differs.");
            Assert.Equal(view.Towards is not null, view.Journey?.Legs.Count > 0);
            SceneAudit.AssertClean(map.Scene, map.Schematic.Network);
            AssertBadgesAreApart(map.Scene);
        });

    /// <summary>The hops in each direction that trains take them in.</summary>
    private static HashSet<(string, string)> Rides(Network network)
    {
        IEnumerable<(int Edge, int Node)> Leaving(int node) => network.EdgesAt(node)
            .Where(edge => network.Edges[edge].Lines[0].Travel
                != (network.Edges[edge].From == node ? Travel.Backward : Travel.Forward))
            .Select(edge => (edge, network.Edges[edge].Other(node)));

        return
        [
            .. from node in network.Nodes.Index()
               where node.Item.Station is not null
               from way in ShortestWays.From(Leaving(node.Index), way => Leaving(way.End.Node)
                   .Where(next => network.Nodes[way.End.Node].Station is null && next.Edge != way.End.Edge)
                   .Where(next => network.Passes("x", way.End.Node, way.End.Edge, next.Edge)).Select(next => (next, 1.0)))
               where network.Nodes[way.End.Node].Station is not null
               select (node.Item.Station.Id, network.Nodes[way.End.Node].Station.Id),
        ];
    }

    private static void AssertBadgesAreApart(Scene scene)
    {
        var plates = scene.Marks(Layer.Badges).Concat(scene.Marks(Layer.Stations)).OfType<PathMark>()
            .Select(mark => (mark.StationId, Box: Box.Around(mark.Steps.SkipLast(1).Select(step => step.To)))).ToList();
        Assert.DoesNotContain(
            BoxSweep.Pairs(plates.ConvertAll(plate => plate.Box)), pair => plates[pair.A].StationId != plates[pair.B].StationId);
    }
}
