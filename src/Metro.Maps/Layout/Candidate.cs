using Metro.Maps.Layout.Refinement;
using Metro.Maps.Layout.Refinement.Lengths;
using Metro.Maps.Layout.Validation;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout;

/// <summary>The space that names still lack on a draft of one layout. It is asked round after round.</summary>
internal delegate IReadOnlyList<RoomRequest> RoomWanted(Schematic draft);

/// <summary>A valid refined layout that competes to be the map.</summary>
/// <param name="Layout">The layout.</param>
/// <param name="Schematic">The same as a schematic.</param>
/// <param name="CrampedNames">The names that lacked room when that was last asked.</param>
internal sealed record Candidate(RefinedLayout Layout, Schematic Schematic, int CrampedNames = 0)
{
    /// <summary>The candidate, or null where the layout has a fault.</summary>
    public static Candidate? Of(RefinedLayout? layout, LayoutValidator validator) =>
        layout is not null && ConflictDetector.Of(layout.Skeleton, layout.Courses).Count == 0
        && layout.ToSchematic() is var schematic && validator.Check(schematic).Count == 0
            ? new Candidate(layout, schematic)
            : null;

    public double Cost(Network source, CostWeights prices) =>
        prices.Of(LayoutFigures.Measure(source, Schematic)) + Layout.NarrowCost() + (CostWeights.CrampedName * CrampedNames);

    /// <summary>Makes room for names, round by round, for as long as the layout stays valid.</summary>
    /// <param name="wanted">Tells what is lacking.</param>
    /// <param name="validator">Judges each round.</param>
    /// <param name="staysPut">Whether to stop before the map as a whole moves.</param>
    public Candidate WithRoom(RoomWanted wanted, LayoutValidator validator, bool staysPut)
    {
        var (current, cramped) = (this, 0);
        for (var round = 0; round < RoomMaker.Rounds; round++)
        {
            var requests = wanted(current.Schematic);
            cramped = requests.Count;
            if (cramped == 0 || Of(RoomMaker.Make(current.Layout, requests, round), validator) is not { } roomier
                || (staysPut && !roomier.Layout.IsCloseTo(Layout)))
            {
                break;
            }

            current = roomier;
        }

        return current with { CrampedNames = cramped };
    }
}
