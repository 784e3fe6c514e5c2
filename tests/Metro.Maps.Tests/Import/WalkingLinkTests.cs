using Metro.Maps.Import;

namespace Metro.Maps.Tests.Import;

public sealed class WalkingLinkTests : IDisposable
{
    private readonly Town town = new();

    private Feed Feed => field ??= new Feed(town);

    public void Dispose() => town.Dispose();

    [Theory]
    [InlineData("Abbey", 0.25, 1, "A, Abbey, B, C, Y")]
    [InlineData("Abbey", 0.65, 1, "A, Abbey, B, C, Y")]
    [InlineData("Abbey", 0.9, 0, "A, Abbey, B, C, Y")]
    [InlineData("Abbey", 0.02, 0, "A, B / Abbey, C, Y")]
    [InlineData("B#2", 0.3, 0, "A, B, C, Y")]
    public void Read_ListedTransfer_IsALinkUnlessOnePlaceOrOneNameOrTooFar(string stop, double km, int links, string stations)
    {
        var result = WithTransfer(stop, km).Read();
        Assert.Equal((links, stations), (result.Network.Edges.Count(result.Network.IsWalkingLink), result.Stations));
    }

    [Fact]
    public void Read_TransferBetweenLinesThatMeetAtTheNextStop_IsNoLink()
    {
        town.Put("X", 1.5, 0).Put("P", 1.1, 0.3).Put("Y", 0, 2);
        Feed.Trips("1", "A B X").Trips("2", "X P Y").Table("transfers", "from_stop_id,to_stop_id", "B,P");
        Assert.Equal("A-B B-X P-X P-Y", Feed.Read().Edges);
    }

    [Fact]
    public void Write_LinkAndZones_ComeBackFromTheLineGraph()
    {
        var feed = WithTransfer("Abbey", 0.25);
        feed.Tables["stops"] = feed.Tables["stops"].Select((row, i) => row + (i == 0 ? ",zone_id" : $",Z{i}")).ToList();
        using var other = new Town();
        var result = other.File(feed.Read().Text).Read();
        Assert.True(result.Network.IsWalkingLink(result.EdgeOf("B", "Abbey")));
        Assert.Equal(["Z2"], result.NodeOf("B").Station!.Zones);
    }

    [Fact]
    public void Read_LineGraphWithoutTheLineAtOneEnd_LosesTheLink()
    {
        town.Put("Y", 1.2, 2).Put("X", 1.2, 0.1);
        Feed.Trips("1", "A B C").Trips("Express", "A C").Trips("2", "X Y").Table("transfers", "from_stop_id,to_stop_id", "B,X");
        using var other = new Town();
        other.File(Feed.Read().Text);
        Assert.Equal("A-B B-C", other.Read(new ImportOptions { Lines = ["1"] }).Edges);
        Assert.Equal("?-A ?-C X-Y", other.Read(new ImportOptions { ExcludeLines = ["1"] }).Edges);
    }

    private Feed WithTransfer(string stop, double km)
    {
        town.Put(stop, 1, km).Put("Y", 1, 3);
        return Feed.Trips("1", "A B C").Trips("2", $"{stop} Y").Table("transfers", "from_stop_id,to_stop_id", $"B,{stop}");
    }
}
