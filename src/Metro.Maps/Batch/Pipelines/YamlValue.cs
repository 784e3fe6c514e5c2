using System.Globalization;
using Metro.Maps.Diagnostics;
using Metro.Maps.Networks;

namespace Metro.Maps.Batch.Pipelines;

/// <summary>
/// A word, list or mapping in a pipeline file, which knows where it stands and refuses to be read as what it is not.
/// </summary>
/// <param name="file">The pipeline file.</param>
/// <param name="line">Its line there, from 1.</param>
/// <param name="owner">The key that it belongs to, for messages.</param>
internal sealed class YamlValue(string file, int line, string owner)
{
    public int Line => line;

    public string? Word { get; init; }

    public IReadOnlyList<YamlValue>? List { get; init; }

    public IReadOnlyList<(YamlValue Key, YamlValue Value)>? Mapping { get; init; }

    public bool IsNull => Word is null && List is null && Mapping is null;

    /// <summary>A list's items. A single value stands for a list of one.</summary>
    public IReadOnlyList<YamlValue> Items => List ?? (IsNull ? [] : [this]);

    public string Text => Word ?? throw Expected("one word or phrase");

    /// <summary>The file that it names, whose path is relative to the pipeline's.</summary>
    public string Path => Text.Length == 0 || Text.Contains('\0', StringComparison.Ordinal) ? throw Expected("a path")
        : System.IO.Path.GetDirectoryName(file) is { Length: > 0 } folder ? System.IO.Path.Combine(folder, Text)
        : Text == "-" ? "./-" : Text;

    public bool Flag => Word?.ToLowerInvariant() switch
    {
        "true" or "yes" or "on" => true,
        "false" or "no" or "off" => false,
        _ => throw Expected("true or false"),
    };

    /// <summary>A number, or a ratio such as 16:9.</summary>
    public double Number => (Word?.Split(':') is [var over, var under] ? Parse(over) / Parse(under) : Parse(Word)) is var number
        && double.IsFinite(number) ? number : throw Expected("a number, such as 0.5");

    public int WholeNumber =>
        int.TryParse(Word, CultureInfo.InvariantCulture, out var number) ? number : throw Expected("a whole number");

    public Colour Colour =>
        Colour.TryParse(Word, out var colour) ? colour : throw Expected("a colour, such as \"#e32017\" in quotes or crimson");

    public IReadOnlyList<(YamlValue Key, YamlValue Value)> Entries => Mapping ?? (IsNull ? [] : throw Expected("keys with values"));

    /// <summary>The value of a key, unless it is absent or empty.</summary>
    public YamlValue? this[string key] =>
        Entries.Where(entry => entry.Key.Word == key && !entry.Value.IsNull).Select(entry => entry.Value).FirstOrDefault();

    /// <summary>Ends a sentence about an unknown word with the nearest known one, or else with a few of them.</summary>
    public static string Hint(string typed, IEnumerable<string> known)
    {
        const int Shown = 12;
        var words = known.Distinct().ToList();
        return Spelling.Nearest(typed, words) is { } nearest ? $"; did you mean '{nearest}'?"
            : words.Count == 0 ? "."
            : $"; choose from {string.Join(", ", words.Take(Shown))}{(words.Count > Shown ? " and others" : "")}.";
    }

    public YamlValue Required(string key) => this[key] ?? throw Fault($"'{key}' is missing from this entry of '{owner}'.");

    /// <summary>One of an enum's members, written in lower case with or without hyphens.</summary>
    public T Choice<T>()
        where T : struct, Enum => Enum.GetValues<T>().Cast<T?>()
        .FirstOrDefault(
            choice => $"{choice}".Equals(Text.Replace("-", "", StringComparison.Ordinal), StringComparison.OrdinalIgnoreCase))
        ?? throw Fault(
            $"'{Text}' is not a choice for '{owner}'{Hint(Text, Enum.GetNames<T>().Select(name => name.ToLowerInvariant()))}");

    /// <summary>A fault for each key that is not one of these. Keys that start with "x-" are the user's own.</summary>
    public IEnumerable<InputException> UnknownKeys(IReadOnlyCollection<string> known) => Entries.Select(entry => entry.Key)
        .Where(key => !known.Contains(key.Text) && !key.Text.StartsWith("x-", StringComparison.Ordinal))
        .Select(key => key.Fault($"unknown key '{key.Text}'{Hint(key.Text, known)}"));

    /// <summary>This mapping, if it has no other keys than these.</summary>
    public YamlValue With(IReadOnlyCollection<string> known) => UnknownKeys(known).FirstOrDefault() is { } fault ? throw fault : this;

    /// <summary>Runs a step that uses this value, and puts its place before the step's complaint.</summary>
    public T Blame<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (InputException fault)
        {
            throw Fault(fault.Message);
        }
    }

    public InputException Fault(string message) => new(FormattableString.Invariant($"{file}, line {line}: {message}"));

    /// <summary>The same text for the same content, however it was written.</summary>
    public override string ToString() =>
        List is not null ? $"[{string.Join(',', List)}]"
        : Mapping is not null
        ? $"{{{string.Join(',', Mapping.Select(entry => $"{entry.Key}:{entry.Value}").Order(StringComparer.Ordinal))}}}"
        : Word is null ? "~"
        : FormattableString.Invariant($"{Word.Length}'{Word}");

    private static double Parse(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

    private InputException Expected(string what)
    {
        var found = Word is not null ? $"'{Word}'" : IsNull ? "nothing" : List is null ? "keys with values" : "a list";
        return Fault($"'{owner}' takes {what}, not {found}.");
    }
}
