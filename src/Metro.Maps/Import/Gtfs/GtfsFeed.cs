using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Sources;

namespace Metro.Maps.Import.Gtfs;

/// <summary>The tables of a feed in a zip or a folder, at its top or inside one sub-folder.</summary>
internal sealed class GtfsFeed(FileBundle files, TextDecoder decoder, IProgress<string>? progress)
{
    private static readonly string[] MainTables = ["stops", "stop_times", "routes", "trips", "shapes", "agency", "calendar"];

    /// <summary>The path of each table, by its name.</summary>
    private readonly Dictionary<string, string> tables = TablesOf(files);

    public string Name => files.Name;

    /// <summary>The paths of its tables within the zip or folder.</summary>
    public IEnumerable<string> Paths => tables.Values;

    /// <summary>Whether a file has the name of one of a feed's main tables.</summary>
    public static bool IsTable(string path) => Path.GetExtension(path) == ".txt" && MainTables.Contains(TableOf(path));

    /// <summary>Whether a file has the name of the one table that only a feed has.</summary>
    public static bool IsStopTimes(string path) => TableOf(path) == "stop_times";

    /// <summary>Opens a table that every feed has.</summary>
    public GtfsTable Require(string table) =>
        Open(table) ?? throw new InputException($"{Name} is not a whole GTFS feed: {table}.txt is missing or empty.");

    /// <summary>Opens a table; null where the feed has none.</summary>
    public GtfsTable? Open(string table) => tables.TryGetValue(table, out var path)
        ? GtfsTable.Open(new CsvRows(files.NameOf(path), () => files.Open(path, progress), decoder))
        : null;

    private static string? TableOf(string path) =>
        Path.GetFileName(path).ToLowerInvariant().Split('.') is [var table, "txt" or "csv"] ? table : null;

    private static string FolderOf(string path) => path[..(path.LastIndexOf('/') + 1)];

    private static Dictionary<string, string> TablesOf(FileBundle files)
    {
        var folders = files.Paths.Where(path => TableOf(path) is "stops" or "stop_times" or "trips").Select(FolderOf).Distinct();
        var tops = folders.GroupBy(folder => folder.Count('/')).MinBy(level => level.Key)?.ToList();
        if (tops is not [var top])
        {
            throw new InputException(
                tops is not null
                    ? $"{files.Name} holds several GTFS feeds ({Phrase.List(tops)}): give each as an input of its own."
                : files.Paths.Any() ? $"{files.Name} is not a GTFS feed, since it has no stops.txt: "
                    + $"it holds {Phrase.List(files.Paths)}, which can be given one by one."
                : $"{files.Name} is empty.");
        }

        // The paths are in order, so the last of a name is the .txt, where there is a .csv too.
        return files.Paths.Where(path => FolderOf(path) == top && TableOf(path) is not null)
            .GroupBy(path => TableOf(path)!).ToDictionary(same => same.Key, same => same.Last());
    }
}
