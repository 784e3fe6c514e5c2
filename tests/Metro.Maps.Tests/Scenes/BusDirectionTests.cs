using Metro.Maps.Geometry;
using Metro.Maps.Layout;
using Metro.Maps.Lines.Hops;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Tests.Import;

namespace Metro.Maps.Tests.Scenes;

/// <summary>A map must not offer a ride in a direction that no bus takes.</summary>
public sealed class BusDirectionTests : IDisposable
{
    private const int Bus = 3;
    private const int Tram = 0;
    private const string Explanation = "Stops in this direction only";

    private readonly Town town = new();

    public void Dispose() => town.Dispose();

    [Theory]
    [InlineData(Bus, "B>C D>C")]
    [InlineData(Tram, "")]
    public void Read_StopsSkippedInOneDirection_KeepTheirNextStopsThroughALineGraph(int mode, string calls)
    {
        var read = new Feed(town).Route("1", mode).Trips("1", "A B C E").Trips("1", "E D C A").Read();
        using var other = new Town();

        var stations = other.File(read.Text).Read().Network.Stations.OrderBy(stop => stop.Id, StringComparer.Ordinal);

        Assert.Equal(calls, string.Join(' ',
            stations.SelectMany(stop => stop.OnlyTowards.Values, (stop, next) => $"{stop.Id}>{next}")));
    }

    [Theory]
    [InlineData("A B C", "C A", "C")]
    [InlineData("C B A", "A C", "A")]
    public void Schematize_StopServedOneWay_HasABarbTowardsTheNextStop(string calling, string passing, string next)
    {
        var scene = Draw(Buses().Trips("1", calling).Trips("1", passing));

        Vec[] CornersOf(string stop) =>
            [.. ((PathMark)scene.Marks(Layer.Stations).Single(mark => mark.StationId == stop)).Steps.Select(step => step.To)];
        var barb = CornersOf("B");
        var target = CornersOf(next)[0];
        Assert.True(barb[2].DistanceTo(target) < barb[0].DistanceTo(target));
        Assert.Contains(Explanation, scene.Texts(Layer.Legend));
    }

    [Theory]
    [InlineData("A B C", "C B A")]
    [InlineData("C B A", "A C")]
    public void Schematize_AnotherRouteCallsTheOtherWay_HasNoBarb(string there, string back)
    {
        var scene = Draw(Buses().Trips("1", "A B C").Trips("1", "C A").Trips("2", there).Trips("2", back));
        Assert.DoesNotContain(Explanation, scene.Texts(Layer.Legend));
    }

    [Fact]
    public void Schematize_OneWayRouteCallsTheSameWay_KeepsTheBarb() => Assert.Contains(
        Explanation, Draw(Buses().Trips("1", "A B C").Trips("1", "C A").Trips("2", "A B C")).Texts(Layer.Legend));

    [Fact]
    public void Rides_StopServedOneWay_IsSkippedByThoseOfTheOther()
    {
        var hops = new HopNetwork(Buses().Trips("1", "A B C").Trips("1", "C A").Read().Network);

        var ways = hops.Rides.Select(ride => ride.Way).ToList();
        Assert.Equal([("B", "A")], ways.Where(hops.SkipsStart).Select(way => (way.From, way.To)));
        Assert.Equal([("C", "B")], ways.Where(hops.SkipsEnd).Select(way => (way.From, way.To)));
    }

    [Theory]
    [InlineData(true, 2)]
    [InlineData(false, 0)]
    public void Read_RouteThatRunsOneWay_HasArrowsIfTheFeedListsReturns(bool listsReturns, int oneWay)
    {
        var feed = Buses().Trips("1", "A B C").Trips("2", "C D E");

        var network = (listsReturns ? feed.Trips("2", "E D C") : feed).Read().Network;

        Assert.Equal(oneWay, network.Edges.Count(edge => edge.Lines[0].Travel != Travel.Both));
    }

    private static Scene Draw(Feed feed) =>
        MetroMap.Schematize(feed.Read().Network, new MapOptions { Layout = new LayoutOptions { Effort = Effort.Low } }).Scene;

    private Feed Buses() => new Feed(town).Route("1", Bus).Route("2", Bus);
}
