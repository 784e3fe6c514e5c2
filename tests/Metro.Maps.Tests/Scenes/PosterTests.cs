using System.Text;
using System.Xml.Linq;
using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import;
using Metro.Maps.Landscapes;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Pictures;
using Metro.Maps.Rendering;
using Metro.Maps.Scenes;
using Metro.Maps.Tests.Rendering;
using Metro.Maps.Themes;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Tokens;

namespace Metro.Maps.Tests.Scenes;

public class PosterTests
{
    private static readonly Network Aldermere = TransitData.Read(Repository.Sample("aldermere.osm")).Network;
    private static readonly Picture Logo = Picture.Load(Repository.Sample("aldermere-logo.svg"));

    private static readonly PosterOptions Everything = new()
    {
        Subtitle = "Metro map",
        Logo = Logo,
        Note = "Trains run from 5 in the morning until midnight, and all night on Saturdays.",
        Index = true,
        StationIcons = Aldermere.Stations.ToDictionary(
            station => station.Id, IReadOnlyList<string> (station) => [.. Facilities.Keys.Take(station.Name!.Length % 3)]),
        Margin = 15,
        Bleed = 3,
    };

    private static readonly Lazy<MetroMap> Whole = new(() => Draw(Everything, water: true));

    [Theory]
    [InlineData("A2-portrait", LayoutKind.Refined)]
    [InlineData("A2-landscape", LayoutKind.Refined)]
    [InlineData("A2", LayoutKind.Geographic)]
    public void Schematize_Poster_KeepsItsPartsApartAndWithinTheMargin(string paper, LayoutKind kind)
    {
        var scene = Draw(Everything, paper, kind).Scene;

        var millimetre = Math.Max(scene.Width, scene.Height) / 594;
        Assert.Equal(420, Math.Min(scene.Width, scene.Height) / millimetre, 0.01);
        var all = scene.Layers.SelectMany(layer => layer.Marks).Select(BoxOf).Aggregate((a, b) => a.Union(b));
        Assert.All([all.Min.X, all.Min.Y, scene.Width - all.Max.X], gap => Assert.Equal(15, gap / millimetre, 0.1));
        Assert.InRange((scene.Height - all.Max.Y) / millimetre, 15, 60);
        string[] ids = [Layer.Title, Layer.Logo, Layer.Legend, Layer.Note, Layer.Index];
        var names = Marks(scene, Layer.StationLabels).Where(name => name is TextMark { Degrees: 0 }).SelectMany(RowsOf).ToList();
        var signs = Marks(scene, Layer.Icons).Where(sign => sign is PictureMark { Degrees: 0 }).Select(BoxOf).ToList();
        List<Box> boxes = [.. ids.Select(id => BoxOf(scene, id)), .. signs];
        Assert.Equal(Everything.StationIcons.Sum(station => station.Value.Count), Marks(scene, Layer.Icons).Count);
        Assert.All(boxes, box => Assert.Single(boxes, box.Meets));
        Assert.All(boxes, box => Assert.DoesNotContain(names, box.Meets));
        Assert.All(signs, sign => Assert.Contains(names, sign.Grown(2.5 * Scene.NamePixels).Meets));
    }

    [Fact]
    public void Schematize_Index_ListsEachStationInOrderWithTheSquareThatHoldsIt()
    {
        var scene = Whole.Value.Scene;
        var squares = Marks(scene, Layer.Grid).OfType<AreaMark>().ToDictionary(square => square.Data[0].Value, BoxOf);

        var entries = Marks(scene, Layer.Index).Where(mark => mark.Data.Count > 0).Select(mark => mark.Data).ToList();

        var inOrder = Aldermere.Stations.OrderBy(station => station.Name, StringComparer.Ordinal).Select(station => station.Id);
        Assert.Equal(inOrder, entries.Select(entry => entry[0].Value));
        Assert.All(entries, entry => Assert.Contains(
            Marks(scene, Layer.Stations),
            mark => mark.StationId == entry[0].Value && BoxOf(mark).Meets(squares[entry[1].Value])));
        Assert.All(Marks(scene, Layer.Water), water => Assert.False(BoxOf(water).Meets(BoxOf(scene, Layer.Index))));
    }

    [Fact]
    public void AllOf_LinesWithSharedWordsOfWhichOneIsClosed_ListsTheOpenOnesInBrief()
    {
        var names = Aldermere.Lines.ToDictionary(line => line.Id, line => $"Metro {line.Label} Line");
        var style = new MapStyle { LineNames = names };
        var network = new Network(Aldermere.Nodes, [.. Aldermere.Edges.Select(edge => edge with
        {
            Lines = [.. edge.Lines.Select(use => use.Line.Label == "2" ? use with { State = ServiceState.Closed } : use)],
        })]);
        var lines = new LineStyles(network, style, null, new RunLog());
        var texts = new MapTexts(network, style, lines, SceneAudit.Typesetter);

        var entries = IndexEntry.AllOf(network, network.Stations, style, lines, texts, SceneAudit.Typesetter);

        Assert.Equal(["1", "3", "4"], entries.Single(entry => entry.Name == "Central").Badges.Select(badge => badge.Line.Label));
    }

