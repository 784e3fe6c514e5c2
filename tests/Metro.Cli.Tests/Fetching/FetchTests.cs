using Metro.Cli.Commands;
using Metro.Cli.Fetching;
using static Metro.Cli.Tests.Fetching.StandIn;

namespace Metro.Cli.Tests.Fetching;

public sealed class FetchTests : IDisposable
{
    private const string Places = """
        [{'display_name': 'Alby, North', 'category': 'boundary', 'addresstype': 'city', 'place_rank': 16,
          'lat': '50.0', 'lon': '10.0', 'boundingbox': ['49.9', '50.1', '9.8', '10.2']},
         {'display_name': 'Alby, South', 'category': 'place', 'addresstype': 'town', 'place_rank': 18,
          'lat': '40.0', 'lon': '10.0', 'boundingbox': ['39.9', '40.1', '9.8', '10.2']}]
        """;

    private const string Country = """
        [{'display_name': 'Albia', 'category': 'boundary', 'addresstype': 'country', 'place_rank': 4,
          'lat': '50.0', 'lon': '10.0', 'boundingbox': ['45', '55', '5', '15']}]
        """;

    private const string FarHamlet = """
        {'display_name': 'Alby', 'type': 'hamlet', 'addresstype': 'hamlet', 'place_rank': 20,
         'lat': '-9', 'lon': '147', 'boundingbox': ['-9.1', '-8.9', '146.9', '147.1']}
        """;

    private const string Routes = """
        {'version': 0.6, 'elements': [
        {'type': 'node', 'id': 1, 'lat': 50, 'lon': 10, 'tags': {'name': 'Ash', 'railway': 'stop'}},
        {'type': 'node', 'id': 2, 'lat': 50, 'lon': 10.3, 'tags': {'name': 'Birch', 'railway': 'stop'}},
        {'type': 'relation', 'id': 3, 'tags': {'type': 'route', 'route': 'tram', 'ref': '1'},
         'members': [{'type': 'node', 'ref': 1, 'role': 'stop'}, {'type': 'node', 'ref': 2, 'role': 'stop'}]}]}
        """;

    private readonly ScratchFolder folder = new();
    private readonly List<double> waits = [];

    public static TheoryData<string, string[]> Failures => new()
    {
        { "knows no place", [Answer("[]")] },
        { "extract", [Answer(Country)] },
        { "status 403", [Answer("<html>Blocked</html>", 403)] },
        { "has no subway", [Answer(Places), Answer("{'version': 0.6, 'elements': []}")] },
        { "web page", [Answer(Places), Answer("<html>Log in</html>")] },
        { "cut off", [Answer(Places), Answer(Routes[..200])] },
        { "cut off", [Answer(Places), Answer(Routes[..200], lacking: 99)] },
        { "timed out", [Answer(Places), Answer("{'elements': [], 'remark': 'runtime error: Query timed out'}")] },
        { "too busy", [Answer(Places), .. Enumerable.Repeat(Answer("", 429, "Retry-After: 0\r\n"), 3)] },
        { "Query run out of memory & more", [Answer(Places), Answer(ErrorPage("Query run out of memory &amp; more."))] },
        { "wait five minutes", [Answer(Places), Answer(ErrorPage("Dispatcher_Client::request_read_and_idx::duplicate_query"))] },
        { "('runtime error: line 2'): it does not understand", [Answer(Places), Answer(ErrorPage("line 2"), 400)] },
        { "('Not Acceptable'): it does not serve", [Answer(Places), Answer("<h1>Not Acceptable</h1>", 406)] },
        { "redirects more than", [.. Enumerable.Repeat(Answer("", 302, "Location: /search\r\n"), 6)] },
        { "not HTTPS", [Answer("", 302, "Location: ftp://127.0.0.1/\r\n")] },
        { "which is no address", [Answer("", 302, "Location: //127.0.0.1:99999/\r\n")] },
        { "but Alby (province)", [Answer($"[{Place("province", "administrative", 8, 5)}, {FarHamlet}]")] },
        { "with --pick", [Answer($"[{Place("state", "administrative", 8, 5)}, {Place("park", "park", 24, 0.1)}]")] },
        { "too busy", [Answer(Places), Answer("", 429, "Retry-After: 9999\r\n")] },
    };

    [Fact]
    public void Fetch_BusyServer_RetriesAndSavesAFileThatRenders()
    {
        using var server = new StandIn(
            Answer(Places), Answer("", 429, "Retry-After: 0\r\n"), Answer("", 504, "Retry-After: 0\r\n"), Answer(Routes));

        var run = Fetch(server.Address, "Alby").Succeeded();

        Assert.Matches("(?s)--pick 2: Alby, South.*Took Alby, North.*Saved 1 route", run.Messages);
        Assert.Equal([30, 60], waits);
        Assert.Equal(4, server.Requests.Count(request => request.Contains("User-Agent: Metro/")));
        Assert.Contains(">Birch<", MetroRun.Of("render", folder["city.json"], "-o", "-").Succeeded().Output);
    }

