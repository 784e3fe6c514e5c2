using Metro.Maps.Layout.Planarization;

namespace Metro.Maps.Layout.Refinement.Hints;

/// <summary>Finds the hints that contradict each other, and says why a hint cannot hold.</summary>
internal static class HintConflicts
{
    /// <summary>Whether no drawing can meet both hints, as can be told from the two alone.</summary>
    public static bool Contradict(PlaneNetwork plane, PlaneHint first, PlaneHint second) => (first.Hint, second.Hint) switch
    {
        (PlaceHint, PlaceHint) => first.Vertices[0] == second.Vertices[0],
        (StretchHint { Direction: { } a }, StretchHint { Direction: { } b }) =>
            Leaving(first, a).Any(one => Leaving(second, b).Any(
            other => plane.Tail(one.Dart) == plane.Tail(other.Dart)
                && (one.Dart == other.Dart) != (one.Direction == other.Direction))),
        _ => Axis(first) is { } a && Axis(second) is { } b && a != b
            && first.AllVertices(plane).Intersect(second.AllVertices(plane)).Count() > 1,
    };

    public static string Contradiction(PlaneHint lost, PlaneHint kept) =>
        $"{Capitalized(lost.Hint.Source)} cannot hold: it conflicts with {kept.Hint.Source}, which comes later.";

    public static string NotFound(LayoutHint hint) => hint is StretchHint
        ? $"{Capitalized(hint.Source)} cannot hold: the line has no track from the one station to the other."
        : $"{Capitalized(hint.Source)} cannot hold: a station that it names is not on the map.";

    /// <summary>The message for a hint that the search could not meet: the hints that it meets, or else the place.</summary>
    public static string NoDrawing(PlaneNetwork plane, PlaneHint lost, IEnumerable<PlaneHint> others)
    {
        var vertices = lost.AllVertices(plane).ToList();
        var rivals = others.Where(other => other != lost && other.AllVertices(plane).Intersect(vertices).Any())
            .Select(other => other.Hint.Source).ToList();
        var nodes = plane.Network.Nodes;
        var busiest = vertices.Where(vertex => vertex < nodes.Count && nodes[vertex].Station is not null)
            .MaxBy(vertex => plane.Around(vertex).Count);
        var tracks = $"the tracks round {nodes[busiest].Station!.Name ?? nodes[busiest].Station!.Id}";
        return $"{Capitalized(lost.Hint.Source)} cannot hold: it conflicts with {string.Join(" and ", [.. rivals, tracks])}.";
    }

    private static int? Axis(PlaneHint hint) => hint.Hint switch
    {
        AlignmentHint alignment => alignment.Axis & 3,
        StretchHint stretch => stretch.Direction & 3,
        _ => null,
    };

    private static IEnumerable<(Dart Dart, int Direction)> Leaving(PlaneHint stretch, int direction) =>
        stretch.Darts.SelectMany(dart => new[] { (dart, direction & 7), (dart.Twin, (direction + 4) & 7) });

    private static string Capitalized(string text) =>
        text.StartsWith("the ", StringComparison.Ordinal) ? "T" + text[1..] : text;
}
