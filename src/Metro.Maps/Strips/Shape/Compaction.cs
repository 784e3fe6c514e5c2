namespace Metro.Maps.Strips.Shape;

/// <summary>Gives slots their places along the sheet, within the least length that their separations allow.</summary>
/// <remarks>
/// Afterwards a branch with a free end is no longer than it must be, and slack between two forks is spread evenly.
/// </remarks>
internal static class Compaction
{
    /// <param name="branching">The branches.</param>
    /// <param name="separations">Those of their slots.</param>
    /// <param name="spacing">That of stations.</param>
    /// <param name="floors">By slot, the room that it needs from the start of the sheet.</param>
    /// <param name="overhangs">By slot, the room that it needs to the end.</param>
    public static double[] Places(
        Branching branching, Separations separations, double spacing, double[] floors, double[] overhangs)
    {
        var order = separations.Order();
        var earliest = separations.Earliest(order, spacing, floors);
        var length = earliest.Zip(overhangs, (place, overhang) => place + overhang).Max();
        var ceilings = Array.ConvertAll(overhangs, overhang => length - overhang);
        foreach (var trunk in branching.Branches.Where(branch => branch.IsTrunk))
        {
            ceilings[trunk.Slots[^1].Index] = earliest[trunk.Slots[^1].Index];
        }

        // A free start is drawn up to its fork, and all the rest falls back towards the starts.
        var latest = separations.Latest(order, spacing, ceilings);
        double[] starts = [.. floors];
        foreach (var branch in branching.Branches.Where(branch => branch.First is null))
        {
            starts[branch.Slots[0].Index] = latest[branch.Slots[0].Index];
        }

        return Spread(branching, separations, order, spacing, separations.Earliest(order, spacing, starts), ceilings);
    }

    /// <summary>Forks and free ends stay. Each station between them takes its share of the slack that is left.</summary>
    private static double[] Spread(
        Branching branching, Separations separations, List<int> order, double spacing, double[] tight, double[] ceilings)
    {
        var stationsLeft = new int[tight.Length];
        foreach (var chain in branching.Branches.Select(branch => branch.Chain))
        {
            var run = 0;
            for (var i = chain.Count - 2; i > 0; i--)
            {
                run = chain[i].IsStation ? run + 1 : 0;
                stationsLeft[chain[i].Index] = run;
            }
        }

        double[] limits = [.. tight.Select((place, slot) => stationsLeft[slot] > 0 ? ceilings[slot] : place)];
        var latest = separations.Latest(order, spacing, limits);
        return separations.Earliest(
            order, spacing, tight, (slot, place) => place + ((latest[slot] - place) / (stationsLeft[slot] + 1)));
    }
}
