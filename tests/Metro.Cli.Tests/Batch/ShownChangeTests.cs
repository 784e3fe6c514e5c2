using System.Text.Json.Nodes;
using System.Xml.Linq;
using Metro.Maps.Networks;

namespace Metro.Cli.Tests.Batch;

/// <summary>Differences, change maps, phases, booklets and works notices, on a small town.</summary>
public sealed class ShownChangeTests : IDisposable
{
    private const string Town = """
        line,station,lat,lon
        A,Ash,45,10.00
        A,Birch,45,10.01
        A,Cedar,45,10.02
        A,Elm,45,10.03
        A,Fir,45,10.04
        A,Gum,45,10.05
        A,Holly,45,10.06
        A,Ivy,45,10.07
        A,Larch,45,10.08
        A,Maple,45,10.09
        B,Oak,45.01,10.02
        B,Cedar,45,10.02
        B,Pine,44.99,10.02

        """;

    private readonly Workshop shop = new();

    public ShownChangeTests() => shop.Write("city.osm", Town);

    public void Dispose() => shop.Dispose();

    [Fact]
    public void Diff_NextYearsTable_ListsWhatWasAddedRemovedAndRenamed()
    {
        var next = shop.Write("next.csv", Town.Replace("Fir", "Spruce").Replace("A,Maple,45,10.09\n", "").Replace("B,", "Tram,")
            + "Tram,Yew,44.98,10.02\n");

        MetroRun.Of("diff", shop["city.osm"], next, "-o", shop["changes.json"], "-o", shop["changes.svg"]).Succeeded();

        var expected = """
            {"version": 1, "stations": {"added": ["Yew"], "removed": ["Maple"], "renamed": [["Fir", "Spruce"]]},
             "lines": {"added": [], "removed": [], "renamed": [["B", "Tram"]]},
             "hops": {"added": [["Tram", "Pine", "Yew"]], "removed": [["A", "Larch", "Maple"]]}}
            """;
        Assert.Equal(
            JsonNode.Parse(expected).ToJsonString(), JsonNode.Parse(File.ReadAllText(shop["changes.json"])).ToJsonString());
        var map = File.ReadAllText(shop["changes.svg"]);
        Assert.All(["formerly Fir", "Maple", "Closed or withdrawn"], words => Assert.Contains(words, Words(map)));

        // A band along the new hop, a spot at Yew, and a patch behind each of the two names.
        Assert.Equal(4, Layer(map, "changes").Count());
    }

    [Fact]
    public void Diff_OneFileOrAnUnknownFormat_IsRefused()
    {
        MetroRun.Of("diff", shop["city.osm"]).Refused("two files");
        MetroRun.Of("diff", shop["city.osm"], shop["city.osm"], "-o", shop["list.txt"]).Refused(".json");
    }

    [Fact]
    public void Batch_PhasesAsChanges_AddUpAndMarkOnlyTheirOwn()
    {
        shop.Run(Workshop.Variants(
            "{name: one, add: {line: B, planned: true, stations: [Pine, {name: Yew, at: [10.02, 44.98]}]}}",
            "{name: two, based-on: one, changes-from: one, add: {line: A, stations: [Fir, {name: Halt}, Gum]}, "
                + "callouts: {station: Halt, text: opens 2035}}",
            "{name: three, based-on: two, add: {line: B, stations: [Pine, Yew]}}")).Succeeded();

        Assert.Contains("Pine-Yew", shop.Hops("two", "B"));
        Assert.Equal(2, Layer(shop.Svg("two"), "changes").Count());
        Assert.Contains("opens 2035", Words(shop.Svg("two")));
        Assert.Contains(shop.Map("two").Stations, station => station.State == ServiceState.Planned);
        Assert.All(shop.Map("three").Stations, station => Assert.Equal(ServiceState.Open, station.State));
        Assert.All(shop.Map("three").Edges.SelectMany(edge => edge.Lines), use => Assert.Equal(ServiceState.Open, use.State));
    }

