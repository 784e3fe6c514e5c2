using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Paging;

/// <summary>One place where a label or a panel could stand, relative to a point of the model.</summary>
/// <param name="Point">The station, or the corner of the page.</param>
/// <param name="Boxes">Its boxes.</param>
/// <param name="Parts">The room that it takes: that of its text, and that of its badges where they stand apart.</param>
/// <param name="Cost">How much worse it reads than the best; 1 is as bad as a change of side along a straight.</param>
internal sealed record LabelOption(int Point, ReservedLabel Boxes, Octagon[] Parts, double Cost)
{
    /// <summary>
    /// How much further than usual it stands from its symbol. Other stations' symbols keep as much further off.
    /// </summary>
    public double StandOff { get; init; }
}

/// <summary>A station's label or a panel, with the places where it could stand.</summary>
/// <param name="Id">The station's or the panel's id.</param>
/// <param name="IsPanel">Whether it is the title, the legend or the credit.</param>
/// <param name="Options">At least one.</param>
internal sealed record MovableLabel(string Id, bool IsPanel, LabelOption[] Options)
{
    public (string, bool) Key => (Id, IsPanel);
}

/// <summary>Lists the places where each label could stand level, given only the directions of its station's own tracks.</summary>
internal static class LabelOptions
{
    private const double Em = Schematic.NameSize;

    /// <summary>A name that has to stand further than this from its symbol, in ems, no longer reads as its name.</summary>
    private const double MostStandOff = 0.8;

    /// <summary>The same with a leader.</summary>
    private const double LeaderStandOff = 2.5;

    /// <summary>The cost of each em of that distance.</summary>
    private const double StandOffCost = 2;

    /// <summary>Above or below a track a name may slide until only this much of it, in ems, overlaps its tick.</summary>
    private const double LeastOverlap = 0.5;
    private const double SlideCost = 0.9;

    /// <summary>For a name across lines that do not stop, which it would seem to belong to: more than any crowding.</summary>
    private const double FarSideCost = 30;

    /// <summary>The cost of badges that stand with the name where they could stand ahead of the track's end.</summary>
    private const double StackedBadgesCost = 0.8;

    /// <summary>Between two tracks a box is pushed off each in turn, and settles within this many turns if it can.</summary>
    private const int MostPushes = 12;

    /// <summary>The padding of a tick, in ems. Along a horizontal, a neighbour's name could otherwise hang over it.</summary>
    private const double TickPadding = 0.15;

    /// <summary>Padding, in ems, for the overlap that the fitting leaves.</summary>
    private const double Slack = 0.05;

    /// <summary>Half the gap between two names. The corners are cut, since letters don't fill them.</summary>
    private static readonly Octagon Padding =
        Octagon.Padding(
            Em * LabelSpacing.NameGapAcross / 2, Em * LabelSpacing.NameGapDown / 2, Em * LabelSpacing.NameGapDiagonal / 2)
        + Octagon.Disc(Em * Slack);

    /// <summary>The labels that can stand level, then the panels.</summary>
    public static List<MovableLabel> Of(TrackModel model, Constraints constraints)
    {
        var (skeleton, labels) = (model.Skeleton, new List<MovableLabel>());
        var nodes = skeleton.Plane.Network.Nodes;
        foreach (var station in Enumerable.Range(0, nodes.Count).Where(skeleton.IsStation)
            .GroupBy(node => nodes[node].Station!.Id))
        {
            if (constraints.Names.TryGetValue(station.Key, out var shape))
            {
                // A name with no place near its symbol still gets room, at the end of a short leader.
                var options = station.SelectMany(node => Round(model, node, shape, MostStandOff)).ToArray();
                options = options.Length > 0
                    ? options
                    : [.. station.SelectMany(node => Round(model, node, shape, LeaderStandOff))];
                var asked = Array.FindAll(options, option => option.Boxes.Side == shape.Side);
                labels.Add(new MovableLabel(station.Key, IsPanel: false, asked.Length > 0 ? asked : options));
            }
        }

        labels.AddRange(
            constraints.Panels.Select(panel => new MovableLabel(panel.Id, IsPanel: true, [.. InCorners(model, panel)])));
        return labels.FindAll(label => label.Options.Length > 0);
    }

