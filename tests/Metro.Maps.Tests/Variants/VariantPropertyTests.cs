using Metro.Maps.Geometry;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Layout;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Networks;
using Metro.Maps.Tests.Generated;
using Metro.Maps.Variants;

namespace Metro.Maps.Tests.Variants;

/// <summary>What edits and overlays promise, on seeded random networks.</summary>
public sealed class VariantPropertyTests
{
    [Fact]
    public void AddLine_RandomRoute_HasJustItsHopsAndLeavesTheOtherLinesAlone()
    {
        foreach (var seed in Enumerable.Range(0, 100))
        {
            var random = new Random(seed);
            var network = Cities.OfKind(Cities.Kinds[seed % 4], seed);
            var stops = random.GetItems([.. network.Stations.Select(station => station.Id)], 6).Distinct().ToList();
            var mode = seed % 2 == 0 ? "bus" : null;
            var addition = new AddLine("New", stops.ConvertAll(stop => new LineStop(stop))) { Mode = mode };

            var hops = network.With(addition).Hops();

            var typed = stops.Zip(stops.Skip(1), (from, to) => Hop.Between("New", from, to));
            Assert.True(hops.SetEquals(network.Hops().Concat(typed)), $"seed {seed}");
        }
    }

    [Fact]
    public void CloseLine_WithABus_GivesTheBusTheLinesHopsAndAddsNoTrack()
    {
        foreach (var seed in Enumerable.Range(0, 60))
        {
            var network = Cities.OfKind(Cities.Kinds[seed % 4], seed);
            var line = network.Lines[seed % network.Lines.Count].Id;

            var closed = network.With(new CloseLine(line) { Bus = "Bus" });

            var replaced = network.Hops().Where(hop => hop.Line == line).Select(hop => hop with { Line = "Bus" });
            Assert.True(closed.Hops().SetEquals(network.Hops().Concat(replaced)), $"seed {seed}");
            Assert.Equal(network.Edges.Count, closed.Edges.Count);
        }
    }

    [Fact]
    public void Overlay_RandomVariantsOnAFrameWithSplitNodes_HaveTheHopsOfTheSameEditsMadeAlone()
    {
        foreach (var seed in Enumerable.Range(0, 80))
        {
            var random = new Random(seed);
            var usual = Cities.OfKind(Cities.Kinds[seed % 4], seed);
            var variants = Enumerable.Range(0, 4).Select(_ => usual.With(Removal(usual, random), Route(usual, random))).ToList();
            var frame = variants.Aggregate(usual, Frame.Including);
            var layout = new Schematic(Planarizer.Planarize(frame, 6).Network, LayoutKind.Geographic);

            foreach (var variant in variants)
            {
                var drawn = Overlay.Of(variant, frame, layout)?.Layout.Network;

                Assert.True(drawn?.Hops().SetEquals(variant.Hops()), $"seed {seed}");
            }
        }
    }

    private static CloseStation Removal(Network network, Random random) =>
        new(network.Stations[random.Next(network.Stations.Count)].Id) { Remove = true };

    /// <summary>A route for line N by way of a new station, whose name the variants share and whose place they do not.</summary>
    private static AddLine Route(Network network, Random random)
    {
        var ends = network.Stations.ToArray();
        random.Shuffle(ends);
        var middle = Vec.Lerp(network.PositionOf(ends[0].Id), network.PositionOf(ends[1].Id), 0.4);
        var place = WebMercator.Unproject(middle + new Vec(random.Next(200), random.Next(200)));
        return new AddLine(
            "N", [new(ends[0].Id), new("Heathside", new GeoPoint(place.X, place.Y)), new(ends[1].Id), new(ends[2].Id)]);
    }
}
