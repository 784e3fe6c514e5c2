using Metro.Maps.Geometry;
using Metro.Maps.Lines;
using Metro.Maps.Networks;

namespace Metro.Maps.Scenes;

/// <summary>Says where each line runs: which stations get its badge, and its ends in words for the legend.</summary>
internal sealed class LineRoutes
{
    /// <summary>The most ends that are named for one section, and sections for one line. More make a list, not a key.</summary>
    private const int MostEnds = 6, MostSections = 4;

    private readonly Network network;
    private readonly Func<Station, string> nameOf;
    private readonly ILookup<string, LineSection> sections;
    private readonly ILookup<string, string> endingAt;
    private readonly LineRoutes? uncut;

    /// <param name="network">The map's network.</param>
    /// <param name="nameOf">A station's name in one row.</param>
    public LineRoutes(Network network, Func<Station, string> nameOf)
    {
        this.network = network;
        this.nameOf = nameOf;
        uncut = network.Uncut is { } whole ? new LineRoutes(whole, nameOf) : null;
        sections = LineSection.Of(network).ToLookup(section => section.Line.Id);
        endingAt = sections.SelectMany(line => Badged(line.Key).Select(node => (Station: StationAt(node).Id, Line: line.Key)))
            .Distinct().ToLookup(end => end.Station, end => end.Line);
    }

    /// <summary>The dash that stands between the ends of a line: a longer one where their names have their own.</summary>
    public static string DashBetween(IEnumerable<string> names) =>
        names.Any(name => name.Contains(" - ", StringComparison.Ordinal) || name.Contains('–')) ? " — " : " – ";

    /// <summary>The ids of the lines whose badges stand at a station.</summary>
    public IEnumerable<string> EndingAt(Station station) => endingAt[station.Id];

    /// <summary>Open where any of a line runs; otherwise closed or planned.</summary>
    public ServiceState StateOf(string line) => sections[line].Select(section => section.State).DefaultIfEmpty().Min();

    /// <summary>The sections of a line that run, as "A / B – C; D – E"; for a line that does not run at all, its whole.</summary>
    public string Describe(string line)
    {
        if (uncut is not null)
        {
            return uncut.Describe(line);
        }

        var longest = Shown(line).OrderByDescending(section => section.Stops.Count).Take(MostSections);
        var inOrder = longest.OrderBy(section => section.Stops.Min(ReadingOrder));
        return string.Join("; ", inOrder.Select(Describe).Where(text => text.Length > 0));
    }

    private IEnumerable<LineSection> Shown(string line)
    {
        var state = StateOf(line);
        return sections[line].Where(section => section.State == state);
    }

    /// <summary>The ends of what runs, one station of a line that is all loop, and the far ends of what is planned.</summary>
    private IEnumerable<int> Badged(string line)
    {
        var shown = Shown(line).ToList();
        var served = shown.SelectMany(section => section.Stops).Select(node => StationAt(node).Id).ToHashSet();
        var planned = sections[line].Where(section => section.State == ServiceState.Planned).SelectMany(section => section.Ends);
        return shown.SelectMany(EndsOrOneStop).Concat(planned.Where(node => !served.Contains(StationAt(node).Id)));
    }

    /// <summary>Where its regular trips end, if the data says so and they cover it; otherwise where its track ends.</summary>
    private IReadOnlyList<int> MainEnds(LineSection section)
    {
        var regular = section.Stops.Where(node => StationAt(node).TerminusOf.Contains(section.Line.Id)).ToList();
        var isWhole = sections[section.Line.Id].Count() == 1;
        if (!isWhole)
        {
            // A part that ends in a loop has one end of track, and its terminus on the loop.
            return section.Ends.Count == 1 ? [.. section.Ends.Union(regular)] : section.Ends;
        }

        return regular.Count > 0 && section.Ends.Count + regular.Count > 1 ? regular : section.Ends;
    }

    private IEnumerable<int> EndsOrOneStop(LineSection section) =>
        section.Exits.Count > 0 ? section.Ends : section.Ends.Union(MainEnds(section).Where(_ => section.Ends.Count < 2))
            .DefaultIfEmpty(section.Stops.OrderByDescending(node => StationAt(node).TerminusOf.Contains(section.Line.Id))
                .ThenBy(node => network.EdgesAt(node).Count).First());

