using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Assembly.Services;

/// <summary>Routes that are known to be one line, with what <see cref="RouteMerger"/> compares.</summary>
internal sealed class RouteGroup
{
    /// <summary>
    /// This many routes of one trip each on the same way are the trains of one line, and their labels are codes.
    /// </summary>
    public const int FewestSingleTrips = 4;

    /// <summary>A train's number has at least this many digits. Few lines' numbers do.</summary>
    private const int DigitsOfATrain = 3;

    /// <summary>In characters. Labels up to this long, such as "11" and "12", fit on one badge together.</summary>
    private const int ShortLabel = 4;

    public RouteGroup(List<TripPattern> patterns)
    {
        Patterns = patterns;
        Routes = patterns.ConvertAll(pattern => pattern.Route);
        Stations = [.. patterns.SelectMany(pattern => pattern.Stations)];
        Extent = Box.Around(Stations.Select(station => station.Position).DefaultIfEmpty());
        var directed = patterns.FindAll(
            pattern => pattern.Route is { Order: not StopOrder.Unknown, RunsBothWays: false, Stops.Count: > 1 });
        Hops = [.. directed.SelectMany(pattern => Leg.Chords(pattern.Stations)).Select(leg => (leg.From, leg.To))];
        Runs = [.. directed.Select(pattern => (pattern.Stations[0], pattern.Stations[^1]))];
        IsOneWay = Hops.Count(hop => Hops.Contains((hop.To, hop.From))) * 2 < Hops.Count;
        Colour = Routes.Select(route => route.Colour).OfType<Colour>().GroupBy(colour => colour).MaxBy(same => same.Count())?.Key;
        List<string> labels = [.. Routes.Select(route => route.Name.Label).Distinct(StringComparer.OrdinalIgnoreCase)];
        Label = AreSingleTrips && labels.Count >= FewestSingleTrips ? "" : CommonLabel(labels);
    }

    public List<TripPattern> Patterns { get; }

    public List<Route> Routes { get; }

    public HashSet<StationDraft> Stations { get; }

    /// <summary>The names of its networks and operators. A mere number is an id, which two feeds may share.</summary>
    public HashSet<string> Networks =>
        field ??= [.. Routes.SelectMany(route => route.Name.Networks).Where(name => name.Any(char.IsLetter)).Select(Names.Key)];

    public Box Extent { get; }

    /// <summary>The hops of those routes whose direction is known.</summary>
    public HashSet<(StationDraft From, StationDraft To)> Hops { get; }

    /// <summary>Where those routes start and end.</summary>
    public HashSet<(StationDraft First, StationDraft Last)> Runs { get; }

    /// <summary>Whether most hops are run in one direction only.</summary>
    public bool IsOneWay { get; }

    public Colour? Colour { get; }

    public string Label { get; }

    /// <summary>Whether each route is one trip, labelled with a train's number.</summary>
    public bool AreSingleTrips => Routes.TrueForAll(route =>
        route.IsSingleTrip && !route.Name.Label.Contains(' ') && route.Name.Label.Count(char.IsDigit) >= DigitsOfATrain);

    /// <summary>The long name of its busiest route, unless that only repeats the label.</summary>
    public string? LongName => Patterns.GroupBy(pattern => pattern.Route.Name.LongName)
        .MaxBy(same => same.Sum(pattern => pattern.Trips))!.Key is { } name && Names.Key(name) != Names.Key(Label)
        ? name
        : null;

    public string? Mode => Routes[0].Name.Mode;

    /// <summary>
    /// What two labels share if each adds at most a short mark: "700A" for "700A-U" and "700A-D", and "1" for "1" and "1R".
    /// </summary>
    public static string? SharedStem(string one, string other)
    {
        const int LongestMark = 3;
        var length = one.AsSpan().CommonPrefixLength(other);
        bool EndsAt(string label) => length == label.Length || (label.Length - length <= LongestMark
            && (!char.IsLetterOrDigit(label[length - 1]) || !char.IsLetterOrDigit(label[length])
                || (char.IsDigit(label[length - 1]) && char.IsLetter(label[length]))));

        return length > 0 && EndsAt(one) && EndsAt(other) && one[..length].TrimEnd(' ', '-', '_', '.', '/', '(') is [_, ..] stem
            ? stem
            : null;
    }

    /// <summary>"Red" for "Red-N" and "Red-S" or "Red to A" and "Red to B"; "1/2" for "1" and "2"; else the first.</summary>
    private static string CommonLabel(List<string> labels)
    {
        if (labels.Count == 1)
        {
            return labels[0];
        }

        if (labels.Select(Names.WithoutDirection).Distinct().ToList() is [var withoutDirection])
        {
            return withoutDirection;
        }

        // "Line 1" and "Line 2" share a word, but no name.
        var stem = labels.Count == 2 ? SharedStem(labels[0], labels[1]) : null;
        if (stem is not null && (stem.Any(char.IsDigit) || labels.Contains(stem)))
        {
            return stem;
        }

        if (labels.TrueForAll(label => label.Length is > 0 and <= ShortLabel))
        {
            return string.Join('/', labels.Order(Names.Natural));
        }

        var firstWords = labels.Select(label => (IEnumerable<string>)label.Split(' '))
            .Aggregate((a, b) => a.Zip(b).TakeWhile(pair => pair.First == pair.Second).Select(pair => pair.First))
            .Where(word => word is not ("to" or "-"));
        return string.Join(' ', firstWords) is { Length: > 0 } start && !Names.WordsForLine.Contains(Names.Key(start))
            ? start
            : labels[0];
    }
}
