using Metro.Maps.Geometry;
using Metro.Maps.Landscapes.Plane;
using Metro.Maps.Networks;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using Region = NetTopologySuite.Geometries.Geometry;

namespace Metro.Maps.Landscapes.Geography;

/// <summary>A piece of land that water surrounds.</summary>
internal sealed record LandPiece(Region Shape, bool HasStation);

/// <summary>All water as one area, the pieces of land that it leaves, and the part of it that is open sea or lake.</summary>
/// <remarks>The water is swollen a little, which closes the gaps at bridges and gives lines a width.</remarks>
internal sealed class Wetland
{
    /// <summary>By how much, in details. Shores are then further apart than their samples.</summary>
    private const double SwellingPerDetail = 0.75;

    /// <summary>The half width, in details, that the longest river is taken to have where it is given as a line.</summary>
    private const double WidestLine = 0.6;

    /// <summary>Water whose box is smaller across, in details, is a pond.</summary>
    private const double Pond = 5;

    /// <summary>The side of the largest island without a station that is left out, as a share of the extent.</summary>
    private const double Islet = 0.06;

    /// <summary>Water is open this many hops from land, within these shares of the extent. A band stands for narrower.</summary>
    private const double OffshoreHops = 0.8, LeastOffshore = 0.006, MostOffshore = 0.02;

    /// <summary>Water that a track crosses is a strait up to this width, in that distance, so bridges lie at no mouth.</summary>
    private const double WidestStrait = 3.5;

    /// <summary>A lake of its own is open from this share of that distance, if that takes in most of it.</summary>
    private const double LakeShare = 0.35, MostOfLake = 0.6;

    /// <summary>The land that is kept round a station, in hops, where coarse data puts it in the sea.</summary>
    private const double Quay = 0.3;

    /// <summary>A map has at most these seas, of which a further one has at least this share of the first one's area.</summary>
    private const int MostSeas = 3;

    private const double FurtherSea = 0.15;

    /// <summary>
    /// The side of the smallest lake that is drawn unless it lies among the stations, as a share of the extent.
    /// </summary>
    private const double SmallestOutlying = 0.09;

    private readonly Surroundings ground;
    private readonly List<(Envelope Bounds, Func<Vec, bool> Holds)> given;

    public Wetland(WaterAreas areas, Surroundings ground)
    {
        this.ground = ground;
        Swelling = SwellingPerDetail * ground.Detail;
        Offshore = Math.Clamp(OffshoreHops * ground.Hop, LeastOffshore * ground.Extent, MostOffshore * ground.Extent);
        given = [.. areas.Bodies.Select(body => body.Shape).Append(areas.Tidal).Where(body => !body.IsEmpty)
            .Select(body => (body.EnvelopeInternal, body.Holder()))];
        var bodies = areas.Bodies.Select(body => body.Shape).Append(areas.Tidal.Simplified(ground.Detail / 3));
        var swollen = Regions.Union([.. bodies.SelectMany(Swollen), .. SwollenLines(areas)]).Pieces()
            .Where(body => body.EnvelopeInternal.Diameter > Pond * ground.Detail).ToList();
        var wet = Regions.Union(swollen).Simplified(ground.Detail / 20);
        var isWet = wet.Holder();
        var stations = PreparedGeometryFactory.Prepare(
            Regions.Union(ground.Stations.Select(station => Regions.Padded([station], Swelling))));
        var window = Regions.Of(ground.Window);
        Land = [.. window.Difference(wet).Pieces().Select(piece => new LandPiece(piece, stations.Intersects(piece)))
            .Where(piece => piece.HasStation || !IsIslet(piece.Shape, isWet))];
        Water = window.Difference(Regions.Union(Land.Select(piece => piece.Shape)));
        WetStations = [.. ground.Stations.Where(IsGiven)];
        Sea = given.Count == 0 ? Regions.Empty : OpenWater();
    }

    /// <summary>How far the water is swollen.</summary>
    public double Swelling { get; }

    /// <summary>The distance from land at which water is open.</summary>
    public double Offshore { get; }

    /// <summary>The most half width of water that is given as a line.</summary>
    public double LineHalfWidth => WidestLine * ground.Detail;

    public Region Water { get; }

    public List<LandPiece> Land { get; }

    /// <summary>The seas and lakes that a map draws as areas, at their true size. No station lies in them.</summary>
    public Region Sea { get; }

