using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Scenes.Placing;
using Metro.Maps.Text;

namespace Metro.Maps.Scenes.Stops;

/// <summary>Sets bus routes' numbers between stops, where a layout has drawn a street long and left it free.</summary>
/// <remarks>Its measures are in ems. It moves nothing, and leaves out a number that has no room.</remarks>
internal sealed class WayNumbers
{
    /// <summary>A route gets another number this far from its last, and sooner on a street that has none.</summary>
    private const double Interval = 13, IntervalPastFork = 5;

    /// <summary>The step between the places that are tried.</summary>
    private const double Step = 0.75;

    // The gaps to a number's own street, to any other line, and to symbols and labels, whose own it must not seem to be.
    private const double OwnGap = 0.2;
    private const double TrackGap = 0.35;
    private const double LabelGap = 0.6;

    /// <summary>So many numbers stand on their lines. More would hide them, and stand beside.</summary>
    private const int MostOnLine = 2;

    /// <summary>The side of the index's cells: about a long name.</summary>
    private const double Cell = 12;

    private readonly LabelPlacement labels;
    private readonly LineStyles lineStyles;
    private readonly Typesetter typesetter;
    private readonly BoxGrid<Box> taken;
    private readonly Dictionary<string, List<Vec>> placesOf;

    /// <summary>Joins the edges of each street, from fork to fork.</summary>
    private readonly UnionFind<int> streets = new();

    private readonly HashSet<int> numberedStreets = [];

    /// <param name="labels">The finished map.</param>
    /// <param name="notes">What else stands on it.</param>
    /// <param name="lineStyles">The lines' names.</param>
    /// <param name="typesetter">Measures text.</param>
    public WayNumbers(LabelPlacement labels, IEnumerable<Box> notes, LineStyles lineStyles, Typesetter typesetter)
    {
        this.labels = labels;
        this.lineStyles = lineStyles;
        this.typesetter = typesetter;
        placesOf = lineStyles.Lines.ToDictionary(line => line.Id, _ => new List<Vec>());
        taken = new BoxGrid<Box>(Cell * Em);
        var arrows = Arrows.Place(Plan).Select(arrow => new Box(arrow.At, arrow.At).Grown(Plan.Pen.Width));
        var marks = labels.Placed.SelectMany(label => new[] { label.Bounds, label.Leader?.Bounds }).OfType<Box>();
        foreach (var box in marks.Concat(arrows).Concat(notes))
        {
            taken.Add(box, box);
        }

        var network = Plan.Network;
        var plain = Enumerable.Range(0, network.Nodes.Count)
            .Where(node => EdgeEnd.IsPlain(network, node, EdgeEnd.Around(network, node))).ToHashSet();
        plain.ToList().ForEach(node => streets.Join(network.EdgesAt(node)[0], network.EdgesAt(node)[1]));
        foreach (var (symbol, label, place) in labels.Map.Lines.Symbols.Zip(labels.Labels, labels.Placed))
        {
            if (place.Badges is { } box)
            {
                Remember(label.Badges!, box.Centre);
                var isOnOneStreet = plain.Contains(symbol.Node) || network.EdgesAt(symbol.Node).Count == 1;
                numberedStreets.UnionWith(isOnOneStreet ? network.EdgesAt(symbol.Node).Select(streets.Find) : []);
            }
        }
    }

    private TrackPlan Plan => labels.Map.Lines.Plan;

    private double Em => labels.Size;

    /// <summary>The numbers and their boxes. The longest straights get theirs first, from the middle outwards.</summary>
    public List<(BadgeStrip Numbers, Box Box)> Place()
    {
        var placed = new List<(BadgeStrip, Box)>();
        foreach (var bundle in Plan.Bundles.OrderByDescending(bundle => Math.Round(bundle.Length, 6)))
        {
            if (NumbersOf(bundle) is not { } numbers)
            {
                continue;
            }

            var street = streets.Find(bundle.Edge);
            var steps = (int)(bundle.Length / 2 / (Step * Em));
            foreach (var step in Enumerable.Range(-steps, (2 * steps) + 1).OrderBy(Math.Abs))
            {
                var along = (bundle.Length / 2) + (step * Step * Em);
                var at = (bundle.Lanes[0].Start.At(along) + bundle.Lanes[^1].Start.At(along)) / 2;
                var reach = Em * (numberedStreets.Contains(street) ? Interval : IntervalPastFork);
                var isWanted = numbers.All
                    .Any(badge => placesOf[badge.Line.Id].TrueForAll(other => other.DistanceTo(at) > reach));
                if (isWanted && FreeBox(bundle, along, at, numbers) is { } box)
                {
                    placed.Add((numbers, box));
                    taken.Add(box, box);
                    numberedStreets.Add(street);
                    Remember(numbers, at);
                }
            }
        }

        return placed;
    }

    private void Remember(BadgeStrip numbers, Vec place) =>
        numbers.All.ToList().ForEach(badge => placesOf[badge.Line.Id].Add(place));

    private BadgeStrip? NumbersOf(Bundle bundle)
    {
        var open = bundle.Lanes.Where(lane => lane.Use.State == ServiceState.Open).Select(lane => lane.Use.Line.Id);
        var badges = lineStyles.Members(open).OrderBy(line => lineStyles.Known[line].Rank).Select(lineStyles.Line)
            .Where(line => line.IsBus && line.Label.Length > 0).DistinctBy(line => line.Label)
            .Select(line => Badge.Of(line, typesetter) with { RunsOn = true }).ToList();
        return badges.Count > 0 ? new BadgeStrip(badges) : null;
    }

    private Box? FreeBox(Bundle bundle, double along, Vec at, BadgeStrip numbers)
    {
        var shape = new OrientedBox(at, new Vec(1, 0), numbers.Size * (Em / 2));
        var across = bundle.Direction.Left;
        var halfWidth = (bundle.Lanes.Length + 0.2) * Plan.Pen.Pitch / 2;
        var aside = halfWidth + (OwnGap * Em) + shape.Reach(across);
        var mayCover = numbers.All.Count <= MostOnLine && numbers.All.Count == bundle.Lanes.Length;
        double[] offsets = mayCover ? [0, aside, -aside] : [aside, -aside];
        var fits = Math.Min(along, bundle.Length - along) >= Math.Min(shape.Reach(bundle.Direction), Em);
        return offsets.Select(offset => shape.Moved(across * offset)).Where(box => fits && IsFree(box))
            .Select(box => (Box?)box.Bounds).FirstOrDefault();

        bool IsFree(OrientedBox box)
        {
            var room = box.Bounds.Grown(LabelGap * Em);
            return !taken.Any(room, other => other.Meets(room)) && !labels.Map.Obstacles.Any(room, ink =>
                ink.Station == Obstacle.Track
                    ? !(IsOwn(ink.Shape.From) && IsOwn(ink.Shape.To)) && ink.Shape.DistanceTo(box) < TrackGap * Em
                    : ink.Shape.DistanceTo(box) < LabelGap * Em);
        }

        bool IsOwn(Vec point) => Math.Abs(across.Dot(point - at)) < halfWidth;
    }
}
