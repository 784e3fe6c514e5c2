using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import;
using Metro.Maps.Layout;
using Metro.Maps.Layout.Validation;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Tests.Generated;

namespace Metro.Maps.Tests.Layout;

public class GroundTurnTests
{
    [Theory]
    [InlineData(0, 0)]
    [InlineData(3, 0)]
    [InlineData(-29, 29)]
    [InlineData(16, -16)]
    [InlineData(70, 20)]
    public void For_CityOnAGrid_TurnsItSquareByTheShorterWay(double grid, double turn) =>
        Assert.Equal(turn, GroundTurn.For(GridCity(grid), new LayoutOptions()).Degrees);

    [Fact]
    public void For_CitiesWithoutAGrid_KeepsNorthAtTheTop() => Assert.All(
        Enumerable.Range(0, 20),
        seed => Assert.Equal(0, GroundTurn.For(Cities.OfKind("radial", seed), new LayoutOptions()).Degrees));

    [Fact]
    public void For_OneSlantingLine_KeepsNorthAtTheTop()
    {
        var sketch = new NetworkSketch();
        var network = sketch.Line(Enumerable.Range(0, 30).Select(i => sketch.Station(i, i / 2.0))).Build();

        Assert.Equal(0, GroundTurn.For(network, new LayoutOptions()).Degrees);
    }

    [Fact]
    public void Schematize_SlantingGrid_IsSquareAndShowsNorth()
    {
        var network = GridCity(-29);

        var map = MetroMap.Schematize(network, new MapOptions { Layout = new LayoutOptions { Effort = Effort.Low } });

        var figures = LayoutFigures.Measure(network, map.Schematic);
        Assert.Equal(0, figures.Bends);
        Assert.InRange(figures.HopErrorDegrees, 0, 0.1);
        var marks = map.Scene.Layers.Single(layer => layer.Id == "north").Marks;
        var ring = Box.Around(((PathMark)marks[0]).Steps.SkipLast(1).Select(step => step.To)).Centre;
        var letter = marks.OfType<TextMark>().Single().Origin - ring;
        Assert.Equal(90 + 29, double.RadiansToDegrees(Math.Atan2(-letter.Y, letter.X)), 0.5);
    }

    [Fact]
    public void Schematize_LikeATurnedMap_KeepsItsTurnUnlessAnotherIsAsked()
    {
        using var folder = new ScratchFolder();
        var network = TransitData.Read(Repository.Sample("lisbon.geojson")).Network;
        MetroMap Draw(LayoutOptions layout) => MetroMap.Schematize(network, new MapOptions { Layout = layout });
        var first = Draw(new LayoutOptions { Rotation = 90 });
        first.Save(folder["first.geojson"]);
        var earlier = NetworkReader.Read([folder["first.geojson"]], new ImportOptions(), new RunLog());

        var same = Draw(new LayoutOptions { Like = earlier });
        var upright = Draw(new LayoutOptions { Like = earlier, Rotation = 0 });

        Assert.Equal(90, same.Schematic.Rotation);
        Assert.Equal(Tracks.Places(first.Schematic.Network), Tracks.Places(same.Schematic.Network));
        Assert.InRange(LayoutFigures.Measure(network, first.Schematic).BearingErrorDegrees, 0, 20);
        Assert.InRange(LayoutFigures.Measure(network, upright.Schematic).BearingErrorDegrees, 0, 20);
        Assert.Contains("laid out afresh", Assert.Single(upright.Warnings), StringComparison.Ordinal);
        Assert.DoesNotContain(upright.Scene.Layers, layer => layer.Id == "north");
    }

    [Fact]
    public void Georeferenced_TurnedGeographicLayout_HasEachStationWhereItLies()
    {
        var network = Cities.Radial(1);
        var layout = new LayoutOptions { Kind = LayoutKind.Geographic, Rotation = 33 };

        var saved = Tracks.Places(MetroMap.Schematize(network, new MapOptions { Layout = layout }).Georeferenced());

        Assert.All(Tracks.Places(network), place => Assert.InRange(place.Value.DistanceTo(saved[place.Key]), 0, 0.01));
    }

    /// <summary>Six avenues and six streets, turned anticlockwise by some degrees.</summary>
    private static Network GridCity(double degrees)
    {
        const int Size = 6;
        var sketch = new NetworkSketch();
        var east = Vec.FromAngle(double.DegreesToRadians(degrees));
        var corners = Enumerable.Range(0, Size * Size).Select(i => sketch.Station(new Vec(i % Size, i / Size).Turned(east)))
            .ToList();
        foreach (var k in Enumerable.Range(0, Size))
        {
            sketch.Line(corners.Where((_, i) => i % Size == k)).Line(corners.Where((_, i) => i / Size == k));
        }

        return sketch.Build();
    }
}
