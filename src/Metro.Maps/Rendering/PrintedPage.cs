using Metro.Maps.Geometry;
using Metro.Maps.Layout;
using Metro.Maps.Scenes;

namespace Metro.Maps.Rendering;

/// <summary>A scene on the sheet that is printed: in its middle, as large as fits within the edges at which it is cut.</summary>
/// <param name="Size">The sheet with its bleed, in points.</param>
/// <param name="Bleed">What is cut off each edge, in points.</param>
/// <param name="View">All that the sheet shows, in the scene's pixels.</param>
internal sealed record PrintedPage(Vec Size, double Bleed, Box View)
{
    /// <summary>Without a paper, the sheet is the scene's own size.</summary>
    public static PrintedPage Of(Scene scene, ExportOptions options)
    {
        var own = Math.Min(Scene.PointsPerPixel, Paper.MostPoints / Math.Max(scene.Width, scene.Height));
        var (width, height) = PaperOf(scene, options)?.Points(mapIsWide: scene.Width > scene.Height)
            ?? (scene.Width * own, scene.Height * own);
        var scale = Math.Min(width / scene.Width, height / scene.Height);
        var bleed = scene.Bleed * Paper.PointsPerMillimetre;
        var size = new Vec(width + (2 * bleed), height + (2 * bleed));
        var middle = new Vec(scene.Width, scene.Height) / 2;
        return new PrintedPage(size, bleed, new Box(middle - (size / scale / 2), middle + (size / scale / 2)));
    }

    /// <summary>Whether the sheet is more than the scene's own page.</summary>
    public static bool IsAskedFor(Scene scene, ExportOptions options) => PaperOf(scene, options) is not null || scene.Bleed > 0;

    private static Paper? PaperOf(Scene scene, ExportOptions options) => options.Sheet ?? scene.Paper;
}