    [Fact]
    public void Batch_RowsOfATable_GiveCroppedNoticesWithBusesAndOneBooklet()
    {
        const string Works = "Date;Line;From;To;Bus\n6/3;A;Gum;Ivy;yes\n13/3;A;Ash;Birch;\n13/3;B;Oak;Cedar;X1\n";
        var pipeline = Workshop.Variants(
            "{rows: works.csv, name: {date}, title: 'Works on {date}', crop: true, "
                + "close: {line: {line}, from: {from}, to: {to}, bus: {bus}}}",
            "{name: all, pages: true}");
        shop.Write("works.csv", Works);

        shop.Run(pipeline).Succeeded();

        Assert.Equal(["Gum-Holly", "Holly-Ivy"], shop.Hops("6-3", "Bus"));
        Assert.Equal(["Cedar-Oak"], shop.Hops("13-3", "X1"));
        Assert.DoesNotContain(shop.Map("6-3").Stations, station => station.Name == "Birch");
        Assert.All(
            ["Works on 6/3", "Replacement bus", "to Ash", "Ash – Gum"], words => Assert.Contains(words, Words(shop.Svg("6-3"))));
        Assert.DoesNotContain("Station closed", Words(shop.Svg("6-3")));
        Assert.Contains("/Count 2", File.ReadAllText(shop["out/city/all.pdf"]));
        Assert.Equal(2, File.ReadAllText(shop["out/city/all.html"]).Split("<img data-name").Length - 1);

        shop.Write("works.csv", Works.Replace("Gum", "Holly"));
        Assert.Equal(["city/6-3", "city/all"], Workshop.Done(shop.Run(pipeline).Succeeded()));
        shop.Write("works.csv", Works.Replace("Gum", "Gun"));
        shop.Run(pipeline).Refused("line 6 (works.csv, row 2)", "did you mean 'Gum'?");
    }

    [Fact]
    public void Batch_EmptyCellsOfALaterRow_KeepWhatAnEarlierRowSet()
    {
        shop.Write("works.csv", "Date,Title,Station\nmay,Works in May,Gum\nmay,,\n");

        shop.Run(Workshop.Variants("{rows: works.csv, name: {date}, title: {title}, close: {station}}")).Succeeded();

        Assert.All(["Works in May", "Station closed"], words => Assert.Contains(words, Words(shop.Svg("may"))));
    }

    [Fact]
    public void Batch_BusColumnWithShortAnswers_RunsABusOnlyForYes()
    {
        shop.Write("works.csv", "From,To,Bus\nAsh,Birch,N\nBirch,Cedar,none\nElm,Fir,-\nFir,Gum,0\nGum,Holly,Y\n"
            + "Holly,Ivy,Nein\nIvy,Larch,x\n");

        shop.Run(Workshop.Variants("{rows: works.csv, name: may, close: {from: {from}, to: {to}, bus: {bus}}}")).Succeeded();

        Assert.Equal(3, shop.Map("may").Lines.Count);
        Assert.Equal(["Gum-Holly", "Ivy-Larch"], shop.Hops("may", "Bus"));
    }

    [Fact]
    public void Batch_RowThatLooksLikeATotal_IsKeptUnlessItIsOne()
    {
        shop.Write("works.csv", "Date,Title,Days\nmay,Works,1\njune,Works,3\njuly,Total closure,4\n");
        shop.Write("more.csv", "Date,Title,Days\nfall,Works,1\nwinter,Works,3\nTotal,,4\n");

        var run = shop.Run(Workshop.Variants("{rows: works.csv, name: {date}}", "{rows: more.csv, name: {date}}")).Succeeded();

        Assert.Equal(["city/fall", "city/july", "city/june", "city/may", "city/winter"], Workshop.Done(run).Order());
    }

    [Fact]
    public void Batch_RowWithNoCellForItsName_IsRefused()
    {
        shop.Write("works.csv", "Date,Line,Station\nmay,A,Gum\n,B,Oak\n");

        shop.Run(Workshop.Variants("{rows: works.csv, name: 'works-{date}', close: {station}}")).Refused("row 3", "are empty");
    }

    [Fact]
    public void Batch_ConsultationWithLongerLegends_KeepsOnePage()
    {
        MetroRun.Of("batch", Path.Combine(Repository.Root, "pipelines/consultation.yaml"), "-o", shop["out"]).Succeeded();

        var maps = Directory.GetFiles(shop["out/aldermere"], "*.svg");
        Assert.Single(maps.Select(map => XDocument.Load(map).Root.Attribute("viewBox").Value).Distinct());
    }

    [Fact]
    public void Batch_ForkThatTheLayoutBendsTheOtherWay_HasItsTrueSidesInTheLegendOfACrop()
    {
        shop.Write("city.osm", File.ReadAllText(Repository.Sample("aldermere.osm")));

        shop.Run("paper: A4\n" + Workshop.Variants(
            "{name: whole}", "{name: crop, crop: true, close: {line: 2, from: Central, to: Two Bridges}}")).Succeeded();

        Assert.Contains("Beacon Hill – Lighthouse / Hospital", Words(shop.Svg("whole")));
        Assert.Matches("Two Bridges – Lighthouse / Hospital|Lighthouse / Hospital – Two Bridges", Words(shop.Svg("crop")));
    }

