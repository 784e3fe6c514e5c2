using System.Globalization;
using Metro.Maps.Diagnostics;
using Metro.Maps.Networks;

namespace Metro.Maps.Configuration;

/// <summary>
/// A word, list or mapping in a pipeline or a map file, or an option's value in that form. It knows where it stands, and
/// refuses to be read as what it is not.
/// </summary>
/// <param name="file">The file, or null for the command line.</param>
/// <param name="line">Its line there, from 1.</param>
/// <param name="owner">The key or option that it belongs to, for messages.</param>
/// <param name="row">The table and the row from which it was filled in, if any.</param>
internal sealed class YamlValue(string? file, int line, string owner, string? row = null)
{
    public int Line => line;

    /// <summary>Where it stands, as messages say it: "city.yaml, line 7". Null on the command line.</summary>
    public string? Place =>
        IsTyped ? null : FormattableString.Invariant($"{file}, line {line}{(row is null ? "" : $" ({row})")}");

    /// <summary>Whether it comes from the command line.</summary>
    public bool IsTyped => file is null;

    public string? Word { get; init; }

    public IReadOnlyList<YamlValue>? List { get; init; }

    public IReadOnlyList<(YamlValue Key, YamlValue Value)>? Mapping { get; init; }

    /// <summary>What its writer probably meant, where YAML has read something else.</summary>
    public string? Slip { get; init; }

    public bool IsNull => Word is null && List is null && Mapping is null;

    /// <summary>A list's items. A single value stands for a list of one.</summary>
    public IReadOnlyList<YamlValue> Items => List ?? (IsNull ? [] : [this]);

    public string Text => Word ?? throw Expected("one word or phrase");

    /// <summary>The file that it names. In a file, a path is relative to that file's folder, and "-" is no pipe.</summary>
    public string Path
    {
        get
        {
            if (file is null)
            {
                return Text;
            }

            if (Text.Length == 0 || Text.Contains('\0', StringComparison.Ordinal))
            {
                throw Expected("a path");
            }

            var path = System.IO.Path.Combine(System.IO.Path.GetDirectoryName(file) ?? "", Text);
            return path == "-" ? "./-" : path;
        }
    }

    public bool IsFlag => Truth is not null;

    public bool Flag => Truth ?? throw Expected("true or false");

    private bool? Truth => Word?.ToLowerInvariant() switch
    {
        "true" or "yes" or "on" => true,
        "false" or "no" or "off" => false,
        _ => null,
    };

    /// <summary>A number, or a ratio such as 16:9.</summary>
    public double Number
    {
        get
        {
            var number = Word?.Split(':') is [var over, var under] ? Parse(over) / Parse(under) : Parse(Word);
            return double.IsFinite(number) ? number : throw Expected("a number, such as 0.5");
        }
    }

    public int WholeNumber =>
        int.TryParse(Word, CultureInfo.InvariantCulture, out var number) ? number : throw Expected("a whole number");

    public Colour Colour =>
        Colour.TryParse(Word, out var colour)
            ? colour
            : throw Expected("a colour, such as e32017, \"#e32017\" or crimson");

    public IReadOnlyList<(YamlValue Key, YamlValue Value)> Entries =>
        Mapping ?? (IsNull ? [] : throw Expected("keys with values"));

    /// <summary>The value of a key, unless it is absent or empty.</summary>
    public YamlValue? this[string key] =>
        Entries.Where(entry => entry.Key.Word == key && !entry.Value.IsNull).Select(entry => entry.Value).FirstOrDefault();

    public YamlValue Required(string key) => this[key] ?? throw Fault($"'{key}' is missing from this entry of '{owner}'.");

    /// <summary>The index of the word that it is, without regard to case and hyphens.</summary>
    public int ChoiceAmong(string[] words)
    {
        var index = Array.FindIndex(words, word => Bare(word).Equals(Bare(Text), StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? index : throw Fault($"'{Text}' is not a choice for '{owner}'{Spelling.Hint(Text, words)}");

        static string Bare(string word) => word.Replace("-", "", StringComparison.Ordinal);
    }

    /// <summary>The items of a list. On the command line a comma separates them too, except in a word that is whole.</summary>
    public IEnumerable<YamlValue> Listed(Func<string, bool> isWhole) => Items.SelectMany(item =>
        item.IsTyped && !isWhole(item.Text)
            ? item.Text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(item.Holding)
            : [item]);

    /// <summary>An empty value in this one's place, whose messages also name a table's row.</summary>
    public YamlValue InRow(string tableRow) => new(file, line, owner, tableRow);

    /// <summary>A word in this value's place.</summary>
    public YamlValue Holding(string word) => new(file, line, owner, row) { Word = word };

    /// <summary>A list in this value's place.</summary>
    public YamlValue Holding(IReadOnlyList<YamlValue> items) => new(file, line, owner, row) { List = items };

    /// <summary>A mapping in this value's place.</summary>
    public YamlValue Holding(IReadOnlyList<(YamlValue Key, YamlValue Value)> entries) =>
        new(file, line, owner, row) { Mapping = entries };

    /// <summary>A fault for each key that is not one of these. Keys that start with "x-" are the user's own.</summary>
    public IEnumerable<InputException> UnknownKeys(IReadOnlyCollection<string> known) => Entries.Select(entry => entry.Key)
        .Where(key => !known.Contains(key.Text) && !key.Text.StartsWith("x-", StringComparison.Ordinal))
        .Select(key => key.Fault($"unknown key '{key.Text}'{Spelling.Hint(key.Text, known)}"));

    /// <summary>A warning, with its line, for each likely slip in this value and in those that it holds.</summary>
    public List<string> Slips()
    {
        // Aliases let one value stand in many places, so each is visited once.
        var warnings = new List<string>();
        var seen = new HashSet<YamlValue>();
        Visit(this);
        return warnings;

        void Visit(YamlValue value)
        {
            if (value.Slip is not null)
            {
                warnings.Add(value.Fault(value.Slip).Message);
            }

            foreach (var inner in (value.List ?? value.Mapping?.Select(entry => entry.Value) ?? []).Where(seen.Add))
            {
                Visit(inner);
            }
        }
    }

    /// <summary>This mapping, if it has no other keys than these.</summary>
    public YamlValue With(IReadOnlyCollection<string> known) =>
        UnknownKeys(known).FirstOrDefault() is { } fault ? throw fault : this;

    /// <summary>Runs a step that uses this value, and puts its place before the step's complaint.</summary>
    public T Blame<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (InputException fault) when (!IsTyped)
        {
            throw Fault(fault.Message);
        }
    }

    public InputException Fault(string message) =>
        new(IsTyped ? char.ToUpperInvariant(message[0]) + message[1..] : $"{Place}: {message}");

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
        return Fault(Slip ?? $"'{owner}' takes {what}, not {found}.");
    }
}
