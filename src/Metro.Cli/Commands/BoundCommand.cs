using System.CommandLine;
using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.Files;
using Metro.Octilinear;
using Metro.Octilinear.Files;

namespace Metro.Cli.Commands;

/// <summary>metro bound: the bends that every octilinear drawing of a graph needs.</summary>
internal sealed class BoundCommand : GraphCommand
{
    private readonly Option<string> output = new("--output", "-o")
    {
        HelpName = "file",
        Description = "A .jsonl file. Default: standard output.",
    };

    private readonly SettingOption timeLimit =
        new(new Setting("time-limit", SettingTypes.Number("seconds"), Affects.Export, "The time for each graph.")
        {
            Default = "10",
        });

    public BoundCommand()
        : base(
            "bound",
            "Prove a lower bound on the bends of planar graphs.",
            "metro bound graphs.jsonl -o bounds.jsonl",
            "metro bound graph.graphml --time-limit 60")
    {
        Add(output);
        Add(timeLimit.Option);
    }

    public override ExitCode Run(ParseResult given, Terminal terminal)
    {
        var input = given.GetRequiredValue(Input);
        var target = given.GetValue(output) ?? OutputFiles.StandardOutput;
        TimeSpan? limit = timeLimit.Value(given)?.Number switch
        {
            null => null,
            <= 0 => throw new InputException("--time-limit takes a number of seconds above 0."),
            { } seconds => TimeSpan.FromSeconds(Math.Min(seconds, int.MaxValue)),
        };
        CheckJsonTargets([target], "bounds are written as .jsonl");
        var files = terminal.Files([input]);
        files.Check(target);

        var graphs = Read(input);
        var bounds = ForEach(graphs, terminal, graph =>
        {
            var bound = LowerBound.Find(graph, limit);
            Tell(terminal, graph, bound);
            return (Graph: graph, Bound: bound);
        });
        if (bounds.Count > 0)
        {
            files.Write(target, stream => bounds.ForEach(one => JsonLinesWriter.Write(stream, one.Graph.Name, one.Bound)));
        }

        files.Commit();
        var open = bounds.Where(result => !result.Bound.IsTriconnected).Select(result => result.Graph);
        Warn(terminal, "Not triconnected, so the embedding is open and the bound is 0", open);
        var proven = bounds.Count(result => result.Bound.IsProven);
        return Finish(terminal, "Bounded", bounds.Count, graphs.Count, $" ({proven} to the proven optimum)", [target]);
    }

    private static void Tell(Terminal terminal, Graph graph, LowerBound bound)
    {
        var found = $"{graph.Name}: at least {Phrase.Count(bound.Bends, "bend")}";
        if (bound.IsProven || !bound.IsTriconnected)
        {
            terminal.Detail(found);
        }
        else
        {
            terminal.Say(found + " when the time ran out");
        }
    }
}
