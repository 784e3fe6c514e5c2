using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly.Stations;

/// <summary>What the merging of stops knows of one stop.</summary>
/// <param name="stop">The stop as the file states it.</param>
/// <param name="index">Its place among all stops, in the order in which routes first call at them.</param>
/// <param name="name">Its name without the mark of its platform.</param>
internal sealed class StopFacts(Stop stop, int index, string? name)
{
    public Stop Stop => stop;

    public int Index => index;

    public string? Name { get; } = name;

    /// <summary>The same for all spellings of one name; empty where the stop has none.</summary>
    public string Key { get; } = Names.Spelling(name ?? "");

    /// <summary>The words of its name, but for a remark in brackets.</summary>
    public string[] Words { get; } = Names.Distinctive(Names.WithoutBrackets(name ?? ""));

    /// <summary>The usual distance between stops, in metres, on that of its routes where they lie closest.</summary>
    public double Spacing { get; private set; } = double.MaxValue;

    /// <summary>Whether a route lists it among its calls. A mere set of stops may hold one station twice.</summary>
    public bool IsInOrder { get; private set; }

    /// <summary>Whether a bus route's printed timetable lists it, and not all of that route's stops.</summary>
    public bool IsTimepoint { get; private set; }

    /// <summary>How many times a bus calls there, where a timetable says.</summary>
    public double BusCalls { get; private set; }

    /// <summary>The labels of the routes that call there.</summary>
    public HashSet<string> Lines { get; } = [];

    public HashSet<string?> Modes { get; } = [];

    /// <summary>The indexes of the routes that name it in a list of their stations, and not of the calls of one trip.</summary>
    public HashSet<int> Lists { get; } = [];

    /// <summary>The stops that a route lists just before or after it, each with that route's label.</summary>
    public HashSet<(StopFacts Stop, string Line)> Steps { get; } = [];

    /// <summary>The directions in which buses pass it, each from the stop before to the stop after.</summary>
    public HashSet<Vec> Headings { get; } = [];

    /// <summary>Whether a bus route starts or ends there.</summary>
    public bool IsStand { get; private set; }

    /// <summary>Whether only buses call there. Such stops are many, and riders know the place by a station's name.</summary>
    public bool IsOnStreet => Modes.All(TransitModes.IsBus);

    /// <summary>The facts of every stop that the routes call at.</summary>
    public static List<StopFacts> Of(List<Route> routes)
    {
        var names = PlatformMarks.NamesWithout(routes);
        var facts = new OrderedDictionary<Stop, StopFacts>();
        foreach (var (index, route) in routes.Index())
        {
            var spacing = StopSpacing.Of(route.Stops);
            var isInOrder = route.Order != StopOrder.Unknown;
            var isBus = TransitModes.IsBus(route.Name.Mode);
            StopFacts? previous = null;
            foreach (var (call, stop) in route.Stops.Index())
            {
                if (!facts.TryGetValue(stop, out var known))
                {
                    facts[stop] = known = new StopFacts(stop, facts.Count, names.GetValueOrDefault(stop));
                }

                known.Spacing = Math.Min(known.Spacing, spacing);
                known.IsInOrder |= isInOrder;
                known.IsTimepoint |= isBus && route.Timepoints.Contains(stop);
                known.BusCalls += isBus ? route.Trips ?? 0 : 0;
                known.Lines.Add(route.Name.Label);
                known.Modes.Add(route.Name.Mode);
                if (!isInOrder || (route.RunsBothWays && route.Order != StopOrder.Certain))
                {
                    known.Lists.Add(index);
                }

                if (isBus && isInOrder && !route.RunsBothWays)
                {
                    var last = route.Stops.Count - 1;
                    var way = route.Stops[Math.Min(call + 1, last)].Position - route.Stops[Math.Max(call - 1, 0)].Position;
                    known.Headings.Add(way.Unit);
                    known.IsStand |= call == 0 || call == last;
                }

                if (isInOrder && previous is not null)
                {
                    known.Steps.Add((previous, route.Name.Label));
                    previous.Steps.Add((known, route.Name.Label));
                }

                previous = known;
            }
        }

        return [.. facts.Values];
    }

    /// <summary>Whether both have one name, or the one has only a translation of the other's.</summary>
    public bool IsNamesakeOf(StopFacts other) => Key == other.Key
        || stop.Translations.Values.Contains(other.Name) || other.Stop.Translations.Values.Contains(Name);

    public double MetresTo(StopFacts other) => GroundMetric.Metres(stop.Position, other.Stop.Position);
}
