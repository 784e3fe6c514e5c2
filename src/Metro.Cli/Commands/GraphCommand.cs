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

    protected Argument<string> Input { get; } = new("graphs") { Description = "A JSON Lines, GraphML or graph6 file." };

    protected static IReadOnlyList<Graph> Read(string path)
    {
        if (!File.Exists(path))
        {
            throw new InputException($"Cannot read {path}: {(Directory.Exists(path) ? "it is a folder" : "there is no such file")}.");
        }

        try
        {
            using var stream = File.OpenRead(path);
            return GraphFile.Read(stream);
        }
        catch (Exception failure) when (failure is FormatException or IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot read {path}: {failure.Message.TrimEnd('.')}.", failure);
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
    protected static ExitCode Finish(Terminal terminal, string verb, int done, int given, string detail, IEnumerable<string> paths)
    {
        var places = string.Join(", ", paths.Select(path => path == OutputFiles.StandardOutput ? "standard output" : path));
        terminal.Say(done == 0
            ? "Nothing was written."
            : $"{verb} {(done < given ? $"{done} of " : "")}{Phrase.Count(given, "graph")}{detail}: {places}");
        return done == given ? ExitCode.Done : ExitCode.SomeFailed;
    }
}
