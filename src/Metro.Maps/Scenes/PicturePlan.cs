using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Networks;

namespace Metro.Maps.Scenes;

/// <summary>What a map hands down to its variants or its next edition, so that they can be laid over it.</summary>
/// <param name="Scale">The page without its margins, and the sizes of names and lines.</param>
/// <param name="Margin">The width of the margins, in layout units.</param>
/// <param name="Lines">By line id, its place in the legend and its colour.</param>
/// <param name="Positions">By station id, how its label stands.</param>
/// <param name="Panels">By layer id, where the title, the legend and the credit stand.</param>
internal sealed record PicturePlan(
    SceneScale Scale,
    double Margin,
    IReadOnlyDictionary<string, (int Rank, Colour Colour)> Lines,
    IReadOnlyDictionary<string, LabelPosition> Positions,
    IReadOnlyDictionary<string, PanelPlace> Panels)
{
    /// <summary>The page with its margins, in layout units.</summary>
    public Box Page => Scale.Content.Grown(Margin);
}

/// <summary>A scene, and the plan that its variants keep.</summary>
internal sealed record Composition(Scene Scene, PicturePlan Plan);
