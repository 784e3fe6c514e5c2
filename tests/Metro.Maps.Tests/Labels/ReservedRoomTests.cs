using Metro.Maps.Geometry;
using Metro.Maps.Import;
using Metro.Maps.Layout;
using Metro.Maps.Layout.Refinement.Paging;
using Metro.Maps.Networks;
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

    [Theory]
    [InlineData(1.05, 1, 1.05)]
    [InlineData(1.5, 1, 1)]
    [InlineData(1.5, 10, 1.5)]
    public void EnlargementBest_SomeOfAHundredLabelsLackRoom_GrowsOnlyWhereTheyAreWorthIt(double need, int count, double best) =>
        Assert.Equal(best, Enlargement.Best(Enumerable.Range(0, 100).Select(label => label < count ? need : 1)));

    private static bool TrackLeaves(Network layout, string station, LabelSide side) => layout.Edges
        .SelectMany(edge => new[] { edge, edge.Reversed() })
        .Where(edge => layout.Nodes[edge.From].Station?.Id == station)
        .Any(edge => Compass.Nearest(edge.Course[1] - edge.Course[0]) == (int)side);
}
