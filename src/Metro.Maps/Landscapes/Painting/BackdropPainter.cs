using Metro.Maps.Geometry;
using Metro.Maps.Landscapes.Routing;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps.Landscapes.Painting;

/// <summary>Puts zones, water and their names behind a scene, cut to its page and with the theme's round corners.</summary>
internal sealed class BackdropPainter(Backdrop backdrop, InkedPage sheet, Theme theme)
{
    /// <summary>About a line's width, in ems. A theme gives its corners' radius in those.</summary>
    private const double LineWidth = 0.5;

    /// <summary>How near to a station a rounded corner may come, in ems, beyond half a river's width.</summary>
    private const double Berth = 0.3;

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
            new(Layer.Water, [.. Waters(), .. Rivers(), .. names.Where(name => !name.IsZone).Select(Name)]),
        ];
        return scene with { Layers = [.. layers.Where(layer => layer.Marks.Count > 0), .. scene.Layers] };
    }

    private IEnumerable<PathMark> Zones()
    {
        // Where three zones meet, a rounded corner would leave a gap.
        var junctions = backdrop.Zones.SelectMany(zone => zone.Rings).SelectMany(Sides)
            .Distinct().CountBy(side => side.From).Where(point => point.Value > 2).Select(point => point.Key).ToHashSet();
        return backdrop.Zones.SelectMany(zone =>
            Filled(zone, Tint(zone.Tint), junctions.Contains).Select(mark => mark with { Zone = zone.Name }));

        static IEnumerable<(Vec From, Vec To)> Sides(Vec[] ring) =>
            Polyline.Segments(ring).SelectMany(side => ((Vec, Vec)[])[(side.A, side.B), (side.B, side.A)]);
    }

    /// <summary>A corner of a shore at which a river ends stays sharp, or land would be left between the two.</summary>
    private IEnumerable<PathMark> Waters()
    {
        var mouths = Mouths();
        bool IsMouth(Vec corner) => mouths.Exists(mouth => mouth.DistanceTo(corner) < backdrop.RiverWidth);
        return backdrop.Waters.SelectMany(water => Filled(water, theme.Water, IsMouth));
    }

    private List<Vec> Mouths() => [.. backdrop.Rivers.SelectMany(river => (Vec[])[river.Course[0], river.Course[^1]])];

    private IEnumerable<PathMark> Rivers()
    {
        var half = backdrop.RiverWidth / 2;
        var pen = canvas.Pen(theme.Water, backdrop.RiverWidth, round: true);
        var mouths = Mouths();
        var courses = backdrop.Rivers.SelectMany(river => Clipping.Line(river.Course, sheet.Page.Grown(half)))
            .Select(course => Rounded(course, half, _ => false, mouths)).Where(curves => curves.Count > 0).ToList();
        return courses.Count > 0 ? [new PathMark(canvas.Path(courses), null, pen)] : [];
    }

    private IEnumerable<PathMark> Filled(Region region, Colour colour, Func<Vec, bool> staysSharp)
    {
        var inner = sheet.Page.Grown(-1e-6);
        var rings = region.Rings.Select(ring => Clipping.Ring(ring, sheet.Page)).Where(ring => ring.Length > 3)
            .Select(ring => Rounded(ring, 0, corner => staysSharp(corner) || !inner.Meets(new Box(corner, corner)), []))
            .Where(curves => curves.Count > 0).ToList();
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

    /// <summary>A line or ring with arcs for corners.</summary>
    /// <param name="given">Its points.</param>
    /// <param name="halfWidth">Half the width of its stroke.</param>
    /// <param name="staysSharp">Whether a corner is not to be rounded.</param>
    /// <param name="mouths">Points where other rivers end, which this one must still cover.</param>
    private List<Curve> Rounded(Vec[] given, double halfWidth, Func<Vec, bool> staysSharp, List<Vec> mouths)
    {
        var points = given.Where((point, i) => i == 0 || point.DistanceTo(given[i - 1]) > 1e-9).ToArray();
        var isRing = points.Length > 3 && points[0] == points[^1];
        Vec[] around = isRing ? [points[^2], .. points] : points;
        var arcs = Enumerable.Range(1, Math.Max(0, around.Length - 2)).Select(i => staysSharp(around[i])
            ? Curve.Straight(around[i], around[i])
            : Arc(around[i - 1], around[i], around[i + 1], halfWidth, mouths)).ToList();
        var curves = new List<Curve>();
        var at = isRing ? arcs[^1].To : points[0];
        foreach (var arc in arcs)
        {
            curves.AddRange([Curve.Straight(at, arc.From), arc]);
            at = arc.To;
        }

        curves.AddRange(isRing ? [] : [Curve.Straight(at, points[^1])]);
        return curves.FindAll(curve => curve.From.DistanceTo(curve.To) > 1e-9);
    }

    /// <summary>The arc at a corner, which is tighter where the full one would come too near to a station.</summary>
    private Curve Arc(Vec before, Vec corner, Vec after, double halfWidth, List<Vec> mouths)
    {
        const int tries = 6;
        const double tighter = 0.6;
        var back = (before - corner).Unit;
        var on = (after - corner).Unit;
        var turn = Math.Abs((-back).TurnTo(on));
        var wanted = ((theme.CornerRadius * LineWidth) + halfWidth) * Math.Tan(turn / 2);
        var tangent = Math.Min(wanted, Math.Min(corner.DistanceTo(before), corner.DistanceTo(after)) / 2);
        var near = backdrop.Stations.Where(station => station.DistanceTo(corner) < tangent + halfWidth + Berth).ToList();
        var met = mouths.FindAll(mouth => Math.Min(mouth.DistanceTo(before, corner), mouth.DistanceTo(corner, after)) < 1e-6);
        for (var attempt = 0; attempt < tries && turn > 1e-6; attempt++)
        {
            var from = corner + (back * tangent);
            var to = corner + (on * tangent);
            var handle = Curve.ArcHandle(turn);
            var arc = new Curve(from, Vec.Lerp(from, corner, handle), Vec.Lerp(to, corner, handle), to);
            if (near.TrueForAll(station => Spares(arc, corner, station, halfWidth + Berth))
                && met.TrueForAll(mouth => mouth.DistanceTo(corner) >= tangent || Distance(arc, mouth) <= halfWidth / 2))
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
