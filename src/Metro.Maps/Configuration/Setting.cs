namespace Metro.Maps.Configuration;

/// <summary>The one declaration of a setting, from which its key, its option and its schema all derive.</summary>
/// <param name="Key">Its key in a pipeline or a map file.</param>
/// <param name="Type">What it takes.</param>
/// <param name="Affects">What it changes.</param>
/// <param name="Help">One sentence, for the command's help and for the schema.</param>
internal sealed record Setting(string Key, SettingType Type, Affects Affects, string Help)
{
    /// <summary>The option's name and its aliases on the command line. Empty for a setting that only files have.</summary>
    public IReadOnlyList<string> Flags { get; init; } = ["--" + Key];

    /// <summary>The default as a user would write it, where that is worth telling.</summary>
    public string? Default { get; init; }

    /// <summary>Whether an inner level's value adds to an outer level's, instead of replacing it.</summary>
    public bool AddsUp { get; init; } = Type.Form == OptionForm.Pairs;
}
