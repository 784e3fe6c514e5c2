using System.CommandLine;
using System.CommandLine.Parsing;
using Metro.Maps.Diagnostics;

namespace Metro.Cli;

/// <summary>Says in one sentence what is wrong with a command line.</summary>
internal static class Usage
{
    /// <exception cref="InputException">The arguments do not name a command and fit it.</exception>
    public static void Check(ParseResult given, Command root)
    {
        var command = given.CommandResult.Command;
        var seeHelp = command == root ? "See 'metro --help'." : $"See 'metro {command.Name} --help'.";
        if (command == root && given.UnmatchedTokens is [var word, ..] && !word.StartsWith('-'))
        {
            var hint = Path.Exists(word)
                ? $"Did you mean 'metro render {word}'?"
                : Suggestion(word, root.Subcommands.Select(verb => verb.Name));
            throw new InputException($"'{word}' is not a command. {hint ?? seeHelp}");
        }

        // The parser takes an unknown option for one more input file.
        var escaped = given.Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash).Select(token => token.Value);
        var loose = given.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens)
            .Select(token => token.Value);
        if (given.UnmatchedTokens.Concat(loose).Except(escaped).FirstOrDefault(token => token is ['-', _, ..]) is { } unknown)
        {
            var name = unknown.Split('=')[0];
            var names = command.Options.Concat(root.Options).Select(option => option.Name);
            throw new InputException($"'{name}' is not an option here. {Suggestion(name, names.Except([name])) ?? seeHelp}");
        }

        if (command == root || given.Errors.Count > 0)
        {
            throw new InputException($"{(command == root ? "No command was given." : Sentence(given.Errors[0]))} {seeHelp}");
        }
    }

    private static string? Suggestion(string typed, IEnumerable<string> known) =>
        Spelling.Nearest(typed, known) is { } nearest ? $"Did you mean '{nearest}'?" : null;

    private static string Sentence(ParseError error) => error.SymbolResult switch
    {
        ArgumentResult { Parent: CommandResult, Tokens.Count: 0 } missing =>
            $"The argument <{missing.Argument.Name}> is missing.",
        OptionResult { Tokens.Count: 0, Implicit: false } option => $"{option.Option.Name} needs a value.",
        OptionResult { Tokens: [.., var last] } option when error.Message.StartsWith("Cannot parse", StringComparison.Ordinal) =>
            $"'{last.Value}' is not a valid value for {option.Option.Name}.",
        _ => string.Join(' ', error.Message.Split(['\r', '\n', '\t'], StringSplitOptions.RemoveEmptyEntries)).TrimEnd('.') + ".",
    };
}
