using Metro.Maps.Geometry;

namespace Metro.Maps.Labels;

/// <summary>A track that leaves a station.</summary>
/// <param name="Direction">The unit vector in which it leaves.</param>
/// <param name="PassingLeft">How many lines at its left side pass without stopping, as seen from the station.</param>
/// <param name="PassingRight">The same at its right side.</param>
internal readonly record struct SiteTrack(Vec Direction, int PassingLeft, int PassingRight)
{
    /// <summary>A track, given whether each of its lines stops, from right to left.</summary>
    public static SiteTrack Of(Vec direction, IReadOnlyList<bool> stops) =>
        new(direction, stops.Reverse().TakeWhile(stop => !stop).Count(), stops.TakeWhile(stop => !stop).Count());
}

/// <summary>A station's symbol and tracks as its label sees them, whatever the size of names.</summary>
/// <remarks>The layout makes sites of the symbols that it expects, and a picture of those that it draws.</remarks>
/// <param name="Point">The index of the point that all its measures are relative to, and that it moves with.</param>
internal abstract record LabelSite(int Point)
{
    /// <summary>The sine of the angle, about 6°, within which two directions count as one.</summary>
    protected const double Aligned = 0.1;

    public required IReadOnlyList<SiteTrack> Tracks { get; init; }

    /// <summary>The outlines of its tracks and of its symbol, which its label stands clear of.</summary>
    public required IReadOnlyList<Octagon> Ink { get; init; }

    /// <summary>The directions in which the lines that end here would run on. Their badges stand best there.</summary>
    public IReadOnlyList<Vec> Beyond { get; init; } = [];

    /// <summary>The directions in which a name usually stands.</summary>
    public virtual IEnumerable<Vec> Directions => Enumerable.Range(0, 8).Select(Compass.Unit);

    /// <summary>The point of the symbol's outline that faces a direction.</summary>
    public abstract Vec Edge(Vec towards);

    /// <summary>How much worse a name reads in one direction than in the best.</summary>
    public virtual double Cost(Vec towards) =>
        LinesPassing(towards) is var lines and > 0 ? LabelCosts.BeyondPassingLines + lines : 0;

    /// <summary>How many lines that do not stop lie between the station and a name in a direction.</summary>
    /// <remarks>The name is in the gap between two tracks. A line that stops at the side of either reaches that gap.</remarks>
    public int LinesPassing(Vec towards)
    {
        if (Tracks.Count < 2 || Tracks.All(track => track.PassingLeft + track.PassingRight == 0))
        {
            return 0;
        }

        var round = Tracks.OrderBy(track => (towards.TurnTo(track.Direction) + Math.Tau) % Math.Tau).ToList();
        return Math.Min(round[0].PassingRight, round[^1].PassingLeft);
    }

    /// <summary>The tick that points at a name in a direction, where the symbol has a tick to one side only.</summary>
    public virtual Capsule? Tick(Vec towards) => null;
}

/// <summary>A station on one track.</summary>
/// <param name="Point">The index of the point that it moves with.</param>
/// <param name="Along">The track's direction; at a terminus, the way out past its end.</param>
/// <param name="Right">The middle of the track's rightmost line.</param>
/// <param name="Left">That of its leftmost line.</param>
/// <param name="Reach">From there to the tip of the tick, or to the edge of the dot.</param>
/// <param name="EndReach">From the station to the edge of its symbol, along the track.</param>
internal sealed record StopSite(int Point, Vec Along, Vec Right, Vec Left, double Reach, double EndReach) : LabelSite(Point)
{
    /// <summary>The cosines between which a direction is oblique to a track: about 25° to 70°.</summary>
    private const double LeastOblique = 0.3, MostOblique = 0.9;

    public bool IsTerminus { get; init; }

    /// <summary>Whether it has ticks or a bar, square to the track, rather than dots or a cross.</summary>
    public bool HasTicks { get; init; }

    /// <summary>Whether its name is left out, so that its tick should not point at another's.</summary>
    public bool IsMinor { get; init; }

    /// <summary>The width of its tick; 0 where it has none that follows the name.</summary>
    public double TickWidth { get; init; }

    public override IEnumerable<Vec> Directions =>
    [
        Along.Left, -Along.Left,
        .. base.Directions.Where(towards => IsTerminus ? towards.Dot(Along) > LeastOblique : !HasTicks && IsOblique(towards)),
    ];

    public override Vec Edge(Vec towards)
    {
        var leftwards = Along.Cross(towards);
        if (Math.Abs(leftwards) < Aligned)
        {
            return ((Right + Left) / 2) + (towards * EndReach);
        }

        var outwards = HasTicks ? Along.Left * Math.Sign(leftwards) : towards;
        return (leftwards > 0 ? Left : Right) + (outwards * Reach);
    }

    public override double Cost(Vec towards) => base.Cost(towards)
        + (IsOblique(towards) ? LabelCosts.Oblique : 0)
        + (towards.Dot(Along) > MostOblique && Math.Abs(Along.Y) > Aligned ? LabelCosts.PastTheEnd : 0);

    public override Capsule? Tick(Vec towards)
    {
        var outwards = Along.Left * (Along.Cross(towards) < 0 ? -1 : 1);
        var tip = Edge(outwards);
        return TickWidth > 0 ? new Capsule(tip - (outwards * Reach), tip - (outwards * (TickWidth / 2)), TickWidth / 2) : null;
    }

    private bool IsOblique(Vec towards) => Math.Abs(towards.Dot(Along)) is > LeastOblique and < MostOblique;
}

/// <summary>A station where riders change.</summary>
/// <param name="Point">The index of the point that it moves with.</param>
/// <param name="Rings">The cores of its circles and capsules.</param>
/// <param name="Radius">How much larger than its core each is drawn.</param>
internal sealed record InterchangeSite(int Point, IReadOnlyList<OrientedBox> Rings, double Radius) : LabelSite(Point)
{
    public override Vec Edge(Vec towards)
    {
        var ring = Rings.Count == 1 ? Rings[0] : Rings.MaxBy(one => Math.Round(one.Centre.Dot(towards) + one.Reach(towards), 4));
        var facing = new Vec(Face(ring.Axis.Dot(towards)) * ring.Half.X, Face(ring.Axis.Cross(towards)) * ring.Half.Y);
        return ring.At(facing) + (towards * Radius);

        static int Face(double share) => Math.Abs(share) < Aligned ? 0 : Math.Sign(share);
    }
}
