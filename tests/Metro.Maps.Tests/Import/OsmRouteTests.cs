using Metro.Maps.Import;
using Metro.Maps.Networks;

namespace Metro.Maps.Tests.Import;

public sealed class OsmRouteTests : IDisposable
{
    private const string Straight = "A-B B-C C-D";

    private readonly Town town = new();

    private OsmFile Railway => field ??= new OsmFile(town).Stops("A B C D").Way("track", "A B C D");

    public void Dispose() => town.Dispose();

    [Theory]
    [InlineData("A a=platform B b=platform C c=platform D d=platform track")]
    [InlineData("A B C D a=platform b=platform c=platform d=platform track")]
    [InlineData("A B D a=platform b=platform c=platform d=platform")]
    [InlineData("A B c=platform D track")]
    [InlineData("a=platform b=platform c=platform d=platform track")]
    [InlineData("A=stop_entry_only a=platform_entry_only B C D=stop_exit_only d=platform_exit_only track")]
    public void Read_StopsAndPlatformsInAnyArrangement_GiveOneCallEach(string members)
    {
        foreach (var (x, name) in "abcd".Index())
        {
            town.Put($"{name}1", x - 0.05, 0.01).Put($"{name}2", x + 0.05, 0.01);
            Railway.Way($"{name}", $"{name}1 {name}2", $"railway=platform name={char.ToUpperInvariant(name)}");
        }

        Assert.Equal(Straight, Railway.Route("1", members).Read().Edges);
    }

    [Fact]
    public void Read_PlatformWithNoRole_IsNotTrack()
    {
        town.Put("bend", 0.5, 0.6);
        var file = new OsmFile(town).Stops("A B").Way("track", "A bend B").Way("edge", "A B", "railway=platform name=A");
        Assert.Equal(3, Assert.Single(file.Route("1", "edge A B track").Read().Network.Edges).Course.Count);
    }

    [Theory]
    [InlineData("A C B D track")]
    [InlineData("B C D A track")]
    [InlineData("D=forward:stop A=backward:stop C=forward_stop B=stop track=forward")]
    [InlineData("track C= A= D= B=")]
    [InlineData("track")]
    public void Read_StopsOutOfOrderOrNotListed_FollowTheTrack(string members) =>
        Assert.Equal(Straight, Railway.Route("1", members).Read().Edges);

    [Fact]
    public void Read_StopsInNoOrderAndNoTrack_AreJoinedNearestToNearest()
    {
        var result = new OsmFile(town).Stops("A B C D E F").Route("1", "C F A E B D").Read();
        Assert.Equal("A-B B-C C-D D-E E-F", result.Edges);
        Assert.Contains("no order of stops", result.Warnings);
    }

    [Fact]
    public void Read_RoutesWithTheirEndsInBrackets_AreOneLine()
    {
        Railway.Relation("long", "A B C D track", "route=subway name=Red_(A_→_D)")
            .Relation("short", "A B track", "route=subway name=Red_(A_→_B)");
        Assert.Equal("Red", Railway.Read().Lines);
    }

    [Fact]
    public void Read_StopNamedOnlyInOneLanguage_HasThatName() =>
        Assert.Equal("A-Markt", new OsmFile(town).Stops("A").Node("B", "name:de=Markt").Route("1", "A B").Read().Edges);

    [Fact]
    public void Read_RouteWithNoStops_IgnoresBusStopsAndStopsOffItsTrack()
    {
        town.Put("Bus", 0.5, 0.01).Put("Far", 1.5, 0.3);
        Assert.Equal(Straight, Railway.Stops("Bus", "highway=bus_stop").Stops("Far").Route("1", "track").Read().Edges);
    }

    [Fact]
    public void Read_BothBranchesInOneRelation_ForkWithoutATriangle()
    {
        town.Put("points", 1.5, 0).Put("X", 2.2, 0.4);
        var file = new OsmFile(town).Stops("A B C X").Way("main", "A B points C").Way("branch", "points X");
        Assert.Equal("A-B B-C B-X", file.Route("1", "A B C X main branch").Read().Edges);
    }

