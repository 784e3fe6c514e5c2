using Metro.Maps.Themes;

namespace Metro.Maps.Batch.Pipelines;

/// <summary>Makes a map's style from its settings. Loads each theme once.</summary>
internal sealed class StyleReader(ProblemList problems)
{
    private readonly Dictionary<string, Theme> themes = [];

    /// <summary>The file that a theme setting names, unless it names a built-in theme.</summary>
    public static string? ThemeFile(Settings settings) =>
        settings["theme"] is { } theme && !Theme.Names.Contains(theme.Text, StringComparer.OrdinalIgnoreCase) ? theme.Path : null;

    /// <summary>The font files, by their paths, and the families.</summary>
    public static List<string> Fonts(Settings settings) =>
        settings.Items("font").ConvertAll(font => File.Exists(font.Path) ? font.Path : font.Text);

    /// <summary>Notes what is wrong with a style, but for the lines and stations that it names.</summary>
    public void Check(Settings settings)
    {
        Read(settings, line => [line.Text], station => [station.Text]);
        problems.Each(settings.Items("font"), font => font.Path);
    }

    /// <param name="settings">The settings.</param>
    /// <param name="lines">Gives the ids of the lines that a name stands for.</param>
    /// <param name="stations">Gives the ids of the stations that a name stands for.</param>
    public MapStyle Read(Settings settings, Func<YamlValue, IEnumerable<string>> lines, Func<YamlValue, IEnumerable<string>> stations)
    {
        return new MapStyle
        {
            Theme = problems.Try(() => ReadTheme(settings)) ?? Theme.Default,
            Title = Text("title"),
            Credit = Text("credit"),
            Legend = problems.Try(() => settings["legend"]?.Flag) ?? true,
            Language = Text("language"),
            SecondLanguage = Text("second-language"),
            FullNames = problems.Try(() => settings["full-names"]?.Flag) ?? false,
            MergeColours = problems.Try(() => settings["merge-colours"]?.Flag) ?? false,
            Highlight = [.. problems.Each(settings.Items("highlight"), lines).SelectMany(ids => ids)],
            LineColours = ById("line-colours", lines, colour => colour.Colour),
            LineNames = ById("line-names", lines, name => name.Text),
            StationNames = ById("station-names", stations, name => name.Text),
            LabelSides = ById("label-sides", stations, side => side.Choice<LabelSide>()),
        };

        string? Text(string key) => problems.Try(() => settings[key]?.Text);

        Dictionary<string, T> ById<T>(string key, Func<YamlValue, IEnumerable<string>> ids, Func<YamlValue, T> read)
        {
            var byId = new Dictionary<string, T>();
            foreach (var (name, value) in problems.Try(() => settings.Entries(key)) ?? [])
            {
                problems.Try(() => ids(name).ToList().ForEach(id => byId[id] = read(value)));
            }

            return byId;
        }
    }

    private Theme? ReadTheme(Settings settings)
    {
        if (settings["theme"] is not { } value)
        {
            return null;
        }

        var name = ThemeFile(settings) is not { } file ? value.Text
            : File.Exists(file) ? Path.IsPathRooted(file) ? file : Path.Combine(".", file)
            : throw value.Fault($"the theme '{value.Text}' is neither built in nor a file{YamlValue.Hint(value.Text, Theme.Names)}");
        return themes.GetValueOrDefault(name) ?? (themes[name] = value.Blame(() => Theme.Load(name)));
    }
}
