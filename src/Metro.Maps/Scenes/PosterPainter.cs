using Metro.Maps.Geometry;
using Metro.Maps.Layout;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>Paints what lies round and over a map: its panels, its grid and its index.</summary>
/// <param name="plan">Has the page's parts.</param>
/// <param name="panels">The panels in their places.</param>
/// <param name="em">The size of their text.</param>
internal sealed class PosterPainter(PicturePlan plan, IEnumerable<PlacedPanel> panels, double em)
{
    private readonly Canvas canvas = plan.Canvas;

    private readonly List<(PanelPart Part, int Align)> parts =
    [
        .. from panel in panels
           let align = panel.Place.Anchor.Align
           from part in new PanelPart(panel.Id, panel.Form, panel.Place.Box).Leaves(align)
           select (part, align),
    ];

    /// <summary>A map's scene with all of those, and with the sheet that it is printed on.</summary>
    public Scene Paint(Scene map, StationIndex? index, MapStyle style, Paper? paper)
    {
        // Whichever panel chose its place first, the layers are in one order, so that a new edition has the same file.
        var layers = parts.OrderBy(placed => PosterOptions.PanelIds.TakeWhile(id => id != placed.Part.Id).Count())
            .GroupBy(placed => placed.Part.Id, placed => placed.Part.Form.Paint(canvas, placed.Part.Box, placed.Align))
            .Select(marks => new Layer(marks.Key, [.. marks.SelectMany(own => own)]) { IsPanel = true });
        var scene = map with { Layers = [.. map.Layers, .. layers] };
        var poster = style.Poster;
        var inside = Box.Around(canvas.Point(plan.MapPage.Min), canvas.Point(plan.MapPage.Max));
        if (poster is { Margin: not null } or { Bleed: > 0 })
        {
            scene = scene with { Paper = paper, Bleed = poster.Bleed, MapArea = inside };
            scene = scene with { Window = scene.Page.Grown(BleedPixels(scene)) };
        }

        return index is null ? scene : Indexed(scene, index, style.Theme) with { MapArea = inside, Window = inside };
    }

    private static double BleedPixels(Scene scene) => scene.Bleed * Paper.PointsPerMillimetre
        * (scene.Paper is { } paper ? scene.Width / paper.Points(scene.Width > scene.Height).Width : 1 / Scene.PointsPerPixel);

    private Scene Indexed(Scene scene, StationIndex index, Theme theme)
    {
        var grid = new IndexGrid(plan.MapPage, plan.Frame.GridStations);

        // A station of several parts is where the one on top is.
        var symbols = scene.Layers.Where(layer => layer.Id == Layer.Stations).SelectMany(layer => layer.Marks).OfType<PathMark>()
            .ToLookup(mark => mark.StationId, mark => mark.Steps.Where(step => step.Verb != PathVerb.Close));
        Vec PlaceOf(string station) => Box.Around(symbols[station].Last().Select(step => step.To)).Centre;
        string SquareOf(string station) => grid.SquareAt(canvas, PlaceOf(station));
        var band = plan.Frame.Band(plan.MapPage);
        return scene with
        {
            Layers =
            [
                new(Layer.Grid, grid.Paint(canvas, panels.Select(panel => panel.Place.Box), theme, em)),
                .. scene.Layers,
                new(Layer.Index, index.Paint(canvas, band, band.Centre.Y > plan.MapPage.Centre.Y, em, SquareOf)),
            ],
        };
    }
}
