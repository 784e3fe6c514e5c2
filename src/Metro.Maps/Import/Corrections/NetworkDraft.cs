using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Corrections;

/// <summary>A network while one correction changes it. Nodes and edges keep their indices until <see cref="Build"/>.</summary>
internal sealed class NetworkDraft(Network original)
{
    /// <summary>A point that is within so many metres of a course was taken from it.</summary>
    private const double OnCourse = 0.01;

    private readonly HashSet<int> removedEdges = [];

    public List<Node> Nodes { get; } = [.. original.Nodes];

    public List<Edge> Edges { get; } = [.. original.Edges];

    public List<int> EdgesAt(int node) => [.. Enumerable.Range(0, Edges.Count)
        .Where(edge => !removedEdges.Contains(edge) && (Edges[edge].From == node || Edges[edge].To == node))];

    public List<int> NodesOf(Station station) =>
        [.. Enumerable.Range(0, Nodes.Count).Where(node => Nodes[node].Station?.Id == station.Id)];

    /// <summary>The ids of the lines that stop at a node or pass through it.</summary>
    public List<string> LinesAt(int node) =>
        [.. EdgesAt(node).SelectMany(edge => Edges[edge].Lines).Select(use => use.Line.Id).Distinct()];

    /// <summary>Adds a node, with an id like the one that it has but unique.</summary>
    public int Add(Node node)
    {
        Nodes.Add(node with { Id = Names.Unique(node.Id, [.. Nodes.Select(other => other.Id)]) });
        return Nodes.Count - 1;
    }

    /// <summary>Adds a station that is on no line yet, with an id like the one that it has but unique.</summary>
    public int Add(Station station, Vec place)
    {
        var id = Names.Unique(station.Id, [.. Nodes.SelectMany(node => new[] { node.Id, node.Station?.Id ?? node.Id })]);
        Nodes.Add(new Node(id, place, station with { Id = id }));
        return Nodes.Count - 1;
    }

    /// <summary>The metres along an edge's course to a point that lies on it, between its ends; null for any other.</summary>
    public static double? Along(Edge edge, Vec point, double within = OnCourse)
    {
        var (offset, along) = GroundMetric.Locate(point, edge.Course);
        return offset <= within && along > OnCourse && along < GroundMetric.Length(edge.Course) - OnCourse ? along : null;
    }

    /// <summary>Cuts an edge in two at a node that lies on it.</summary>
    public void Split(int edge, int node)
    {
        var whole = Edges[edge];
        var along = GroundMetric.Locate(Nodes[node].Position, whole.Course).Along;
        var length = GroundMetric.Length(whole.Course);
        Edges[edge] = whole with { To = node, Course = GroundMetric.Cut(whole.Course, 0, along) };
        Edges.Add(whole with { From = node, Course = GroundMetric.Cut(whole.Course, along, length) });
        Redirect(whole.From, whole.To, node, whole.Carries);
        Redirect(whole.To, whole.From, node, whole.Carries);
    }

    public void Remove(int edge) => removedEdges.Add(edge);

    /// <param name="node">The node.</param>
    /// <param name="line">The line's id.</param>
    /// <param name="stops">Whether it stops.</param>
    /// <param name="isForNow">Whether the map tells riders that it usually does.</param>
    public void SetStops(int node, string line, bool stops, bool isForNow = false)
    {
        var passing = Nodes[node].NotServing.Where(other => other != line);
        var suspended = Nodes[node].Suspended.Where(other => other != line);
        Nodes[node] = Nodes[node] with
        {
            NotServing = stops ? [.. passing] : [.. passing, line],
            Suspended = isForNow ? [.. suspended, line] : [.. suspended],
        };
    }

    public void SetState(int edge, string line, ServiceState state) => Edges[edge] = Edges[edge] with
    {
        Lines = [.. Edges[edge].Lines.Select(use => use.Line.Id == line ? use with { State = state } : use)],
    };

    /// <summary>Puts lines on an edge, also on one that has just lost its last.</summary>
    public void PutOn(int edge, IEnumerable<EdgeLine> uses)
    {
        Edges[edge] = Edges[edge] with { Lines = Distinct(Edges[edge].Lines.Concat(uses)) };
        removedEdges.Remove(edge);
    }

    /// <summary>Takes lines off an edge, and removes the edge with its last line.</summary>
    public void TakeOff(int edge, Func<string, bool> isLeaving)
    {
        var staying = Edges[edge].Lines.Where(use => !isLeaving(use.Line.Id)).ToList();
        if (staying.Count == 0 && Edges[edge].Lines.Count > 0)
        {
            Remove(edge);
        }

        Edges[edge] = Edges[edge] with { Lines = staying };
    }

