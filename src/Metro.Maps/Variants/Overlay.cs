using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Layout;
using Metro.Maps.Layout.Validation;
using Metro.Maps.Lines;
using Metro.Maps.Networks;

namespace Metro.Maps.Variants;

/// <summary>Gives a variant the geometry of its frame's layout.</summary>
/// <remarks>
/// Only places, courses and the order of lines come from the layout. Every name, id, call and turn is the variant's own. The
/// layout may have folded a stub into its station, and split a node into linked parts; lines are led through both.
/// </remarks>
internal sealed class Overlay
{
    private readonly Network variant;
    private readonly Network laid;
    private readonly int firstLink;

    /// <summary>For each of the variant's edges, the layout's edges from its start to its end. A folded stub has none.</summary>
    private readonly List<Edge>[] tracks;

    /// <summary>The edges as they are drawn, by the variant's index or, after those, by the layout's index of a link.</summary>
    private readonly SortedDictionary<int, Edge> edges = [];

    /// <summary>By the layout's node, the variant's that stands there.</summary>
    private readonly SortedDictionary<int, int> owners = [];

    private readonly HashSet<(string Line, int Node, int Edge, int Onward)> turns = [];
    private bool hasUnorderedLines;

    private Overlay(Network variant, Network frame, Schematic layout, TrackMatch match)
    {
        this.variant = variant;
        laid = layout.Network;
        var unfolded = Enumerable.Range(0, frame.Edges.Count).Where(edge => !layout.Folded.Contains(edge)).Index()
            .ToDictionary(edge => edge.Item, edge => laid.Edges[edge.Index]);
        firstLink = unfolded.Count;
        tracks = Array.ConvertAll(match.Tracks, track => track!.Where(step => unfolded.ContainsKey(step.Edge))
            .Select(step => frame.Edges[step.Edge].To == step.To ? unfolded[step.Edge] : unfolded[step.Edge].Reversed())
            .ToList());
    }

    /// <summary>The variant's layout, and by each of its stations the frame's id; null unless that is a true map of it.</summary>
    public static (Schematic Layout, Dictionary<string, string> FrameIds)? Of(Network variant, Network frame, Schematic layout)
    {
        var match = new TrackMatch(variant, frame);
        if (match.Tracks.Contains(null))
        {
            return null;
        }

        var overlay = new Overlay(variant, frame, layout, match);
        var drawn = layout with { Network = overlay.Draw() };

        // A part of a valid layout crosses no more than the whole, but a fold may give it other hops.
        return LayoutValidator.Check(variant, drawn with { Kind = LayoutKind.Geographic }).Count > 0
            ? null
            : (overlay.hasUnorderedLines ? LineOrder.Solve(drawn) : drawn, overlay.FrameIds());
    }

    private Dictionary<string, string> FrameIds() => (
        from owner in owners
        let own = variant.Nodes[owner.Value].Station
        let framed = laid.Nodes[owner.Key].Station
        where own is not null && framed is not null && (own.Id == framed.Id || own.Name == framed.Name)
        select (own.Id, FrameId: framed.Id)).DistinctBy(pair => pair.Id).ToDictionary();

    private Network Draw()
    {
        foreach (var index in Enumerable.Range(0, tracks.Length).Where(index => tracks[index].Count > 0))
        {
            edges[index] = Drawn(variant.Edges[index], tracks[index]);
        }

        foreach (var node in Enumerable.Range(0, variant.Nodes.Count).OrderBy(node => variant.Nodes[node].Station is null))
        {
            JoinEdgesAt(node);
        }

        var indices = owners.Keys.Index().ToDictionary(node => node.Item, node => node.Index);
        var taken = new HashSet<string>();
        var ids = owners.ToDictionary(owner => owner.Key, owner => Names.Unique(IdOf(owner.Key, owner.Value), taken));
        var around = edges.SelectMany(edge => new[] { edge.Value.From, edge.Value.To }, (edge, node) => (node, edge.Key))
            .ToLookup(end => end.node, end => end.Key);
        return new Network(
            [.. owners.Keys.Select(node => DrawnNode(node, [.. around[node]], ids))],
            [.. edges.Values.Select(edge => edge with { From = indices[edge.From], To = indices[edge.To] })],
            variant.Credit);
    }

    /// <summary>The variant's id, with the number that the layout gives to a part of a split node.</summary>
    private string IdOf(int node, int owner) =>
        laid.Nodes[node].Id.StartsWith(variant.Nodes[owner].Id + "/", StringComparison.Ordinal)
            ? laid.Nodes[node].Id
            : variant.Nodes[owner].Id;

    private Edge Drawn(Edge edge, List<Edge> track)
    {
        var course = track[0].Course;
        if (track.Count > 1)
        {
            var parts = track.Zip(track.Skip(1), (one, next) => Links(one.To, next.From).Select(link => link.Edge).Append(next));
            course = Polyline.Corners([.. course, .. parts.SelectMany(part => part).SelectMany(part => part.Course.Skip(1))]);
        }

        return new Edge(track[0].From, track[^1].To, InOrderOf(track[0], edge.Lines), course);
    }