    [Theory]
    [InlineData(Corner.BottomRight, Corner.TopLeft)]
    [InlineData(Corner.TopRight, Corner.TopRight)]
    public void Schematize_ChosenCorners_HoldTheirPanels(Corner title, Corner legend)
    {
        var corners = new Dictionary<string, Corner> { [Layer.Title] = title, [Layer.Legend] = legend };

        var scene = Draw(new PosterOptions { Corners = corners, TitleSize = 3 }).Scene;

        Assert.All(corners, panel =>
        {
            var (x, y) = BoxOf(scene, panel.Key).Centre;
            Assert.Equal(PanelAnchor.Of(panel.Value), new PanelAnchor(Math.Round(x / scene.Width), Math.Round(y / scene.Height)));
        });
        Assert.False(BoxOf(scene, Layer.Title).Meets(BoxOf(scene, Layer.Legend)));
        Assert.Equal(3 * Scene.NamePixels, ((TextMark)Marks(scene, Layer.Title)[0]).Rows[0].Size, 0.01);
    }

    [Theory]
    [InlineData(false, "", "")]
    [InlineData(true, "", "step-free bus")]
    [InlineData(true, "no-bus,ferry", "step-free ferry")]
    [InlineData(true, "none,bike", "bike")]
    [InlineData(false, "airport", "airport")]
    public void Of_Station_HasTheDatasSignsAsTheUserChangesThem(bool fromData, string asked, string expected)
    {
        Facility[] stated = [Facility.StepFree, Facility.Rail, Facility.Bus];
        var network = Aldermere.WithStations(station => station with { Facilities = stated });
        var changes = asked.Split(',', StringSplitOptions.RemoveEmptyEntries);
        var poster = new PosterOptions
        {
            Icons = fromData,
            HiddenIcons = ["rail"],
            OwnIcons = new Dictionary<string, Icon> { ["bike"] = new(Logo) },
            StationIcons = new Dictionary<string, IReadOnlyList<string>> { ["Zoo"] = changes },
        };

        var signs = new StationSigns(network, new MapStyle { Poster = poster })
            .Of(network.Stations.First(station => station.Name == "Zoo"));

        Assert.Equal(expected, string.Join(' ', signs.Select(sign => sign.Name)));
    }

    [Fact]
    public void Schematize_Signs_HaveARowEachInTheLegend() =>
        Assert.Equal(["Step-free access", "Airport"], Whole.Value.Scene.Texts(Layer.Legend).TakeLast(2));

    [Fact]
    public void Write_Bleed_LiesOutsideThePdfsTrimBoxAndInsideTheSvg()
    {
        const double Millimetre = 72 / 25.4;

        using var pdf = PdfDocument.Open(Specimen.Bytes(stream => Whole.Value.Write(stream, MapFormat.Pdf)));
        var svg = XElement.Parse(Encoding.UTF8.GetString(Specimen.Bytes(stream => Whole.Value.Write(stream, MapFormat.Svg))));

        var trim = (ArrayToken)pdf.GetPage(1).Dictionary.Data["TrimBox"];
        Assert.Equal([3, 3, 597, 423], trim.Data.Select(side => Math.Round(((NumericToken)side).Double / Millimetre)));
        Assert.Equal(600, pdf.GetPage(1).Width / Millimetre, 0.1);
        Assert.Equal(["600mm", "426mm"], [svg.Attribute("width")!.Value, svg.Attribute("height")!.Value]);
    }

    [Fact]
    public void Schematize_BleedWithoutAnIndex_HasWaterRunIntoIt()
    {
        var scene = Draw(new PosterOptions { Bleed = 5 }, water: true).Scene;

        Assert.Equal(-5, BoxOf(scene, Layer.Water).Min.X * 594 / scene.Width, 0.01);
    }

    [Fact]
    public void Schematize_MarginThatLeavesLittleOfThePaper_IsRefused() =>
        Assert.Contains("too wide", Assert.Throws<InputException>(() => Draw(new PosterOptions { Margin = 60 }, "A4")).Message);

    private static MetroMap Draw(
        PosterOptions poster, string paper = "A2-landscape", LayoutKind kind = LayoutKind.Refined, bool water = false) =>
        MetroMap.Schematize(Aldermere, new MapOptions
        {
            Layout = new LayoutOptions { Paper = paper, Kind = kind, Effort = Effort.Low },
            Style = new MapStyle { Title = "Aldermere", Poster = poster },
            Landscape = new LandscapeOptions { Water = water ? [Repository.Sample("aldermere-water.geojson")] : [] },
        });

    private static IReadOnlyList<Mark> Marks(Scene scene, string layer) => scene.Layers.Single(own => own.Id == layer).Marks;

    private static Box BoxOf(Scene scene, string layer) => Marks(scene, layer).Select(BoxOf).Aggregate((a, b) => a.Union(b));

    private static Box BoxOf(Mark mark) => mark switch
    {
        AreaMark area => area.Box,
        PictureMark picture => new Box(picture.Centre - (picture.Size / 2), picture.Centre + (picture.Size / 2)),
        PathMark path => Box.Around(path.Steps.Where(step => step.Verb != PathVerb.Close).Select(step => step.To)),
        _ => RowsOf(mark).Aggregate((a, b) => a.Union(b)),
    };

    private static IEnumerable<Box> RowsOf(Mark mark) => new ShapedText(SceneAudit.Typesetter).RowsOf((TextMark)mark)
        .Select(row => Box.Around(row.Start, row.Start + new Vec(row.Width, -0.7 * row.Row.Size)).Moved(((TextMark)mark).Origin));
}
