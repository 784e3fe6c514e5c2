using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Corrections;

/// <summary>The corrections that join and split lines.</summary>
internal static class LineEdits
{
    /// <summary>The joined line has the first one's id, stops where any did, and takes only the turns that one did.</summary>
    public static Network Join(Network network, List<Line> lines, string? name)
    {
        var joined = lines[0] with
        {
            Label = name ?? lines[0].Label,
            SourceIds = [.. lines.SelectMany(line => line.SourceIds).Distinct()],
            Times = RunningTimes.Of(lines),
        };
        var ids = lines.ConvertAll(line => line.Id);
        var draft = new NetworkDraft(network);
        foreach (var (index, edge) in network.Edges.Index())
        {
            var uses = edge.Lines.Select(use => ids.Contains(use.Line.Id) ? use with { Line = joined } : use);
            draft.Edges[index] = edge with { Lines = NetworkDraft.Distinct(uses) };
        }

        foreach (var (index, node) in network.Nodes.Index())
        {
            var edges = network.EdgesAt(index).Where(edge => ids.Exists(network.Edges[edge].Carries)).ToList();
            var stops = ids.Exists(id => node.Serves(id) && edges.Exists(edge => network.Edges[edge].Carries(id)));
            draft.Nodes[index] = node with { Excluded = [.. node.Excluded.Where(turn => !ids.Contains(turn.Line))] };
            if (node.Station is { } station)
            {
                var ending = station.TerminusOf.Where(line => !ids.Contains(line)).ToList();
                var oneWay = station.OnlyTowards.Where(call => !ids.Contains(call.Key)).ToDictionary();
                station = station with { TerminusOf = ending, OnlyTowards = oneWay };
                draft.Nodes[index] = draft.Nodes[index] with { Station = station };
                draft.SetStops(index, joined.Id, stops);
            }

            foreach (var (edge, onward) in edges.SelectMany((edge, i) => edges.Skip(i + 1), (edge, onward) => (edge, onward)))
            {
                var wasTaken = ids.Exists(id => network.Passes(id, index, edge, onward));
                if (!wasTaken && (!stops || edges.Count > 2))
                {
                    draft.Exclude(joined.Id, index, edge, onward);
                }
            }
        }

        return draft.Build();
    }

    public static Network Split(Network network, Line line, Station from, Station to, string name, Colour? colour)
    {
        var path = NetworkPath.Shortest(network, from.Id, to.Id, (node, edge, came) =>
                came < 0 ? network.Edges[edge].Carries(line.Id) : network.Passes(line.Id, node, came, edge))
            ?? throw new InputException($"'{NameLookup.NameOf(line)}' does not run from '{from.Name}' to '{to.Name}'.");
        var id = Names.Unique(name, [.. network.Lines.Select(other => other.Id)]);
        var added = new Line(id, name, colour) { Mode = line.Mode, SourceIds = line.SourceIds };
        var draft = new NetworkDraft(network);
        foreach (var (edge, node) in path.Steps)
        {
            var uses = draft.Edges[edge].Lines;
            var use = uses.First(old => old.Line.Id == line.Id) with { Line = added };
            draft.PutOn(edge, [use]);
            draft.SetStops(node, added.Id, stops: !network.Nodes[node].NotServing.Contains(line.Id));
        }

        var endedThere = TracksAt(path.Steps[^1].Node) == 1;
        var givenUp = path.Steps.Reverse().TakeWhile(step => !endedThere || TracksAt(step.Node) <= 2);
        foreach (var (edge, _) in givenUp)
        {
            draft.TakeOff(edge, other => other == line.Id);
        }

        return draft.Build();

        int TracksAt(int node) => network.EdgesAt(node).Count(edge => network.Edges[edge].Carries(line.Id));
    }
}
