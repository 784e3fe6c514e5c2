using Metro.Maps.Diagnostics;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Tests.Layout.Validation;
using Metro.Maps.Themes;

namespace Metro.Maps.Tests.Scenes;

public class MapStyleTests
{
    private static readonly Colour Red = new(200, 0, 0);
    private static readonly Colour Blue = new(0, 0, 200);

    private static readonly Network Fork = new Sketch().Node("A", 0, 0).Node("B", 3, 0)
        .Node("C", 6, 0).Node("D", 9, 0).Node("E", 9, 3)
        .Edge("A", "B", "12").Edge("B", "C", "12").Edge("C", "D", "1").Edge("C", "E", "2").Network;

    private readonly RunLog runLog = new();

    [Fact]
    public void Compose_Termini_HaveABadgeForEachNamedLine()
    {
        Assert.Equal(["1", "2", "1", "2"], Compose(new MapStyle()).Texts("badges"));
        Assert.Equal(["Circle", "Circle"], Compose(new MapStyle { LineNames = Map(("1", "Circle"), ("2", "")) }).Texts("badges"));
    }

    [Fact]
    public void Compose_TitleLegendAndCredit_SayWhatTheyShould()
    {
        var scene = Compose(new MapStyle { Title = "Rail", Credit = "Me" }, new Network(Fork.Nodes, Fork.Edges, "© Them"));

        Assert.Equal(["Rail"], scene.Texts("title"));
        Assert.Equal(["Me · © Them"], scene.Texts("credit"));
        Assert.Equal(["1", "A – D", "2", "A – E", "Interchange"], scene.Texts("legend"));
        Assert.Empty(Compose(new MapStyle { Legend = false }).Marks("legend"));
    }

    [Theory]
    [InlineData(null, null, "B")]
    [InlineData("fr", null, "Bé")]
    [InlineData("FR-ca", "local", "Bé|B")]
    [InlineData(null, "fr", "B|Bé")]
    [InlineData("fr", "fr", "Bé")]
    public void Compose_Languages_ChooseTheRows(string? first, string? second, string expected)
    {
        var network = WithStation("B", node => node with { Station = node.Station with { Translations = Map(("fr", "Bé")) } });

        var scene = Compose(new MapStyle { Language = first, SecondLanguage = second }, network);

        Assert.Equal(expected, string.Join('|', scene.Name("B").Rows.Select(row => row.Text)));
        Assert.Equal("C", Assert.Single(scene.Name("C").Rows).Text);
        Assert.Empty(runLog.Warnings);
    }

    [Theory]
    [InlineData(LabelSide.North, -1)]
    [InlineData(LabelSide.South, 1)]
    public void Compose_Overrides_RenameRecolourAndMove(LabelSide side, int down)
    {
        var scene = Compose(
            new MapStyle { StationNames = Map(("B", "Bank")), LabelSides = Map(("B", side)), LineColours = Map(("2", Red)) });

        Assert.Equal("Bank", scene.Name("B").Rows[0].Text);
        Assert.Equal(Red, Strokes(scene, "2").Last().Colour);
        var ticks = scene.Marks(Layer.Stations).Cast<PathMark>().Where(mark => mark.StationId == "B")
            .SelectMany(mark => mark.Steps.SkipLast(1));
        var track = scene.Marks(Layer.Lines).Cast<PathMark>().Average(mark => mark.Steps[0].To.Y);
        Assert.Equal(down, Math.Sign(scene.Name("B").Origin.Y - track));
        Assert.Equal(down, Math.Sign(ticks.Average(step => step.To.Y) - track));
    }

    [Theory]
    [InlineData(false, 9, "Stop 0")]
    [InlineData(true, 9, "Stop 0 (Ely)")]
    [InlineData(false, 6, "Stop 0 (Ely)")]
    public void Compose_BracketedWordOnMostNames_IsLeftOff(bool fullNames, int qualified, string expected)
    {
        var nodes = Enumerable.Range(0, 10)
            .Select(i => new Node(
            $"{i}", new(0, 2 * i), new Station($"{i}", i < qualified ? $"Stop {i} (Ely)" : $"Stop {i} (Soham)"))).ToList();
        var edges = Enumerable.Range(0, 9)
            .Select(i => new Edge(i, i + 1, Fork.Edges[0].Lines, [nodes[i].Position, nodes[i + 1].Position]));

        var names = Compose(new MapStyle { FullNames = fullNames }, new Network(nodes, [.. edges]))
            .Texts(Layer.StationLabels).ToList();

        Assert.Equal((expected, "Stop 9 (Soham)"), (names[0], names[9]));
    }