    [Fact]
    public void Read_RingListedWithoutItsFirstStopAgain_IsClosed()
    {
        town.Put("X", 1, 1).Put("Y", 0, 1);
        Assert.Equal(
            "A-B A-Y B-X X-Y", new OsmFile(town).Stops("A B X Y").Way("ring", "A B X Y A").Route("1", "A B X Y ring")
            .Read().Edges);
    }

    [Fact]
    public void Read_RingWithAGapInItsTrack_StaysARing()
    {
        town.Put("X", 2, 1).Put("Y", 1, 1).Put("Z", 0, 1);
        var file = new OsmFile(town).Stops("A B C X Y Z").Way("ring", "A B C X Y Z").Route("1", "A B C X Y Z A ring");
        Assert.Equal("A-B A-Z B-C C-X X-Y Y-Z", file.Read().Edges);
    }

    [Fact]
    public void Read_GapInTheTrack_KeepsTheListedHop() => Assert.Equal(
        Straight, new OsmFile(town).Stops("A B C D").Way("west", "A B").Way("east", "C D").Route("1", "A B C D west east")
            .Read().Edges);

    [Fact]
    public void Read_RouteMaster_GivesRefAndColour()
    {
        Railway.Relation("out", "A B C track", "type=route route=subway")
            .Relation("back", "D C B track", "type=route route=subway")
            .Relation("master", "out back", "type=route_master route_master=subway ref=M colour=#123456");
        Assert.Equal(
            new Line("M", "M", new Colour(0x12, 0x34, 0x56)) { Mode = "subway" }, Assert.Single(Railway.Read().Network.Lines));
    }

    [Theory]
    [InlineData("teal", "#008080")]
    [InlineData("#F80", "#ff8800")]
    [InlineData("0a64b4", "#0a64b4")]
    [InlineData("rainbow", null)]
    public void Read_Colour_IsCssOrHex(string tag, string? colour) =>
        Assert.Equal(colour, Railway.Route("1", "A B", $"route=subway colour={tag}").Read().Network.Lines[0].Colour?.ToString());

    [Fact]
    public void Read_StopAreaAndGroup_MakeOneStationAndAWalkingLink()
    {
        town.Put("Far", 1, 0.45).Put("Other", 1.3, 0).Put("X", 1, 2).Put("Y", 1.3, -2);
        Railway.Stops("Far Other X Y").Route("1", "A B C").Route("2", "Far X").Route("3", "Other Y")
            .Relation("one", "B Far", "public_transport=stop_area").Relation("two", "Other", "public_transport=stop_area")
            .Relation("group", "one two", "public_transport=stop_area_group");
        var network = Railway.Read().Network;
        Assert.Equal([1, 1, 1, 1, 2, 4], network.Nodes.Select((_, n) => network.EdgesAt(n).Count).Order());
        Assert.Single(network.Edges, network.IsWalkingLink);
    }

    [Fact]
    public void Read_UnnamedStops_TakeTheNameOfANearStationOrNone()
    {
        town.Put("Near", 0.1, 0.05).Put("Distant", 1, 0.6);
        var result = new OsmFile(town).Node("A").Node("B").Stops("Near Distant", "railway=station").Route("1", "A B").Read();
        Assert.Equal("?, Near", result.Stations);
        Assert.Contains("no name to 1 station", result.Warnings);
    }

    [Theory]
    [InlineData("railway=construction construction=station", "stop")]
    [InlineData("proposed:railway=station", "stop")]
    [InlineData("disused:railway=station", "stop")]
    [InlineData("railway=station disused=yes", "stop")]
    [InlineData("railway=station", "inactive")]
    public void Read_StopOutOfService_IsLeftOutWithAWarning(string tags, string role)
    {
        town.Put("X", 1.5, 0);
        var result = Railway.Node("X", $"name=X {tags}").Route("1", $"A B X={role} C D track").Read();
        Assert.Equal(Straight, result.Edges);
        Assert.EndsWith(": X.", result.Warnings);
    }

