using Metro.Maps.Configuration;
using Metro.Maps.Import;
using Metro.Maps.Rendering;
using Metro.Maps.Themes;

namespace Metro.Maps.Variants;

/// <summary>One variant of one network: one map, in one or more formats.</summary>
internal sealed class Job
{
    public required string Network { get; init; }

    public required string Variant { get; init; }

    /// <summary>Its name in the pipeline, or its network's: the place that a message about the whole job points to.</summary>
    public required YamlValue Place { get; init; }

    public required Theme Theme { get; init; }

    public required Settings Settings { get; init; }

    /// <summary>The network's settings, which give the frame that its variants share.</summary>
    public required Settings NetworkSettings { get; init; }

    public required NetworkSource Source { get; init; }

    public required bool HasOwnLayout { get; init; }

    public required IReadOnlyList<Closure> Closures { get; init; }

    public required IReadOnlyList<Addition> Additions { get; init; }

    public required IReadOnlyList<MapFormat> Formats { get; init; }

    public required ExportOptions Export { get; init; }

    public required bool HasReport { get; init; }

    public required bool HasTrace { get; init; }

    /// <summary>The path of its files in the output folder, without an extension.</summary>
    public string Name => $"{Network}/{Variant}";
}

/// <summary>Files that make one network, and how to read them.</summary>
/// <param name="Files">At least one.</param>
/// <param name="Options">How to read them.</param>
/// <param name="Description">Equal for sources that are written alike.</param>
internal sealed record NetworkSource(IReadOnlyList<YamlValue> Files, ImportOptions Options, string Description);

/// <summary>A section (with both ends), a station, or else a whole line that is out of service.</summary>
internal sealed record Closure(
    YamlValue Entry, YamlValue? Line, YamlValue? From, YamlValue? Via, YamlValue? To, YamlValue? Station, bool IsRemoved);

/// <summary>Lines and stations to add to a network: one line written inline, or everything in other files.</summary>
/// <param name="Entry">Its entry in the pipeline.</param>
/// <param name="IsPlanned">Whether what it adds is drawn as planned.</param>
/// <param name="Source">The other files, if any.</param>
/// <param name="Stops">The stations of the inline line, in order.</param>
internal sealed record Addition(YamlValue Entry, bool IsPlanned, NetworkSource? Source, IReadOnlyList<AddedStop> Stops)
{
    /// <summary>Equal for additions that are written alike, in whichever variants.</summary>
    public string Key { get; } = Entry.ToString();
}

/// <summary>A station of an added line.</summary>
/// <param name="Name">Its name or id.</param>
/// <param name="IsNew">Whether it may be one that the network lacks. A bare name may not, so that a slip is caught.</param>
/// <param name="Place">Where it is, in Web Mercator metres, if that is given.</param>
/// <param name="Translations">Its names by language.</param>
internal sealed record AddedStop(
    YamlValue Name, bool IsNew, Geometry.Vec? Place, IReadOnlyDictionary<string, string> Translations);
