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

/// <summary>One state of the map that is being edited: a step of undo.</summary>
/// <param name="document">The map file's text.</param>
/// <param name="settings">What that says.</param>
internal sealed class Draft(MapDocument document, Settings settings)
{
    private static readonly Network Nothing = new([], []);

    public MapDocument Document => document;

    public Settings Settings => settings;

    public IReadOnlyList<ListedEntry> Entries { get; } = EntryReader.All(settings);

    /// <summary>Its map; null while it has neither data nor a drawn line.</summary>
    public MetroMap? Map { get; init; }

    /// <summary>The data, with the lines that are hidden and without those that are drawn.</summary>
    public Network Imported { get; init; } = Nothing;

    /// <summary>What the map shows, as it lies on the ground.</summary>
    public Network Network => Map?.Source ?? Nothing;

    public ExportOptions? Export { get; init; }

    /// <summary>What the audit doubts in the data.</summary>
    public IReadOnlyList<Doubt> Doubts { get; init; } = [];

    /// <summary>A layout as 'like' would read it from its file.</summary>
    public static Network? ReadLayout(byte[]? file)
    {
        using var json = file is null ? null : JsonDocument.Parse(file);
        return json is null ? null : LineGraphReader.Read(json.RootElement, "the layout", new RunLog());
    }

    public bool Has(string subject) => Entries.Any(listed => listed.Entry.Subject == subject);

    /// <summary>The layout as a file would hold it; null for one that cannot be taken up again.</summary>
    public byte[]? LayoutFile()
    {
        if (Map?.Layout != LayoutKind.Refined)
        {
            return null;
        }

        using var bytes = new MemoryStream();
        Map.Write(bytes, MapFormat.GeoJson);
        return bytes.ToArray();
    }

    /// <summary>The layout, for the next draft to start from.</summary>
    public Network? AsEarlier() => ReadLayout(LayoutFile());
}
