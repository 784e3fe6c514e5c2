using Metro.Maps.Geometry;

namespace Metro.Maps.Layout;

/// <summary>Something that stands on the page apart from the map, measured before there is a layout.</summary>
/// <param name="Id">Its name, such as "legend".</param>
/// <param name="Forms">Each width and height that it can take, in ems, and how much worse that is than the best.</param>
internal sealed record PanelShape(string Id, IReadOnlyList<(Vec Size, double Cost)> Forms)
{
    /// <summary>
    /// The layout's cost for each corner, counter-clockwise from the bottom left; infinite where it may not stand. Without them
    /// it goes where the page is emptiest.
    /// </summary>
    public IReadOnlyList<double>? CornerCosts { get; init; }
}