    [Fact]
    public void Render_MergedStation_KeepsTheSignsOfItsParts()
    {
        var map = shop.Write("map.yaml", """
            input: city.osm
            import: {strict: true}
            fix: [{merge: [Elm, Fir], name: Grove}]
            station-icons: {Elm: [bus], Fir: [ferry]}
            """);

        MetroRun.Of("render", map, "-o", shop["map.svg"]).Succeeded();

        var signs = XDocument.Load(shop["map.svg"]).Descendants().Attributes("data-icon");
        Assert.Equal(["bus", "ferry"], signs.Select(sign => sign.Value).Distinct().Order());
    }

    [Fact]
    public void Batch_CropOfAClosedStation_ShowsItsNeighbourhood()
    {
        shop.Run(Workshop.Variants("{name: a, crop: true, close: Ivy}")).Succeeded();

        Assert.Contains(shop.Map("a").Stations, station => station.Name == "Ivy");
        Assert.DoesNotContain(shop.Map("a").Stations, station => station.Name == "Birch");
    }

    [Fact]
    public void Batch_CropOfAWithdrawnBranch_ShowsAllOfItsGhost()
    {
        shop.Run(Workshop.Variants(
            "{name: a}", "{name: b, changes-from: a, crop: true, close: {from: Fir, to: Maple, remove: true}}")).Succeeded();

        Assert.Contains(shop.Map("b").Stations, station => station is { Name: "Maple", State: ServiceState.Closed });
        Assert.DoesNotContain(shop.Map("b").Stations, station => station.Name == "Ash");
    }

    [Fact]
    public void Batch_CropOfAPlanThatOpens_ShowsItsNeighbourhood()
    {
        shop.Run(Workshop.Variants(
            "{name: a, add: {line: A, planned: true, stations: [Maple, {name: Yew, at: [10.1, 45]}]}}",
            "{name: b, based-on: a, changes-from: a, crop: true, add: {line: A, stations: [Maple, Yew]}}")).Succeeded();

        Assert.Contains("Maple-Yew", shop.Hops("b", "A"));
        Assert.DoesNotContain(shop.Map("b").Stations, station => station.Name == "Ash");
    }

    [Fact]
    public void Diff_PlanThatOpens_IsListedAsAdded()
    {
        const string Plan = "line,station,lat,lon,status\nA,Ash,45,10,open\nA,Birch,45,10.01,open\nA,Cedar,45,10.02,planned\n";
        var next = shop.Write("next.csv", Plan.Replace("planned", "open"));

        MetroRun.Of("diff", shop.Write("plan.csv", Plan), next, "--planned", "-o", shop["changes.json"]).Succeeded();

        var changes = JsonNode.Parse(File.ReadAllText(shop["changes.json"]));
        Assert.Equal("""["Cedar"]""", changes["stations"]["added"].ToJsonString());
        Assert.Equal("""{"added":[["A","Birch","Cedar"]],"removed":[]}""", changes["hops"].ToJsonString());
    }

    [Fact]
    public void Batch_StationOnTheWayWhereTrainsReverse_IsNoEndInTheLegendOrAtAnArrow()
    {
        MetroRun.Of("import", shop["city.osm"], "-o", shop["town.geojson"]).Succeeded();
        var graph = JsonNode.Parse(File.ReadAllText(shop["town.geojson"]));
        var features = graph["features"].AsArray().Select(feature => feature["properties"]).ToList();
        JsonNode At(string name) => features.Single(feature => (string)feature["station_label"] == name);
        At("Birch")["excluded_conn"] = new JsonArray(new JsonObject
        {
            ["line"] = "A",
            ["node_from"] = (string)At("Ash")["id"],
            ["node_to"] = (string)At("Cedar")["id"],
        });
        shop.Write("city.osm", graph.ToJsonString());

        shop.Run(Workshop.Variants("{name: a, crop: true, close: Ivy}")).Succeeded();

        Assert.All(["to Ash", "Ash – Maple"], words => Assert.Contains(words, Words(shop.Svg("a"))));
        Assert.DoesNotContain("Birch", Words(shop.Svg("a")));
    }

    [Fact]
    public void Batch_ClosedTrack_IsPaintedBeforeEveryLineThatRuns()
    {
        shop.Run(Workshop.Variants("{name: a, close: {line: A, from: Birch, to: Elm}}", "{name: b, close: {line: B}}"))
            .Succeeded();

        Assert.All(["a", "b"], variant => Assert.Contains(
            "stroke-dasharray", Layer(shop.Svg(variant), "lines").DescendantsAndSelf().Where(mark => !mark.HasElements)
                .Where(mark => mark.Name.LocalName == "path").ElementAt(1).ToString()));
    }

    [Fact]
    public void Batch_CropRoundAStationWithLongHops_ShowsOneOfThem()
    {
        shop.Write("city.osm", Town + "B,Yew,44.9,10.02\n");

        shop.Run("layout: geographic\n" + Workshop.Variants("{name: a, crop: true, station-names: {Yew: Taxus}}")).Succeeded();

        Assert.Contains("Pine-Yew", shop.Hops("a", "B"));
    }

