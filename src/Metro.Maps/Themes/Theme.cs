using System.Collections.ObjectModel;
using Metro.Maps.Diagnostics;
using Metro.Maps.Networks;

namespace Metro.Maps.Themes;

/// <summary>The look of a map: colours, weights and symbols, read from a JSON file.</summary>
public sealed record Theme
{
    private static readonly Lazy<Theme> Beck = new(() => BuiltIn("beck"));

    internal Theme()
    {
    }

    /// <summary>The theme "beck".</summary>
    public static Theme Default => Beck.Value;

    /// <summary>The names of the built-in themes.</summary>
    public static IReadOnlyList<string> Names { get; } = ["beck", "dark", "modern", "mono"];

    /// <summary>The text of the theme's file, which can be saved and changed.</summary>
    public string Definition { get; internal init; } = "";

    internal Colour Background { get; init; }

    internal Colour Text { get; init; }

    internal Colour MutedText { get; init; }

    /// <summary>The share of a line's lane that it fills; the rest is the gap to the next line.</summary>
    internal double LineWidth { get; init; }

    /// <summary>The radius of a bundle's innermost line, in line widths.</summary>
    internal double CornerRadius { get; init; }

    /// <summary>Whether lines are told apart by shade and pattern, not by colour.</summary>
    internal bool Patterned { get; init; }

    /// <summary>Lines with a lower contrast ratio to the background are moved towards the text colour.</summary>
    internal double MinimumContrast { get; init; }

    internal IReadOnlyList<Colour> Palette { get; init; } = [];

    /// <summary>By mode, how its lines are drawn. Those of any other mode are solid.</summary>
    internal IReadOnlyDictionary<string, ModeStyle> Modes { get; init; } = ReadOnlyDictionary<string, ModeStyle>.Empty;

    /// <summary>Whether ordinary stations are dots, not ticks.</summary>
    internal bool Dots { get; init; }

    internal Colour InterchangeFill { get; init; }

    internal Colour InterchangeOutline { get; init; }

    internal bool BoldInterchanges { get; init; }

    internal bool PillBadges { get; init; }

    internal double NameScale { get; init; }

    /// <summary>Installed families or font files, tried after those of the map's options and before Inter.</summary>
    internal IReadOnlyList<string> Fonts { get; init; } = [];

    internal Colour Water { get; init; }

    internal Colour WaterText { get; init; }

    /// <summary>The tint of every other fare zone; those between have the background's colour.</summary>
    internal Colour Zone { get; init; }

    internal Colour ZoneText { get; init; }

    /// <summary>By key, what it says in place of the map's own words.</summary>
    internal IReadOnlyDictionary<string, string> Words { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>Gives a built-in theme, or reads a theme file.</summary>
    /// <param name="nameOrPath">One of <see cref="Names"/>, or the path of a file.</param>
    /// <returns>The theme.</returns>
    /// <exception cref="InputException">There is no such theme, or its file is faulty.</exception>
    public static Theme Load(string nameOrPath)
    {
        ArgumentNullException.ThrowIfNull(nameOrPath);
        if (Names.FirstOrDefault(name => name.Equals(nameOrPath, StringComparison.OrdinalIgnoreCase)) is { } known)
        {
            return known == "beck" ? Default : BuiltIn(known);
        }

        if (!File.Exists(nameOrPath))
        {
            throw new InputException($"The theme '{nameOrPath}' is neither a file nor one of {string.Join(", ", Names)}.");
        }

        try
        {
            return ThemeReader.Read(File.ReadAllText(nameOrPath), nameOrPath);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{nameOrPath}: the theme cannot be read: {error.Message}", error);
        }
    }

    private static Theme BuiltIn(string name)
    {
        using var reader = new StreamReader(typeof(Theme).Assembly.GetManifestResourceStream($"themes/{name}.json")!);
        return ThemeReader.Read(reader.ReadToEnd(), name, isRoot: name == "beck");
    }
}
