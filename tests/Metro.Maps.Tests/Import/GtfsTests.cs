using System.Text;
using Metro.Maps.Import;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Tests.Import;

public sealed class GtfsTests : IDisposable
{
    private readonly Town town = new();

    private Feed Feed => field ??= new Feed(town);

    public void Dispose() => town.Dispose();

    [Theory]
    [InlineData(true, "")]
    [InlineData(true, "feed/")]
    [InlineData(false, "feed/")]
    public void Read_ZipOrSubFolder_GivesTheSameNetwork(bool zipped, string inside)
    {
        var files = Feed.SampleFiles().ToDictionary(file => inside + file.Key, file => file.Value);
        Assert.Equal(
            Imported.Sample("port-ellery-gtfs").Text, (zipped ? town.File(Feed.Zip(files)) : town.Folder(files)).Read().Text);
    }

    [Fact]
    public void Read_PlatformsOfAParent_AreItsStation()
    {
        town.Put("Hub", 1, 0).Put("West", 0.8, 0).Put("East", 1.25, 0);
        Assert.Equal("A-Hub C-Hub",
            Feed.Stop("Hub").Stop("West", "Hub").Stop("East", "Hub").Trips("1", "A West").Trips("2", "East C").Read().Edges);
    }

    [Theory]
    [InlineData("2", "A-B B-X X-Y")]
    [InlineData("3", "A-B X-Y")]
    public void Read_Transfer_LinksNearStationsUnlessForbidden(string type, string edges)
    {
        town.Put("X", 1.25, 0).Put("Y", 1.25, 1);
        Feed.Trips("1", "A B").Trips("2", "X Y")
            .Table("transfers", "from_stop_id,to_stop_id,transfer_type", $"B,X,{type}", "A,Y,2");
        var result = Feed.Read();
        Assert.Equal((edges, "A-B X-Y"), (result.Edges, result.Hops()));
    }

    [Theory]
    [InlineData(0, "tram")]
    [InlineData(1, "subway")]
    [InlineData(3, "bus")]
    [InlineData(12, "monorail")]
    [InlineData(109, "train")]
    [InlineData(200, "bus")]
    [InlineData(401, "subway")]
    [InlineData(700, "bus")]
    [InlineData(900, "tram")]
    [InlineData(1000, "ferry")]
    [InlineData(1400, "funicular")]
    public void OfRouteType_BasicOrExtended_IsItsMode(int type, string mode) =>
        Assert.Equal(mode, TransitModes.OfRouteType(type));

    [Fact]
    public void Read_Shape_IsTheCourse() =>
        Assert.Equal(3, Assert.Single(
            new Feed(town.Put("bend", 0.5, 0.4)).Trips("1", "A B", shape: "A bend B").Read().Network.Edges).Course.Count);

    [Theory]
    [InlineData("Red-N", "Red-S", "Red")]
    [InlineData("Red to C", "Red to A", "Red")]
    [InlineData("11", "12", "11/12")]
    public void Read_OneRouteForEachDirection_IsOneLine(string there, string back, string label) =>
        Assert.Equal(label, Feed.Trips(there, "A B C").Trips(back, "C B A").Read().Lines);

    [Fact]
    public void Read_TwoLinesThatBothRunBothWays_StayTwo() =>
        Assert.Equal("Coast N Coast S", Feed.BothWays("Coast N", "A B C").BothWays("Coast S", "A B C").Read().Lines);

    [Fact]
    public void Read_RareDepotTrip_MakesNoBranchAndNamesItsStop()
    {
        town.Put("Depot", 1.3, 1);
        var saved = Feed.BothWays("1", "A B C D", 20).Trips("1", "A B Depot").Saved();
        Assert.Equal("A-B B-C C-D", saved.Read().Edges);
        Assert.Matches("only rare trips serve.*Depot", saved.Read().Warnings);
        Assert.Equal("A-B B-C B-Depot C-D", saved.Read(new ImportOptions { AllTrips = true }).Edges);
    }

    [Fact]
    public void Read_DiversionOnOneDay_IsRareHoweverManyItsTrips()
    {
        town.Put("X", 1, 1);
        Feed.Trips("1", "A B C", 5).Trips("2", "X E").Trips("1", "A X C", 5, service: "works")
            .Table("calendar", "service_id,monday,start_date,end_date", "daily,1,20250101,20251231")
            .Table("calendar_dates", "service_id,date,exception_type", "works,20250302,1");
        Assert.Equal("A-B B-C", Feed.Read().Hops("1"));
    }

