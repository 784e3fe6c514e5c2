using Metro.Maps.Themes;

namespace Metro.Maps.Configuration;

/// <summary>What reading a setting needs beside its value.</summary>
/// <remarks>Settings are read twice: to check them before any data is read, and again once the network is known.</remarks>
/// <param name="Problems">Takes the complaints.</param>
internal sealed record SettingContext(ProblemList Problems)
{
    /// <summary>Gives the ids of the lines that a name stands for. By default the name itself.</summary>
    public Func<YamlValue, IEnumerable<string>> Lines { get; init; } = name => [name.Text];

    /// <summary>Gives the ids of the stations that a name stands for. By default the name itself.</summary>
    public Func<YamlValue, IEnumerable<string>> Stations { get; init; } = name => [name.Text];

    /// <summary>Whether a line has just this name, so that a comma in it separates nothing.</summary>
    public Func<string, bool> IsLine { get; init; } = _ => false;

    /// <summary>Whether to read the data files that settings name, or only to check the settings.</summary>
    public bool LoadsData { get; init; }

    /// <summary>The themes loaded so far, by name or path.</summary>
    public Dictionary<string, Theme> Themes { get; } = [];
}

/// <summary>The data files that a setting names.</summary>
/// <param name="Paths">Their paths.</param>
/// <param name="MayLoad">False while the settings are only being checked.</param>
internal sealed record DataFiles(IReadOnlyList<string> Paths, bool MayLoad)
{
    /// <summary>What the files hold, or null while the settings are only being checked.</summary>
    public T? Load<T>(Func<IReadOnlyList<string>, T> read)
        where T : class => MayLoad ? read(Paths) : null;
}
