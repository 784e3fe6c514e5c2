using Metro.Maps.Geometry;
using Metro.Octilinear;
using Metro.Octilinear.Files;

namespace Metro.Maps.Layout.Canonical;

/// <summary>The files that show how a canonical layout came about.</summary>
internal static class CanonicalTrace
{
    /// <summary>Writes each piece's augmented graph as a line of JSON, with the base edge first in its outer face.</summary>
    public static void WriteGraphs(CanonicalLayout layout, Stream stream)
    {
        foreach (var (index, piece) in layout.Pieces.Index())
        {
            JsonLinesWriter.Write(stream, Name(index), piece.Graph);
        }
    }

    /// <summary>Writes the drawer's result for each piece as a line of JSON.</summary>
    public static void WriteDrawings(CanonicalLayout layout, Stream stream)
    {
        foreach (var (index, piece) in layout.Pieces.Index())
        {
            JsonLinesWriter.Write(stream, Name(index), piece.Drawing);
        }
    }

    /// <summary>
    /// Writes an SVG of the augmented graphs on the ground. Edges are straight there, so they may seem to cross.
    /// </summary>
    public static void WriteGraphPicture(CanonicalLayout layout, Stream stream) => ComponentPicture.Write(layout, stream, piece =>
    {
        var ground = DrawnComponent.GroundOfAll(piece.Piece, piece.Graph);
        return piece.Drawing.Edges.Select(edge => new[] { ground[edge.From], ground[edge.To] });
    });

    /// <summary>Writes an SVG of the drawer's results, to scale.</summary>
    public static void WriteDrawingPicture(CanonicalLayout layout, Stream stream) =>
        ComponentPicture.Write(layout, stream, piece =>
    {
        var excess = (int)Math.Max(0, piece.Drawing.LongerSide.GetBitLength() - 50);
        return piece.Drawing.Edges.Select(edge => Array.ConvertAll(piece.Drawing.CourseOf(edge), Shrunk));

        Vec Shrunk(GridPoint point) => new((double)(point.X >> excess), (double)(point.Y >> excess));
    });

    private static string Name(int index) => FormattableString.Invariant($"piece-{index + 1}");
}