    [Fact]
    public void Read_TripRepeatedByFrequencies_IsNotRare()
    {
        town.Put("X", 1.5, 1);
        Feed.Trips("1", "A B X").Trips("1", "A B C", 20)
            .Table("frequencies", "trip_id,start_time,end_time,headway_secs", "trip1,6:00:00,20:00:00,1800");
        Assert.Equal("A-B B-C B-X", Feed.Read().Edges);
    }

    [Theory]
    [InlineData("A B X C", "A-B B-X C-X")]
    [InlineData("A B C D", "A-B B-C C-D")]
    [InlineData("A B P Q R", "A-B B-C B-P P-Q Q-R")]
    public void Read_RareTripsToAFlagStopOrAnExtensionOrALongBranch_AreKept(string rare, string edges)
    {
        town.Put("X", 1.5, 0).Put("P", 1.2, 1).Put("Q", 1.2, 2).Put("R", 1.2, 3);
        Assert.Equal(edges, Feed.BothWays("1", "A B C", 20).Trips("1", rare).Read().Edges);
    }

    [Fact]
    public void Read_StopTimesInAnyOrder_AreSorted()
    {
        Feed.Trips("1", "A B C D").Trips("2", "C D E").Tables["stop_times"]
            .Sort(1, 7, Comparer<string>.Create((a, b) => b[^1] - a[^1]));
        Assert.Equal("A-B B-C C-D D-E", Feed.Read().Edges);
    }

    [Fact]
    public void Read_StopThatStopsTxtLacks_IsNamed()
    {
        Feed.Trips("1", "A B C").Tables["stops"].RemoveAt(2);
        var result = Feed.Read();
        Assert.Equal("A-C", result.Edges);
        Assert.EndsWith("'B'.", result.Warnings);
    }

    [Fact]
    public void Read_StopWhereNobodyBoards_IsNamed()
    {
        Feed.Trips("1", "A B C").Table("stop_times", "trip_id,stop_id,stop_sequence,pickup_type,drop_off_type", "trip1,A,1,0,1",
            "trip1,B,2,1,1", "trip1,C,3,1,0");
        var result = Feed.Read();
        Assert.Equal("A-C", result.Edges);
        Assert.EndsWith("on or off: B.", result.Warnings);
    }

    [Fact]
    public void Read_StrayQuotesAndABrokenRowThatIsNotUsed_DoNoHarm()
    {
        Feed.Trips("1", "A B C").Table(
            "stops", "stop_id,stop_name,stop_lat,stop_lon", "A,O\"Hare,50,10", "B,\"The \"\"Arch\"\"\",50,10.1",
            "C,6\" Gun,50,10.2", "X,X,n/a,n/a");
        Assert.Equal("6\" Gun, O\"Hare, The \"Arch\"", Feed.Read().Stations);
    }

    [Fact]
    public void Read_Translations_ReachTheStation()
    {
        Feed.Trips("1", "A B")
            .Table("translations", "table_name,field_name,language,translation,record_id", "stops,stop_name,el,Άλφα,A");
        Assert.Equal("Άλφα", Feed.Read().NodeOf("A").Station.Translations["el"]);
    }

    [Theory]
    [InlineData("stop_times.txt", "", "stop_times.txt is missing or empty")]
    [InlineData("stops.txt", "stop_id,stop_name\nQUAY,Quay", "has no column stop_lon")]
    [InlineData("stops.txt", "stop_id,stop_lat,stop_lon\nQUAY,north,3", "line 2, has 'north'")]
    [InlineData("stops.txt", "stop_id,stop_lat,stop_lon\n\nQUAY,-130,-40", "line 3, has a latitude beyond the poles")]
    [InlineData(
        "routes.txt", "route_id,route_short_name,route_type\nA,\"A,0\nB,B,0\n",
        "line 2, has a quotation mark that is not closed")]
    public void Read_BrokenTable_SaysWhere(string name, string text, string words)
    {
        var files = Feed.SampleFiles();
        files[name] = Encoding.UTF8.GetBytes(text);
        Assert.Contains(words, town.Folder(files).Refusal());
    }
}
