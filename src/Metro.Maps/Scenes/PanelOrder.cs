using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>Decides which panel chooses its place first, since each takes the best that the earlier ones have left.</summary>
internal static class PanelOrder
{
    private static readonly Corner[] TopCorners = [Corner.TopLeft, Corner.TopRight];

    /// <summary>Places panels on an empty page in turn, but a legend first if it would stand above the title.</summary>
    public static PageLayout InTurn(IReadOnlyList<Panel> panels, Func<PageLayout> empty)
    {
        var page = Filled(empty(), panels);
        return IsTitleOvertopped(page) && !page.IsVariant ? Filled(empty(), [panels[1], panels[0], .. panels.Skip(2)]) : page;
    }

    /// <summary>
    /// The cheapest of several ways to place a poster's panels. They are so large that the best place for one often leaves none
    /// for the next, so each is also tried first, each in the room that the layout kept, and the first in each top corner.
    /// </summary>
    public static PageLayout Cheapest(IReadOnlyList<Panel> panels, Func<PageLayout> empty)
    {
        if (panels.Count < 2)
        {
            return InTurn(panels, empty);
        }

        var asReserved = empty();
        foreach (var panel in panels)
        {
            asReserved.Add(panel, place => asReserved.IsReserved(panel.Id, place));
        }

        List<PageLayout> pages =
        [
            .. panels.Where(panel => panel.FillsGap).Select(first => Filled(empty(), panels.Prepend(first).Distinct())),
            asReserved,
            .. TopCorners.Select(FirstAt),
        ];
        return pages.MinBy(page => (IsTitleOvertopped(page) && !page.IsVariant, Math.Round(page.TotalCost, 4)))!;

        PageLayout FirstAt(Corner corner)
        {
            var page = empty();
            page.Add(panels[0], place => place.Anchor == PanelAnchor.Of(corner));
            return Filled(page, panels.Skip(1));
        }
    }

    private static bool IsTitleOvertopped(PageLayout page) =>
        page.Panels is [{ Id: Layer.Title } title, { Id: Layer.Legend } legend, ..]
        && title.Place.Anchor.Rise == 1 && legend.Place.Box.Min.Y > title.Place.Box.Max.Y;

    private static PageLayout Filled(PageLayout page, IEnumerable<Panel> inOrder)
    {
        foreach (var panel in inOrder)
        {
            page.Add(panel);
        }

        return page;
    }
}
