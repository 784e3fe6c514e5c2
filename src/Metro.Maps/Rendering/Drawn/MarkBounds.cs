using Metro.Maps.Geometry;
using Metro.Maps.Lines;
using Metro.Maps.Scenes;

namespace Metro.Maps.Rendering.Drawn;

/// <summary>The upright boxes round the ink of marks.</summary>
internal static class MarkBounds
{
    /// <summary>By station id, the box round its marks in one layer.</summary>
    public static Dictionary<string, Box> ByStation(Scene scene, string layer, ShapedText shapedText) => (
        from own in scene.Layers
        where own.Id == layer
        from mark in own.Marks
        where mark.StationId is not null
        from box in mark switch { PathMark path => Of(path), TextMark text => Of(text, shapedText), _ => [] }
        group box by mark.StationId!)
        .ToDictionary(boxes => boxes.Key, boxes => boxes.Aggregate((all, box) => all.Union(box)));

    private static IEnumerable<Box> Of(PathMark path) => path.Steps.Index().Where(step => step.Item.Verb != PathVerb.Close)
        .Select(step => Box.Around(step.Item.Verb == PathVerb.Cubic
            ? new Curve(path.Steps[step.Index - 1].To, step.Item.Control1, step.Item.Control2, step.Item.To).Flattened()
            : [step.Item.To]))
        .Select(box => box.Grown((path.Stroke?.Width ?? 0) / 2));

    private static IEnumerable<Box> Of(TextMark text, ShapedText shapedText)
    {
        var axis = Vec.FromAngle(double.DegreesToRadians(text.Degrees));
        foreach (var row in shapedText.RowsOf(text))
        {
            var top = new Vec(0, -row.Shaped.Extent.Ascent * row.Row.Size);
            var bottom = new Vec(row.Width, row.Shaped.Extent.Descent * row.Row.Size);
            var level = OrientedBox.Of(new Box(row.Start + top, row.Start + bottom));
            yield return Box.Around(level.Corners.Select(corner => text.Origin + corner.Turned(axis)));
        }
    }
}