    private List<EdgeLine> InOrderOf(Edge track, IReadOnlyList<EdgeLine> uses)
    {
        var order = track.Lines.Select(use => use.Line.Id).ToList();
        hasUnorderedLines |= uses.Count > 1 && uses.Any(use => !order.Contains(use.Line.Id));
        return [.. uses.OrderBy(use => (uint)order.IndexOf(use.Line.Id))];
    }

    /// <summary>The links that lead from one part of a split node to another, each by its index and turned that way.</summary>
    private List<(int Index, Edge Edge)> Links(int from, int to, int came = -1)
    {
        foreach (var link in laid.EdgesAt(from).Where(link => from != to && link >= firstLink && link != came))
        {
            var edge = laid.Edges[link].From == from ? laid.Edges[link] : laid.Edges[link].Reversed();
            var rest = Links(edge.To, to, link);
            if (edge.To == to || rest.Count > 0)
            {
                return [(link, edge), .. rest];
            }
        }

        return [];
    }

    /// <summary>The layout's node at which an edge of the variant reaches one of its ends.</summary>
    private int Port(int edge, int node) => variant.Edges[edge].From == node ? tracks[edge][0].From : tracks[edge][^1].To;

    /// <summary>The drawn edges at a node and behind its folded stubs, each with the node where it ends.</summary>
    /// <param name="node">The node.</param>
    /// <param name="came">An edge to leave out, or -1.</param>
    /// <param name="line">If given, only those on which this line goes on from that edge.</param>
    private IEnumerable<(int Edge, int Node)> Ends(int node, int came, string? line) => variant.EdgesAt(node)
        .Where(edge => edge != came && (line is null || variant.Passes(line, node, came, edge)))
        .SelectMany(edge => tracks[edge].Count > 0 ? [(edge, node)] : Ends(variant.Edges[edge].Other(node), edge, line));

    private void JoinEdgesAt(int node)
    {
        var ports = Ends(node, -1, null).Select(end => Port(end.Edge, end.Node)).ToList();
        foreach (var port in ports)
        {
            owners.TryAdd(port, node);
            if (variant.Nodes[node].Station is not null)
            {
                Links(ports[0], port).ForEach(link => Keep(link.Index, node));
            }
        }

        foreach (var edge in variant.EdgesAt(node).Where(edge => tracks[edge].Count > 0))
        {
            foreach (var use in variant.Edges[edge].Lines)
            {
                foreach (var (onward, end) in Ends(node, edge, use.Line.Id))
                {
                    var state = use.State == ServiceState.Open ? variant.Edges[onward].StateOf(use.Line.Id)!.Value : use.State;
                    Lead(use with { State = state, Travel = Travel.Both }, node, edge, onward, Port(onward, end));
                }
            }
        }
    }

    /// <summary>Leads a line from an edge at a node, over any links, to the port of an onward edge.</summary>
    private void Lead(EdgeLine use, int node, int edge, int onward, int port)
    {
        var at = Port(edge, node);
        var came = edge;
        foreach (var (index, link) in Links(at, port))
        {
            var key = Keep(index, node);
            var uses = edges[key].Lines.Append(use).OrderBy(other => other.State).DistinctBy(other => other.Line.Id);
            edges[key] = edges[key] with { Lines = InOrderOf(laid.Edges[index], [.. uses]) };
            turns.Add((use.Line.Id, at, came, key));
            at = link.To;
            came = key;
        }

        turns.Add((use.Line.Id, at, came, onward));
    }

    /// <returns>The link's key among the drawn edges.</returns>
    private int Keep(int link, int owner)
    {
        edges.TryAdd(tracks.Length + link, laid.Edges[link] with { Lines = [] });
        owners.TryAdd(laid.Edges[link].From, owner);
        owners.TryAdd(laid.Edges[link].To, owner);
        return tracks.Length + link;
    }

    private Node DrawnNode(int node, List<int> around, Dictionary<int, string> ids)
    {
        var own = variant.Nodes[owners[node]];
        var lines = around.SelectMany(edge => edges[edge].Lines).Select(use => use.Line.Id).Distinct().ToList();
        var excluded =
            from line in lines
            from edge in around
            from onward in around
            where edge < onward && edges[edge].Carries(line) && edges[onward].Carries(line)
            where !turns.Contains((line, node, edge, onward))
            select new ExcludedConnection(line, ids[edges[edge].Other(node)], ids[edges[onward].Other(node)]);
        bool Calls(string line) =>
            own.Serves(line) && variant.EdgesAt(owners[node]).Any(edge => variant.Edges[edge].Carries(line));
        return own with
        {
            Id = ids[node],
            Position = laid.Nodes[node].Position,
            NotServing = own.Station is null ? [] : lines.FindAll(line => !Calls(line)),
            Suspended = [.. own.Suspended.Intersect(lines)],
            Excluded = [.. excluded],
        };
    }
}
