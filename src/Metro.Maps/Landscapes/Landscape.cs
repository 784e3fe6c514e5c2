using Metro.Maps.Diagnostics;
using Metro.Maps.Import;
using Metro.Maps.Import.Sources;
using Metro.Maps.Import.Water;
using Metro.Maps.Landscapes.Geography;
using Metro.Maps.Landscapes.Painting;
using Metro.Maps.Landscapes.Routing;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps.Landscapes;

/// <summary>The water and the fare zones round a network, on the ground.</summary>
/// <param name="Source">The network.</param>
/// <param name="Water">The water as the files give it.</param>
/// <param name="Banks">The water as a schematic shows it; null where there is none.</param>
/// <param name="Zones">The fare zones, if any.</param>
/// <param name="WaterFiles">What messages call the files of water that the user gave; empty for none.</param>
internal sealed record Landscape(
    Network Source, IReadOnlyList<WaterFeature> Water, Banks? Banks, FareZones? Zones, string WaterFiles)
{
    /// <summary>The track that a river or an arm of the sea takes up where it is crossed, with its two verges, in ems.</summary>
    private const double Crossing = WaterRouter.RiverWidth + 1.4;

    /// <summary>How it was drawn on a page, which that page's variants keep.</summary>
    public Backdrop? Routed { get; private init; }

    /// <summary>Reads and generalises what the options name; null where there is nothing to draw.</summary>
    /// <exception cref="InputException">A file cannot be read.</exception>
    public static Landscape? Read(Network network, LandscapeOptions options, GroundTurn turn, RunLog runLog) =>
        network.Water.Count == 0 && options is { Water: [], Land: [], Zones: null, StationZones: false }
            ? null
            : runLog.Time("landscape", () => Study(network, options, turn, runLog));

    /// <summary>The constraints, with room on each track that crosses water.</summary>
    public Constraints AddTo(Constraints constraints)
    {
        var crossings = new Dictionary<(string, string), double>();
        foreach (var edge in Banks is null ? [] : Source.Edges)
        {
            var (from, to) = (Source.Nodes[edge.From], Source.Nodes[edge.To]);
            if (Banks!.NearestBank(from.Position) != Banks.NearestBank(to.Position))
            {
                crossings[(from.Id, to.Id)] = Crossing;
            }
        }

        return constraints with { WaterCrossings = crossings };
    }

    /// <summary>The same landscape for another layout.</summary>
    public Landscape Unrouted() => this with { Routed = null };

    /// <summary>The picture with water and zones behind it, and the landscape for its variants.</summary>
    public (Scene Scene, Landscape Landscape) Paint(
        Scene scene, PicturePlan plan, Schematic schematic, MapStyle style, Typesetter typesetter, RunLog runLog)
    {
        var page = plan.Page;
        var em = Routed?.Em ?? InkedPage.EmOf(page, plan.NameSize);
        var sheet = new InkedPage(scene, schematic.Network, page, em, typesetter);
        var backdrop = Routed ?? Route(sheet, schematic.Kind, typesetter, runLog);
        return (new BackdropPainter(backdrop, sheet, style.Theme).Paint(scene), this with { Routed = backdrop });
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
        var banks = water.Count > 0 ? Banks.Of(water, network) : null;
        if (water.Count > 0 && banks is null)
        {
            runLog.Warn($"Most stations lie in the water of {(names.Length > 0 ? names : "the input")}, so none is drawn; "
                + "polygons of land go with --land and those of water with --water, and a coastline has the land on its left.");
            water = [];
        }

        var zones = options.Zones is { } file ? FareZones.OfAreas(network, Zones(file), InputFile.NameOf(file), runLog)
            : options.StationZones ? FareZones.OfStations(network, runLog)
            : null;
        return banks is null && zones is null ? null : new Landscape(network, water, banks, zones, names);

        List<ZoneArea> Zones(string file) => files.Zones(file).ConvertAll(zone => zone.Moved(turn.Apply));
    }

    /// <summary>Draws the landscape round what is on a page.</summary>
    private Backdrop Route(InkedPage sheet, LayoutKind kind, Typesetter typesetter, RunLog runLog)
    {
        var backdrop = new Backdrop(sheet.Em) { Stations = [.. sheet.Stations.Select(station => station.At)] };
        if (Banks is not null)
        {
            backdrop = kind == LayoutKind.Geographic ? new GeographicBackdrop(sheet, Source).AddWater(backdrop, Water)
                : Banks.IsDry ? backdrop
                : new WaterRouter(sheet, Banks, Source).AddTo(backdrop);
            if (backdrop is { Waters: [], Rivers: [] } && WaterFiles.Length > 0)
            {
                runLog.Warn($"{WaterFiles} has no water that is large enough, and near enough to the network, to be drawn.");
            }
        }

        if (Zones is not null)
        {
            backdrop = kind == LayoutKind.Geographic && Zones.Areas.Count > 0
                ? new GeographicBackdrop(sheet, Source).AddZones(backdrop, Zones)
                : new ZoneRouter(sheet, Zones).AddTo(backdrop);
        }

        return backdrop with { Names = new AreaNamePlacer(sheet, backdrop, typesetter).Place() };
    }
}
