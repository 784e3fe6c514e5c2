using System.Text.Json.Nodes;
using Metro.Maps.Batch;
using Metro.Maps.Diagnostics;
using NetTopologySuite.Features;
using NetTopologySuite.IO;
using NetTopologySuite.IO.Esri;

namespace Metro.Cli.Tests.Batch;

/// <summary>A batch leaves no map that is out of date, and loses no file that is not its own.</summary>
public sealed class StaleMapTests : IDisposable
{
    private const string Table = "Line,Station,Latitude,Longitude\nA,Ash,45,10\nA,Birch,45,10.01\nA,Cedar,45.005,10.02\n";
    private const string Town = "networks: [{name: city, input: town.csv, variants: [{name: a}, {name: b}]}]\n";

    private readonly Workshop shop = new();

    public StaleMapTests() => shop.Write("town.csv", Table);

    public void Dispose() => shop.Dispose();

    [Fact]
    public void Rerun_AShapefilesTableChangesOrAPartAppears_DrawsAgain()
    {
        const string Yaml = "networks: [{name: city, input: [lines.shp, stops.shp]}]";
        WriteShapefile("lines", "line", ("A", "LINESTRING (10 45, 10.01 45)"));
        WriteShapefile("stops", "name", ("Ash", "POINT (10 45)"), ("Birch", "POINT (10.01 45)"));
        shop.Run(Yaml).Succeeded();
        shop.Write("unrelated.txt", "");
        Assert.Empty(Workshop.Done(shop.Run(Yaml)));

        WriteShapefile("stops", "name", ("Ash", "POINT (10 45)"), ("Beech", "POINT (10.01 45)"));
        shop.Run(Yaml).Succeeded();
        Assert.Contains(">Beech<", shop.Svg("full"));

        shop.Write("stops.cst", "UTF-8");
        Assert.Single(Workshop.Done(shop.Run(Yaml)));
        MetroRun.Of("import", shop["lines.shp"], shop["stops.shp"], "-o", shop["stops.dbf"], "-q").Refused("is an input");
        MetroRun.Of("import", shop["lines.shp"], shop["stops.shp"], "-o", shop["stops.shx"], "-q").Refused("is an input");
    }

    [Fact]
    public void Rerun_AKillCameBetweenAReportAndItsRecord_KnowsTheReportAsItsOwn()
    {
        shop.Run("report: true\n" + Town).Succeeded();
        var first = shop.Output();
        Directory.Delete(shop["out/_jobs"], recursive: true);
        File.Delete(shop["out/manifest.json"]);
        File.Delete(shop["out/index.html"]);

        shop.Run("report: true\n" + Town).Succeeded();

        Assert.Equal(first, shop.Output());
    }

    [Fact]
    public void Rerun_StrictWithTheOutputInTheFeedsFolder_LeavesNothingOut()
    {
        const string Yaml = "output: feed/out\nimport: {strict: true}\nnetworks: [{name: city, input: feed}]";
        WriteFeed();
        shop.Write("feed/locations.geojson", """{"type": "FeatureCollection", "features": []}""");
        shop.Run(Yaml).Succeeded();

        Assert.DoesNotContain("left out", shop.Run(Yaml, "--force").Succeeded().Messages);
    }

    [Fact]
    public void Rerun_TripsAreCutOff_WithdrawsTheMap()
    {
        const string Yaml = "networks: [{name: city, input: feed}]";
        WriteFeed();
        shop.Run(Yaml).Succeeded();
        shop.Write("feed/trips.txt", "route_id,service_id,trip_id\nr,x,t\ns,x");

        Assert.Contains("is cut off, since it ends in the middle of a row", shop.Run(Yaml).Messages);
        Assert.False(File.Exists(shop["out/city/full.svg"]));
    }

    [Fact]
    public void Rerun_ATableInAFeedsSubFolderChanges_DrawsAgain()
    {
        const string Yaml = "output: feed/out\nnetworks: [{name: city, input: feed}]";
        foreach (var table in Directory.GetFiles(Repository.Sample("port-ellery-gtfs")))
        {
            shop.Write($"feed/inner/{Path.GetFileName(table)}", File.ReadAllText(table));
        }

        shop.Run(Yaml).Succeeded();
        Assert.Empty(Workshop.Done(shop.Run(Yaml).Succeeded()));
        File.AppendAllText(shop["feed/inner/stops.txt"], "\n");
        Assert.Single(Workshop.Done(shop.Run(Yaml).Succeeded()));
        MetroRun.Of("import", shop["feed"], "-o", shop["feed/inner/stops.txt"], "-q").Refused("is an input");
    }

