using Metro.Maps.Diagnostics;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout;

/// <summary>Lays a network out in the way that the options ask.</summary>
internal static class LayoutEngine
{
    public static Schematic Lay(Network network, LayoutOptions options, Journal journal)
    {
        options.Check();
        return journal.Time("geographic", () => GeographicLayout.Draw(network));
    }
}
