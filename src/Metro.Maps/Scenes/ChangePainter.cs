using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Scenes.Placing;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>Paints a band, as of a highlighter pen, behind the track and the names that are new on a change map.</summary>
internal sealed class ChangePainter(Canvas canvas, StrokeMetrics pen, Theme theme)
{
    /// <summary>The band's width, in line pitches: wide enough to show on both sides of a tick.</summary>
    private const double BandWidth = 3.4, SampleWidth = 2.2;

    /// <summary>How far the band reaches beyond a name, in ems.</summary>
    private const double NameMargin = 0.2;

    /// <summary>How far the band's colour goes towards the background, so that names and lines can be read on it.</summary>
    private const double Paleness = 0.62;

    private static readonly Colour Yellow = Colour.Parse("ffd400");

    private Colour Ink => (theme.Patterned ? theme.MutedText : Yellow).Towards(theme.Background, Paleness);

    /// <param name="steps">Its course.</param>
    /// <param name="isSample">Whether it is the legend's, which must keep within its row.</param>
    public PathMark Band(List<PathStep> steps, bool isSample = false) =>
        new(steps, null, canvas.Pen(Ink, (isSample ? SampleWidth : BandWidth) * pen.Pitch, round: !isSample));

    public List<Mark> Paint(LabelPlacement labels)
    {
        var geometry = labels.Map.Lines;
        List<Mark> marks = [.. geometry.Paths.Where(path => path.IsNew).Select(path => Band(canvas.Path([path.Curves])))];
        foreach (var (symbol, place) in geometry.Symbols.Zip(labels.Placed))
        {
            if (symbol.Station.IsNew)
            {
                var at = geometry.Plan.Network.Nodes[symbol.Node].Position;
                marks.Add(new PathMark(canvas.Circle(at, BandWidth * pen.Pitch / 2), Ink, null));
            }

            if ((symbol.Station.IsNew || symbol.Station.RenamedFrom is not null) && place.Block.Rows.Count > 0)
            {
                marks.Add(new PathMark(canvas.Rounded(place.Text, NameMargin * labels.Size), Ink, null));
            }
        }

        return marks;
    }
}