    private string Describe(LineSection section)
    {
        if (section.Exits.Count > 0)
        {
            return DescribeCut(section);
        }

        var named = section.Stops.Where(node => Name(node).Length > 0).ToList();
        var isRing = MainEnds(section).Count == 0 || (section.Ends is [var only] && Reverses(section, only));
        var ends = OuterEnds(section, [.. isRing ? EndsOrOneStop(section) : MainEnds(section)]);

        // Without the name of one of its ends, another station would be taken for that end.
        if (ends.Except(named).Any() || named.Count < 2)
        {
            return "";
        }

        // A ring, or a line that ends in a loop, is described by the station where it turns back.
        if (ends.Count == 1)
        {
            var printed = named.Except(ends).Where(node => !network.Nodes[node].IsMinor).ToList();
            ends.Add(Farthest(printed.Count > 0 ? printed : named.Except(ends), ends));
        }

        var dash = DashBetween(ends.Select(Name));
        if (isRing)
        {
            return string.Join(dash, Name(ends[0]), Name(ends[1]), Name(ends[0]));
        }

        var sides = Sides(section, ends, Name);
        var between = named.Except(ends).ToList();
        return IsRestOfRing(section, ends) && between.Count > 0
            ? string.Join(dash, sides[0], Name(Farthest(between, ends)), sides[1])
            : string.Join(dash, sides);
    }

    /// <summary>A station on the way at which all trains reverse is no end, unless it is where a loop ends.</summary>
    private List<int> OuterEnds(LineSection section, List<int> ends) =>
        ends.FindAll(end => !Reverses(section, end)) is { Count: > 1 } outer ? outer : ends;

    private bool Reverses(LineSection section, int node) => section.Ends.Contains(node)
        && network.EdgesAt(node).Where(edge => network.Edges[edge].StateOf(section.Line.Id) == section.State).ToList()
            is [var one, var other]
        && network.Continues(section.Line.Id, node, one, other);

    /// <summary>Whether a closed or planned part joins the same two ends, which then do not say which part runs.</summary>
    private bool IsRestOfRing(LineSection section, List<int> ends) => ends.Count == 2 && ends.TrueForAll(section.Ends.Contains)
        && sections[section.Line.Id].Any(other => other.State != section.State
            && ends.TrueForAll(end => other.Stops.Any(stop => StationAt(stop).Id == StationAt(end).Id)));

    /// <summary>A section that leaves the map is described by its true ends, unless one of those is not known.</summary>
    private string DescribeCut(LineSection section)
    {
        var ends = OuterEnds(section, [.. section.Ends, .. section.Exits]);
        string NameOrOnward(int node) => network.Nodes[node].Station is not null ? Name(node) : string.Join(
            " / ", network.Nodes[node].Onward.Where(way => way.Line == section.Line.Id)
                .SelectMany(way => way.Ends).Select(nameOf));
        var isKnown = ends.Count > 1 && ends.TrueForAll(end => NameOrOnward(end).Length > 0)
            && section.Exits.All(exit => network.Nodes[exit].Onward.All(way => way.Line != section.Line.Id || !way.ComesBack));
        return isKnown ? string.Join(" – ", Sides(section, ends, NameOrOnward)) : "";
    }

    /// <summary>The two ends of the longest ride, each with the main ends that are on its side, as "A / B".</summary>
    private List<string> Sides(LineSection section, List<int> ends, Func<int, string> name)
    {
        if (ends.Count == 2)
        {
            return [.. ends.OrderBy(ReadingOrder).Select(name)];
        }

        var reached = ends.Distinct().ToDictionary(end => end, end => Rides.From(network, section.Line.Id, section.State, end));
        var (first, second) = ends.SelectMany(end => ends.Where(other => other != end), (end, other) => (end, other))
            .MaxBy(ride => (reached[ride.end].Contains(ride.other), Distance(ride.end, ride.other)));
        List<int> main = [first, second];
        while (main.Count < Math.Min(MostEnds, ends.Count))
        {
            main.Add(Farthest(ends.Except(main), main));
        }

        var poles = main.Take(2).OrderBy(ReadingOrder).ToList();
        var sides = main.Order().ToLookup(end => poles.Contains(end) ? end : PoleOf(end), name);
        return poles.ConvertAll(pole => string.Join(" / ", sides[pole].Distinct()));

        // No train runs between two ends on one side. One that both poles reach, where some trains turn back, joins the nearer.
        int PoleOf(int end) => poles.MinBy(pole => (reached[pole].Contains(end), Distance(pole, end)));
    }

    private int Farthest(IEnumerable<int> nodes, List<int> from) => nodes.MaxBy(node => from.Min(other => Distance(node, other)));

    /// <summary>Grows from west to east and, half as fast, from north to south.</summary>
    private double ReadingOrder(int node) => Math.Round(network.Nodes[node].Position.Dot(new Vec(1, -0.5)) - Origin, 3);

    private double Origin => network.Nodes[0].Position.Dot(new Vec(1, -0.5));

    /// <summary>Rounded, so that the ties of a regular layout fall the same way once it has been stored and read again.</summary>
    private double Distance(int a, int b) => Math.Round(network.Nodes[a].Position.DistanceTo(network.Nodes[b].Position), 3);

    private string Name(int node) => nameOf(StationAt(node));

    private Station StationAt(int node) => network.Nodes[node].Station!;
}
