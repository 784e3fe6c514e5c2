using Metro.Maps.Diagnostics;
using Metro.Maps.Import;
using Metro.Maps.Networks;

namespace Metro.Maps.Tests.Import;

/// <summary>Each simplification is refused where it would make the network say what no trip does.</summary>
public sealed class PromiseTests : IDisposable
{
    private readonly Town town = new();

    private Feed Feed => field ??= new Feed(town);

    public void Dispose() => town.Dispose();

    [Fact]
    public void Read_ExpressWhoseStraightLinePassesAnotherLinesStations_FollowsItsOwnLocal()
    {
        town.Put("B", 1.5, 0.6).Put("C", 3, 0).Put("X", 1, 0).Put("Y", 2, 0);
        var result = Feed.BothWays("1", "A B C").BothWays("1", "A C").BothWays("2", "A X Y C").Read();
        Assert.Equal("A-B B-C", result.Hops("1"));
    }

    [Fact]
    public void Read_NamesakesOnBothSidesOfAThirdStation_StayTwo()
    {
        town.Put("Falls", 1, 0).Put("Border", 1.24, 0.06).Put("Falls#2", 1.6, 0.1).Put("A", -9, 0).Put("C", 12, 0);
        Assert.Equal(5, Feed.BothWays("1", "A Falls Border").BothWays("1", "Border Falls#2 C").Read().Network.Stations.Count);
    }

    [Fact]
    public void Read_NamesakesOnTwoParallelLines_StayTwo()
    {
        town.Put("A", 0.4, 0).Put("C", 1.6, 0).Put("P", 0.4, 0.54).Put("B#2", 1, 0.54).Put("Q", 1.6, 0.54);
        Assert.Equal(6, Feed.BothWays("1", "A B C").BothWays("2", "P B#2 Q").Read().Network.Stations.Count);
    }

    [Fact]
    public void Read_LoopThatEndsAcrossTheStreetFromItsStart_IsClosed()
    {
        town.Put("P", 0.5, 0.8).Put("Theatre", 0.05, 0.02);
        var result = Feed.Trips("1", "A B P Theatre", 3).Read();
        Assert.Equal("A / Theatre-B A / Theatre-P B-P", result.Edges);
        Assert.All(result.Network.Edges, edge => Assert.NotEqual(Travel.Both, edge.Lines[0].Travel));
    }

    [Fact]
    public void Read_StopsOnBothSidesOfAWideStreet_AreOneStroke()
    {
        town.Put("P", 0.93, -0.028).Put("Q", 1.07, 0.028).Put("B", 0.5, 0).Put("C", 1.5, 0);
        Assert.Equal("A-B B-P C-Q P-Q", Feed.Trips("1", "A B P C").Trips("1", "C Q B A").Read().Edges);
    }

    [Fact]
    public void Read_TripThatRunsPastAnotherTripsTerminus_DoesNotJoinIt() =>
        Assert.Equal("A-B B-C B-E C-D", Feed.BothWays("1", "A B C D", 4).BothWays("1", "A B E", 4).Read().Hops());

    [Fact]
    public void Read_TunnelPastOneLinesTerminus_LeadsNoOtherLineThroughIt()
    {
        Feed.BothWays("1", "A B C D", 4).BothWays("1", "A B E", 4).BothWays("2", "A B E", 4);
        Assert.Equal(["1", "2"], Feed.Read().EdgeOf("B", "E").Lines.Select(use => use.Line.Label));
    }

    [Fact]
    public void Read_TwoWaysRoundARingOfTwoRuns_AreOneLine()
    {
        town.Put("P", 1, 1);
        Assert.Equal("8", Feed.Trips("8A", "A B C").Trips("8A", "C P A").Trips("8B", "A P C").Trips("8B", "C B A").Read().Lines);
    }

    [Fact]
    public void Read_TramStopAtARailwayStation_TakesTheRailwaysName()
    {
        town.Put("Newark_Penn_Station", 1, 0).Put("Penn_Tram", 1, 0.03).Put("X", 1, 1);
        Feed.Route("R", type: 2).Route("T", type: 0).BothWays("R", "A Newark_Penn_Station").BothWays("T", "Penn_Tram X");
        Assert.StartsWith("A, Newark Penn Station", Feed.Read().Stations);
    }

