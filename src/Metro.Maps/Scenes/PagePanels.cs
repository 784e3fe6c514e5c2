using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Networks;
using Metro.Maps.Pictures;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>Makes a map's title, logo, legend, note and credit, at sizes that follow that of its names.</summary>
/// <remarks>This is the one list of panels. The layout and the page know them only by their forms and their wishes.</remarks>
internal static class PagePanels
{
    /// <summary>The title's size in ems for each unit of √stations, which is what a page's width grows with.</summary>
    private const double TitleGrowth = 0.17;

    // The title's range in ems: plainly a heading, and never so large that the names look like a footnote.
    private const double SmallestTitle = 1.7;
    private const double LargestTitle = 2.8;

    /// <summary>A poster, which has a logo or an index, is seen from across a hall, and its title is this much larger.</summary>
    private const double PosterTitle = 1.6;

    /// <summary>The subtitle's size and its distance from the title, in ems of the title. It is no smaller than names.</summary>
    private const double SubtitleSize = 0.48, SubtitleGap = 0.16;

    /// <summary>
    /// In ems of the title: the side of a square with a logo's area, the most that it takes each way, and its distance.
    /// </summary>
    private const double LogoSide = 2.1, TallestLogo = 2.2, WidestLogo = 7, LogoGap = 0.5;

    /// <summary>Between two panels in one corner, in ems.</summary>
    private const double StackGap = 1.1;

    // In ems. The legend's text is a shade smaller than the names, which matter more.
    private const double LegendSize = 0.95;
    private const double NoteSize = 0.9;
    private const double CreditSize = 0.75;

    // A legend that would be lost in its gap is set larger, in ems, where that closes half a per cent of the page.
    private const double LargeLegendSize = 1.25;
    private const double LargeLegendCost = 0.25;

    /// <summary>The legend of a town with more bus routes than this is a list to look one up in, and is set this small.</summary>
    private const int ManyBusRoutes = 15;
    private const double ListLegendSize = 0.8;

    // For the layout, counter-clockwise from the bottom left: a title heads the page, and a credit signs it.
    private static readonly double[] HeadCorners = [60, 60, 3, 0];
    private static readonly double[] FootCorners = [1, 0, 30, 30];

    /// <summary>A poster's title is so large that the layout would pay the price of the foot to be rid of it.</summary>
    private static readonly double[] PosterHeadCorners = [double.PositiveInfinity, double.PositiveInfinity, 3, 0];

    /// <summary>The panels that a style asks for, the most prominent first, for names of a size.</summary>
    public static List<Panel> Of(
        Network network, MapStyle style, LineStyles lineStyles, MapTexts texts, Typesetter typesetter, double em)
    {
        var titleSize = em * TitleSize(network, style.Poster);
        Panel?[] asked =
        [
            Title(style, typesetter, titleSize, em),
            style.Poster.Logo is { } logo ? Logo(logo, titleSize * style.Poster.LogoSize) : null,
            style.Legend ? Legend(network, style.Theme, lineStyles, texts, typesetter, em) : null,
            Note(style, typesetter, em),
            Credit(network, style, typesetter, em),
        ];
        var panels = asked.OfType<Panel>().Where(panel => panel.Forms.Count > 0).Select(panel => InCorner(panel, style)).ToList();
        return [.. panels.GroupBy(PlaceOf).Select(together => together.Aggregate(Stacked))];

        string PlaceOf(Panel panel) => panel.Corner?.ToString()
            ?? (panels.Find(other => other.Id == panel.Follows) is { } leader ? PlaceOf(leader) : panel.Id);

        Panel Stacked(Panel first, Panel next) => (first.Id, next.Id) is (Layer.Title, Layer.Logo)
            ? PanelStack.WithLogo(first, next, LogoGap * titleSize)
            : PanelStack.Under(first, next, StackGap * em);
    }

    /// <summary>The user's credit and the data's, in one text; empty where there is neither.</summary>
    public static string CreditOf(Network network, MapStyle style)
    {
        var credits = new[] { style.Credit, network.Credit }.Select(text => NameWrapper.Clean(text ?? ""));
        return string.Join(" · ", credits.Where(text => text.Length > 0).Distinct());
    }

