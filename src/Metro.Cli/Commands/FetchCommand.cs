using System.CommandLine;
using Metro.Cli.Fetching;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import;
using Metro.Maps.Import.Raw;

namespace Metro.Cli.Commands;

/// <summary>metro fetch: downloads a city's routes, stations and main water from OpenStreetMap.</summary>
internal sealed class FetchCommand : Verb
{
    private readonly Argument<string?> place = new("place")
    {
        Description = "A city, such as \"Lyon\" or \"Springfield, Illinois\". Not needed with --bbox.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> output = new("--output", "-o")
    {
        HelpName = "file.json",
        Description = "The file to write, or - for standard output.",
        Required = true,
    };

    private readonly Option<string[]> modes = new("--modes")
    {
        HelpName = "list",
        Description = $"Such as tram or train,bus. Default: {string.Join(',', OverpassQuery.DefaultModes)}.",
    };

    private readonly Option<string> bbox =
        new("--bbox") { HelpName = "west,south,east,north", Description = "The area to fetch, instead of the place's." };

    private readonly Option<int?> pick =
        new("--pick") { HelpName = "number", Description = "Which of the listed matches to take." };

    private readonly Option<string> overpass = new("--overpass") { HelpName = "url", Description = "Another Overpass server." };

    private readonly Option<string> nominatim =
        new("--nominatim") { HelpName = "url", Description = "Another Nominatim server." };

    public FetchCommand()
        : base(
            "fetch",
            "Download a city's transit from OpenStreetMap. No other command uses the network.",
            "metro fetch \"Lyon\" -o lyon.json",
            "metro fetch --bbox 13.6,50.9,13.9,51.2 --modes tram,train -o dresden.json")
    {
        Add(place);
        Array.ForEach<Option>([output, modes, bbox, pick, overpass, nominatim], Add);
    }

    /// <summary>Waits for a busy server.</summary>
    public Action<TimeSpan> Sleep { get; init; } = Thread.Sleep;

    public override ExitCode Run(ParseResult given, Terminal terminal)
    {
        var path = given.GetRequiredValue(output);
        var words = given.GetValue(modes)?.SelectMany(list => list.Split(',', StringSplitOptions.RemoveEmptyEntries)).ToList()
            ?? [];
        var chosen = words.Count > 0 ? [.. words.SelectMany(TransitModes.Chosen).Distinct()] : OverpassQuery.DefaultModes;
        GeoBounds? box = given.GetValue(bbox) is { } text ? GeoBounds.Parse(text) : null;
        using var search = new WebService(
            "Nominatim", PlaceSearch.Endpoint(given.GetValue(nominatim)), PlaceSearch.ShortestWait, terminal, Sleep);
        using var data = new WebService(
            "Overpass", OverpassQuery.Endpoint(given.GetValue(overpass)), OverpassQuery.ShortestWait, terminal, Sleep);
        var files = terminal.Files([]);
        files.Check(path);
        if (box is null && string.IsNullOrWhiteSpace(given.GetValue(place)))
        {
            throw new InputException("Name a place, such as \"Lyon\", or give --bbox.");
        }

        var area = box ?? PlaceSearch.Find(search, given.GetValue(place)!, given.GetValue(pick), terminal);
        var (answer, routes) = OverpassQuery.Run(data, area, chosen, terminal);
        files.Write(path, answer);
        files.Commit();
        var option = chosen.Except(TransitModes.Rail).Any() ? $" --modes {string.Join(',', words)}" : "";
        terminal.Say(
            $"Saved {Phrase.Count(routes, "route")}, © OpenStreetMap contributors. To draw them: metro render {path}{option}");
        return ExitCode.Done;
    }
}
