using Metro.Maps.Geometry;
using Metro.Maps.Themes;

namespace Metro.Maps.Labels;

/// <summary>How a label stands to its station, in a form that holds for another size, text or symbol.</summary>
/// <remarks>Offsets are in ems, from the point of the symbol's edge that faces the name.</remarks>
/// <param name="Towards">The unit vector from the station to the name.</param>
/// <param name="Slant">0 where the name is level, 1 where it rises at 45°, -1 where it falls.</param>
/// <param name="Align">-1 where its rows are flush left, 0 where centred, 1 where flush right.</param>
/// <param name="Rows">The number of its rows.</param>
/// <param name="Offset">To the point of the name's box that <see cref="Handle"/> gives.</param>
internal sealed record LabelPosition(Vec Towards, int Slant, int Align, int Rows, Vec Offset)
{
    /// <summary>The index of its wrapping, by which variants in other languages find the room that was kept for them.</summary>
    public int? Wrapping { get; init; }

    /// <summary>To the centre of the badges, if there are any.</summary>
    public Vec? BadgeOffset { get; init; }

    /// <summary>The length of its leader line in ems; 0 where it has none.</summary>
    public double Leader { get; init; }

    public LabelSide Side => (LabelSide)Compass.Nearest(Towards);

    /// <summary>The direction of the name's rows.</summary>
    public Vec Axis => new Vec(1, Slant).Unit;

    /// <summary>How a candidate stands to a site that has the same point.</summary>
    public static LabelPosition Of(LabelCandidate candidate, LabelSite site, double em)
    {
        var edge = site.Edge(candidate.Towards);
        var rows = candidate.Block.Rows.Count;
        var position = new LabelPosition(candidate.Towards, candidate.Slant, candidate.Align, rows, default);
        return position with
        {
            Wrapping = candidate.Wrapping,
            Offset = (candidate.Text.Centre + position.Handle(candidate.Text.Half) - edge) / em,
            BadgeOffset = (candidate.Badges?.Centre - edge) / em,
            Leader = candidate.Leader is { } leader ? edge.DistanceTo(leader.B) / em : 0,
        };
    }

    /// <summary>From the centre of a name's box to the point of it that faces the station, and stays put as it grows.</summary>
    public Vec Handle(Vec half)
    {
        var down = Slant == 0 ? -LabelSpacing.Quadrant(Towards).Y : 0;
        return (Axis * (Align * half.X)) + (Axis.Left * (down * half.Y));
    }
}