    [Fact]
    public void Compose_StyleThatMatchesNothing_Warns()
    {
        Compose(new MapStyle
        {
            Highlight = ["Nine"],
            StationNames = Map(("b", "x")),
            Language = "de",
            LabelSides = Map(("B", LabelSide.East))
        });

        Assert.Collection(
            runLog.Warnings,
            warning => Assert.Contains("line 'Nine'", warning),
            warning => Assert.Contains("did you mean 'B'", warning),
            warning => Assert.Contains("language 'de'", warning),
            warning => Assert.Contains("'B' cannot stand", warning));
    }

    [Fact]
    public void Compose_Highlight_FadesTheOtherLinesAndTheirNames()
    {
        var scene = Compose(new MapStyle { Highlight = ["1"], LineColours = Map(("1", Red), ("2", Blue)) });

        Assert.Equal(Red, Strokes(scene, "1").Last().Colour);
        Assert.InRange(Strokes(scene, "2").Last().Colour.Contrast(scene.Background), 1.1, 1.8);
        Assert.Equal(["1"], scene.Marks(Layer.Lines)[^1].LineIds);
        Assert.Equal(Theme.Default.Text, scene.Name("B").Rows[0].Colour);
        Assert.NotEqual(Theme.Default.Text, scene.Name("E").Rows[0].Colour);
    }

    [Fact]
    public void Compose_MergeColours_DrawsOneStrokeAndKeepsBothBadges()
    {
        var scene = Compose(new MapStyle { MergeColours = true, LineColours = Map(("1", Red), ("2", Red)) });

        Assert.All(scene.Marks(Layer.Lines), mark => Assert.Equal(["1", "2"], mark.LineIds));
        Assert.Single(scene.Marks(Layer.Stations), mark => mark.StationId == "B");
        Assert.Equal(["1", "2", "1", "2"], scene.Texts("badges"));
    }

