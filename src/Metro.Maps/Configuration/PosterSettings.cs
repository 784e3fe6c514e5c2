using Metro.Maps.Layout;
using Metro.Maps.Pictures;
using Metro.Maps.Themes;
using static Metro.Maps.Configuration.SettingTypes;

namespace Metro.Maps.Configuration;

/// <summary>The settings that make a map a poster.</summary>
internal static class PosterSettings
{
    private static readonly EntryForm IconForm = new(
        ("file", WordSchema, "An SVG or PNG file."), ("text", WordSchema, "What the legend says of it."))
    {
        Required = ["file"],
        TakesName = true,
    };

    public static SettingGroup<PosterOptions> Group { get; } =
        new SettingGroup<PosterOptions>(Affects.Picture, poster => poster.Check())
        .Add("subtitle", Prose, "A second heading, under the title.",
            (poster, text) => poster with { Subtitle = text })
        .Add("title-size", Number("1..12"), "The title's size, as a multiple of the names'.",
            (poster, size) => poster with { TitleSize = size })
        .Add("logo", PictureFile, "An SVG, PNG or JPEG picture to set beside the title.",
            (poster, logo) => poster with { Logo = logo })
        .Add("logo-size", Number("0.2..5"), "The logo's size, as a multiple of the usual.",
            (poster, size) => poster with { LogoSize = size }, byDefault: "1")
        .Add("note", Prose, @"Text in a box, under the legend; \n starts a new row.",
            (poster, text) => poster with { Note = text })
        .Add("index", Switch, "Add a lettered grid, and a list of the stations with their squares and lines.",
            (poster, index) => poster with { Index = index })
        .Add("corners", ByKey("panel=corner", Choice<Corner>(), PosterOptions.PanelIds),
            "Put the title, logo, legend, note or credit at top-left, bottom-right, and so on.",
            (poster, corners) => poster with { Corners = corners }, flags: ["--corner"])
        .Add("icons", Switch, "Set signs beside names for what the data states: step-free access, ferries, and so on.",
            (poster, icons) => poster with { Icons = icons }, affects: Affects.NameSizes)
        .Add("own-icons", OwnIcons, "Signs of your own, from SVG or PNG files.",
            (poster, icons) => poster with { OwnIcons = icons }, flags: ["--own-icon"], affects: Affects.NameSizes)
        .Add("hide-icons", ListOf(Word("list")), "Do not take these signs from the data, such as bus.",
            (poster, icons) => poster with { HiddenIcons = icons }, affects: Affects.NameSizes)
        .Add("station-icons", ByStation("signs", ListOf(Word("list"))), "Add signs, such as airport, or drop them: no-bus, none.",
            (poster, icons) => poster with { StationIcons = icons }, flags: ["--station-icon"], affects: Affects.NameSizes)
        .Add("margin", Length, "The blank round the edge of the sheet, such as 15mm.",
            (poster, length) => poster with { Margin = length })
        .Add("bleed", Length, "How far the picture runs on past the edge at which a printer cuts it, such as 3mm.",
            (poster, length) => poster with { Bleed = length });

    private static SettingType<double> Length => Word("length").Then(Paper.Millimetres);

    private static SettingType<Picture> PictureFile => new(OptionForm.Single, "file", WordSchema, (file, _) => Load(file))
    {
        Files = file => [file.Path],
    };

    private static SettingType<Dictionary<string, Icon>> OwnIcons =>
        ByWord("name=file", new SettingType<Icon>(OptionForm.Single, "file", IconForm.Schema, (entry, _) => ReadIcon(entry))) with
        {
            Files = icons => icons.Entries.Select(icon => FileOf(icon.Value).Path),
        };

    private static Icon ReadIcon(YamlValue entry) => new(Load(FileOf(entry)), entry.Word is null ? entry["text"]?.Text : null);

    private static YamlValue FileOf(YamlValue icon) => icon.Word is null ? icon.With(IconForm.Keys).Required("file") : icon;

    private static Picture Load(YamlValue file)
    {
        var path = file.Path;
        return file.Blame(() => Picture.Load(path));
    }
}
