using System.CommandLine;
using Metro.Maps.Diagnostics;
using Metro.Maps.Files;
using Metro.Octilinear;
using Metro.Octilinear.Files;

namespace Metro.Cli.Commands;

/// <summary>metro draw: octilinear drawings of planar graphs, as exact coordinates or as a picture.</summary>
internal sealed class DrawCommand : GraphCommand
{
    private readonly Option<string[]> outputs = new("--output", "-o")
    {
        HelpName = "file",
        Description = "A .jsonl file of coordinates or a .svg picture. Repeatable. Default: coordinates to standard output.",
    };

    private readonly Option<int?> degree = new("--degree")
    {
        HelpName = "4-8",
        Description = "Force the drawer for this degree. Default: each graph's own maximum degree.",
    };

    private readonly Option<bool> tighten = new("--tighten") { Description = "Remove what bends it can, and compact." };
    private readonly Option<bool> colours = new("--colours") { Description = "Colour a picture's edges blue, green and red." };
    private readonly Option<bool> order = new("--order") { Description = "Number a picture's vertices in canonical order." };

    public DrawCommand()
        : base(
            "draw",
            "Draw planar graphs with few bends.",
            "metro draw graphs.jsonl -o drawings.jsonl",
            "metro draw graph.graphml --tighten -o graph.svg",
            "metro draw graphs.g6 --degree 6 --colours --order -o graphs.svg")
    {
        foreach (var option in (Option[])[outputs, degree, tighten, colours, order])
        {
            Add(option);
        }
    }

    public override ExitCode Run(ParseResult given, Terminal terminal)
    {
        var input = given.GetRequiredValue(Input);
        var targets = given.GetValue(outputs) is { Length: > 0 } paths ? paths : [OutputFiles.StandardOutput];
        var options = new DrawOptions { Degree = given.GetValue(degree), Tighten = given.GetValue(tighten) };
        var picture = new PictureOptions { Colours = given.GetValue(colours), Order = given.GetValue(order) };
        CheckOptions(options, picture, targets, terminal);
        var files = terminal.Files([input]);
        files.Check(targets);

        var graphs = Read(input);
        var drawn = ForEach(graphs, terminal, graph =>
        {
            var result = GraphDrawer.Draw(graph, options);
            var limit = result.BendLimit is { } most ? $"at most {most} allowed" : "not triconnected";
            terminal.Detail($"{graph.Name}: {Phrase.Count(result.Drawing.BendCount, "bend")}, {limit}");
            return result;
        });
        foreach (var path in targets.Where(_ => drawn.Count > 0))
        {
            files.Write(path, stream => Write(stream, drawn, IsPicture(path) ? picture : null));
        }

        files.Commit();
        WarnOfLimits(terminal, drawn, options, targets.Any(IsPicture));
        var bends = Phrase.Count(drawn.Sum(result => (long)result.Drawing.BendCount), "bend");
        return Finish(terminal, "Drew", drawn.Count, graphs.Count, $" with {bends}", targets);
    }

    private static bool IsPicture(string path) => path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase);

    private static void CheckOptions(DrawOptions options, PictureOptions picture, string[] targets, Terminal terminal)
    {
        if (options.Degree is < 4 or > 8)
        {
            throw new InputException($"--degree takes a number from 4 to 8, not {options.Degree}.");
        }

        CheckJsonTargets(targets.Where(path => !IsPicture(path)), "a drawing is written as .jsonl or .svg");
        if (picture != new PictureOptions() && !targets.Any(IsPicture))
        {
            terminal.Warn("--colours and --order have no effect, because no output is an SVG.");
        }
    }

    private static void Write(Stream stream, List<DrawnGraph> drawn, PictureOptions? picture)
    {
        if (picture is null)
        {
            drawn.ForEach(result => GraphFile.WriteJson(stream, result));
        }
        else
        {
            GraphFile.WriteSvg(stream, drawn, picture);
        }
    }

    private static void WarnOfLimits(Terminal terminal, List<DrawnGraph> drawn, DrawOptions options, bool hasPicture)
    {
        WarnWhere(result => result.BendLimit is null, "Not triconnected, so drawn with no bound on the bends");
        WarnWhere(
            result => options.Tighten && !result.IsTightened,
            "Too large to tighten, so left as drawn" + (options.Degree > 6 ? "" : " (--degree 8 trades bends for a small area)"));
        var remedy = !options.Tighten ? " (try --tighten)" : options.Degree > 6 ? "" : " (try --degree 8)";
        WarnWhere(
            result => hasPicture && DrawingPicture.IsCrowded(result),
            "Too large for the picture to show every vertex apart" + remedy);

        void WarnWhere(Func<DrawnGraph, bool> holds, string what) =>
            Warn(terminal, what, drawn.Where(holds).Select(result => result.Graph));
    }
}
