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

    private const string Routes = """
        {'version': 0.6, 'elements': [
        {'type': 'node', 'id': 1, 'lat': 50, 'lon': 10, 'tags': {'name': 'Ash', 'railway': 'stop'}},
        {'type': 'node', 'id': 2, 'lat': 50, 'lon': 10.3, 'tags': {'name': 'Birch', 'railway': 'stop'}},
        {'type': 'relation', 'id': 3, 'tags': {'type': 'route', 'route': 'tram', 'ref': '1'},
         'members': [{'type': 'node', 'ref': 1, 'role': 'stop'}, {'type': 'node', 'ref': 2, 'role': 'stop'}]}]}
        """;

    private readonly ScratchFolder folder = new();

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
        { "too busy", [Answer(Places), .. Enumerable.Repeat(Answer("", 429, "Retry-After: 0\r\n"), 4)] },
        { "too busy", [Answer(Places), Answer("", 429, "Retry-After: 9999\r\n")] },
    };

    [Fact]
    public void Fetch_BusyServer_RetriesAndSavesAFileThatRenders()
    {
        using var server = new StandIn(
            Answer(Places), Answer("", 429, "Retry-After: 0\r\n"), Answer("", 504, "Retry-After: 0\r\n"), Answer(Routes));

        var run = Fetch(server.Address, "Alby").Succeeded();

        Assert.Matches("(?s)--pick 2: Alby, South.*Took Alby, North.*Saved 1 route", run.Messages);
        Assert.Equal(4, server.Requests.Count(request => request.Contains("User-Agent: Metro/")));
        Assert.Contains(">Birch<", MetroRun.Of("render", folder["city.json"], "-o", "-").Succeeded().Output);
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

    private MetroRun Fetch(string server, params string[] args) =>
        MetroRun.Of(["fetch", .. args, "-o", folder["city.json"], "--nominatim", server, "--overpass", server]);
}
