using Metro.Maps.Geometry;
using Metro.Maps.Layout;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Themes;

namespace Metro.Maps.Labels;

/// <summary>Finds the largest size at which every name has a place, and draws the lines with a pen to suit.</summary>
/// <remarks>
/// Needs the lines in their final order. Every station has a spot afterwards. Names shrink as far as the legible size
/// before any gets a leader line, and further only where many would need one.
/// </remarks>
internal sealed class LabelPlacer
{
    // On a page whose longer side is 2,000 px, names should be this many px, divided by the root of the number of stations.
    private const double Legible = 130;
    private const double Ample = 200;

    private const double MostSlanted = 0.25;

    private readonly Network network;
    private readonly Theme theme;
    private readonly double? fixedPitch;
    private readonly Func<StationSymbol, Label> labelOf;
    private LabelGround? ground;
    private Label[]? labels;

    /// <param name="network">The strokes to draw, in hops.</param>
    /// <param name="theme">The look of lines and symbols.</param>
    /// <param name="labelOf">What stands beside a station.</param>
    /// <param name="fixedPitch">The lines' pitch, if it is not to follow the size of the names.</param>
    public LabelPlacer(Network network, Theme theme, Func<StationSymbol, Label> labelOf, double? fixedPitch = null)
    {
        (this.network, this.theme, this.labelOf, this.fixedPitch) = (network, theme, labelOf, fixedPitch);
        var bounds = Box.Around(network.Edges.SelectMany(edge => edge.Course));
        var extent = Math.Max(bounds.Width, bounds.Height);
        var legible = SizeFor(Legible);
        WantedSize = theme.NameScale * Math.Clamp(1.06 * SizeFor(Ample), 0.42, Math.Clamp(1.05 * legible, 0.62, 0.9));
        LegibleSize = Math.Min(legible, 0.9 * WantedSize);

        // Margins and the names at the edge add about 18 ems to the page.
        double SizeFor(double pixels) =>
            pixels / 2000 / Math.Sqrt(Math.Max(1, network.Stations.Count)) is var share ? extent * share / Math.Max(0.6, 1 - (18 * share)) : 0;
    }

    /// <summary>The size that names have where there is room, in hops.</summary>
    public double WantedSize { get; }

    public IReadOnlyList<Label> Labels => labels ?? [];

    private double LegibleSize { get; }

    /// <param name="largest">The size to try first.</param>
    /// <param name="page">The area that labels must stay in, if that is fixed.</param>
    public Placement Place(double largest, Box? page)
    {
        var placement = At(largest);
        if (placement.Homeless > 0 || (page is null && placement.SlantedShare > MostSlanted))
        {
            placement = Smaller(placement, At);
        }

        placement.AddLeaders();
        return placement;

        Placement At(double size) => new(Ground(size), Labels, size, page);
    }

    /// <summary>The lines as they are drawn beside names of a size. Labels are known from the first call on.</summary>
    public LabelGround Ground(double size)
    {
        var pitch = fixedPitch ?? Math.Min(Schematic.LinePitch, 0.62 * size / Math.Min(1, theme.NameScale));
        if (ground?.Artwork.Pen.Pitch != pitch)
        {
            var pen = new Pen(pitch, theme.LineWidth * pitch, theme.CornerRadius * theme.LineWidth * pitch);
            ground = new LabelGround(new Artwork(network, pen, theme.Dots));
            labels ??= [.. ground.Artwork.Symbols.Select(labelOf)];
        }

        return ground;
    }

    private Placement Smaller(Placement first, Func<double, Placement> at)
    {
        var (tooLarge, few) = (first.Size, 1 + (network.Stations.Count / 40));
        var placement = at(Math.Min(LegibleSize, 0.9 * first.Size));
        while (placement.Homeless > few && placement.Size > 0.1 * first.Size)
        {
            (tooLarge, placement) = (placement.Size, at(0.8 * placement.Size));
        }

        while (placement.Homeless == 0 && tooLarge > 1.05 * placement.Size)
        {
            var larger = at(Math.Sqrt(tooLarge * placement.Size));
            var isGood = larger.Homeless == 0 && larger.SlantedShare <= Math.Max(MostSlanted, placement.SlantedShare);
            (tooLarge, placement) = isGood ? (tooLarge, larger) : (larger.Size, placement);
        }

        return placement;
    }
}
