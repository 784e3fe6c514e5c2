using Metro.Maps.Diagnostics;
using Metro.Maps.Import;
using Metro.Maps.Layout;
using static Metro.Maps.Configuration.SettingTypes;

namespace Metro.Maps.Configuration;

/// <summary>The settings that decide where stations and tracks go. Variants that agree in them share one layout.</summary>
internal static class LayoutSettings
{
    public static SettingGroup<LayoutOptions> Group { get; } =
        new SettingGroup<LayoutOptions>(Affects.Layout, layout => layout.Check())
        .Add("layout", Choice<LayoutKind>(but: LayoutKind.Strip), "The layout to draw.",
            (layout, kind) => layout with { Kind = kind }, byDefault: "refined")
        .Add("fidelity", Number("0..1"), "From 0, the fewest bends, to 1, closest to the geography.",
            (layout, fidelity) => layout with { Fidelity = fidelity }, byDefault: "0.5")
        .Add("effort", Choice<Effort>(), "How long to search for a better layout.",
            (layout, effort) => layout with { Effort = effort }, byDefault: "normal")
        .Add("names", Choice<NameChoice>(), "Which bus stops are named. Auto is all, if they can be read.",
            (layout, names) => layout with { Names = names }, byDefault: "auto")
        .Add("from", Word("stop"), "A spider map: only the lines at or near this stop, with the stop in the middle.",
            (layout, stop) => layout with { From = stop })
        .Add("aspect", Number("ratio"), "The page's width over its height, such as 1.4 or 16:9.",
            (layout, ratio) => layout with { AspectRatio = ratio })
        .Add("rotate", Number("degrees"), "Turn the ground anticlockwise. By default a street grid is turned to the page.",
            (layout, degrees) => layout with { Rotation = degrees })
        .Add("like", DataFile("old.geojson"), "Stay close to an earlier map.", StayCloseTo);

    private static LayoutOptions StayCloseTo(LayoutOptions layout, DataFiles earlier) => layout.Kind == LayoutKind.Refined
        ? layout with { Like = earlier.Load(paths => NetworkReader.Read(paths, new ImportOptions(), new RunLog())) }
        : throw new InputException("Only the refined layout can stay close to an earlier map.");
}
