using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Layout;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>
/// A panel's place against the edge of the page, as shares of the way from left to right and from top to bottom.
/// </summary>
internal readonly record struct PanelAnchor(double Across, double Down)
{
    public static PanelAnchor Of(Corner corner) =>
        new(corner is Corner.TopLeft or Corner.BottomLeft ? 0 : 1, corner is Corner.TopLeft or Corner.TopRight ? 0 : 1);

    public bool IsCorner => Across is 0 or 1 && Down is 0 or 1;

    /// <summary>-1 at the left edge, 1 at the right one, and otherwise 0.</summary>
    public int Align => Across == 0 ? -1 : Across == 1 ? 1 : 0;

    /// <summary>1 at the top edge, -1 at the bottom one, and otherwise 0.</summary>
    public int Rise => Down == 0 ? 1 : Down == 1 ? -1 : 0;
}

/// <summary>Where a panel stands, in layout units.</summary>
internal readonly record struct PanelPlace(PanelAnchor Anchor, Box Box);

/// <summary>A panel in its chosen form and place.</summary>
internal sealed record PlacedPanel(string Id, PanelForm Form, PanelPlace Place);

/// <summary>
/// Sets panels against the edge of the page where the map leaves room, and enlarges the page only where it leaves none.
/// </summary>
/// <remarks>The page of a variant grows only to the right and downwards, so that the map keeps its place on it.</remarks>
internal sealed class PageLayout
{
    /// <summary>Each edge of the page has anchors at this many even steps.</summary>
    private const int Steps = 8;

    // Costs, in the unit of Panel.Dislike. For each share by which the map gets smaller on its sheet, and the page's area larger:
    private const double ShrinkCost = 30;
    private const double AreaCost = 3;

    /// <summary>For the largest gap that a panel leaves, if it were the whole page: 1% more is as bad as no corner.</summary>
    private const double GapCost = 50;

    /// <summary>For taking room that the layout kept for a later panel.</summary>
    private const double TrespassCost = 2;

    /// <summary>For lying across a shore, which must then go round it. That is worse than a title without a corner.</summary>
    private const double ShoreCost = 4;

    /// <summary>A panel in a corner moves aside for water by up to this share of the page's side.</summary>
    private const double FurthestAside = 0.3;

    /// <summary>The gain of keeping the anchor that a panel had on an earlier map, and of keeping its very box.</summary>
    private const double SameAnchor = 3, SameBox = 20;

    /// <summary>For a variant: of making its page differ from its family's, and of moving the map on it.</summary>
    private const double VariantGrowthCost = 100, VariantShiftCost = 1e6;

    /// <summary>Pages are compared as if this many panel gaps larger, since a small map looks better on a roomy page.</summary>
    private const double Roominess = 8;

    /// <summary>How far a variant's labels and panels may reach into the margin before the page grows, in ems.</summary>
    private const double IntoMargin = 1.1;

    /// <summary>An earlier edition's page is kept while it has no more than this many times the area that is needed.</summary>
    private const double MostSpare = 1.08;

    /// <summary>No page is wider than this many times the width and height of its map together.</summary>
    private const double RunOn = 10;

    private static readonly PanelAnchor[] Anchors =
    [
        .. Enumerable.Range(0, Steps + 1).Select(step => (double)step / Steps)
            .SelectMany(share => (PanelAnchor[])[new(share, 0), new(share, 1), new(0, share), new(1, share)]).Distinct(),
    ];

    private readonly List<Box> filled;
    private readonly Schematic schematic;
    private readonly PicturePlan? earlier;
    private readonly PageFrame frame;
    private readonly double em;
    private readonly double gap;
    private readonly List<PlacedPanel> placed = [];

    /// <summary>The box round all that is placed so far.</summary>
    private Box content;

