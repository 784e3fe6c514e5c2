using Metro.Maps.Geometry;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>Paints lines one after another, each on a casing of the background that parts it from those beneath.</summary>
/// <remarks>Its measures are in line widths.</remarks>
internal sealed class LinePainter(Canvas canvas, StrokeMetrics pen, Theme theme, LineStyles lineStyles)
{
    /// <summary>
    /// A walk's dots are this many times as wide as a ring's outline, and this many dots apart, so that they read as a row.
    /// </summary>
    private const double WalkDot = 1.2, WalkGap = 1.8;

    /// <summary>The width of a line inside its rim, and of the hollow in a planned line.</summary>
    private const double InsideRim = 0.7, Hollow = 0.45;

    /// <summary>The width of a closed line in a theme without colour, where weight tells it from a patterned one.</summary>
    private const double Thin = 0.45;

    /// <summary>How far an overpass's ink runs on beyond its casing, so that no seam shows.</summary>
    private const double Lap = 0.2;

    /// <summary>Half the length of the plain stretch that an arrow is set on in a patterned line.</summary>
    private const double ArrowGround = 1.5;

    // Ink and gap. The gaps go right across the line, which no pattern of an open line does.
    private static readonly double[] ClosedDashes = [0.9, 0.8];
    private static readonly double[] PlannedDashes = [2.4, 1];
    private static readonly double[] Dots = [Core.Dot, 1.6];

    /// <summary>An arrow that points along x and fits within a line.</summary>
    private static readonly Vec[] ArrowOutline =
        [new(-1, 0.11), new(0, 0.11), new(-0.1, 0.42), new(1, 0), new(-0.1, -0.42), new(0, -0.11), new(-1, -0.11)];

    /// <summary>A line that is too thin to hold an arrow carries this head, which fills its lane.</summary>
    private static readonly Vec[] Arrowhead = [new(-0.7, 0.62), new(1.1, 0), new(-0.7, -0.62)];

    /// <summary>How many times larger that head is where no other lane is beside it: nearly as wide as a tick is long.</summary>
    private const double StandingOut = 1.7;

    public List<Mark> Paint(LineGeometry geometry)
    {
        var marks = new List<Mark>();
        var heights = PaintOrder.Heights(geometry.Plan.Network);

        // Closed track lies under all the rest, so that its casing cuts no line that runs.
        var layers = geometry.Paths.GroupBy(path => (Id: path.Line, IsClosed: path.State == ServiceState.Closed));
        foreach (var line in layers.OrderBy(line => (!line.Key.IsClosed, Height(line.Key.Id))))
        {
            Add(line.Key.Id, [Casing(canvas.Path(line.Select(path => path.Curves)), line.Key.Id)]);
            foreach (var alike in line.GroupBy(path => (path.State, path.IsNew, path.Frequency))
                .OrderByDescending(alike => alike.Key.State))
            {
                var steps = canvas.Path(alike.Select(path => path.Curves));
                Add(line.Key.Id, Strokes(steps, PaintOf(alike.First()), alike.Key.State));
            }
        }

        foreach (var path in Overpasses.Find(geometry, Height).SelectMany(bundle => bundle))
        {
            Add(path.Line, Overpass(path));
        }

        foreach (var joint in TrunkJoint.AllOf(geometry.Plan))
        {
            foreach (var (line, start) in joint.Branches)
            {
                Add(line, Strokes(canvas.Polyline(start.A, start.B), lineStyles.PaintOf(line), ServiceState.Open));
            }

            marks.AddRange(Joint(joint).Select(mark => mark with { LineIds = lineStyles.Members(joint.Trunks) }));
        }

        foreach (var (line, at, towards, standsOut) in Arrows.Place(geometry.Plan))
        {
            Add(line, Arrow(at, towards, lineStyles.PaintOf(line), standsOut));
        }

        return marks;

        void Add(string line, IEnumerable<PathMark> paths) =>
            marks.AddRange(paths.Select(path => path with { LineIds = lineStyles.Members(line) }));

        // Highlighted lines lie over all faded ones.
        int Height(string line) => heights[line] + (lineStyles.PaintOf(line).IsFaded ? 0 : heights.Count);
    }

