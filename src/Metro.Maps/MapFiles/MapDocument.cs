using Metro.Maps.Diagnostics;

namespace Metro.Maps.MapFiles;

/// <summary>The text of a map file. Each edit gives a new one that differs only there, so comments and order are kept.</summary>
/// <param name="Text">A valid YAML mapping.</param>
internal sealed record MapDocument(string Text)
{
    private YamlSpan Root => YamlSpan.Parse(Text) is { Form: YamlForm.BlockMapping } root
        ? root
        : throw new InputException("The editor needs a map file with each key on a line of its own, and no braces round them.");

    private string NewLine => Text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";

    /// <summary>Whether a key holds a list of mappings, one of which may stand without the list.</summary>
    public static bool IsList(string key) => key is "fix" or "shape" or "add" or "close";

    /// <summary>Whether a key stands at the top of the text itself, and does not only come through '&lt;&lt;'.</summary>
    public bool Has(string key) => Find(key) is not null;

    /// <summary>Whether all of a key's entries stand under it, and none comes through an alias or '&lt;&lt;'.</summary>
    public bool SpellsOut(string key) => Find(key)?.Value is { Form: not YamlForm.Alias } value
        && (IsList(key) || !value.IsMapping || value.Entries.All(entry => entry.Key.Word != "<<"));

    /// <summary>Gives a key a value, which is already YAML.</summary>
    public MapDocument Set(string key, string value) => AfterColon(key, $" {value}");

    /// <summary>Adds an item, which is already YAML, to the end of a key's list.</summary>
    public MapDocument Add(string key, string item) => Find(key)?.Value switch
    {
        { Form: YamlForm.BlockList } list => InsertLine(list.End, $"{Indent(list.Children[^1].Start)}- {item}"),
        { Form: YamlForm.FlowList } list => InBrackets(list, item),
        null or { IsEmpty: true } => StartBlock(key, $"- {item}"),
        { Form: YamlForm.Scalar or YamlForm.FlowMapping } only =>
            Replace(only.Start, only.End, $"[{Text[only.Start..only.End]}, {item}]"),
        _ => throw NotEditable(key),
    };

    /// <summary>Gives a name a value, which is already YAML, in a key's mapping.</summary>
    public MapDocument Put(string key, string name, string value)
    {
        var entry = $"{YamlText.Scalar(name)}: {value}";
        return Find(key)?.Value switch
        {
            { IsMapping: true } mapping => PutInto(mapping, name, entry),
            null or { IsEmpty: true } => StartBlock(key, entry),
            _ => throw NotEditable(key),
        };
    }

    /// <summary>Gives a field a value, which is already YAML, in one item of a key's list.</summary>
    public MapDocument Amend(string key, int index, string field, string value)
    {
        var list = Find(key)?.Value;
        return (list is { IsMapping: true } ? list : list?.Children.ElementAtOrDefault(index)) is { IsMapping: true } item
            ? PutInto(item, field, $"{field}: {value}")
            : throw NotEditable(key);
    }

    /// <summary>Takes out an item of a list, an entry of a mapping or a single value, and with the last one the key.</summary>
    public MapDocument Remove(string key, int index)
    {
        if (Find(key) is not var (name, value) || Parts(key, value) is not { } parts || index < 0 || index >= parts.Count)
        {
            throw new InputException($"'{key}' has no such entry.");
        }

        return parts.Count == 1 ? RemoveLines(name.Start, value.End)
            : value.Form is YamlForm.BlockList or YamlForm.BlockMapping
            ? RemoveLines(ItemStart(value, parts[index].Start), parts[index].End)
            : index == 0 ? Replace(parts[0].Start, parts[1].Start, "")
            : Replace(parts[index - 1].End, parts[index].End, "");
    }

    private static InputException NotEditable(string key) =>
        new($"The editor cannot add to '{key}' as it is written: put each of its entries on a line of its own, with no alias.");

    private static List<(int Start, int End)> Parts(string key, YamlSpan? value) => value switch
    {
        null or { IsEmpty: true } => [],
        { Form: YamlForm.BlockList or YamlForm.FlowList } => [.. value.Children.Select(item => (item.Start, item.End))],
        { IsMapping: true } when !IsList(key) => [.. value.Entries.Select(entry => (entry.Key.Start, entry.Value.End))],
        _ => [(value.Start, value.End)],
    };

    private (YamlSpan Key, YamlSpan Value)? Find(string key) =>
        Root.Entries.Where(entry => entry.Key.Word == key).Cast<(YamlSpan, YamlSpan)?>().FirstOrDefault();

    private MapDocument PutInto(YamlSpan mapping, string name, string entry) =>
        mapping.Entries.FirstOrDefault(old => old.Key.Word == name) is ({ } oldKey, var oldValue)
            ? Replace(oldKey.Start, oldValue.End, entry)
            : mapping.Form == YamlForm.FlowMapping ? InBrackets(mapping, entry)
            : InsertLine(mapping.End, new string(' ', mapping.Children[0].Start - LineStart(mapping.Children[0].Start)) + entry);

    private int LineStart(int at) => at == 0 ? 0 : Text.LastIndexOf('\n', at - 1) + 1;

    /// <summary>The start of the next line.</summary>
    private int LineEnd(int at) => Text.IndexOf('\n', at) is >= 0 and var end ? end + 1 : Text.Length;

    /// <summary>An item's dash may stand on the line above it.</summary>
    private int ItemStart(YamlSpan block, int start) =>
        block.Form == YamlForm.BlockList ? Text.LastIndexOf('-', start - 1) : start;

    private string Indent(int at) => new(' ', Text.AsSpan(LineStart(at)).IndexOfAnyExcept(' '));

    private MapDocument Replace(int start, int end, string text) => new(Text[..start] + text + Text[end..]);

    private MapDocument RemoveLines(int start, int end) => Replace(LineStart(start), LineEnd(end), "");

    private MapDocument InsertLine(int after, string line)
    {
        var at = LineEnd(after);
        return Replace(at, at, (Text[at - 1] == '\n' ? "" : NewLine) + line + NewLine);
    }

    private MapDocument Append(string line) => InsertLine(Root.End, Indent(Root.Start) + line);

    /// <summary>Puts a text in place of a key's value, and first appends the key if it is missing.</summary>
    private MapDocument AfterColon(string key, string text)
    {
        if (Find(key) is not var (name, old))
        {
            return Append($"{key}:{text}");
        }

        var start = Text.IndexOf(':', name.End) + 1;
        return Replace(start, Math.Max(old.End, start), text);
    }

    private MapDocument StartBlock(string key, string line)
    {
        var opened = AfterColon(key, "");
        return opened.InsertLine(opened.Find(key)!.Value.Key.End, $"{Indent(Root.Start)}  {line}");
    }

    private MapDocument InBrackets(YamlSpan collection, string part) => collection.Children is [.., var last]
        ? Replace(last.End, last.End, $", {part}")
        : Replace(collection.End - 1, collection.End - 1, part);
}
