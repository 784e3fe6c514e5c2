using Metro.Maps.Geometry;

namespace Metro.Maps.Lines;

/// <summary>The room that each station's symbol takes, as far as it is known yet, indexed by place.</summary>
internal sealed class SymbolIndex(StrokeMetrics pen)
{
    /// <summary>The side of the index's cells, in pitches: about the length of two hops.</summary>
    private const double Cell = 12;

    /// <summary>Only this many of the nearest shapes are found. More are near only in a heap of stations.</summary>
    private const int MostFound = 12;

    private readonly BoxGrid<(string Station, Capsule Shape)> grid = new(Cell * pen.Pitch);
    private readonly Dictionary<string, List<Capsule>> shapesOf = [];

    /// <summary>Gives a station these shapes, in place of any that it had.</summary>
    public void Set(string station, IEnumerable<Capsule> shapes)
    {
        shapesOf[station] = [.. shapes];
        shapesOf[station].ForEach(shape => grid.Add(shape.Bounds, (station, shape)));
    }

    /// <summary>The shapes of other stations round a point, the nearest first.</summary>
    public List<Capsule> Round(Vec point, double reach, string station) =>
    [
        .. grid.Meeting(new Box(point, point).Grown(reach))
            .Where(other => other.Station != station && shapesOf[other.Station].Contains(other.Shape))
            .Select(other => other.Shape).Distinct().OrderBy(shape => point.DistanceTo(shape.From, shape.To)).Take(MostFound),
    ];
}
