using Metro.Maps.Geometry;
using Metro.Maps.Import;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Rendering;
using Metro.Maps.Tests.Generated;
using Metro.Maps.Themes;
using SkiaSharp;
using static System.FormattableString;

namespace Metro.Maps.Tests.Layout;

/// <summary>A map on pages of any proportions, under any title and hints.</summary>
public class SheetTests
{
    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(0, Environment.GetEnvironmentVariable("CI") is null ? 24 : 60)];

    [Theory]
    [InlineData(16.0 / 9, 1920, 1080)]
    [InlineData(8, 1920, 240)]
    [InlineData(0.125, 240, 1920)]
    public void Write_Aspect_GivesThePictureThoseProportions(double aspect, int width, int height)
    {
        var network = TransitData.Read(Repository.Sample("larkfield.csv")).Network;
        var map = MetroMap.Schematize(network, new MapOptions { Layout = new LayoutOptions { AspectRatio = aspect } });
        using var png = new MemoryStream();

        map.Write(png, MapFormat.Png, new ExportOptions { PngSize = 1920 });

        Assert.Equal(new SKSizeI(width, height), SKBitmap.DecodeBounds(png.ToArray()).Size);
    }

    [Theory]
    [InlineData(0, 1, "1000x250mm", 90)]
    [InlineData(1, 1, "1000x250mm", -45)]
    [InlineData(1, 0, "1000x250mm", 0)]
    [InlineData(1, 0, "400x900mm", 90)]
    [InlineData(0, 1, "A3-landscape", 0)]
    public void Schematize_LongLineAcrossALongSheet_IsTurnedAlongIt(double east, double north, string paper, double turn)
    {
        var sketch = new NetworkSketch();
        var network = sketch.Line(Enumerable.Range(0, 20).Select(i => sketch.Station(east * i, north * i))).Build();

        var map = MetroMap.Schematize(network, new MapOptions { Layout = new LayoutOptions { Paper = paper } });

        Assert.Equal(turn, map.Schematic.Rotation);
    }

    [Theory]
    [InlineData("W", 900)]
    [InlineData("ab\n", 200)]
    public void Schematize_TitleThatCannotWrapOrHasManyRows_LeavesTheMapItsSize(string part, int times)
    {
        var network = TransitData.Read(Repository.Sample("lisbon.geojson")).Network;
        Box Page(string title) => MetroMap.Schematize(network, new MapOptions
        {
            Layout = new LayoutOptions { Paper = "A4", Effort = Effort.Low },
            Style = new MapStyle { Title = title },
        }).Plan.Page;

        Assert.InRange(Page(string.Concat(Enumerable.Repeat(part, times))).Width, 0, 3 * Page("Lisboa").Width);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Schematize_RandomSheetTitleAndHints_IsNeitherBlankNorCollapsed(int seed)
    {
        var random = new Random(seed);
        var network = SmallNetwork(random);
        var width = (int)(60 * Math.Pow(40, random.NextDouble()));
        var height = (int)Math.Clamp(width * Math.Pow(10, (2 * random.NextDouble()) - 1), 20, 5000);
        var options = new MapOptions
        {
            Layout = new LayoutOptions
            {
                Effort = Effort.Low,
                Paper = random.Next(4) > 0 ? Invariant($"{width}x{height}mm") : null,
                Hints = [.. Enumerable.Range(0, random.Next(4)).Select(_ => Hint(network, random))],
            },
            Style = new MapStyle
            {
                Title = random.Next(4) > 0 ? string.Join(' ', Enumerable.Repeat("Platform", 1 << random.Next(5))) : null,
                Legend = random.Next(2) == 0,
            },
        };

        var map = MetroMap.Schematize(network, options);

        // Stations stay apart, and the page is no larger than if all were in a row across its short side.
        var places = map.Schematic.Network.StationPositions().Values.ToList();
        var closest = places.SelectMany((one, i) => places.Skip(i + 1), (one, other) => one.DistanceTo(other)).Min();
        var page = map.Plan.Page;
        var ink = Box.Around(places);
        Assert.InRange(map.Plan.NameSize, Schematic.NameSize / 2, 2 * Schematic.NameSize);
        Assert.InRange(closest, Schematic.NameSize / 2, double.MaxValue);
        Assert.InRange(Math.Min(page.Width, page.Height), Schematic.NameSize, 15 + (3 * places.Count));
        Assert.Equal(page, page.Union(ink));
    }

    /// <summary>One winding line, which a branch may leave or another line cross.</summary>
    private static Network SmallNetwork(Random random)
    {
        var sketch = new NetworkSketch();
        List<int> Walk(Vec at, int count)
        {
            var heading = random.NextDouble() * Math.Tau;
            return [.. Enumerable.Range(0, count)
                .Select(_ => sketch.Station(at += Vec.FromAngle(heading += 0.6 * (random.NextDouble() - 0.5))))];
        }

        var main = Walk(default, random.Next(2, 17));
        sketch.Line(main);
        for (var more = random.Next(3); more > 0; more--)
        {
            var start = main[random.Next(main.Count)];
            sketch.Line([start, .. Walk(sketch[start], random.Next(1, 6))]);
        }

        return sketch.Build();
    }

    private static ShapeHint Hint(Network network, Random random)
    {
        var line = network.Lines[random.Next(network.Lines.Count)];
        var stations = network.StationsOf(line).Select(station => station.Id).ToArray();
        var whole = new StraightStretch(line.Id, stations[0], stations[^1], (Heading)random.Next(8));
        random.Shuffle(stations);
        return random.Next(4) switch
        {
            0 => whole,
            1 => whole with { From = stations[0], To = stations[1] },
            2 => new AlignedStations(stations[..2], (AlignmentAxis)random.Next(4)),
            _ => new PlacedStation(stations[0], random.Next(5) / 4.0, random.Next(5) / 4.0),
        };
    }
}
