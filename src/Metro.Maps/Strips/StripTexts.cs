using System.Collections.Concurrent;
using System.Globalization;
using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Strips.Fitting;
using Metro.Maps.Strips.Shape;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps.Strips;

/// <summary>
/// What the strips of a network say: names, lines to change to, minutes and headings. Safe to share between threads.
/// </summary>
internal sealed class StripTexts
{
    /// <summary>The size of badges in ems: nearly that of names, or less where they are words and not numbers.</summary>
    private const double NumberScale = 0.86, WordScale = 0.68;

    /// <summary>
    /// In a badge's own ems: the widest that counts as a number, and the widest that is not wrapped under a line.
    /// </summary>
    private const double WidestNumber = 2.9, WidestUnwrapped = 6;

    /// <summary>More badges than these at one stop share the area of so many, or their stack would shrink all names.</summary>
    private const double MostFullBadges = 12;

    /// <summary>In ems, the smallest size that they take for that.</summary>
    private const double SmallestScale = 0.5;

    /// <summary>More ends than these on one side make a list and no heading.</summary>
    private const int MostEnds = 5;

    /// <summary>An id this short, such as "Org", can stand for a line that has no name.</summary>
    private const int LongestId = 4;

    private readonly MapStyle style;
    private readonly LineStyles lineStyles;
    private readonly Typesetter typesetter;
    private readonly ILookup<string, string> linesAt;
    private readonly ILookup<string, string> walksFrom;
    private readonly ConcurrentDictionary<(string Station, bool IsBold), Label> names = [];

    public StripTexts(Network network, MapStyle style, LineStyles lineStyles, Typesetter typesetter)
    {
        this.style = style;
        this.lineStyles = lineStyles;
        this.typesetter = typesetter;

        // Each name that is asked for as an interchange's is then bold, whatever the theme does.
        Map = new MapTexts(network, style with { Theme = style.Theme with { BoldInterchanges = true } }, lineStyles, typesetter);
        linesAt = network.OpenCalls();
        walksFrom = network.Edges.Where(network.IsWalkingLink).SelectMany(edge => (Edge[])[edge, edge.Reversed()])
            .ToLookup(walk => network.Nodes[walk.From].Station!.Id, walk => network.Nodes[walk.To].Station!.Id);
    }

    public MapTexts Map { get; }

    /// <summary>A line's badge, with the name and colour of the style.</summary>
    public Badge BadgeOf(string line)
    {
        var styled = lineStyles.Line(line);
        var name = lineStyles.NameOf(styled);
        return Badge.Of(styled with { Label = name.Length == 0 && line.Length <= LongestId ? line : name }, typesetter);
    }

    /// <summary>By stop, its name and its changes; null for a junction.</summary>
    public StopText?[] Of(HopGraph graph, bool isUpright)
    {
        var changes = graph.Stops.Select(stop => stop.Station is { } station ? ChangesAt(station, graph.Line) : default).ToList();
        var badges = changes.SelectMany(lines => (lines.Near ?? []).Concat(lines.Far ?? [])).Distinct()
            .ToDictionary(line => line, line => isUpright ? BadgeOf(line) : Narrow(BadgeOf(line)));
        var fullScale = badges.Values.All(badge => badge.Width <= WidestNumber) ? NumberScale : WordScale;
        return [.. graph.Stops.Select((stop, index) => stop.Station is { } station ? TextOf(station, index) : null)];

        StopText TextOf(Station station, int stop)
        {
            var (near, far) = changes[stop];
            var share = MostFullBadges / Math.Max(MostFullBadges, near.Count + far.Count);
            var scale = Math.Max(SmallestScale, fullScale * Math.Sqrt(share));
            List<Chip> chips = [.. Chips(near, scale), .. far.Take(1).Select(_ => new Chip(null, scale)), .. Chips(far, scale)];
            var isBold = graph.LinksAt(stop).Count == 1 || (style.Theme.BoldInterchanges && chips.Count > 0);
            return new StopText(NameOf(station, isBold), chips);
        }

        IEnumerable<Chip> Chips(List<string> lines, double scale) => lines.Select(line => badges[line])
            .GroupBy(badge => (badge.Line.Label, badge.Line.Colour))
            .Select(alike => new Chip(alike.First(), scale) { Twins = [.. alike.Skip(1).Select(badge => badge.Line)] });
    }

