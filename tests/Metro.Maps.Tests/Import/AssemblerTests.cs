using Metro.Maps.Networks;

namespace Metro.Maps.Tests.Import;

public sealed class AssemblerTests : IDisposable
{
    private readonly Town town = new();

    private Feed Feed => field ??= new Feed(town);

    public void Dispose() => town.Dispose();

    [Theory]
    [InlineData("Market_Square", "Market_Square#2", 0.3, true)]
    [InlineData("Market_Square", "MARKET_SQUARE_Station", 0.3, true)]
    [InlineData("Market_Square", "Market_Sq.", 0.2, true)]
    [InlineData("Hôtel_de_Ville", "Hotel-de-Ville", 0.2, true)]
    [InlineData("空港第２ビル", "空港第2ビル", 0.35, true)]
    [InlineData("Market_Square", "Town_Hall", 0.03, true)]
    [InlineData("Market_North", "Market_West", 0.2, false)]
    [InlineData("23_St", "28_St", 0.2, false)]
    [InlineData("Market_Square", "Market_Square#2", 1.5, false)]
    public void Assemble_StopsOfTwoLines_AreOneStationByNameAndDistance(string one, string other, double kilometres, bool merged)
    {
        town.Put(one, 1, 0).Put(other, 1, kilometres).Put("X", 1, kilometres + 1);
        Assert.Equal(merged ? 3 : 4, Feed.Trips("1", $"A {one}").Trips("2", $"{other} X").Read().Network.Stations.Count);
    }

    [Fact]
    public void Assemble_LikeNamedStopsInARow_StayApart() =>
        Assert.Equal(3, new Feed(town.Put("Park", 1, 0).Put("Park_North", 1.15, 0)).Trips("1", "A Park Park_North").Read()
            .Network.Stations.Count);

    [Fact]
    public void Assemble_ArrivalAndDepartureStops_AreOneStationWithoutTheRemark()
    {
        town.Put("Depot_(arrival)", 1, 0).Put("Depot_(departure)", 1.05, 0.02);
        Assert.Equal("A-Depot", Feed.Trips("1", "A Depot_(arrival) Depot_(departure) A").Read().Edges);
    }

    [Theory]
    [InlineData("Centrum_05", "Centrum_06")]
    [InlineData("Centrum_A", "Centrum_(B)")]
    public void Assemble_OnePlatformNumberForEachDirection_IsOneStationWithoutIt(string east, string west)
    {
        town.Put(east, 1, 0).Put(west, 1.15, 0.02).Put("Terminal_1", 2, 0).Put("Terminal_2", 2.2, 0);
        Feed.Trips("1", $"A {east} Terminal_1 Terminal_2").Trips("1", $"Terminal_2 Terminal_1 {west} A");
        Assert.Equal("A-Centrum Centrum-Terminal 1 Terminal 1-Terminal 2", Feed.Read().Edges);
    }

    [Fact]
    public void Assemble_NumbersOnMostPlatforms_AreTakenOffAll()
    {
        foreach (var (x, name) in "PQRS".Index())
        {
            town.Put($"{name}_01", x, 0).Put($"{name}_02", x + 0.15, 0);
        }

        town.Put("T_11", 4, 0);
        Assert.Equal("P, Q, R, S, T", Feed.Trips("1", "P_01 Q_01 R_01 S_01 T_11").Trips("2", "P_02 Q_02 R_02 S_02").Read()
            .Stations);
    }

    [Fact]
    public void Assemble_Express_RidesTheLocalTrackWithoutStopping()
    {
        var result = Feed.BothWays("Local", "A B C D").BothWays("Express", "A D").Read();
        Assert.Equal(("A-B B-C C-D", "A-D"), (result.Edges, result.Hops("Express")));
        Assert.Equal(["Express"], result.NodeOf("B").NotServing);
    }

    [Fact]
    public void Assemble_ExpressRoundACurveWithNoShape_AddsNoEdge()
    {
        town.Put("P", 0.3, 0.9).Put("Q", 1, 1.2).Put("R", 1.7, 0.9);
        Assert.Equal("A-P C-R P-Q Q-R", Feed.BothWays("1", "A P Q R C").BothWays("1", "A C").Read().Edges);
    }

    [Fact]
    public void Assemble_ExpressThatLeavesTheLocalTrack_SharesItUntilThen()
    {
        town.Put("fork", 2.3, 0).Put("X", 3, 2);
        var result = Feed.Trips("Local", "A B C D").Trips("Express", "A X", shape: "A fork X").Read();
        Assert.Equal(("A-B B-C C-D C-X", "A-X"), (result.Edges, result.Hops("Express")));
    }

