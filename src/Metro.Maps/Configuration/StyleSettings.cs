using Metro.Maps.Themes;
using static Metro.Maps.Configuration.SettingTypes;

namespace Metro.Maps.Configuration;

/// <summary>The settings for how a map looks and what it says.</summary>
internal static class StyleSettings
{
    public static SettingGroup<MapStyle> Group { get; } = new SettingGroup<MapStyle>(Affects.Picture)
        .Add("theme", ThemeType, $"{string.Join(", ", Theme.Names)}, or a theme file.",
            (style, theme) => style with { Theme = theme }, byDefault: "beck")
        .Add("title", Prose, "The map's title.",
            (style, title) => style with { Title = title })
        .Add("credit", Prose, "A credit, printed with the one that the data asks for.",
            (style, credit) => style with { Credit = credit })
        .Add("legend", Switch, "Whether the map has a legend.",
            (style, legend) => style with { Legend = legend }, byDefault: "true", flags: ["--no-legend"])
        .Add("language", Word("code"), "The language of station names and of the legend, such as en.",
            (style, code) => style with { Language = code }, affects: Affects.NameSizes)
        .Add("words", ByKey("key=words", Word("words"), MapWords.Keys), "Replace the map's own words, such as interchange.",
            (style, words) => style with { Words = words }, flags: ["--word"], affects: Affects.NameSizes)
        .Add("second-language", Word("code"), "A second name underneath; 'local' is the usual name.",
            (style, code) => style with { SecondLanguage = code }, affects: Affects.NameSizes)
        .Add("full-names", Switch, "Set names just as the data gives them, with 'Station' or '(Red)'.",
            (style, full) => style with { FullNames = full }, affects: Affects.NameSizes)
        .Add("merge-colours", Switch, "Draw lines of one colour as one stroke.",
            (style, merge) => style with { MergeColours = merge }, flags: ["--merge-colours", "--merge-colors"])
        .Add("highlight", HighlightSettings.List, "Fade all but these lines, or stretches such as U1:Karlsplatz..Praterstern.",
            (style, kept) => style with { Highlight = kept.Lines, HighlightStretches = kept.Stretches })
        .Add("callouts", EntryKinds.ListOf("callout", CalloutSettings.Kinds, (callout, _) => callout),
            "Words that point at stations and stretches.", (style, callouts) => style with { Callouts = callouts }, flags: [])
        .Add("line-colours", ByLine("colour", Colour), "Recolour lines.",
            (style, colours) => style with { LineColours = colours }, flags: ["--line-colour", "--line-color"])
        .Add("line-names", ByLine("name", Prose), "Rename lines.",
            (style, names) => style with { LineNames = names }, flags: ["--line-name"])
        .Add("station-names", ByStation("name", Prose), @"Rename stations; \n breaks a name.",
            (style, names) => style with { StationNames = names }, flags: ["--station-name"], affects: Affects.NameSizes)
        .Add("named", ByStation("true|false", Switch), "Add or drop the names of single stops.",
            (style, named) => style with { Named = named }, affects: Affects.NameSizes)
        .Add("label-sides", ByStation("side", Choice<LabelSide>()), "Put names to the north, north-east, east, and so on.",
            (style, sides) => style with { LabelSides = sides }, flags: ["--label-side"], affects: Affects.NameSizes);

    /// <summary>Fonts belong to the style for a user, but to the map's options in the library.</summary>
    public static SettingGroup<MapOptions> FontGroup { get; } = new SettingGroup<MapOptions>(Affects.NameSizes)
        .Add("font", ListOf(WordOrFile("file|family", path => path)), "Typefaces to use before the built-in one.",
            (map, fonts) => map with { Fonts = fonts });

    private static SettingType<Theme> ThemeType => new(OptionForm.Single, "name|file", WordSchema, ReadTheme)
    {
        Files = value => IsBuiltIn(value) ? [] : [value.Path],
    };

    private static bool IsBuiltIn(YamlValue theme) => Theme.Names.Contains(theme.Text, StringComparer.OrdinalIgnoreCase);

    private static Theme ReadTheme(YamlValue value, SettingContext context)
    {
        if (!IsBuiltIn(value) && !File.Exists(value.Path))
        {
            var hint = Diagnostics.Spelling.Hint(value.Text, Theme.Names);
            throw value.Fault($"the theme '{value.Text}' is neither built in nor a file{hint}");
        }

        var name = IsBuiltIn(value) ? value.Text : value.Path;
        if (!context.Themes.TryGetValue(name, out var theme))
        {
            theme = value.Blame(() => Theme.Load(name));
            context.Themes[name] = theme;
        }

        return theme;
    }
}
