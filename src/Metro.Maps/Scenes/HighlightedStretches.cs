using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Lines;
using Metro.Maps.Lines.Hops;
using Metro.Maps.Networks;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>The stretches of lines that keep their colour, with the stations that they call at, while all else fades.</summary>
internal sealed class HighlightedStretches
{
    /// <summary>In pixels. Two points this near are one, and an arrow this near to a course is on it.</summary>
    private const double Touching = 0.5;

    private readonly List<HopWay> ways = [];
    private readonly ILookup<string, string> linesAt;
    private readonly List<string> notInFull;
    private readonly Dictionary<string, LineStyles> stylesByLines = [];

    /// <param name="network">The layout.</param>
    /// <param name="source">The network on the ground, if it is at hand.</param>
    /// <param name="style">Names the stretches.</param>
    /// <param name="runLog">Takes a warning for each that the network lacks.</param>
    public HighlightedStretches(Network network, Network? source, MapStyle style, RunLog runLog)
    {
        var whole = network.Uncut ?? network;
        var hops = new Lazy<HopNetwork>(() => new HopNetwork(whole, source));
        var names = new NameLookup(whole, new Renaming(style.LineNames, style.StationNames));
        foreach (var stretch in style.HighlightStretches)
        {
            try
            {
                ways.AddRange(WaysOf(stretch, hops.Value, names));
            }
            catch (InputException mismatch)
            {
                runLog.Warn($"The stretch from '{stretch.From}' to '{stretch.To}' is not highlighted: {mismatch.Message}");
            }
        }

        linesAt = ways.SelectMany(way => (string[])[way.From, way.To], (way, station) => (station, way.Line)).Distinct()
            .ToLookup(call => call.station, call => call.Line);
        notInFull = [.. network.Lines.Where(line => !style.Highlights(line)).Select(line => line.Id)];
        var shown = network.Lines.IntersectBy(ways.Select(way => way.Line), line => line.Id).Select(line => line.Keys[0]);
        Style = ways.Count == 0 ? style : style with { Highlight = [.. style.Highlight, .. shown] };
    }

    /// <summary>The style in which the stretches' lines are highlighted whole, as the legend shows them.</summary>
    public MapStyle Style { get; }

    /// <summary>The paints at a station or, with none, of the lines beneath the stretches.</summary>
    /// <param name="lineStyles">Those of <see cref="Style"/>.</param>
    /// <param name="station">The station's id.</param>
    public LineStyles StylesAt(LineStyles lineStyles, string? station = null)
    {
        if (ways.Count == 0)
        {
            return lineStyles;
        }

        var lines = station is null ? [] : linesAt[station];
        var key = string.Join('\n', lines);
        if (!stylesByLines.TryGetValue(key, out var styles))
        {
            stylesByLines[key] = styles = lineStyles.Fading([.. notInFull.Except(lines)], Style.Theme);
        }

        return styles;
    }

    /// <summary>The stretches in full colour, to be painted over their faded lines.</summary>
    public List<Mark> Paint(Canvas canvas, LineGeometry geometry, LineStyles lineStyles, DrawnCourses courses)
    {
        var painter = new LinePainter(canvas, geometry.Pen, Style.Theme, lineStyles);
        var rides = ways.Where(way => notInFull.Contains(way.Line)).Select(courses.RideLike).OfType<Ride>()
            .DistinctBy(ride => ride.Hop);
        var marks = new List<Mark>();
        foreach (var alike in rides.GroupBy(ride => (ride.Way.Line, ride.Way.State), courses.PathOf))
        {
            var (line, state) = alike.Key;
            var steps = Joined(alike);
            var paint = lineStyles.PaintOf(line);
            var arrows = Arrows.Place(geometry.Plan)
                .Where(arrow => lineStyles.Members(arrow.Line).Contains(line) && IsOn(canvas.Point(arrow.At), alike))
                .SelectMany(arrow => painter.Arrow(arrow.At, arrow.Towards, paint));
            var casing = new PathMark(steps, null, canvas.Pen(Style.Theme.Background, geometry.Pen.CasingWidth));
            PathMark[] own = [casing, .. painter.Strokes(steps, paint, state), .. arrows];
            marks.AddRange(own.Select(mark => mark with { LineIds = [line] }));
        }

        return marks;

        static bool IsOn(Vec point, IEnumerable<Vec[]> paths) =>
            paths.SelectMany(Polyline.Segments).Any(segment => point.DistanceTo(segment.A, segment.B) < Touching);
    }

    /// <summary>The pen is not lifted between hops in a row, so that a pattern runs on.</summary>
    private static List<PathStep> Joined(IEnumerable<Vec[]> paths)
    {
        var steps = new List<PathStep>();
        foreach (var path in paths)
        {
            if (steps.Count == 0 || steps[^1].To.DistanceTo(path[0]) > Touching)
            {
                steps.Add(new PathStep(PathVerb.Move, path[0]));
            }

            steps.AddRange(path.Skip(1).Select(point => new PathStep(PathVerb.Line, point)));
        }

        return steps;
    }

    /// <exception cref="InputException">The network has no such stretch.</exception>
    private static List<HopWay> WaysOf(LineStretch stretch, HopNetwork hops, NameLookup names)
    {
        string[] stations = stretch.Via is { } via ? [stretch.From, via, stretch.To] : [stretch.From, stretch.To];
        var line = names.Line(stretch.Line, stations);
        var calls = stations.Select(name => names.Stations(name, line)).ToList();
        var called = hops.Hops.Where(way => way.Line == line.Id).SelectMany(way => (string[])[way.From, way.To]).ToHashSet();
        if (calls.FindIndex(namesakes => !namesakes.Exists(station => called.Contains(station.Id))) is >= 0 and var missed)
        {
            throw new InputException($"line '{stretch.Line}' does not stop at '{stations[missed]}'.");
        }

        return Through(calls) ?? Through([.. Enumerable.Reverse(calls)])
            ?? throw new InputException($"line '{stretch.Line}' does not run between them.");

        List<HopWay>? Through(List<List<Station>> inOrder)
        {
            var parts = inOrder.Zip(inOrder.Skip(1), Shortest).ToList();
            return parts.Contains(null) ? null : [.. parts.SelectMany(part => part!)];
        }

        List<HopWay>? Shortest(List<Station> starts, List<Station> goals) => starts
            .SelectMany(_ => goals, (start, goal) => start.Id == goal.Id ? null : hops.Along(line.Id, start.Id, goal.Id))
            .OfType<List<HopWay>>().MinBy(found => found.Count);
    }
}
