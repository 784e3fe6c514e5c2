using System.Globalization;
using System.Text;
using System.Text.Json;
using Metro.Maps.Diagnostics;
using Metro.Maps.Networks;

namespace Metro.Maps.Themes;

/// <summary>Reads a theme file: one JSON object, with comments and trailing commas allowed.</summary>
internal static class ThemeReader
{
    private const int Version = 1;

    private const string Keys = "version, extends, background, text, muted-text, line-width, corner-radius, line-style, "
        + "minimum-contrast, palette, station, interchange-fill, interchange-outline, bold-interchanges, badge, name-scale, "
        + "modes, font, words, water, water-text, zone, zone-text";

    private static readonly string[] TintKeys = ["water", "water-text", "zone", "zone-text"];

    /// <param name="text">The file's text.</param>
    /// <param name="source">The file's name, for messages.</param>
    /// <param name="isRoot">Whether this is the theme that all others extend.</param>
    public static Theme Read(string text, string source, bool isRoot = false)
    {
        try
        {
            return Read(Settings(Encoding.UTF8.GetBytes(text), source), source, isRoot) with { Definition = text };
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            var place = error is JsonException { LineNumber: { } line } ? $"{source}, line {line + 1}" : source;
            throw new InputException($"{place}: the theme is not valid JSON in UTF-8.", error);
        }
    }

    private static Theme Read(List<Setting> settings, string source, bool isRoot)
    {
        if (settings.Find(setting => setting.Key == "version") is { } version
            && !(version.Value.ValueKind == JsonValueKind.Number && version.Value.GetDouble() == Version))
        {
            throw version.Fault($"the number {Version}, the only version of themes that this release reads");
        }

        var parentName = settings.Find(setting => setting.Key == "extends")?.OneOf([.. Theme.Names]);
        var parent = isRoot ? new Theme() : Theme.Load(parentName ?? "beck");
        var background = settings.Find(setting => setting.Key == "background")?.Colour();
        var keepsTints = background is null || TintKeys.All(key => settings.Exists(setting => setting.Key == key));
        var theme = settings.Aggregate(keepsTints ? parent : Retinted(parent, background!.Value), Apply);
        return theme with { Fonts = [.. theme.Fonts.Select(font => FontBeside(source, font))] };
    }

    /// <summary>The theme with water and zones that stand out from a new background as they did from its own.</summary>
    private static Theme Retinted(Theme theme, Colour background)
    {
        var isSameKind = background.TextColour() == theme.Background.TextColour();
        var model = isSameKind ? theme : Theme.Load(background.TextColour() == ColourMixing.White ? "dark" : "beck");
        return theme with
        {
            Water = Shifted(model.Water),
            WaterText = model.WaterText,
            Zone = Shifted(model.Zone),
            ZoneText = model.ZoneText,
        };

        Colour Shifted(Colour tint) => new(
            byte.CreateSaturating(background.R + tint.R - model.Background.R),
            byte.CreateSaturating(background.G + tint.G - model.Background.G),
            byte.CreateSaturating(background.B + tint.B - model.Background.B));
    }

    /// <summary>A font file's path is relative to the theme's file. A family's name stays as it is.</summary>
    private static string FontBeside(string source, string font)
    {
        var path = Path.Combine(Path.GetDirectoryName(source) ?? "", font);
        return File.Exists(path) ? Path.GetFullPath(path) : font;
    }

    private static Theme Apply(Theme theme, Setting setting) => setting.Key switch
    {
        "version" or "extends" => theme,
        "background" => theme with { Background = setting.Colour() },
        "text" => theme with { Text = setting.Colour() },
        "muted-text" => theme with { MutedText = setting.Colour() },
        "line-width" => theme with { LineWidth = setting.Number(0.3, 1) },
        "corner-radius" => theme with { CornerRadius = setting.Number(0, 8) },
        "line-style" => theme with { Patterned = setting.OneOf("colour", "pattern") == "pattern" },
        "minimum-contrast" => theme with { MinimumContrast = setting.Number(1, 7) },
        "palette" => theme with { Palette = setting.Colours() },
        "modes" => theme with { Modes = setting.Modes(theme.Modes) },
        "station" => theme with { Dots = setting.OneOf("tick", "dot") == "dot" },
        "interchange-fill" => theme with { InterchangeFill = setting.Colour() },
        "interchange-outline" => theme with { InterchangeOutline = setting.Colour() },
        "bold-interchanges" => theme with { BoldInterchanges = setting.Flag() },
        "badge" => theme with { PillBadges = setting.OneOf("box", "pill") == "pill" },
        "name-scale" => theme with { NameScale = setting.Number(0.3, 2) },
        "font" => theme with { Fonts = setting.Fonts() },
        "words" => theme with { Words = setting.Words() },
        "water" => theme with { Water = setting.Colour() },
        "water-text" => theme with { WaterText = setting.Colour() },
        "zone" => theme with { Zone = setting.Colour() },
        "zone-text" => theme with { ZoneText = setting.Colour() },
        _ => throw new InputException($"{setting.Place}: '{setting.Key}' is not a key of a theme; " +
            (Spelling.Nearest(setting.Key, Keys.Split(", ")) is { } key ? $"did you mean '{key}'?" : $"the keys are {Keys}.")),
    };

