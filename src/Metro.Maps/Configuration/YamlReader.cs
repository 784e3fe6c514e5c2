using Metro.Maps.Diagnostics;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Metro.Maps.Configuration;

/// <summary>
/// Reads one YAML document into values, with anchors and merge keys resolved. Every scalar stays text, so "007" and "no" do.
/// </summary>
internal sealed class YamlReader(string file, string[] rows, IParser parser)
{
    private const int MostBytes = 16 << 20;
    private const int Deepest = 32;

    /// <summary>Aliases of aliases multiply, so a few rows can stand for gigabytes. In characters.</summary>
    private const int MostExpanded = 2 * MostBytes;

    /// <summary>What a value counts for beside its own text: the comma and the space after it.</summary>
    private const int Punctuation = 2;

    private readonly Dictionary<AnchorName, Anchored> anchors = [];

    /// <summary>The length of all that is read so far, with each alias written out.</summary>
    private long expanded;

    /// <summary>The greatest depth within the value that is being read, with each alias written out.</summary>
    private int deepest;

    /// <summary>Reads a text as if it stood in a file.</summary>
    /// <exception cref="InputException">It is not one YAML document.</exception>
    public static YamlValue Read(string file, string text)
    {
        var rows = text.ReplaceLineEndings("\n").Split('\n');
        var parser = new Parser(new StringReader(text));
        try
        {
            parser.Consume<StreamStart>();
            var root = parser.TryConsume<DocumentStart>(out _)
                ? new YamlReader(file, rows, parser).Next("the file", depth: 0)
                : throw new InputException($"{file} is empty: a pipeline lists its 'networks'.");
            parser.Consume<DocumentEnd>();
            return parser.Accept<DocumentStart>(out var second)
                ? throw At(file, second.Start).Fault("a pipeline or a map file is one YAML document.")
                : root;
        }
        catch (Exception failure) when (failure is YamlException or InvalidOperationException)
        {
            var cause = failure is YamlException ? failure.Message.TrimEnd('.') : "a bracket is not closed";
            var place = At(file, (failure as YamlException)?.Start ?? parser.Current?.End ?? Mark.Empty);
            throw YamlSlips.Explain(file, rows, place.Line) ?? place.Fault($"this is not valid YAML: {cause}.");
        }
    }

    private static YamlValue At(string file, Mark mark) => new(file, (int)mark.Line, "");

    public static string Text(string file)
    {
        try
        {
            var refusal = Directory.Exists(file) ? "is a folder, not a pipeline"
                : !File.Exists(file) ? "does not exist"
                : new FileInfo(file).Length > MostBytes ? "is too large to be a pipeline"
                : null;
            var text = refusal is null ? File.ReadAllText(file) : throw new InputException($"{file} {refusal}.");
            var bad = text.AsSpan().IndexOfAny('\uFFFD', '\0');
            return bad < 0 ? text : throw new YamlValue(file, 1 + text.AsSpan(0, bad).Count('\n'), "")
                .Fault("this is not UTF-8 text; save the file as UTF-8.");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{file} cannot be read: {failure.Message}", failure);
        }
    }

    private YamlValue Next(string owner, int depth)
    {
        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            var anchored = anchors.GetValueOrDefault(alias.Value)
                ?? throw At(file, alias.Start).Fault($"no anchor '&{alias.Value}' comes before this.");
            Grow(anchored.Length, depth + anchored.Levels, alias.Start);
            return anchored.Value;
        }

        var start = parser.Consume<NodeEvent>();
        var expandedBefore = expanded;
        var deepestBefore = deepest;
        deepest = depth;
        Grow(Punctuation + ((start as Scalar)?.Value.Length ?? 0), depth, start.Start);
        var line = (int)start.Start.Line;
        var slip = start is Scalar { Style: ScalarStyle.Plain } plain ? YamlSlips.OfHash(plain.Value, After(plain.End)) : null;
        var value = start switch
        {
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" } => new YamlValue(file, line, owner) { Slip = slip },
            Scalar scalar => new YamlValue(file, line, owner) { Word = scalar.Value, Slip = slip },
            SequenceStart => new YamlValue(file, line, owner) { List = Items(owner, depth) },
            _ => new YamlValue(file, line, owner) { Mapping = Entries(owner, depth) },
        };
        anchors[start.Anchor] = new Anchored(value, expanded - expandedBefore, deepest - depth);
        deepest = Math.Max(deepest, deepestBefore);
        return value;
    }

    private void Grow(long length, int depth, Mark place)
    {
        expanded += length;
        deepest = Math.Max(deepest, depth);
        if (depth >= Deepest)
        {
            throw At(file, place).Fault($"this is nested too deeply: the limit is {Deepest} levels.");
        }

        if (expanded > MostExpanded)
        {
            throw At(file, place).Fault($"with its aliases written out, the file is over the limit of {MostExpanded >> 20} MB.");
        }
    }

    /// <summary>The rest of a line, from a mark on.</summary>
    private string After(Mark mark)
    {
        var row = rows.ElementAtOrDefault((int)mark.Line - 1) ?? "";
        return row[Math.Min((int)mark.Column - 1, row.Length)..];
    }

    private List<YamlValue> Items(string owner, int depth)
    {
        var items = new List<YamlValue>();
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(Next(owner, depth + 1));
        }

        return items;
    }

    private List<(YamlValue Key, YamlValue Value)> Entries(string owner, int depth)
    {
        var own = new List<(YamlValue Key, YamlValue Value)>();
        var merged = new List<(YamlValue Key, YamlValue Value)>();
        var keys = new HashSet<string>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var key = Next(owner, depth + 1);
            var value = keys.Add(key.Text) ? Next(key.Text, depth + 1) : throw key.Fault($"'{key.Text}' is given twice.");
            if (key.Text == "<<")
            {
                merged.AddRange(value.Items.SelectMany(item => item.Entries));
            }
            else
            {
                own.Add((key, value));
            }
        }

        return [.. own, .. merged.Where(entry => keys.Add(entry.Key.Text))];
    }

    private sealed record Anchored(YamlValue Value, long Length, int Levels);
}