    [Fact]
    public void Read_OpenStationWithAStrayState_IsKept() =>
        Assert.Equal("D-E", Railway.Stops("E", "railway=station state=proposed").Route("1", "D E").Read().Edges);

    [Theory]
    [InlineData("route=subway", "action='delete'")]
    [InlineData("route=subway state=proposed", "")]
    [InlineData("route=construction construction=subway", "")]
    [InlineData("disused:route=subway", "")]
    public void Read_RouteOutOfService_IsLeftOut(string tags, string attributes) =>
        Assert.Equal("1", Railway.Route("1", "A B").Relation("other", "C D", $"type=route ref=2 {tags}", attributes)
            .Read().Lines);

    [Fact]
    public void Read_UnbuiltTrackBetweenOpenStations_IsNoHop()
    {
        town.Put("off", 3, 0.2);
        var file = new OsmFile(town).Stops("A B D").Way("open", "A B").Way("works", "B C off", "railway=construction");
        Assert.Equal("A-B", file.Route("1", "A B D open works").Read().Edges);
    }

    [Fact]
    public void Read_Planned_MarksTheExtension()
    {
        var result = Imported.Sample("aldermere.osm", new ImportOptions { Planned = true });
        Assert.Equal(ServiceState.Planned, result.NodeOf("New Quarter").Station.State);
        Assert.Equal(ServiceState.Planned, Assert.Single(result.EdgeOf("Alder Wood", "New Quarter").Lines).State);
        Assert.Equal(ServiceState.Open, result.NodeOf("Alder Wood").Station.State);
    }

    [Fact]
    public void Read_MissingMembers_GiveOneWarning()
    {
        var result = Railway.Route("1", "A B gone").Route("2", "lost C D").Read();
        Assert.Matches("^The data is incomplete or clipped: 2 members .* lines 1, 2.$", result.Warnings);
    }

    [Fact]
    public void Read_RouteWithOneStopInsideTheExtract_TakesNoOthers() =>
        Assert.Equal("1", Railway.Route("1", "A B C D track").Route("IC", "gone B lost track").Read().Lines);

    [Fact]
    public void Read_RouteThatCallsOutsideTheExtract_HasNoHopOverTheClip()
    {
        town.Put("Out", 1.5, 1);
        var file = new OsmFile(town).Stops("A B Out C D").Way("west", "A B").Way("Out/way", "B Out C").Way("east", "C D");
        var result = file.Route("1", "A B Out C D west Out/way east").Without(name => name.Contains("Out")).Read();
        Assert.Equal("A-B C-D", result.Edges);
        Assert.Contains("line 1 between B and C", result.Warnings);
    }

    [Fact]
    public void Read_RouteWithOneStopOnEachSideOfTheClip_IsLeftOutForAReason()
    {
        var file = new OsmFile(town).Stops("A B C D").Route("1", "A B C D").Route("2", "A gone D");
        var result = file.Read();
        Assert.Empty(result.Log.RunLog.Doubts);
        Assert.Equal("it has fewer than two stations in a row", result.Log.Omissions.Single(route => route.Name == "2").Reason);
    }

    [Fact]
    public void Read_StopWithOnlyATranslationOfItsTwinsName_IsOneStationWithIt()
    {
        town.Put("B#2", 1.3, 0.1).Put("North", 1.3, 1);
        var file = new OsmFile(town).Stops("A C North").Node("B", "railway=stop name=Markt name:en=Market");
        var result = file.Node("B#2", "railway=stop name:en=Market").Route("1", "A B C").Route("2", "B#2 North").Read();
        Assert.Equal(4, result.Network.Stations.Count);
        Assert.DoesNotContain("/", result.Stations);
    }

