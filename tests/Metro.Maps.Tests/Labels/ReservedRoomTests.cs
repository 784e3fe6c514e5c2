using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Tests.Generated;
using Metro.Maps.Tests.Scenes;
using Metro.Maps.Themes;

namespace Metro.Maps.Tests.Labels;

/// <summary>What the layout keeps for a name is what the picture shows.</summary>
public class ReservedRoomTests
{
    private static readonly Network Lisbon = TransitData.Read(Repository.Sample("lisbon.geojson")).Network;

    [Theory]
    [InlineData("radial", "beck")]
    [InlineData("grid", "modern")]
    [InlineData("trunks", "beck")]
    [InlineData("crossings", "mono")]
    public void Schematize_GeneratedCity_SetsNamesAtTheLayoutsSizeAndInItsRooms(string kind, string theme)
    {
        var style = new MapStyle { Theme = Theme.Load(theme) };

        var map = MetroMap.Schematize(SceneAudit.Named(Cities.OfKind(kind, 1), 1), new MapOptions { Style = style });

        SceneAudit.AssertClean(map.Scene, map.Schematic.Network);
        Assert.Equal(Schematic.NameSize * style.Theme.NameScale, map.Plan.NameSize);
        var rooms = map.Schematic.NameBoxes;
        var inRoom = rooms.Count(room => map.Plan.Positions[room.Key] is var set
            && set.Side == room.Value.Side && set.Wrapping == room.Value.Wrapping);
        Assert.InRange(inRoom, 0.95 * map.Schematic.Network.Stations.Count, rooms.Count);
    }

