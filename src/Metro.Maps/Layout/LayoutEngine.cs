using Metro.Maps.Diagnostics;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Layout.Refinement;
using Metro.Maps.Layout.Refinement.Lengths;
using Metro.Maps.Layout.Validation;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout;

/// <summary>Lays a network out in the way that the options ask.</summary>
internal static class LayoutEngine
{
    public static Schematic Lay(Network network, LayoutOptions options, Journal journal, Func<Schematic, IReadOnlyList<RoomRequest>>? roomWanted = null)
    {
        options.Check();
        if (options.Kind != LayoutKind.Refined)
        {
            return journal.Time("geographic", () => GeographicLayout.Draw(network));
        }

        var validator = new LayoutValidator(network);
        var layout = Refiner.Refine(Planarizer.Planarize(network, 8), options, journal)!;
        for (var round = 0; round < Prices.Knob("rooms", 3) && roomWanted is not null && journal.Time("room_wanted", () => roomWanted(layout.ToSchematic())) is { Count: > 0 } requests; round++)
        {
            journal.Count($"room_{round}", requests.Count);
            layout = journal.Time("room", () => RoomMaker.Make(layout, requests)) is { } roomier && validator.Check(roomier.ToSchematic()).Count == 0 ? roomier : layout;
        }

        return layout.ToSchematic();
    }
}
