using Metro.Maps.Diagnostics;
using Metro.Maps.Layout.Canonical;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Layout.Refinement;
using Metro.Maps.Layout.Refinement.Lengths;
using Metro.Maps.Layout.Validation;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout;

/// <summary>The space that names still lack on a draft of the layout.</summary>
internal delegate IReadOnlyList<RoomRequest> RoomWanted(Schematic draft);

/// <summary>Lays a network out in the way that the options ask. What it returns has been validated.</summary>
internal static class LayoutEngine
{
    /// <summary>The most tracks at one node that the paper's drawers take, and that there are ports for.</summary>
    public const int CanonicalDegree = 6, RefinedDegree = 8;

    /// <summary>Costs that differ by less than this many bends are a tie, which the refined layout wins.</summary>
    private const double Tie = 1;

    /// <summary>
    /// A refined layout whose bearings err by fewer degrees than this is kept unpriced. The canonical drawing knows no
    /// geography, and mapping it back only to price it would take as long as the whole refinement.
    /// </summary>
    private const double PlainlyTrue = 15;

    public static Schematic Lay(Network network, LayoutOptions options, Journal journal, RoomWanted? roomWanted = null)
    {
        options.Check();
        var validator = new LayoutValidator(network);
        var schematic = options.Kind switch
        {
            LayoutKind.Geographic => journal.Time("geographic", () => GeographicLayout.Draw(network)),
            LayoutKind.Canonical => Canonical(network, journal).Schematic,
            _ => Best(network, options, validator, journal, roomWanted),
        };
        return journal.Time("validate", () => validator.Check(schematic)) is [var fault, ..]
            ? throw new InvalidOperationException($"The layout is not a true map of the network: {fault}.")
            : schematic;
    }

    /// <summary>Augments and draws a network, and puts the dummies, the bound and the bends in the journal.</summary>
    public static CanonicalLayout Canonical(Network network, Journal journal) =>
        CanonicalLayout.Draw(journal.Time("planarize", () => Planarizer.Planarize(network, CanonicalDegree)), journal);

    /// <summary>The refined layout, unless it has a fault or costs more than the canonical one.</summary>
    private static Schematic Best(Network network, LayoutOptions options, LayoutValidator validator, Journal journal, RoomWanted? roomWanted)
    {
        var prices = new Prices(options.Fidelity);
        var (folded, stubs) = journal.Time("planarize", () => StubFolder.Fold(network));
        var plane = journal.Time("planarize", () => Planarizer.Planarize(folded, RefinedDegree));
        var canonical = new Lazy<Schematic>(() => Canonical(network, journal).Schematic);
        var refined = (
            from layout in Refiner.Refine(plane, options, journal)
            let schematic = layout.ToSchematic()
            where validator.Check(schematic).Count == 0
            select new { Layout = layout, Figures = LayoutFigures.Measure(network, schematic) }).MinBy(found => prices.Of(found.Figures));

        // The cost knows nothing of a page or an earlier map, and the canonical layout heeds neither.
        if (refined is not null && (options.Like is not null || options.AspectRatio is not null
            || refined.Figures.BearingErrorDegrees < PlainlyTrue
            || prices.Of(refined.Figures) < prices.Of(LayoutFigures.Measure(network, canonical.Value)) + Tie))
        {
            return WithRoom(refined.Layout, options, validator, journal, roomWanted) with { Folded = stubs };
        }

        journal.Warn(refined is null
            ? "The refined layout could not be drawn, so the map has the canonical one, which is correct but unlike the city; try --effort high."
            : "The map has the canonical layout, because the refined one came out no better.");
        return canonical.Value;
    }

    private static Schematic WithRoom(RefinedLayout layout, LayoutOptions options, LayoutValidator validator, Journal journal, RoomWanted? roomWanted)
    {
        var (first, schematic) = (layout, layout.ToSchematic());
        for (var round = 0; round < RoomMaker.Rounds && roomWanted is not null; round++)
        {
            var requests = journal.Time("room", () => roomWanted(schematic));
            if (requests.Count == 0 || journal.Time("room", () => RoomMaker.Make(layout, requests, round)) is not { } roomier
                || (options.Like is not null && !roomier.IsCloseTo(first))
                || Troubles.Of(roomier.Skeleton, roomier.Courses).Count > 0 || validator.Check(roomier.ToSchematic()).Count > 0)
            {
                break;
            }

            (layout, schematic) = (roomier, roomier.ToSchematic());
        }

        return schematic;
    }
}
