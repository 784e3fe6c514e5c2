using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;
using Shape = NetTopologySuite.Geometries.Geometry;

namespace Metro.Maps.Import.GeoJson;

/// <summary>A feature as a reader of any GIS format finds it, in the file's own coordinates.</summary>
/// <param name="Place">Where it stands in its file, such as "feature 12" or "row 3".</param>
/// <param name="Properties">One value for a text or a number, several for a list.</param>
/// <param name="Shape">Null where it has no geometry.</param>
internal sealed record SourceFeature(string Place, IEnumerable<KeyValuePair<string, string[]>> Properties, Shape? Shape);

/// <summary>A feature: its properties as text, whose names match in any case, and its geometry in Web Mercator metres.</summary>
/// <param name="place">Its file and where it stands there, for messages.</param>
/// <param name="properties">
/// One value for a text or a number, several for a list. Lists that belong together keep step by empty values.
/// </param>
/// <param name="parts">One point for a station; the pieces of a track.</param>
internal sealed class Feature(string place, OrderedDictionary<string, string[]> properties, List<Vec[]> parts)
{
    public string Place => place;

    public IEnumerable<string> Keys => properties.Keys;

    public List<Vec[]> Parts => parts;

    public ServiceState State { get; private init; }

    public Vec Position => parts[0][0];

    /// <summary>A property as one text; null where the feature lacks it.</summary>
    public string? this[string? key] => Values(key) switch
    {
        [] => null,
        [var only] => only,
        var values => string.Join(", ", values),
    };

    /// <summary>A property's values, without the empty ones.</summary>
    public string[] Values(string? key)
    {
        var column = Column(key);
        return column.Contains("") ? Array.FindAll(column, value => value.Length > 0) : column;
    }

    /// <summary>A property's values, with an empty one for each object of a list that lacks it.</summary>
    public string[] Column(string? key) => key is not null && properties.TryGetValue(key, out var values) ? values : [];

    /// <summary>The same feature with some properties set anew. One with no values is taken away.</summary>
    public Feature With(IEnumerable<(string Key, string[] Values)> changes)
    {
        var changed = new OrderedDictionary<string, string[]>(properties, StringComparer.OrdinalIgnoreCase);
        foreach (var (key, values) in changes)
        {
            if (values.Any(value => value.Length > 0))
            {
                changed[key] = values;
            }
            else
            {
                changed.Remove(key);
            }
        }

        return new Feature(place, changed, parts) { State = State };
    }

    public Feature InState(ServiceState state) => state == State ? this : new(place, properties, parts) { State = state };

    /// <summary>The same feature as a point, halfway along its first piece.</summary>
    public Feature Middle() => new(place, properties, [[GroundMetric.At(parts[0], GroundMetric.Length(parts[0]) / 2)]]);
}
