using Metro.Maps.Geometry;
using Metro.Maps.Layout;

namespace Metro.Maps.Labels;

/// <summary>The places for one terminus's badges: past the end of the track, or else with the name.</summary>
internal sealed class BadgePositions
{
    /// <summary>The gap between badges and a name in the same row, in ems: a word space.</summary>
    private const double WordSpace = 0.3;

    /// <summary>The widest name, in ems, that badges may follow and still be seen as the station's.</summary>
    private const double WidestTrailed = 6;

    private readonly double em;
    private readonly Vec half;

    public BadgePositions(Label label, SymbolAnchors anchors, double em)
    {
        this.em = em;
        half = (label.Badges?.Size ?? default) * (em / 2);
        Ahead = label.Badges is null ? [] : [.. anchors.Beyond(label.Ending).Select(towards => (Past(towards), towards))];

        OrientedBox Past(Vec towards) =>
            OrientedBox.Of(
                LabelSpacing.Beside(anchors.Edge(towards), LabelSpacing.Quadrant(towards).Unit, label.Badges.Size, em));
    }

    /// <summary>The places past the end of each track that ends at the station, with the track's direction.</summary>
    public IReadOnlyList<(OrientedBox Box, Vec Towards)> Ahead { get; }

    /// <summary>The badges' box about a point.</summary>
    public OrientedBox At(Vec centre) => new(centre, new Vec(1, 0), half);

    /// <summary>Whether badges in a box leave a name its space.</summary>
    public bool AreClearOf(OrientedBox badges, OrientedBox text) =>
        !badges.Grown(LabelSpacing.InkGap * em, LabelSpacing.InkGap * em).Overlaps(text);

    /// <summary>A name's position with each place for the badges. A label without any has just the position.</summary>
    public IEnumerable<LabelCandidate> With(LabelCandidate name)
    {
        if (half == default)
        {
            yield return name;
            yield break;
        }

        var text = name.Text;
        foreach (var (box, _) in Ahead.Where(ahead => name.Leader is null && AreClearOf(ahead.Box, text)))
        {
            yield return name with { Badges = box };
        }

        if (name.Block.Rows.Count == 0)
        {
            var quadrant = LabelSpacing.Quadrant(name.Towards);
            yield return Beside(new Vec(quadrant.X * half.X, quadrant.Y * half.Y), LabelCosts.StackedBadges);
        }
        else if (name.Slant == 0)
        {
            var flush = name.Align * (text.Half.X - half.X);
            var stacked = text.Half.Y + half.Y + (LabelSpacing.BadgeGap * em);
            yield return Beside(new Vec(flush, -stacked), LabelCosts.StackedBadges);
            yield return Beside(new Vec(flush, stacked), LabelCosts.StackedBadges + LabelCosts.NotBeside);
            if (name.Align != 0 && name.Block.Width <= WidestTrailed)
            {
                yield return Beside(
                    new Vec(-name.Align * (text.Half.X + half.X + (WordSpace * em)), 0), LabelCosts.TrailingBadges);
            }
        }

        LabelCandidate Beside(Vec offset, double cost) =>
            name with { Badges = At(text.Centre + offset), Cost = name.Cost + cost };
    }
}