    /// <summary>A line in its paint. A closed one has short dashes, and a planned one long, hollow dashes.</summary>
    public IEnumerable<PathMark> Strokes(List<PathStep> steps, LinePaint paint, ServiceState state)
    {
        var weight = paint.Weight * pen.Width;
        var dashes = state switch { ServiceState.Closed => ClosedDashes, ServiceState.Planned => PlannedDashes, _ => null };
        if (paint.IsDotted && dashes is null)
        {
            yield return Stroke(paint.Rim ?? paint.Body, 1, Dots, round: true);
        }
        else if (theme.Patterned && dashes is not null)
        {
            yield return Stroke(paint.Solid, state == ServiceState.Closed ? Thin : 1, dashes);
        }
        else if (paint.Rim is { } rim)
        {
            yield return Stroke(rim, 1, dashes);
            yield return Stroke(paint.Body, InsideRim, dashes);
        }
        else
        {
            yield return Stroke(paint.Body, 1, dashes);
        }

        if (state == ServiceState.Planned)
        {
            yield return Stroke(theme.Background, Hollow, null);
        }
        else if (state == ServiceState.Open && paint.Core is { } core)
        {
            yield return Stroke(core.Colour, core.Width, core.Dashes, round: core.Dashes is not null);
        }

        PathMark Stroke(Colour colour, double width, double[]? pattern, bool round = false) =>
            new(steps, null, canvas.Pen(colour, width * weight, round, pattern?.Select(length => length * weight)));
    }

    /// <summary>A walking link: a row of dots in the colour of interchanges.</summary>
    public PathMark Walk(IReadOnlyList<Vec> course)
    {
        var dot = WalkDot * pen.RingWidth;
        double[] dashes = [Core.Dot * dot, WalkGap * dot];
        return new PathMark(canvas.Polyline(course), null, canvas.Pen(theme.InterchangeOutline, dot, round: true, dashes));
    }

    /// <summary>An arrow within the width of a line, on a plain stretch of it, or else a head in its colour.</summary>
    public IEnumerable<PathMark> Arrow(Vec at, Vec towards, LinePaint paint, bool standsOut = false)
    {
        if (standsOut || paint.Weight < 1)
        {
            var head = canvas.Polyline(Arrowhead.Select(corner => Point(corner * (standsOut ? StandingOut : 1))));
            yield return new PathMark([.. head, new PathStep(PathVerb.Close)], paint.Rim ?? paint.Body, null);
            yield break;
        }

        if (paint.Core is not null)
        {
            var ground = canvas.Polyline(Point(new Vec(-ArrowGround, 0)), Point(new Vec(ArrowGround, 0)));
            yield return new PathMark(ground, null, canvas.Pen(paint.Body, InsideRim * pen.Width));
        }

        var colour = paint.IsFaded ? theme.Background : paint.Body.TextColour();
        yield return new PathMark([.. canvas.Polyline(ArrowOutline.Select(Point)), new PathStep(PathVerb.Close)], colour, null);

        Vec Point(Vec local) => at + (towards * (local.X * pen.Width)) + (towards.Left * (local.Y * pen.Width));
    }

    private IEnumerable<PathMark> Joint(TrunkJoint joint)
    {
        var paint = lineStyles.Trunk;
        var width = paint.Weight * pen.Width;
        yield return new PathMark(canvas.Path(Curves(joint.Bars)), null, canvas.Pen(paint.Rim ?? paint.Body, width, round: true));
        yield return new PathMark(
            canvas.Path(Curves([.. joint.Bars, .. joint.Mouths])), null, canvas.Pen(paint.Body, InsideRim * width, round: true));

        static IEnumerable<Curve[]> Curves(IEnumerable<Segment> parts) =>
            parts.Select(part => new[] { Curve.Straight(part.A, part.B) });
    }

    private IEnumerable<PathMark> Overpass(LinePath path)
    {
        var first = path.Curves[0];
        var last = path.Curves[^1];
        var lap = Lap * pen.Width;
        var before = Curve.Straight(first.From + (first.Reversed.Heading * lap), first.From);
        var after = Curve.Straight(last.To, last.To + (last.Heading * lap));
        var lapped = canvas.Path([[before, .. path.Curves, after]]);
        return [Casing(canvas.Path([path.Curves]), path.Line), .. Strokes(lapped, PaintOf(path), path.State)];
    }

    private LinePaint PaintOf(LinePath path) =>
        (path.IsNew ? lineStyles.Vivid : lineStyles).PaintOf(path.Line).Showing(path.Frequency);

    private PathMark Casing(List<PathStep> steps, string line) =>
        new(steps, null, canvas.Pen(theme.Background, pen.CasingWidth + ((lineStyles.PaintOf(line).Weight - 1) * pen.Width)));
}
