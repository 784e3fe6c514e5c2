using Metro.Maps.Geometry;
using Metro.Maps.Lines;

namespace Metro.Maps.Labels;

/// <summary>Ink that labels keep clear of: everything within a radius of a segment.</summary>
/// <param name="From">One end.</param>
/// <param name="To">The other end.</param>
/// <param name="Radius">Half its width.</param>
/// <param name="Station">The index of the station whose symbol it is part of; -1 for a track.</param>
/// <param name="IsRound">Whether it is a ring or a dot, which unlike a tick does not point at its own name.</param>
internal sealed record Obstacle(Vec From, Vec To, double Radius, int Station = -1, bool IsRound = false)
{
    public Box Bounds { get; } = Box.Around(From, To).Grown(Radius);

    public double DistanceTo(in OrientedBox box) => box.DistanceTo(From, To) - Radius;
}

/// <summary>The tracks and station symbols of a map, indexed by place.</summary>
internal sealed class Obstacles
{
    private readonly BoxGrid<Obstacle> grid;
    private readonly double cell;

    public Obstacles(LineGeometry artwork)
    {
        var pen = artwork.Pen;
        var curves = artwork.Strands.SelectMany(strand => strand.Curves).ToList();
        cell = Math.Max(
            12 * pen.Pitch, curves.Sum(curve => curve.From.DistanceTo(curve.To)) / (2000 + (20 * artwork.Symbols.Count)));
        grid = new BoxGrid<Obstacle>(cell);
        curves.ForEach(curve => Add(curve.Flattened(), pen.Width / 2));
        for (var station = 0; station < artwork.Symbols.Count; station++)
        {
            if (artwork.Symbols[station] is InterchangeSymbol interchange)
            {
                foreach (var ring in interchange.Rings)
                {
                    var corners = ring.Corners;
                    Add(ring.Half.X * ring.Half.Y < 1e-9 ? [corners[0], corners[2]] : [.. corners, corners[0]],
                        pen.RingRadius, station, true);
                }

                foreach (var link in interchange.Links)
                {
                    Add(link, 0.5 * pen.RingRadius, station, true);
                }
            }
            else if (artwork.Symbols[station] is StopSymbol stop)
            {
                var bar = stop.IsTerminus && !stop.IsDotted ? stop.Along.Left * (pen.TickReach - (pen.Width / 2)) : default;
                Add([stop.Calls[0].At - bar, stop.Calls[^1].At + bar],
                    stop.IsDotted ? stop.Reach(pen) : pen.Width / 2, station, stop.IsDotted);
            }
        }

        Whole = Bounds.Aggregate((a, b) => a.Union(b));
    }

    /// <summary>The box round all the ink.</summary>
    public Box Whole { get; }

    /// <summary>Small boxes that together hold all the ink.</summary>
    public IEnumerable<Box> Bounds => grid.Bounds;

    public List<Obstacle> Meeting(Box box) => grid.Meeting(box);

    private void Add(IReadOnlyList<Vec> points, double radius, int station = -1, bool isRound = false)
    {
        for (var i = 1; i < points.Count; i++)
        {
            var (from, to) = (points[i - 1], points[i]);
            var pieces = Math.Max(1, Math.Ceiling(from.DistanceTo(to) / cell));
            for (var k = 0; k < pieces; k++)
            {
                var obstacle =
                    new Obstacle(Vec.Lerp(from, to, k / pieces), Vec.Lerp(from, to, (k + 1) / pieces), radius, station, isRound);
                grid.Add(obstacle.Bounds, obstacle);
            }
        }
    }
}
