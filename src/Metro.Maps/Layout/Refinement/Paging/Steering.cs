using Metro.Maps.Geometry;
using Metro.Maps.Labels;

namespace Metro.Maps.Layout.Refinement.Paging;

/// <summary>What a designer's hints ask of a layout's lengths.</summary>
/// <param name="Alignments">Vertices that lie on one line, with that line's direction.</param>
/// <param name="Places">Vertices with their places, as shares of the whole page from its top left.</param>
internal sealed record Steering(
    IReadOnlyList<(int[] Vertices, int Axis)> Alignments, IReadOnlyList<(int Vertex, Vec Share)> Places)
{
    /// <summary>Whether an earlier page must still hold everything, so that the map keeps its scale.</summary>
    public bool HoldsPage { get; init; }

    /// <summary>The point at some shares of a page, which is given without its margins.</summary>
    public static Vec PlaceOn(Box page, Vec share)
    {
        var sheet = page.Grown(LabelSpacing.Margin(page, Schematic.NameSize));
        return new Vec(sheet.Min.X + (share.X * sheet.Width), sheet.Max.Y - (share.Y * sheet.Height));
    }
}
