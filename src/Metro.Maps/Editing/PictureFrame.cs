using Metro.Maps.Geometry;
using Metro.Maps.Layout;
using Metro.Maps.Layout.Refinement.Paging;
using Metro.Maps.Scenes;

namespace Metro.Maps.Editing;

/// <summary>Relates the pixels of a map's picture to its layout, its page and its paper.</summary>
/// <param name="map">The map; null for the blank sheet on which the first line is drawn.</param>
internal sealed class PictureFrame(MetroMap? map)
{
    private const double MillimetresPerPoint = 25.4 / 72;

    /// <summary>The sheet that distances are told for, where the map has none.</summary>
    private const string UsualPaper = "A3";

    /// <summary>As in a picture.</summary>
    private const double BlankPixelsPerUnit = Scene.NamePixels / Schematic.NameSize;

    /// <summary>In layout units: the room for its name round a station that is put beyond the page.</summary>
    private const double NameRoom = 2.5;

    /// <summary>In layout units: how far a picture reaches beyond its layout's page by its sheet's proportions alone.</summary>
    private const double Slack = 1;

    /// <summary>The page's view.js shows this sheet.</summary>
    private static readonly Box BlankSheet = Box.Around(default, new Vec(792, -560) / BlankPixelsPerUnit);

    public double MillimetresPerPixel
    {
        get
        {
            var (across, down) = (Sheet.Max - Sheet.Min) * PixelsPerUnit;
            var (width, height) = (map?.Schematic.Paper ?? Paper.Parse(UsualPaper)).Points(across > down);
            return MillimetresPerPoint * Math.Min(width / across, height / down);
        }
    }

    /// <summary>It grows where all names get smaller, since they keep their size in pixels.</summary>
    public double PixelsPerUnit => map is null ? BlankPixelsPerUnit : map.Scene.Width / Sheet.Width;

    /// <summary>The pixel of the layout's origin, which shifts with all others when the page grows.</summary>
    public Vec Origin => Pixel(default);

    /// <summary>The page that the layout was made for.</summary>
    private Box Page => map?.Schematic.Page ?? Content;

    private Box Content => map?.Plan.Content ?? BlankSheet;

    private Box Sheet => map?.Plan.Page ?? BlankSheet;

    /// <summary>By id, each station's pixel.</summary>
    public Dictionary<string, Vec> Stations() =>
        map?.Schematic.Network.StationPositions().ToDictionary(station => station.Key, station => Pixel(station.Value)) ?? [];

    /// <summary>The sketch of some new stations, given their pixels by name. The page grows to hold them.</summary>
    public Sketch Drawing(Dictionary<string, Vec> pixels)
    {
        if (pixels.Count == 0 || map is { Layout: not LayoutKind.Refined })
        {
            return Sketch.None;
        }

        var places = pixels.ToDictionary(station => station.Key, station => Point(station.Value));
        var page = PageHolding(places.Values);
        return new Sketch(places) { Page = map is null ? page ?? Page : page };
    }

    /// <summary>The sketch of a drag to some pixels. The page grows to hold them, unless the map has a paper.</summary>
    public Sketch Dragging(IEnumerable<Vec> pixels)
    {
        if (map is not { Layout: LayoutKind.Refined })
        {
            return Sketch.None;
        }

        var drops = pixels.Select(Point).Where(drop => map.Schematic.Paper is null || Holds(Page, drop)).ToList();
        var content = WithRoomFor(Content, drops);
        return Sketch.None with { Page = PageHolding(drops) ?? Page, Content = content == Content ? null : content };
    }

    /// <summary>A pixel as the shares that a hint takes, from the top left of the page that a drag's sketch gives.</summary>
    public Vec Shares(Vec pixel, Sketch drag)
    {
        var page = drag.Page ?? Page;
        var corner = Pixel(Steering.PlaceOn(page, new Vec(0, 0)));
        var size = Pixel(Steering.PlaceOn(page, new Vec(1, 1))) - corner;
        var (x, y) = pixel - corner;
        return new Vec(Math.Clamp(x / size.X, 0, 1), Math.Clamp(y / size.Y, 0, 1));
    }

    private static bool Holds(Box box, Vec point) => box.Meets(new Box(point, point));

    private static Box WithRoomFor(Box box, IEnumerable<Vec> stations) => stations.Where(station => !Holds(box, station))
        .Aggregate(box, (larger, station) => larger.Union(new Box(station, station).Grown(NameRoom)));

    /// <summary>A page for some stations and for all that the picture has grown by; null if the old one will do.</summary>
    private Box? PageHolding(IEnumerable<Vec> stations)
    {
        var isOutgrown = Page.Grown(Slack).Union(Content) != Page.Grown(Slack);
        var needed = WithRoomFor(isOutgrown ? Page.Union(Content) : Page, stations);
        return needed == Page ? null : PageFitter.PageAround(needed, Page.Width / Page.Height);
    }

    private Vec Pixel(Vec point) => new Vec(point.X - Sheet.Min.X, Sheet.Max.Y - point.Y) * PixelsPerUnit;

    private Vec Point(Vec pixel) => new(Sheet.Min.X + (pixel.X / PixelsPerUnit), Sheet.Max.Y - (pixel.Y / PixelsPerUnit));
}
