using System.Collections.Immutable;
using Metro.Maps.Geometry;
using Metro.Maps.Layout;
using Metro.Maps.Lines;

namespace Metro.Maps.Labels;

/// <summary>
/// What labels are placed among: a map's lines, symbols and page, studied once for all the sizes that are tried.
/// </summary>
/// <remarks>A station is known by its index among the symbols.</remarks>
internal sealed record LabelContext(LineGeometry Lines)
{
    public Obstacles Obstacles { get; } = new(Lines);

    public StationRuns Runs { get; } = new(Lines);

    public IReadOnlyList<SymbolAnchors> Anchors { get; } =
        [.. Lines.Symbols.Select(symbol => new SymbolAnchors(symbol, Lines.Plan))];

    /// <summary>The page that labels should stay on, if the map has one yet.</summary>
    public Box? Page { get; init; }

    /// <summary>The area that labels must stay in, if the page is fixed.</summary>
    public Box? Limit { get; init; }

    /// <summary>By station id, the room that the layout kept for its label.</summary>
    public IReadOnlyDictionary<string, ReservedLabel> Reserved { get; init; } = ImmutableDictionary<string, ReservedLabel>.Empty;

    /// <summary>The size of the names that it kept the room for.</summary>
    public double ReservedSize { get; init; }
}
