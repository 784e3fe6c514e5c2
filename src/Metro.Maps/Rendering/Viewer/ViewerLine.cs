using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Themes;

namespace Metro.Maps.Rendering.Viewer;

/// <summary>A line as the viewer shows it.</summary>
/// <param name="Id">Its id.</param>
/// <param name="Name">As the legend has it; empty where it has none.</param>
/// <param name="Colour">That of its button.</param>
internal sealed record ViewerLine(string Id, string Name, Colour Colour)
{
    public IReadOnlyList<string> SourceIds { get; init; } = [];

    /// <summary>Where it runs, in words.</summary>
    public string Route { get; init; } = "";

    /// <summary>The colour in which a way on it is drawn, which stands out from the map's background.</summary>
    public Colour Stroke { get; init; } = Colour;

    /// <param name="lines">With the names and colours of the legend.</param>
    /// <param name="routes">Tells where each runs.</param>
    /// <param name="theme">The map's theme.</param>
    public static ViewerLine[] AllOf(IEnumerable<Line> lines, LineRoutes routes, Theme theme) =>
    [
        .. lines.Select(line => new ViewerLine(line.Id, line.Label, line.Colour.GetValueOrDefault())
        {
            SourceIds = line.SourceIds,
            Route = line.LongName ?? routes.Describe(line.Id),
            Stroke = LinePaint.Coloured(line.Colour.GetValueOrDefault(), theme).Body,
        }),
    ];
}