    /// <summary>The north arrow of a turned map. It is so small that the layout keeps no room for it.</summary>
    public static Panel North(double degrees, MapStyle style, double em)
    {
        var arrow = NorthArrow.Form(degrees, new MapWords(style)["north"], style.Theme, em);
        return InCorner(new Panel(Layer.North, [arrow], TopRightFirst), style);
    }

    private static Panel InCorner(Panel panel, MapStyle style) =>
        style.Poster.Corners.TryGetValue(panel.Id, out var corner) ? panel with { Corner = corner } : panel;

    private static double TitleSize(Network network, PosterOptions poster) => poster.TitleSize
        ?? Math.Clamp(TitleGrowth * Math.Sqrt(network.Stations.Count), SmallestTitle, LargestTitle)
        * (poster.Index || poster.Logo is not null ? PosterTitle : 1);

    private static Panel? Title(MapStyle style, Typesetter typesetter, double size, double em)
    {
        var corners = style.Poster.ShapesPanels ? PosterHeadCorners : HeadCorners;
        var title = Heading(style.Title, new Caption(size, style.Theme.Text, IsBold: true, typesetter));
        var smaller = new Caption(Math.Max(em, SubtitleSize * size), style.Theme.MutedText, IsBold: false, typesetter);
        var subtitle = Heading(style.Poster.Subtitle, smaller);
        return title is null || subtitle is null ? title ?? subtitle : PanelStack.Under(title, subtitle, SubtitleGap * size);

        Panel? Heading(string? text, Caption caption) => NameWrapper.Clean(text ?? "") is { Length: > 0 } clean
            ? new Panel(Layer.Title, [.. caption.Forms(clean)], TopLeftFirst) { FillsGap = true, CornerCosts = corners }
            : null;
    }

    /// <summary>Logos of one area look equally large, whether they are wide or tall.</summary>
    private static Panel Logo(Picture logo, double unit)
    {
        var (width, height) = (logo.Bounds.Width, logo.Bounds.Height);
        var scale = Math.Min(LogoSide / Math.Sqrt(width * height), Math.Min(TallestLogo / height, WidestLogo / width));
        var size = new Vec(width, height) * (scale * unit);
        var form = new PanelForm(size, Cost: 0, (canvas, box, _) => [canvas.Picture(logo, box.Centre, size)]);
        return new Panel(Layer.Logo, [form], TopLeftFirst) { CornerCosts = PosterHeadCorners, Follows = Layer.Title };
    }

    private static Panel Legend(
        Network network, Theme theme, LineStyles lineStyles, MapTexts texts, Typesetter typesetter, double em)
    {
        var entries = LegendEntry.AllOf(network, lineStyles, texts, theme, typesetter);
        var busRoutes = network.Lines.Count(line => line.IsBus);
        var (usual, large) = busRoutes > ManyBusRoutes ? (ListLegendSize, LegendSize) : (LegendSize, LargeLegendSize);
        IEnumerable<PanelForm> Forms(double size) => new Legend(entries, lineStyles, theme, typesetter, size * em).Forms();
        var larger = Forms(large).Select(form => form with { Cost = form.Cost + LargeLegendCost });
        return new Panel(Layer.Legend, [.. Forms(usual), .. larger], BottomLeftFirst) { FillsGap = true };
    }

    private static Panel? Note(MapStyle style, Typesetter typesetter, double em)
    {
        var text = NameWrapper.Clean(style.Poster.Note ?? "");
        var box = new NoteBox(text, style.Theme, typesetter, NoteSize * em);
        return text.Length == 0 ? null : new Panel(Layer.Note, [.. box.Forms()], BottomLeftFirst)
        {
            FillsGap = true,
            Follows = Layer.Legend,
            AtWidth = box.AtWidth,
        };
    }

    private static Panel? Credit(Network network, MapStyle style, Typesetter typesetter, double em)
    {
        var credit = CreditOf(network, style);
        var caption = new Caption(CreditSize * em, style.Theme.MutedText, IsBold: false, typesetter);
        return credit.Length == 0
            ? null
            : new Panel(Layer.Credit, [.. caption.Forms(credit)], BottomRightFirst) { CornerCosts = FootCorners };
    }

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
