using Metro.Maps.Layout;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Layout.Validation;
using Metro.Maps.Networks;
using Metro.Maps.Tests.Generated;
using Metro.Maps.Variants;

namespace Metro.Maps.Tests.Variants;

public sealed class VariantServiceTests
{
    [Fact]
    public void Apply_RandomCutOfANetworkWithSplitNodes_HasTheHopsOfTheSameCutOnTheGround()
    {
        foreach (var seed in Enumerable.Range(0, 300))
        {
            var (random, network) = (new Random(seed), seed % 3 == 0
                ? Cities.OfKind(Cities.Kinds[seed % 4], seed)
                : Cities.Tangle(seed));
            var service = new VariantService(network);
            foreach (var (e, edge) in network.Edges.Index())
            {
                edge.Lines.Where(_ => random.Next(5) == 0).ToList().ForEach(use => service.Set(e, use.Line.Id, null));
            }

            foreach (var station in network.Stations.Where(station => random.Next(6) == 0))
            {
                service.Skip(station.Id, network.Lines[random.Next(network.Lines.Count)].Id);
            }

            service.TrimEnds();
            var part =
                service.Apply(Planarizer.Planarize(network, 6).Network, [.. Enumerable.Range(0, network.Edges.Count)]).Part;

            var faults = LayoutValidator.Check(service.Apply().Part, new Schematic(part, LayoutKind.Geographic));
            Assert.True(faults.Count == 0, $"seed {seed}: {string.Join("; ", faults)}");
        }
    }

    [Fact]
    public void AddHop_RandomNewLines_CallJustWhereAskedAndLeaveTheOtherLinesAlone()
    {
        foreach (var seed in Enumerable.Range(0, 60))
        {
            var (random, network) = (new Random(seed), Cities.OfKind(Cities.Kinds[seed % 4], seed));
            var (union, line) = (new UnionNetwork(network), new Line("new", "New"));
            var stops = Enumerable.Range(0, 5).Select(_ => network.Stations[random.Next(network.Stations.Count)].Id)
                .Distinct().ToList();

            foreach (var (from, to) in stops.Zip(stops.Skip(1)))
            {
                union.AddHop(line, from, to, new AdditionRecord("", IsPlanned: false));
            }

            var hops = union.Network.Hops().ToLookup(hop => hop.Line == line.Id);
            Assert.True(network.Hops().SetEquals(hops[false]), $"seed {seed}");
            Assert.Equivalent(stops, hops[true].SelectMany(hop => new[] { hop.StationA, hop.StationB }).Distinct(), strict: true);
        }
    }
}
