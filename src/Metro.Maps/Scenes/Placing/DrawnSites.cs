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

    /// <summary>The leader from a station's own mark to a name that stands beyond lines which pass; null for any other.</summary>
    /// <param name="name">In its place on the map.</param>
    /// <param name="gap">How far short of the name it stops.</param>
    public Segment? LeaderOverPassingLines(LabelCandidate name, double gap)
    {
        var site = Sites[name.Point];
        if (!name.HasName || site.LinesPassing(name.Towards) == 0)
        {
            return null;
        }

        var from = Lines.Symbols[name.Point] is StopSymbol stop
            ? stop.Calls.Where(call => call.Stops).MaxBy(call => call.At.Dot(name.Towards)).At
                + (name.Towards * (Lines.Pen.Pitch / 2))
            : Points[name.Point] + site.Edge(name.Towards);
        var end = name.Text.NearestTo(from);
        return new Segment(from, name.Leader?.B ?? end + ((from - end).Unit * gap));
    }

    /// <summary>A line that is closed at the station has a cross there, so it does not count as passing.</summary>
    private static SiteTrack TrackOf(StationSymbol symbol, IGrouping<Vec, LaneEnd> lanes)
    {
        var lines = lanes.OrderBy(end => lanes.Key.Cross(end.Tip)).Select(end => end.Lane.Use.Line.Id);
        return SiteTrack.Of(lanes.Key, [.. lines.Select(HasMark)]);

        bool HasMark(string line) => symbol.Lines.Count == 0 || symbol is StopSymbol { Mark: StopMark.Cross }
            || symbol.Lines.Contains(line) || symbol.ClosedCalls.Any(call => call.Line == line);
    }

    private LabelSite SiteOf(StationSymbol symbol, int station)
    {
        var pen = Lines.Pen;
        var origin = Points[station];
        var ends = Lines.Plan.EndsAt(symbol.Node);
        SiteTrack[] tracks = [.. ends.GroupBy(end => end.Inwards).Select(track => TrackOf(symbol, track))];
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

        var reach = stop.Reach(pen);
        var endReach = stop.HasTicks ? pen.Width / 2 : reach;
        return new StopSite(station, stop.Along, stop.Calls[0].At - origin, stop.Calls[^1].At - origin, reach, endReach)
        {
            Tracks = tracks,
            Ink = [.. lanes],
            Beyond = stop.IsTerminus ? [stop.Along] : [],
            IsTerminus = stop.IsTerminus,
            IsMinor = stop.IsMinor,
            HasTicks = stop.HasTicks,
            TickWidth = stop is { HasTicks: true, HasBar: false } ? stop.TickWidth(pen) : 0,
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
