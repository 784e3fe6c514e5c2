using Metro.Maps.Diagnostics;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Timetables;

/// <summary>Chooses by time from a network as it was read.</summary>
internal static class ServiceChoices
{
    /// <summary>What runs at the chosen time; the same network if the choice asks for nothing.</summary>
    /// <exception cref="InputException">No timetable covers that time, or nothing runs then.</exception>
    public static Network During(this Network imported, ServiceChoice choice, RunLog runLog)
    {
        if (choice.IsEmpty)
        {
            return imported;
        }

        var timed = imported.Timetable?.Invoke(choice, runLog)
            ?? throw new InputException("There is no timetable to choose from: it takes a GTFS feed to say what runs when.");
        return new Network(timed.Nodes, timed.Edges, imported.Credit)
        {
            Usual = imported,
            Names = imported.Names,
            Water = imported.Water,
        };
    }
}
