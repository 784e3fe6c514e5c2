using System.CommandLine;

namespace Metro.Cli;

/// <summary>One of metro's commands. A subclass adds its arguments and options in its constructor.</summary>
/// <param name="name">What the user types.</param>
/// <param name="description">One sentence for the help.</param>
/// <param name="examples">Whole command lines for the help.</param>
internal abstract class Verb(string name, string description, params string[] examples) : Command(name, description)
{
    public IReadOnlyList<string> Examples => examples;

    /// <summary>Does the work. Bad input is reported by throwing an InputException.</summary>
    public abstract ExitCode Run(ParseResult given, Terminal terminal);
}
