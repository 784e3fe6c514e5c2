using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Layout;
using Metro.Maps.Scenes.Placing;
using Metro.Maps.Themes;
using static System.FormattableString;

namespace Metro.Maps.Scenes;

/// <summary>Tells the user how the names came out: their size in print, and each side that could not be met.</summary>
internal static class LabelReport
{
    /// <summary>The smallest type that is commonly printed on maps, in points.</summary>
    private const double SmallestReadable = 6;

    /// <summary>Names that have at least this share of the size that was asked for are not worth a warning.</summary>
    private const double NearEnough = 0.9;

    private static readonly string[] Sheets = ["A6", "A5", "A4", "A3", "A2", "A1", "A0"];

    private static readonly string[] SideWords =
        ["east", "north-east", "north", "north-west", "west", "south-west", "south", "south-east"];

    /// <summary>Counts the names that slant, lead or moved, and warns of each that is not on the side asked for.</summary>
    public static void TellPlaces(LabelPlacement labels, RunLog runLog)
    {
        runLog.Count("names_slanted", labels.Placed.Count(label => label.Slant != 0));
        runLog.Count("names_with_leaders", labels.Places.Count(label => label.Leader is not null));
        runLog.Count("names_moved", labels.Moved);
        foreach (var (symbol, label, place) in labels.Map.Lines.Symbols.Zip(labels.Labels, labels.Placed))
        {
            if (label.Side is { } wanted && wanted != place.Side)
            {
                runLog.Warn($"The name of '{symbol.Station.Name ?? symbol.Station.Id}' cannot stand to the "
                    + $"{SideWords[(int)wanted]}; it stands to the {SideWords[(int)place.Side]}.");
            }
        }
    }

    /// <summary>Says how large names are on the paper, and warns where that is too small to read.</summary>
    /// <param name="nameSize">In layout units.</param>
    /// <param name="page">The page with its margins, in layout units.</param>
    /// <param name="paper">The sheet that the page is fitted to.</param>
    /// <param name="runLog">Takes the message.</param>
    public static void TellSize(double nameSize, Box page, Paper paper, RunLog runLog)
    {
        if (IsReadable("Names are", nameSize, page, paper, runLog))
        {
            runLog.Note(Invariant($"Names are {Points(nameSize, page, paper):0.0} pt on this paper."));
        }
    }

    /// <summary>Whether some text is large enough in print. If not, it warns, and names the sheet on which it would be.</summary>
    /// <param name="subject">The start of the sentence, such as "Names are".</param>
    /// <param name="size">The text's size, in the page's units.</param>
    /// <param name="page">The page with its margins.</param>
    /// <param name="paper">The sheet that the page is fitted to.</param>
    /// <param name="runLog">Takes the warning.</param>
    public static bool IsReadable(string subject, double size, Box page, Paper paper, RunLog runLog)
    {
        var points = Points(size, page, paper);
        if (points >= SmallestReadable)
        {
            return true;
        }

        var larger = Array.Find(Sheets, sheet => Points(size, page, Paper.Parse(sheet)) >= SmallestReadable)
            ?? Invariant($"{Centimetres(page.Width)}x{Centimetres(page.Height)}cm");
        runLog.Advise(Invariant($"{subject} {points:0.0} pt on this paper, which is hard to read. ")
            + Invariant($"The smallest sheet that gives {SmallestReadable} pt is {larger}."));
        return false;

        double Centimetres(double length) => Math.Ceiling(length / size * SmallestReadable * 2.54 / 72);
    }

    /// <summary>Warns where a theme asks for larger names than the page has room for.</summary>
    /// <param name="share">The names' size over the one that the theme asks for.</param>
    /// <param name="theme">The map's theme.</param>
    /// <param name="hasPaper">Whether the size of the page is fixed.</param>
    /// <param name="runLog">Takes the warning.</param>
    public static void TellScale(double share, Theme theme, bool hasPaper, RunLog runLog)
    {
        if (theme.NameScale > 1 && share < NearEnough)
        {
            runLog.Warn(Invariant(
                $"The page has no room for the theme's name-scale of {theme.NameScale}; names have {share:P0} of that size."));
        }
        else if (theme.NameScale > 1 && hasPaper)
        {
            runLog.Warn("Names are already as large as the paper allows, "
                + Invariant($"so the theme's name-scale of {theme.NameScale} makes the lines thinner instead."));
        }
    }

    /// <summary>Rounded down, so that 5.96 pt is not told as 6.0.</summary>
    private static double Points(double size, Box page, Paper sheet)
    {
        var (across, down) = sheet.Points(mapIsWide: page.Width > page.Height);
        return Math.Floor(10 * size * Math.Min(across / page.Width, down / page.Height)) / 10;
    }
}
