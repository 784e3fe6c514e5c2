using Metro.Maps.Labels;
using Metro.Maps.Networks;

namespace Metro.Maps.Scenes;

/// <summary>What a family of maps has in common, so that they can be laid over each other.</summary>
/// <param name="Scale">The page, and the sizes of names and lines.</param>
/// <param name="Lines">By line id, its place in the legend and its colour.</param>
/// <param name="Stances">By station id, how its name stands.</param>
/// <param name="Berths">Where the title, the legend and the credit stand, by layer.</param>
internal sealed record SharedSceneLayout(
    SceneScale Scale,
    IReadOnlyDictionary<string, (int Rank, Colour Colour)> Lines,
    IReadOnlyDictionary<string, LabelPosition> Stances,
    IReadOnlyDictionary<string, PanelAnchor> Berths);

/// <summary>A scene, and the frame in which to compose its variants.</summary>
internal sealed record Composition(Scene Scene, SharedSceneLayout Frame);
