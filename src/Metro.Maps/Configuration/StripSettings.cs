using Metro.Maps.Diagnostics;
using Metro.Maps.Strips;
using static Metro.Maps.Configuration.SettingTypes;

namespace Metro.Maps.Configuration;

/// <summary>The settings of a strip: options of <c>metro strip</c>, and the keys under a pipeline's <c>strip</c>.</summary>
internal static class StripSettings
{
    /// <summary>
    /// The settings of the layout and the picture that a strip heeds. The others are about a whole network's map.
    /// </summary>
    private static readonly string[] Heeded =
    [
        "aspect", "paper", "theme", "title", "credit", "legend", "words", "language", "second-language", "full-names",
        "line-colours", "line-names", "station-names", "font", "logo", "note", "margin", "bleed", "icons", "own-icons",
        "hide-icons", "station-icons",
    ];

    public static IReadOnlyList<Setting> Declared { get; } =
    [
        new("line", Word("line"), Affects.Picture, "The line to draw."),
        new("at", Word("station"), Affects.Picture, "The station to mark with 'You are here'."),
        new("towards", Word("station"), Affects.Picture, "A station in the direction of travel. What is not ahead fades."),
    ];

    /// <summary>What a pipeline says under <c>strip</c>.</summary>
    public static EntryForm Form { get; } = new(
    [
        ("each", Choice<StripSet>().Schema, "Make a strip for each line, or for each platform."),
        .. Declared.Select(setting => (setting.Key, setting.Type.Schema, setting.Help)),
    ]);

    /// <summary>Whether a setting of maps has any effect on a strip.</summary>
    public static bool Heeds(Setting setting) => setting.Affects is Affects.Layout or Affects.NameSizes or Affects.Picture
        ? Heeded.Contains(setting.Key)
        : setting.Key is not ("frequency" or "crop" or "trace");

    /// <summary>A sentence about the settings that a strip does not heed, at the first of them; null if there are none.</summary>
    /// <param name="settings">Those of a map file or a variant.</param>
    /// <param name="fromLevel">1 for a variant, whose network's settings may be meant for its maps.</param>
    public static string? Unheeded(Settings settings, int fromLevel)
    {
        var idle = Settings.All.Where(setting => !Heeds(setting) && settings[setting.Key] is not { IsFlag: true, Flag: false })
            .Select(setting => setting.Key)
            .Where(key => settings.ItemsByLevel(key).Any(item => item.Level >= fromLevel)).ToList();
        return idle.Count == 0
            ? null
            : settings[idle[0]]?.Fault($"a strip does not show {Phrase.List(idle.Select(key => $"'{key}'"))}.").Message;
    }

    /// <exception cref="InputException">What stands under <c>strip</c> cannot be used.</exception>
    public static void Check(YamlValue strip)
    {
        if (strip.Mapping is null)
        {
            throw strip.Fault("'strip' takes {each: line}, {each: platform}, or a line, as in {line: U1}.");
        }

        if (SetOf(strip.With(Form.Keys)) is null)
        {
            Options(strip);
        }
        else if (strip["towards"] is { } towards)
        {
            throw towards.Fault("'towards' is for one strip; with 'each: platform', every direction gets its own.");
        }
    }

    /// <summary>What there is a strip for each of; null for one strip.</summary>
    public static StripSet? SetOf(YamlValue strip) => strip["each"] is { } each ? Choice<StripSet>().ReadAlone(each) : null;

    /// <summary>The options of one strip.</summary>
    public static StripOptions Options(YamlValue strip) =>
        new(strip.Required("line").Text) { At = strip["at"]?.Text, Towards = strip["towards"]?.Text };

    /// <summary>Whether some of the strips have a direction, and so show minutes.</summary>
    public static bool NeedsTimes(YamlValue? strip) => strip is { Mapping: not null }
        && (strip["towards"] is not null || string.Equals(strip["each"]?.Word, "platform", StringComparison.OrdinalIgnoreCase));
}

/// <summary>What one entry of a pipeline makes a strip for each of.</summary>
internal enum StripSet
{
    Line,

    /// <summary>A line at a station, in the direction of one next station.</summary>
    Platform,
}
