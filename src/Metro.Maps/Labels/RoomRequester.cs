using Metro.Maps.Geometry;
using Metro.Maps.Layout;

namespace Metro.Maps.Labels;

/// <summary>Finds the room that the layout must make for the labels that have no spot.</summary>
/// <remarks>
/// Each asks for the spot that it would have to shrink least to fit. The labels round it ask for the spots that they have,
/// so that the room is not made at their cost.
/// </remarks>
internal static class RoomRequester
{
    /// <summary>How far round a label without a spot the others are protected, in ems.</summary>
    private const double Neighbourhood = 4;

    public static List<RoomRequest> Requests(LabelPlacement placement)
    {
        var (artwork, size) = (placement.Ground.Artwork, placement.Size);
        var wishes = placement.Spots.Select((spot, i) => spot is null ? Wish(placement, i, placement.Labels[i]) : null).ToList();
        var sites = new BoxGrid<LabelCandidate>(24 * size);
        foreach (var wish in wishes.OfType<LabelCandidate>())
        {
            sites.Add(Outline(wish, size).Bounds.Grown(Neighbourhood * size), wish);
        }

        var requests = new List<RoomRequest>();
        for (var i = 0; i < wishes.Count; i++)
        {
            if ((wishes[i] ?? placement.Spots[i]) is { } spot && Outline(spot, size) is var outline
                && sites.Meeting(outline.Bounds).Count > 0)
            {
                var node = artwork.Symbols[i].Node;
                requests.Add(new RoomRequest(
                    node, [.. outline.Corners.Select(corner => corner - artwork.Plan.Network.Nodes[node].Position)]));
            }
        }

        return requests;
    }

    private static OrientedBox Outline(LabelCandidate spot, double size)
    {
        var text = spot.Text.Grown(0.2 * size, 0.05 * size);
        return spot.Badges?.Corners.Aggregate(text, (box, corner) => box.Including(corner)) ?? text;
    }

    private static LabelCandidate? Wish(LabelPlacement placement, int station, Label label)
    {
        var (artwork, size) = (placement.Ground.Artwork, placement.Size);
        var (symbol, survey) = (artwork.Symbols[station], new CandidateGenerator(artwork.Pen, size));

        // However long the tracks at a node are made, they leave it in the same directions.
        var rays = artwork.Plan.EndsAt(symbol.Node)
            .Select(end => new Obstacle(end.Tip, end.At(40 * size), artwork.Pen.Width / 2)).ToList();
        var spots = survey.Around(symbol, label).FindAll(spot =>
            Array.TrueForAll(spot.Boxes, box => rays.TrueForAll(ray => ray.DistanceTo(box) > CandidateFilter.Clearance * size)));
        var (best, least) = ((LabelCandidate?)null, double.MaxValue);
        for (var scale = 0.92; scale > 0.1 && Strain(scale) < least; scale *= 0.88)
        {
            var judge = new CandidateFilter(placement.Ground.Obstacles, scale * size, null);
            foreach (var spot in spots.Where(spot => spot.Cost + Strain(scale) < least))
            {
                var anchor = survey.Edge(symbol, spot.Towards);
                var badges = spot.Badges is { } strip ? Shrunk(strip) : (OrientedBox?)null;
                var small = spot with { Text = Shrunk(spot.Text), Badges = badges, Pointer = null };
                if (Array.TrueForAll(small.Boxes, judge.IsClear) && placement.IsFree(small))
                {
                    (best, least) = (spot, spot.Cost + Strain(scale));
                }

                OrientedBox Shrunk(OrientedBox box) => new(Vec.Lerp(anchor, box.Centre, scale), box.Axis, box.Half * scale);
            }
        }

        return best ?? spots.MinBy(spot => spot.Cost);

        static double Strain(double scale) => 8 * ((1 / scale) - 1);
    }
}
