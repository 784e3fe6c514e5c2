using System.Collections.Immutable;
using Metro.Maps.Geometry;

namespace Metro.Maps.Networks;

/// <summary>What a written schematic remembers of its making, so that a later map can take up where it left off.</summary>
/// <param name="Origin">Where the layout's origin lies, in Web Mercator metres.</param>
/// <param name="Unit">The metres in one layout unit.</param>
internal sealed record SchematicRecord(Vec Origin, double Unit)
{
    /// <summary>The degrees by which the layout turns the ground, anticlockwise.</summary>
    public double Rotation { get; init; }

    /// <summary>The page without its margins, in layout units.</summary>
    public Box? Page { get; init; }

    /// <summary>
    /// How its picture was set: by "scale", the sizes and the page; by "label ID", "room ID" and "panel ID", a place.
    /// </summary>
    public IReadOnlyDictionary<string, double[]> Picture { get; init; } = ImmutableDictionary<string, double[]>.Empty;

    /// <summary>
    /// The rivers and shores that the layout made: their points in layout units, and their boxes on the ground.
    /// </summary>
    public IReadOnlyList<Watercourse> Water { get; init; } = [];

    /// <summary>By the key of each hint that the layout has dealt with, an empty text if it holds.</summary>
    public IReadOnlyDictionary<string, string> Hints { get; init; } = ImmutableDictionary<string, string>.Empty;
}
