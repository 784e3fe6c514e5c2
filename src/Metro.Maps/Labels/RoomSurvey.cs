using Metro.Maps.Layout;

namespace Metro.Maps.Labels;

/// <summary>Finds the room that the layout must make for every name to have a place at a size.</summary>
/// <remarks>Labels are placed as if tracks could make way. Those that then lie on a track or on each other ask for their space.</remarks>
internal static class RoomSurvey
{
    public static List<RoomRequest> Requests(LabelGround ground, IReadOnlyList<Label> labels, double size)
    {
        var (artwork, judge) = (ground.Artwork, new SpotJudge(ground.Obstacles, size, null));
        var survey = new SpotSurvey(artwork.Pen, size);
        List<Spot>[] choices =
            [.. artwork.Symbols.Select((symbol, i) => judge.Sift(i, labels[i], survey.Around(symbol, labels[i]), TracksAt(symbol.Node)))];
        var (spots, overlapping) = SpotChooser.Choose(choices, ground.Runs, size);
        var requests = new List<RoomRequest>();
        for (var i = 0; i < spots.Length; i++)
        {
            if (spots[i] is { } spot && (spot.IsBlocked || overlapping[i]))
            {
                var node = artwork.Symbols[i].Node;
                var text = spot.Text.Grown(Footprint.Margin * size, 0.2 * size);
                var outline = spot.Badges?.Corners.Aggregate(text, (box, corner) => box.Including(corner)) ?? text;
                requests.Add(new RoomRequest(node, [.. outline.Corners.Select(corner => corner - artwork.Plan.Network.Nodes[node].Position)]));
            }
        }

        return requests;

        // However long the tracks at a node are made, they leave it in the same directions.
        Obstacle[] TracksAt(int node) =>
            [.. artwork.Plan.EndsAt(node).Select(end => new Obstacle(end.Tip, end.At(40 * size), artwork.Pen.Width / 2))];
    }
}
