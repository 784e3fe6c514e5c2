using System.Text.Json;
using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.Editing.Entries;
using Metro.Maps.Import.LineGraphs;
using Metro.Maps.Layout;
using Metro.Maps.MapFiles;
using Metro.Maps.Networks;
using Metro.Maps.Rendering;

namespace Metro.Maps.Editing;

/// <summary>One change as it was made, so that it can be made again.</summary>
/// <param name="Document">The map file's text after it.</param>
/// <param name="Sketch">What it added to the layout before it.</param>
/// <param name="Layout">The layout's file after it, if the map has one.</param>
internal sealed record Step(MapDocument Document, Sketch Sketch, byte[]? Layout);

/// <summary>One state of the map that is being edited: a step of undo.</summary>
/// <param name="Document">The map file's text.</param>
/// <param name="Settings">What that says.</param>
internal sealed record Draft(MapDocument Document, Settings Settings)
{
    private static readonly Network Nothing = new([], []);

    public IReadOnlyList<ListedEntry> Entries { get; } = EntryReader.All(Settings);

    /// <summary>The layout's file from which the text gives this map; null for a map that has none.</summary>
    public byte[]? Layout { get; init; }

    /// <summary>The latest steps, each made from the one before, and ending with this draft's own.</summary>
    public IReadOnlyList<Step> Trail { get; init; } = [];

    /// <summary>Its map; null while it has neither data nor a drawn line.</summary>
    public MetroMap? Map { get; init; }

    /// <summary>The data, with the lines that are hidden and without those that are drawn.</summary>
    public Network Imported { get; init; } = Nothing;

    /// <summary>What the map shows, as it lies on the ground.</summary>
    public Network Network => Map?.Source ?? Nothing;

    public IEnumerable<DrawnLine> DrawnLines => Entries.Select(listed => listed.Entry).OfType<DrawnLine>();

    public ExportOptions? Export { get; init; }

    /// <summary>What the audit doubts in the data.</summary>
    public IReadOnlyList<Doubt> Doubts { get; init; } = [];

    /// <summary>A layout as 'like' would read it from its file.</summary>
    public static Network? ReadLayout(byte[]? file)
    {
        using var json = file is null ? null : JsonDocument.Parse(file);
        return json is null ? null : LineGraphReader.Read(json.RootElement, "the layout", new RunLog());
    }

    public Entry? Find(string subject) => Entries.FirstOrDefault(listed => listed.Entry.Subject == subject)?.Entry;

    /// <summary>The layout as a file would hold it; null for one that cannot be taken up again.</summary>
    public byte[]? OwnLayout()
    {
        if (Map?.Layout != LayoutKind.Refined)
        {
            return null;
        }

        using var bytes = new MemoryStream();
        Map.Write(bytes, MapFormat.GeoJson);
        return bytes.ToArray();
    }
}
