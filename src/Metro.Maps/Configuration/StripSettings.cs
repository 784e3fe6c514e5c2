using Metro.Maps.Strips;
using static Metro.Maps.Configuration.SettingTypes;

namespace Metro.Maps.Configuration;

/// <summary>The settings of a strip: options of <c>metro strip</c>, and the keys under a pipeline's <c>strip</c>.</summary>
internal static class StripSettings
{
    /// <summary>The settings of the layout and the picture that a strip heeds. The others are about a whole network's map.</summary>
    private static readonly string[] Heeded =
    [
        "aspect", "paper", "theme", "title", "credit", "legend", "words", "language", "second-language", "full-names",
        "line-colours", "line-names", "station-names", "font",
    ];

    public static SettingGroup<StripOptions> Group { get; } = new SettingGroup<StripOptions>(Affects.Picture)
        .Add("line", Word("line"), "The line to draw.",
            (strip, line) => strip with { Line = line })
        .Add("at", Word("station"), "The station to mark with 'You are here'.",
            (strip, station) => strip with { At = station })
        .Add("towards", Word("station"), "A station in the direction of travel. What is not ahead fades.",
            (strip, station) => strip with { Towards = station });

    /// <summary>What a pipeline says under <c>strip</c>.</summary>
    public static EntryForm Form { get; } = new(
    [
        ("each", Choice<StripSet>().Schema, "Make a strip for each line, or for each platform."),
        .. Group.Declared.Select(setting => (setting.Key, setting.Type.Schema, setting.Help)),
    ]);

    /// <summary>Whether a setting of maps has any effect on a strip.</summary>
    public static bool Heeds(Setting setting) =>
        setting.Affects is not (Affects.Layout or Affects.NameSizes or Affects.Picture) || Heeded.Contains(setting.Key);

    /// <summary>The options that some entries give. Without a line, its name is empty.</summary>
    public static StripOptions Read(IEnumerable<(YamlValue Key, YamlValue Value)> entries, SettingContext context) =>
        Group.Apply(new StripOptions(""), new Settings().With(entries, Group.Declared), context);
}

/// <summary>What one entry of a pipeline makes a strip for each of.</summary>
internal enum StripSet
{
    Line,

    /// <summary>A line at a station, in the direction of one next station.</summary>
    Platform,
}
