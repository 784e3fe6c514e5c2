using Metro.Maps.Geometry;
using Metro.Maps.Import.Assembly.Sharing;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Assembly.Graph;

/// <summary>Writes the track sections down as a network: one node for each station and one edge for each section.</summary>
internal sealed class GraphBuilder
{
    /// <summary>In metres, about the width of a track. Courses are simplified to this.</summary>
    private const double Precision = 3;

    /// <summary>In metres. A branch's direction is taken this far out, which is past the points at a station's throat.</summary>
    private const double HeadingDistance = 250;

    /// <summary>The cosine of about 72°. Two branches that leave a station at a smaller angle are a fork.</summary>
    private const double ForkCosine = 0.3;

    private readonly ILookup<StationDraft, TrackSection> around;
    private readonly Dictionary<LineDraft, int> order;
    private readonly Dictionary<LineDraft, HashSet<StationDraft>> calls;
    private readonly Dictionary<LineDraft, HashSet<StationDraft>> termini;
    private readonly Dictionary<LineDraft, Dictionary<TrackSection, Travel>> statedRings;
    private readonly Dictionary<LineDraft, HashSet<TrackSection>> loops;

    /// <summary>Whether some bus runs both ways along a street, which shows that the data does not leave returns out.</summary>
    private readonly bool hasBusReturns;

    private GraphBuilder(List<LineDraft> lines, List<TrackSection> sections)
    {
        around = TrackSection.ByEnd(sections);
        order = lines.Index().ToDictionary(line => line.Item, line => line.Index);
        calls = lines.ToDictionary(line => line, line => Leg.Ends(line.Legs).ToHashSet());
        loops = lines.ToDictionary(line => line, InLoops);
        hasBusReturns = sections.Exists(section => LinesOf(section.Legs).Exists(line =>
            TransitModes.IsBus(line.Line.Mode) && section.DirectionsOf(line, section.From) == TravelDirections.Both));
        termini = lines.ToDictionary(
            line => line, line => TripEnds.Of(line, [.. calls[line].Where(station => SectionsOf(line, station).Count == 1)]));
        statedRings = lines.ToDictionary(line => line, line => StatedRing.Travels(line, station => SectionsOf(line, station)));
    }

    public static Network Build(List<LineDraft> lines, List<TrackSection> sections, string? credit)
    {
        var builder = new GraphBuilder(lines, sections);
        var stations = builder.around.Select(station => station.Key).OrderBy(station => station.Index).ToList();
        var index = stations.Index().ToDictionary(station => station.Item, station => station.Index);
        var edges = sections.ConvertAll(
            section => new Edge(index[section.From], index[section.To], builder.EdgeLines(section), Course(section)));
        return new Network(stations.ConvertAll(builder.NodeOf), edges, credit);
    }

    private static ServiceState StateOf(IEnumerable<RoutedLeg> legs) =>
        legs.All(leg => leg.Leg.IsPlanned) ? ServiceState.Planned : ServiceState.Open;

    /// <summary>
    /// The track from node to node. What lies inside a station is left out, since it would hook back to the node.
    /// </summary>
    private static List<Vec> Course(TrackSection section)
    {
        double Inside(StationDraft station)
        {
            var nearHalf = GroundMetric.Cut(section.Leaving(station), 0, section.Length / 2);
            var (offset, along) = GroundMetric.Locate(station.Position, nearHalf);
            return offset + along > Precision ? along + (2 * offset) : 0;
        }

        var (start, end) = (Inside(section.From), section.Length - Inside(section.To));
        var between = section.HasShape && start < end ? GroundMetric.Cut(section.Course, start, end) : [];
        List<Vec> points = [section.From.Position, .. between, section.To.Position];
        return Polyline.Simplified(points, Precision * WebMercator.Scale(points[0]));
    }

    private static Vec Heading(TrackSection section, StationDraft station)
    {
        var course = section.Leaving(station);
        return (GroundMetric.At(course, Math.Min(HeadingDistance, section.Length)) - course[0]).Unit;
    }

    private List<TrackSection> SectionsOf(LineDraft line, StationDraft station) =>
        [.. around[station].Where(section => section.Carries(line))];

