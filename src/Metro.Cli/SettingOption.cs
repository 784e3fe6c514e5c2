using System.CommandLine;
using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;

namespace Metro.Cli;

/// <summary>The option for a declared setting. It gives what was typed in the form that a file would have.</summary>
internal sealed class SettingOption
{
    private readonly Setting setting;

    public SettingOption(Setting setting)
    {
        this.setting = setting;
        var aliases = setting.Flags.Skip(1).ToArray();
        Option = setting.Type.Form switch
        {
            OptionForm.Switch => new Option<bool>(Flag, aliases),
            OptionForm.Single => new Option<string>(Flag, aliases) { HelpName = setting.Type.Placeholder },
            _ => new Option<string[]>(Flag, aliases) { HelpName = setting.Type.Placeholder },
        };
        Option.Description = IsNegated ? $"Leave the {setting.Key.Replace('-', ' ')} out."
            : setting.Default is not null ? $"{setting.Help} Default: {setting.Default}."
            : setting.Type.Form is OptionForm.List or OptionForm.Pairs ? $"{setting.Help} Repeatable."
            : setting.Help;
    }

    public Option Option { get; }

    private string Flag => setting.Flags[0];

    private bool IsNegated => Flag == "--no-" + setting.Key;

    /// <summary>The setting's key and value, or nothing if the option was not given.</summary>
    public IEnumerable<(YamlValue Key, YamlValue Value)> Entry(ParseResult given) =>
        Value(given) is { } value ? [(value.Holding(setting.Key), value)] : [];

    /// <summary>What was typed, or null if the option was not given.</summary>
    public YamlValue? Value(ParseResult given)
    {
        if (given.GetResult(Option) is not { Implicit: false } result)
        {
            return null;
        }

        var place = new YamlValue(null, 0, Flag);
        var typed = result.Tokens.Select(token => token.Value).ToList();
        return setting.Type.Form switch
        {
            OptionForm.Switch => place.Holding(given.GetValue((Option<bool>)Option) != IsNegated ? "true" : "false"),
            OptionForm.Single => place.Holding(typed[0]),
            OptionForm.List => place.Holding(typed.ConvertAll(place.Holding)),
            _ => place.Holding(typed.SelectMany(SplitPairs).Select(pair => Pair(pair, place)).ToList()),
        };
    }

    /// <summary>A comma separates pairs only if each part is one, since a name may hold a comma.</summary>
    private static string[] SplitPairs(string typed)
    {
        var parts = typed.Split(',');
        return parts.All(part => part.Contains('=', StringComparison.Ordinal)) ? parts : [typed];
    }

    private (YamlValue, YamlValue) Pair(string typed, YamlValue place) =>
        typed.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, var value]
            ? (place.Holding(name), place.Holding(value))
            : throw new InputException($"{Flag} takes {setting.Type.Placeholder.ToUpperInvariant()}, not '{typed}'.");
}