    private static List<Setting> Settings(byte[] json, string source)
    {
        var settings = new List<Setting>();
        var reader = new Utf8JsonReader(json, new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true });
        if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
        {
            throw new InputException($"{source}, line 1: a theme is one JSON object.");
        }

        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var place = $"{source}, line {json.AsSpan(0, (int)reader.TokenStartIndex).Count((byte)'\n') + 1}";
            var key = reader.GetString()!;
            if (settings.Exists(setting => setting.Key == key))
            {
                throw new InputException($"{place}: '{key}' is given twice.");
            }

            settings.Add(new Setting(place, key, JsonElement.ParseValue(ref reader)));
        }

        // Throws where anything but comments follows the object.
        reader.Read();
        return settings;
    }

    private sealed record Setting(string Place, string Key, JsonElement Value)
    {
        private string? Word => Value.ValueKind == JsonValueKind.String ? Value.GetString() : null;

        public InputException Fault(string expected) =>
            new($"{Place}: '{Key}' is {Value.GetRawText().ReplaceLineEndings(" ")}, but must be {expected}.");

        public Colour Colour() =>
            Networks.Colour.TryParse(Word, out var colour) ? colour : throw Fault("a colour such as \"#1a2b3c\" or \"navy\"");

        public Colour[] Colours() => Value.ValueKind == JsonValueKind.Array && Value.GetArrayLength() > 0
            ? [.. Value.EnumerateArray().Select(item => (this with { Value = item }).Colour())]
            : throw Fault("a list of at least one colour");

        /// <summary>The styles of another theme, with those that are given here. The root theme lists every mode.</summary>
        public IReadOnlyDictionary<string, ModeStyle> Modes(IReadOnlyDictionary<string, ModeStyle> inherited)
        {
            var styles = inherited.ToDictionary();
            var given = Value.ValueKind == JsonValueKind.Object ? Value : throw Fault("an object such as {\"bus\": \"thin\"}");
            foreach (var mode in given.EnumerateObject())
            {
                if (inherited.Count > 0 && !inherited.ContainsKey(mode.Name))
                {
                    throw new InputException($"{Place}: '{mode.Name}' is not a mode; use {string.Join(", ", inherited.Keys)}.");
                }

                var style = new Setting(Place, mode.Name, mode.Value).OneOf("solid", "hollow", "thin", "dotted");
                styles[mode.Name] = Enum.Parse<ModeStyle>(style, ignoreCase: true);
            }

            // Themes that say the same stay equal.
            return styles.SequenceEqual(inherited) ? inherited : styles;
        }

        public string[] Fonts() => Value.ValueKind == JsonValueKind.Array
            ? [.. Value.EnumerateArray().Select(item => (this with { Value = item }).Font())]
            : [Font()];

        public Dictionary<string, string> Words()
        {
            const string Expected = "words by their keys, such as {\"interchange\": \"Change here\"}";
            var words = new Dictionary<string, string>();
            foreach (var entry in Value.ValueKind == JsonValueKind.Object ? Value.EnumerateObject() : throw Fault(Expected))
            {
                words[entry.Name] = MapWords.Keys.Contains(entry.Name)
                    ? (this with { Value = entry.Value }).Word ?? throw Fault(Expected)
                    : throw new InputException($"{Place}: {MapWords.Unknown(entry.Name)}");
            }

            return words;
        }

        public double Number(double least, double most) =>
            Value.ValueKind == JsonValueKind.Number && Value.TryGetDouble(out var number) && number >= least && number <= most
                ? number
                : throw Fault(string.Create(CultureInfo.InvariantCulture, $"a number from {least} to {most}"));

        public bool Flag() =>
            Value.ValueKind is JsonValueKind.True or JsonValueKind.False ? Value.GetBoolean() : throw Fault("true or false");

        public string OneOf(params string[] words) =>
            Array.Find(words, word => word.Equals(Word?.Trim(), StringComparison.OrdinalIgnoreCase))
                ?? throw Fault("one of " + string.Join(", ", words));

        private string Font() => string.IsNullOrWhiteSpace(Word) ? throw Fault("a font family or a font file") : Word.Trim();
    }
}
