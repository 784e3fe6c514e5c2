using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Lines;

namespace Metro.Maps.Scenes.Placing;

/// <summary>The symbols and tracks of a picture, as its labels see them. A station is known by its symbol's index.</summary>
internal sealed class DrawnSites
{
    /// <summary>A track at an odd angle is outlined in so many pieces of so many pitches, as one would be too fat.</summary>
    private const int Pieces = 4, PieceLength = 2;

    /// <summary>The sine of the angle under which a track counts as octilinear.</summary>
    private const double Octilinear = 0.01;

    public DrawnSites(LineGeometry lines)
    {
        Lines = lines;
        Obstacles = new Obstacles(lines);
        Points = [.. lines.Symbols.Select(symbol => lines.Plan.Network.Nodes[symbol.Node].Position)];
        Sites = [.. lines.Symbols.Select(SiteOf)];
    }

    public LineGeometry Lines { get; }

    public Obstacles Obstacles { get; }

    /// <summary>Each station's node, which its site is measured from.</summary>
    public Vec[] Points { get; }

    public IReadOnlyList<LabelSite> Sites { get; }

    private LabelSite SiteOf(StationSymbol symbol, int station)
    {
        var pen = Lines.Pen;
        var origin = Points[station];
        var ends = Lines.Plan.EndsAt(symbol.Node);
        Vec[] tracks = [.. ends.Select(end => end.Inwards).Distinct()];
        var lanes = ends.SelectMany(LaneInk).Select(lane => lane.Moved(-origin).Outline);
        if (symbol is not StopSymbol stop)
        {
            OrientedBox[] rings = [.. ((InterchangeSymbol)symbol).Rings.Select(ring => ring.Moved(-origin))];
            return new InterchangeSite(station, rings, pen.RingRadius)
            {
                Tracks = tracks,
                Ink = [.. lanes, .. rings.Select(ring => Octagon.Of(ring) + Octagon.Disc(pen.RingRadius))],
                Beyond = [.. ends.Where(end => end.Connectors.Count == 0).Select(end => -end.Inwards).Distinct()],
            };
        }

        // Calls run from right to left.
        var passingRight = stop.Calls.TakeWhile(call => !call.Stops).Count();
        var passingLeft = stop.Calls.Reverse().TakeWhile(call => !call.Stops).Count();
        var reach = stop.Reach(pen);
        var endReach = stop.HasTicks ? pen.Width / 2 : reach;
        return new StopSite(station, stop.Along, stop.Calls[0].At - origin, stop.Calls[^1].At - origin, reach, endReach)
        {
            Tracks = tracks,
            Ink = [.. lanes],
            Beyond = stop.IsTerminus ? [stop.Along] : [],
            IsTerminus = stop.IsTerminus,
            HasTicks = stop.HasTicks,
            TickWidth = stop is { HasTicks: true, HasBar: false } ? pen.TickWidth : 0,
            PassingLeft = passingLeft - passingRight,
        };
    }

    /// <summary>The straight part of a lane that leaves a station.</summary>
    private IEnumerable<Capsule> LaneInk(LaneEnd end)
    {
        var length = end.Lane.Bundle.Length;
        var isOctilinear = Math.Abs(end.Inwards.Cross(Compass.Unit(Compass.Nearest(end.Inwards)))) < Octilinear;
        var step = isOctilinear ? length : Math.Min(length / Pieces, PieceLength * Lines.Pen.Pitch);
        return Enumerable.Range(0, isOctilinear ? 1 : Pieces)
            .Select(piece => new Capsule(end.At(piece * step), end.At((piece + 1) * step), Lines.Pen.Width / 2));
    }
}
