using Metro.Maps.Geometry;
using Metro.Maps.Lines;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes.Placing;

/// <summary>Ink that labels keep clear of.</summary>
/// <param name="Shape">A short piece of a line or a symbol.</param>
/// <param name="Station">The index of the station whose symbol it is part of, or <see cref="Track"/>.</param>
internal sealed record Obstacle(Capsule Shape, int Station)
{
    public const int Track = -1;

    public Box Bounds { get; } = Shape.Bounds;
}

/// <summary>The tracks and station symbols of a map, indexed by place.</summary>
internal sealed class Obstacles
{
    /// <summary>The side of the index's cells, in line pitches: about the length of a name.</summary>
    private const double Cell = 12;

    /// <summary>Cells are larger where tracks are so long that they would be cut into more pieces than these.</summary>
    private const int MostPieces = 2000, MostPiecesPerStation = 20;

    private readonly BoxGrid<Obstacle> grid;
    private readonly List<Obstacle>[] ofStation;
    private readonly StrokeMetrics pen;
    private readonly double longestPiece;

    public Obstacles(LineGeometry lines)
    {
        pen = lines.Pen;
        var curves = lines.Paths.SelectMany(path => path.Curves).ToList();
        var length = curves.Sum(curve => curve.From.DistanceTo(curve.To));
        var cell = Math.Max(Cell * pen.Pitch, length / (MostPieces + (MostPiecesPerStation * lines.Symbols.Count)));
        grid = new BoxGrid<Obstacle>(cell);
        longestPiece = cell;
        ofStation = [.. lines.Symbols.Select(_ => new List<Obstacle>())];
        foreach (var path in lines.Paths)
        {
            var weight = StrokeMerger.IsTrunk(path.Line) ? LinePaint.TrunkWeight : 1;
            path.Curves.ToList().ForEach(curve => Add(curve.Flattened(), weight * pen.Width / 2));
        }

        foreach (var walk in lines.Walks)
        {
            Add(walk, pen.RingWidth / 2);
        }

        foreach (var (station, symbol) in lines.Symbols.Index())
        {
            Add(symbol, station);
        }

        Whole = Bounds.Aggregate((a, b) => a.Union(b));
    }

    /// <summary>The box round all the ink.</summary>
    public Box Whole { get; }

    /// <summary>Small boxes that together hold all the ink.</summary>
    public IEnumerable<Box> Bounds => grid.Bounds;

    public List<Obstacle> Meeting(Box box) => grid.Meeting(box);

    public bool Any(Box box, Predicate<Obstacle> test) => grid.Any(box, test);

    /// <summary>The parts of a station's symbol, but for a tick, which goes with its label.</summary>
    public List<Obstacle> OfStation(int station) => ofStation[station];

    private void Add(StationSymbol symbol, int station)
    {
        foreach (var cross in symbol.ClosedCalls)
        {
            Add([cross.At, cross.At], pen.CrossRadius, symbol is StopSymbol ? station : Obstacle.Track);
        }

        if (symbol is StopSymbol stop)
        {
            var radius = stop.HasTicks ? (stop.Calls.Count > 1 ? pen.Pitch : pen.Width) / 2 : stop.Reach(pen);
            var bar = stop is { HasBar: true, HasTicks: true } ? stop.Along.Left * (pen.TickReach - radius) : default;
            Add([stop.Calls[0].At - bar, stop.Calls[^1].At + bar], radius, station);
            return;
        }

        var interchange = (InterchangeSymbol)symbol;
        foreach (var ring in interchange.Rings)
        {
            Add([ring.At(-ring.Half), ring.At(ring.Half)], pen.RingRadius, station);
        }

        foreach (var neck in interchange.Necks)
        {
            Add(neck, pen.NeckWidth / 2, station);
        }
    }

    private void Add(IReadOnlyList<Vec> points, double radius, int station = Obstacle.Track)
    {
        for (var i = 1; i < points.Count; i++)
        {
            var from = points[i - 1];
            var to = points[i];

            // A diagonal's bounds hold much that is not ink, so it is cut finer.
            var bounds = Box.Around(from, to);
            var pieces = Math.Max(1, Math.Ceiling((from.DistanceTo(to) + Math.Min(bounds.Width, bounds.Height)) / longestPiece));
            for (var k = 0; k < pieces; k++)
            {
                var shape = new Capsule(Vec.Lerp(from, to, k / pieces), Vec.Lerp(from, to, (k + 1) / pieces), radius);
                var obstacle = new Obstacle(shape, station);
                grid.Add(obstacle.Bounds, obstacle);
                if (station != Obstacle.Track)
                {
                    ofStation[station].Add(obstacle);
                }
            }
        }
    }
}