    [Fact]
    public void Read_CloseStopsInAnOrderAgainstTheirPositions_KeepThatOrder() =>
        Assert.Equal("A-B B-C C-D", new Feed(town.Put("C", 0.9, 0.01)).BothWays("1", "A B C D").Read().Hops());

    [Fact]
    public void Read_RoundTripThatSwervesToOneStop_GetsNoSpur()
    {
        town.Put("Clinic", 0.8, 0.02).Put("P", 2, 1);
        Assert.Equal("A-B A-P B-Clinic C-Clinic C-P", Feed.Trips("1", "A B Clinic C P A").Read().Hops());
    }

    [Fact]
    public void Read_QuietRouteOfABusyLine_IsKeptWhole()
    {
        town.Put("P", 0.7, 1).Put("Q", 1.4, 1).Put("West", -1, 0);
        Feed.Route("R", id: "busy").Route("R", id: "quiet").BothWays("busy", "West A B C", 50).BothWays("quiet", "A P Q C D", 2);
        Assert.Equal("A-B A-P A-West B-C C-D C-Q P-Q", Feed.Read().Hops());
    }

    [Fact]
    public void Read_RareTripByAnotherLinesStations_IsDroppedWhole()
    {
        town.Put("P", 0.7, 1).Put("Q", 2.4, 1);
        Feed.BothWays("1", "A B C D", 50).BothWays("1", "A P Q D", 2).BothWays("2", "P Q F", 50);
        Assert.Equal("A-B B-C C-D", Feed.Read().Hops("1"));
    }

    [Fact]
    public void Read_HouseNumbersThatTellTwoStationsApart_StayInTheirNames()
    {
        town.Put("Long_Road_(12)", 1, 0).Put("Long_Road_(15)", 1, 0.02).Put("Long_Road_(98)", 3, 0)
            .Put("Long_Road_(99)", 3, 0.02);
        Feed.Trips("1", "A Long_Road_(12) C Long_Road_(98) E").Trips("1", "E Long_Road_(99) C Long_Road_(15) A");
        Assert.Equal("A, C, E, Long Road (12), Long Road (98)", Feed.Read().Stations);
    }

    [Fact]
    public void Read_CrossStreetsOfStaggeredStops_AreNoDirections()
    {
        var streets = new[] { "Ash", "Birch", "Cedar" };
        foreach (var (x, street) in streets.Index())
        {
            town.Put($"{street}_/_Main", x, 1).Put($"{street}_/_King", x, 1.2).Put($"{street}_/_Top", x, 3);
            Feed.Trips(street, $"A {street}_/_Main {street}_/_Top").Trips(street, $"{street}_/_Top {street}_/_King A");
        }

        Assert.All(streets, street => Assert.Contains($"{street} / King, {street} / Main", Feed.Read().Stations));
    }

    [Theory]
    [InlineData("Marsh_Upper_Level", "Marsh_Lower_Level", 0, "Marsh")]
    [InlineData("Market_[Change:_2]", "Market_[Change:_1]", 0.35, "Market")]
    [InlineData("Cedar_Bussteig_E", "Cedar_Bussteig_F", 0.1, "Cedar")]
    [InlineData("Corn_Exchange_(for_the_old_town)", "Silver_Hill_(for_the_hospital)", 0.05, "Silver Hill / Corn Exchange")]
    public void Read_OneStationUnderTwoNames_HasTheNameThatRidersKnow(string one, string other, double apart, string name)
    {
        town.Put(one, 1, 0).Put(other, 1, apart).Put("X", 1, 2);
        Assert.Equal($"A-{name} {name}-X", Feed.BothWays("1", $"A {one}").BothWays("2", $"{other} X").Read().Edges);
    }

    [Fact]
    public void Read_NightRouteThatRunsBothWaysByStaggeredStops_KeepsItsLabel()
    {
        town.Put("P", 1.5, 0.02).Put("Q", 2.5, 0.02);
        Feed.Trips("10", "A B C D").Trips("10", "D Q P A").Trips("10N", "A B C D").Trips("10N", "D Q P A");
        Assert.Equal("10 10N", Feed.Read().Lines);
    }