    /// <summary>A station's text where the rider is.</summary>
    public StopText AsHere(StopText text, Station station) =>
        text with { Name = NameOf(station, isBold: true), Here = Small(Map.Words["you-are-here"]) };

    /// <summary>A running time such as "5 min" or "5–9 min", to the nearest minute and at least one.</summary>
    public SmallText Minutes(RideTime time)
    {
        static string Whole(double minutes) =>
            Math.Max(1, Math.Round(minutes, MidpointRounding.AwayFromZero)).ToString(CultureInfo.InvariantCulture);

        return Small(Map.Words.With("minutes", string.Join('–', new[] { time.Usual, time.Stopping }.Select(Whole).Distinct())));
    }

    /// <summary>The words beside the line's badge: the title or else the line's ends, and where trains are heading.</summary>
    public string Heading(StripView view, Branching branching)
    {
        var ends = Listed(view.Destinations);
        var towards = ends.Length > 0 ? NameWrapper.Clean(Map.Words.With("towards", ends)) : "";
        var title = style.Title is { } given ? NameWrapper.Clean(given) : towards.Length > 0 ? "" : EndsOf(view.Graph, branching);
        return string.Join(" · ", new[] { title, towards }.Where(text => text.Length > 0));
    }

    private string Listed(IEnumerable<Station> stations) =>
        string.Join(" / ", stations.Select(Map.PlainNameOf).Where(name => name.Length > 0).Distinct().Take(MostEnds));

    /// <summary>
    /// The termini in the order of the sheet. A line that ends in a loop is told by its stop furthest along that.
    /// </summary>
    private string EndsOf(HopGraph graph, Branching branching)
    {
        var trunks = branching.Branches.Where(branch => branch.IsTrunk).ToList();
        var others = branching.Branches.Except(trunks).ToList();
        var starts = others.Where(own => own.First is null).Prepend(trunks[0]).Select(own => own.Route.Stops[0]).ToList();
        var ends = others.Where(own => own.Last is null).Prepend(trunks[^1]).Select(own => own.Route.Stops[^1]).ToList();
        string Side(List<int> stops) => Listed(stops.Select(stop => graph.Stops[stop].Station).OfType<Station>());
        string[] sides = [Side(starts), Side(ends)];
        var hasTerminus = starts.Concat(ends).Any(stop => graph.LinksAt(stop).Count == 1);
        return hasTerminus && !sides.Contains("")
            ? string.Join(LineRoutes.DashBetween(sides), sides)
            : NameWrapper.Clean(graph.Line.LongName ?? "");
    }

    /// <summary>The ids of the other lines at a station, and of those that only a walk leads to, in the legend's order.</summary>
    private (List<string> Near, List<string> Far) ChangesAt(Station station, Line own)
    {
        var near = InOrder(linesAt[station.Id]);
        return (near, InOrder(walksFrom[station.Id].SelectMany(other => linesAt[other]).Except(near)));

        List<string> InOrder(IEnumerable<string> lines) =>
            [.. lines.Where(line => line != own.Id).OrderBy(line => lineStyles.Known[line].Rank)];
    }

    private Badge Narrow(Badge badge) => badge.Width > WidestUnwrapped
        && new NameWrapper(typesetter, bold: true).Wrap(badge.Line.Label, null) is [_, var wrapped, ..]
            ? Badge.Wrapped(badge.Line, [.. wrapped.Rows.Select(row => row.Text)], typesetter)
            : badge;

    private Label NameOf(Station station, bool isBold) => names.GetOrAdd((station.Id, isBold), _ => Map.LabelOf(station, isBold));

    private SmallText Small(string text)
    {
        var height = text.Length > 0 ? NameBlock.Ascent + NameBlock.Descent : 0;
        return new SmallText(text, new Vec(typesetter.Measure(text).Width, height) * SmallText.Scale);
    }
}
