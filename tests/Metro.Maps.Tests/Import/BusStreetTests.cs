using Metro.Maps.Import;
using Metro.Maps.Networks;

namespace Metro.Maps.Tests.Import;

public sealed class BusStreetTests : IDisposable
{
    private const int Bus = 3;
    private const int Tram = 0;

    private readonly Town town = new();

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    public void Dispose() => town.Dispose();

    [Theory]
    [InlineData(Bus, "A, B / X, C")]
    [InlineData(Tram, "A, B, C, X")]
    public void Read_StopsThatFaceEachOther_AreOneForABus(int mode, string stations)
    {
        town.PutBeside("X", "B", 0.12, 0.02);
        Assert.Equal(stations, new Feed(town).Route("1", mode).Trips("1", "A B C").Trips("1", "C X A").Read().Stations);
    }

    [Fact]
    public void Read_NearStopsThatBusesPassTheSameWay_StayTwo()
    {
        town.PutBeside("X", "B", 0.12, 0.02);
        Assert.Equal("A, B, C, X", Buses().Trips("1", "A B C").Trips("2", "A X C").Read().Stations);
    }

    [Fact]
    public void Read_StandsOfOneTerminus_AreOneStation()
    {
        town.PutBeside("X", "A", 0, 0.14).Put("Y", 0, 1).Put("Z", 0, 2);
        Assert.Equal("A / X, B, C, Y, Z", Buses().BothWays("1", "A B C").BothWays("2", "X Y Z").Read().Stations);
    }

    [Fact]
    public void Read_OneWayPairABlockApart_IsOneTwoWayTrack()
    {
        var read = OneWayPair(apart: 0.18).Read();

        Assert.Equal("A-B B-P C-S C-T P-Q Q-R R-S", read.Edges);
        Assert.All(read.Network.Edges, edge => Assert.Equal(Travel.Both, edge.Lines[0].Travel));
        Assert.Empty(read.Log.RunLog.Doubts);
    }

    [Fact]
    public void Read_WideOneWayLoop_StaysWithItsArrows()
    {
        var read = OneWayPair(apart: 0.5).Read();

        Assert.Equal("A-B B-P B-Q C-R C-S C-T P-R Q-S", read.Edges);
        Assert.Equal(6, read.Network.Edges.Count(edge => edge.Lines[0].Travel != Travel.Both));
    }

    [Fact]
    public void Read_TwoRoutesABlockApart_KeepTheirOwnStreets()
    {
        OneWayPair(apart: 0.18);
        var read = Buses().BothWays("1", "A B P R C").BothWays("2", "A B Q S C").Read();
        Assert.Equal("A-B B-P B-Q C-R C-S P-R Q-S", read.Edges);
    }

    [Fact]
    public void Read_HairpinOfAOneWayRing_IsNoEnd()
    {
        town.Put("P", 2.3, 0.1).Put("Q", 2.8, 0).Put("R", 2.5, -0.1).Put("S", 1, -1.5);
        var read = Buses().Trips("1", "A B C P Q R C S A").Read();
        Assert.Equal("A-B A-S B-C C-P C-R C-S P-Q Q-R", read.Edges);
    }

    [Fact]
    public void Read_VillagesOffOneHighway_HangFromAJunction()
    {
        town.Put("J", 3, 0).Put("V", 3, 2).Put("K", 1.5, 0);
        var read = Buses().Trips("1", "A V", shape: "A K J V").Trips("1", "V F", shape: "V J E F")
            .Trips("2", "A F", shape: "A K J F").Read();

        Assert.Equal("?-A ?-F ?-V", read.Edges);
        Assert.Equal("A-V F-V", read.Hops("1"));
        Assert.Equal("A-F", read.Hops("2"));
    }

    [Fact]
    public void Read_MetroUnderABusStreet_KeepsItsOwnTrack()
    {
        town.Put("K", 1.5, 0.01);
        var read = new Feed(town).Route("1", Bus).Trips("1", "A B C D", shape: "A B K C D").Trips("M", "A D", shape: "A K D")
            .Read(new ImportOptions { Modes = ["all"] });
        Assert.Equal("A-B A-D B-C C-D", read.Edges);
    }

