using System.Collections.ObjectModel;
using Metro.Maps.Diagnostics;
using Metro.Maps.Networks;
using Metro.Maps.Pictures;
using static System.FormattableString;

namespace Metro.Maps.Themes;

/// <summary>What makes a map a poster: signs, an index, a logo, a note, and the margins for a printer.</summary>
public sealed record PosterOptions
{
    /// <summary>In <see cref="StationIcons"/>, takes away all the signs that the data gives a station.</summary>
    internal const string NoIcons = "none";

    /// <summary>In <see cref="StationIcons"/>, starts the name of a sign to take away.</summary>
    internal const string Without = "no-";

    /// <summary>About a page of prose.</summary>
    private const int LongestText = 4000;

    /// <summary>A second, smaller heading under the title.</summary>
    public string? Subtitle { get; init; }

    /// <summary>The title's size, as a multiple of the names', from 1 to 12. By default it grows with the network.</summary>
    public double? TitleSize { get; init; }

    /// <summary>A picture that stands beside the title.</summary>
    public Picture? Logo { get; init; }

    /// <summary>The logo's size, as a multiple of the one that suits the title, from 0.2 to 5.</summary>
    public double LogoSize { get; init; } = 1;

    /// <summary>Text in a box, which stands under the legend. A line break in it is kept.</summary>
    public string? Note { get; init; }

    /// <summary>Whether the map has a lettered grid, and a list of its stations with their squares and lines.</summary>
    public bool Index { get; init; }

    /// <summary>Whether names have signs for their stations' <see cref="Station.Facilities"/>.</summary>
    public bool Icons { get; init; }

    /// <summary>The signs that are not taken from the data, such as "bus".</summary>
    public IReadOnlyList<string> HiddenIcons { get; init; } = [];

    /// <summary>By name, signs of the user's own. One with the name of a built-in sign replaces it.</summary>
    public IReadOnlyDictionary<string, Icon> OwnIcons { get; init; } = ReadOnlyDictionary<string, Icon>.Empty;

    /// <summary>By station, the signs to add, such as "airport", and to take away: "no-bus", or "none" for all.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> StationIcons { get; init; } =
        ReadOnlyDictionary<string, IReadOnlyList<string>>.Empty;

    /// <summary>
    /// Where "title", "logo", "legend", "note", "credit" and "north" stand. For "index", only top or bottom counts.
    /// </summary>
    public IReadOnlyDictionary<string, Corner> Corners { get; init; } = ReadOnlyDictionary<string, Corner>.Empty;

    /// <summary>From the edge of the sheet to all ink but water and zones, in millimetres. By default about 2%.</summary>
    public double? Margin { get; init; }

    /// <summary>How far the background and the water run on past the edge at which the sheet is cut, in millimetres.</summary>
    public double Bleed { get; init; }

    internal static IReadOnlyList<string> PanelIds { get; } = ["title", "logo", "legend", "note", "credit", "north", "index"];

    /// <summary>Whether the map only gives its page to variants, each of which tells of its own poster.</summary>
    internal bool IsForFrame { get; init; }

    /// <summary>Whether it adds to the title or the legend, or moves them.</summary>
    internal bool ShapesPanels =>
        Index || Corners.Count > 0 || TitleSize is not null || Logo is not null || (Subtitle ?? Note) is not null;

    /// <summary>The names of all signs, in the order in which they stand.</summary>
    internal List<string> IconNames => [.. Facilities.Keys.Union(OwnIcons.Keys.Order(StringComparer.Ordinal))];

    /// <summary>The same options with collections of their own, which their maker can no longer change.</summary>
    /// <exception cref="InputException">One cannot be used.</exception>
    internal PosterOptions Copy()
    {
        Check();
        return this with
        {
            HiddenIcons = [.. HiddenIcons],
            OwnIcons = new Dictionary<string, Icon>(OwnIcons),
            StationIcons = StationIcons.ToDictionary(entry => entry.Key, IReadOnlyList<string> (entry) => [.. entry.Value]),
            Corners = new Dictionary<string, Corner>(Corners),
        };
    }

    /// <exception cref="InputException">An option cannot be used.</exception>
    internal void Check()
    {
        CheckRange("title's size", TitleSize, 1, 12);
        CheckRange("logo's size", LogoSize, 0.2, 5);
        CheckRange("margin", Margin, 0, 500, " mm");
        CheckRange("bleed", Bleed, 0, 50, " mm");
        CheckRange("note", Note?.Length, 0, LongestText, " characters long");
        CheckRange("subtitle", Subtitle?.Length, 0, LongestText, " characters long");
        var names = IconNames;
        var asked = StationIcons.Values.SelectMany(icons => icons).Except([NoIcons, .. names.Select(name => Without + name)]);
        if (asked.Concat(HiddenIcons).Except(names).FirstOrDefault() is { } icon)
        {
            throw new InputException($"There is no sign '{icon}'{Spelling.Hint(icon, names)}");
        }

        if (Corners.Keys.Except(PanelIds).FirstOrDefault() is { } panel)
        {
            throw new InputException($"There is no panel '{panel}'{Spelling.Hint(panel, PanelIds)}");
        }

        if (!Corners.Values.All(Enum.IsDefined))
        {
            throw new InputException("A panel's corner must be one of the page's four.");
        }
    }

    private static void CheckRange(string what, double? value, double least, double most, string unit = "")
    {
        if (value is { } given && !(given >= least && given <= most))
        {
            throw new InputException(Invariant($"The {what} must be from {least} to {most}{unit}, not {given:0.##}."));
        }
    }
}

/// <summary>A sign of the user's own.</summary>
/// <param name="Picture">What it shows.</param>
/// <param name="Text">What the legend says of it. By default its name, or the words of the sign that it replaces.</param>
public sealed record Icon(Picture Picture, string? Text = null);

/// <summary>A corner of the page.</summary>
public enum Corner
{
    /// <summary>At the bottom, on the left.</summary>
    BottomLeft,

    /// <summary>At the bottom, on the right.</summary>
    BottomRight,

    /// <summary>At the top, on the right.</summary>
    TopRight,

    /// <summary>At the top, on the left.</summary>
    TopLeft,
}
