using Metro.Maps.Diagnostics;
using Metro.Maps.Import;
using Metro.Maps.Import.Sources;
using Metro.Maps.Import.Water;
using Metro.Maps.Landscapes.Geography;
using Metro.Maps.Landscapes.Painting;
using Metro.Maps.Landscapes.Plane;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Text;
using Metro.Maps.Themes;
using NetTopologySuite.Geometries;
using NetTopologySuite.Triangulate.QuadEdge;

namespace Metro.Maps.Landscapes;

/// <summary>The water and the fare zones round a network, on the ground.</summary>
/// <param name="Source">The network.</param>
/// <param name="Water">The water as the files give it.</param>
/// <param name="Courses">The rivers and shores that a schematic shows of it.</param>
/// <param name="Zones">The fare zones, if any.</param>
/// <param name="WaterFiles">What messages call the files of water that the user gave; empty for none.</param>
internal sealed record Landscape(
    Network Source, IReadOnlyList<WaterFeature> Water, IReadOnlyList<Watercourse> Courses, FareZones? Zones,
    string WaterFiles)
{
    /// <summary>How it was drawn on a page, which that page's variants keep.</summary>
    public Backdrop? Drawn { get; private init; }

    /// <summary>Reads and generalises what the options name; null where there is nothing to draw.</summary>
    /// <exception cref="InputException">A file cannot be read.</exception>
    public static Landscape? Read(Network network, LandscapeOptions options, GroundTurn turn, RunLog runLog) =>
        network.Water.Count == 0 && options is { Water: [], Land: [], Zones: null, StationZones: false }
            ? null
            : runLog.Time("landscape", () => Study(network, options, turn, runLog));

    /// <summary>The same landscape for another layout.</summary>
    public Landscape Undrawn() => this with { Drawn = null };

    /// <summary>The picture with water and zones behind it, and the landscape for its variants.</summary>
    public (Scene Scene, Landscape Landscape) Paint(
        Scene scene, PicturePlan plan, Schematic schematic, MapStyle style, Typesetter typesetter, RunLog runLog)
    {
        var page = plan.Page;
        var em = Drawn?.Em ?? InkedPage.EmOf(page, plan.NameSize);
        var sheet = new InkedPage(scene, schematic.Network, page, em, typesetter);
        return Attempt(runLog, (scene, this), () =>
        {
            var backdrop = Drawn ?? Draw(sheet, schematic, typesetter, runLog);
            return (new BackdropPainter(backdrop, sheet, style.Theme).Paint(scene), this with { Drawn = backdrop });
        });
    }

    /// <summary>Overlays and triangulations can fail on outlines that all but coincide, which must not cost the map.</summary>
    private static T Attempt<T>(RunLog runLog, T otherwise, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception failure) when (failure is TopologyException or LocateFailureException)
        {
            runLog.Warn("The outlines of the water or the zones are too tangled to be drawn; simplify them in a GIS.");
            return otherwise;
        }
    }

    private static Landscape? Study(Network network, LandscapeOptions options, GroundTurn turn, RunLog runLog)
    {
        var files = new LandscapeFiles(network, new ImportOptions { Crs = options.Crs, Encoding = options.Encoding }, runLog);
        var given = options.NoWater ? [] : options.Water.Select(path => (Path: path, Features: files.Water(path, isLand: false)))
            .Concat(options.Land.Select(path => (Path: path, Features: files.Water(path, isLand: true))))
            .Where(file => file.Features.Count > 0).ToList();
        var names = string.Join(" + ", given.Select(file => InputFile.NameOf(file.Path)));
        List<WaterFeature> water = options.NoWater ? [] : [.. network.Water, .. given.SelectMany(file => file.Features)];
        water = water.ConvertAll(feature => feature with { Parts = turn.Apply(feature.Parts) });
        network = turn.Apply(network);
        var courses = water.Count > 0 ? Attempt(runLog, [], () => Watercourses.Of(water, network)) : [];
        if (courses is null)
        {
            runLog.Warn($"Most stations lie in the water of {(names.Length > 0 ? names : "the input")}, so none is drawn; "
                + "polygons of land go with --land and those of water with --water, and a coastline has the land on its left.");
            water = [];
        }

        var zones = options.Zones is { } file ? FareZones.OfAreas(network, Zones(file), InputFile.NameOf(file), runLog)
            : options.StationZones ? FareZones.OfStations(network, runLog)
            : null;
        return water.Count == 0 && zones is null ? null : new Landscape(network, water, courses ?? [], zones, names);

        List<ZoneArea> Zones(string file) => files.Zones(file).ConvertAll(zone => zone.Moved(turn.Apply));
    }

    /// <summary>Draws the landscape round what is on a page.</summary>
    private Backdrop Draw(InkedPage sheet, Schematic schematic, Typesetter typesetter, RunLog runLog)
    {
        var backdrop = new Backdrop(sheet.Em)
        {
            Spared =
            [.. sheet.Stations.Concat(sheet.NamePoints()).Select(point => point.At)]
        };
        var ground = new GroundPlaces(sheet.Network, Source);
        if (Water.Count > 0)
        {
            backdrop = schematic.Kind == LayoutKind.Geographic ? new GeographicBackdrop(sheet, ground).AddWater(backdrop, Water)
                : Courses.Count == 0 ? backdrop
                : new WaterShapes(sheet, ground, Courses).AddTo(backdrop, schematic.Water);
            if (!backdrop.Water.Intersects(Regions.Of(sheet.Page)) && WaterFiles.Length > 0)
            {
                runLog.Warn($"{WaterFiles} has no water that is large enough, and near enough to the network, to be drawn.");
            }
        }

        if (Zones is not null)
        {
            backdrop = schematic.Kind == LayoutKind.Geographic && Zones.Areas.Count > 0
                ? new GeographicBackdrop(sheet, ground).AddZones(backdrop, Zones)
                : backdrop with { Zones = new ZoneShapes(sheet, Zones).Draw() };
        }

        return backdrop with { Names = new AreaNamePlacer(sheet, backdrop, typesetter).Place() };
    }
}
