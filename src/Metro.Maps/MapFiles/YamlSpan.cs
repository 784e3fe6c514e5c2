using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Metro.Maps.MapFiles;

/// <summary>Where a value stands in a YAML text, by offsets, so that it can be edited without touching the rest.</summary>
/// <param name="Start">Its first character.</param>
/// <param name="End">The one after its last. Comments that follow are not part of it.</param>
/// <param name="Form">What it is.</param>
/// <param name="Word">A scalar's text.</param>
/// <param name="Children">A list's items, or a mapping's keys and values by turns.</param>
internal sealed record YamlSpan(int Start, int End, YamlForm Form, string? Word, IReadOnlyList<YamlSpan> Children)
{
    public bool IsEmpty => Form == YamlForm.Scalar && Word is "" or "~" or "null";

    public bool IsMapping => Form is YamlForm.BlockMapping or YamlForm.FlowMapping;

    public IEnumerable<(YamlSpan Key, YamlSpan Value)> Entries => Children.Chunk(2).Select(pair => (pair[0], pair[1]));

    /// <summary>The root of a text that is known to be one valid document.</summary>
    public static YamlSpan Parse(string text)
    {
        var parser = new Parser(new StringReader(text));
        parser.Consume<StreamStart>();
        parser.Consume<DocumentStart>();
        return Next(parser, text);
    }

    private static YamlSpan Next(Parser parser, string text)
    {
        var first = parser.Consume<ParsingEvent>();
        var form = first switch
        {
            Scalar => YamlForm.Scalar,
            SequenceStart list => list.Style == SequenceStyle.Flow ? YamlForm.FlowList : YamlForm.BlockList,
            MappingStart mapping => mapping.Style == MappingStyle.Flow ? YamlForm.FlowMapping : YamlForm.BlockMapping,
            _ => YamlForm.Alias,
        };
        var start = (int)first.Start.Index;
        if (form is YamlForm.Scalar or YamlForm.Alias)
        {
            // A scalar of several lines takes its last line break with it.
            var length = text.AsSpan(start, (int)first.End.Index - start).TrimEnd().Length;
            return new YamlSpan(start, start + length, form, (first as Scalar)?.Value, []);
        }

        var children = new List<YamlSpan>();
        while (parser.Current is not (SequenceEnd or MappingEnd))
        {
            children.Add(Next(parser, text));
        }

        var last = parser.Consume<ParsingEvent>();
        var hasBrackets = form is YamlForm.FlowList or YamlForm.FlowMapping;
        return new YamlSpan(start, hasBrackets ? (int)last.Start.Index + 1 : children[^1].End, form, null, children);
    }
}

/// <summary>The ways to write a YAML value. Flow style has brackets, and block style has a line for each item.</summary>
internal enum YamlForm
{
    Scalar,
    Alias,
    FlowList,
    BlockList,
    FlowMapping,
    BlockMapping,
}