    /// <param name="ink">Boxes that together hold the map and its names.</param>
    /// <param name="schematic">The layout, for its sheet and the room that it kept.</param>
    /// <param name="em">The size of the panels' ordinary text.</param>
    /// <param name="earlier">The plan of the family, or of an earlier edition.</param>
    /// <param name="frame">What the sheet has round this page.</param>
    public PageLayout(IEnumerable<Box> ink, Schematic schematic, double em, PicturePlan? earlier, PageFrame? frame = null)
    {
        this.frame = frame ?? PageFrame.None;
        filled = [.. ink];
        this.em = em;
        this.earlier = earlier;
        gap = LabelSpacing.PanelGap * em;
        content = IsVariant ? earlier!.Content : filled[0];
        filled.ForEach(box => content = Including(box));
        var hasWaterBeside = schematic.Water.Any(course => course.IsShore || !schematic.IsWaterIn(content));
        if (!IsVariant && schematic.Page is { } page && hasWaterBeside)
        {
            // The layout's page has room for a strip of sea, or a river beside the network, which is no ink.
            content = content.Union(page);
        }

        // Water runs on to the edge of the page, however far the panels enlarge that.
        var reach = RunOn * (content.Width + content.Height);
        this.schematic = schematic with { Water = [.. schematic.Water.Select(way => way with { Points = way.RunOn(reach) })] };
    }

    public IReadOnlyList<PlacedPanel> Panels => placed;

    /// <summary>What the panels so far cost together, in their places and with the growth of the page.</summary>
    public double TotalCost { get; private set; }

    public bool IsVariant => earlier is { IsForVariant: true };

    private double Margin => frame.KeepsMapMargin ? LabelSpacing.Margin(content, em) : 0;

    /// <summary>Whether the earlier map had its margin where this one has: inside its frame, or outside.</summary>
    private bool HasEarlierMargin => earlier is not null && (earlier.Margin > 0) == frame.KeepsMapMargin;

    /// <summary>Whether a place is in the room that the layout kept for a panel.</summary>
    public bool IsReserved(string id, PanelPlace place) =>
        Reserved(id) is var (anchor, room) && anchor == place.Anchor && Holds(room.Grown(gap), place.Box);

    /// <summary>Places a panel in its best form.</summary>
    /// <param name="panel">The panel.</param>
    /// <param name="isWanted">Narrows its places, if any is left.</param>
    public void Add(Panel panel, Predicate<PanelPlace>? isWanted = null)
    {
        var kept = earlier is not null && earlier.Panels.TryGetValue(panel.Id, out var place) ? place : (PanelPlace?)null;
        var margin = Margin;
        var sheet = OnSheet(content.Grown(margin));
        var inside = sheet.Grown(-margin / 2);
        var occupancy = new Occupancy(sheet, filled);
        var best = panel.Forms
            .SelectMany(form => Places(panel.Id, form.Size, kept).Select(place => new PlacedPanel(panel.Id, form, place)))
            .Where(option => panel.MayStandAt(option.Place.Anchor))
            .MinBy(option => (isWanted?.Invoke(option.Place) == false, Math.Round(Price(option), 4)))!;
        TotalCost += Cost(best, panel, kept);
        content = Including(best.Place.Box);
        filled.Add(best.Place.Box);
        placed.Add(best);

        double Price(PlacedPanel option) => Cost(option, panel, kept) + (Trespasses(option) ? TrespassCost : 0) + GapLeft(option);

        // A place that enlarges the sheet makes a gap of its own beside the map, so it is credited with none that it fills.
        // Nor is one across a shore, since no gap is as plain to see as a notch in the coast.
        double GapLeft(PlacedPanel option) => !panel.FillsGap || kept is not null ? 0
            : GapCost * (Fills(option.Place.Box) ? occupancy.With(option.Place.Box) : occupancy).LargestGap().Share;

        bool Fills(Box box) => Holds(inside, box) && !schematic.IsWaterIn(box);
    }

    /// <summary>
    /// The page without its margins, and their width. On paper it has the sheet's proportions, with panels at its edges.
    /// </summary>
    public (Box Content, double Margin) Finish()
    {
        var margin = IsVariant && HasEarlierMargin ? earlier!.Margin : Margin;
        var page = OnSheet(content.Grown(margin));
        if (!IsVariant && HasEarlierMargin && StillSuits(earlier!, page))
        {
            return (earlier!.Content, earlier.Margin);
        }

        var inside = page == content.Grown(margin) ? content : page.Grown(-margin);
        for (var i = 0; i < placed.Count && !IsVariant; i++)
        {
            placed[i] = AtEdge(placed[i], inside);
        }

        return (inside, margin);
    }