    private static IEnumerable<LabelOption> InCorners(TrackModel model, PanelShape panel)
    {
        // By corner, counter-clockwise from the bottom left: a title heads the page, and a credit signs it.
        double[] dislikes = panel.Id switch
        {
            "title" => [60, 60, 3, 0],
            "credit" => [1, 0, 30, 30],
            _ => [0, 0.5, 2, 2],
        };
        for (var corner = 0; corner < 4; corner++)
        {
            var inwards = new Vec(corner is 0 or 3 ? Em : -Em, corner < 2 ? Em : -Em);
            foreach (var (index, shape) in panel.Shapes.Index())
            {
                var box = Box.Around(default, new Vec(inwards.X * shape.Width, inwards.Y * shape.Height));
                Octagon[] parts = [Octagon.Of(box) + Octagon.Disc(LabelSpacing.PanelGap * Em)];
                var boxes = new ReservedLabel(index, 0, box, null);
                yield return new LabelOption(model.FirstCorner + corner, boxes, parts, dislikes[corner] + (10 * shape.Cost));
            }
        }
    }

    private static List<LabelOption> Round(TrackModel model, int point, LabelShape shape, double reach)
    {
        var (tracks, options) = (model.Around[point], new List<LabelOption>());
        var rays = Array.ConvertAll(tracks, track => Ray(model, point, track));
        if (model.Skeleton.IsInterchange(point))
        {
            rays = [.. rays, (default, Footprints.Interchange(model, point))];
        }

        // Where the lines that stop all run straight through, the symbol may be a tick or a dot, which has no name ahead of it.
        var stopping = Array.FindAll(tracks, track => LinesStopping(model, point, track).Any());
        var isInterchange = model.Skeleton.IsInterchange(point) && (tracks.Length > 2 || !RunsThrough(model, point, stopping));
        var ahead = (stopping.FirstOrDefault(tracks[0]).Leaving(point) + 4) & 7;
        var shift = model.HalfWidth(tracks[0]) - model.Skeleton.HalfWidth(tracks[0].Edge);
        var badgesAhead = tracks.Length == 1 && shape.Badges is { } size ? Beside(ahead, size) : (Box?)null;
        for (var side = 0; side < 8; side++)
        {
            var isSquare = ((side - ahead) & 3) == 2;
            var isAhead = tracks.Length == 1 && side == ahead;
            if (Array.Exists(tracks, track => track.Leaving(point) == side) || !(isInterchange || isSquare || isAhead))
            {
                continue;
            }

            foreach (var (index, wrapping) in shape.Wrappings.Index())
            {
                var text = Beside(side, new Vec(wrapping.Width, wrapping.Height));
                var slide = Math.Max(0, (text.Width / 2) - (LeastOverlap * Em));
                foreach (var way in side is 2 or 6 && slide > 0 ? (int[])[0, 1, -1] : [0])
                {
                    var boxes = new ReservedLabel(index, side, Moved(text, new Vec(way * slide, 0)), null);
                    var isFar = !isInterchange && IsAcrossPassingLines(model, point, side);
                    AddWithBadges(boxes, wrapping.Cost + (way == 0 ? 0 : SlideCost) + (isFar ? FarSideCost : 0));
                }
            }
        }

        return options;

        Box Beside(int side, Vec size) =>
            LabelSpacing.Beside(Footprints.Facing(model, point, side), Compass.Unit(side), size, Em);

        void AddWithBadges(ReservedLabel boxes, double cost)
        {
            if (shape.Badges is not { } size)
            {
                Add(boxes, cost);
                return;
            }

            if (badgesAhead is { } apart && !Octagon.Of(apart).Overlap(Octagon.Of(boxes.Text)).Exceeds(0))
            {
                Add(boxes with { Badges = apart }, cost);
            }

            var towards = Compass.Unit(boxes.Side);
            foreach (var up in towards.Y == 0 ? (int[])[1, -1] : [Math.Sign(towards.Y)])
            {
                var offset = new Vec(
                    Math.Sign(towards.X) * ((size.X * Em) - boxes.Text.Width) / 2,
                    up * ((boxes.Text.Height / 2) + (((size.Y / 2) + LabelSpacing.BadgeGap) * Em)));
                var badges = Moved(new Box(size * (-Em / 2), size * (Em / 2)), boxes.Text.Centre + offset);
                Add(boxes with { Badges = badges }, cost + (badgesAhead is null ? 0 : StackedBadgesCost));
            }
        }

        void Add(ReservedLabel boxes, double cost)
        {
            Octagon[] parts = boxes.Badges is { } badges
                ? [Octagon.Of(boxes.Text) + Padding, Octagon.Of(badges) + Padding]
                : [Octagon.Of(boxes.Text) + Padding];
            if (ClearOf(rays, parts, Compass.Unit(boxes.Side), reach) is { } move)
            {
                var tick = Octagon.Of(Footprints.Facing(model, point, boxes.Side)) + Octagon.Disc((TickPadding * Em) + shift);
                var isTickExposed = !isInterchange && boxes.Side is 2 or 6;
                Octagon[] placed = [.. parts.Select(part => part + Octagon.Of(move)), .. isTickExposed
                    ? [tick]
                    : Array.Empty<Octagon>()];
                var total = cost + (StandOffCost * move.Length / Em);
                options.Add(new LabelOption(
                    point, boxes.Moved(move), placed, total)
                { StandOff = move.Length + (isInterchange ? 0 : shift) });
            }
        }
    }

