using Metro.Maps.Diagnostics;
using Metro.Maps.Import;
using Metro.Maps.Import.Assembly;
using Metro.Maps.Import.Audit;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Tests.Import;

public sealed class AuditTests : IDisposable
{
    private readonly Town town = new();

    [Theory]
    [InlineData(DoubtKind.LineLost)]
    [InlineData(DoubtKind.StationLost)]
    [InlineData(DoubtKind.CallLost)]
    [InlineData(DoubtKind.LineInPieces)]
    [InlineData(DoubtKind.HopWithoutEvidence)]
    [InlineData(DoubtKind.EndWithoutRoute)]
    [InlineData(DoubtKind.NameBlurred)]
    public void Check_OneFaultPlantedInTheAssembledNetwork_NamesIt(DoubtKind fault)
    {
        for (var seed = 0; seed < 8; seed++)
        {
            var (city, stated, network) = Assembled(seed);
            var line = city.Pick([.. city.Lines.Keys]);
            var stops = city.Lines[line];
            var other = city.Lines.Values.First(others => others.Intersect(stops).Any() && others != stops)[^1];
            int Node(string name) => network.Nodes.Index().Single(node => node.Item.Station.Name == name).Index;
            Edge Between(string a, string b) => network.Edges.Single(edge => Ends(edge).SetEquals([Node(a), Node(b)]));
            Network With(IEnumerable<Edge> edges) => new Network(network.Nodes, [.. edges]).WithoutLoneNodes();
            var (uses, crossing) = (Between(stops[0], stops[1]).Lines,
                stops.First(stop => network.EdgesAt(Node(stop)).Count > 2));
            var (planted, named) = fault switch
            {
                DoubtKind.LineLost => (With(network.Edges.Where(edge => edge.Lines[0] != uses[0])), line),
                DoubtKind.StationLost => (With(network.Edges.Except([Between(stops[0], stops[1])])), stops[0]),
                DoubtKind.NameBlurred => (new Network([.. network.Nodes.Select(node => node.Station.Name == stops[0]
                    ? node with { Station = node.Station with { Name = stops[2] } } : node)], network.Edges), stops[2]),
                DoubtKind.LineInPieces or DoubtKind.EndWithoutRoute =>
                    (With(network.Edges.Except([Between(stops[2], stops[3])])), stops[2]),
                DoubtKind.CallLost => (new Network([.. network.Nodes.Select(node => node.Station.Name == crossing
                    ? node with { NotServing = [uses[0].Line.Id] } : node)], network.Edges), crossing),
                _ => (With(network.Edges.Append(new Edge(Node(stops[0]), Node(other), uses,
                    [network.Nodes[Node(stops[0])].Position, network.Nodes[Node(other)].Position]))), other),
            };

            Assert.Empty(Audit(stated, network));
            Assert.Contains(Audit(stated, planted), doubt => doubt.Kind == fault && doubt.Message.Contains(named));
        }

        static HashSet<int> Ends(Edge edge) => [edge.From, edge.To];
    }

    [Fact]
    public void Check_TripsCutShortOfAStopThatIsLeftOut_EndWithoutRoute()
    {
        var (city, stated, network) = Assembled(0);
        var stops = city.Lines["T1"];
        var terminus = network.Nodes.Index().Single(node => node.Item.Station.Name == stops[0]).Index;
        var cut = new Network(network.Nodes, [.. network.Edges.Where(edge => edge.From != terminus && edge.To != terminus)]);
        var log = new ImportLog(new RunLog());
        log.Omissions.Add(new Omission(OmissionKind.Stop, stops[0], stops[0], null, "only rare trips serve it"));

        var doubt = Assert.Single(Auditor.Check(stated, cut.WithoutLoneNodes(), log));
        Assert.Equal(DoubtKind.EndWithoutRoute, doubt.Kind);
        Assert.Contains(stops[1], doubt.Message);
    }

    [Fact]
    public void Check_StationThatClaimsAStopFarAway_IsNotBelieved()
    {
        var (city, stated, network) = Assembled(0);
        var (near, far) = (city.Lines["T1"][0], city.Lines["T1"][^1]);
        var swapped = network.Nodes.Select(node => node.Station.Name == near || node.Station.Name == far
            ? node with { Station = node.Station with { StopIds = [node.Station.Name == near ? far : near] } }
            : node);

        Assert.Contains(Audit(stated, new Network([.. swapped], network.Edges)),
            doubt => doubt.Message.StartsWith($"{near} is drawn", StringComparison.Ordinal));
    }