    [Fact]
    public void Rerun_OnALaterDay_DrawsAgainOnlyWhatHasDates()
    {
        shop.Write("dated.geojson", """
            {"type": "FeatureCollection", "features": [
            {"type": "Feature", "properties": {"line": "A"},
             "geometry": {"type": "LineString", "coordinates": [[10, 45], [10.01, 45], [10.02, 45]]}},
            {"type": "Feature", "properties": {"name": "Ash"}, "geometry": {"type": "Point", "coordinates": [10, 45]}},
            {"type": "Feature", "properties": {"name": "Birch"}, "geometry": {"type": "Point", "coordinates": [10.01, 45]}},
            {"type": "Feature", "properties": {"name": "Dell", "opening_date": "2030-06-01"},
             "geometry": {"type": "Point", "coordinates": [10.02, 45]}}]}
            """);
        shop.Write("maps.yaml", "networks: [{name: city, input: dated.geojson}, {name: town, input: town.csv}, "
            + "{name: fixed, input: dated.geojson, import: {date: 2030-01-01}}]");
        MapBatch.Run(shop.Pipeline, new BatchOptions { Today = new DateOnly(2030, 5, 31) });
        Assert.DoesNotContain(">Dell<", shop.Svg("full"));

        var later = new BatchRun(shop.Pipeline, new BatchOptions { Today = new DateOnly(2030, 6, 2) });
        later.Run(_ => { });

        Assert.Equal("city/full", Assert.Single(later.Pending).Name);
        Assert.Contains(">Dell<", shop.Svg("full"));
    }

    [Fact]
    public void Record_TextBeyondTheBuiltInFont_DependsOnTheInstalledOnes()
    {
        shop.Run(Town.Replace("{name: b}", "{name: b, title: 東京}")).Succeeded();

        Assert.Contains("\"installed_fonts\": false", shop.Output()["_jobs/city/a.json"]);
        Assert.Contains("\"installed_fonts\": true", shop.Output()["_jobs/city/b.json"]);
    }

    [Fact]
    public void Build_HasADigestOfItsSources() => Assert.Matches("^[0-9a-f]{40,}$", Build.SourceDigest);

    [Fact]
    public void Rerun_OverTheFolderOfTheFirstRelease_ReplacesItsManifest()
    {
        shop.Write("out/manifest.json", File.ReadAllText($"{Repository.Root}/tests/Metro.Cli.Tests/Stored/0.1.0/manifest.json"));

        shop.Run(Town).Succeeded();

        Assert.Equal(["a", "b"], shop.Jobs.Select(job => (string)job["variant"]));
    }

    [Fact]
    public void Rerun_VariantsFormatsOrNetworksAreWithdrawn_RemovesTheirFilesUnlessEdited()
    {
        shop.Run("formats: [svg, geojson]\ntrace: true\n" + Town.Replace("}]}]", "}]}, {name: gone, input: town.csv}]"))
            .Succeeded();
        File.AppendAllText(shop["out/city/b.svg"], "<!-- mine -->");

        var run = shop.Run(Town.Replace(", {name: b}", "")).Succeeded();

        Assert.Equal(["_jobs/city/a.json", "city/a.svg", "city/b.svg", "index.html", "manifest.json"], shop.Output().Keys);
        Assert.Equal(3, Directory.GetDirectories(shop["out"], "*", SearchOption.AllDirectories).Length);
        Assert.Contains("b.svg is out of date, but it stays", run.Messages);
    }

    [Fact]
    public void Run_AnotherPipelineFillsTheSameFolder_LeavesItsMaps()
    {
        shop.Run(Town).Succeeded();

        MetroRun.Of("batch", shop.Write("other.yaml", Town.Replace("city", "other"))).Succeeded();

        Assert.Empty(Workshop.Done(shop.Run(Town).Succeeded()));
    }

    [Fact]
    public void Rerun_AJobNowFails_RemovesItsMapAndPublishesNoFolder()
    {
        shop.Run(Town).Succeeded();
        File.Delete(shop["town.csv"]);

        var run = shop.Run(Town);

        Assert.Equal(1, run.ExitCode);
        Assert.Contains(shop["town.csv"], run.Messages);
        Assert.Equal(["index.html", "manifest.json"], shop.Output().Keys);
        Assert.Equal("maps.yaml, line 1: town.csv does not exist.", (string)shop.Jobs[0]["errors"][0]);
        Assert.DoesNotContain("metro-test-", shop.Output()["index.html"]);
    }

