using Metro.Maps.Geometry;

namespace Metro.Maps.Layout;

/// <summary>Something that stands on the page apart from the map, measured before there is a layout.</summary>
/// <param name="Id">"title", "legend" or "credit".</param>
/// <param name="Forms">Each width and height that it can take, in ems, and how much worse that is than the best.</param>
internal sealed record PanelShape(string Id, IReadOnlyList<(Vec Size, double Cost)> Forms);
