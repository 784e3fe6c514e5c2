using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import;
using Metro.Maps.Layout;
using Metro.Maps.Layout.Canonical;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Layout.Validation;
using Metro.Maps.Networks;
using Metro.Maps.Tests.Generated;
using Metro.Octilinear.Drawers;

namespace Metro.Maps.Tests.Layout.Canonical;

public sealed class CanonicalLayoutTests
{
    [Theory]
    [InlineData("radial", 12)]
    [InlineData("grid", 12)]
    [InlineData("crossings", 12)]
    [InlineData("trunks", 12)]
    [InlineData("tangle", 200)]
    public void Draw_RandomNetworks_HaveNoFaultAtAnyStage(string kind, int count)
    {
        foreach (var seed in Enumerable.Range(0, count))
        {
            AssertSound(kind == "tangle" ? Cities.Tangle(seed) : Cities.OfKind(kind, seed), $"{kind} {seed}");
        }
    }

    [SharedTheory]
    [InlineData("wien")]
    [InlineData("chicago")]
    [InlineData("new-york")]
    public void Draw_RealCity_HasNoFaultAtAnyStage(string city) =>
        AssertSound(
            NetworkReader.Read([Repository.Shared($"data/line-graphs/{city}.json")], new ImportOptions(), new RunLog()), city);

    [Theory]
    [InlineData(2)]
    [InlineData(9)]
    public void Draw_SingleLine_IsStraightAndEvenlySpacedAlongItsBearing(int stations)
    {
        var sketch = new NetworkSketch();
        var network = sketch.Line([.. Enumerable.Range(0, stations).Select(i => sketch.Station(i % 2 * 0.1, i * i))]).Build();

        var nodes = Lay(network).Schematic.Network.Nodes;

        Assert.All(nodes.Index(),
            node => Assert.Equal(0, (node.Item.Position - nodes[0].Position).DistanceTo(new Vec(0, node.Index)), 1e-6));
    }

    [Fact]
    public void Draw_SeparatePieces_KeepTheirSidesAndStayApart()
    {
        var sketch = new NetworkSketch();
        sketch.Line(sketch.Station(-1, 0), sketch.Station(0, 0), sketch.Station(1, 0));
        sketch.Line(sketch.Station(0, 300), sketch.Station(0, 301));
        sketch.Line(sketch.Station(-1.2, 0), sketch.Station(-1.4, 0));

        var at = Lay(sketch.Build()).Schematic.Network.Nodes.Select(node => node.Position).ToArray();

        Assert.Equal(2, at[3].Y - at[1].Y, 0.01);
        Assert.Equal(2, at[0].X - at[5].X, 0.01);
    }

    [Fact]
    public void Draw_City_ReportsFewerBendsAfterEachStage()
    {
        var runLog = new RunLog();

        var layout = CanonicalLayout.Draw(Planarizer.Planarize(Cities.Radial(1), 6), runLog);

        Assert.Equal(LayoutKind.Canonical, layout.Schematic.Kind);
        var counts = runLog.Counts.ToDictionary();
        Assert.InRange(counts["bends_drawn"], counts["bends_without_dummies"], counts["bend_bound"]);
        Assert.InRange(counts["bends_compacted"], 0, counts["bends_without_dummies"] - 1);
    }

    [Fact]
    public void Trace_TwoPieces_HasALineAndAPanelForEach()
    {
        var sketch = new NetworkSketch();
        sketch.Line(sketch.Station(0, 0), sketch.Station(1, 0)).Line(sketch.Station(0, 5), sketch.Station(1, 5));
        var layout = Lay(sketch.Build());

        foreach (var write in new[] { CanonicalTrace.WriteGraphs, CanonicalTrace.WriteDrawings })
        {
            var lines = Written(write).Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line));
            Assert.Equal(
                [("piece-1", 6), ("piece-2", 6)], lines.Select(line => ((string)line["name"], line["edges"].AsArray().Count)));
        }

        foreach (var write in new[] { CanonicalTrace.WriteGraphPicture, CanonicalTrace.WriteDrawingPicture })
        {
            var marks = XElement.Parse(Written(write)).Elements().CountBy(mark => mark.Name.LocalName).ToDictionary();
            Assert.Equal((12, 8), (marks["polyline"], marks["circle"]));
        }

        string Written(Action<CanonicalLayout, Stream> write)
        {
            using var stream = new MemoryStream();
            write(layout, stream);
            return Encoding.UTF8.GetString(stream.ToArray());
        }
    }

    private static CanonicalLayout Lay(Network network) => CanonicalLayout.Draw(Planarizer.Planarize(network, 6), new RunLog());

    private static void AssertSound(Network network, string name)
    {
        var layout = Lay(network);

        Assert.All(layout.Pieces, piece =>
        {
            Assert.InRange(piece.Graph.MaxDegree, 3, 6);
            Assert.Null(DrawingCheck.FindFault(piece.Drawing));
            Assert.InRange(piece.Drawing.BendCount, 0, Drawer.Bound(piece.Graph.VertexCount, piece.Graph.MaxDegree));
        });
        Assert.Equal(name, string.Join("; ", [name, .. LayoutValidator.Check(network, layout.Schematic)]));
        var stations = layout.Schematic.Network.Nodes.Where(node => node.Station is not null).ToList();
        var gaps = stations.SelectMany(
            a => stations.Where(b => b.Station.Id != a.Station.Id).Select(b => a.Position.DistanceTo(b.Position)));
        Assert.True(gaps.All(gap => gap > 0.4), $"{name} has stations {gaps.DefaultIfEmpty().Min()} hops apart");
    }
}
