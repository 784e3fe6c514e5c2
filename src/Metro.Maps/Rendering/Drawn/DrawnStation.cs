using System.Drawing;
using Metro.Maps.Networks;

namespace Metro.Maps.Rendering.Drawn;

/// <summary>A station as it is drawn, in the coordinates of the map's SVG.</summary>
public sealed class DrawnStation
{
    internal DrawnStation(Station station, string name)
    {
        Id = station.Id;
        Name = name;
        SourceIds = station.SourceIds;
    }

    /// <summary>Its id on the map, as in the SVG's "data-station".</summary>
    public string Id { get; }

    /// <summary>Its name as the map has it, in one row; empty where it has none.</summary>
    public string Name { get; }

    /// <summary>Every id in the input that it was made from.</summary>
    public IReadOnlyList<string> SourceIds { get; }

    /// <summary>Where it truly lies; null where the data gives no position.</summary>
    public GeoPoint? Ground { get; internal init; }

    /// <summary>The middle of its symbol; of an interchange with several rings, that of the main one.</summary>
    public PointF At { get; internal init; }

    /// <summary>The box round its symbol.</summary>
    public RectangleF SymbolBox { get; internal init; }

    /// <summary>The upright box round its name; null where the map does not print one.</summary>
    public RectangleF? NameBox { get; internal init; }
}
