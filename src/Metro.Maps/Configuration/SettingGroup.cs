namespace Metro.Maps.Configuration;

/// <summary>The settings that fill one record of options, each declared together with its effect on that record.</summary>
/// <param name="usually">What its settings affect, unless one says otherwise.</param>
/// <param name="check">Throws an InputException for options that cannot be used, as the library would.</param>
internal sealed class SettingGroup<TOptions>(Affects usually, Action<TOptions>? check = null)
    where TOptions : class
{
    private readonly List<Setting> declared = [];
    private readonly List<Func<TOptions, YamlValue, SettingContext, TOptions>> effects = [];

    public IReadOnlyList<Setting> Declared => declared;

    public IEnumerable<string> Keys => declared.Select(setting => setting.Key);

    /// <summary>Declares a setting.</summary>
    /// <param name="key">Its key in files.</param>
    /// <param name="type">What it takes: see <see cref="SettingTypes"/>.</param>
    /// <param name="help">One sentence.</param>
    /// <param name="apply">Gives the options with the value set. It may throw an InputException.</param>
    /// <param name="byDefault">The default as a user would write it.</param>
    /// <param name="flags">Its names on the command line, if not just --key. Empty keeps it off the command line.</param>
    /// <param name="addsUp">Whether an inner level's list is added to an outer one's. Mappings always are.</param>
    /// <param name="affects">What it changes, if not what the rest of the group does.</param>
    public SettingGroup<TOptions> Add<T>(
        string key, SettingType<T> type, string help, Func<TOptions, T, TOptions> apply,
        string? byDefault = null, string[]? flags = null, bool addsUp = false, Affects? affects = null)
    {
        var setting = new Setting(key, type, affects ?? usually, help) { Default = byDefault };
        declared.Add(setting with { Flags = flags ?? setting.Flags, AddsUp = addsUp || setting.AddsUp });
        effects.Add((options, value, context) =>
        {
            var read = type.Read(value, context);
            return value.Blame(() =>
            {
                var changed = apply(options, read);
                check?.Invoke(changed);
                return changed;
            });
        });
        return this;
    }

    /// <summary>The options with these settings applied, as declared. One that cannot be used is noted and skipped.</summary>
    public TOptions Apply(TOptions options, Settings settings, SettingContext context)
    {
        foreach (var (setting, effect) in declared.Zip(effects))
        {
            context.Problems.Try(() =>
            {
                if (settings.Combined(setting) is { } value)
                {
                    options = effect(options, value, context);
                }
            });
        }

        return options;
    }
}
