using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Layout;
using Metro.Maps.Layout.Canonical;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Networks;
using Metro.Maps.Rendering;
using Metro.Maps.Scenes;
using Metro.Maps.Text;

namespace Metro.Maps;

/// <summary>A picture of each stage on the way to a map, and the graphs that the drawer was given and gave.</summary>
/// <remarks>The stages repeat exactly, so they are run again here, and an ordinary render keeps none of their results.</remarks>
internal sealed class MapTrace(MetroMap map)
{
    /// <summary>Each file's name, and what writes it.</summary>
    public static IReadOnlyList<(string Name, Action<MapTrace, Stream> Write)> Files { get; } =
    [
        ("1-network.svg", (trace, stream) => Picture(trace.Map.Source, stream)),
        ("2-planarized.svg", (trace, stream) => Picture(trace.Plane, stream)),
        ("3-augmented.svg", (trace, stream) => CanonicalTrace.WriteGraphPicture(trace.Canonical, stream)),
        ("4-drawing.svg", (trace, stream) => CanonicalTrace.WriteDrawingPicture(trace.Canonical, stream)),
        ("5-canonical.svg", (trace, stream) => Picture(trace.MappedBack.Network, stream)),
        ("6-layout.svg", (trace, stream) => Picture(trace.Map.Schematic.Network, stream)),
        ("7-map.svg", (trace, stream) => trace.Map.Write(stream, MapFormat.Svg)),
        ("augmented.jsonl", (trace, stream) => CanonicalTrace.WriteGraphs(trace.Canonical, stream)),
        ("drawing.jsonl", (trace, stream) => CanonicalTrace.WriteDrawings(trace.Canonical, stream)),
    ];

    private MetroMap Map => map;

    private PlaneNetwork Plane => field ??= Planarizer.Planarize(map.Source, LayoutEngine.CanonicalDegree);

    private CanonicalLayout Canonical => field ??= CanonicalLayout.Draw(Plane, new RunLog());

    private Schematic MappedBack => map.Layout == LayoutKind.Canonical ? map.Schematic : Canonical.Schematic;

    private static void Picture(Network network, Stream stream) => Picture(
        Wireframe.Of(
            network.Edges.Select(edge => (edge.Course, edge.Lines.Select(use => use.Line.Colour).FirstOrDefault())),
            network.Nodes.Select(node => (node.Position, IsDummy: false))),
        stream);

    private static void Picture(PlaneNetwork plane, Stream stream) => Picture(
        Wireframe.Of(
            plane.Edges.Select(
                edge => ((IReadOnlyList<Vec>)[plane.Positions[edge.From], plane.Positions[edge.To]], (Colour?)null)),
            plane.Positions.Select((position, vertex) => (position, IsDummy: vertex >= plane.Network.Nodes.Count))),
        stream);

    private static void Picture(Scene scene, Stream stream) => SvgWriter.Write(scene, new Typesetter(), stream);
}
