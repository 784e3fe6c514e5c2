using Metro.Maps.Files;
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
            (export, transparent) => export with { Transparent = transparent })
        .Add("geometry", GeometryFile, "Also write the stations and hops as drawn, for an app; true names it after the map.",
            (export, file) => export with { Geometry = file });

    private static SettingType<(bool IsWanted, string? Path)> GeometryFile =>
        new(OptionForm.Single, "file.json", """{"type": ["boolean", "string"]}""", (value, _) => value switch
        {
            { IsFlag: true } => (value.Flag, null),
            _ when value.Text.EndsWith(".json", StringComparison.OrdinalIgnoreCase) => (true, value.Path),
            { IsTyped: true, Text: OutputFiles.StandardOutput } => (true, value.Text),
            _ => throw value.Fault($"the geometry's file must end in .json, which '{value.Text}' does not."),
        });
}
