using Metro.Maps.Networks;

namespace Metro.Maps.Rendering.Drawn;

/// <summary>A line as it is drawn.</summary>
public sealed class DrawnLine
{
    internal DrawnLine(Line line, IReadOnlyList<DrawnHop> hops)
    {
        Id = line.Id;
        Name = line.Label;
        Colour = line.Colour.GetValueOrDefault();
        SourceIds = line.SourceIds;
        Hops = hops;
    }

    /// <summary>Its id on the map, as in the SVG's "data-line".</summary>
    public string Id { get; }

    /// <summary>Its name as the legend has it; empty where it has none.</summary>
    public string Name { get; }

    /// <summary>Its colour on the map.</summary>
    public Colour Colour { get; }

    /// <summary>Every id in the input that it was made from.</summary>
    public IReadOnlyList<string> SourceIds { get; }

    /// <summary>Each pair of stations that it calls at in a row, once for each track between them. In no special order.</summary>
    public IReadOnlyList<DrawnHop> Hops { get; }
}
