using Metro.Maps.Geometry;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Text;

namespace Metro.Maps.Tests.Scenes;

/// <summary>Checks a finished scene from its marks alone, knowing nothing of how names were placed.</summary>
internal static class SceneAudit
{
    private static readonly string[] Words =
        ["Elm", "St", "Königsallee", "North", "Interchange", "-", "(Old Town)", "Université", "42"];

    public static Typesetter Typesetter { get; } = new();

    /// <summary>A network with names of one to three words.</summary>
    public static Network Named(Network network, int seed)
    {
        var random = new Random(seed);
        var stations = network.Stations.ToDictionary(
            station => station.Id, station =>
                station with { Name = string.Join(' ', random.GetItems(Words, random.Next(1, 4))) });
        return new Network([.. network.Nodes.Select(node =>
            node with { Station = node.Station is null ? null : stations[node.Station.Id] })], network.Edges);
    }

    public static IReadOnlyList<Mark> Marks(this Scene scene, string layer) =>
        scene.Layers.FirstOrDefault(one => one.Id == layer)?.Marks ?? [];

    public static TextMark Name(this Scene scene, string station) =>
        (TextMark)scene.Marks(Layer.StationLabels).Single(mark => mark.StationId == station);

    public static IEnumerable<string> Texts(this Scene scene, string layer) =>
        scene.Marks(layer).OfType<TextMark>().Select(mark => string.Join(' ', mark.Rows.Select(row => row.Text)));

    /// <summary>
    /// Every named station has one name, all of one size, and no text is off the page, on other text, a line or a leader.
    /// </summary>
    public static void AssertClean(Scene scene, Network network)
    {
        var names = scene.Marks(Layer.StationLabels).Cast<TextMark>().ToList();
        Assert.Equal(network.Stations.Where(station => station.Name is not null).Select(station => station.Id),
            names.Select(name => name.StationId));
        Assert.True(names.Select(name => name.Rows[0].Size).Distinct().Count() <= 1);

        var page = new Box(default, new Vec(scene.Width, scene.Height));
        var rows = scene.Layers.SelectMany(layer => layer.Marks).OfType<TextMark>()
            .SelectMany(mark => mark.Rows.Select(row => (row.Text, Box: Ink(mark, row)))).ToList();
        var pieces = scene.Marks(Layer.Lines).Concat(scene.Marks(Layer.Stations)).Cast<PathMark>().SelectMany(Pieces).ToList();
        var leaders = scene.Marks("leaders").Cast<PathMark>().SelectMany(Pieces).ToList();
        Assert.All(pieces, piece => Assert.Equal(page, page.Union(Box.Around(piece.From, piece.To))));
        foreach (var (i, (text, box)) in rows.Index())
        {
            var bounds = box.Bounds;
            Assert.True(page.Union(bounds) == page, $"'{text}' is off the page.");
            Assert.False(rows.Take(i).Any(other => other.Box.Overlaps(box)), $"'{text}' is on other text.");
            Assert.False(pieces.Exists(piece => box.DistanceTo(piece.From, piece.To) <= piece.Radius),
                $"'{text}' is on a line or a symbol.");
            Assert.False(leaders.Exists(piece => box.DistanceTo(piece.From, piece.To) <= 0), $"A leader crosses '{text}'.");
        }
    }

    private static OrientedBox Ink(TextMark mark, TextRow row)
    {
        var (extent, axis) = (Typesetter.Measure(row.Text, row.Bold), Vec.FromAngle(mark.Degrees * Math.PI / 180));
        var middle = row.Offset + (new Vec((1 - (int)mark.Anchor) * extent.Width, -Typesetter.CapHeight) * (row.Size / 2));
        return new OrientedBox(mark.Origin + (axis * middle.X) + (axis.Left * middle.Y),
            axis, new Vec(extent.Width, Typesetter.CapHeight) * (row.Size / 2));
    }

    private static IEnumerable<(Vec From, Vec To, double Radius)> Pieces(PathMark mark) =>
        mark.Steps.Zip(mark.Steps.Skip(1)).Where(pair => pair.Second.Verb is PathVerb.Line or PathVerb.Cubic)
            .Select(pair => pair.Second.Verb == PathVerb.Line
                ? [pair.First.To, pair.Second.To]
                : new Curve(pair.First.To, pair.Second.Control1, pair.Second.Control2, pair.Second.To).Flattened())
            .SelectMany(points => points.Zip(points.Skip(1), (from, to) => (from, to, (mark.Stroke?.Width ?? 0) / 2)));
}
