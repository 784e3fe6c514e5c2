using Metro.Maps.Rendering;
using static Metro.Maps.Configuration.SettingTypes;

namespace Metro.Maps.Configuration;

/// <summary>The settings for how a finished map is written.</summary>
internal static class ExportSettings
{
    public static SettingType<MapFormat> Format { get; } = Choice<MapFormat>(format => format.Extension()[1..]);

    public static SettingGroup<ExportOptions> Group { get; } =
        new SettingGroup<ExportOptions>(Affects.Export, export => export.Check())
        .Add("size", WholeNumber("pixels"), "A PNG's longer side, up to 16384.",
            (export, pixels) => export with { PngSize = pixels })
        .Add("paper", Word("size"), "The sheet to lay the map out for, such as A3, letter-landscape or 500x700mm.",
            (export, paper) => export with { Paper = paper }, affects: Affects.Picture)
        .Add("outlines", Switch, "Draw the text of an SVG or PDF as shapes, which need no font.",
            (export, outlines) => export with { TextAsOutlines = outlines })
        .Add("transparent", Switch, "Leave out the background of an SVG, PNG or PDF.",
            (export, transparent) => export with { Transparent = transparent });
}
