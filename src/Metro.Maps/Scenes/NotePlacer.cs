using Metro.Maps.Geometry;
using Metro.Maps.Scenes.Placing;

namespace Metro.Maps.Scenes;

/// <summary>Finds room for notes near what they are about, clear of the lines, the names and each other.</summary>
/// <param name="labels">The finished map.</param>
/// <param name="page">The page to keep within where that can be done, if it is settled.</param>
internal sealed class NotePlacer(LabelPlacement labels, Box? page)
{
    /// <summary>The gap round a note, and the step by which it is moved away, in ems.</summary>
    private const double Gap = 0.3, Step = 0.5;

    private const int Directions = 16;

    /// <summary>No note stands more than so many steps from its point, unless the map has no room that near.</summary>
    private const int Reach = 30;

    // Costs, in ems of distance: for a turn of one radian, for a pointer through a name or a line, and for leaving the page.
    private const double TurnCost = 1.2, NameCrossingCost = 12, LineCrossingCost = 2, OffPageCost = 40;

    private readonly List<OrientedBox> taken = [.. labels.Placed.SelectMany(label =>
        label.Badges is { } badges ? [label.Text, badges] : new[] { label.Text })];

    /// <summary>The boxes that notes have taken.</summary>
    public List<Box> Ink { get; } = [];

    public void Take(Box box)
    {
        taken.Add(OrientedBox.Of(box));
        Ink.Add(box);
    }

    /// <summary>Takes the best box of a size.</summary>
    /// <param name="size">Its width and height.</param>
    /// <param name="point">What it is about.</param>
    /// <param name="towards">The direction in which it best stands, or none.</param>
    /// <param name="least">Its least distance from the point, in ems.</param>
    public Box Place(Vec size, Vec point, Vec towards, double least)
    {
        for (var first = 0; ; first += Reach)
        {
            var options = (
                from step in Enumerable.Range(first, Reach)
                from turn in Enumerable.Range(0, Directions)
                let way = Vec.FromAngle(turn * Math.Tau / Directions)
                let distance = least + (step * Step)
                let box = Beyond(point + (way * distance * labels.Size), way, size)
                where IsFree(box)
                let turning = towards == default ? 0 : TurnCost * Math.Abs(towards.TurnTo(way))
                select (Box: box, Cost: distance + turning + Trouble(box, point, least))).ToList();
            if (options.Count > 0)
            {
                Take(options.MinBy(option => Math.Round(option.Cost, 6)).Box);
                return Ink[^1];
            }
        }
    }

    /// <summary>The box that has a point on the side or at the corner that faces back along a way.</summary>
    private static Box Beyond(Vec point, Vec way, Vec size)
    {
        var side = way / Math.Max(Math.Abs(way.X), Math.Abs(way.Y));
        var centre = point + new Vec(side.X * size.X / 2, side.Y * size.Y / 2);
        return new Box(centre - (size / 2), centre + (size / 2));
    }

    private bool IsFree(Box box)
    {
        var room = box.Grown(Gap * labels.Size);
        var shape = OrientedBox.Of(room);
        return !labels.Map.Obstacles.Any(room, ink => shape.DistanceTo(ink.Shape.From, ink.Shape.To) < ink.Shape.Radius)
            && !taken.Exists(other => other.Overlaps(shape));
    }

    private double Trouble(Box box, Vec point, double least)
    {
        var end = OrientedBox.Of(box).NearestTo(point);
        var start = point + ((end - point).Unit * least * labels.Size);
        var pointer = OrientedBox.Along(start, end + ((end - point).Unit * Gap * labels.Size), 0);
        var crossesLine = labels.Map.Obstacles.Any(
            pointer.Bounds, ink => pointer.DistanceTo(ink.Shape.From, ink.Shape.To) < ink.Shape.Radius);
        return (NameCrossingCost * taken.Count(other => other.DistanceTo(start, end) <= 0))
            + (crossesLine ? LineCrossingCost : 0)
            + (page is { } within && within.Union(box) != within ? OffPageCost : 0);
    }
}