    [Fact]
    public void Read_ARouteForEachTrain_IsOneLineAndSaysSo()
    {
        var result = Feed.Trips("V101", "A B C").Trips("V102", "C B A").Trips("V103", "A C").Trips("V104", "C B A").Read();
        Assert.Single(result.Network.Lines);
        Assert.Contains("V101, V102, V103, V104 (as a line with no label)", result.Warnings);
    }

    [Fact]
    public void Read_NumberAtTheStartOfLongNames_IsTheLabel()
    {
        Feed.Trips("x", "A B C").Trips("y", "C B A").Trips("z", "A B").Table("routes", "route_id,route_long_name,route_type",
            "x,5: Harbour (A to C),1", "y,5: Harbour (C to A),1", "z,Shuttle: A to B,1");
        Assert.Equal("5 Shuttle: A to B", Feed.Read().Lines);
    }

    [Fact]
    public void Read_RailwayTypedAsABus_IsNamedUnlessTheUserChoseTheModes()
    {
        var saved = Feed.Route("Main", type: 3).BothWays("Main", "A B C").BothWays("Shuttle", "C D").Saved();
        Assert.Equal("Left out 1 line (Main) that --modes bus would select.", saved.Read().Warnings);
        Assert.Empty(saved.Read(new ImportOptions { Modes = ["rail"] }).Warnings);
    }

    [Fact]
    public void Read_CallAtAnotherLinesStationFarAway_IsLeftOffAsADoubt()
    {
        town.Put("Far", 30, 20).Put("P", 31, 20);
        var result = Feed.BothWays("1", "A B Far C D").BothWays("2", "Far P").Read();
        Assert.Equal(("A-B B-C C-D", "Far-P"), (result.Hops("1"), result.Hops("2")));
        Assert.Matches("^Far lies .* on line 1", Assert.Single(result.Log.RunLog.Doubts).Message);
    }

    [Fact]
    public void Read_TripsThatEndRoundATurningLoop_HaveOneTerminusThere()
    {
        town.Put("Spur", 1, 1).Put("P", 3, 0.3).Put("Q", 3, -0.3);
        Feed.Trips("1", "A B Spur B C P", 6).Trips("1", "Q C B Spur B A", 4).Trips("1", "P Q C B Spur B A", 4);
        Assert.Equal(["A", "P"], Feed.Read().Network.Stations.Where(at => at.TerminusOf.Count > 0).Select(at => at.Name).Order());
    }

    [Theory]
    [InlineData("King_St_at_Bay_St", "King St at Bay St")]
    [InlineData("RACE_TRACK_RD", "RACE TRACK RD")]
    [InlineData("Depot_Bay_3B", "Depot")]
    [InlineData("Depot_Stand_AB", "Depot")]
    public void Read_NameWithAWordForAPlatform_LosesItOnlyBeforeACode(string stop, string name)
    {
        town.Put(stop, 1, 1);
        Assert.Equal($"A, {name}", Feed.BothWays("1", $"A {stop}").Read().Stations);
    }

    [Theory]
    [InlineData("Park_St", "Parker_St", 4)]
    [InlineData("Gate_12A", "Gate_12B", 4)]
    [InlineData("S_Yorck", "U_Yorck", 4)]
    [InlineData("Park_(arrival)", "Park_(departure)", 3)]
    [InlineData("Park_Side", "Parkside", 3)]
    public void Read_TwoCallsInARowWithLikeNames_AreOneOnlyIfNeitherHasAWordOfItsOwn(string one, string next, int stations)
    {
        town.Put(one, 0.4, 0).Put(next, 0.53, 0);
        Assert.Equal(stations, Feed.BothWays("1", $"A {one} {next} B").Read().Network.Stations.Count);
    }

    [Theory]
    [InlineData("Avenue_S", "Avenue_U")]
    [InlineData("D_St", "L_St")]
    public void Read_LetteredStreetsOnTwoLines_StayTwo(string one, string other)
    {
        town.Put(one, 1, 1).Put(other, 1.2, 1);
        Assert.Equal(4, Feed.BothWays("1", $"A {one}").BothWays("2", $"{other} C").Read().Network.Stations.Count);
    }

