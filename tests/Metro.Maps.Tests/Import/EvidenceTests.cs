using Metro.Maps.Import;

namespace Metro.Maps.Tests.Import;

/// <summary>One small input for each kind of habit that published files have, with the network that a rider would draw.</summary>
public sealed class EvidenceTests : IDisposable
{
    private readonly Town town = new Town().Put("North", 1, 2).Put("Upper", 1, 1).Put("South", 1, -1);

    [Fact]
    public void Read_OperatorAndSectionBesideTheLine_TakesTheLine() => Assert.Equal("K L", town.GeoJson(
        town.Track("'a':'City Rail','b':'s1','c':'K'", "A B"), town.Track("'a':'Tram Co','b':'s2','c':'K'", "B C D"),
        town.Track("'a':'Tram Co','b':'s3','c':'L'", "North Upper"),
        town.Track("'a':'City Rail','b':'s4','c':'L'", "Upper B South"),
        town.Points("A B C D North Upper South")).Read().Lines);

    [Fact]
    public void Read_TracksThatOnlyCross_MakeNoInterchange()
    {
        town.Put("P", 1.5, 1).Put("Q", 1.5, -1);
        town.GeoJson(town.Track("'line':'1'", "A B C"), town.Track("'line':'2'", "P Q"), town.Points("A B C P Q"));
        Assert.Equal("A-B B-C P-Q", town.Read().Hops());
    }

    [Theory]
    [InlineData("Opéra", "OPERA#2")]
    [InlineData("Ｍｉｄｔｏｗｎ", "Midtown#2")]
    [InlineData("ひばり", "ヒバリ#2")]
    public void Read_OneNameInTwoSpellings_IsOneStation(string one, string other)
    {
        town.Put(one, 1, 0).Put(other, 1.1, 0.2);
        Assert.Equal(5, new Feed(town).Trips("1", $"A {one} C").Trips("2", $"North {other} South").Read().Network.Stations.Count);
    }

    [Fact]
    public void Read_RoutesThatOnlyShareAShortName_AreTwoLines()
    {
        town.Put("P", 30, 30).Put("Q", 31, 30);
        var feed = new Feed(town).Route("1", id: "here").Route("1", id: "there").Trips("here", "A B C").Trips("there", "P Q");
        Assert.Equal("1 1", feed.Read().Lines);
    }

    [Fact]
    public void Read_QuietEndOfABusyLine_IsKept() =>
        Assert.Equal("A-B B-C C-D D-E E-F",
            new Feed(town).BothWays("1", "A B C", 200).BothWays("1", "A B C D E F", 4).Read().Hops());

    [Fact]
    public void Read_BrokenShape_CostsOnlyItsCourse()
    {
        var feed = new Feed(town).Trips("1", "A B C", shape: "A Upper B C");
        feed.Tables["shapes"].Add("shape1,50,1505,10,5862,9");
        var result = feed.Read();
        Assert.Equal("A-B B-C", result.Hops());
        Assert.EndsWith("Its shape 'shape1' is left out.", result.Warnings);
    }

    [Fact]
    public void Read_TableOfLinesThatMatchesNoRow_IsNoLine()
    {
        town.File("line,station\n1,Ash\n1,Birch\n1,Cedar\n2,Birch\n2,Dale\n2,Elm\n");
        Assert.Equal("1 2", town.File("LineName,LineColour\nFirst,Red\nSecond,Blue\nThird,Green\n").Read().Lines);
    }

    [Fact]
    public void Read_OutAndBackSpur_IsABranch() =>
        Assert.Equal("A-B B-C B-Upper", new Feed(town).BothWays("1", "A B Upper B C", 9).Read().Hops());

    [Fact]
    public void Read_ExpressWithoutAShape_KeepsToTheLocalOfItsOwnTrunk()
    {
        town.Put("P", 1, 0.25).Put("Q", 2, 0.25).Put("B", 1, -0.3).Put("C", 2, -0.3).Put("West", -1, 1).Put("East", 4, 1);
        var feed = new Feed(town).Route("4", colour: "00933c").Route("6", colour: "00933c").Route("N", colour: "fccc0a");
        var result = feed.BothWays("6", "A B C D E").BothWays("4", "A D E").BothWays("N", "West A P Q D East").Read();
        Assert.Equal(["4", "6"], result.EdgeOf("B", "C").Lines.Select(use => use.Line.Label).Order());
    }

    [Theory]
    [InlineData(2029, "1")]
    [InlineData(2031, "1 2")]
    public void Read_LineWithAnOpeningDate_RunsFromThatDate(int year, string lines)
    {
        var file = new OsmFile(town).Stops("A B C North Upper").Route("1", "A B C");
        var result = file.Route("2", "North Upper B", "route=subway opening_date=2030-06-01")
            .Read(new ImportOptions { Date = new DateOnly(year, 1, 1) });
        Assert.Equal((lines, year), (result.Lines, result.Log.RunLog.DateUsed?.Year));
    }

    [Fact]
    public void Read_LifecycleTagOnAnotherKey_KeepsTheStop() => Assert.Equal("A-B B-C",
        new OsmFile(town).Stops("A C").Stops("B", "railway=stop disused:amenity=cafe").Route("1", "A B C").Read().Hops());

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Read_WaterInOpenStreetMap_ComesWithTheNetwork(bool holdsTheRoute)
    {
        town.Put("P", 0.5, -3).Put("Q", 0.5, 3).Put("R", 0.7, 3);
        var file = new OsmFile(town).Way("river", "P Q", "waterway=river").Way("shore", "P Q R P", "")
            .Relation("lake", "shore=outer", "type=multipolygon natural=water");
        _ = holdsTheRoute ? file.Stops("A B").Route("1", "A B").Saved() : new Feed(file.Saved()).Trips("1", "A B").Saved();
        Assert.Equal(["Area", "River"], town.Read().Network.Water.Select(water => $"{water.Kind}"));
    }

    [SharedTheory]
    [InlineData("locations-on-ways.osm.pbf")]
    [InlineData("out-center.json")]
    [InlineData("out-center.osm")]
    public void Read_WaysWithUnusualGeometry_KeepTheirShape(string file) =>
        Assert.Contains(Imported.From([Repository.Shared($"data/reports/{file}")]).Network.Edges, edge => edge.Course.Count > 2);

    [SharedFact]
    public void Read_StationsMappedAsWays_HaveTheirNames() => Assert.Equal(
        5, Imported.From([Repository.Shared("data/reports/way-stations-full.osm")])
            .Network.Stations.Count(stop => stop.Name is not null));

    [SharedFact]
    public void Read_NewYork_KeepsTheExpressesOffBroadwayAndBothLexingtonAvenueStations()
    {
        var result = Imported.From([Repository.Shared("data/gtfs/new-york.zip")]);
        Assert.DoesNotContain(result.EdgeOf("8 St - NYU", "Prince St").Lines, use => use.Line.Label is "4" or "5");
        Assert.Contains("Lexington Av/63 St", result.Stations);
    }

    public void Dispose() => town.Dispose();
}
