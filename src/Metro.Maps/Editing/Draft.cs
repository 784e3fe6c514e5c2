using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.MapFiles;
using Metro.Maps.Networks;
using Metro.Maps.Rendering;

namespace Metro.Maps.Editing;

/// <summary>One state of the map that is being edited: a step of undo.</summary>
/// <param name="Document">The map file's text.</param>
/// <param name="Settings">What that says.</param>
/// <param name="Export">How it is to be written.</param>
/// <param name="Map">Its map.</param>
/// <param name="Doubts">What the audit still doubts.</param>
internal sealed record Draft(
    MapDocument Document, Settings Settings, ExportOptions Export, MetroMap Map, IReadOnlyList<Doubt> Doubts)
{
    /// <summary>The page that the shares of a hinted place refer to, in layout units.</summary>
    public Box HintPage => Map.Schematic.Page ?? Map.Plan.Content;

    private double PixelsPerUnit => Map.Scene.Width / Map.Plan.Page.Width;

    /// <summary>A point of the layout in the picture's pixels.</summary>
    public Vec InPicture(Vec point) => new Vec(point.X - Map.Plan.Page.Min.X, Map.Plan.Page.Max.Y - point.Y) * PixelsPerUnit;

    /// <summary>A pixel of the picture as shares of the page, from its top left.</summary>
    public Vec Shares(Vec pixel)
    {
        var corner = InPicture(new Vec(HintPage.Min.X, HintPage.Max.Y));
        var (x, y) = (pixel - corner) / PixelsPerUnit;
        return new Vec(Math.Clamp(x / HintPage.Width, 0, 1), Math.Clamp(y / HintPage.Height, 0, 1));
    }

    /// <summary>The layout as a file would hold it.</summary>
    public byte[] LayoutFile()
    {
        using var bytes = new MemoryStream();
        Map.Write(bytes, MapFormat.GeoJson);
        return bytes.ToArray();
    }

    /// <summary>The layout as 'like' would read it from that file; null for one that cannot be taken up again.</summary>
    public Network? AsEarlier()
    {
        if (Map.Layout != Layout.LayoutKind.Refined)
        {
            return null;
        }

        using var json = System.Text.Json.JsonDocument.Parse(LayoutFile());
        return Import.LineGraphs.LineGraphReader.Read(json.RootElement, "the layout", new RunLog());
    }
}
