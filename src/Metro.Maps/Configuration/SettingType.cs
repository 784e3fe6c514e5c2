namespace Metro.Maps.Configuration;

/// <summary>How a value is typed on the command line.</summary>
internal enum OptionForm
{
    /// <summary>The option alone. One whose name starts with "--no-" stands for false.</summary>
    Switch,

    /// <summary>One value.</summary>
    Single,

    /// <summary>Values with commas between them, or the option repeated.</summary>
    List,

    /// <summary>The same, with each value written as name=value.</summary>
    Pairs,
}

/// <summary>What a setting takes: how that is typed, and its JSON Schema.</summary>
/// <param name="Form">How it is typed on the command line.</param>
/// <param name="Placeholder">Stands for the value in the command's help.</param>
/// <param name="Schema">A JSON Schema for a value that is not empty.</param>
internal record SettingType(OptionForm Form, string Placeholder, string Schema)
{
    /// <summary>The files that a value names, which must not be overwritten, and whose change makes a map out of date.</summary>
    public Func<YamlValue, IEnumerable<string>> Files { get; init; } = _ => [];
}

/// <summary>What a setting takes, and how to read that as a <typeparamref name="T"/>.</summary>
/// <param name="Form">How it is typed on the command line.</param>
/// <param name="Placeholder">Stands for the value in the command's help.</param>
/// <param name="Schema">A JSON Schema for a value that is not empty.</param>
/// <param name="Read">Reads a value, or throws the value's <see cref="YamlValue.Fault"/>.</param>
internal sealed record SettingType<T>(OptionForm Form, string Placeholder, string Schema, Func<YamlValue, SettingContext, T> Read)
    : SettingType(Form, Placeholder, Schema)
{
    /// <summary>Reads a value that is no list and names nothing in the network.</summary>
    public T ReadAlone(YamlValue value) => Read(value, new SettingContext(new ProblemList()));

    /// <summary>The same type, with its value converted. A complaint of the conversion is given the value's place.</summary>
    public SettingType<TResult> Then<TResult>(Func<T, TResult> convert) =>
        new(Form, Placeholder, Schema, (value, context) =>
        {
            var read = Read(value, context);
            return value.Blame(() => convert(read));
        })
        {
            Files = Files,
        };
}
