using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.GeoJson;

/// <summary>
/// Reads GIS layers as routes and stops: line features are track and points are stations, in one layer or several.
/// </summary>
internal sealed class LayerReader(ImportOptions options, ImportLog log)
{
    /// <summary>The property under which the remark in "18th (Pink Line)" is tried as the station's lines.</summary>
    private const string NameRemark = "(brackets in the name)";

    private readonly Guesses guesses = new();
    private readonly HashSet<string> stopIds = [];

    public void Read(IReadOnlyList<FeatureLayer> given, Selection selection, RawTransitData raw)
    {
        var layers = LayerPreparation.Prepare(given, options.Today, raw, log);
        var points = layers.SelectMany(layer => layer.Points).ToList();
        var tracks = layers.SelectMany(layer => layer.Tracks).ToList();
        var geometry = new TrackGeometry(tracks, points);
        var nameKey = Given(options.NameProperty, "--name-property", points);
        var lineKey = Given(options.LineProperty, "--line-property", tracks);
        var colourKey = Given(options.ColourProperty, "--colour-property", tracks);
        var goesByDistance = options.StationLinesProperty is "none";
        var listKey = goesByDistance ? null : Given(options.StationLinesProperty, "--station-lines-property", points);

        var gatherer = new LineGatherer(geometry, guesses, raw, log);
        var echo = new Lazy<StationEcho>(() => new StationEcho(points, geometry));
        layers.FindAll(layer => layer.Tracks.Count > 0).ForEach(layer => gatherer.Add(layer, lineKey, colourKey, echo));
        var lines = gatherer.Lines();

        var stations = new List<GisStation>();
        foreach (var layer in layers.Where(layer => layer.Points.Count > 0))
        {
            var key = nameKey ?? PropertyGuess.StationName(layer.Points);
            guesses.Name(nameKey is null ? key : null);
            var own = InService(layer, key, raw).ConvertAll(point => GisStation.Of(point, key, stopIds));
            if (!goesByDistance)
            {
                ReadStationLines(own, key, listKey, lines, geometry);
            }

            stations.AddRange(own);
        }

        lines.AddRange(TracklessLines.Find(stations, gatherer.LabelKeys, geometry, log));
        FoldVariants(lines, stations);
        CallFinder.Find(stations, lines, geometry);
        var (transferKey, transfers) = NamedTransfers.Find(stations, lines);
        guesses.Transfers(transferKey);
        raw.Transfers.AddRange(transfers);
        var sequences = new StopSequences(tracks, stations, log);
        guesses.StopOrder(sequences.Key);
        new GisRoutes(stations, sequences, geometry).Add(lines, selection, raw, log);
        guesses.Tell(log, options.Progress);
    }

    private static string? Given(string? property, string option, List<Feature> features) =>
        property is null ? null : PropertyGuess.Named(property, option, features);

    /// <summary>The points that are open, or planned and asked for.</summary>
    private List<Feature> InService(FeatureLayer layer, string? nameKey, RawTransitData raw)
    {
        var isWanted = layer.Points.ToLookup(point =>
            point.State == ServiceState.Open || (point.State == ServiceState.Planned && options.Planned));

        // A station of several lines is there once for each state that they are in.
        var places = isWanted[true].Select(point => point.Place).ToHashSet();
        foreach (var point in isWanted[false].Where(point => places.Add(point.Place)))
        {
            var isClosed = point.State == ServiceState.Closed;
            var stop = GisStation.Of(point, nameKey, stopIds).Stop;
            raw.Omit(
                Omission.Of(stop, isClosed ? "it is disused" : "it is planned") with { Remedy = isClosed ? null : "--planned" });
            log.Warn($"{layer.File} has disused or planned stations, which are left out: 'metro inspect' lists them.");
        }

        return [.. isWanted[true]];
    }

    private void ReadStationLines(
        List<GisStation> stations, string? nameKey, string? listKey, List<GisLine> lines, TrackGeometry geometry)
    {
        static string Remark(string name) => name[Names.WithoutBrackets(name).Length..].Trim(' ', '(', ')', '（', '）');

        var points = stations.ConvertAll(station => station.Point);
        var keys = listKey is null
            ? PropertyGuess.Keys(points).Where(key => key != nameKey && key != FeatureLayer.FeatureId)
            : [listKey];
        var link = StationLines.Find(points, keys, lines, geometry, insist: listKey is not null);
        if (link is null && stations.Count(station => Remark(station.Stop.Name ?? "").Length > 0) * 2 > stations.Count)
        {
            var remarks = stations.ConvertAll(station => station.Point.With([(NameRemark, [Remark(station.Stop.Name ?? "")])]));
            link = StationLines.Find(remarks, [NameRemark], lines, geometry, insist: false);
            points = remarks;
        }

        guesses.StationLines(listKey is null ? link?.Key : null);
        foreach (var (station, point) in link is null ? [] : stations.Zip(points))
        {
            var (known, unknown) = link!.Of(point);
            station.Named.AddRange(known.Where(meant => meant.Count == 1).SelectMany(meant => meant).Distinct());
            station.Groups.AddRange(known.Where(meant => meant.Count > 1));
            station.Unknown.AddRange(unknown);
            if (link.Key == NameRemark && known.Count > 0)
            {
                station.Stop.Name = Names.WithoutBrackets(station.Stop.Name!);
            }
        }
    }

    /// <summary>Track of "Orange - peak hours", which no station names, is track of "Orange", which stations do name.</summary>
    private void FoldVariants(List<GisLine> lines, List<GisStation> stations)
    {
        var named = stations.SelectMany(station => station.Named.Concat(station.Groups.SelectMany(group => group))).ToHashSet();
        foreach (var variant in lines.Except(named).ToList())
        {
            var main = lines.Find(line => named.Contains(line) && line.Mode == variant.Mode
                && variant.Label.StartsWith(line.Label + " ", StringComparison.OrdinalIgnoreCase));
            if (main is not null)
            {
                main.Absorb(variant);
                lines.Remove(variant);
                log.Note(NoteCategory.Merged, $"the track of '{variant.Label}', which no station names, into line {main.Label}");
            }
        }
    }
}
