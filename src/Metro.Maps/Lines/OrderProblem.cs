using Metro.Maps.Networks;

namespace Metro.Maps.Lines;

/// <summary>The line-ordering problem, reduced to corridors and split into parts that do not affect each other.</summary>
internal sealed class OrderProblem
{
    /// <summary>The cost of a swap, beside which all other costs only break ties.</summary>
    public const int SwapCost = 8192;

    /// <summary>What more it costs where two lines that stay on one track swap with no station's symbol to hide it.</summary>
    private const int InTheOpen = 12;

    /// <summary>
    /// For each station, of moving a line that passes to the other side of one that stops, where its name has room.
    /// </summary>
    private const int AcrossTheName = 3;

    private readonly Network network;
    private readonly List<Corridor> corridors = [];
    private readonly (Corridor? Corridor, bool Forward)[] places;

    public OrderProblem(Network network)
    {
        this.network = network;
        places = new (Corridor?, bool)[network.Edges.Count];
        var ends = network.Nodes.Select((_, node) => EdgeEnd.Around(network, node)).ToArray();
        var plain = ends.Select((around, node) => EdgeEnd.IsPlain(network, node, around)).ToArray();
        for (var e = 0; e < places.Length; e++)
        {
            if (places[e].Corridor is null && network.Edges[e].Lines.Count > 1)
            {
                AddCorridor(e, ends, plain);
            }
        }

        for (var node = 0; node < ends.Length; node++)
        {
            for (var i = 0; i < ends[node].Length && !plain[node]; i++)
            {
                AddCosts(node, ends[node], i);
            }

            if (ends[node] is [var end, _] && network.Nodes[node] is { Station: not null, NotServing.Count: > 0 } stop)
            {
                KeepPassingSide(stop, end.Edge);
            }
        }
    }

    /// <summary>The groups of corridors that are joined by two lines running on together.</summary>
    public IEnumerable<List<Corridor>> Parts()
    {
        var seen = new HashSet<Corridor>();
        foreach (var start in corridors.Where(seen.Add))
        {
            var part = new List<Corridor> { start };
            for (var i = 0; i < part.Count; i++)
            {
                part.AddRange(part[i].Pairs.SelectMany(pair => pair.Links).Select(link => link.Other.Corridor).Where(seen.Add));
            }

            yield return part;
        }
    }

    /// <summary>An edge's lines in its corridor's present order.</summary>
    public IReadOnlyList<EdgeLine> LinesOf(int edge)
    {
        var lines = network.Edges[edge].Lines;
        return places[edge] is ({ } corridor, var forward)
            ? [.. lines.OrderBy(use => corridor.Rank[Array.IndexOf(corridor.Lines, use.Line.Id)] * (forward ? 1 : -1))]
            : lines;
    }

    private void AddCorridor(int edge, EdgeEnd[][] ends, bool[] plain)
    {
        var corridor = new Corridor([.. network.Edges[edge].Lines.Select(use => use.Line.Id)]);
        var colours = network.Edges[edge].Lines.Select(use => use.Line.Colour).ToList();
        corridor.Pairs.ForEach(pair =>
            pair.Attraction = colours[pair.First] is { } colour && colour == colours[pair.Second] ? 2 : 0);
        corridors.Add(corridor);
        places[edge] = (corridor, true);
        foreach (var backwards in (bool[])[false, true])
        {
            for (var end = new EdgeEnd(edge, backwards); plain[end.Node(network)];)
            {
                var around = ends[end.Node(network)];
                var next = around[0] == end ? around[1] : around[0];
                if (places[next.Edge].Corridor is not null)
                {
                    break;
                }

                places[next.Edge] = (corridor, next.IsStart != backwards);
                end = next.Far;
            }
        }
    }

    private void KeepPassingSide(Node stop, int edge)
    {
        if (places[edge] is not ({ } corridor, var forward))
        {
            return;
        }

        var given = network.Edges[edge].Lines.Select(use => use.Line.Id).ToList();
        foreach (var pair in corridor.Pairs)
        {
            var first = corridor.Lines[pair.First];
            var second = corridor.Lines[pair.Second];
            var isFirstRight = (given.IndexOf(first) < given.IndexOf(second)) == forward;
            pair.Bias += stop.Serves(first) == stop.Serves(second) ? 0 : isFirstRight ? -AcrossTheName : AcrossTheName;
        }
    }

    /// <summary>Prices each order of each two lines that arrive by one end, by where they go on to.</summary>
    private void AddCosts(int node, EdgeEnd[] ends, int index)
    {
        var end = ends[index];
        if (places[end.Edge].Corridor is not { } corridor)
        {
            return;
        }

        var isBare = network.Nodes[node].Station is null;
        EdgeEnd[] onward = [.. ends[(index + 1)..], .. ends[..index]];
        var exits = Array.ConvertAll(corridor.Lines, line =>
            Enumerable.Range(0, onward.Length).Where(i => network.Passes(line, node, end.Edge, onward[i].Edge)).ToArray());
        foreach (var pair in corridor.Pairs)
        {
            foreach (var i in exits[pair.First])
            {
                foreach (var j in exits[pair.Second])
                {
                    if (i == j)
                    {
                        Link(pair, end, onward[i], SwapCost + (isBare ? InTheOpen : 0));
                    }
                    else
                    {
                        // Lines part without crossing where the one that is first counter-clockwise takes the later exit.
                        pair.Bias += ((i < j) == Leaves(end) ? 1 : -1) * (SwapCost + (isBare ? 2 : 0));
                    }
                }
            }
        }
    }

    private void Link(LinePair pair, EdgeEnd end, EdgeEnd onward, int cost)
    {
        var next = places[onward.Edge].Corridor!;
        var first = Array.IndexOf(next.Lines, pair.Corridor.Lines[pair.First]);
        var second = Array.IndexOf(next.Lines, pair.Corridor.Lines[pair.Second]);
        pair.Attraction++;
        if (next != pair.Corridor)
        {
            pair.Links.Add(new PairLink(next.Pair(first, second), (Leaves(end) != Leaves(onward)) == (first < second), cost));
        }
    }

    /// <summary>Whether the corridor runs away from the node at this end, so that its order is counter-clockwise there.</summary>
    private bool Leaves(EdgeEnd end) => end.IsStart == places[end.Edge].Forward;
}
