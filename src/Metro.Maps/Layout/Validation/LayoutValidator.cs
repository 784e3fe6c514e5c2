using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Validation;

/// <summary>Finds everything that makes a layout a wrong map of its network.</summary>
/// <remarks>
/// Stations, lines and hops are matched by id, so nodes may have been split or dropped. A geographic layout is checked
/// only for its stations and hops. One instance checks many layouts of a network and studies the network once.
/// </remarks>
internal sealed class LayoutValidator
{
    private const double AngleTolerance = 0.5 * Math.PI / 180;

    /// <summary>An edge may miss its node by this share of the median edge.</summary>
    private const double NodeTolerance = 0.01;

    private readonly HashSet<string> stations;
    private readonly HashSet<string> stationsOnLines;
    private readonly HashSet<Hop> hops;
    private readonly Lazy<int> allowedCrossings;

    /// <param name="source">The network as it lies on the ground.</param>
    public LayoutValidator(Network source)
    {
        stations = StationsAt(source, source.Edges);
        stationsOnLines = StationsAt(source, source.Edges.Where(edge => edge.Lines.Count > 0));
        hops = source.Hops();
        allowedCrossings = new(() => Crossings.Allowed(source));
    }

    /// <summary>The faults of a layout, in a fixed order; none where it is correct.</summary>
    public static IReadOnlyList<Fault> Check(Network source, Schematic schematic) => new LayoutValidator(source).Check(schematic);

    /// <inheritdoc cref="Check(Network, Schematic)"/>
    public IReadOnlyList<Fault> Check(Schematic schematic) =>
        schematic.Kind == LayoutKind.Geographic || schematic.Network.Edges.Count == 0
        ? ContentFaults(schematic.Network)
        : [.. ContentFaults(schematic.Network), .. CourseFaults(schematic.Network), .. ContactFaults(schematic.Network)];

    private static HashSet<string> StationsAt(Network network, IEnumerable<Edge> edges) =>
        [.. edges.SelectMany(edge => new[] { network.Nodes[edge.From].Station?.Id, network.Nodes[edge.To].Station?.Id })
            .OfType<string>()];

    private static IEnumerable<Fault> Each(FaultKind kind, IEnumerable<string> places) =>
        places.Order(StringComparer.Ordinal).Select(place => new Fault(kind, place));

    private static string Describe(Hop hop) => $"line {hop.Line} from {hop.StationA} to {hop.StationB}";

    private static Fault OnEdges(FaultKind kind, Network map, params int[] edges) =>
        new(kind,
            string.Join(" and ", edges.Select(e => $"{map.Nodes[map.Edges[e].From].Id} to {map.Nodes[map.Edges[e].To].Id}")))
        {
            Edges = edges,
        };

    private static bool IsOctilinear(Vec step) => Math.Abs(Math.IEEERemainder(step.Angle, Math.PI / 4)) <= AngleTolerance;

    private static IEnumerable<Fault> CourseFaults(Network map)
    {
        var courses = Tracks.Courses(map);
        var reach = NodeTolerance * Statistics.Median(courses.Select(course => course[0].DistanceTo(course[^1])));
        for (var e = 0; e < courses.Length; e++)
        {
            var course = map.Edges[e].Course;

            // Written so that a coordinate that is not a number fails.
            if (!(course[0].DistanceTo(map.Nodes[map.Edges[e].From].Position) <= reach
                && course[^1].DistanceTo(map.Nodes[map.Edges[e].To].Position) <= reach
                && double.IsFinite(Polyline.Length(course))))
            {
                yield return OnEdges(FaultKind.EdgeOffItsNodes, map, e);
            }

            for (var i = 1; i < courses[e].Length; i++)
            {
                if (!IsOctilinear(courses[e][i] - courses[e][i - 1]))
                {
                    yield return OnEdges(FaultKind.SegmentOffAngle, map, e);
                }
            }
        }
    }

    private List<Fault> ContentFaults(Network map)
    {
        var drawnStations = StationsAt(map, map.Edges);
        var drawnHops = map.Hops();
        return
        [
            .. Each(FaultKind.StationLost, stationsOnLines.Where(id => !drawnStations.Contains(id))),
            .. Each(FaultKind.StationInvented, drawnStations.Where(id => !stations.Contains(id))),
            .. Each(FaultKind.HopLost, hops.Where(hop => !drawnHops.Contains(hop)).Select(Describe)),
            .. Each(FaultKind.HopInvented, drawnHops.Where(hop => !hops.Contains(hop)).Select(Describe)),
        ];
    }

    private IEnumerable<Fault> ContactFaults(Network map)
    {
        var contacts = Contacts.Find(map);
        foreach (var (a, b) in contacts.Touching)
        {
            yield return OnEdges(FaultKind.EdgesTouching, map, a, b);
        }

        var crossings = Crossings.OnMap(map, contacts);
        if (crossings > 0 && crossings > allowedCrossings.Value)
        {
            var allowed = allowedCrossings.Value;
            yield return new Fault(
                FaultKind.CrossingsAdded, FormattableString.Invariant($"{crossings} where the network has {allowed}"))
            {
                Edges = [.. contacts.Crossing.SelectMany(pair => new[] { pair.A, pair.B }).Distinct()],
            };
        }
    }
}
