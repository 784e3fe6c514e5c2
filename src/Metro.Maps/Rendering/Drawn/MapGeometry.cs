using Metro.Maps.Geometry;
using Metro.Maps.Lines.Hops;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Text;

namespace Metro.Maps.Rendering.Drawn;

/// <summary>
/// A map as it is drawn, for an app that shows something on it. Coordinates are those of its SVG: the origin is top left, and y
/// runs down. Immutable, and safe to share between threads.
/// </summary>
public sealed class MapGeometry
{
    /// <summary>In pixels: the SVG's coordinates are no finer.</summary>
    private const double SamePoint = 0.01;

    private readonly DrawnCourses courses;
    private readonly ILookup<string, DrawnStation> stationsById;
    private readonly ILookup<string, DrawnLine> linesById;
    private readonly ILookup<(string Line, string From, string To), DrawnHop> hops;

    /// <param name="scene">The picture, with its stations' names.</param>
    /// <param name="lines">With the names and colours of the legend, in its order.</param>
    /// <param name="typesetter">The one that measured the picture's text.</param>
    internal MapGeometry(Scene scene, IReadOnlyList<Line> lines, Typesetter typesetter)
    {
        courses = scene.Courses!;
        var shapedText = new ShapedText(typesetter);
        var symbols = MarkBounds.ByStation(scene, Layer.Stations, shapedText);
        var names = MarkBounds.ByStation(scene, Layer.StationLabels, shapedText);
        var drawnHops = courses.Network.Hops.Zip(courses.Paths).Where(hop => hop.First.From != hop.First.To)
            .ToLookup(hop => hop.First.Line, hop => new DrawnHop(hop.First, hop.Second));
        Width = SvgMarks.Rounded(scene.Width);
        Height = SvgMarks.Rounded(scene.Height);
        Stations = [.. scene.Sources!.Stations.Where(station => courses.Stations.ContainsKey(station.Id)).Select(Drawn)];
        Lines = [.. lines.Select(line => new DrawnLine(line, [.. drawnHops[line.Id]]))];
        stationsById = ById(Stations, station => station.SourceIds, station => station.Id);
        linesById = ById(Lines, line => line.SourceIds, line => line.Id);
        hops = Lines.SelectMany(line => line.Hops.Concat(line.Hops.Select(hop => hop.Reversed())), (line, hop) => (line, hop))
            .ToLookup(own => (own.line.Id, own.hop.From, own.hop.To), own => own.hop);

        DrawnStation Drawn(Station station)
        {
            var at = courses.Stations[station.Id];
            return new DrawnStation(station, PlainText.Clean(scene.StationNames.GetValueOrDefault(station.Id, "")))
            {
                Ground = station.Ground,
                At = Pixels.Point(at),
                SymbolBox = Pixels.Rectangle(symbols.GetValueOrDefault(station.Id, new Box(at, at))),
                NameBox = names.TryGetValue(station.Id, out var name) ? Pixels.Rectangle(name) : null,
            };
        }
    }

    /// <summary>The width of the page.</summary>
    public float Width { get; }

    /// <summary>The height of the page.</summary>
    public float Height { get; }

    /// <summary>The stations, each once.</summary>
    public IReadOnlyList<DrawnStation> Stations { get; }

    /// <summary>The lines, in the order of the legend.</summary>
    public IReadOnlyList<DrawnLine> Lines { get; }

    /// <summary>Finds a station by an id in the input or, failing that, by its id on the map.</summary>
    /// <param name="id">Such as a GTFS stop_id.</param>
    /// <returns>The station; null if the map has none.</returns>
    public DrawnStation? FindStation(string id) => stationsById[id].FirstOrDefault();

    /// <summary>Finds the hop that a vehicle is on. Each id is one in the input or, failing that, one on the map.</summary>
    /// <param name="line">The vehicle's line, such as a GTFS route_id.</param>
    /// <param name="from">The stop that it has left.</param>
    /// <param name="to">Its next stop.</param>
    /// <returns>The hop, turned to start at that first stop; null if the line does not call at the two in a row.</returns>
    public DrawnHop? FindHop(string line, string from, string to) => (
        from own in linesById[line]
        from start in stationsById[@from]
        from end in stationsById[to]
        from hop in hops[(own.Id, start.Id, end.Id)]
        orderby hop.RunsForward descending, hop.State
        select hop).FirstOrDefault();

    /// <summary>Finds the way of a vehicle that may pass stations, as an express does. The ids are as for a hop.</summary>
    /// <param name="line">The vehicle's line, such as a GTFS route_id.</param>
    /// <param name="from">The stop that it has left.</param>
    /// <param name="to">Its next stop.</param>
    /// <returns>The fewest of the line's hops between them, joined as one; null if the line does not lead there.</returns>
    public DrawnHop? FindWay(string line, string from, string to) => (
        from own in linesById[line]
        from start in stationsById[@from]
        from end in stationsById[to]
        where start != end
        let ways = courses.Network.Along(own.Id, start.Id, end.Id)
        where ways is not null
        orderby ways.Count
        select Joined(ways)).FirstOrDefault();

    /// <summary>Writes it as JSON, and leaves the stream open.</summary>
    /// <param name="stream">Where to write.</param>
    public void Write(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        GeometryWriter.Write(this, stream);
    }

    private static ILookup<string, T> ById<T>(IReadOnlyList<T> items, Func<T, IEnumerable<string>> sourceIds, Func<T, string> id)
    {
        var inInput = items.SelectMany(sourceIds, (item, key) => (Key: key, Item: item));
        return inInput.Concat(items.Select(item => (Key: id(item), Item: item))).ToLookup(own => own.Key, own => own.Item);
    }

    private DrawnHop Joined(List<HopWay> ways)
    {
        var rides = ways.Select(way => courses.Network.Between(way.Line, way.From, way.To)
            .Select(ride => courses.Network.Rides[ride]).First(ride => ReferenceEquals(ride.Way, way)));
        var points = rides.SelectMany(courses.PathOf).ToList();
        var whole = ways[0] with
        {
            To = ways[^1].To,
            Nodes = [ways[0].Nodes[0], .. ways.SelectMany(way => way.Nodes.Skip(1))],
            Edges = [.. ways.SelectMany(way => way.Edges)],
            State = ways.Max(way => way.State),
            RunsBackward = ways.TrueForAll(way => way.RunsBackward),
        };

        // Where two hops meet, their point is kept once, so that every straight has a heading.
        return new DrawnHop(whole, [.. points.Where((point, i) => i < 2 || point.DistanceTo(points[i - 1]) > SamePoint)]);
    }
}
