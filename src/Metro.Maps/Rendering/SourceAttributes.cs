using Metro.Maps.Networks;
using Metro.Maps.Text;

namespace Metro.Maps.Rendering;

/// <summary>The attributes by which an app joins its data to an SVG: the ids in the input, and a station's true place.</summary>
/// <param name="sources">The map's stations and lines, if the scene has them.</param>
internal sealed class SourceAttributes(Network? sources)
{
    private readonly Dictionary<string, Station> stations = (sources?.Stations ?? []).ToDictionary(station => station.Id);
    private readonly Dictionary<string, Line> lines = (sources?.Lines ?? []).ToDictionary(line => line.Id);

    /// <summary>Those of the group of a station's symbol, or of a line's strokes. Other groups have none.</summary>
    public IEnumerable<(string Name, string Value)> Of(MarkGroup group)
    {
        var mark = group.Marks[0];
        var station = group.Kind == "station" ? stations.GetValueOrDefault(mark.StationId!) : null;
        var stroked = group.Kind is "line" or "over" ? mark.LineIds.Select(lines.GetValueOrDefault).OfType<Line>() : [];
        var ids = station?.SourceIds ?? [.. stroked.SelectMany(line => line.SourceIds)];
        if (ids.Count > 0)
        {
            yield return ("data-source-ids", string.Join(' ', ids.Select(OneWord)));
        }

        if (station?.Ground is { } place)
        {
            yield return ("data-ground", FormattableString.Invariant($"{place.Longitude:0.#######} {place.Latitude:0.#######}"));
        }
    }

    /// <summary>A selector such as [data-source-ids~="801"] parts the list at spaces, so an id has its own as in a URL.</summary>
    private static string OneWord(string id) =>
        PlainText.Clean(id).Replace("%", "%25", StringComparison.Ordinal).Replace(" ", "%20", StringComparison.Ordinal);
}
