using Metro.Maps.Geometry;
using Metro.Maps.Landscapes.Plane;

namespace Metro.Maps.Landscapes.Geography;

/// <summary>A step along the middle of narrow water, or over a short break in it.</summary>
/// <param name="Side">Its corners, and the samples of shore on either hand.</param>
/// <param name="Length">In map metres.</param>
/// <param name="HalfWidth">That of the water as the files give it.</param>
/// <param name="IsWet">False in a break.</param>
internal sealed record ChannelStep(CellSide Side, double Length, double HalfWidth, bool IsWet)
{
    public int Beyond(int corner) => Side.From + Side.To - corner;
}

/// <summary>The medial axis of the water that is not open, as a graph: the Voronoi diagram of points on the shores.</summary>
internal sealed class Channels
{
    /// <summary>The longest break, at a lock or a culvert, that a river is followed over, as a share of the extent.</summary>
    private const double LongestBreak = 0.015;

    private readonly List<int> pieces = [];
    private readonly bool[] isAtSea;
    private readonly bool[] isOffFrame;

    public Channels(Wetland wetland, Surroundings ground)
    {
        var shores = new List<(Vec Before, Vec At, Vec After)>();
        var inner = ground.Window.Grown(-ground.Detail / 2);
        foreach (var (index, piece) in wetland.Land.Index())
        {
            foreach (var ring in piece.Shape.Rings().Select(ring => Regions.Densified(ring, ground.Detail)))
            {
                var samples = ring.Skip(1)
                    .Select((at, i) => (Before: ring[i], At: at, After: ring[((i + 1) % (ring.Count - 1)) + 1]))
                    .Where(sample => inner.Meets(new Box(sample.At, sample.At))).ToList();
                shores.AddRange(samples);
                pieces.AddRange(samples.Select(_ => index));
            }
        }

        var diagram = new Voronoi(shores.ConvertAll(sample => sample.At));
        Corners = diagram.Corners;
        isOffFrame = [.. Corners.Select(corner => !ground.IsInFrame(corner))];
        isAtSea = [.. Corners.Select(wetland.Sea.Grown(wetland.Offshore / 2).Holder())];
        bool[] isWet = [.. Corners.Select(wetland.Water.Holder())];
        foreach (var side in diagram.Sides.Where(side => side.Other != Voronoi.Outside
            && !(IsOutlet(side.From) && IsOutlet(side.To))))
        {
            var (before, at, after) = shores[side.One];
            var middle = Vec.Lerp(Corners[side.From], Corners[side.To], 0.5);
            var toShore = Math.Min(middle.DistanceTo(before, at), middle.DistanceTo(at, after));
            var length = Corners[side.From].DistanceTo(Corners[side.To]);
            if (isWet[side.From] && isWet[side.To])
            {
                var halfWidth = Math.Max(0, toShore - wetland.Swelling);
                var isSwollenShut = halfWidth > 2 * wetland.LineHalfWidth && !wetland.IsGiven(middle);
                Steps.Add(new ChannelStep(side, length, isSwollenShut ? wetland.LineHalfWidth : halfWidth, IsWet: true));
            }
            else if (Math.Max(length, 2 * toShore) < LongestBreak * ground.Extent)
            {
                Steps.Add(new ChannelStep(side, length, 0, IsWet: false));
            }
        }

        At = Steps.SelectMany(step => (int[])[step.Side.From, step.Side.To], (step, corner) => (step, corner))
            .ToLookup(end => end.corner, end => end.step);
    }

    public List<Vec> Corners { get; }

    public List<ChannelStep> Steps { get; } = [];

    /// <summary>The steps at each corner.</summary>
    public ILookup<int, ChannelStep> At { get; }

    /// <summary>Whether a channel ends at a corner, at the sea or beyond the frame.</summary>
    public bool IsOutlet(int corner) => isAtSea[corner] || isOffFrame[corner];

    public bool IsOffFrame(int corner) => isOffFrame[corner];

    /// <summary>
    /// The pieces of land on either hand of a step, by their place in <see cref="Wetland.Land"/>, the lower first.
    /// </summary>
    public (int One, int Other) Between(ChannelStep step) => (pieces[step.Side.One], pieces[step.Side.Other]);

    /// <summary>The steps along a path of corners.</summary>
    public List<ChannelStep> Along(List<int> path) =>
        [.. path.Zip(path.Skip(1), (from, to) => At[from].First(step => step.Beyond(from) == to))];
}
