using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly;

/// <summary>What the merging of stops knows of one stop.</summary>
internal sealed class StopFacts(Stop stop, int index)
{
    public Stop Stop => stop;

    public int Index => index;

    /// <summary>The same for all spellings of one name; empty where the stop has none.</summary>
    public string Key { get; } = Names.Spelling(stop.Name ?? "");

    /// <summary>The words of its name, but for a remark in brackets.</summary>
    public string[] Words { get; } = Names.Distinctive(Names.WithoutBrackets(stop.Name ?? ""));

    /// <summary>The usual distance between stops, in metres, on that of its routes where they lie closest.</summary>
    public double Spacing { get; set; } = double.MaxValue;

    /// <summary>Whether a route lists it among its calls. A mere set of stops may hold one station twice.</summary>
    public bool IsInOrder { get; set; }

    /// <summary>The labels of the routes that call there.</summary>
    public HashSet<string> Lines { get; } = [];

    /// <summary>The indexes of the routes that call there; for the stop that stands for a station, anywhere in it.</summary>
    public HashSet<int> Routes { get; } = [];

    /// <summary>Its position; for the stop that stands for a station, the box round all the station's stops.</summary>
    public Box Extent { get; set; } = new(stop.Position, stop.Position);
}
