using Metro.Maps.Diagnostics;
using Metro.Maps.Networks;
using Metro.Maps.Tests.Generated;
using Metro.Maps.Themes;

namespace Metro.Maps.Tests;

public class MapLimitsTests
{
    [Fact]
    public void Schematize_TooManyLinesOnATrack_IsRefusedWithTheLimit() =>
        Assert.Matches("^201 lines share a track.*limit of 200", Refusal(Track(201), new MapStyle()));

    [Fact]
    public void Schematize_WideBundlesAtManyJunctions_IsRefusedWithTheLimit()
    {
        var sketch = new NetworkSketch();
        int[] trunk = [.. Enumerable.Range(0, 300).Select(x => sketch.Station(x, 0))];
        for (var line = 0; line < 200; line++)
        {
            sketch.Line(trunk[(line / 2)..^(line % 100)]);
        }

        Assert.Contains("limit of 1,000,000 pairs", Refusal(sketch.Build(), new MapStyle()));
    }

    [Fact]
    public void Schematize_ANameOrATitleIsTooLong_IsRefusedInAShortMessage()
    {
        var text = new string('x', 1001);
        var network = Track(1);
        var named = new Network(
            [.. network.Nodes.Select(node => node with { Station = node.Station with { Name = text } })], network.Edges);

        Assert.Matches("^A station's name, 'x{30}…', has 1,001 characters", Refusal(named, new MapStyle()));
        Assert.StartsWith("A title", Refusal(network, new MapStyle { Title = text }));
    }

    private static string Refusal(Network network, MapStyle style) =>
        Assert.Throws<InputException>(() => MetroMap.Schematize(network, new MapOptions { Style = style })).Message;

    private static Network Track(int lines)
    {
        var sketch = new NetworkSketch();
        int[] stations = [sketch.Station(0, 0), sketch.Station(3, 0)];
        for (var line = 0; line < lines; line++)
        {
            sketch.Line(stations);
        }

        return sketch.Build();
    }
}
