using System.Text.RegularExpressions;
using Metro.Maps.Geometry;
using Metro.Maps.Import;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Rendering;

namespace Metro.Maps.Tests.Rendering;

/// <summary>The page of whole maps, on a phone of 390 by 700 pixels with a touch screen.</summary>
public sealed class RidersPageTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private const string Zoom = "document.querySelector('#map svg').getScreenCTM().a";

    private static readonly Network Aldermere = TransitData.Read(Repository.Sample("aldermere.osm")).Network;

    /// <summary>As in London's line graph, one line has no label, and an id that is its name.</summary>
    private static readonly Lazy<byte[]> City = new(() => Page(
        WithLines(line => line.Label == "Circle" ? line with { Label = "" } : line),
        new()
        {
            Style = new()
            {
                StationNames = new Dictionary<string, string>
                {
                    ["Brewery"] = "Elephant & Castle",
                    ["Museum"] = "King's Cross St. Pancras",
                    ["Stadium"] = "Schloßstraße",
                },
            },
        }));

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [BrowserFact]
    public async Task Lines_HaveTheLegendsNames_AndChoosingOneKeepsNamesLegible()
    {
        await using var tab = await Open(City.Value);
        Assert.Equal(["1", "2", "3", "4", "Circle"], await Texts(tab, "#line-list button"));
        await tab.Page.TapAsync("#line-list button:nth-child(2)");
        Assert.InRange(14 * await tab.Evaluate<double>(Zoom), 11, 13.1);
        Assert.EndsWith("#line=2", await tab.Evaluate<string>("location.href"));
        Assert.Empty(tab.Problems);
    }

    [BrowserFact]
    public async Task Taps_FindANearStation_AndADoubleOneZoomsAndKeepsTheChoice()
    {
        await using var tab = await Open(City.Value, "#station=Guildhall");
        var name = await tab.Evaluate<double[]>("""
            (box => [box.x + box.width / 2, box.y + box.height / 2])(document.querySelector('.ring').getBoundingClientRect())
            """);
        var zoom = await tab.Evaluate<double>(Zoom);
        await tab.Page.TapAsync("#close");
        await Tap(tab, name[0], name[1]);
        await tab.Page.WaitForExpressionAsync("document.querySelector('#told bdi')?.textContent === 'Guildhall'");

        // All four events are sent at once, lest a busy machine stretch them into two taps.
        await Task.WhenAll(Tap(tab, 20, 90), Tap(tab, 22, 92));
        await tab.Page.WaitForExpressionAsync($"Math.abs({Zoom} / {Number(zoom)} - 2) < 0.001");
        await Task.Delay(400);
        Assert.Equal("Guildhall", (await Texts(tab, "#told bdi"))[0]);
    }

    [BrowserFact]
    public async Task Search_ForgivesHowANameIsTyped()
    {
        await using var tab = await Open(City.Value);
        (string Typed, string Meant)[] searches =
        [
            ("elephant and castle", "Elephant & Castle"), ("elephant an", "Elephant & Castle"), ("nowhere", null),
            ("castle eleph", "Elephant & Castle"), ("elephnat", "Elephant & Castle"),
            ("kings cross saint pancras", "King's Cross St. Pancras"),
            ("SCHLOSSSTRASSE", "Schloßstraße"), ("phare", "Lighthouse"), ("orchard ln", "Orchard Lane"),
        ];
        foreach (var (typed, meant) in searches)
        {
            await tab.Page.EvaluateFunctionAsync(
                "typed => Object.assign(document.querySelector('#search'), { value: typed }).dispatchEvent(new Event('input'))",
                typed);
            Assert.Equal(meant, (await Texts(tab, "#matches bdi:first-child")).FirstOrDefault());
        }
    }

    [BrowserFact]
    public async Task TwoStations_ShowTheWayBetweenThemClearOfTheCard()
    {
        await using var tab = await Open(City.Value, "#station=Harbour");
        await tab.Page.TapAsync(".action");
        await tab.Page.TypeAsync("#search", "lighth");
        await tab.Page.TapAsync("#matches li");

        Assert.Equal(["1 change, 10 stops"], await Texts(tab, "#told p"));
        Assert.Equal(["15 stops to Central", "25 stops to Lighthouse"], await Texts(tab, "#told li"));
        Assert.Equal(11, (await Texts(tab, "#station-labels text:not(.faded)")).Count);
        Assert.True(await tab.Evaluate<bool>("""
            (way => way.left > 0 && way.right < 390 && way.top > 60 && way.bottom < card.getBoundingClientRect().top)(
              document.querySelector('.way').getBoundingClientRect())
            """));
        await tab.Page.TapAsync("#switch");
        await tab.Page.TapAsync("#fit");
        await tab.Page.WaitForSelectorAsync("#map > :not([hidden]) .added text");
        Assert.Equal(["Harbour", "Lighthouse", "Central"], await Texts(tab, "#map > :not([hidden]) .added text"));
        Assert.Equal(2, await tab.Evaluate<int>("""
            [...document.querySelectorAll('#geographic-lines + .way .running')].filter(leg => leg.getTotalLength() > 0).length
            """));
        Assert.Empty(tab.Problems);
    }

    [BrowserFact]
    public async Task Ways_KeepToOneWayTrackAndChangeBetweenBranches()
    {
        await using var tab = await Open(City.Value);
        Assert.Equal("3:Boating Lake>Zoo", await Way(tab, "from=Boating Lake&to=Zoo"));
        Assert.Equal("3:Zoo>Rose Garden>Park Gate>Foundry", await Way(tab, "from=Zoo&to=Foundry"));
        Assert.Equal(
            "2:Saltings>Two Bridges 2:Two Bridges>Orchard Lane", await Way(tab, "from=Saltings&to=Orchard Lane"));
        Assert.Equal(
            "Circle:Foundry>North Gate>West Gate", await Way(tab, "line=circle&from=Foundry&to=West Gate"));
        Assert.Equal(
            "Circle:Foundry>East Gate Circle:East Gate>Observatory",
            await Way(tab, "line=Circle&from=Foundry&via=East Gate&to=Observatory"));
    }

    [BrowserFact]
    public async Task Ways_HeedClosuresPassedStopsWalksAndExcludedConnections()
    {
        var works = Aldermere.With(
            new CloseSection("Harbour", "Ropewalk", Line: "1"), new CloseStation("Central"), new SetCall("4", "Brewery", false),
            new SetWalk("Tannery", "Ropewalk"));
        var node = works.Nodes.Index().Single(node => node.Item.Station?.Name == "University");
        var neighbours = works.EdgesAt(node.Index).Select(edge => works.Nodes[works.Edges[edge].Other(node.Index)].Id).ToList();
        var nodes = works.Nodes.ToArray();
        nodes[node.Index] = node.Item with { Excluded = [new("2", neighbours[0], neighbours[1])] };
        await using var tab = await Open(Page(new Network(nodes, works.Edges), new() { Layout = new() { Effort = Effort.Low } }));

        Assert.Equal("", await Way(tab, "from=Harbour&to=Airport"));
        Assert.Equal("1:Harbour>Fish Market>Ropewalk", await Way(tab, "line=1&from=Harbour&to=Ropewalk"));
        Assert.Equal("2:Cathedral>Theatre", await Way(tab, "from=Cathedral&to=Theatre"));
        Assert.Equal("4:Gasworks>East Gate 1:East Gate>Brewery", await Way(tab, "from=Gasworks&to=Brewery"));
        Assert.Equal("3:Dry Dock>Tannery walk:Tannery>Ropewalk", await Way(tab, "from=Dry Dock&to=Ropewalk"));
        Assert.Equal("2:Beacon Hill>University 2:University>North Gate", await Way(tab, "from=Beacon Hill&to=North Gate"));
    }

    [BrowserFact]
    public async Task EmbeddingPage_IsToldOfChoicesAndMakesThem()
    {
        var zoo = Aldermere.Stations.Single(station => station.Name == "Zoo");
        File.WriteAllBytes(folder["inner.html"], City.Value);
        await using var tab = await Open("""
            <meta name="viewport" content="width=device-width">
            <iframe src="inner.html" style="position: fixed; inset: 0; width: 100%; height: 100%; border: 0"></iframe>
            <script>const heard = []; addEventListener('message', event => heard.push(event.data));</script>
            """u8.ToArray());
        await tab.Page.WaitForExpressionAsync("heard.some(message => message.type === 'metro:ready')");
        await tab.Page.EvaluateFunctionAsync(
            """
            id => [{ station: id }, { station: '<b>Nowhere' }, { from: 'Harbour', to: 'Zoo' }]
              .forEach(words => frames[0].postMessage({ type: 'metro:show', ...words }, '*'))
            """,
            zoo.SourceIds[0]);
        await tab.Page.WaitForExpressionAsync("heard.at(-1).changes === 1");
        await Tap(tab, 195, 670);
        await tab.Page.WaitForExpressionAsync("heard.at(-1).by === 'rider' && heard.at(-1).line !== null");

        Assert.Equal(
            ["message Zoo", "message This map has no station “<b>Nowhere”.", "message 1,3"],
            await tab.Evaluate<List<string>>("""
                heard.slice(-4, -1).map(m => `${m.by} ${m.station?.name ?? m.problem ?? m.legs.map(leg => leg.line.name)}`)
                """));
        Assert.Equal(Aldermere.PlaceOf(zoo).Latitude, await tab.Evaluate<double>("heard.at(-4).station.ground[1]"), 6);
        Assert.Empty(tab.Problems);
    }

    [BrowserFact]
    public async Task UnprintedNames_AppearOnZoomingIn_AndHideNoOtherText()
    {
        var buses = WithLines(line => line with { Mode = "bus" });
        await using var tab = await Open(Page(buses, new() { Layout = new() { Effort = Effort.Low, Names = NameChoice.Main } }));
        var printed = await Texts(tab, "#station-labels text");
        var minor = Aldermere.Stations.First(station => !printed.Contains(station.Name) && !station.Name.Contains(' '));
        Assert.Empty(await Texts(tab, ".added text"));

        await tab.Page.TypeAsync("#search", minor.Name + "\n");
        await tab.Page.Keyboard.PressAsync("Escape");
        await tab.Page.Keyboard.PressAsync("+");
        await tab.Page.WaitForFunctionAsync(
            "name => [...document.querySelectorAll('.added text')].some(text => text.textContent === name)", minor.Name);
        var boxes = await tab.Evaluate<List<double[]>>("""
            [...document.querySelectorAll('.added text')].map(text => text.getBBox()).map(b => [b.x, b.y, b.width, b.height])
            """);
        var all = boxes.ConvertAll(box => new Box(new Vec(box[0], box[1]), new Vec(box[0] + box[2], box[1] + box[3])));
        Assert.All(all, box => Assert.Single(all, box.Meets));
    }

    [BrowserFact]
    public async Task DocumentedPage_MovesItsDotAlongTheLine()
    {
        var docs = File.ReadAllText(Path.Combine(Repository.Root, "docs", "apps.md"));
        var page = Regex.Match(docs, "```html\n(.*?)```", RegexOptions.Singleline).Groups[1].Value;
        var map = MetroMap.Schematize(TransitData.Read(Repository.Sample("port-ellery-gtfs")).Network);
        map.Save(folder["map.svg"]);
        var json = Convert.ToBase64String(Specimen.Bytes(map.Geometry.Write));

        // A page on a disk may not fetch a file beside it.
        folder.Write("dot.html", page.Replace("'map.json'", $"'data:application/json;base64,{json}'", StringComparison.Ordinal));
        await using var tab = await browser.Open(folder["dot.html"]);
        await tab.Page.WaitForSelectorAsync("#dot[transform]");
        var places = await tab.Evaluate<List<double[]>>("""
            (async () => {
              const places = [];
              while (places.length < 5) {
                await new Promise(requestAnimationFrame);
                places.push(dot.getAttribute('transform').match(/[\d.]+/g).map(Number));
              }
              return places;
            })()
            """);
        var track = map.Geometry.Lines.Single(line => line.Id == "A").Hops
            .SelectMany(hop => Polyline.Segments([.. hop.Path.Select(point => new Vec(point.X, point.Y))])).ToList();

        Assert.Equal(20, page.Count(letter => letter == '\n'));
        Assert.NotEqual(places[0], places[^1]);
        Assert.All(places, at => Assert.Contains(track, part => new Vec(at[0], at[1]).DistanceTo(part.A, part.B) < 0.1));
        Assert.Empty(tab.Problems);
    }

    private static Network WithLines(Func<Line, Line> change) => new(Aldermere.Nodes, [.. Aldermere.Edges
        .Select(edge => edge with { Lines = [.. edge.Lines.Select(use => use with { Line = change(use.Line) })] })]);

    private static byte[] Page(Network network, MapOptions options) =>
        Specimen.Bytes(stream => MetroMap.Schematize(network, options).Write(stream, MapFormat.Html));

    private static string Number(double value) => FormattableString.Invariant($"{value}");

    private static Task<List<string>> Texts(Tab tab, string selector) =>
        tab.Evaluate<List<string>>($"[...document.querySelectorAll('{selector}')].map(e => e.textContent)");

    private static Task Tap(Tab tab, double x, double y) => Task.WhenAll(
        tab.Page.Client.SendAsync("Input.dispatchTouchEvent", new { type = "touchStart", touchPoints = new[] { new { x, y } } }),
        tab.Page.Client.SendAsync("Input.dispatchTouchEvent", new { type = "touchEnd", touchPoints = Array.Empty<object>() }));

    /// <summary>The legs that a link shows, each as its line and its stations.</summary>
    private static Task<string> Way(Tab tab, string link) => tab.Page.EvaluateFunctionAsync<string>(
        """
        async link => {
          await new Promise(done => { addEventListener('hashchange', done, { once: true }); location.hash = link; });
          return (choice.legs ?? []).map(leg => `${lines[leg.line]?.name ?? 'walk'}:${leg.stations.map(stationName).join('>')}`)
            .join(' ');
        }
        """,
        link);

    private async Task<Tab> Open(byte[] page, string link = "")
    {
        File.WriteAllBytes(folder["map.html"], page);
        var tab = await browser.Open("about:blank");
        await tab.Page.SetViewportAsync(new() { Width = 390, Height = 700, HasTouch = true, IsMobile = true });
        await tab.Page.GoToAsync(new Uri(folder["map.html"]).AbsoluteUri + link);
        return tab;
    }
}