    [Theory]
    [InlineData("A B gone C D track", 1)]
    [InlineData("A gone=platform B lost=platform C D track", 0)]
    public void Read_MissingMemberOnTrackThatIsThere_KeepsTheHopAndDoubtsALostCall(string members, int doubts)
    {
        var result = Railway.Route("1", members).Read();
        Assert.Equal((Straight, doubts), (result.Edges, result.Log.RunLog.Doubts.Count));
    }

    [Theory]
    [InlineData("route=subway name=Trunk")]
    [InlineData("route=railway ref=4000")]
    public void Read_RouteInsideARoute_IsASectionOfItsTrack(string tags)
    {
        var file = new OsmFile(town).Stops("A B C D").Way("west", "A B C").Way("east", "C D").Relation("trunk", "west", tags);
        var result = file.Route("1", "trunk east").Read();
        Assert.Equal(("1", Straight), (result.Lines, result.Edges));
    }

    [Theory]
    [InlineData("A B X Y", "A-B A-Y B-X X-Y")]
    [InlineData("A B X Y gone=platform", "A-B A-Y B-X X-Y")]
    [InlineData("A B X Y gone", "A-B B-X X-Y")]
    [InlineData("A B C D", Straight)]
    public void Read_RoundTripWithNoTrack_IsClosedIfItComesRound(string stops, string edges)
    {
        town.Put("X", 1, 1).Put("Y", 0, 1);
        Assert.Equal(edges, Railway.Stops("X Y").Route("1", stops, "route=subway roundtrip=yes").Read().Edges);
    }

    [Fact]
    public void Read_DirectionsNamedAfterTheirEnds_AreOneLine()
    {
        Railway.Relation("down", "A B C D track", "route=subway name=A_-_D_(Coast,_down)")
            .Relation("up", "D C B A track", "route=subway name=D_-_A_(Coast,_up)");
        Assert.Single(Railway.Read().Network.Lines);
    }

    [Theory]
    [InlineData("3B")]
    [InlineData("Gleis_1")]
    public void Read_StopNamedAfterItsPlatform_HasTheNameOfItsArea(string name) => Assert.Equal(
        "A, Market",
        new OsmFile(town).Stops("A").Node("B", $"name={name}").Relation("area", "B", "public_transport=stop_area name=Market")
            .Route("1", "A B").Read().Stations);

    [Fact]
    public void Read_EdgeOfAPlatformInAnArea_HasTheAreasName()
    {
        town.Put("b1", 0.95, 0).Put("b2", 1.05, 0);
        var file = new OsmFile(town).Stops("A").Way("edge", "b1 b2", "railway=platform_edge")
            .Relation("platform", "edge=outer", "type=multipolygon railway=platform")
            .Relation("area", "platform=platform", "public_transport=stop_area name=Market");
        Assert.Equal("A, Market", file.Route("1", "A edge=platform").Read().Stations);
    }

    [Theory]
    [InlineData("from=West to=East", "B, East, West")]
    [InlineData("from=West to=B", "?, B, West")]
    public void Read_UnnamedEnds_HaveTheNamesThatTheRouteGivesThem(string tags, string stations) => Assert.Equal(
        stations, new OsmFile(town).Node("A").Stops("B").Node("C").Route("1", "A B C", $"route=subway {tags}").Read().Stations);

    [Fact]
    public void Read_RouteWithNoStops_PassesThoseThatOnlyAnotherModeLists()
    {
        town.Put("Castle", 1.5, 0.02).Put("Summit", 1.5, 0.5);
        Railway.Stops("Castle Summit", "railway=halt").Route("F", "Castle Summit", "route=funicular").Route("1", "track");
        Assert.Equal(Straight, Railway.Read().Hops("1"));
    }