    /// <summary>Runs lines between two nodes: on the edge that joins them, or else on a new one.</summary>
    /// <param name="from">Where forward travel starts.</param>
    /// <param name="to">The other node.</param>
    /// <param name="uses">The lines; none for a link.</param>
    /// <param name="course">For a new edge; by default straight.</param>
    public void Connect(int from, int to, IReadOnlyList<EdgeLine> uses, IReadOnlyList<Vec>? course = null)
    {
        var edge = EdgesAt(from).FirstOrDefault(other => Edges[other].Other(from) == to, -1);
        if (edge < 0)
        {
            Edges.Add(new Edge(from, to, uses, course ?? [Nodes[from].Position, Nodes[to].Position]));
            return;
        }

        PutOn(edge, Edges[edge].From == from ? uses : uses.Select(use => use.Reversed()));
    }

    /// <summary>Moves one end of some lines' track from a node to another. At the far end they run on as before.</summary>
    public void Reattach(int edge, int node, int target, Func<string, bool> isMoving)
    {
        var old = Edges[edge];
        var far = old.Other(node);
        var moving = old.Lines.Where(use => isMoving(use.Line.Id)).ToList();
        TakeOff(edge, isMoving);
        if (old.Lines.Count == 0)
        {
            Remove(edge);
        }

        if (far == target || far == node)
        {
            return;
        }

        Redirect(far, node, target, isMoving);
        Connect(old.From == node ? target : far, old.From == node ? far : target, moving, old.Course);
    }

    /// <summary>Makes a node's excluded connections name another neighbour in place of one that some lines have left.</summary>
    public void Redirect(int node, int oldNeighbour, int newNeighbour, Func<string, bool> isMoving)
    {
        var before = Nodes[oldNeighbour].Id;
        var after = Nodes[newNeighbour].Id;
        var turns = Nodes[node].Excluded.Select(turn => isMoving(turn.Line)
            ? turn with { NodeA = turn.NodeA == before ? after : turn.NodeA, NodeB = turn.NodeB == before ? after : turn.NodeB }
            : turn);
        Nodes[node] = Nodes[node] with { Excluded = [.. turns] };
    }

    /// <summary>Gives a node an id like this one, but unique.</summary>
    public void Rename(int node, string id)
    {
        var renamed = Add(Nodes[node] with { Id = id });
        EdgesAt(node).ForEach(edge => Redirect(Edges[edge].Other(node), node, renamed, _ => true));
        Nodes[node] = Nodes[renamed];
        Nodes.RemoveAt(renamed);
    }

    public void Exclude(string line, int node, int edge, int onward)
    {
        var turn = new ExcludedConnection(line, Nodes[Edges[edge].Other(node)].Id, Nodes[Edges[onward].Other(node)].Id);
        Nodes[node] = Nodes[node] with { Excluded = [.. Nodes[node].Excluded, turn] };
    }

    /// <summary>The network, in which no node speaks of a line or a neighbour that it no longer has.</summary>
    public Network Build()
    {
        var network = new Network(Nodes, [.. Edges.Where((_, edge) => !removedEdges.Contains(edge))]);
        var nodes = Nodes.Select((node, index) =>
        {
            if (node.NotServing.Count + node.Excluded.Count == 0)
            {
                return node;
            }

            var edges = network.EdgesAt(index).Select(edge => network.Edges[edge]).ToList();
            bool Leads(string line, string neighbour) =>
                edges.Exists(edge => edge.Carries(line) && Nodes[edge.Other(index)].Id == neighbour);
            return node with
            {
                NotServing = [.. node.NotServing.Where(line => edges.Exists(edge => edge.Carries(line)))],
                Suspended = [.. node.Suspended.Where(line => edges.Exists(edge => edge.Carries(line)))],
                Excluded = [.. node.Excluded.Where(turn => Leads(turn.Line, turn.NodeA) && Leads(turn.Line, turn.NodeB))],
            };
        });
        return new Network([.. nodes], network.Edges, original.Credit);
    }

    /// <summary>Each line once. One that was listed in both directions runs in both.</summary>
    public static List<EdgeLine> Distinct(IEnumerable<EdgeLine> uses) => [.. uses.GroupBy(use => use.Line.Id)
        .Select(same => same.All(use => use.Travel == same.First().Travel)
            ? same.First()
            : same.First() with { Travel = Travel.Both })];
}
