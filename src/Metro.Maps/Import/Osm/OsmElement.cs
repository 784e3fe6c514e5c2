using System.Collections.Immutable;
using System.Globalization;
using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;

namespace Metro.Maps.Import.Osm;

/// <summary>The kinds of element, numbered as in a PBF file.</summary>
internal enum OsmKind
{
    Node,
    Way,
    Relation,
}

/// <summary>One pass over a file: its elements of one kind.</summary>
/// <param name="kind">The kind to yield.</param>
/// <param name="wanted">Says from an id, and whether it has tags, if an element is needed. Others may be yielded too.</param>
internal delegate IEnumerable<OsmElement> OsmSource(OsmKind kind, Func<long, bool, bool> wanted);

/// <summary>A node, way or relation, from any of the formats.</summary>
internal sealed record OsmElement(OsmKind Kind, long Id)
{
    public IReadOnlyDictionary<string, string> Tags { get; init; } = ImmutableDictionary<string, string>.Empty;

    /// <summary>
    /// Longitude and latitude: a node's one point, or a way's points where they are given in place. Null where clipped.
    /// </summary>
    public IReadOnlyList<Vec?> Points { get; init; } = [];

    public IReadOnlyList<long> NodeIds { get; init; } = [];

    public IReadOnlyList<OsmMember> Members { get; init; } = [];

    /// <summary>Longitude and latitude of the middle of a way or relation, as Overpass's 'out center' gives it.</summary>
    public Vec? Centre { get; init; }

    /// <summary>0 where the file does not say.</summary>
    public long Version { get; init; }

    /// <summary>Whether this version deletes the element. It then has no tags, points or members.</summary>
    public bool IsDeleted { get; private init; }

    /// <summary>The name of the file that it was read from.</summary>
    public string? File { get; init; }

    /// <summary>False where the format has lost the order of the members.</summary>
    public bool IsOrdered { get; init; } = true;

    public string Key => $"{Kind.ToString().ToLowerInvariant()}/{Id.ToString(CultureInfo.InvariantCulture)}";

    public string Place => File is null ? Key : $"{File}, {Key}";

    public string? this[string key] =>
        Tags.TryGetValue(key, out var value) && !string.IsNullOrWhiteSpace(value) ? value.Trim() : null;

    public OsmElement AsVersion(long version, bool isDeleted) =>
        (isDeleted ? new OsmElement(Kind, Id) { File = File, IsDeleted = true } : this) with { Version = version };

    public static OsmKind? KindNamed(string? word) => word?.Trim().ToLowerInvariant() switch
    {
        "node" => OsmKind.Node,
        "way" => OsmKind.Way,
        "relation" => OsmKind.Relation,
        _ => null,
    };

    /// <summary>A whole number, also as "12.0", which is how data frames write one; null for anything else.</summary>
    public static long? IdFrom(string? text) =>
        long.TryParse(text, NumberStyles.Integer | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var id)
            ? id
            : null;

    /// <summary>An element's own id; null if unreadable. A relation's is refused, as nothing else would miss the line.</summary>
    public static long? OwnId(OsmKind kind, string? text, Func<string> place) => IdFrom(text) ?? (kind == OsmKind.Relation
        ? throw new InputException($"{place()} has a relation whose id, '{text}', is not a whole number.")
        : null);

    /// <summary>A point in degrees, or null where it is absent, off the map, or the 0,0 that stands for absent.</summary>
    public static Vec? Point(double? longitude, double? latitude) =>
        longitude is >= -180 and <= 180 && latitude is >= -WebMercator.MaxLatitude and <= WebMercator.MaxLatitude
        && (longitude != 0 || latitude != 0) ? new Vec(longitude.Value, latitude.Value) : null;
}

/// <summary>A member of a relation, with its points where Overpass gives them in place.</summary>
internal sealed record OsmMember(OsmKind Kind, long Id, string Role, IReadOnlyList<Vec?> Points)
{
    /// <summary>A member from its text. An unreadable one is refused, because it may be a stop.</summary>
    public static OsmMember Read(string? type, string? id, string? role, IReadOnlyList<Vec?> points, Func<string> place) => new(
        OsmElement.KindNamed(type)
            ?? throw new InputException($"{place()} has a member whose type, '{type}', is not node, way or relation."),
        OsmElement.IdFrom(id) ?? throw new InputException($"{place()} has a member whose ref, '{id}', is not a whole number."),
        role ?? "",
        points);
}
