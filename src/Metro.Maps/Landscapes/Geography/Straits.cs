using Metro.Maps.Geometry;
using Metro.Maps.Landscapes.Plane;

namespace Metro.Maps.Landscapes.Geography;

/// <summary>Finds the channels that make an island of land with stations. Canals and creeks make none.</summary>
internal static class Straits
{
    /// <summary>Land without a station is a bank of its own from this side, as a share of the extent.</summary>
    private const double FarBank = 0.12;

    /// <summary>Fresh water parts two banks from this half width, in hops.</summary>
    private const double Broad = 0.12;

    /// <summary>The side of the largest island in a river that keeps even a narrow arm, in hops.</summary>
    private const double RiverIsland = 0.8;

    /// <summary>That arm is still this share as wide as the river, or it is a canal.</summary>
    private const double ArmShare = 0.3;

    /// <summary>The steps of the straits, each of which ends in other water.</summary>
    public static List<ChannelStep> Find(
        Channels channels, List<ChannelStep> rivers, Wetland wetland, WaterAreas areas, Surroundings ground)
    {
        var isTidal = areas.Tidal.Holder();
        var land = wetland.Land;
        var wet = channels.Steps.FindAll(step => step.IsWet && channels.Between(step) is var (one, other) && one != other);
        var islands = rivers.Select(channels.Between).SelectMany(pair => (int[])[pair.One, pair.Other])
            .Where(piece => land[piece].HasStation && land[piece].Shape.Area < Math.Pow(RiverIsland * ground.Hop, 2)).ToHashSet();
        var narrowestArm = ArmShare * Statistics.Median(rivers.Select(step => step.HalfWidth).DefaultIfEmpty());
        var borders = wet.GroupBy(channels.Between).Select(border => (
            border.Key.One,
            border.Key.Other,
            HalfWidth: Statistics.Median(border.Select(step => step.HalfWidth)),
            IsTidal: 2 * border.Count(step => isTidal(channels.Corners[step.Side.From])) > border.Count()));

        // Pieces of land are joined across their narrowest water first.
        var banks = new UnionFind<int>();
        var hasStation = land.ConvertAll(piece => piece.HasStation);
        var sizes = land.ConvertAll(piece => piece.Shape.Area);
        foreach (var border in borders.OrderBy(border => border.IsTidal).ThenBy(border => border.HalfWidth))
        {
            var one = banks.Find(border.One);
            var other = banks.Find(border.Other);
            var isStrait = border.IsTidal || wetland.IsWider(border.HalfWidth, Broad)
                || (border.HalfWidth > narrowestArm && (islands.Contains(border.One) || islands.Contains(border.Other)));
            var staysApart = isStrait && IsBank(one) && IsBank(other) && (hasStation[one] || hasStation[other]);
            if (!staysApart && banks.Join(one, other))
            {
                hasStation[one] |= hasStation[other];
                sizes[one] += sizes[other];
            }
        }

        var parting = wet.Where(step => channels.Between(step) is var (one, other) && !banks.Together(one, other));
        return [.. parting.Except(rivers)];

        bool IsBank(int piece) => hasStation[piece] || sizes[piece] > Math.Pow(FarBank * ground.Extent, 2);
    }
}