    [Fact]
    public void Read_RouteWithNoStops_PassesAStationWhoseStopPositionsAreOnAnotherTrack()
    {
        town.Put("Beside", 1.5, 0.05).Put("Beside#stop", 1.5, 0.06);
        Railway.Stops("Beside", "railway=station").Stops("Beside#stop", "railway=stop public_transport=stop_position")
            .Relation("area", "Beside= Beside#stop", "public_transport=stop_area");
        Assert.Equal(Straight, Railway.Route("1", "track").Read().Edges);
    }

    [Fact]
    public void Read_RailwayStationBetweenTwoTerminiOfATram_DoesNotMakeThemOne()
    {
        town.Put("Square", 2, 0).Put("Central", 2, 0.02).Put("Street", 2, 0.12).Put("Far", 2, -3);
        var file = new OsmFile(town).Stops("A B Square Central Street Far").Route("6", "A B Square", "route=tram")
            .Route("6", "A B Street", "route=tram").Route("S", "Far Central", "route=train");
        Assert.Equal("A, B, Central / Square, Far, Street", file.Read().Stations);
    }

    [Fact]
    public void Read_TrainWithNoStops_PassesThoseOfALightRailwayBesideIt()
    {
        town.Put("Halt", 1.5, 0.01).Put("Far", 1.5, 2);
        Railway.Stops("Halt Far", "railway=halt light_rail=yes").Route("5", "Halt Far", "route=light_rail");
        Assert.Equal(Straight, Railway.Route("1", "track", "route=train").Read().Hops("1"));
    }

    [Fact]
    public void Read_SpurWithAStopServedOnlyOnTheWayBack_IsNoLoop()
    {
        town.Put("Lane", 1, 0.5).Put("Hospital", 1, 1).Put("corner", 1, 0);
        var file = new OsmFile(town).Stops("A C Lane Hospital").Way("west", "A corner").Way("spur", "corner Lane Hospital")
            .Way("east", "corner C").Route("1", "A Hospital Lane C west spur spur east");
        Assert.Equal("A-Hospital C-Lane Hospital-Lane", file.Read().Edges);
    }

    [Fact]
    public void Read_SeveralRefsOrNames_GiveOneLabelAndTheFirstName()
    {
        var result = new OsmFile(town).Stops("A").Node("B", "name=Market;Town_Hall").Route("3;6", "A B").Read();
        Assert.Equal(("3/6", "A, Market"), (result.Lines, result.Stations));
    }

    [Theory]
    [InlineData(1, 2.5, Straight, true)]
    [InlineData(5.5, 0, "A-B B-C C-D D-Far", false)]
    public void Read_LastStopFarFromTheTrack_IsLeftOffWithADoubtUnlessBeyondItsEnd(double x, double y, string edges, bool isStray)
    {
        town.Put("Far", x, y);
        var result = Railway.Stops("Far").Route("1", "A B C D Far track").Read();
        Assert.Equal(edges, result.Edges);
        Assert.Equal(isStray, result.Log.RunLog.Doubts.Any(doubt => doubt.Message.Contains("Left Far off line 1")));
    }

    [Fact]
    public void Read_ElementsRepeatedAndInReverse_GiveTheSameNetwork()
    {
        var rows = Railway.Route("1", "A B C D track").ToString().Split('\n')[1..^1];
        var skeletons = rows.Select(row => System.Text.RegularExpressions.Regex.Replace(row, "<tag [^>]*>", ""));
        Assert.Equal(Straight, town.File($"<osm>{string.Concat(Enumerable.Reverse(rows).Concat(skeletons))}</osm>").Read().Edges);
    }

    [Fact]
    public void Read_MembersInAnotherFile_AreFound()
    {
        var rows = Railway.Route("1", "A B C D track").ToString().Split('\n')[1..^1];
        Assert.Equal(Straight, town.File($"<osm>{rows[^1]}</osm>").File($"<osm>{string.Concat(rows[..^1])}</osm>").Read().Edges);
    }
}
