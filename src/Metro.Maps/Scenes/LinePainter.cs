using Metro.Maps.Geometry;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>Paints lines one after another, each on a casing of the background that parts it from those beneath.</summary>
internal sealed class LinePainter(Canvas canvas, StrokeMetrics pen, Theme theme, LineStyles lineStyles)
{
    public List<Mark> Paint(LineGeometry artwork)
    {
        var (marks, heights) = (new List<Mark>(), PaintOrder.Heights(artwork.Plan.Network));
        foreach (var line in artwork.Strands.GroupBy(strand => strand.Line).OrderBy(line => Height(line.Key)))
        {
            Add(line.Key, [Casing(canvas.Path(line.Select(strand => strand.Curves)))]);
            foreach (var strands in line.GroupBy(strand => strand.State).OrderByDescending(strands => strands.Key))
            {
                Add(line.Key, Strokes(canvas.Path(strands.Select(strand => strand.Curves)), lineStyles.InkOf(line.Key), strands.Key));
            }
        }

        foreach (var strand in Overpasses.Find(artwork, Height).SelectMany(strands => strands))
        {
            // The ink runs on a little beyond its casing, so that no seam shows.
            var (first, last, lap) = (strand.Curves[0], strand.Curves[^1], 0.2 * pen.Width);
            var before = Curve.Straight(first.From + (first.Reversed.Heading * lap), first.From);
            var after = Curve.Straight(last.To, last.To + (last.Heading * lap));
            Add(strand.Line, [Casing(canvas.Path([strand.Curves]))]);
            Add(strand.Line, Strokes(canvas.Path([[before, .. strand.Curves, after]]), lineStyles.InkOf(strand.Line), strand.State));
        }

        foreach (var (line, at, towards) in Arrows.Place(artwork.Plan))
        {
            Add(line, Arrow(at, towards, lineStyles.InkOf(line)));
        }

        return marks;

        void Add(string line, IEnumerable<PathMark> paths) =>
            marks.AddRange(paths.Select(path => path with { LineIds = lineStyles.Members(line) }));

        int Height(string line) => heights[line] + (lineStyles.InkOf(line).IsFaded ? 0 : heights.Count);
    }

    /// <summary>A line in its ink. A closed one has short dashes, and a planned one long, hollow dashes.</summary>
    public IEnumerable<PathMark> Strokes(List<PathStep> path, LinePaint ink, ServiceState state)
    {
        var width = pen.Width;
        double[]? dashes = state switch
        {
            ServiceState.Closed => [0.9 * width, 0.7 * width],
            ServiceState.Planned => [2.4 * width, 0.8 * width],
            _ => null,
        };
        if (ink.Rim is { } rim)
        {
            yield return new PathMark(path, null, canvas.Pen(rim, width, dashes: dashes));
        }

        yield return new PathMark(path, null, canvas.Pen(ink.Body, ink.Rim is null ? width : 0.7 * width, dashes: dashes));
        if (state == ServiceState.Planned)
        {
            yield return new PathMark(path, null, canvas.Pen(theme.Background, 0.4 * width));
        }
        else if (state == ServiceState.Open && ink.Core is { } core)
        {
            var isDotted = core.Dashes?.Min() < 0.1;
            yield return new PathMark(
                path, null, canvas.Pen(core.Colour, core.Width * width, isDotted, core.Dashes?.Select(dash => dash * width)));
        }
    }

    /// <summary>An arrow within the width of a line, on a plain stretch of it.</summary>
    public IEnumerable<PathMark> Arrow(Vec at, Vec towards, LinePaint ink)
    {
        var (along, across) = (towards * pen.Width, towards.Left * pen.Width);
        if (ink.Core is not null)
        {
            yield return new PathMark(
                canvas.Polyline(at - (along * 1.5), at + (along * 1.5)), null, canvas.Pen(ink.Body, 0.7 * pen.Width));
        }

        Vec[] barb = [at - along + (across * 0.11), at + (across * 0.11), at - (along * 0.1) + (across * 0.42)];
        var outline = barb.Append(at + along)
            .Concat(barb.Reverse().Select(point => point - (towards.Left * (2 * towards.Cross(point - at)))));
        var colour = ink.IsFaded ? theme.Background : ink.Body.Lettering();
        yield return new PathMark([.. canvas.Polyline(outline), new PathStep(PathVerb.Close)], colour, null);
    }

    private PathMark Casing(List<PathStep> path) =>
        new(path, null,
            canvas.Pen(theme.Background, Math.Max(pen.Width, Math.Min((1.96 * pen.Pitch) - pen.Width, 1.5 * pen.Width))));
}
