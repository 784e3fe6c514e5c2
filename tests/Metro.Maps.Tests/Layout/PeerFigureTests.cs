using System.Text.Json;
using Metro.Maps.Import;
using Metro.Maps.Layout;
using Metro.Maps.Layout.Validation;

namespace Metro.Maps.Tests.Layout;

public class PeerFigureTests
{
    [SharedFact]
    public void Schematize_TheEightCities_StaysWithinItsShareOfThePeersFigures()
    {
        using var peer = JsonDocument.Parse(File.ReadAllText(Repository.Shared("reference/loom.json")));
        var cities = peer.RootElement.EnumerateObject().Select(city =>
        {
            var network = TransitData.Read(Repository.Shared($"data/line-graphs/{city.Name}.json")).Network;
            var schematic = MetroMap.Schematize(network).Schematic;
            Assert.Equal(LayoutKind.Refined, schematic.Kind);
            return (Ours: LayoutFigures.Measure(network, schematic).Named().ToDictionary(), Theirs: city.Value);
        }).ToList();
        double Mean(string figure) =>
            Math.Exp(cities.Average(city => Math.Log(city.Ours[figure] / city.Theirs.GetProperty(figure).GetDouble())));
        double Total(string figure) =>
            cities.Sum(city => city.Ours[figure]) / cities.Sum(city => city.Theirs.GetProperty(figure).GetDouble());

        Assert.Multiple(
            () => Assert.InRange(Mean("bends"), 0, 0.80),
            () => Assert.InRange(Mean("bend_cost"), 0, 0.70),
            () => Assert.InRange(Mean("hop_error_deg"), 0, 0.85),
            () => Assert.InRange(Mean("bearing_error_deg"), 0, 1.75),
            () => Assert.InRange(Mean("spacing_cv"), 0, 2.20),
            () => Assert.InRange(Mean("extent"), 0, 1.30),
            () => Assert.InRange(Total("acute_bends"), 0, 0.25),
            () => Assert.InRange(Total("hops_reversed"), 0, 0.50));
    }
}
