using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Networks;

namespace Metro.Maps.Scenes;

/// <summary>What a family of maps has in common, so that they can be laid over each other. Measures are in hops.</summary>
/// <param name="Content">The page without its margins.</param>
/// <param name="Extent">The longer side of the tracks' bounds, which sets the margins and the size of the title.</param>
/// <param name="NameSize">The size of names.</param>
/// <param name="Pitch">The pitch of lines.</param>
/// <param name="Lines">By line id, its place in the legend and its colour.</param>
/// <param name="Stances">By station id, how its name stands.</param>
/// <param name="Berths">Where the title, the legend and the credit stand, by layer.</param>
internal sealed record SceneFrame(
    Box Content,
    double Extent,
    double NameSize,
    double Pitch,
    IReadOnlyDictionary<string, (int Rank, Colour Colour)> Lines,
    IReadOnlyDictionary<string, Stance> Stances,
    IReadOnlyDictionary<string, Berth> Berths);

/// <summary>A scene, and the frame in which to compose its variants.</summary>
internal sealed record Composition(Scene Scene, SceneFrame Frame);
