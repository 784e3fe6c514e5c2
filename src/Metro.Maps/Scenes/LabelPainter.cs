using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>Paints names, badges and leader lines at a size given in layout units.</summary>
internal sealed class LabelPainter(Canvas canvas, double size, Theme theme, LineStyles lineStyles)
{
    /// <summary>The weight of a leader and of a pale badge's rim, in ems: a little under a letter's stem.</summary>
    private const double Hairline = 0.065;

    /// <summary>The frame round the number of a route that runs on, in ems: enough to show its colour.</summary>
    private const double Frame = 0.15;

    /// <summary>The radius of a square badge's corners, in ems.</summary>
    private const double BadgeCorner = 0.22;

    /// <summary>How far the text of faded lines goes towards the background. Less than the lines do, so it can be read.</summary>
    private const double Fading = 0.55;

    public IEnumerable<Mark> Name(StationSymbol symbol, Label label, LabelCandidate place)
    {
        if (place.Block.Rows.Count == 0)
        {
            return [];
        }

        var isOpen = symbol.Station.State == ServiceState.Open && symbol is not StopSymbol { Mark: StopMark.Cross };
        var top = place.Block.Rows[0].Baseline;
        var origin = place.Text.At(new Vec(place.Align * place.Text.Half.X, place.Text.Half.Y - (top * size)));
        var rows = place.Block.Rows.Select(row => canvas.Row(
            row.Text,
            (row.Baseline - top) * size,
            row.Scale * size,
            Shade(isOpen && !row.IsSecondLanguage ? theme.Text : theme.MutedText, symbol),
            label.IsBold && !row.IsSecondLanguage,
            across: place.Align == 0 ? -row.SignRoom / 2 * size : 0) with
        { StartsParagraph = row.StartsParagraph });
        return [Of(symbol, new TextMark(canvas.Point(origin), -45 * place.Slant, (TextAnchor)(place.Align + 1), [.. rows]))];
    }

    public IEnumerable<Mark> Leader(StationSymbol symbol, LabelCandidate place)
    {
        if (place.Leader is not { } leader || (place.Block.Rows.Count == 0 && place.Badges is null))
        {
            return [];
        }

        var pen = canvas.Pen(Shade(theme.Text, symbol), Hairline * size, round: true);
        return [Of(symbol, new PathMark(canvas.Polyline(leader.A, leader.B), null, pen))];
    }

    public IEnumerable<Mark> Badges(Label label, LabelCandidate place) => place.Badges is { } box
        ? label.Badges!.Arrange(place.Align).SelectMany(entry => Plate(entry.Badge, box.At(entry.Centre * size)))
        : [];

    /// <summary>One badge: its plate, and then its text.</summary>
    public IEnumerable<Mark> Plate(Badge badge, Vec centre)
    {
        var paint = lineStyles.PaintOf(badge.Line.Id);
        var rim = paint.SolidRim is { } colour ? canvas.Pen(colour, Hairline * size) : null;
        var radius = theme.PillBadges ? Badge.Height / 2 : BadgeCorner;
        var half = new Vec((badge.Width / 2) - radius, (badge.PlateHeight / 2) - radius) * size;
        var core = new OrientedBox(centre, new Vec(1, 0), half);
        var frame = canvas.Pen(paint.SolidRim ?? paint.Solid, Frame * size);

        // A frame too pale to see is drawn in the rim's colour, so the inside hints at the line's.
        var inside = paint.SolidRim is null ? theme.Background : paint.Solid.Towards(theme.Background, Fading);
        var plate = badge.RunsOn
            ? new PathMark(canvas.Rounded(core, (radius - (Frame / 2)) * size), inside, frame)
            : new PathMark(canvas.Rounded(core, radius * size), paint.Solid, rim);
        yield return plate with { LineIds = [badge.Line.Id] };

        var lettering = paint.IsFaded ? Faint(theme.Text) : badge.RunsOn ? theme.Text : paint.Solid.TextColour();
        var firstBaseline = ((Badge.TextScale * Text.Typesetter.CapHeight) + Badge.Height - badge.PlateHeight) / 2;
        var rows = (badge.Rows ?? [badge.Line.Label]).Select((row, i) =>
            canvas.Row(row, (firstBaseline + (i * Badge.Leading)) * size, Badge.TextScale * size, lettering, bold: true));
        yield return new TextMark(canvas.Point(centre), 0, TextAnchor.Middle, [.. rows]) { LineIds = [badge.Line.Id] };
    }

    private Mark Of(StationSymbol symbol, Mark mark) =>
        mark with { StationId = symbol.Station.Id, LineIds = lineStyles.Members(symbol.Lines) };

    private Colour Shade(Colour colour, StationSymbol symbol) => lineStyles.IsFaded(symbol) ? Faint(colour) : colour;

    private Colour Faint(Colour colour) => colour.Towards(theme.Background, Fading);
}
