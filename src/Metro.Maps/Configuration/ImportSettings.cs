using System.Globalization;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import;
using Metro.Maps.Import.Raw;
using static Metro.Maps.Configuration.SettingTypes;

namespace Metro.Maps.Configuration;

/// <summary>The settings that choose what to take from the input files. In a file they stand under the key "import".</summary>
internal static class ImportSettings
{
    /// <summary>No coordinate system takes more bytes to describe.</summary>
    private const int LongestWkt = 1 << 20;

    public static SettingGroup<ImportOptions> Group { get; } = new SettingGroup<ImportOptions>(Affects.Network)
        .Add("modes", ListOf(Word("list").Then(KnownMode)),
            "Such as subway,tram or train,bus,ferry, or all. By default rail, or all where there is no rail.",
            (import, modes) => import with { Modes = modes })
        .Add("lines", ListOf(Word("list")), "Take only these lines, by label or id.",
            (import, lines) => import with { Lines = lines })
        .Add("exclude-lines", ListOf(Word("list")), "Leave these lines out.",
            (import, lines) => import with { ExcludeLines = lines })
        .Add("network", Word("text"), "Take only the lines of this network, operator or agency.",
            (import, network) => import with { Network = network })
        .Add("bbox", ListOf(Word("west,south,east,north")) with { Form = OptionForm.Single },
            "Take only the stations in this box.",
            (import, sides) => import with { Bounds = GeoBounds.Parse(string.Join(',', sides)) })
        .Add("planned", Switch, "Also draw what is not built yet, dashed.",
            (import, planned) => import with { Planned = planned })
        .Add("date", Word("YYYY-MM-DD").Then(ReadDate), "Judge opening and closing dates by this day. By default today.",
            (import, date) => import with { Date = date })
        .Add("all-trips", Switch, "GTFS: also draw rare trips, such as depot runs.",
            (import, all) => import with { AllTrips = all })
        .Add("strict", Switch, "Fail on whatever may make the map differ from the input or the settings.",
            (import, strict) => import with { Strict = strict })
        .Add("name-property", Word("key"), "The property or column with a station's name.",
            (import, key) => import with { NameProperty = key })
        .Add("line-property", Word("key"), "The property or column with a track's line.",
            (import, key) => import with { LineProperty = key })
        .Add("station-lines-property", Word("key|none"), "The property or column with a station's lines.",
            (import, key) => import with { StationLinesProperty = key })
        .Add("colour-property", Word("key"), "The property or column with a line's colour.",
            (import, key) => import with { ColourProperty = key })
        .Add("crs", WordOrFile("EPSG:code|file.prj", ReadWkt), "The coordinate system, as a code, WKT or a file of WKT.",
            (import, crs) => import with { Crs = crs })
        .Add("encoding", Word("name"), "The code page of text that is not Unicode, such as windows-1252.",
            (import, encoding) => import with { Encoding = encoding });

    private static string KnownMode(string word)
    {
        _ = TransitModes.Chosen(word);
        return word;
    }

    private static DateOnly ReadDate(string text) =>
        DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : throw new InputException($"'{text}' is not a date: write it as 2027-03-31.");

    private static string ReadWkt(string path)
    {
        var wkt = new FileInfo(path).Length <= LongestWkt ? File.ReadAllText(path) : "";
        return wkt.Contains('[', StringComparison.Ordinal)
            ? wkt
            : throw new InputException($"{path} does not hold a coordinate system in WKT, as a shapefile's .prj does.");
    }
}
