using Metro.Maps.Geometry;
using Metro.Maps.Layout;
using Metro.Maps.Layout.Refinement.Paging;

namespace Metro.Maps.Editing;

/// <summary>Relates the pixels of a map's picture to its layout, its page and its paper.</summary>
internal sealed class PictureFrame(MetroMap map)
{
    private const double MillimetresPerPoint = 25.4 / 72;

    /// <summary>The sheet that distances are told for, where the map has none.</summary>
    private const string UsualPaper = "A3";

    public double MillimetresPerPixel
    {
        get
        {
            var scene = map.Scene;
            var (width, height) = (map.Schematic.Paper ?? Paper.Parse(UsualPaper)).Points(scene.Width > scene.Height);
            return MillimetresPerPoint * Math.Min(width / scene.Width, height / scene.Height);
        }
    }

    /// <summary>The pixel of the layout's origin, which shifts with all others when the page grows.</summary>
    public Vec Origin => Pixel(default);

    /// <summary>By id, each station's pixel.</summary>
    public Dictionary<string, Vec> Stations() =>
        map.Schematic.Network.StationPositions().ToDictionary(station => station.Key, station => Pixel(station.Value));

    /// <summary>A pixel as the shares of the page that a hint takes, from its top left.</summary>
    public Vec Shares(Vec pixel)
    {
        var page = map.Schematic.Page ?? map.Plan.Content;
        var corner = Pixel(Steering.PlaceOn(page, new Vec(0, 0)));
        var size = Pixel(Steering.PlaceOn(page, new Vec(1, 1))) - corner;
        var (x, y) = pixel - corner;
        return new Vec(Math.Clamp(x / size.X, 0, 1), Math.Clamp(y / size.Y, 0, 1));
    }

    private Vec Pixel(Vec point)
    {
        var page = map.Plan.Page;
        return new Vec(point.X - page.Min.X, page.Max.Y - point.Y) * (map.Scene.Width / page.Width);
    }
}