    [Fact]
    public void Rerun_UpToDate_RepeatsTheWarningsAtTheirPresentLines()
    {
        const string Slips = "report: true\nfix: [{walk: [Ash, Nowhere]}]\n"
            + "add: {line: B, stations: [Ash, {name: Cedra, at: [10.0201, 45.005]}]}\n";
        shop.Run(Slips + Town).Succeeded();

        var again = shop.Run(Slips + Town).Succeeded();
        var shifted = shop.Run("# A remark.\n" + Slips + Town).Succeeded();

        Assert.Matches("(?s)line 3: the new station 'Cedra'.*line 2: .*is skipped.*2 up to date", again.Messages);
        Assert.Matches("(?s)line 4: the new station 'Cedra'.*line 3: .*is skipped", shifted.Messages);
        Assert.StartsWith("maps.yaml, line 3", (string)JsonNode.Parse(shop.Output()["city/a.report.json"])["warnings"][0]);
        Assert.DoesNotContain(shop.Output(), file => file.Value.Contains("metro-test-", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("index.html", false)]
    [InlineData("manifest.json", false)]
    [InlineData("index.html", true)]
    [InlineData("manifest.json", true)]
    public void Run_TheUsersOwnOrEditedIndexOrManifest_IsRefusedAndKept(string name, bool isEdited)
    {
        var text = "{\"name\": \"My site\"}";
        if (isEdited)
        {
            shop.Run(Town).Succeeded();
            text = shop.Output()[name].Replace("city", "City");
        }

        shop.Write($"out/{name}", text);

        shop.Run(Town, "--force").Refused(name, "Move or delete it");
        Assert.Equal(text, shop.Output()[name]);
    }

    [Fact]
    public void Rerun_AMapWasEditedByHand_KeepsItAndFailsOnlyItsJob()
    {
        shop.Run("formats: [svg, geojson]\n" + Town).Succeeded();
        File.AppendAllText(shop["out/city/a.svg"], "<!-- mine -->");
        shop.Write("town.csv", Table.Replace("Birch", "Beech"));

        Assert.Equal(2, shop.Run("formats: [svg, geojson]\n" + Town, "--check").ExitCode);
        var run = shop.Run("formats: [svg, geojson]\n" + Town);

        Assert.Equal(["city/a failed", "city/b"], Workshop.Done(run));
        Assert.EndsWith("<!-- mine -->", shop.Svg("a"));
        Assert.Contains("Beech", shop.Output()["city/a.geojson"]);
    }

    [Theory]
    [InlineData("index.html")]
    [InlineData("manifest.json")]
    [InlineData("_jobs/city/a.json")]
    public void Rerun_OneOfItsOwnListsIsDeleted_StillKnowsItsFiles(string name)
    {
        shop.Run(Town).Succeeded();
        File.Delete(shop[$"out/{name}"]);
        shop.Write("town.csv", Table.Replace("Birch", "Beech"));

        shop.Run(Town).Succeeded();

        Assert.Contains(">Beech<", shop.Svg("a"));
    }

    [Theory]
    [InlineData(10, 10, "over the limit of 32 MB")]
    [InlineData(40, 1, "nested too deeply")]
    public void Read_AliasesOfAliases_AreRefusedAtALimit(int levels, int copies, string cause)
    {
        var rows = Enumerable.Range(1, levels)
            .Select(i => $"x-{i}: &a{i} [{string.Join(", ", Enumerable.Repeat($"*a{i - 1}", copies))}]\n");

        shop.Run($"x-0: &a0 Ash\n{string.Concat(rows)}{Town}").Refused(cause);
    }

    private void WriteFeed()
    {
        shop.Write("feed/stops.txt", "stop_id,stop_name,stop_lat,stop_lon\n1,Ash,50,14\n2,Birch,50,14.01\n3,Cedar,50.01,14.01\n");
        shop.Write("feed/routes.txt", "route_id,route_short_name,route_type\nr,R,1\ns,S,1\n");
        shop.Write("feed/trips.txt", "route_id,service_id,trip_id\nr,x,t\ns,x,u\n");
        shop.Write("feed/stop_times.txt", "trip_id,stop_id,stop_sequence\nt,1,1\nt,2,2\nu,2,1\nu,3,2\n");
    }

    private void WriteShapefile(string name, string field, params (string Value, string Wkt)[] features) =>
        Shapefile.WriteAllFeatures(
            features.Select(row => new Feature(new WKTReader().Read(row.Wkt), new AttributesTable { { field, row.Value } })),
            shop[$"{name}.shp"]);
}