    [Fact]
    public void Assemble_ExpressesThatForkWhereTheyDoNotStop_InventNoHop()
    {
        town.Put("X", 2, 2);
        var result = Feed.Trips("Local", "A B C").Trips("Express", "A C", shape: "A B C")
            .Trips("Express", "A X", shape: "A B X").Read();
        Assert.Equal("A-C A-X", result.Hops("Express"));
    }

    [Fact]
    public void Assemble_LineThatCrossesAtAStationWithoutStopping_DoesNotJoinIt() =>
        Assert.Equal(
            "A-B B-C N-S", new Feed(town.Put("N", 1, 1).Put("S", 1, -1)).Trips("1", "A B C").Trips("2", "N S").Read().Edges);

    [Theory]
    [InlineData("A X B", "B A", "A-X B-X")]
    [InlineData("A X B", "B Y A", "A-X B-Y X-Y")]
    public void Assemble_StopsServedInOneDirection_AddNoLoop(string there, string back, string edges)
    {
        town.Put("X", 0.35, 0.01).Put("Y", 0.65, -0.01);
        var result = Feed.Trips("1", there).Trips("1", back).Read();
        Assert.Equal(edges, result.Edges);
        Assert.All(result.Network.Edges, edge => Assert.Equal(Travel.Both, edge.Lines[0].Travel));
    }

    [Theory]
    [InlineData("A B P D E", "E D Q B A", "A-B B-P B-Q D-E D-P D-Q", 4)]
    [InlineData("A B P", "P Q B A", "A-B B-P B-Q P-Q", 3)]
    [InlineData("B P D Q B", "B Q D P B", "B-P B-Q D-P D-Q", 0)]
    [InlineData("A B P", "A B Q", "A-B B-P B-Q", 0)]
    public void Assemble_OneWayLoopOrLassoOrRingOrBranch_Survives(string one, string other, string edges, int oneWay)
    {
        town.Put("P", 2, 0.4).Put("Q", 2, -0.4);
        var result = Feed.Trips("1", one).Trips("1", other).Read();
        Assert.Equal((edges, oneWay), (result.Edges, result.Network.Edges.Count(edge => edge.Lines[0].Travel != Travel.Both)));
    }

    [Fact]
    public void Assemble_Fork_DoesNotConnectItsBranches()
    {
        town.Put("P", 2, 0.4).Put("Q", 2, -0.4);
        Assert.Equal(
            [new ExcludedConnection("1", "P", "Q")], Feed.Trips("1", "A B P").Trips("1", "A B Q").Read().NodeOf("B").Excluded);
    }

    [Fact]
    public void Assemble_SameNumberOnAnotherModeOrFarAway_IsAnotherLine()
    {
        town.Put("X", 20, 0).Put("Y", 21, 0);
        Feed.Route("1", 1, id: "metro").Route("1", 0, id: "tram").Route("1", 0, id: "far").Trips("metro", "A B")
            .Trips("tram", "B C").Trips("far", "X Y");
        Assert.Equal(
            ["subway-1", "tram-1", "tram-1-2"], Feed.Read().Network.Lines.Select(line => line.Id).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Assemble_RandomRoutesOnAGrid_KeepEveryCallAndStayASimpleGraph()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            using var grid = new Town();
            var (feed, calls) = (new Feed(grid), new HashSet<(string Line, string Station)>());
            for (var route = 0; route < 8; route++)
            {
                var (x, y, line, course) = (random.Next(5), random.Next(5), $"L{random.Next(4)}", new List<string>());
                for (var step = 0; step < 8; step++)
                {
                    (x, y) = random.Next(3) == 0 ? (x + 1, y) : (x + random.Next(2), y + 1);
                    course.Add($"{x}x{y}".Replace("x", "_x_", StringComparison.Ordinal));
                    grid.Put(course[^1], x, y);
                }

                var stops = course.Where((_, i) => i is 0 or 7 || random.Next(3) > 0).ToList();
                calls.UnionWith(stops.Select(stop => (line, Town.NameOf(stop))));
                feed.Trips(line, string.Join(' ', stops), shape: seed % 2 == 0 ? string.Join(' ', course) : null);
            }

            var network = feed.Read(new() { AllTrips = true }).Network;
            var (names, labels) = (network.Stations.ToDictionary(s => s.Id, s => s.Name),
                network.Lines.ToDictionary(l => l.Id, l => l.Label));
            Assert.Equal(calls, network.Hops().SelectMany(
                hop => new[] { (labels[hop.Line], names[hop.StationA]), (labels[hop.Line], names[hop.StationB]) }).ToHashSet());
            Assert.Distinct(network.Edges.Select(edge => (Math.Min(edge.From, edge.To), Math.Max(edge.From, edge.To))));
            Assert.All(network.Edges, edge => Assert.Equal(
                (network.Nodes[edge.From].Position, network.Nodes[edge.To].Position), (edge.Course[0], edge.Course[^1])));
        }
    }
}
