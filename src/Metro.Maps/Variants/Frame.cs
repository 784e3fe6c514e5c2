using Metro.Maps.Import.Corrections;
using Metro.Maps.Networks;

namespace Metro.Maps.Variants;

/// <summary>Grows a network until it has the track of its variants, and so can be laid out for them all.</summary>
/// <remarks>The result is only something to lay out. Its hops are those of no variant, and no map shows them.</remarks>
internal static class Frame
{
    /// <summary>The frame with a variant's stations and track; the same object if it needs to gain nothing.</summary>
    public static Network Including(Network frame, Network variant)
    {
        var grown = WithTracks(WithNodes(frame, variant), variant);
        return grown == frame ? frame : grown.WithWater(frame.Water);
    }

    private static Network WithNodes(Network frame, Network variant)
    {
        var match = new TrackMatch(variant, frame);
        var missing = variant.Nodes.Where((_, node) => match.Nodes[node] is null).ToList();
        if (missing.Count == 0)
        {
            return frame;
        }

        var draft = new NetworkDraft(frame);
        foreach (var node in missing)
        {
            var added = node.Station is { } station
                ? draft.Add(station with { State = ServiceState.Open }, node.Position)
                : draft.Add(new Node(node.Id, node.Position));
            var under = draft.Edges.FindIndex(edge => NetworkDraft.Along(edge, node.Position) is not null);
            if (under >= 0)
            {
                draft.Split(under, added);
            }
        }

        return draft.Build();
    }

    private static Network WithTracks(Network frame, Network variant)
    {
        var match = new TrackMatch(variant, frame);
        var draft = new NetworkDraft(frame);
        var hasGrown = false;
        foreach (var (edge, track) in variant.Edges.Zip(match.Tracks))
        {
            if (track is null)
            {
                draft.Edges.Add(edge with { From = match.Nodes[edge.From]!.Value, To = match.Nodes[edge.To]!.Value });
                hasGrown = true;
                continue;
            }

            // Variants take turns on a track, so it needs the width of the widest. A bus squeezes in beside the trains.
            var needingRoom = edge.Lines.Where(use => use.Line.Mode != "bus" || edge.Lines.All(other => other.Line.Mode == "bus"))
                .ToList();
            foreach (var (other, _) in track.Where(step => draft.Edges[step.Edge].Lines.Count < needingRoom.Count))
            {
                var lacking = needingRoom.Where(use => !draft.Edges[other].Carries(use.Line.Id));
                draft.PutOn(other, [.. lacking.Take(needingRoom.Count - draft.Edges[other].Lines.Count).Select(BothWays)]);
                hasGrown = true;
            }
        }

        return hasGrown ? draft.Build() : frame;

        static EdgeLine BothWays(EdgeLine use) => new(use.Line);
    }
}
