using System.Collections.ObjectModel;
using Metro.Maps.Networks;

namespace Metro.Maps.Themes;

/// <summary>Everything about a map's picture but its layout.</summary>
/// <remarks>Lines and stations are given by id, or by their name in the data. One that matches nothing draws a warning.</remarks>
public sealed record MapStyle
{
    /// <summary>Colours, weights and symbols.</summary>
    public Theme Theme { get; init; } = Theme.Default;

    /// <summary>The map's title, if it has one.</summary>
    public string? Title { get; init; }

    /// <summary>A credit, printed with the one that the data asks for.</summary>
    public string? Credit { get; init; }

    /// <summary>Whether the map has a legend.</summary>
    public bool Legend { get; init; } = true;

    /// <summary>
    /// The language code of station names and of the map's own words. A station with no name in it keeps its usual one.
    /// </summary>
    public string? Language { get; init; }

    /// <summary>By key, such as "interchange", what the map says in place of its own words. "{}" stands for a name.</summary>
    public IReadOnlyDictionary<string, string> Words { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The language code of a second, smaller name under the first, or "local" for the usual name.</summary>
    public string? SecondLanguage { get; init; }

    /// <summary>
    /// Whether names are set just as the data gives them. Usually they lose the words that nearly all share and a line's name
    /// in brackets, and a file in capitals is set in mixed case.
    /// </summary>
    public bool FullNames { get; init; }

    /// <summary>Whether lines of one colour are drawn as one stroke.</summary>
    public bool MergeColours { get; init; }

    /// <summary>The lines that keep their colour while the rest fade. Where it is empty, nothing fades.</summary>
    public IReadOnlyList<string> Highlight { get; init; } = [];

    /// <summary>The parts of lines that keep their colour too, such as the legs of a journey.</summary>
    public IReadOnlyList<LineStretch> HighlightStretches { get; init; } = [];

    /// <summary>New colours for lines.</summary>
    public IReadOnlyDictionary<string, Colour> LineColours { get; init; } = ReadOnlyDictionary<string, Colour>.Empty;

    /// <summary>New names for lines.</summary>
    public IReadOnlyDictionary<string, string> LineNames { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>New names for stations. A line break in one is kept.</summary>
    public IReadOnlyDictionary<string, string> StationNames { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>Whether a station's name is printed, whatever Metro would choose.</summary>
    public IReadOnlyDictionary<string, bool> Named { get; init; } = ReadOnlyDictionary<string, bool>.Empty;

    /// <summary>The side on which a station's name stands, or the nearest side on which it has room.</summary>
    public IReadOnlyDictionary<string, LabelSide> LabelSides { get; init; } = ReadOnlyDictionary<string, LabelSide>.Empty;

    /// <summary>Signs, an index, a logo, a note and margins.</summary>
    public PosterOptions Poster { get; init; } = new();

    /// <summary>Words that point at stations and stretches.</summary>
    public IReadOnlyList<Callout> Callouts { get; init; } = [];

    /// <summary>The id of the station that is marked "You are here", if any.</summary>
    internal string? Here { get; init; }

    /// <summary>Whether the map is drawn round <see cref="Here"/>, which is then large.</summary>
    internal bool IsSpider { get; init; }

    /// <summary>For a map of part of a network, the whole's places in the legend and colours, by line id.</summary>
    internal IReadOnlyDictionary<string, (int Rank, Colour Colour)>? KnownLines { get; init; }

    /// <summary>The colour that it gives a line by its id or its name, if any.</summary>
    internal Colour? ColourOf(Line line) =>
        Array.Find(line.Keys, LineColours.ContainsKey) is { } key ? LineColours[key] : null;

    /// <summary>Whether it highlights all of a line.</summary>
    internal bool Highlights(Line line) => line.Keys.Any(Highlight.Contains);

    /// <summary>Whether what is marked as new stands out, and the rest is calm.</summary>
    internal bool ShowsChanges { get; init; }

    /// <summary>The same style with collections of its own, which its maker can no longer change.</summary>
    internal MapStyle Copy() => this with
    {
        Highlight = [.. Highlight],
        HighlightStretches = [.. HighlightStretches],
        Callouts = [.. Callouts],
        LineColours = new Dictionary<string, Colour>(LineColours),
        Poster = Poster.Copy(),
        Words = MapWords.Checked(Words),
        LineNames = new Dictionary<string, string>(LineNames),
        StationNames = new Dictionary<string, string>(StationNames),
        Named = new Dictionary<string, bool>(Named),
        LabelSides = new Dictionary<string, LabelSide>(LabelSides),
    };
}

/// <summary>Where a name stands, seen from its station, with north at the top of the page.</summary>
public enum LabelSide
{
    /// <summary>To the right.</summary>
    East,

    /// <summary>Above and to the right.</summary>
    NorthEast,

    /// <summary>Above.</summary>
    North,

    /// <summary>Above and to the left.</summary>
    NorthWest,

    /// <summary>To the left.</summary>
    West,

    /// <summary>Below and to the left.</summary>
    SouthWest,

    /// <summary>Below.</summary>
    South,

    /// <summary>Below and to the right.</summary>
    SouthEast,
}