    [Fact]
    public void Schematize_TinyTangles_NamesEveryStationOnNothingElse()
    {
        for (var seed = 0; seed < (Repository.IsCi ? 60 : 20); seed++)
        {
            var map = MetroMap.Schematize(SceneAudit.Named(Cities.Tangle(seed).WithoutLoneNodes(), seed));

            SceneAudit.AssertClean(map.Scene, map.Schematic.Network);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Schematize_ManySidesAskedFor_GivesEachThatNoTrackTakes(bool hasEarlierMap)
    {
        var first = MetroMap.Schematize(Lisbon);
        var asked = Lisbon.Stations.Where((_, index) => index % 4 == 0)
            .ToDictionary(station => station.Id, station => (LabelSide)(((int)first.Plan.Positions[station.Id].Side + 4) % 8));
        var options = new MapOptions
        {
            Style = new MapStyle { LabelSides = asked },
            Layout = new LayoutOptions { Like = hasEarlierMap ? first.Georeferenced() : null },
        };

        var map = MetroMap.Schematize(Lisbon, options);

        SceneAudit.AssertClean(map.Scene, map.Schematic.Network);
        var free = asked.Where(side => !TrackLeaves(map.Schematic.Network, side.Key, side.Value)).ToList();
        Assert.InRange(free.Count, 8, asked.Count);
        Assert.All(free, side => Assert.Equal(side.Value, map.Plan.Positions[side.Key].Side));
        Assert.All(free, side => Assert.Equal(0, map.Plan.Positions[side.Key].Slant));
        Assert.All(free.Where(side => !IsInAFork(side.Key, (int)side.Value)), side =>
            Assert.Equal(0, map.Plan.Positions[side.Key].Leader));
        Assert.Equal(first.Plan.NameSize, map.Plan.NameSize);

        // A wide name between two tracks that part at 90° has room only further out.
        bool IsInAFork(string station, int side) => TrackLeaves(map.Schematic.Network, station, (LabelSide)((side + 1) & 7))
            && TrackLeaves(map.Schematic.Network, station, (LabelSide)((side - 1) & 7));
    }

    [Fact]
    public void Schematize_Cancelled_Stops() => Assert.ThrowsAny<OperationCanceledException>(() => MetroMap.Schematize(
        Lisbon, new MapOptions { Layout = new() { Kind = LayoutKind.Geographic } }, new CancellationToken(canceled: true)));

    [Fact]
    public void Schematize_SideAskedOfALayoutThatListsNoSides_MakesRoomThere()
    {
        var first = MetroMap.Schematize(Lisbon);
        var stored = first.Georeferenced();
        var station = Lisbon.Stations[0].Id;
        var opposite = (LabelSide)(((int)first.Plan.Positions[station].Side + 4) % 8);
        var options = new MapOptions
        {
            Style = new MapStyle { LabelSides = new Dictionary<string, LabelSide> { [station] = opposite } },
            Layout = new LayoutOptions { Like = stored },
        };

        var room = MetroMap.Schematize(Lisbon, options).Schematic.NameBoxes[station];

        Assert.DoesNotContain(stored.Record.Picture.Keys, key => key.StartsWith("side", StringComparison.Ordinal));
        Assert.Equal(opposite, room.Side);
        Assert.False(room.IsKept);
    }

    [Fact]
    public void Schematize_SidesThatAVariantAsksFor_KeepsRoomOnBoth()
    {
        var usual = MetroMap.Schematize(Lisbon);
        var asked = Lisbon.Nodes.Where((node, index) => node.Station is not null && Lisbon.EdgesAt(index).Count == 2)
            .Select(node => node.Station.Id).Where((_, index) => index % 3 == 0)
            .ToDictionary(id => id, id => (LabelSide)(((int)usual.Plan.Positions[id].Side + 4) % 8));
        var style = new MapStyle { LabelSides = asked };
        var names = NameMeasurer.Measure(new Constraints(), Lisbon, style, SceneAudit.Typesetter);

        var whole = MetroMap.Schematize(Lisbon, new MapOptions(), new RunLog(), [names], CancellationToken.None);
        var variant = MetroMap.Draw(
            Lisbon, whole.Schematic, style, SceneAudit.Typesetter, new RunLog(), whole.Plan with { IsForVariant = true }).Plan;

        Assert.Equal(whole.Plan.NameSize, variant.NameSize);
        Assert.All(asked, side => Assert.Equal(side.Value, variant.Positions[side.Key].Side));
        Assert.All(asked, side => Assert.Equal(0, variant.Positions[side.Key].Leader));
        Assert.All(whole.Plan.Positions.Where(name => !asked.ContainsKey(name.Key)), name =>
            Assert.Equal(name.Value.Side, variant.Positions[name.Key].Side));
    }

    [Fact]
    public void Draw_EarlierPictureOnStationsThatMoved_KeepsTheShapesOfInterchanges()
    {
        var network = SceneAudit.Named(Cities.Trunks(1), 1);
        var first = MetroMap.Schematize(network);
        var earlier = PictureRecord.Read(first.Georeferenced(), new MapStyle().Theme);
        var layout = first.Schematic;
        var moved = new Schematic(layout.Network.Moved(point => point + new Vec(3, 2)), LayoutKind.Refined);

        var again = MetroMap.Draw(network, moved, new MapStyle(), SceneAudit.Typesetter, new RunLog(), earlier);

        Assert.NotEmpty(earlier.NameRooms);
        Assert.All(earlier.NameRooms.Keys, station => Assert.All(
            Outline(first, station).Zip(Outline(again, station)), at => Assert.True(at.First.DistanceTo(at.Second) < 0.01)));

        // The points of a station's symbol, in layout units from the station.
        static IEnumerable<Vec> Outline(MetroMap map, string station) =>
            from mark in map.Scene.Marks(Layer.Stations).OfType<PathMark>()
            where mark.StationId == station
            from step in mark.Steps
            where step.Verb != PathVerb.Close
            let page = map.Plan.Page
            let fromCorner = new Vec(step.To.X, -step.To.Y) * (page.Width / map.Scene.Width)
            select new Vec(page.Min.X, page.Max.Y) + fromCorner - map.Schematic.Network.StationPositions()[station];
    }

    private static bool TrackLeaves(Network layout, string station, LabelSide side) => layout.Edges
        .SelectMany(edge => new[] { edge, edge.Reversed() })
        .Where(edge => layout.Nodes[edge.From].Station?.Id == station)
        .Any(edge => Compass.Nearest(edge.Course[1] - edge.Course[0]) == (int)side);
}
