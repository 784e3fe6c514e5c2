using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Labels;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Scenes.Placing;
using Metro.Maps.Scenes.Stops;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>What stands on the map beside the names: the arrows of cut lines with where they lead, and callouts.</summary>
/// <remarks>Its measures are in ems of the names.</remarks>
internal sealed class MapNotes(
    LabelPlacement labels, MapStyle style, LineStyles lineStyles, MapTexts texts, Typesetter typesetter, Box? page)
{
    /// <summary>A note's text is a little smaller than the names, lest it be taken for one.</summary>
    private const double TextSize = 0.85;

    private const double RowHeight = 1.3;
    private const double Padding = 0.35;
    private const double Hairline = 0.08;

    /// <summary>From a callout to what it points at: at least enough to show the pointer.</summary>
    private const double CalloutDistance = 1.4;

    /// <summary>An arrowhead's length and, on a side with no other line, its half width, in line pitches.</summary>
    private const double ArrowLength = 1.6, ArrowWidth = 1;

    /// <summary>More ends than these make a list and no direction.</summary>
    private const int MostEnds = 3;

    private readonly NotePlacer placer = new(labels, page);
    private readonly List<(string Layer, Func<Canvas, IEnumerable<Mark>> Paint)> parts = [];
    private readonly List<(BadgeStrip Numbers, Box Box)> numbers = [];

    /// <summary>The boxes that the notes take.</summary>
    public IEnumerable<Box> Ink => placer.Ink;

    private TrackPlan Plan => labels.Map.Lines.Plan;

    private double Em => labels.Size;

    private Theme Theme => style.Theme;

    public IEnumerable<Layer> Paint(Canvas canvas) => parts.GroupBy(part => part.Layer)
        .Select(layer => new Layer(layer.Key, [.. layer.SelectMany(part => part.Paint(canvas))]));

    /// <param name="network">The layout, whose lines are not merged by colour.</param>
    /// <param name="runLog">Takes a warning for each callout that points at nothing.</param>
    public void Place(Network network, RunLog runLog)
    {
        var exits = Enumerable.Range(0, network.Nodes.Count).Where(node => network.Nodes[node].Onward.Count > 0).ToList();
        exits.SelectMany(Plan.EndsAt).ToList().ForEach(AddArrow);
        exits.ForEach(node => AddDestinations(network, node));
        AddHere(network);
        var whole = network.Uncut ?? network;
        var shown = Box.Around(network.Edges.SelectMany(edge => edge.Course));
        var names = new NameLookup(whole, new Renaming(style.LineNames, style.StationNames));
        foreach (var callout in style.Callouts)
        {
            try
            {
                var target = TargetOf(callout, whole, names);
                if (shown.Meets(new Box(target, target)))
                {
                    AddCallout(callout.Text, target);
                }
            }
            catch (InputException mismatch)
            {
                runLog.Warn($"The callout '{NameWrapper.Unbroken(callout.Text)}' is left out: {mismatch.Message}");
            }
        }
    }

    /// <summary>On a map with route numbers, adds those between stops. They give way to all other notes.</summary>
    public void PlaceNumbers(Signage signage)
    {
        numbers.AddRange(signage.Numbered.Count > 0 ? new WayNumbers(labels, Ink, lineStyles, typesetter).Place() : []);
        numbers.ForEach(strip => placer.Take(strip.Box));
    }

    public IEnumerable<Mark> Numbers(LabelPainter painter) =>
        from strip in numbers
        from entry in strip.Numbers.Arrange(align: 0)
        from mark in painter.Plate(entry.Badge, strip.Box.Centre + (entry.Centre * Em))
        select mark;

    /// <summary>A station's place, or the middle of a stretch's middle edge, which is clear of its stations.</summary>
    private static Vec TargetOf(Callout callout, Network network, NameLookup names)
    {
        if (callout.To is not { } to)
        {
            return network.PositionOf(names.Station(callout.Station).Id);
        }

        var paths =
            from line in callout.Line is null ? network.Lines : names.Lines(callout.Line)
            from start in names.Stations(callout.Station)
            from end in names.Stations(to)
            select NetworkPath.Shortest(network, start.Id, end.Id, (_, edge, _) => network.Edges[edge].Carries(line.Id));
        var steps = paths.OfType<NetworkPath>().Where(path => path.Steps.Count > 0).MinBy(path => path.Length)?.Steps
            ?? throw new InputException($"no line runs between '{callout.Station}' and '{to}'.");
        var course = network.Edges[steps[steps.Count / 2].Edge].Course;
        return Polyline.At(course, Polyline.Length(course) / 2);
    }

    private void AddArrow(LaneEnd end)
    {
        var line = end.Lane.Use.Line.Id;
        var pitch = Plan.Pen.Pitch;
        var bundle = end.Lane.Bundle;
        Vec Barb(Lane outermost) => bundle.Direction.Left * pitch * (end.Lane == outermost ? ArrowWidth : 0.5);

        // It starts a hair inside the line, so that no seam shows.
        var foot = end.At(Hairline * pitch);
        Vec[] corners = [foot + Barb(bundle.Lanes[^1]), end.At(-ArrowLength * pitch), foot - Barb(bundle.Lanes[0])];
        placer.Take(Box.Around(corners));
        var paint = lineStyles.PaintOf(line);
        parts.Add((Layer.Continuations, canvas =>
        [
            new PathMark([.. canvas.Polyline(corners), new PathStep(PathVerb.Close)], paint.SolidRim ?? paint.Solid, null)
            {
                LineIds = StrokeMerger.IsTrunk(line) ? lineStyles.Members(line) : [line],
            },
        ]));
    }

    /// <summary>A row for each way on from an exit: the badges of its lines, and their ends. The top line comes first.</summary>
    private void AddDestinations(Network network, int exit)
    {
        var carried = network.Edges[network.EdgesAt(exit)[0]];
        var heights = Plan.EndsAt(exit).ToDictionary(end => end.Lane.Use.Line.Id, end => end.Tip.Y - (end.Tip.X / 2));
        var rows = network.Nodes[exit].Onward.Where(way => carried.Carries(way.Line) && way.Ends.Count > 0)
            .OrderByDescending(way => heights.GetValueOrDefault(way.Line))
            .GroupBy(Destination, way => lineStyles.Line(way.Line))
            .Select(same => (Text: same.Key, Badges: BadgesOf(same))).ToList();
        if (rows.Count == 0)
        {
            return;
        }

        var size = TextSize * Em;
        var width = rows.Max(row => row.Badges.Sum(badge => badge.Width + Padding) + typesetter.Measure(row.Text).Width);
        var outwards = -Plan.EndsAt(exit)[0].Inwards;
        var tip = network.Nodes[exit].Position + (outwards * ArrowLength * Plan.Pen.Pitch);
        var box = placer.Place(new Vec(width, rows.Count * RowHeight) * size, tip, outwards, Padding);
        parts.Add(("destinations", Paint));

        // Nobody can ride out along a track that only leads into the map, so that is just named.
        string Destination(Onward way)
        {
            var names = string.Join(" / ", way.Ends.Take(MostEnds).Select(texts.PlainNameOf));
            var inwards = carried.From == exit ? Travel.Forward : Travel.Backward;
            var isInbound = carried.Lines.Any(use => use.Line.Id == way.Line && use.Travel == inwards);
            return isInbound ? names : texts.Words.With("to", names);
        }

        List<Badge> BadgesOf(IEnumerable<Line> lines) =>
            [.. lines.Where(line => line.Label.Length > 0).Select(line => Badge.Of(line, typesetter))];

        IEnumerable<Mark> Paint(Canvas canvas)
        {
            var plates = new LabelPainter(canvas, size, Theme, lineStyles);
            var marks = new List<Mark>();
            foreach (var (index, row) in rows.Index())
            {
                var at = new Vec(box.Min.X, box.Max.Y - ((index + 0.5) * RowHeight * size));
                foreach (var badge in row.Badges)
                {
                    marks.AddRange(plates.Plate(badge, at + new Vec(badge.Width / 2 * size, 0)));
                    at += new Vec((badge.Width + Padding) * size, 0);
                }

                marks.Add(canvas.Caption(row.Text, at, TextAnchor.Left, size, Theme.MutedText));
            }

            var isFar = OrientedBox.Of(box).DistanceTo(tip) > CalloutDistance * Em;
            return isFar ? marks.Prepend(Pointer(canvas, box, tip, Theme.MutedText)) : marks;
        }
    }

    private void AddHere(Network network)
    {
        foreach (var (_, name) in labels.Map.Lines.Symbols.Zip(labels.Placed).Where(stop => stop.First.Station.Id == style.Here))
        {
            var at = network.PositionOf(style.Here!);
            parts.Add((Layer.Here, canvas => texts.Here.Paint(canvas, name, Em)));
            parts.Add((Layer.Here, canvas => new HerePainter(canvas, Plan.Pen, Theme).Eye(at)));
        }
    }

    private void AddCallout(string text, Vec target)
    {
        var rows = NameWrapper.Clean(text).Split('\n').Select(NameWrapper.Unbroken).ToList();
        var size = TextSize * Em;
        var width = rows.Max(row => typesetter.Measure(row, bold: true).Width);
        var extent = new Vec(width + (4 * Padding), (rows.Count * RowHeight) + (2 * Padding)) * size;
        var box = placer.Place(extent, target, default, CalloutDistance);
        Vec Middle(int row) => new(box.Centre.X, box.Max.Y - ((Padding + ((row + 0.5) * RowHeight)) * size));
        parts.Add(("callouts", canvas =>
        [
            Pointer(canvas, box, target, Theme.Text),
            new PathMark(canvas.Rounded(OrientedBox.Of(box.Grown(-Padding * size)), Padding * size), Theme.Text, null),
            .. rows.Select((row, i) => canvas.Caption(row, Middle(i), TextAnchor.Middle, size, Theme.Background, bold: true)),
        ]));
    }

    /// <summary>A thin line from a box that stops at the edge of the track.</summary>
    private PathMark Pointer(Canvas canvas, Box box, Vec target, Colour colour)
    {
        var start = OrientedBox.Of(box).NearestTo(target);
        var end = target + ((start - target).Unit * Plan.Pen.Pitch / 2);
        return new PathMark(canvas.Polyline(start, end), null, canvas.Pen(colour, Hairline * Em, round: true));
    }
}
