using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;
using Metro.Maps.Strips.Shape;
using Metro.Maps.Themes;

namespace Metro.Maps.Strips;

/// <summary>Finds the strips that a user names: one, those of all lines, or those of all platforms.</summary>
internal sealed class StripViews(Network network, MapStyle style)
{
    /// <summary>
    /// The longest bus routes have some 250 stops in a direction. The work grows with the square of the number.
    /// </summary>
    public const int MostStations = 1000;

    /// <summary>A line with more forks is a network of its own, and its strip could not be read.</summary>
    public const int MostForks = 100;

    private readonly NameLookup names = new(network, new Renaming(style.LineNames, style.StationNames));

    /// <exception cref="InputException">A name matches nothing or several things, or no train runs as asked.</exception>
    public StripView Find(StripOptions options)
    {
        var lines = names.Lines(options.Line);
        var stations = new[] { options.At, options.Towards }.OfType<string>().Select(names.Stations).ToList();
        var serving = lines.FindAll(line => stations.TrueForAll(found => found.Exists(station => names.IsOn(station, line))));
        if (serving.Count > 1)
        {
            var choices = serving.Select(line => $"'{line.Id}' for the one by {names.NameOf(network.StationsOf(line)[0])}");
            throw new InputException($"{serving.Count} lines are named '{options.Line}'; write {string.Join(" or ", choices)}.");
        }

        var graph = GraphOf(serving.FirstOrDefault(lines[0]));
        var view = new StripView(graph, StopOf(graph, options.At), StopOf(graph, options.Towards));
        return view is { At: not null, Towards: not null, Journey: null }
            ? throw new InputException(view.At == view.Towards
                ? $"A strip at '{options.At}' cannot also lead towards it; name a station that its trains go on to."
                : $"The line '{options.Line}' does not run from '{options.At}' to '{options.Towards}'.")
            : view;
    }

    /// <summary>The strip of each line that calls at two stations, in the order of their names.</summary>
    /// <param name="line">Names the only lines to take, if not all.</param>
    /// <param name="at">Names a station: only its lines are taken, with the station marked.</param>
    public List<StripView> OfLines(string? line, string? at)
    {
        var stations = at is null ? null : names.Stations(at);
        var graphs = (line is null ? network.Lines : names.Lines(line)).OrderBy(NameLookup.NameOf, Names.Natural)
            .Select(own => HopFinder.Of(network, own)).Where(graph => graph.Links.Count > 0).Select(Checked);
        return stations is null
            ? [.. graphs.Select(graph => new StripView(graph))]
            : [.. graphs.SelectMany(graph =>
                stations.Select(graph.StopOf).OfType<int>().Select(stop => new StripView(graph, stop)))];
    }

    /// <summary>The strip for each way in which a line's trains leave each station: towards the next station.</summary>
    public List<StripView> OfPlatforms(string? line, string? at) =>
    [
        .. from view in OfLines(line, at)
           let stops = view.Graph.Stops
           from stop in view.At is { } only ? [only] : Enumerable.Range(0, stops.Count)
           where stops[stop] is { Station.State: ServiceState.Open, IsSuspended: false }
           from sign in SignsAt(view.Graph, stop)
           select sign,
    ];

    /// <summary>What tells a strip from the network's others: its line, and its station and direction if it has them.</summary>
    public IEnumerable<string> WordsFor(StripView view)
    {
        IEnumerable<string> NameOf(int? stop) => stop is { } index ? [names.NameOf(view.Graph.Stops[index].Station!)] : [];
        return [NameLookup.NameOf(view.Graph.Line), .. NameOf(view.At), .. NameOf(view.Towards).Select(name => $"to {name}")];
    }

    /// <summary>The timetable may have calls in one direction only, at this stop or at the next.</summary>
    private static IEnumerable<StripView> SignsAt(HopGraph graph, int stop) => Journey.NextStops(graph, stop)
        .SelectMany(next => new StripView(graph, stop, next) switch
        {
            { Journey: null } => [],
            { Journey: var journey } when !journey.Reaches(next) && journey.FirstCalls.Any() =>
                journey.FirstCalls.Select(call => new StripView(graph, stop, call)),
            var sign => [sign],
        })
        .DistinctBy(sign => sign.Towards);

    private static HopGraph Checked(HopGraph graph)
    {
        var stations = graph.Stops.Count(stop => stop.Station is not null);
        var forks = graph.Stops.Select((_, stop) => Math.Max(0, graph.LinksAt(stop).Count - 2)).Sum();
        var fault = graph.Links.Count == 0 ? "calls at fewer than two stations in a row"
            : stations > MostStations
                ? $"has {Phrase.Count(stations, "station")}, over the limit of {Phrase.Count(MostStations, "station")}"
            : forks > MostForks ? $"has {Phrase.Count(forks, "fork")}, over the limit of {MostForks}"
            : null;
        return fault is null
            ? graph
            : throw new InputException($"The line '{NameLookup.NameOf(graph.Line)}' {fault}, so it has no strip.");
    }

    private HopGraph GraphOf(Line line) => Checked(HopFinder.Of(network, line));

    private int? StopOf(HopGraph graph, string? name)
    {
        if (name is null)
        {
            return null;
        }

        var stations = names.Stations(name).FindAll(station => graph.StopOf(station) is not null);
        return stations.Count > 0
            ? graph.StopOf(names.Single(name, stations))
            : throw new InputException($"The line '{NameLookup.NameOf(graph.Line)}' does not call at '{name}'.");
    }
}
