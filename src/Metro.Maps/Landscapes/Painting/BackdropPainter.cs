using Metro.Maps.Geometry;
using Metro.Maps.Landscapes.Plane;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Text;
using Metro.Maps.Themes;
using Region = NetTopologySuite.Geometries.Geometry;

namespace Metro.Maps.Landscapes.Painting;

/// <summary>Puts zones, water and their names behind a scene, cut to its page and with the theme's round corners.</summary>
internal sealed class BackdropPainter(Backdrop backdrop, InkedPage sheet, Theme theme)
{
    /// <summary>About a line's width, in ems. A theme gives its corners' radius in those.</summary>
    private const double LineWidth = 0.5;

    /// <summary>How near to a station a rounded corner may come, in ems.</summary>
    private const double Berth = 0.3;

    /// <summary>The outer bank of a river's bend is rounder than the inner by about the river's width, in ems.</summary>
    private const double OuterBank = 1.6;

    /// <summary>The zones' tints, as shares of the way from the background to the theme's.</summary>
    private static readonly double[] Tints = [0, 1, 0.5, 1.5, 2];

    private readonly Canvas canvas = sheet.Canvas;

    public Scene Paint(Scene scene)
    {
        // In a variant, a name may have lost its room to another legend.
        var ink = sheet.Ink.ToList();
        var names = backdrop.Names.Where(name => !ink.Exists(box => box.Overlaps(name.Box))).ToList();
        Layer[] layers =
        [
            new(Layer.Zones, [.. Zones(), .. names.Where(name => name.IsZone).Select(Name)]),
            new(Layer.Water, [.. Waters(), .. names.Where(name => !name.IsZone).Select(Name)]),
        ];
        return scene with { Layers = [.. layers.Where(layer => layer.Marks.Count > 0), .. scene.Layers] };
    }

    private IEnumerable<PathMark> Zones() => backdrop.Zones.SelectMany(zone =>
        Filled(zone.Shape, Tint(zone.Tint), convexRadius: 0).Select(mark => mark with { Zone = zone.Name }));

    private IEnumerable<PathMark> Waters() => Filled(backdrop.Water, theme.Water, OuterBank);

    /// <summary>An area, whose convex corners have a radius that much larger than the others'.</summary>
    private IEnumerable<PathMark> Filled(Region region, Colour colour, double convexRadius)
    {
        // An overlay leaves points along straights, which would keep the corners beside them tight.
        const double Noise = 1e-3;
        var rings = region.CutTo(Regions.Of(sheet.Window)).Simplified(Noise).Rings()
            .Select(ring => Rounded(ring, convexRadius)).Where(curves => curves.Count > 0).ToList();
        return rings.Count > 0 ? [new PathMark(canvas.Path(rings), colour, null) { HasHoles = true }] : [];
    }

    private Colour Tint(int tint)
    {
        var from = theme.Background;
        var to = theme.Zone;
        var share = Tints[tint % Tints.Length];
        return new Colour(Blend(from.R, to.R), Blend(from.G, to.G), Blend(from.B, to.B));

        byte Blend(byte a, byte b) => byte.CreateSaturating(Math.Round(a + ((b - a) * share)));
    }

    private TextMark Name(AreaName name)
    {
        var size = 2 * name.Box.Half.Y;
        var row = canvas.Row(name.Text, size * Typesetter.CapHeight / 2, size, name.IsZone
            ? theme.ZoneText
            : theme.WaterText, name.IsZone);
        var degrees = Math.Round(-double.RadiansToDegrees(name.Box.Axis.Angle));
        return new TextMark(canvas.Point(name.Box.Centre), degrees, TextAnchor.Middle, [row]);
    }

    /// <summary>A ring with arcs for corners, but for those on the page's edge.</summary>
    private List<Curve> Rounded(Vec[] ring, double convexRadius)
    {
        var inner = sheet.Window.Grown(-1e-6);
        Vec[] around = [ring[^2], .. ring];
        var arcs = Enumerable.Range(1, around.Length - 2).Select(i => inner.Meets(new Box(around[i], around[i]))
            ? Arc(around[i - 1], around[i], around[i + 1], convexRadius)
            : Curve.Straight(around[i], around[i])).ToList();
        return [.. arcs.SelectMany((arc, i) =>
            (Curve[])[Curve.Straight(arcs[(i + arcs.Count - 1) % arcs.Count].To, arc.From), arc])
            .Where(curve => curve.From.DistanceTo(curve.To) > 1e-9)];
    }

    /// <summary>The arc at a corner, which is tighter where the full one would come too near to a station or a name.</summary>
    private Curve Arc(Vec before, Vec corner, Vec after, double convexRadius)
    {
        const int tries = 6;
        const double tighter = 0.6;
        var back = (before - corner).Unit;
        var on = (after - corner).Unit;
        var turn = (-back).TurnTo(on);
        var wanted = ((theme.CornerRadius * LineWidth) + (turn > 0 ? convexRadius : 0)) * Math.Tan(Math.Abs(turn) / 2);
        var tangent = Math.Min(wanted, Math.Min(corner.DistanceTo(before), corner.DistanceTo(after)) / 2);
        var near = backdrop.Spared.Where(point => point.DistanceTo(corner) < tangent + Berth).ToList();
        for (var attempt = 0; attempt < tries && Math.Abs(turn) > 1e-6; attempt++)
        {
            var from = corner + (back * tangent);
            var to = corner + (on * tangent);
            var handle = Curve.ArcHandle(Math.Abs(turn));
            var arc = new Curve(from, Vec.Lerp(from, corner, handle), Vec.Lerp(to, corner, handle), to);
            if (near.TrueForAll(point => Spares(arc, corner, point, Berth)))
            {
                return arc;
            }

            tangent *= tighter;
        }

        return Curve.Straight(corner, corner);
    }

    /// <summary>Whether an arc leaves a station on its side, and clear or no nearer than the sharp corner is.</summary>
    private static bool Spares(Curve arc, Vec corner, Vec station, double clearance)
    {
        var sharp = Math.Min(station.DistanceTo(arc.From, corner), station.DistanceTo(corner, arc.To));
        var isCutOff = station.DistanceTo(corner) < corner.DistanceTo(arc.At(0.5)) + clearance;
        return !isCutOff && Distance(arc, station) >= Math.Min(clearance, sharp - 1e-3);
    }

    private static double Distance(Curve arc, Vec point) =>
        Polyline.Segments(arc.Flattened()).Min(part => point.DistanceTo(part.A, part.B));
}
