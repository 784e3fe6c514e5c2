using System.Diagnostics.CodeAnalysis;
using Metro.Maps.Configuration;
using Metro.Maps.Import;
using Metro.Maps.Rendering;
using Metro.Maps.Strips;
using Metro.Maps.Themes;

namespace Metro.Maps.Variants;

/// <summary>One variant of one network: one map, in one or more formats.</summary>
internal sealed record Job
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

    /// <summary>What it does to its source.</summary>
    public required IReadOnlyList<Edit> Edits { get; init; }

    /// <summary>What the network's settings do to it, which gives the usual map.</summary>
    public required IReadOnlyList<Edit> NetworkEdits { get; init; }

    /// <summary>Whether the layout that it shares gives way for its track.</summary>
    public required bool ShapesLayout { get; init; }

    public required IReadOnlyList<MapFormat> Formats { get; init; }

    public required ExportOptions Export { get; init; }

    public required bool HasReport { get; init; }

    public required bool HasTrace { get; init; }

    public required bool IsCropped { get; init; }

    /// <summary>The variant that it builds on, if any.</summary>
    public Job? BasedOn { get; init; }

    /// <summary>The variant that it is drawn as a change from, if any.</summary>
    public Job? ChangesFrom { get; init; }

    /// <summary>For a booklet, the variants that it binds. Its other settings are then those of the first.</summary>
    public IReadOnlyList<Job> Pages { get; init; } = [];

    /// <summary>For one of the strips that a variant stands for, what it shows.</summary>
    public StripView? Strip { get; init; }

    /// <summary>The job as the pipeline has it: for a strip, or a booklet of strips, the one that it was made from.</summary>
    [AllowNull]
    public Job Entry { get => field ?? this; init; }

    /// <summary>The other jobs whose networks or maps go into its files.</summary>
    public IEnumerable<Job> Uses => Pages.Concat(Pages.Append(this).Select(page => page.ChangesFrom).OfType<Job>());

    /// <summary>The path of its files in the output folder, without an extension.</summary>
    public string Name => $"{Network}/{Variant}";

    /// <summary>Its source, and the files that it adds.</summary>
    public IEnumerable<NetworkSource> Sources => Edits.Select(edit => edit.Source).Prepend(Source).OfType<NetworkSource>();

    public bool Equals(Job? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => Name.GetHashCode(StringComparison.Ordinal);
}

/// <summary>Files that make one network, and how to read them.</summary>
/// <param name="Files">At least one.</param>
/// <param name="Options">How to read them.</param>
/// <param name="Description">Equal for sources that are written alike.</param>
internal sealed record NetworkSource(IReadOnlyList<YamlValue> Files, ImportOptions Options, string Description);