    [Fact]
    public void Read_RoutesOfOneShortName_GetMarksFromTheirLongNames()
    {
        town.Put("X", 0, 1).Put("Y", 0, 2);
        var feed = new Feed(town).BothWays("r1", "A B C").BothWays("r2", "A X Y").Table(
            "routes", "route_id,route_short_name,route_long_name,route_type,route_color",
            "r1,S,Town College Loop,3,ff0000", "r2,S,Town Castle Loop,3,0000ff").Saved();
        var read = feed.Read();

        Assert.Equal("S Ca S Co", read.Lines);
        Assert.Equal("Town Castle Loop", read.Network.Lines.Single(line => line.Label == "S Ca").LongName);
        Assert.Contains("2 routes share the name S, so their badges are S Ca, S Co", read.Warnings);
        Assert.Equal(2, feed.Read(new ImportOptions { Lines = ["S"] }).Network.Lines.Count);
    }

    [Theory]
    [InlineData("08:00:00,1", "08:05:00,0", "A C")]
    [InlineData("08:00:00,1", "08:05:00,", "A C")]
    [InlineData("08:00:00,", ",", "A C")]
    [InlineData("08:00:00,1", "08:05:00,1", "")]
    public void Read_Timepoints_AreKeptThroughALineGraph(string main, string minor, string timepoints)
    {
        var read = Buses().Trips("1", "A B C").Table(
            "stop_times", "trip_id,stop_id,stop_sequence,arrival_time,timepoint",
            $"trip1,A,1,{main}", $"trip1,B,2,{minor}", $"trip1,C,3,{main}").Read();
        using var other = new Town();
        var stations = other.File(read.Text).Read().Network.Stations;

        Assert.Equal(timepoints, string.Join(' ', stations.Where(stop => stop.IsTimepoint).Select(stop => stop.Name)));
        Assert.All(stations, stop => Assert.True(stop.BusCalls > 0));
    }

    /// <summary>Routes wander over a grid of blocks, and come back by other streets where chance has it.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void Read_RandomRoutesOnAGrid_KeepsEveryTripAWalk(int seed)
    {
        const int Size = 7;
        const double Block = 0.17;
        var random = new Random(seed);
        static string Name(int x, int y) => $"{(char)('a' + x)}{(char)('k' + y)}{(char)('a' + x)}{(char)('k' + y)}";
        foreach (var cell in Enumerable.Range(0, Size * Size))
        {
            town.Put(Name(cell % Size, cell / Size), cell % Size * Block, cell / Size * Block);
        }

        List<string> Walk(int row)
        {
            var turns = Enumerable.Range(0, Size).Select(x => x is 0 or Size - 1 ? row : row + random.Next(2));
            return [.. turns.Select((y, x) => Name(x, y))];
        }

        List<string>[] ThereAndBack(int row) => [Walk(row), [.. Enumerable.Reverse(Walk(row))]];
        var feed = new Feed(town);
        var trips = Enumerable.Range(1, 4).Select(route => (Route: $"{route}", Row: random.Next(Size - 1)))
            .SelectMany(route => ThereAndBack(route.Row), (route, stops) => (route.Route, stops)).ToList();
        trips.ForEach(trip => feed.Route(trip.Route, Bus).Trips(trip.Route, string.Join(' ', trip.stops)));
        var read = feed.Read();

        string StationOf(string stop) => read.Network.Stations.Single(station => station.SourceIds.Contains(stop)).Id;
        foreach (var route in trips.GroupBy(trip => trip.Route, trip => trip.stops.ConvertAll(StationOf)))
        {
            var hops = read.Network.Hops().Where(hop => hop.Line == route.Key).ToList();
            var calls = hops.SelectMany(hop => new[] { hop.StationA, hop.StationB }).CountBy(station => station).ToList();
            Assert.Equal(route.SelectMany(stops => stops).Distinct().Order(), calls.Select(call => call.Key).Order());
            var ends = calls.Where(call => call.Value == 1).Select(call => call.Key);
            Assert.Subset(route.Select(stops => stops[0]).ToHashSet(), ends.ToHashSet());
        }

        Assert.DoesNotContain(read.Log.RunLog.Doubts, doubt => doubt.Line is not null);
    }

    private Feed Buses() => new Feed(town).Route("1", Bus).Route("2", Bus);

    /// <summary>Out from B to C by P and R, and back by S and Q, some kilometres to the north.</summary>
    private Feed OneWayPair(double apart)
    {
        town.Put("A", 0.6, 0).Put("P", 1.2, 0).Put("Q", 1.4, apart).Put("R", 1.6, 0).Put("S", 1.8, apart).Put("T", 2.4, 0);
        return Buses().Trips("1", "A B P R C T").Trips("1", "T C S Q B A");
    }
}
