using System.CommandLine;
using System.CommandLine.Help;
using Metro.Cli.Commands;
using Metro.Maps.Diagnostics;

namespace Metro.Cli;

/// <summary>
/// Parses the arguments, runs the command that they name, and turns its failure into a message and an exit code.
/// </summary>
internal static class CommandLine
{
    public static ExitCode Run(IReadOnlyList<string> args, Terminal terminal) => Run(args, terminal, Verbs.All());

    public static ExitCode Run(IReadOnlyList<string> args, Terminal terminal, IReadOnlyList<Verb> verbs)
    {
        try
        {
            return Dispatch(args, terminal, verbs);
        }
        catch (OperationCanceledException)
        {
            return ExitCode.Interrupted;
        }
        catch (AggregateException problems) when (problems.InnerExceptions.All(problem => problem is InputException))
        {
            foreach (var message in problems.InnerExceptions.Select(problem => problem.Message).Distinct())
            {
                terminal.Error(message);
            }

            return ExitCode.BadInput;
        }
        catch (Exception failure) when (Unwrapped(failure) is InputException input)
        {
            terminal.Error(input.Message);
            return ExitCode.BadInput;
        }
        catch (Exception failure)
        {
            terminal.Error($"This is a bug in Metro, not a fault in your input: {Unwrapped(failure).Message}");
            terminal.Say(terminal.IsVerbose ? failure.ToString() : "Run again with --verbose for the details to report.");
            return ExitCode.Bug;
        }
    }

    private static Exception Unwrapped(Exception failure) =>
        failure is AggregateException { InnerException: { } inner } ? Unwrapped(inner) : failure;

    private static ExitCode Dispatch(IReadOnlyList<string> args, Terminal terminal, IReadOnlyList<Verb> verbs)
    {
        var help = new HelpOption("--help", "-h") { Description = "Show help and examples." };
        var version = new Option<bool>("--version") { Description = "Show the version." };
        var quiet = new Option<bool>("--quiet", "-q") { Description = "Print errors only.", Recursive = true };
        var verbose = new Option<bool>("--verbose", "-v") { Description = "Also print timings and counts.", Recursive = true };
        var root = new Command("metro", "Draws Beck-style schematic maps from OpenStreetMap, GeoJSON and GTFS transit data.")
        {
            help, version, quiet, verbose,
        };
        foreach (var verb in verbs)
        {
            root.Add(verb);
        }

        // A file's name may start with '@'.
        var parser = new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false };
        var given = root.Parse(args is ["help", ..] ? [.. args.Skip(1), "--help"] : args, parser);
        var chosen = given.CommandResult.Command as Verb;
        if (given.Action is HelpAction || args.Count == 0)
        {
            var request = root.Parse(chosen is null ? ["--help"] : [chosen.Name, "--help"]);
            var examples = chosen?.Examples ?? [.. verbs.SelectMany(verb => verb.Examples.Take(1))];
            terminal.WriteText(text => WriteHelp(request, examples, text));
            return args.Count == 0 ? ExitCode.BadInput : ExitCode.Done;
        }

        if (chosen is null && given.GetResult(version) is { Implicit: false })
        {
            terminal.WriteText(text => text.WriteLine(Build.Version));
            return ExitCode.Done;
        }

        Usage.Check(given, root);
        terminal.IsQuiet = given.GetValue(quiet);
        terminal.IsVerbose = given.GetValue(verbose) && !terminal.IsQuiet;
        return chosen!.Run(given, terminal);
    }

    private static void WriteHelp(ParseResult request, IReadOnlyList<string> examples, TextWriter text)
    {
        request.Invoke(new InvocationConfiguration { Output = text, EnableDefaultExceptionHandler = false });
        text.WriteLine("Examples:");
        foreach (var example in examples)
        {
            text.WriteLine("  " + example);
        }
    }
}
