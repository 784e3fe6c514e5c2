using Metro.Maps.Geometry;

namespace Metro.Maps.Scenes;

/// <summary>
/// A panel's place against the edge of the page, as shares of the way from left to right and from top to bottom.
/// </summary>
internal readonly record struct PanelAnchor(double Across, double Down)
{
    public bool IsCorner => Across is 0 or 1 && Down is 0 or 1;
}

/// <summary>
/// Sets panels against the edge of the page where the map leaves room, and enlarges the page only where it leaves none.
/// </summary>
/// <remarks>The page of a family of maps grows only to the right and downwards, so that the map keeps its place.</remarks>
internal sealed class PageLayout
{
    private const int Steps = 8;

    private readonly List<Box> filled;
    private readonly SharedSceneLayout? frame;
    private readonly double gap;

    /// <param name="ink">Boxes that together hold the map and its names.</param>
    /// <param name="gap">The space between a panel and anything else.</param>
    /// <param name="frame">The family's frame, if any.</param>
    public PageLayout(IEnumerable<Box> ink, double gap, SharedSceneLayout? frame)
    {
        (filled, this.gap, this.frame) = ([.. ink], gap, frame);
        Content = frame?.Scale.Content ?? filled[0];
        filled.ForEach(Include);
    }

    /// <summary>The page without its margins.</summary>
    public Box Content { get; private set; }

    public Dictionary<string, PanelAnchor> Berths { get; } = [];

    /// <summary>Places the best shape of a panel, and returns the layer that it will make.</summary>
    /// <param name="id">The layer's id.</param>
    /// <param name="shapes">The shapes that the panel can take.</param>
    /// <param name="dislike">The cost of each berth, where 1 is as bad as a page about a tenth larger.</param>
    public Func<Canvas, Layer> Add(string id, IEnumerable<PanelForm> shapes, Func<PanelAnchor, double> dislike)
    {
        var berths = Enumerable.Range(0, Steps + 1).Select(step => (double)step / Steps)
            .SelectMany(share => (PanelAnchor[])[new(share, 0), new(share, 1), new(0, share), new(1, share)]).Distinct().ToList();
        var earlier = frame is not null && frame.Berths.TryGetValue(id, out var kept) ? kept : (PanelAnchor?)null;
        var (panel, anchor, box) = shapes
            .SelectMany(panel => berths.SelectMany(anchor => Boxes(panel.Size, anchor).Select(box => (panel, anchor, box))))
            .MinBy(place => place.panel.Cost + (place.anchor == earlier ? -1 : dislike(place.anchor)) + Growth(place.box));
        Berths[id] = anchor;
        Include(box);
        filled.Add(box);
        return canvas => new Layer(id, [.. panel.Paint(canvas, box, anchor.Across == 0 ? -1 : anchor.Across == 1 ? 1 : 0)]);
    }

    /// <summary>Enlarges the page to hold a box. On a family's page, a box may reach into the margin instead.</summary>
    private void Include(Box box)
    {
        var allowed = Content.Grown(1.5 * frame?.Scale.NameSize ?? 0);
        Content = allowed.Union(box) == allowed ? Content : Content.Union(box);
    }

    private double Growth(Box box)
    {
        var grown = Content.Union(box);

        // A small map is better on a roomy page than with its panels packed round it.
        var (before, after) = (Roomy(Content), Roomy(grown));
        var area = (after.X * after.Y / (before.X * before.Y)) - 1;
        var longer = (Math.Max(after.X, after.Y) / Math.Max(before.X, before.Y)) - 1;
        var movesMap = grown.Min.X < Content.Min.X - 1e-9 || grown.Max.Y > Content.Max.Y + 1e-9;
        return frame is null ? (6 * area) + (25 * longer) : (movesMap ? 1e6 : area > 1e-9 ? 100 : 0) + area;

        Vec Roomy(Box page) => new(page.Width + (8 * gap), page.Height + (8 * gap));
    }

    /// <summary>The panel at a berth, pushed out over each edge that it touches until it is clear of everything.</summary>
    private IEnumerable<Box> Boxes(Vec size, PanelAnchor anchor)
    {
        var corner = new Vec(
            Content.Min.X + (anchor.Across * Math.Max(0, Content.Width - size.X)),
            Content.Max.Y - size.Y - (anchor.Down * Math.Max(0, Content.Height - size.Y)));
        var box = new Box(corner, corner + size);
        if (anchor.Down is 0 or 1)
        {
            yield return Pushed(box, new Vec(0, anchor.Down == 0 ? 1 : -1));
        }

        if (anchor.Across is 0 or 1)
        {
            yield return Pushed(box, new Vec(anchor.Across == 0 ? -1 : 1, 0));
        }
    }

    private Box Pushed(Box box, Vec outwards)
    {
        var (space, push) = (box.Grown(gap), 0.0);
        var back = Math.Min(space.Min.Dot(outwards), space.Max.Dot(outwards));
        foreach (var other in filled)
        {
            if (outwards.X == 0
                ? other.Max.X > space.Min.X && other.Min.X < space.Max.X
                : other.Max.Y > space.Min.Y && other.Min.Y < space.Max.Y)
            {
                push = Math.Max(push, Math.Max(other.Min.Dot(outwards), other.Max.Dot(outwards)) - back);
            }
        }

        return new Box(box.Min + (outwards * push), box.Max + (outwards * push));
    }
}
