using Metro.Maps.Geometry;
using Metro.Maps.Landscapes.Geography;
using Metro.Maps.Landscapes.Plane;
using Metro.Maps.Networks;
using NetTopologySuite.Geometries.Prepared;
using Region = NetTopologySuite.Geometries.Geometry;

namespace Metro.Maps.Landscapes.Painting;

/// <summary>Fills the seas and the bands of a layout's watercourses.</summary>
/// <remarks>
/// Afterwards each station is dry, water lies between any two on different banks, and no text lies across a shore.
/// </remarks>
/// <param name="sheet">The page.</param>
/// <param name="ground">Where its points lie.</param>
/// <param name="courses">The water on the ground.</param>
internal sealed class WaterShapes(InkedPage sheet, GroundPlaces ground, IReadOnlyList<Watercourse> courses)
{
    /// <summary>The margin of land or water round a name and round a panel that a shore would cross, in ems.</summary>
    private const double NameMargin = 0.25, PanelMargin = 0.9;

    /// <summary>The blank within a text's box, at its sides and above and below, in ems. A shore may graze that.</summary>
    private const double Bearing = 0.05, Leading = 0.14;

    /// <summary>A shore that goes round one text may come to cross the next, so it is moved up to this often.</summary>
    private const int MostRounds = 4;

    /// <summary>The land that is kept round a station, in ems.</summary>
    private const double Quay = 0.5;

    /// <summary>The width of a river that no text takes from it, in ems.</summary>
    private const double Midstream = 0.4;

    /// <summary>Shapes outreach the page by this share of its size, since a variant's page may be larger.</summary>
    private const double Overreach = 0.5;

    /// <summary>The backdrop with water: that of the layout, or where that has none, water that is traced on the page.</summary>
    /// <param name="backdrop">What there is so far.</param>
    /// <param name="laidOut">The layout's courses, in layout units.</param>
    public Backdrop AddTo(Backdrop backdrop, IReadOnlyList<Watercourse> laidOut)
    {
        var view = sheet.Page.Grown(Overreach * Math.Max(sheet.Page.Width, sheet.Page.Height));
        var onGround =
            new Banks(courses, Box.Around(OrientedBox.Of(view).Corners.Select(ground.FromScale).Concat(ground.OfNodes)));
        var planned = laidOut.Where(course => course.Width > 0)
            .Select(course => course with { Points = [.. course.Points.Select(point => point / sheet.Em)] }).ToList();
        var onPage = new Banks(planned, view);
        var (sea, drawn) = planned.Count > 0 && Agree(onGround, onPage)
            ? (onPage.Sea, planned)
            : new WaterTracer(sheet, ground, courses, onGround).Trace();
        drawn = drawn.ConvertAll(course => course with { Points = course.RunOn(view.Width + view.Height) });
        var rivers = drawn.FindAll(course => !course.IsShore);
        var water = Regions.Union([sea, .. drawn.Select(course => Regions.Band(course.Points, course.Width))]);
        return backdrop with
        {
            Water = ClearOfTexts(water, Regions.Union(rivers.Select(river => Regions.Band(river.Points, Midstream)))),
            Seas = [.. sea.Pieces().SelectMany(piece => NameOf(piece, drawn).Select(name => new NamedArea(name, piece)))],
            Rivers = rivers,
        };
    }

    private IEnumerable<string> NameOf(Region sea, List<Watercourse> drawn)
    {
        var shores = drawn.Exists(course => course.IsShore)
            ? drawn.Where(course => course.IsShore && sea.IsWithinDistance(Regions.Point(course.Points[1]), Quay))
            : courses.Where(course => course.IsShore).DistinctBy(course => course.Name).ToList() is [var only] ? [only] : [];
        return shores.Select(shore => shore.Name).OfType<string>().Take(1);
    }

    /// <summary>Whether the stations share a bank on the page just where they do on the ground.</summary>
    /// <remarks>The embedding ensures that only for water that crosses tracks, and not for its way off the page.</remarks>
    private bool Agree(Banks onGround, Banks onPage)
    {
        var banks = sheet.Network.Nodes.Zip(ground.OfNodes).Where(node => node.First.Station is not null)
            .Select(node => (Ground: onGround.At(node.Second), Page: onPage.At(node.First.Position))).Distinct().ToList();
        return banks.TrueForAll(bank => bank.Page != Banks.AtSea)
            && banks.DistinctBy(bank => bank.Ground).Count() == banks.Count
            && banks.DistinctBy(bank => bank.Page).Count() == banks.Count;
    }

    /// <summary>Moves the shore round the few texts that found no place clear of it, and round the stations.</summary>
    private Region ClearOfTexts(Region water, Region midstreams)
    {
        // The outline of a badge has no height, and hides what lies behind it.
        var texts = sheet.Names.Where(name => name.Box.Half.Y > Leading).Select(name => (name.Box, Margin: NameMargin))
            .Concat(sheet.Panels.Select(panel => (Box: panel, Margin: PanelMargin)))
            .Select(text => (Ink: Regions.Hull(text.Box.Grown(-Bearing, -Leading).Corners), text.Box, text.Margin)).ToList();
        var quays = Regions.Union(sheet.Stations.Select(station => Regions.Padded([station.At], Quay))).Difference(midstreams);
        for (var round = 0; round < MostRounds; round++)
        {
            var shores = PreparedGeometryFactory.Prepare(water.Boundary);
            var rooms = texts.Where(text => shores.Intersects(text.Ink))
                .Select(text => (text.Box, Room: Regions.Padded(text.Box.Corners, text.Margin)));

            // Land laid over a river would join its banks, so a panel's wide margin stops short of the middle of one.
            var isFlooded = rooms.ToLookup(
                text => 2 * water.Intersection(text.Room).Area > text.Room.Area
                    || midstreams.Intersects(Regions.Padded(text.Box.Corners, NameMargin)),
                text => text.Room);
            var land = Regions.Union([quays, .. isFlooded[false].Select(room => room.Difference(midstreams))]);
            water = Regions.Union([water, .. isFlooded[true]]).Difference(land);
            if (isFlooded.Count == 0)
            {
                break;
            }
        }

        return water;
    }
}
