using System.Numerics;
using System.Text;
using System.Xml.Linq;
using Metro.Octilinear.Files;
using Metro.Octilinear.Tests.Generated;

namespace Metro.Octilinear.Tests.Files;

public class GraphFileTests
{
    private const string Json = """{"name":"Zürich","edges":[[0,1],[1,2.0]],"outer":[2,1],"other":1}""";

    private const string GraphML = """
        <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
          <key id="k" for="graph" attr.name="outer"/>
          <graph id="Zürich" edgedefault="directed">
            <data key="k">c, b</data>
            <edge source="a" target="b"/>
            <node id="a"/><node id="b"><graph id="inner"><node id="c"/><edge source="b" target="c"/></graph></node>
          </graph>
        </graphml>
        """;

    [Theory]
    [InlineData(Json, "utf-8")]
    [InlineData("\r\n[\r\n" + Json + ",\r\n]", "utf-16")]
    [InlineData(GraphML, "utf-8")]
    [InlineData("""<?xml version="1.0" encoding="UTF-8"?>""" + GraphML, "utf-16")]
    [InlineData("""<?xml version="1.0" encoding="iso-8859-1"?>""" + GraphML, "iso-8859-1")]
    public void Read_EachFormatAndEncoding_GivesTheSameGraph(string text, string encoding)
    {
        var graph = Assert.Single(Read(text, Encoding.GetEncoding(encoding)));

        Assert.Equal("Zürich", graph.Name);
        Assert.Equal([(0, 1), (1, 2)], graph.Edges);
        Assert.Equal([2, 1], graph.Outer);
    }

    [Fact]
    public void Read_Graph6_NamesGraphsByPositionAndKeepsLoneVertices()
    {
        var graphs = Read($">>graph6<<DQc\r\n\r\nC_\n~??~_{new string('?', 325)}\n");

        Assert.Equal([("graph-1", 5), ("graph-2", 4), ("graph-3", 63)], graphs.Select(graph => (graph.Name, graph.VertexCount)));
        Assert.Equal(Drawings.Edges("0-2 1-3 0-4 3-4"), graphs[0].Edges);
        Assert.Equal([(0, 1)], graphs[2].Edges);
    }

    [Theory]
    [InlineData('[', 28, 63)]
    [InlineData('{', 60, 295)]
    public void Read_Graph6ThatStartsLikeJson_IsGraph6(char first, int vertexCount, int length) =>
        Assert.Equal(vertexCount, Assert.Single(Read(first + new string('?', length))).VertexCount);

    [Theory]
    [InlineData(" \n", "empty")]
    [InlineData("[]", "no graph")]
    [InlineData("[[0,1],[1,2]]", "needs an object with \"edges\"")]
    [InlineData("0 1\n1 2", "not JSON Lines, GraphML or graph6")]
    [InlineData(Json + "\n{\"edges\":[[0,", "cut short at line 2")]
    [InlineData(Json + "\n\n{\"type\":\"Feature\"}", "line 3 is no graph")]
    [InlineData("""{"edges":[[0,1,2]]}""", "[0,1,2] in place of a pair")]
    [InlineData("""{"edges":[[0,1.5]]}""", "1.5 in place of a vertex")]
    [InlineData("""{"edges":[],"outer":3}""", "\"outer\"")]
    [InlineData("DQc\nDQ", "line 2 is too short")]
    [InlineData(":Fa@x^", "sparse6")]
    [InlineData("<osm/>", "not GraphML")]
    [InlineData("<graphml><graph>", "cut short")]
    [InlineData("<graphml><graph><node id='a'/>\n<edge source='a' target='z'/></graph></graphml>", "line 2 names the node 'z'")]
    [InlineData("<graphml><graph><node id='a'/><node id='a'/></graph></graphml>", "repeats the id 'a'")]
    [InlineData("<graphml><graph><hyperedge/></graph></graphml>", "hyperedge")]
    public void Read_BrokenFile_SaysWhereAndWhy(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<FormatException>(() => Read(text)).Message);

    [Fact]
    public void Read_GraphMLNestedWithoutEnd_IsRefusedAtALimit() => Assert.Contains(
        "limit of 256 levels",
        Assert.Throws<FormatException>(() => Read("<graphml>" + string.Concat(Enumerable.Repeat("<graph><node>", 200)))).Message);

    [Fact]
    public void Read_JsonInACodePage_AsksForUtf8() =>
        Assert.Contains("UTF-8", Assert.Throws<FormatException>(() => Read(Json, Encoding.Latin1)).Message);

    [Fact]
    public void Write_CoordinatesBeyondADouble_AreExactInJsonAndScaledInSvg()
    {
        var far = BigInteger.Pow(10, 400) + 1;
        var drawing = new Drawing([default, new(far, far)], [new(0, 1, [new(far, 0)])]);

        Assert.Equal(
            $$"""{"name":"g","vertices":[[0,0],[{{far}},{{far}}]],"edges":[{"from":0,"to":1,"bends":[[{{far}},0]]}]}""" + "\n",
            Written(stream => JsonLinesWriter.Write(stream, "g", drawing)));
        var drawn = new DrawnGraph(new Graph([(0, 1)]), drawing, bendLimit: null, isTightened: false);
        Assert.Contains("24,646 624,646 624,46", Written(stream => GraphFile.WriteSvg(stream, [drawn])));
    }

    [Fact]
    public void WriteSvg_ColoursAndOrder_ShowsThemAndKeepsNamesAsText()
    {
        var drawn = GraphDrawer.Draw(
            new Graph(Drawings.Edges("0-1 0-2 0-3 1-2 1-3 2-3")) { Name = "<K4>\u0001", Outer = [2, 1, 0] });

        var svg = XElement.Parse(Written(stream => GraphFile.WriteSvg(stream, [drawn], new() { Colours = true, Order = true })));

        Assert.Equal(
            ["<K4>: 1 bend", "4", "2", "1", "3"], svg.Descendants(svg.Name.Namespace + "text").Select(text => text.Value));
        var strokes = svg.Descendants(svg.Name.Namespace + "polyline").CountBy(line => (string)line.Attribute("stroke"));
        Assert.Equal([("#1b9e4b", 2), ("#1f62c9", 3), ("#d92b2b", 1)], strokes.Select(pair => (pair.Key, pair.Value)).Order());
    }

    [Fact]
    public void WriteSvg_SmallGraphOnAFineGrid_LabelsItsVertices()
    {
        var graph = new Graph([(0, 1)]) { Name = "g", Labels = ["a", "b"] };
        var drawn = new DrawnGraph(graph, new Drawing([default, new(100, 0)], [new(0, 1, [])]), null, isTightened: false);

        var svg = XElement.Parse(Written(stream => GraphFile.WriteSvg(stream, [drawn])));

        Assert.Equal(["g: 0 bends", "a", "b"], svg.Descendants(svg.Name.Namespace + "text").Select(text => text.Value));
    }

    private static IReadOnlyList<Graph> Read(string text, Encoding? encoding = null) =>
        GraphFile.Read(new MemoryStream([.. encoding?.GetPreamble() ?? [], .. (encoding ?? Encoding.UTF8).GetBytes(text)]));

    private static string Written(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