    /// <summary>The stations that the files put in the water.</summary>
    public HashSet<Vec> WetStations { get; }

    /// <summary>Whether a half width is over some hops, and over that which a mere line is given.</summary>
    public bool IsWider(double halfWidth, double hops) => halfWidth > Math.Max(hops * ground.Hop, 1.2 * LineHalfWidth);

    /// <summary>
    /// Whether the files have an area of water at a point. A mesh of canals swells into one where they have none.
    /// </summary>
    public bool IsGiven(Vec point) => given.Exists(body => body.Bounds.Covers(point.X, point.Y) && body.Holds(point));

    private IEnumerable<Region> Swollen(Region water) => water.Pieces().Select(body => body.Grown(Swelling));

    /// <summary>A line has no width, so the length of all that share its name stands in for it.</summary>
    private IEnumerable<Region> SwollenLines(WaterAreas areas)
    {
        var rivers = areas.Lines.GroupBy(line => (line.Feature.Kind, line.Feature.Name), line => line.Shape)
            .Select(river => (river.Key.Kind, river.Key.Name, Shape: Regions.Gathered(river))).ToList();
        var longestNamed = rivers.Where(river => river.Name is not null).Select(river => river.Shape.Length)
            .DefaultIfEmpty().Max();
        return rivers.Select(river => river.Shape.Grown(Swelling + (LineHalfWidth * river switch
        {
            { Kind: WaterKind.Canal } => 0,
            { Name: null } => longestNamed > 0 ? 0 : 1,
            _ => Math.Sqrt(river.Shape.Length / longestNamed),
        })));
    }

    /// <summary>Whether a piece of land is small, with more water than land round it.</summary>
    private bool IsIslet(Region piece, Func<Vec, bool> isWet)
    {
        var side = Math.Sqrt(piece.Area);
        if (side > Islet * ground.Extent || side < 2 * ground.Detail)
        {
            return side < 2 * ground.Detail;
        }

        var around = Regions.Densified(piece.ConvexHull().Grown(side / 4).Rings()[0], side / 4);
        return 2 * around.Count(isWet) > around.Count;
    }

    private bool IsMostlyGiven(Region sea)
    {
        const double SamplesAcross = 12;
        var box = Box.Around(Clipping.Points(sea.Envelope.Coordinates));
        var samples = Regions.Lattice(box, Math.Sqrt(sea.Area) / SamplesAcross).Where(sea.Holder()).ToList();
        return 2 * samples.Count(IsGiven) > samples.Count;
    }

    /// <summary>The places that a disc can reach without touching land: a morphological opening.</summary>
    private Region OpenWater()
    {
        var isWet = Water.Holder();
        var causeways = ground.Tracks.Where(IsCauseway).Select(track => Regions.Line([track.A, track.B]));
        var quays = Regions.Gathered(ground.Stations.Select(Regions.Point).Concat(causeways))
            .Grown((Quay * ground.Hop) + Swelling);
        var bodies = Water.Simplified(ground.Detail / 2).Difference(quays).Pieces();
        var seas = bodies.SelectMany(body => Open(body).Pieces())
            .Where(sea => sea.IsWithinDistance(ground.Hull, ground.Sight) && IsMostlyGiven(sea))
            .Select(sea => (Shape: sea, sea.Intersection(ground.Frame).Area))
            .Where(sea => Math.Sqrt(sea.Area) > SmallestOutlying * ground.Extent || ground.Hull.Covers(sea.Shape))
            .OrderByDescending(sea => sea.Area).ToList();
        return Regions.Union(seas.Take(MostSeas).Where(sea => sea.Area >= FurtherSea * seas[0].Area).Select(sea => sea.Shape));

        bool IsCauseway(Segment track) => WetStations.Contains(track.A) || WetStations.Contains(track.B)
            || (Regions.Densified([track.A, track.B], ground.Detail).Count(isWet) is > 0 and var wet
                && wet * ground.Detail < WidestStrait * Offshore);

        Region Open(Region body)
        {
            var open = Opened(body, Offshore);
            var lake = open.IsEmpty ? Opened(body, LakeShare * Offshore) : open;
            var isCompact = lake.Area > MostOfLake * body.ConvexHull().Area * MostOfLake;
            return isCompact && lake.Grown(Swelling).Area > MostOfLake * body.Area ? lake : open;
        }

        Region Opened(Region body, double radius) => body.Grown(-radius - Swelling).Grown(radius);
    }
}
