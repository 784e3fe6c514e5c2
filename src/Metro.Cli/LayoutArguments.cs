using System.CommandLine;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import;
using Metro.Maps.Layout;

namespace Metro.Cli;

/// <summary>The options that fill a <see cref="LayoutOptions"/>.</summary>
internal sealed class LayoutArguments
{
    private readonly Choice<LayoutKind> kind = new("--layout", "The layout to draw. Default: refined.");
    private readonly Number fidelity =
        new("--fidelity", "0..1", "From 0, the fewest bends, to 1, closest to the geography. Default: 0.5.");

    private readonly Choice<Effort> effort = new("--effort", "How long to search for a better layout. Default: normal.");
    private readonly Number aspect = new("--aspect", "ratio", "The width over the height to aim for, such as 1.4 or 16:9.");
    private readonly Option<string> like =
        new("--like") { HelpName = "old.geojson", Description = "Stay close to an earlier map." };

    public IEnumerable<Option> Options => [kind, fidelity, effort, aspect, like];

    /// <summary>The files that these options read.</summary>
    public IEnumerable<string> Inputs(ParseResult given) => given.GetValue(like) is { } path ? [path] : [];

    public LayoutOptions Read(ParseResult given)
    {
        var usual = new LayoutOptions();
        var options = new LayoutOptions
        {
            Kind = given.GetValue(kind) ?? usual.Kind,
            Fidelity = given.GetValue(fidelity) ?? usual.Fidelity,
            Effort = given.GetValue(effort) ?? usual.Effort,
            AspectRatio = given.GetValue(aspect),
            Like = given.GetValue(like) is { } path ? NetworkReader.Read([path], new ImportOptions(), new RunLog()) : null,
        };
        options.Check();
        return options;
    }
}