    /// <summary>A box of a size at an anchor of an area.</summary>
    private static Box Anchored(Vec size, PanelAnchor anchor, Box area)
    {
        var corner = new Vec(
            area.Min.X + (anchor.Across * Math.Max(0, area.Width - size.X)),
            area.Max.Y - size.Y - (anchor.Down * Math.Max(0, area.Height - size.Y)));
        return new Box(corner, corner + size);
    }

    private static Box Moved(Box box, Vec by) => new(box.Min + by, box.Max + by);

    private static bool Holds(Box outer, Box inner) => outer.Union(inner) == outer;

    private double Cost(PlacedPanel option, Panel panel, PanelPlace? kept)
    {
        var (anchor, box) = option.Place;
        var isSameBox = kept is { } place && (place.Box.Min - box.Min).Length + (place.Box.Max - box.Max).Length < 0.01 * em;
        var loyalty = isSameBox ? SameBox : anchor == kept?.Anchor ? SameAnchor : -panel.Dislike(anchor);
        return option.Form.Cost - loyalty + (schematic.IsWaterIn(box) ? ShoreCost : 0) + Growth(box);
    }

    private bool Trespasses(PlacedPanel option) => schematic.PanelBoxes.Any(room =>
        room.Key != option.Id && room.Value.Meets(option.Place.Box) && !placed.Exists(other => other.Id == room.Key));

    /// <summary>
    /// A panel's places: at each anchor, pushed out until it is clear, beside water in a corner, and in the room that it had
    /// or was given.
    /// </summary>
    private IEnumerable<PanelPlace> Places(string id, Vec size, PanelPlace? kept)
    {
        foreach (var anchor in Anchors)
        {
            var box = Anchored(size, anchor, content);
            foreach (var outwards in (Vec[])[new(0, anchor.Rise), new(anchor.Align, 0)])
            {
                if (outwards != default)
                {
                    yield return new PanelPlace(anchor, Pushed(box, outwards));
                }

                if (anchor.IsCorner && BesideWater(box, outwards, outwards - new Vec(anchor.Align, anchor.Rise)) is { } beside)
                {
                    yield return new PanelPlace(anchor, beside);
                }
            }
        }

        if ((kept ?? Reserved(id)) is var (roomAnchor, room))
        {
            // The names round it may have moved a little, so half the usual gap will do.
            var box = Anchored(size, roomAnchor, room);
            if (!filled.Exists(box.Grown(gap / 2).Meets))
            {
                yield return new PanelPlace(roomAnchor, box);
            }
        }
    }

    /// <summary>Where water runs through a corner's box, the first place along the edge that is clear of it, if any.</summary>
    private Box? BesideWater(Box box, Vec outwards, Vec along)
    {
        if (schematic.Water.Count == 0 || !schematic.IsWaterIn(Pushed(box, outwards)))
        {
            return null;
        }

        var furthest = FurthestAside * (along.X == 0 ? content.Height : content.Width);
        for (var aside = gap / 2; aside <= furthest; aside += gap / 2)
        {
            var moved = Pushed(Moved(box, along * aside), outwards);
            if (!schematic.IsWaterIn(moved.Grown(gap / 4)))
            {
                return moved;
            }
        }

        return null;
    }

    private PanelPlace? Reserved(string id)
    {
        if (schematic.Page is not { } page || !schematic.PanelBoxes.TryGetValue(id, out var room))
        {
            return null;
        }

        var size = room.Max - room.Min;
        return new PanelPlace(Anchors.MinBy(anchor => Anchored(size, anchor, page).Min.DistanceTo(room.Min)), room);
    }

