using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.GeoJson;

/// <summary>A feature: its properties, whose names match in any case, and its geometry in Web Mercator metres.</summary>
/// <param name="number">Its place in its file, from 1.</param>
/// <param name="properties">One value for a text or a number, several for an array.</param>
/// <param name="parts">One point for a station; the pieces of a track.</param>
internal sealed class Feature(int number, OrderedDictionary<string, string[]> properties, List<Vec[]> parts)
{
    public int Number => number;

    public IEnumerable<string> Keys => properties.Keys;

    public List<Vec[]> Parts => parts;

    public Vec Position => parts[0][0];

    public string? this[string? key] => Values(key) is { Length: > 0 } values ? string.Join(", ", values) : null;

    public string[] Values(string? key) => key is not null && properties.TryGetValue(key, out var values) ? values : [];

    /// <summary>The same feature as a point, halfway along its first piece.</summary>
    public Feature Middle() => new(number, properties, [[GroundMetric.At(parts[0], GroundMetric.Length(parts[0]) / 2)]]);
}
