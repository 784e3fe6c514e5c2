using Metro.Maps.Geometry;
using Metro.Maps.Import;
using Metro.Maps.Labels;
using Metro.Maps.Layout;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Tests.Generated;
using Metro.Maps.Tests.Scenes;
using Metro.Maps.Themes;

namespace Metro.Maps.Tests.Labels;

/// <summary>The regularities of names and stops by which a designer's map is known.</summary>
public class NameFinishTests
{
    private static readonly Lazy<MetroMap[]> Maps = new(() =>
    [
        MetroMap.Schematize(TransitData.Read(Repository.Sample("lisbon.geojson")).Network),
        .. Cities.Kinds.Select(kind => MetroMap.Schematize(SceneAudit.Named(Cities.OfKind(kind, 2), 2))),
    ]);

    [Fact]
    public void Schematize_StopsInARow_KeepTheirNamesOnOneSide()
    {
        var changes = (
            from map in Maps.Value
            from hop in StraightHops(map.Schematic.Network)
            let along = hop.Course[^1] - hop.Course[0]
            where Math.Abs(along.Unit.Y) > 0.5
            select (along.Cross(Towards(map, hop.From)) * along.Cross(Towards(map, hop.To))) < -0.01).ToList();

        Assert.InRange(changes.Count, 50, int.MaxValue);
        Assert.InRange(changes.Count(isChange => isChange), 0, 0.1 * changes.Count);
    }

    [Fact]
    public void Schematize_StopsInARow_AreEvenlySpaced()
    {
        var ratios = (
            from map in Maps.Value
            let hops = StraightHops(map.Schematic.Network)
            from stop in hops.SelectMany(hop => new[] { hop, hop.Reversed() }).GroupBy(hop => hop.From)
            where stop.Count() == 2
            let lengths = stop.Select(hop => Polyline.Length(hop.Course))
            select lengths.Max() / lengths.Min()).Order().ToList();

        Assert.InRange(ratios.Count, 50, int.MaxValue);
        Assert.InRange(ratios[ratios.Count / 2], 1, 1.1);
        Assert.InRange(ratios[ratios.Count * 3 / 4], 1, 1.35);
    }

    [Fact]
    public void Schematize_Stops_StayOffTheCurvesOfTheirLines()
    {
        foreach (var map in Maps.Value)
        {
            var theme = new MapStyle().Theme;
            var width = theme.LineWidth * map.Plan.Pitch;
            var pen = new StrokeMetrics(map.Plan.Pitch, width, theme.CornerRadius * width);
            var lines = new LineGeometry(map.Schematic.Network, pen, dots: false);
            var ends = lines.Symbols.OfType<StopSymbol>().Select(stop => lines.Plan.EndsAt(stop.Node))
                .Where(ends => ends.DistinctBy(end => end.Inwards).Count() <= 2).SelectMany(ends => ends).ToList();

            Assert.NotEmpty(ends);
            Assert.All(ends, end => Assert.DoesNotContain(end.Connectors, connector => connector.IsArc));

            // The sweep of a wide bundle at the next node may begin right at a stop.
            Assert.InRange(ends.Count(end => end.Lane.Bundle.Length - end.Far.Clear < pen.TickWidth), 0, ends.Count / 25);
        }
    }

    [Fact]
    public void Schematize_Badges_NeverComeBetweenANameAndItsTerminus()
    {
        var badged = Maps.Value.SelectMany(map => map.Plan.Positions.Values)
            .Where(name => name is { BadgeOffset: not null, Leader: 0 }).ToList();

        Assert.NotEmpty(badged);
        Assert.All(badged, name => Assert.InRange(name.Offset.Dot(name.Towards), -0.5, 1.2));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 1)]
    [InlineData(2, 0)]
    public void Schematize_OneOfThreeLinesStops_LeadsToTheNameOnlyAcrossPassingLines(int stopping, int leaders)
    {
        EdgeLine[] lines = [.. Enumerable.Range(0, 3).Select(line => new EdgeLine(new Line($"{line}", "", default)))];
        var network = Upright(lines, [.. lines.Where((_, line) => line != stopping).Select(use => use.Line.Id)]);

        var map = MetroMap.Draw(network, new Schematic(network, LayoutKind.Refined), new(), SceneAudit.Typesetter, new());

        SceneAudit.AssertClean(map.Scene, network);
        Assert.Equal(leaders, map.Scene.Marks("leaders").Count(mark => mark.StationId == "B"));
        Assert.True(stopping == 1 || map.Plan.Positions["B"].Side == (stopping == 0 ? LabelSide.East : LabelSide.West));
    }

    [Theory]
    [InlineData(1, LabelSide.West)]
    [InlineData(-1, LabelSide.East)]
    public void Draw_RiverBesideATrack_SetsNamesOnTheOtherSide(double riverX, LabelSide side)
    {
        var network = Upright([new EdgeLine(new Line("1", "", default))]);
        var river = new Watercourse([new Vec(riverX, -5), new Vec(riverX, 15)], IsShore: false, Width: 1);
        var layout = new Schematic(network, LayoutKind.Refined) { Water = [river] };

        var map = MetroMap.Draw(network, layout, new(), SceneAudit.Typesetter, new());

        Assert.All(map.Plan.Positions.Values, name => Assert.Equal(side, name.Side));
    }

    /// <summary>One line turns from north to west at the station, and two pass it from north to south on its east side.</summary>
    [Theory]
    [InlineData(LabelSide.East, 2)]
    [InlineData(LabelSide.NorthWest, 0)]
    [InlineData(LabelSide.SouthWest, 0)]
    public void LinesPassing_StationOnOneBranchOfAFork_CountsThoseInEachGap(LabelSide side, int passing)
    {
        SiteTrack[] tracks =
        [
            SiteTrack.Of(new Vec(0, 1), [false, false, true]),
            SiteTrack.Of(new Vec(-1, 0), [true]),
            SiteTrack.Of(new Vec(0, -1), [false, false]),
        ];
        var site = new InterchangeSite(0, [], 0) { Tracks = tracks, Ink = [] };

        Assert.Equal(passing, site.LinesPassing(Compass.Unit((int)side)));
    }

    /// <summary>The stations A, B and C from south to north. Some lines may pass B.</summary>
    private static Network Upright(EdgeLine[] lines, params string[] passing)
    {
        Node[] nodes = [.. "ABC".Select((name, i) => new Node($"{name}", new Vec(0, 4 * i), new Station($"{name}", "Elm")))];
        nodes[1] = nodes[1] with { NotServing = [.. passing] };
        var edges = Enumerable.Range(0, 2).Select(i => new Edge(i, i + 1, lines, [nodes[i].Position, nodes[i + 1].Position]));
        return new Network(nodes, [.. edges]);
    }

    private static Vec Towards(MetroMap map, int node) =>
        map.Plan.Positions[map.Schematic.Network.Nodes[node].Station.Id].Towards;

    /// <summary>The edges without a bend between two stations where no track branches.</summary>
    private static List<Edge> StraightHops(Network layout) => [.. layout.Edges.Where(edge => edge.Lines.Count > 0
        && Polyline.Length(edge.Course) < edge.Course[0].DistanceTo(edge.Course[^1]) + 1e-4
        && new[] { edge.From, edge.To }.All(node => layout.Nodes[node].Station is not null && layout.EdgesAt(node).Count <= 2))];
}