    [Fact]
    public void Fetch_ServersThatStayBusy_WaitsAsAskedAndSendsNoFourthQuery()
    {
        using var server = new StandIn(
            Answer("", 503), Answer(Places), Answer("", 429, "Retry-After: 45\r\n"),
            Answer("", 429), Answer("", 429), Answer(Routes));

        Fetch(server.Address, "Alby", "--quiet").Refused("too busy");

        Assert.Equal([5, 45, 60], waits);
        Assert.Equal(3, server.Requests.Count(request => request.StartsWith("POST", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(301, "")]
    [InlineData(302, "?q=Alby")]
    [InlineData(307, "")]
    public void Fetch_Redirected_RepeatsTheWholeRequest(int status, string query)
    {
        var moved = Answer("", status, $"Location: /moved{query}\r\n");
        using var server = new StandIn(moved, Answer(Places), moved, Answer(Routes));

        Fetch(server.Address, "Alby").Succeeded();

        Assert.StartsWith("GET /moved?q=Alby&format=jsonv2&limit=8 ", server.Requests[1]);
        Assert.Matches(@"(?s)^POST /moved.*data=\[out:json\]", server.Requests[3]);
    }

    [Theory]
    [InlineData("city", "administrative", 8)]
    [InlineData("town", "town", 18)]
    [InlineData("administrative", "administrative", 16)]
    [InlineData("country", "administrative", 4)]
    public void Fetch_OtherMatchesComeFirst_TakesTheSettlementOrTheCityState(string kind, string type, int rank)
    {
        string[] matches =
        [
            Place("country", "administrative", 4, 5), Place("state", "administrative", 8, 3), Place("island", "island", 17, 0.1),
            Place("national_park", "national_park", 25, 0.1), Place(kind, type, rank, 0.2),
        ];
        using var server = new StandIn(Answer($"[{string.Join(',', matches)}]"), Answer(Routes));

        var run = Fetch(server.Address, "Alby").Succeeded();

        Assert.Contains($"Took Alby ({kind}): --bbox 9.8,49.8,10.2,50.2", run.Messages);
    }

    [Fact]
    public void Fetch_NameThatLooksLikeCode_StaysOutOfTheQuery()
    {
        using var server = new StandIn(Answer(Places), Answer(Routes));

        Fetch(server.Address, "Alby\"];out;", "--pick", "2", "--modes", "tram").Succeeded();

        Assert.EndsWith($"data={OverpassQuery.Text("39.9,9.8,40.1,10.2", ["tram"])}", server.Requests[1]);
    }

    [Fact]
    public void Fetch_Box_LooksNothingUp()
    {
        using var server = new StandIn(Answer(Routes));

        Fetch(server.Address, "--bbox", "9,49,10,50").Succeeded();

        Assert.Matches(@"(?s)^POST /api/interpreter .*\(49,9,50,10\)", Assert.Single(server.Requests));
    }

    [Theory]
    [MemberData(nameof(Failures))]
    public void Fetch_Failure_IsExplainedAndReplacesNoFile(string cause, string[] answers)
    {
        using var server = new StandIn(answers);
        folder.Write("city.json", "mine");

        Fetch(server.Address, "Alby", "--quiet").Refused(cause);

        Assert.Equal("mine", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }

    [Fact]
    public void Fetch_NoConnection_IsExplained()
    {
        var server = new StandIn();
        server.Dispose();

        Fetch(server.Address, "Alby", "--quiet").Refused("No answer came from Nominatim");

        Assert.Empty(Directory.GetFiles(folder.Root));
    }

    [Fact]
    public void Query_InTheDocs_IsTheOneThatIsSent() => Assert.Contains(
        OverpassQuery.Text("{{bbox}}", OverpassQuery.DefaultModes),
        File.ReadAllText(Path.Combine(Repository.Root, "docs", "input", "getting-data.md")));

    public void Dispose() => folder.Dispose();

    /// <summary>In the form that the Overpass engine gives an error.</summary>
    private static string ErrorPage(string error) => "<html><head><title>Response</title></head><body><p>The data is free.</p>"
        + $"<p><strong style='color:#FF0000'>Error</strong>: runtime error: {error} </p></body></html>";

    private static string Place(string kind, string type, int rank, double reach) => FormattableString.Invariant($$"""
        {'display_name': 'Alby', 'category': 'boundary', 'type': '{{type}}', 'addresstype': '{{kind}}', 'place_rank': {{rank}},
         'lat': '50', 'lon': '10', 'boundingbox': ['{{50 - reach}}', '{{50 + reach}}', '{{10 - reach}}', '{{10 + reach}}']}
        """);

    private MetroRun Fetch(string server, params string[] args) => MetroRun.Of(terminal => CommandLine.Run(
        ["fetch", .. args, "-o", folder["city.json"], "--nominatim", server, "--overpass", server],
        terminal,
        [new FetchCommand { Sleep = wait => waits.Add(wait.TotalSeconds) }]));
}