    [Fact]
    public void Read_LineWithAGap_HasADoubtThatItsCorrectionSettles()
    {
        town.Put("D", 9, 0).Put("E", 10, 0).Put("F", 11, 0);
        new Feed(town).Trips("1", "A B C").Trips("1", "D E F").Saved();

        var doubt = Assert.Single(town.Read().Log.RunLog.Doubts);
        var corrected = town.Read(new ImportOptions { Corrections = [new SetHop("1", "C", "D")], Strict = true });
        var confirmed = town.Read(new ImportOptions { Corrections = [new SetHop("1", "C", "D", Exists: false)], Strict = true });

        Assert.Equal((DoubtKind.LineInPieces, "{line: 1, add-hop: [C, D]}"), (doubt.Kind, doubt.Fix.Replace("\"", "")));
        Assert.Contains("--strict", town.Refusal(new ImportOptions { Strict = true }));
        Assert.Equal(("A-B B-C C-D D-E E-F", "A-B B-C D-E E-F"), (corrected.Hops(), confirmed.Hops()));
    }

    [Fact]
    public void Read_LineWithAGapBesideAMovedStation_KeepsItsDoubt()
    {
        town.Put("D", 9, 0).Put("E", 10, 0).Put("F", 11, 0);
        var result = new Feed(town).Trips("1", "A B C").Trips("1", "D E F")
            .Read(new ImportOptions { Corrections = [new MoveStation("D", 10.12, 50.001)] });
        Assert.Equal(DoubtKind.LineInPieces, Assert.Single(result.Log.RunLog.Doubts).Kind);
    }

    [Fact]
    public void Read_LineWithAGapBesideARemovedStation_HasADoubtAtTheWiderGap()
    {
        town.Put("D", 9, 0).Put("E", 10, 0).Put("F", 11, 0);
        var result = new Feed(town).Trips("1", "A B C").Trips("1", "D E F")
            .Read(new ImportOptions { Corrections = [new RemoveStation("D")] });
        Assert.EndsWith("gap between C and E.", Assert.Single(result.Log.RunLog.Doubts).Message);
    }

    [Fact]
    public void Read_MisplacedStop_IsOneDoubtThatAMapFileOrTheBoundsSettle()
    {
        town.Put("C", 2, 20).Put("D", 3, 0).Put("E", 4, 0).Put("F", 5, 0);
        var result = new Feed(town).Trips("1", "A B C D E F").Read();
        var doubt = Assert.Single(result.Log.RunLog.Doubts);

        Assert.Equal("{line: 1, stops-at: C}", doubt.Confirmation.Replace("\"", ""));
        Assert.Single(result.Log.RunLog.Warnings);
        Assert.Empty(town.Read(new ImportOptions { Corrections = [new SetCall("1", "C")] }).Warnings);
        Assert.Empty(town.Read(new ImportOptions { Corrections = [new MoveStation("C", 10.028, 50)] }).Warnings);
        Assert.Empty(town.Read(new ImportOptions { Bounds = new GeoBounds(10.05, 49.9, 10.1, 50.1) }).Warnings);
        Assert.Single(town.Read(new ImportOptions { Corrections = [new SetCall("1", "F")] }).Log.RunLog.Doubts);
    }

    [Theory]
    [InlineData("B C D E F G H", 1)]
    [InlineData("A B C D E F G H", 0)]
    public void Read_TrackThatEndsNearItself_IsADoubtUnlessThatTrackIsUnbroken(string course, int doubts)
    {
        town.Put("A", 0, -0.5).Put("B", 1, 0).Put("C", 2, 0).Put("D", 2.8, 0.7).Put("E", 2.6, 1.7).Put("F", 1.7, 2.2)
            .Put("G", 0.7, 1.8).Put("H", 0.3, 0.8);
        var result = town.GeoJson(town.Track("'line':'1'", course), town.Points(course)).Read();
        Assert.Equal(doubts, result.Log.RunLog.Doubts.Count(doubt => doubt.Message.Contains("nearly closes a loop")));
    }

    [Theory]
    [InlineData("lisbon.geojson")]
    [InlineData("aldermere.osm")]
    [InlineData("port-ellery-gtfs")]
    [InlineData("larkfield.csv")]
    public void Read_CleanSample_HasNoDoubt(string sample) => Assert.Empty(TransitData.Read(Repository.Sample(sample)).Doubts);

    public void Dispose() => town.Dispose();

    private static List<Doubt> Audit(Statements stated, Network network) =>
        Auditor.Check(stated, network, new ImportLog(new RunLog()));

    private static (GridCity, Statements, Network) Assembled(int seed)
    {
        using var town = new Town();
        using var folder = new ScratchFolder();
        var (city, feed) = (new GridCity(town, seed), new Feed(town));
        city.Lines.ToList().ForEach(line => feed.BothWays(line.Key, string.Join(' ', line.Value)));
        feed.Tables.ToList().ForEach(table => folder.Write($"{table.Key}.txt", string.Join('\n', table.Value)));
        var (options, log) = (new ImportOptions(), new ImportLog(new RunLog()));
        using var inputs = new Inputs(options, log);
        inputs.Add(folder.Root);
        var stated = NetworkReader.ReadStatements(inputs, "the feed", options, new Selection(options), log);
        return (city, stated, Assembler.Assemble(stated, options, log).Network);
    }
}
