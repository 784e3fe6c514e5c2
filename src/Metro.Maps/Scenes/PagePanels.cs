using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Networks;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>Something that stands on the page apart from the map: the title, the legend or the credit.</summary>
/// <param name="Id">The id of its layer.</param>
/// <param name="Forms">The shapes that it can take.</param>
/// <param name="Dislike">The cost of each place for it, where 1 is as bad as a page about a tenth larger.</param>
internal sealed record Panel(string Id, IReadOnlyList<PanelForm> Forms, Func<PanelAnchor, double> Dislike)
{
    /// <summary>Whether it is weighty enough to balance the page, and so goes where the map leaves the largest gap.</summary>
    public bool FillsGap { get; init; }
}

/// <summary>One shape of a panel.</summary>
/// <param name="Size">Its width and height, in layout units.</param>
/// <param name="Cost">How much worse it is than the best.</param>
/// <param name="Paint">Paints it, given its box, and -1 if it stands at the left, 0 in the middle or 1 at the right.</param>
internal sealed record PanelForm(Vec Size, double Cost, Func<Canvas, Box, int, IEnumerable<Mark>> Paint);

/// <summary>Makes a map's title, legend and credit, at sizes that follow that of its names.</summary>
internal static class PagePanels
{
    /// <summary>The title's size in ems for each unit of √stations, which is what a page's width grows with.</summary>
    private const double TitleGrowth = 0.17;

    // The title's range in ems: plainly a heading, and never so large that the names look like a footnote.
    private const double SmallestTitle = 1.7;
    private const double LargestTitle = 2.8;

    // In ems. The legend's text is a shade smaller than the names, which matter more.
    private const double LegendSize = 0.95;
    private const double CreditSize = 0.75;

    // A legend that would be lost in its gap is set larger, in ems, where that closes half a per cent of the page.
    private const double LargeLegendSize = 1.25;
    private const double LargeLegendCost = 0.25;

    /// <summary>The panels that a style asks for, the most prominent first, for names of a size.</summary>
    public static List<Panel> Of(
        Network network, MapStyle style, LineStyles lineStyles, MapTexts texts, Typesetter typesetter, double em)
    {
        var panels = new List<Panel>();
        var title = NameWrapper.Clean(style.Title ?? "");
        if (title.Length > 0)
        {
            var size = em * Math.Clamp(TitleGrowth * Math.Sqrt(network.Stations.Count), SmallestTitle, LargestTitle);
            var forms = new Caption(size, style.Theme.Text, IsBold: true, typesetter).Forms(title);
            panels.Add(new Panel(Layer.Title, [.. forms], TopLeftFirst) { FillsGap = true });
        }

        if (style.Legend)
        {
            var entries = LegendEntry.AllOf(network, lineStyles, texts, style.Theme, typesetter);
            IEnumerable<PanelForm> Forms(double size) => new Legend(entries, lineStyles, style.Theme, typesetter, size).Forms();
            var large = Forms(LargeLegendSize * em).Select(form => form with { Cost = form.Cost + LargeLegendCost });
            panels.Add(new Panel(Layer.Legend, [.. Forms(LegendSize * em), .. large], BottomLeftFirst) { FillsGap = true });
        }

        var credit = CreditOf(network, style);
        if (credit.Length > 0)
        {
            var forms = new Caption(CreditSize * em, style.Theme.MutedText, IsBold: false, typesetter).Forms(credit);
            panels.Add(new Panel(Layer.Credit, [.. forms], BottomRightFirst));
        }

        return panels.FindAll(panel => panel.Forms.Count > 0);
    }

    /// <summary>The user's credit and the data's, in one text; empty where there is neither.</summary>
    public static string CreditOf(Network network, MapStyle style) => string.Join(
        " · ",
        new[] { style.Credit, network.Credit }.Select(text => NameWrapper.Clean(text ?? "")).Where(text => text.Length > 0).Distinct());

    /// <summary>The north arrow of a turned map. It is so small that the layout keeps no room for it.</summary>
    public static Panel North(double degrees, MapStyle style, double em) =>
        new(Layer.North, [NorthArrow.Form(degrees, new MapWords(style)["north"], style.Theme, em)], TopRightFirst);

    /// <summary>A north arrow is looked for at the top.</summary>
    private static double TopRightFirst(PanelAnchor anchor) =>
        (anchor.IsCorner ? 0 : 0.3) + (0.1 * (1 - anchor.Across)) + (0.5 * anchor.Down);

    /// <summary>A title belongs at the top, where reading starts, even if the page must grow for it.</summary>
    private static double TopLeftFirst(PanelAnchor anchor) =>
        (anchor.IsCorner ? 0 : 3) + (0.3 * anchor.Across) + (6 * anchor.Down);

    /// <summary>A legend does in any corner, and nearly as well along an edge.</summary>
    private static double BottomLeftFirst(PanelAnchor anchor) =>
        (anchor.IsCorner ? 0 : 0.5) + (0.05 * anchor.Across) + (0.2 * (1 - anchor.Down));

    /// <summary>A credit belongs at the foot.</summary>
    private static double BottomRightFirst(PanelAnchor anchor) =>
        (anchor.IsCorner ? 0 : 0.6) + (0.1 * (1 - anchor.Across)) + (anchor.Down == 1 ? 0 : 2);
}
