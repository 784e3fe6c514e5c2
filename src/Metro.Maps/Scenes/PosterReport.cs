using Metro.Maps.Diagnostics;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>Tells the user what a poster's pictures lack, which settings do nothing, and if its index is too small.</summary>
internal static class PosterReport
{
    /// <summary>Tells of the finished scene of a network's map.</summary>
    public static void Tell(PosterOptions poster, Scene scene, Paper? paper, RunLog runLog)
    {
        TellPictures(scene, runLog);
        TellIdle(poster, scene, runLog);
        var entries = scene.Layers.Where(layer => layer.Id == Layer.Index).SelectMany(layer => layer.Marks).OfType<TextMark>();
        if (paper is not null && entries.FirstOrDefault(text => text.Data.Count > 0) is { } entry)
        {
            LabelReport.IsReadable("The index is", entry.Rows[0].Size, scene.Page, paper, runLog);
        }
    }

    /// <summary>The same for a strip, which names the settings that only the map of a network takes.</summary>
    public static void TellOfStrip(PosterOptions poster, Scene scene, RunLog runLog)
    {
        TellPictures(scene, runLog);
        (bool IsSet, string Key)[] settings =
        [
            (poster.Subtitle is not null, "subtitle"), (poster.TitleSize is not null, "title-size"),
            (poster.LogoSize is not 1, "logo-size"), (poster.Index, "index"), (poster.Corners.Count > 0, "corners"),
        ];
        if (settings.Where(setting => setting.IsSet).Select(setting => $"'{setting.Key}'").ToList() is { Count: > 0 } keys)
        {
            runLog.Advise($"A strip takes no {string.Join(" or ", keys)}.");
        }
    }

    private static void TellPictures(Scene scene, RunLog runLog) => scene.Layers.SelectMany(layer => layer.Marks)
        .OfType<PictureMark>().SelectMany(mark => mark.Picture.Warnings).Distinct().ToList().ForEach(runLog.Warn);

    private static void TellIdle(PosterOptions poster, Scene scene, RunLog runLog)
    {
        var shown = scene.Layers.Select(layer => layer.Id).ToHashSet();
        var placed = poster.StationIcons.Values.SelectMany(signs => signs).Concat(Facilities.Keys);
        (bool IsIdle, string Key, string Reason)[] settings =
        [
            (poster.TitleSize is not null && !shown.Overlaps([Layer.Title, Layer.Logo]), "title-size", "the map has no title"),
            (poster is { LogoSize: not 1, Logo: null }, "logo-size", "the map has no logo"),
            (poster is { HiddenIcons.Count: > 0, Icons: false }, "hide-icons", "'icons' is off"),
            .. poster.Corners.Keys.Order(StringComparer.Ordinal)
                .Select(panel => (!shown.Contains(panel), $"corners: {panel}", "the map has no such panel")),
            .. poster.OwnIcons.Keys.Except(placed).Order(StringComparer.Ordinal)
                .Select(sign => (true, $"own-icons: {sign}", "'station-icons' gives it to no station")),
        ];
        foreach (var (_, key, reason) in settings.Where(setting => setting.IsIdle))
        {
            runLog.Advise($"'{key}' does nothing, since {reason}.");
        }
    }
}