    [Theory]
    [InlineData("{name: a, based-on: frist}", "did you mean 'first'?")]
    [InlineData("{name: a, pages: first, formats: png}", "pdf and html")]
    [InlineData("{name: '{stop}', rows: city.osm}", "no column 'stop'")]
    public void Batch_FaultyLinkToAnotherVariantOrATable_IsRefused(string variant, string message) =>
        shop.Run(Workshop.Variants("{name: first}", variant)).Refused("line 7", message);

    [Fact]
    public void Render_CutByABox_EndsLinesInArrowsThatSurviveTheLineGraph()
    {
        MetroRun.Of("import", shop["city.osm"], "--bbox", "10.025,44.9,10.065,45.1", "-o", shop["part.geojson"]).Succeeded();

        MetroRun.Of("render", shop["part.geojson"], "-o", shop["part.svg"]).Succeeded();

        var map = File.ReadAllText(shop["part.svg"]);
        Assert.Equal(2, Layer(map, "continuations").Count());
        Assert.All(["to Ash", "to Maple", "Ash – Maple"], words => Assert.Contains(words, Words(map)));
    }

    [Fact]
    public void Render_PlannedRowsOfATable_AreDrawnAsPlanned()
    {
        shop.Write("plan.csv", "line,station,lat,lon,status\nA,Ash,45,10,open\nA,Birch,45,10.01,open\nA,Cedar,45,10.02,planned\n"
            + "B,Birch,45,10.01,planned\nB,Oak,45.01,10.01,planned\n"
            + "C,Ash,45,10,open\nC,Yew,44.99,10,open\nC,Birch,45,10.01,planned\n");

        shop.Run("import: {planned: true}\nformats: geojson\nnetworks: [{name: city, input: plan.csv}]").Succeeded();

        var map = shop.Map("full");
        Assert.Equal(["Cedar", "Oak"], map.Stations.Where(s => s.State == ServiceState.Planned).Select(s => s.Name).Order());
        Assert.Equal(2, map.Edges.Count(edge => edge.Lines[0].State == ServiceState.Open));
    }

    [Theory]
    [InlineData("consultation.yaml", "6 jobs")]
    [InlineData("year-of-works.yaml", "13 jobs")]
    public void Check_ExamplePipeline_IsSound(string name, string jobs) => Assert.Contains(
        $"is sound: {jobs}",
        MetroRun.Of("batch", Path.Combine(Repository.Root, "pipelines", name), "-o", shop["out"], "--check")
            .Succeeded().Messages);

    [SharedFact]
    public void Render_BranchOffALoopBeyondTheBox_IsNamedAtTheArrow()
    {
        var london = Repository.Shared("data/line-graphs/london.json");

        MetroRun.Of("render", london, "--lines", "Piccadilly", "--bbox", "-0.165,51.49,-0.11,51.53", "-o", shop["part.svg"])
            .Succeeded();

        Assert.Matches("to (Uxbridge / )?Heathrow Terminal 5", Words(File.ReadAllText(shop["part.svg"])));
    }

    [SharedFact]
    public void Batch_RingWhoseTrainsReverse_IsDescribedAsARingOrByTheWayThatRuns()
    {
        shop.Write("city.osm", File.ReadAllText(Repository.Shared("data/line-graphs/london.json")));

        shop.Run("import: {lines: Circle}\nlayout: geographic\n"
            + Workshop.Variants("{name: a}", "{name: b, close: {from: Baker Street, to: Moorgate}}")).Succeeded();

        Assert.Matches("South Kensington – .+ – South Kensington", Words(shop.Svg("a")));
        Assert.Matches("Baker Street – .+ – Moorgate", Words(shop.Svg("b")));
    }

    [SharedFact]
    public void Batch_ClosurePartsALineThatEndsInALoop_NamesItsTerminusInTheLegend()
    {
        MetroRun.Of("batch", Repository.Shared("data/reports/closure-legend.yaml"), "-o", shop["out"]).Succeeded();

        var legend = Words(string.Concat(XElement.Load(shop["out/los-angeles/works.svg"]).Descendants()
            .Single(group => (string)group.Attribute("id") == "legend")));
        Assert.Contains("Downtown Long Beach", legend);
    }

    private static IEnumerable<XElement> Layer(string svg, string id) => XElement.Parse(svg).Descendants()
        .Single(group => (string)group.Attribute("id") == id).Descendants().Where(mark => mark.Name.LocalName == "path");

    private static string Words(string svg) => string.Join('\n', XElement.Parse(svg).Descendants()
        .Where(mark => mark.Name.LocalName == "text")
        .Select(text => string.Join(' ', text.DescendantNodes().OfType<XText>().Select(row => row.Value.Trim()))));
}
