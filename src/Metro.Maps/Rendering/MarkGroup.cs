using Metro.Maps.Scenes;

namespace Metro.Maps.Rendering;

/// <summary>Marks that a designer selects as one thing: a line, a station's symbol, a name, a badge or a legend's row.</summary>
/// <param name="Kind">The first word of its id, or null for marks that belong to nothing.</param>
/// <param name="Name">The name of what it shows.</param>
/// <param name="Marks">In the order of painting.</param>
internal sealed record MarkGroup(string? Kind, string Name, List<Mark> Marks)
{
    public const string Badge = "badge";

    /// <summary>Cuts a layer wherever the owner of its marks changes, which keeps the order of painting.</summary>
    public static List<MarkGroup> AllOf(Layer layer, Scene scene)
    {
        var groups = new List<MarkGroup>();
        var linesSeen = new HashSet<string>();
        foreach (var (i, mark) in layer.Marks.Index())
        {
            var endsBadge = layer.Id == Layer.Badges && i > 0 && layer.Marks[i - 1] is TextMark;
            if (i == 0 || endsBadge || !HaveOneOwner(layer.Marks[i - 1], mark))
            {
                groups.Add(Start(mark));
            }

            groups[^1].Marks.Add(mark);
        }

        return groups;

        MarkGroup Start(Mark mark)
        {
            var lines = string.Join(' ', mark.LineIds.Select(line => scene.LineNames.GetValueOrDefault(line, line)));
            var station = mark.StationId is { } id ? scene.StationNames.GetValueOrDefault(id, id) : null;
            var (kind, name) = layer.Id switch
            {
                _ when mark.Zone is not null => ("zone", mark.Zone),
                Layer.Badges => (Badge, lines),
                Layer.Stations when station is not null => ("station", station),
                Layer.StationLabels when station is not null => ("name", station),
                _ when station is not null => (layer.Id, station),
                _ when mark.LineIds.Count == 0 => (null, ""),
                Layer.Legend => ("key", lines),

                // Overpasses and arrows are painted after all lines, so they cannot be in their line's first group.
                Layer.Lines => (linesSeen.Add(string.Join('\n', mark.LineIds)) ? "line" : "over", lines),
                _ => (layer.Id, lines),
            };
            return new MarkGroup(kind, name, []);
        }
    }

    /// <summary>Whether the marks from this index on start with a badge's plate and text.</summary>
    public bool HasBadgeAt(int index) => index + 1 < Marks.Count
        && Marks[index] is PathMark { Fill: not null, LineIds.Count: 1 }
        && Marks[index + 1] is TextMark { Anchor: TextAnchor.Middle };

    private static bool HaveOneOwner(Mark a, Mark b) =>
        a.Zone == b.Zone && a.StationId == b.StationId && (a.StationId is not null || a.LineIds.SequenceEqual(b.LineIds));
}
