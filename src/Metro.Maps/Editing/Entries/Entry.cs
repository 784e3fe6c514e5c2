using Metro.Maps.Configuration;
using Metro.Maps.Geometry;

namespace Metro.Maps.Editing.Entries;

/// <summary>One of the changes that a map file lists. It calls lines and stations as the file does.</summary>
/// <param name="Key">The setting that holds it.</param>
internal abstract record Entry(string Key)
{
    /// <summary>What it is about. An entry takes the place of an earlier one with the same subject.</summary>
    public abstract string Subject { get; }

    protected string About(params IEnumerable<string?> parts) => string.Join('\t', parts.Prepend(Key));
}

/// <summary>A station's place, as shares of the page from its top left.</summary>
internal sealed record Placement(string Station, Vec Share) : Entry("shape")
{
    public override string Subject => About("place", Station);
}

/// <summary>A line runs straight between two stations, in a direction or else in whichever suits.</summary>
internal sealed record Stretch(string Line, string From, string To, string? Direction) : Entry("shape")
{
    public override string Subject => About(["stretch", Line, .. new[] { From, To }.Order(StringComparer.Ordinal)]);
}

/// <summary>Stations lie on one axis.</summary>
internal sealed record Row(IReadOnlyList<string> Stations, string Axis) : Entry("shape")
{
    public override string Subject => About(["row", .. Stations.Order(StringComparer.Ordinal)]);
}

/// <summary>Several stations are one.</summary>
internal sealed record Merge(IReadOnlyList<string> Stations, string? Name) : Entry("fix")
{
    public override string Subject => About(["merge", .. Stations.Order(StringComparer.Ordinal)]);
}

/// <summary>A new line, or a new part of the line of that name.</summary>
internal sealed record DrawnLine(string Line, IReadOnlyList<DrawnStop> Stops, string? Colour, bool IsPlanned) : Entry("add")
{
    public override string Subject => About([Line, .. Stops.Select(stop => stop.Name)]);

    /// <summary>Whether it only puts a new station on the track between two neighbours.</summary>
    public bool IsInsertion => Stops is [_, { IsNew: true, Degrees: null }, _];
}

/// <summary>A station of a drawn line.</summary>
/// <param name="Name">Its name.</param>
/// <param name="IsNew">Whether the data lacks it.</param>
/// <param name="Degrees">Its longitude and latitude. A new station between two neighbours needs none.</param>
internal sealed record DrawnStop(string Name, bool IsNew, Vec? Degrees = null);

/// <summary>A line, or every line, is out of service between two stations.</summary>
internal sealed record ClosedStretch(string? Line, string From, string To, bool IsRemoved) : Entry("close")
{
    public override string Subject => About([Line, .. new[] { From, To }.Order(StringComparer.Ordinal)]);
}

/// <summary>A station is out of service.</summary>
internal sealed record ClosedStation(string Station, bool IsRemoved) : Entry("close")
{
    public override string Subject => About(Station);
}

internal sealed record HiddenLine(string Line) : Entry("exclude-lines")
{
    public override string Subject => About(Line);
}

/// <summary>A file of data, relative to the map file.</summary>
internal sealed record DataFile(string Path) : Entry("input")
{
    public override string Subject => About(Path);
}

/// <summary>The title, the theme or the paper.</summary>
internal sealed record PageSetting(string Key, string Value) : Entry(Key)
{
    public override string Subject => About();
}

/// <summary>An entry of a setting that gives lines or stations a value each.</summary>
internal abstract record NamedValue(string Key, string Name, string Value) : Entry(Key)
{
    public override string Subject => About(Name);
}

internal sealed record NameSide(string Name, string Value) : NamedValue("label-sides", Name, Value);

internal sealed record StationName(string Name, string Value) : NamedValue("station-names", Name, Value);

internal sealed record LineName(string Name, string Value) : NamedValue("line-names", Name, Value);

internal sealed record LineColour(string Name, string Value) : NamedValue("line-colours", Name, Value);

/// <summary>An entry that no gesture makes, as the file or the audit has it.</summary>
internal sealed record OtherEntry(string Key, YamlValue Value) : Entry(Key)
{
    public override string Subject => About(Value.ToString());
}
