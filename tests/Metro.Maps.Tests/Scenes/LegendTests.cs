using Metro.Maps.Diagnostics;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Tests.Layout.Validation;
using Metro.Maps.Themes;

namespace Metro.Maps.Tests.Scenes;

public class LegendTests
{
    private static readonly Sketch Pair =
        new Sketch().Node("A", 0, 0).Node("B", 3, 0).Node("C", 6, 0).Edge("A", "B", "12").Edge("B", "C", "12");

    [Theory]
    [InlineData("6=00933c,6X=b933ad", "6|6X|A – C")]
    [InlineData("S41=9f4c37,S42=c36939", "S41|S42|A – C")]
    [InlineData("6=00933c,61=b933ad", "6|A – C|61|A – C")]
    [InlineData("U10=00933c,U2=b933ad", "U2|A – C|U10|A – C")]
    public void Legend_LinesOnOneTrack_ShareARowIfTheyAreVariants(string lines, string expected) =>
        Assert.Equal(expected, LegendOf(Pair.Network, lines));

    [Fact]
    public void Legend_LinesOfOneColourThatPart_HaveARowEach()
    {
        var fork = new Sketch().Node("A", 0, 0).Node("B", 3, 0).Node("C", 6, 0).Edge("A", "B", "12").Edge("B", "C", "1");

        Assert.Equal("6|A – C|6X|A – B|Interchange", LegendOf(fork.Network, "6=00933c,6X=00933c"));
    }

    [Theory]
    [InlineData("Victoria,Central,Jubilee,Circle,Northern,District", "Central|Circle|District|Jubilee|Northern|Victoria")]
    [InlineData("Red,Blue,Green,Pink,Brown,Gold", "Blue|B – H|Brown|E – K|Gold|F – L|Green|C – I|Pink|D – J|Red|A – G")]
    public void Legend_ManyLines_GivesTheirEndsUnlessTheyHaveProperNames(string lines, string expected)
    {
        var sketch = new Sketch();
        for (var i = 0; i < 6; i++)
        {
            var west = $"{(char)('A' + i)}";
            var east = $"{(char)('G' + i)}";
            sketch.Node(west, 0, 3 * i).Node(east, 6, 3 * i).Edge(west, east, $"{i + 1}");
        }

        Assert.Equal(expected, LegendOf(sketch.Network, lines));
    }

    [Fact]
    public void Legend_LineThatPassesAStop_ExplainsTheDots()
    {
        var network = Pair.Network;
        var nodes = network.Nodes.Select(node => node.Id == "B" ? node with { NotServing = ["2"] } : node);

        Assert.Equal(
            "6|6X|A – C|Only lines with a dot stop", LegendOf(new Network([.. nodes], network.Edges), "6=00933c,6X=00933c"));
    }

    [Fact]
    public void Legend_ForkWithAShortTrunk_PutsTheBranchesOnOneSide()
    {
        var fork = new Sketch().Node("A", -1, 0).Node("B", 0, 0).Node("C", 6, 6).Node("D", 9, -9)
            .Edge("A", "B", "1").Edge("B", "C", "1").Edge("B", "D", "1");

        Assert.StartsWith("1|A – C / D", LegendOf(fork.Network, "1"));
    }

    [Fact]
    public void Legend_ForkWhoseTrunkIsClosed_EndsBothBranchesAtTheFork()
    {
        var fork = new Sketch().Node("A", -3, 0).Node("B", 0, 0).Node("C", 3, 3).Node("D", 3, -3)
            .Edge("A", "B", "1").Edge("B", "C", "1").Edge("B", "D", "1");

        Assert.StartsWith("1|B – C / D", LegendOf(WithFirstEdgeClosed(fork.Network), "1"));
    }

    [Fact]
    public void Legend_RingWithAClosedPart_NamesAStationOfThePartThatRuns()
    {
        var ring = new Sketch().Node("A", 0, 0).Node("B", 6, 0).Node("C", 3, 3)
            .Edge("A", "B", "1").Edge("B", "C", "1").Edge("C", "A", "1");

        Assert.StartsWith("1|A – C – B", LegendOf(WithFirstEdgeClosed(ring.Network), "1"));
    }

    [Theory]
    [InlineData("9=red=bus=Town - Hill,U1=blue=subway=Long", "Metro|U1|A – C|Bus|9|Town – Hill")]
    [InlineData("9=red=bus=Town - Hill,8=blue=bus", "8|A – C|9|Town – Hill")]
    public void Legend_LinesOfSeveralModes_StandUnderHeadingsAndBusesHaveTheirLongNames(string lines, string expected) =>
        Assert.StartsWith(expected, LegendOf(Pair.Network, lines));

    private static Network WithFirstEdgeClosed(Network network)
    {
        var first = network.Edges[0];
        var closed = first with { Lines = [first.Lines[0] with { State = ServiceState.Closed }] };
        return new Network(network.Nodes, [closed, .. network.Edges.Skip(1)]);
    }

    /// <summary>The legend's texts, where the lines 1, 2 and so on are given as "label=colour=mode=long name".</summary>
    private static string LegendOf(Network network, string lines)
    {
        var byId = lines.Split(',').Select(line => line.Split('='))
            .Select((parts, i) => new Line($"{i + 1}", parts[0], parts.Length > 1 ? Colour.Parse(parts[1]) : null)
            {
                Mode = parts.ElementAtOrDefault(2),
                LongName = parts.ElementAtOrDefault(3),
            })
            .ToDictionary(line => line.Id);
        var edges = network.Edges.Select(edge =>
            edge with { Lines = [.. edge.Lines.Select(use => use with { Line = byId[use.Line.Id] })] });
        var schematic = new Schematic(new Network(network.Nodes, [.. edges]), LayoutKind.Refined);
        var scene = SceneComposer.Compose(schematic, new MapStyle(), SceneAudit.Typesetter, new RunLog()).Scene;
        return string.Join('|', scene.Texts(Layer.Legend));
    }
}
