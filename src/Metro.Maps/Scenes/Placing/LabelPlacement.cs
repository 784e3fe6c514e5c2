using Metro.Maps.Geometry;
using Metro.Maps.Labels;

namespace Metro.Maps.Scenes.Placing;

/// <summary>A picture's lines and symbols, with every label in its place.</summary>
/// <param name="Map">The lines and symbols.</param>
/// <param name="Labels">A label for each symbol.</param>
/// <param name="Places">Their places, each relative to its station's point.</param>
/// <param name="Size">The size of names, in layout units.</param>
/// <param name="Moved">How many labels do not stand where the layout or an earlier map had them.</param>
internal sealed record LabelPlacement(
    DrawnSites Map, IReadOnlyList<Label> Labels, IReadOnlyList<LabelCandidate> Places, double Size, int Moved)
{
    /// <summary>The places on the map, each with all the leader that is drawn to it.</summary>
    public IReadOnlyList<LabelCandidate> Placed { get; } = [.. Places
        .Select(place => place.Moved(Map.Points[place.Point]))
        .Select(place => place with { Leader = Map.LeaderOverPassingLines(place, LabelSpacing.InkGap * Size) ?? place.Leader })];

    /// <summary>Boxes that together hold the lines, the symbols, the labels and their leaders.</summary>
    public IEnumerable<Box> Ink => Map.Obstacles.Bounds
        .Concat(Placed.Select(label => label.Bounds))
        .Concat(Placed.Select(label => label.Leader?.Bounds).OfType<Box>());

    /// <summary>By station id, how its label stands to it.</summary>
    public Dictionary<string, LabelPosition> Positions => Places.ToDictionary(
        place => Map.Lines.Symbols[place.Point].Station.Id, place => LabelPosition.Of(place, Map.Sites[place.Point], Size));
}
