using System.CommandLine;
using Metro.Cli.Commands;
using Metro.Maps.Diagnostics;

namespace Metro.Cli.Tests;

public class CommandLineTests
{
    [Fact]
    public void Help_ShowsEachCommandsExamples_WhichParse()
    {
        var overview = MetroRun.Of("--help").Succeeded().Output;
        foreach (var verb in Verbs.All())
        {
            Assert.Contains(verb.Examples[0], overview);
            var help = MetroRun.Of(verb.Name, "-h").Succeeded().Output;
            Assert.Equal(help, MetroRun.Of("help", verb.Name).Succeeded().Output);
            var root = new Command("metro") { verb, new Option<bool>("--quiet", "-q") { Recursive = true } };
            foreach (var example in verb.Examples)
            {
                Assert.Contains(example, help);
                Usage.Check(root.Parse(example["metro ".Length..].Split(" > ")[0]), root);
            }
        }
    }

    [Fact]
    public void EveryOption_IsInTheDocs()
    {
        var pages = Directory.GetFiles(Path.Combine(Repository.Root, "docs"), "*.md", SearchOption.AllDirectories);
        var docs = string.Concat(pages.Select(File.ReadAllText));
        Assert.DoesNotContain(
            Verbs.All().SelectMany(verb => verb.Options).Select(option => option.Name), name =>
                !docs.Contains(name, StringComparison.Ordinal));
    }

    [Fact]
    public void Version_IsTheOnlyOutput() => Assert.Matches(@"^\d+\.\d+\.\d+\S*\n$", MetroRun.Of("--version").Succeeded().Output);

    [Fact]
    public void NoArguments_ShowHelpAndExitTwo()
    {
        var run = MetroRun.Of();
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("metro render", run.Output);
    }

    [Theory]
    [InlineData("Did you mean 'render'?", "rendr", "a.json")]
    [InlineData("Did you mean '--theme'?", "render", "a.json", "--them", "dark")]
    [InlineData("Did you mean '--layout'?", "render", "a.json", "--layuot=canonical")]
    [InlineData("did you mean 'canonical'?", "render", "a.json", "--layout", "canonicl")]
    [InlineData("'-x' is not an option", "render", "a.json", "-x")]
    [InlineData("<input> is missing", "render")]
    [InlineData("--output needs a value", "render", "a.json", "-o")]
    [InlineData("'--size' takes a whole number, not 'big'", "render", "a.json", "--size", "big")]
    [InlineData("not '0,5'", "render", "a.json", "--fidelity", "0,5")]
    [InlineData("--title", "render", "a.json", "--title", "A", "--title", "B")]
    [InlineData("No command", "--quiet")]
    public void BadUsage_ExitsTwoWithOneLine(string words, params string[] args) => MetroRun.Of(args).Refused(words);

    [Fact]
    public void ABug_ExitsSeventy_WithItsStackOnlyWhenVerbose()
    {
        var bug = new InvalidOperationException("The contour is empty.");
        var run = Throwing(bug);
        Assert.Equal(70, run.ExitCode);
        Assert.Contains("The contour is empty.", run.Messages);
        Assert.DoesNotContain("   at ", run.Messages);
        Assert.Contains("   at ", Throwing(bug, "--verbose").Messages);
    }

    [Fact]
    public void BadInput_OnAnotherThread_IsStillBadInput() =>
        Throwing(new AggregateException(new InputException("a.json is empty."))).Refused("a.json is empty.");

    [Theory]
    [InlineData(true, null, true)]
    [InlineData(true, "", true)]
    [InlineData(true, "1", false)]
    [InlineData(false, null, false)]
    public void WantsColour_OnlyOnATerminalWithoutNoColor(bool isTerminal, string? noColor, bool expected) =>
        Assert.Equal(expected, Terminal.WantsColour(isTerminal, name => name == "NO_COLOR" ? noColor : null));

    [Fact]
    public void Messages_CarryNoEscapeSequenceFromTheData() =>
        Assert.Equal("error: A [2JB\n", Throwing(new InputException("A\e[2JB")).Messages);

    private static MetroRun Throwing(Exception failure, params string[] options) =>
        MetroRun.Of(terminal => CommandLine.Run(["fail", .. options], terminal, [new Failing(failure)]));

    private sealed class Failing(Exception failure) : Verb("fail", "Throws.")
    {
        public override ExitCode Run(ParseResult given, Terminal terminal) => throw failure;
    }
}