    [Theory]
    [InlineData("D E F")]
    [InlineData("P B Q")]
    public void Read_TwoTownsFeedsWithOneLabelAndTheSameIds_AreTwoLines(string stops)
    {
        town.Put("P", 1, 1).Put("Q", 1, -1).Put("D", 3, 0).Put("E", 4, 0).Put("F", 5, 0);
        foreach (var (agency, calls) in new[] { ("Alpha", "A B C"), ("Beta", stops) })
        {
            new Feed(town).BothWays("1", calls).Table("agency", "agency_id,agency_name", $"1,{agency}").Saved();
        }

        var result = town.Read();
        Assert.Equal("1 1", result.Lines);
        Assert.Empty(result.Log.RunLog.Doubts);
    }

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 30)];

    /// <summary>A trunk with a fork, an express, a ring and a one-way loop, published with the damage of a real feed.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void Read_DamagedFeed_GivesTheNetworkBackOrADoubtThatNamesThePlace(int seed)
    {
        var city = new GridCity(town, seed);
        var trunk = city.Lines["T1"];
        var first = city.Lines["T2"];
        var second = city.Lines["T4"];
        var fork = trunk.Intersect(second).Single();
        string[] branch = [.. trunk.TakeWhile(stop => stop != fork), .. second.SkipWhile(stop => stop != fork)];
        string[] express = [trunk[0], .. trunk[1..^1].Where(_ => city.Toss()), trunk[^1]];
        string[] ring =
            [.. Side("T1", "T2", "T4"), .. Side("T4", "T1", "T3"), .. Side("T3", "T4", "T2"), .. Side("T2", "T3", "T1")];
        var trips = new List<(string Line, string[] Stops)>
        {
            ("Fork", trunk), ("Fork", branch), ("Express", express), ("Plain", first), ("Ring", [.. ring, ring[0]]),
        };
        trips.AddRange(trips.ConvertAll(trip => (trip.Line, Enumerable.Reverse(trip.Stops).ToArray())));
        trips.Add(("Loop", [.. ring, ring[0]]));

        // Each direction has stops of its own, a little way along the street. One may have another's position pasted in.
        var pasted = seed % 3 == 0 && !ring.Contains(first[^2]) ? first[^2] : null;
        foreach (var (index, (line, stops)) in trips.Index())
        {
            var platforms = Array.ConvertAll(stops, stop => stop == pasted ? stop : $"{stop}#{index / 5}");
            foreach (var (stop, platform) in stops.Zip(platforms))
            {
                town.PutBeside(platform, stop, 0.03 * (index / 5), 0.01 * (index / 5));
            }

            if (pasted is not null)
            {
                town.PutBeside(pasted, $"{trunk[^1]}#0", 0, 0);
            }

            Feed.Trips(line, string.Join(' ', platforms), 10, city.Toss() ? string.Join(' ', platforms.Except([pasted])) : null);
        }

        var result = Feed.Read();
        foreach (var line in trips.GroupBy(trip => trip.Line, trip => trip.Stops))
        {
            var hops = line.SelectMany(stops =>
                stops.Zip(stops.Skip(1), (a, b) => string.Join('-', new[] { a, b }.Order(StringComparer.Ordinal))));
            Assert.Equal(string.Join(' ', hops.Distinct().Order(StringComparer.Ordinal)), result.Hops(line.Key));
        }

        Assert.Equal(pasted is null ? [] : [DoubtKind.CloseCall], result.Log.RunLog.Doubts.Select(doubt => doubt.Kind));
        Assert.All(result.Log.RunLog.Doubts, doubt => Assert.StartsWith(pasted, doubt.Message));

        IEnumerable<string> Side(string street, string from, string to)
        {
            var stops = city.Lines[street];
            var start = Array.FindIndex(stops, city.Lines[from].Contains);
            var end = Array.FindIndex(stops, city.Lines[to].Contains);
            return start < end ? stops[start..end] : Enumerable.Reverse(stops[(end + 1)..(start + 1)]);
        }
    }
}
