using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Tests.Generated;

namespace Metro.Maps.Tests.Layout;

public class EarlierMapTests
{
    [Theory]
    [InlineData("radial")]
    [InlineData("grid")]
    [InlineData("crossings")]
    [InlineData("trunks")]
    public void Like_GeneratedCityThatGrew_KeepsItsStations(string kind) => AssertStable(Cities.OfKind(kind, 5));

    [SharedTheory]
    [InlineData("berlin")]
    [InlineData("chicago")]
    [InlineData("sydney")]
    [InlineData("stuttgart")]
    [InlineData("london")]
    public void Like_RealCityThatGrew_KeepsItsStations(string city) =>
        AssertStable(TransitData.Read(Repository.Shared($"data/line-graphs/{city}.json")).Network);

    [Fact]
    public void Like_MapOfAnotherCity_IsRefused()
    {
        var city = Cities.Radial(0);
        var other =
            new Network([.. city.Nodes.Select(node => node with { Station = new Station("x" + node.Id, null) })], city.Edges);

        var error =
            Assert.Throws<InputException>(() => LayoutEngine.Lay(city, new LayoutOptions { Like = other }, new RunLog()));

        Assert.Contains("fewer than two stations", error.Message);
    }

    private static void AssertStable(Network network)
    {
        var before = MetroMap.Schematize(network).Schematic;
        var options = new MapOptions { Layout = new LayoutOptions { Like = Georeference.Place(before, network) } };
        var was = Places(before.Network);
        var hop = network.Hops().Select(h => was[h.StationA].DistanceTo(was[h.StationB])).Order().ToList();
        foreach (var grown in new[] { WithStationAdded(network), WithLineExtended(network) })
        {
            var now = Places(MetroMap.Schematize(grown, options).Schematic.Network);

            var moves = was.Select(station => now[station.Key] - station.Value).ToList();
            var shift = moves.Aggregate((a, b) => a + b) / moves.Count;
            Assert.InRange(moves.Count(move => move.DistanceTo(shift) < hop[hop.Count / 2]) / (double)moves.Count, 0.9, 1);
        }
    }

    private static Dictionary<string, Vec> Places(Network network) =>
        network.Nodes.Where(node => node.Station is not null).DistinctBy(node => node.Station!.Id)
            .ToDictionary(node => node.Station!.Id, node => node.Position);

    /// <summary>Puts a station on the most central track, where it has the most to push aside.</summary>
    private static Network WithStationAdded(Network network)
    {
        var centre = network.Nodes.Aggregate(default(Vec), (sum, node) => sum + (node.Position / network.Nodes.Count));
        var edge = network.Edges.Where(
            edge => network.Nodes[edge.From].Station is not null && network.Nodes[edge.To].Station is not null)
            .MinBy(edge => edge.Course[0].DistanceTo(centre))!;
        var (from, to) = (network.Nodes[edge.From].Position, network.Nodes[edge.To].Position);
        var added = new Node("new", Vec.Lerp(from, to, 0.5), new Station("new", "Newtown"));
        return new Network(
            [.. network.Nodes, added],
            [
                .. network.Edges.Where(other => other != edge),
                edge with { To = network.Nodes.Count, Course = [from, added.Position] },
                edge with { From = network.Nodes.Count, Course = [added.Position, to] },
            ]);
    }

    private static Network WithLineExtended(Network network)
    {
        var end = Enumerable.Range(0, network.Nodes.Count).First(node => network.EdgesAt(node).Count == 1);
        var last = network.Edges[network.EdgesAt(end)[0]];
        var step = network.Nodes[end].Position - network.Nodes[last.Other(end)].Position;
        var (nodes, edges) = (network.Nodes.ToList(), network.Edges.ToList());
        for (var i = 0; i < 3; i++, end = nodes.Count - 1)
        {
            nodes.Add(new Node($"new{i}", nodes[end].Position + step, new Station($"new{i}", $"Newtown {i}")));
            edges.Add(new Edge(end, nodes.Count - 1, last.Lines, [nodes[end].Position, nodes[^1].Position]));
        }

        return new Network(nodes, edges);
    }
}
