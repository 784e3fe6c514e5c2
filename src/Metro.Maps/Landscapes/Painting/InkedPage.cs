using Metro.Maps.Geometry;
using Metro.Maps.Landscapes.Plane;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Text;

namespace Metro.Maps.Landscapes.Painting;

/// <summary>A finished page and what is printed on it, in ems with y up, behind which water and zones go.</summary>
/// <remarks>On a vast page with tiny names the "em" is larger than theirs, which bounds the work.</remarks>
internal sealed class InkedPage
{
    /// <summary>In square ems: about twice the page of a network of 500 stations.</summary>
    private const double LargestPage = 60_000;

    /// <summary>
    /// The distance between the points that stand for a name, and what borders keep from those and from stations.
    /// </summary>
    private const double NameStep = 1.5, NameClearance = 0.9, StationClearance = 0.9;

    private readonly double pixels;

    /// <param name="scene">The picture without water and zones.</param>
    /// <param name="schematic">The network that it shows, in layout units.</param>
    /// <param name="page">Its page, in layout units.</param>
    /// <param name="em">From <see cref="EmOf"/>.</param>
    /// <param name="typesetter">Measures its text.</param>
    public InkedPage(Scene scene, Network schematic, Box page, double em, Typesetter typesetter)
    {
        Em = em;
        Page = new Box(page.Min / em, page.Max / em);
        Network = schematic.Moved(point => point / em);
        pixels = scene.Width / Page.Width;
        Window = scene.Window is { } window ? Box.Around(Ems(window.Min), Ems(window.Max)) : Page;
        MapArea = scene.MapArea is { } area ? Box.Around(Ems(area.Min), Ems(area.Max)) : Page;
        Stations = [.. Network.Nodes.Where(node => node.Station is not null).Select(node => (node.Station!.Id, node.Position))];
        foreach (var layer in scene.Layers.Where(layer => layer.Marks.Count > 0))
        {
            Add(layer, typesetter);
        }
    }

    /// <summary>The layout units to an em.</summary>
    public double Em { get; }

    public Box Page { get; }

    /// <inheritdoc cref="Scene.Window"/>
    public Box Window { get; }

    /// <inheritdoc cref="Scene.MapArea"/>
    public Box MapArea { get; }

    public Canvas Canvas => new(Page, pixels);

    public Network Network { get; }

    /// <summary>The points that must lie on a station's bank and in its zone: its nodes and the middles of its symbols.</summary>
    public List<(string Id, Vec At)> Stations { get; }

    public List<OrientedBox> Tracks { get; } = [];

    public List<OrientedBox> Symbols { get; } = [];

    /// <summary>Each row of a name, and each badge, with its station's id where it has one.</summary>
    public List<(string? Id, OrientedBox Box)> Names { get; } = [];

    /// <summary>The title, the legend and the like.</summary>
    public List<OrientedBox> Panels { get; } = [];

    /// <summary>The letters of an index's grid, which may stand on water.</summary>
    public List<OrientedBox> Lettering { get; } = [];

    public IEnumerable<OrientedBox> Ink => [.. Tracks, .. Symbols, .. Names.Select(name => name.Box), .. Panels, .. Lettering];

    /// <summary>The em, in layout units, for a page and a size of names in those units.</summary>
    public static double EmOf(Box page, double nameSize) =>
        Math.Max(nameSize, Math.Sqrt(page.Width * page.Height / LargestPage));

    /// <summary>Points along the middle of each row of a name and each badge, with its station's id.</summary>
    public IEnumerable<(string Id, Vec At)> NamePoints() =>
        from name in Names
        let reach = new Vec(Math.Max(0, name.Box.Half.X - name.Box.Half.Y), 0)
        from at in Regions.Densified([name.Box.At(-reach), name.Box.At(reach)], NameStep)
        select (name.Id ?? Stations.MinBy(station => station.At.DistanceTo(at)).Id, at);

    /// <summary>What a band of some half width keeps clear of: the stations, and at a price for each point their names.</summary>
    public List<Landmark> Landmarks(double halfWidth, double namePrice) =>
    [
        .. Stations.Select(station => new Landmark(station.At, halfWidth + StationClearance, Landmark.Binding)),
        .. NamePoints().Select(point => new Landmark(point.At, halfWidth + NameClearance, namePrice)),
    ];

    private void Add(Layer layer, Typesetter typesetter)
    {
        var boxes = layer.Marks.SelectMany(mark => Boxes(mark, typesetter).Select(box => (mark.StationId, Box: box)));
        switch (layer.Id)
        {
            case Layer.Stations:
                Symbols.AddRange(boxes.Select(ink => ink.Box));
                Stations.AddRange(layer.Marks.OfType<PathMark>().Where(mark => mark is { StationId: not null, Steps.Count: > 0 })
                    .Select(mark => (mark.StationId!, Box.Around(Segments(mark).SelectMany(Ends)).Centre)).Distinct());
                break;
            case Layer.Index:
                break;
            case Layer.Grid:
                Lettering.AddRange(layer.Marks.OfType<TextMark>().SelectMany(mark => Boxes(mark, typesetter)));
                break;
            case Layer.StationLabels or Layer.Badges or Layer.Icons:
                Names.AddRange(boxes);
                break;
            case var _ when layer.IsPanel:
                Panels.Add(OrientedBox.Of(Box.Around(boxes.SelectMany(ink => ink.Box.Corners))));
                break;
            default:
                Tracks.AddRange(boxes.Select(ink => ink.Box).Distinct());
                break;
        }

        static Vec[] Ends(Segment segment) => [segment.A, segment.B];
    }

    private IEnumerable<OrientedBox> Boxes(Mark mark, Typesetter typesetter) => mark switch
    {
        TextMark text => text.Rows.Select(row => RowBox(text, row, typesetter.Measure(row.Text, row.Bold).Width)),
        PathMark path => Segments(path).Select(part => OrientedBox.Along(part.A, part.B, (path.Stroke?.Width ?? 0) / 2 / pixels)),
        PictureMark picture => [new OrientedBox(Ems(picture.Centre), new Vec(1, 0), picture.Size / pixels / 2)],
        _ => [],
    };

    private OrientedBox RowBox(TextMark text, TextRow row, double width)
    {
        var axis = Vec.FromAngle(double.DegreesToRadians(-text.Degrees));
        var half = new Vec(width, 1) * (row.Size / pixels / 2);
        var shift = text.Anchor switch { TextAnchor.Left => half.X, TextAnchor.Middle => 0, _ => -half.X };
        var rise = (half.Y * Typesetter.CapHeight) - (row.Offset.Y / pixels);
        return new OrientedBox(Ems(text.Origin) + (axis * ((row.Offset.X / pixels) + shift)) + (axis.Left * rise), axis, half);
    }

    /// <summary>A path as straight pieces. A curve is two, which is true enough.</summary>
    private IEnumerable<Segment> Segments(PathMark path)
    {
        var at = default(Vec);
        foreach (var step in path.Steps.Where(step => step.Verb != PathVerb.Close))
        {
            var middle = ((at + step.To) / 8) + ((step.Control1 + step.Control2) * (3.0 / 8));
            Vec[] points = step.Verb switch { PathVerb.Line => [at, step.To], PathVerb.Cubic => [at, middle, step.To], _ => [] };
            foreach (var segment in Polyline.Segments(Array.ConvertAll(points, Ems)))
            {
                yield return segment;
            }

            at = step.To;
        }
    }

    private Vec Ems(Vec pixel) => new(Page.Min.X + (pixel.X / pixels), Page.Max.Y - (pixel.Y / pixels));
}
