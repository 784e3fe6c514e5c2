using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>Paints names, badges and leader lines at a size given in hops.</summary>
internal sealed class LabelPainter(Canvas canvas, double size, Theme theme, LineStyles lineStyles)
{
    public IEnumerable<Mark> Name(StationSymbol symbol, Label label, LabelCandidate spot)
    {
        if (spot.Block.Rows.Count == 0)
        {
            yield break;
        }

        var (first, second) = lineStyles.IsFaded(symbol) ? (Faint(theme.Text), Faint(theme.MutedText))
            : (symbol.Station.State == ServiceState.Open ? theme.Text : theme.MutedText, theme.MutedText);
        var top = spot.Block.Rows[0].Baseline;
        var origin = spot.Text.At(new Vec(spot.Align * spot.Text.Half.X, spot.Text.Half.Y - (top * size)));
        var rows = spot.Block.Rows.Select(row => canvas.Row(
            row.Text, (row.Baseline - top) * size, row.Scale * size, row.IsSecondLanguage
                ? second
                : first, label.IsBold && !row.IsSecondLanguage));
        yield return new TextMark(canvas.Point(origin), -45 * spot.Slant, (TextAnchor)(spot.Align + 1), [.. rows])
        {
            StationId = symbol.Station.Id,
            LineIds = lineStyles.Members(symbol.Lines),
        };
    }

    public IEnumerable<Mark> Leader(StationSymbol symbol, LabelCandidate spot)
    {
        if (spot is { HasLeader: true, Pointer: { } leader } && (spot.Block.Rows.Count > 0 || spot.Badges is not null))
        {
            var pen = canvas.Pen(lineStyles.IsFaded(symbol) ? Faint(theme.Text) : theme.Text, 0.06 * size, round: true);
            yield return new PathMark(canvas.Polyline(leader.At(-leader.Half), leader.At(leader.Half)), null, pen)
            {
                StationId = symbol.Station.Id,
                LineIds = lineStyles.Members(symbol.Lines),
            };
        }
    }

    public IEnumerable<Mark> Badges(Label label, LabelCandidate spot) => spot.Badges is not { } box ? []
        : label.Badges!.Arrange(spot.Align).SelectMany(entry => Plate(entry.Badge, box.At(entry.Centre * size)));

    public IEnumerable<Mark> Plate(Badge badge, Vec centre)
    {
        var ink = lineStyles.InkOf(badge.Line.Id);
        var rim = ink.Solid == ink.Body && ink.Rim is { } colour ? canvas.Pen(colour, 0.07 * size) : null;
        var radius = theme.PillBadges ? Badge.Height / 2 : 0.22;
        var core =
            new OrientedBox(centre, new Vec(1, 0), new Vec((badge.Width / 2) - radius, (Badge.Height / 2) - radius) * size);
        var lettering = ink.IsFaded ? Faint(theme.Text) : ink.Solid.Lettering();
        yield return new PathMark(canvas.Rounded(core, radius * size), ink.Solid, rim) { LineIds = [badge.Line.Id] };
        var text = canvas.Caption(badge.Line.Label, centre, TextAnchor.Middle, Badge.TextScale * size, lettering, bold: true);
        yield return text with { LineIds = [badge.Line.Id] };
    }

    private Colour Faint(Colour colour) => colour.Towards(theme.Background, 0.55);
}