    /// <summary>Whether more lines pass without stopping on one side of a station than on the other.</summary>
    private static bool IsAcrossPassingLines(TrackModel model, int point, int side)
    {
        var (plane, track) = (model.Skeleton.Plane, model.Around[point][0]);
        var (node, edge) = (plane.Network.Nodes[point], plane.Network.Edges[plane.Edges[track.Edge].Track]);
        var onTheRight = edge.Lines.TakeWhile(use => !node.Serves(use.Line.Id)).Count();
        var onTheLeft = edge.Lines.Reverse().TakeWhile(use => !node.Serves(use.Line.Id)).Count();
        var forwards = Compass.Unit(track.Leaving(point)) * (edge.From == point ? 1 : -1);
        return forwards.Cross(Compass.Unit(side)) * (onTheLeft - onTheRight) > 0;
    }

    private static IEnumerable<string> LinesStopping(TrackModel model, int point, TrackSegment track)
    {
        var plane = model.Skeleton.Plane;
        return plane.Network.Edges[plane.Edges[track.Edge].Track].Lines.Select(use => use.Line.Id)
            .Where(plane.Network.Nodes[point].Serves);
    }

    private static bool RunsThrough(TrackModel model, int point, TrackSegment[] stopping) => stopping is [var one, var other]
        && one.Leaving(point) == (other.Leaving(point) ^ 4)
        && LinesStopping(model, point, one).ToHashSet().SetEquals(LinesStopping(model, point, other));

    /// <summary>A track as if it ran straight on for ever from a point, relative to that point.</summary>
    private static (Vec Along, Octagon Outline) Ray(TrackModel model, int point, TrackSegment track)
    {
        const double BeyondAnyName = 100;
        var along = Compass.Unit(track.Leaving(point));
        return (along, Octagon.Of(along * BeyondAnyName).Hull(default) + Footprints.Track(model, track).Outline);
    }

    /// <summary>The short move that takes a label off its station's own tracks; null where there is none.</summary>
    private static Vec? ClearOf((Vec Along, Octagon Outline)[] rays, Octagon[] parts, Vec towards, double reach)
    {
        const float Rounding = 1e-3f;
        var move = default(Vec);
        for (var push = 0; push < MostPushes && move.Length <= reach * Em; push++)
        {
            var before = move;
            foreach (var (along, outline) in rays)
            {
                foreach (var part in parts)
                {
                    var overlap = outline.Overlap(part + Octagon.Of(move));
                    if (overlap.Exceeds(Rounding))
                    {
                        // Back to the side of the track that the label belongs on.
                        var side = along.Cross(towards);
                        var away = Math.Abs(side) < Rounding ? towards : along.Left * Math.Sign(side);
                        move += away * overlap[Compass.Nearest(away)];
                    }
                }
            }

            if (move == before)
            {
                return move;
            }
        }

        return null;
    }

    private static Box Moved(Box box, Vec move) => new(box.Min + move, box.Max + move);
}