    private Box Pushed(Box box, Vec outwards)
    {
        var space = box.Grown(gap);
        var push = 0.0;
        var back = Math.Min(space.Min.Dot(outwards), space.Max.Dot(outwards));
        foreach (var other in filled)
        {
            var isInLine = outwards.X == 0
                ? other.Max.X > space.Min.X && other.Min.X < space.Max.X
                : other.Max.Y > space.Min.Y && other.Min.Y < space.Max.Y;
            if (isInLine)
            {
                push = Math.Max(push, Math.Max(other.Min.Dot(outwards), other.Max.Dot(outwards)) - back);
            }
        }

        return Moved(box, outwards * push);
    }

    /// <summary>The content, enlarged to hold a box. On a variant's page, a box may reach into the margin instead.</summary>
    private Box Including(Box box) => IsVariant && Holds(content.Grown(IntoMargin * em), box) ? content : content.Union(box);

    private double Growth(Box box)
    {
        var grown = Including(box);
        var (before, after) = (content.Grown(Roominess * gap / 2), grown.Grown(Roominess * gap / 2));
        var area = (after.Width * after.Height / (before.Width * before.Height)) - 1;
        if (!IsVariant)
        {
            return (AreaCost * area) + (ShrinkCost * ((SheetAround(after).Length / SheetAround(before).Length) - 1));
        }

        var movesMap = grown.Min.X < content.Min.X - 1e-9 || grown.Max.Y > content.Max.Y + 1e-9;
        return area + (movesMap ? VariantShiftCost : area > 1e-9 ? VariantGrowthCost : 0);
    }

    /// <summary>The size of the smallest sheet of the wanted proportions that holds a box.</summary>
    private Vec SheetAround(Box box)
    {
        var shape = schematic is { Proportions: null, Page: { } page }
            ? new PageShape(page.Width / page.Height, MayTurn: false)
            : frame.Inside(schematic.Proportions ?? PageShape.ASheet);
        var aspect = shape.AspectFor(IsVariant ? earlier!.MapPage : box);
        var width = Math.Max(box.Width, box.Height * aspect);
        return new Vec(width, width / aspect);
    }

    /// <summary>A page widened to the proportions that are asked for, if any.</summary>
    private Box OnSheet(Box page)
    {
        if (schematic.Proportions is null)
        {
            return page;
        }

        var place = IsVariant ? 0 : 0.5;
        var spare = SheetAround(page) - (page.Max - page.Min);
        return new Box(
            page.Min - new Vec(place * spare.X, (1 - place) * spare.Y),
                page.Max + new Vec((1 - place) * spare.X, place * spare.Y));
    }

    private bool StillSuits(PicturePlan edition, Box needed)
    {
        var page = edition.MapPage;
        var sheet = OnSheet(page);

        // Under a designer's hand the map keeps its scale, though a name then reaches into the margin.
        var leeway = schematic.HintOutcomes.Count > 0 ? IntoMargin : 0.01;
        return Holds(edition.Content.Grown(leeway * em), content)
            && page.Width * page.Height <= MostSpare * needed.Width * needed.Height
            && sheet.Min.DistanceTo(page.Min) < 0.01 * em;
    }

    /// <summary>A panel moved out to the edges of the page that it is anchored to, where nothing is in its way.</summary>
    private PlacedPanel AtEdge(PlacedPanel panel, Box inside)
    {
        var (anchor, box) = panel.Place;
        var flush = Anchored(panel.Form.Size, anchor, inside).Min - box.Min;
        var across = new Vec(anchor.Align == 0 ? 0 : flush.X, 0);
        var upOrDown = new Vec(0, anchor.Rise == 0 ? 0 : flush.Y);
        var index = filled.LastIndexOf(box);
        Box[] places = [Moved(box, across + upOrDown), Moved(box, upOrDown), Moved(box, across)];
        filled[index] = places.FirstOrDefault(IsFree, box);
        return panel with { Place = new PanelPlace(anchor, filled[index]) };

        bool IsFree(Box place) =>
            !schematic.IsWaterIn(place) && !filled.Where((_, other) => other != index).Any(place.Grown(gap / 2).Meets);
    }
}
