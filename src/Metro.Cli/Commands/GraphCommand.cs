using System.CommandLine;
using Metro.Maps.Diagnostics;
using Metro.Maps.Files;
using Metro.Octilinear;

namespace Metro.Cli.Commands;

/// <summary>A command that works through a file of graphs, and goes on past those that it cannot use.</summary>
internal abstract class GraphCommand : Verb
{
    protected GraphCommand(string name, string description, params string[] examples)
        : base(name, description, examples)
    {
        Add(Input);
    }

    protected Argument<string> Input { get; } = new("graphs")
    {
        Description = "A JSON Lines, GraphML or graph6 file. - is standard input.",
    };

    protected static IReadOnlyList<Graph> Read(string path)
    {
        var isPiped = path == "-";
        if (!isPiped && !File.Exists(path))
        {
            var cause = Directory.Exists(path) ? "it is a folder" : "there is no such file";
            throw new InputException($"Cannot read {path}: {cause}.");
        }

        try
        {
            using var stream = isPiped ? Console.OpenStandardInput() : File.OpenRead(path);
            return GraphFile.Read(stream);
        }
        catch (Exception failure) when (failure is FormatException or IOException or UnauthorizedAccessException)
        {
            var name = isPiped ? "standard input" : path;
            throw new InputException($"Cannot read {name}: {failure.Message.TrimEnd('.')}.", failure);
        }
    }

    /// <summary>Refuses to write JSON under a name that promises another format.</summary>
    protected static void CheckJsonTargets(IEnumerable<string> paths, string remedy)
    {
        string[] others = [".svg", ".png", ".pdf", ".html", ".htm", ".geojson", ".graphml", ".g6"];
        if (paths.FirstOrDefault(path => others.Contains(Path.GetExtension(path).ToLowerInvariant())) is { } misnamed)
        {
            throw new InputException($"Cannot write {misnamed}: {remedy}.");
        }
    }

    /// <summary>One warning for all the graphs that something is true of, which names the first few.</summary>
    protected static void Warn(Terminal terminal, string what, IEnumerable<Graph> affected)
    {
        const int Shown = 5;
        if (affected.Select(graph => graph.Name).ToList() is { Count: > 0 } names)
        {
            var rest = names.Count > Shown ? $" and {names.Count - Shown} more" : "";
            terminal.Warn($"{what}: {string.Join(", ", names.Take(Shown))}{rest}.");
        }
    }

    /// <summary>The results for the graphs that can be used. Each of the others gets an error.</summary>
    protected static List<T> ForEach<T>(IEnumerable<Graph> graphs, Terminal terminal, Func<Graph, T> work)
    {
        var results = new List<T>();
        foreach (var graph in graphs)
        {
            try
            {
                results.Add(work(graph));
            }
            catch (GraphException failure)
            {
                terminal.Error(failure.Message);
            }
        }

        return results;
    }

    /// <summary>Says what was done, as in "Drew 3 of 4 graphs: out.jsonl", and gives the exit code.</summary>
    protected static ExitCode Finish(Terminal terminal, string verb, int done, int given, string detail, string[] paths)
    {
        var places = string.Join(", ", paths.Select(OutputFiles.NameOf));
        var share = done < given ? FormattableString.Invariant($"{done:N0} of ") : "";
        terminal.Say(done == 0 ? "Nothing was written." : $"{verb} {share}{Phrase.Count(given, "graph")}{detail}: {places}");
        return done == given ? ExitCode.Done : ExitCode.SomeFailed;
    }
}
