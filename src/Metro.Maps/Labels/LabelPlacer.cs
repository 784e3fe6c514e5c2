using Metro.Maps.Geometry;
using Metro.Maps.Layout;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Themes;

namespace Metro.Maps.Labels;

/// <summary>Finds the best size for a map's names, and draws the lines with a pen to suit.</summary>
/// <remarks>
/// Every station has a spot afterwards. Larger is better, at a price for each name that slants or needs a short leader line.
/// Names shrink as far as the legible size before any is set far from its station, and further only where many would be.
/// </remarks>
internal sealed class LabelPlacer
{
    // On a page whose longer side is 2,000 px, names should be this many px, divided by the root of the number of stations.
    private const double Legible = 132;
    private const double Ample = 215;

    private const double MostSlanted = 0.27;
    private const double Step = 0.95;
    private const double PenStep = 0.85;

    private readonly Network network;
    private readonly Theme theme;
    private readonly SceneScale? family;
    private readonly Func<StationSymbol, Label> labelOf;
    private readonly double ampleSize;
    private LabelContext? ground;
    private Label[]? labels;

    /// <param name="network">The strokes to draw, in hops.</param>
    /// <param name="theme">The look of lines and symbols.</param>
    /// <param name="labelOf">What stands beside a station.</param>
    /// <param name="family">For a variant, the measures that it must keep.</param>
    public LabelPlacer(Network network, Theme theme, Func<StationSymbol, Label> labelOf, SceneScale? family = null)
    {
        (this.network, this.theme, this.labelOf, this.family) = (network, theme, labelOf, family);
        var bounds = Box.Around(network.Edges.SelectMany(edge => edge.Course));
        Extent = family?.Extent ?? Math.Max(bounds.Width, bounds.Height);

        // Margins and the names at the edge add about 12 ems to the page.
        var (legible, ample) = (SizeFor(Legible), SizeFor(Ample));
        WantedSize = family?.NameSize ?? theme.NameScale * Math.Clamp(1.1 * ample, 0.3, Math.Clamp(1.1 * legible, 0.62, 0.9));
        (LegibleSize, ampleSize) = (Math.Min(legible, WantedSize), theme.NameScale * Math.Max(ample, 0.2));

        double SizeFor(double pixels) => Extent * Share(pixels) / Math.Max(0.6, 1 - (12 * Share(pixels)));
    }

    /// <summary>The longer side of the tracks' bounds.</summary>
    public double Extent { get; }

    /// <summary>The size that names have where there is room, in hops.</summary>
    public double WantedSize { get; }

    /// <summary>About the least size at which names can be read with the whole page in view.</summary>
    public double LegibleSize { get; }

    private int Stations => Math.Max(1, network.Stations.Count);

    /// <summary>The names at one size, of which some may have no spot.</summary>
    public LabelPlacement Attempt(double size)
    {
        // Lines get thinner with the names, but in steps, so that they need not be drawn anew for every size.
        var steps = Math.Round(Math.Log(0.63 * size / Math.Min(1, theme.NameScale) / Schematic.LinePitch, PenStep));
        var pitch = family?.Pitch ?? Schematic.LinePitch * Math.Pow(PenStep, Math.Max(0, steps));
        if (ground?.Artwork.Pen.Pitch != pitch)
        {
            var pen = new StrokeMetrics(pitch, theme.LineWidth * pitch, theme.CornerRadius * theme.LineWidth * pitch);
            ground = new LabelContext(new LineGeometry(network, pen, theme.Dots));
        }

        labels ??= [.. ground.Artwork.Symbols.Select(labelOf)];
        return new LabelPlacement(ground, labels, size, family?.Content.Grown(family.NameSize));
    }

    /// <summary>Every name in its place, at the best size.</summary>
    /// <param name="leastPage">A length that the page is known to need for more than the map.</param>
    public LabelPlacement Place(double leastPage = 0)
    {
        var (best, mostMerit) = ((LabelPlacement?)null, double.MinValue);
        for (var size = WantedSize; Worth(size) > mostMerit;)
        {
            var placement = Attempt(size);
            var legible = Math.Max(LegibleOn(placement), LegibleOn(leastPage));
            var isLast = size <= 1.001 * legible;
            var allowed = !isLast ? 0 : 1 + (Stations / (size > 0.5 * legible ? 25 : 12));
            if (placement.Homeless <= allowed || size < 0.1 * WantedSize)
            {
                (best, mostMerit) = Merit(placement) is var merit && merit > mostMerit ? (placement, merit) : (best, mostMerit);
            }

            if (best is not null && (isLast || family is not null))
            {
                break;
            }

            // The more names lack a spot, the further it is to a size where none does.
            var step = Math.Min(Step, Math.Max(0.75, 1 - (0.55 * Math.Sqrt(placement.Homeless / (double)Stations))));
            size = isLast ? size * Math.Min(step, 0.85) : Math.Max(legible, size * step);
        }

        best!.SeatStragglers();
        return best;
    }

    private double Share(double pixels) => pixels / 2000 / Math.Sqrt(Stations);

    /// <summary>The least size at which names can be read on the page that a placement needs.</summary>
    public double LegibleOn(LabelPlacement placement)
    {
        var ink = placement.Ink.Aggregate((a, b) => a.Union(b));
        return LegibleOn(Math.Max(ink.Width, ink.Height) + (2 * SceneScale.MarginFor(placement.Size, Extent)));
    }

    /// <summary>The same on a page with a longer side of this length.</summary>
    public double LegibleOn(double page) => Math.Min(WantedSize, Share(Legible) * page);

    /// <summary>The logarithm of a size, counted at a third beyond the ample one.</summary>
    private double Worth(double size) => Math.Log(size) - (Math.Max(0, Math.Log(size / ampleSize)) * 2 / 3);

    /// <summary>The size's worth, less that of its flaws. A leader is worth 6% among 100 stations.</summary>
    private double Merit(LabelPlacement placement) => Worth(placement.Size)
        - (0.6 * (placement.Led + (3 * placement.Homeless)) / Math.Sqrt(Stations))
        - (0.5 * placement.SlantedShare) - (5 * Math.Max(0, placement.SlantedShare - MostSlanted));
}

/// <summary>The measures of a map, in hops.</summary>
/// <param name="Content">The page without its margins.</param>
/// <param name="Extent">The longer side of the tracks' bounds.</param>
/// <param name="NameSize">The size of names.</param>
/// <param name="Pitch">The pitch of lines.</param>
internal sealed record SceneScale(Box Content, double Extent, double NameSize, double Pitch)
{
    public Box Page => Content.Grown(MarginFor(NameSize, Extent));

    public static double MarginFor(double nameSize, double extent) => Math.Max(1.8 * nameSize, 0.021 * extent);
}