    /// <summary>A line's sections in loops: each that its spanning tree lacks, and the tree's way round that.</summary>
    private HashSet<TrackSection> InLoops(LineDraft line)
    {
        var tree = new Dictionary<StationDraft, (TrackSection? Up, int Depth)>();
        var inLoops = new HashSet<TrackSection>();
        foreach (var root in calls[line].Where(station => tree.TryAdd(station, (null, 0))))
        {
            for (var open = new Queue<StationDraft>([root]); open.TryDequeue(out var station);)
            {
                foreach (var section in SectionsOf(line, station).Where(section => section != tree[station].Up))
                {
                    var one = station;
                    var other = section.Other(station);
                    if (tree.TryAdd(other, (section, tree[station].Depth + 1)))
                    {
                        open.Enqueue(other);
                        continue;
                    }

                    inLoops.Add(section);
                    while (one != other)
                    {
                        var (deeper, higher) = tree[one].Depth >= tree[other].Depth ? (one, other) : (other, one);
                        inLoops.Add(tree[deeper].Up!);
                        one = tree[deeper].Up!.Other(deeper);
                        other = higher;
                    }
                }
            }
        }

        return inLoops;
    }

    private List<LineDraft> LinesOf(IEnumerable<RoutedLeg> legs) =>
        [.. legs.Select(leg => leg.Line).Distinct().OrderBy(line => order[line])];

    private Node NodeOf(StationDraft draft)
    {
        var legs = around[draft].SelectMany(section => section.Legs).ToList();
        var lines = LinesOf(legs);
        var station = draft.Station with
        {
            State = StateOf(legs),
            TerminusOf = [.. lines.Where(line => termini[line].Contains(draft)).Select(line => line.Line.Id)],
            OnlyTowards = OneWayCalls.At(draft, legs, calls),
        };
        return new Node(station.Id, draft.Position, draft.IsJunction ? null : station)
        {
            NotServing =
                [.. lines.Where(line => !draft.IsJunction && !calls[line].Contains(draft)).Select(line => line.Line.Id)],
            Excluded = [.. lines.SelectMany(line => Exclusions(line, draft))],
        };
    }

    private List<EdgeLine> EdgeLines(TrackSection section) => LinesOf(section.Legs)
        .ConvertAll(line =>
            new EdgeLine(line.Line, TravelOf(line, section), StateOf(section.Legs.Where(leg => leg.Line == line))));

    /// <summary>
    /// One-way only in a loop: a plain stretch that the data runs in one direction has had its return left out. So has a ring,
    /// unless another line is that return. But a bus in a timetable may well run one way, as night buses do out of town.
    /// </summary>
    private Travel TravelOf(LineDraft line, TrackSection section)
    {
        var directions = section.DirectionsOf(line, section.From);
        var hasTimetable = line.Routes.First().Trips is not null;
        var showsReturns = hasTimetable
            || line.Legs.Exists(leg => leg.Directions == TravelDirections.Both)
            || LinesOf(section.Legs).Exists(other => section.DirectionsOf(other, section.From) == directions.Reversed()
                && calls[other].SetEquals(calls[line]));
        if (!showsReturns || directions is not (TravelDirections.Forward or TravelDirections.Backward))
        {
            return directions.HasFlag(TravelDirections.Both) ? Travel.Both : statedRings[line].GetValueOrDefault(section);
        }

        var isOneWay = loops[line].Contains(section) || (hasTimetable && hasBusReturns && TransitModes.IsBus(line.Line.Mode));
        return !isOneWay ? Travel.Both : directions == TravelDirections.Forward ? Travel.Forward : Travel.Backward;
    }

    /// <summary>
    /// Where a line passes without stopping, it goes only where its legs go. Where it stops at a fork, it does not turn from one
    /// branch into the other.
    /// </summary>
    private IEnumerable<ExcludedConnection> Exclusions(LineDraft line, StationDraft station)
    {
        var own = SectionsOf(line, station);
        var stops = calls[line].Contains(station);
        if (own.Count < 3)
        {
            return [];
        }

        bool IsRun(TrackSection a, TrackSection b) => a.Legs.Exists(leg => leg.Line == line && b.Legs.Contains(leg));
        bool IsFork(TrackSection a, TrackSection b) => Heading(a, station).Dot(Heading(b, station)) > ForkCosine;
        var excluded = own.SelectMany((a, i) => own.Skip(i + 1).Select(b => (A: a, B: b)))
            .Where(turn => !IsRun(turn.A, turn.B) && (!stops || IsFork(turn.A, turn.B))).ToList();
        var cutsOffABranch = own.Exists(section =>
            excluded.Count(turn => turn.A == section || turn.B == section) == own.Count - 1);
        return stops && cutsOffABranch ? [] : excluded.Select(
            turn => new ExcludedConnection(line.Line.Id, turn.A.Other(station).Station.Id, turn.B.Other(station).Station.Id));
    }
}