    [Theory]
    [InlineData(ServiceState.Closed, "Closed")]
    [InlineData(ServiceState.Planned, "Planned")]
    public void Compose_SectionOutOfService_IsDashedAndExplained(ServiceState state, string key)
    {
        var scene = Compose(new MapStyle(), WithLastEdge(use => use with { State = state }));

        Assert.Single(Strokes(scene, "2"), stroke => stroke.Dashes is not null);
        Assert.DoesNotContain(Strokes(scene, "1"), stroke => stroke.Dashes is not null);
        Assert.Contains(key, scene.Texts("legend"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Compose_OneWaySection_HasAnArrowThatPointsItsWay(bool eastwards)
    {
        var scene =
            Compose(new MapStyle(), WithLastEdge(use => use with { Travel = eastwards ? Travel.Forward : Travel.Backward }));

        var arrow = scene.Marks(Layer.Lines).Cast<PathMark>().Single(mark => mark.Fill is not null).Steps;
        Assert.Equal(eastwards, arrow[3].To.X > arrow[0].To.X);
    }

    [Fact]
    public void Compose_LineThatDoesNotStop_HasNoTick()
    {
        var scene = Compose(new MapStyle(), WithStation("B", node => node with { NotServing = ["1"] }));

        Assert.Equal(
            ["2"], scene.Marks(Layer.Stations).Where(mark => mark.StationId == "B").SelectMany(mark => mark.LineIds).Distinct());
    }

    [Fact]
    public void Compose_StopOnABundle_MarksEachLineWithinItsLaneAndTicksOnlyTheOuterOne()
    {
        var scene = Compose(new MapStyle { LabelSides = Map(("B", LabelSide.North)) });

        var middles = scene.Marks(Layer.Lines).Cast<PathMark>().GroupBy(mark => mark.LineIds[0], mark => mark.Steps[0].To.Y)
            .ToDictionary(line => line.Key, line => line.First());
        var halfLane = Math.Abs(middles["1"] - middles["2"]) / 2;
        var marks = scene.Marks(Layer.Stations).Cast<PathMark>().Where(mark => mark.StationId == "B").ToList();
        Assert.Equal([("2", false), ("1", true), ("2", true)], marks.Select(mark => (mark.LineIds[0], mark.Stroke is not null)));
        Assert.All(marks[0].Steps.SkipLast(1), step => Assert.True(step.To.Y <= middles["2"] + 1e-6));
        Assert.All(marks.Skip(1), dot => Assert.All(dot.Steps.SkipLast(1), step =>
            Assert.True(Math.Abs(step.To.Y - middles[dot.LineIds[0]]) + (dot.Stroke.Width / 2) <= halfLane + 1e-6)));
    }

    [Fact]
    public void Compose_ClosedOrNamelessStation_IsStillMarked()
    {
        var closed = Compose(
            new MapStyle(), WithStation("B", node => node with { Station = node.Station with { State = ServiceState.Closed } }));
        var nameless = Compose(new MapStyle(), WithStation("B", node => node with { Station = new Station("B", null) }));

        Assert.Equal(Theme.Default.MutedText, closed.Name("B").Rows[0].Colour);
        Assert.Contains("Station closed", closed.Texts("legend"));
        Assert.Equal(["A", "C", "D", "E"], nameless.Texts(Layer.StationLabels));
        Assert.All([closed, nameless], scene => Assert.Contains(scene.Marks(Layer.Stations), mark => mark.StationId == "B"));
    }

    [Theory]
    [InlineData("Waterloo & City", "Waterloo & City: C – E")]
    [InlineData("0x1785c10", "C – E")]
    public void Compose_LineWithoutAName_IsKeyedByAnIdThatReadsAsOne(string id, string expected)
    {
        var scene = Compose(new MapStyle(), WithLastEdge(use => use with { Line = new Line(id, "") }));

        Assert.Equal([expected, "Interchange"], scene.Texts("legend").TakeLast(2));
    }

    [Fact]
    public void Compose_NameThatShowsNothing_CountsAsNone()
    {
        var scene = Compose(new MapStyle { StationNames = Map(("B", "\u200b\u2060")) });

        Assert.Equal(["A", "C", "D", "E"], scene.Texts(Layer.StationLabels));
    }

    [Fact]
    public void Compose_RingsThatOverlap_AreFilledOverEachOthersOutline()
    {
        var scene = Compose(new MapStyle(), WithStation("C", node => node with { NotServing = ["2"] }, new Sketch()
            .Node("A", 0, 0).Node("C", 3, 0).Node("D", 6, 0).Edge("A", "C", "123").Edge("C", "D", "12").Network));

        var marks = scene.Marks(Layer.Stations).Cast<PathMark>().Where(mark => mark.StationId == "C" && mark.Fill is not null);

        Assert.Equal([true, true, false], marks.Select(mark => mark.Stroke is not null));
    }

    private static Dictionary<string, T> Map<T>(params (string, T)[] pairs) => pairs.ToDictionary();

    private static Network WithStation(string id, Func<Node, Node> change, Network network = null) =>
        new([.. (network ?? Fork).Nodes.Select(node => node.Id == id ? change(node) : node)], (network ?? Fork).Edges);

    private static Network WithLastEdge(Func<EdgeLine, EdgeLine> change) =>
        new(Fork.Nodes, [.. Fork.Edges.SkipLast(1), Fork.Edges[^1] with { Lines = [change(Fork.Edges[^1].Lines[0])] }]);

    private static IEnumerable<Stroke> Strokes(Scene scene, string line) =>
        scene.Marks(Layer.Lines).Cast<PathMark>().Where(mark => mark.LineIds.Contains(line)).Select(mark => mark.Stroke);

    private Scene Compose(MapStyle style, Network network = null) =>
        SceneComposer.Compose(new Schematic(network ?? Fork, LayoutKind.Refined), style, SceneAudit.Typesetter, runLog).Scene;
}
