using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.GeoJson;

/// <summary>Adds plain GeoJSON to a survey: line features are track and points are stations, in one file or several.</summary>
internal sealed class LayerReader(ImportOptions options, ImportLog log)
{
    /// <summary>How far from the nearest track a station that names no line may lie, in metres.</summary>
    private const double Reach = 400;

    private readonly OrderedDictionary<Feature, Stop> stops = [];
    private readonly HashSet<string> stopIds = [];
    private readonly Guesses guesses = new();
    private readonly HashSet<string> lineKeys = new(StringComparer.OrdinalIgnoreCase);
    private OrderedDictionary<(string Key, string? Mode), GisLine> lines = [];

    public void Read(IReadOnlyList<FeatureLayer> layers, Selection selection, RawTransitData survey)
    {
        layers = WithPlatformsAsPoints(layers, log);
        CheckOverlap(layers);
        var points = layers.SelectMany(layer => layer.Points).ToList();
        var tracks = layers.SelectMany(layer => layer.Tracks).ToList();
        if (points.Count > Limits.Stops)
        {
            throw new InputException($"{layers.MaxBy(layer => layer.Points.Count)!.File} takes the input past the limit of "
                + $"{Phrase.Count(Limits.Stops, "point")}.");
        }

        string? Given(string? property, string option, List<Feature> features) =>
            property is null ? null : PropertyGuess.Named(property, option, features);
        var nameKey = Given(options.NameProperty, "--name-property", points);
        var lineKey = Given(options.LineProperty, "--line-property", tracks);
        var colourKey = Given(options.ColourProperty, "--colour-property", tracks);
        var listKey = options.StationLinesProperty is "none"
            ? null
            : Given(options.StationLinesProperty, "--station-lines-property", points);
        foreach (var layer in layers)
        {
            ReadTracks(layer, lineKey, colourKey, points);
        }

        var drawn = DirectionJoiner.Join(lines.Values, log);
        var identities = lines.ToDictionary(line => line.Value, line => line.Key);
        lines = new(drawn.Select(line =>
            KeyValuePair.Create(identities.GetValueOrDefault(line, ($"= {line.Label}", line.Mode)), line)));
        foreach (var layer in layers)
        {
            var (stations, key) = ReadStations(layer, nameKey);
            var others = PropertyGuess.Keys(stations).Except([key, FeatureLayer.FeatureId]).OfType<string>();
            var keys = listKey is null ? others : [listKey];
            if (options.StationLinesProperty is not "none"
                && StationLines.Find(stations, keys, drawn, listKey is not null) is { } link)
            {
                guesses.StationLines(listKey is null ? link.Key : null);
                stations.ForEach(station => Declare(station, link));
            }
        }

        FoldVariants();
        var declared = lines.Values.SelectMany(line => line.Stops).ToHashSet();
        var sequences = new StopSequences(tracks, stops);
        guesses.StopOrder(sequences.Key);
        if (sequences.Unknown(tracks).ToList() is { Count: > 0 } unknown)
        {
            log.Warn($"Left out {Phrase.Count(unknown.Count, "stop")} that '{sequences.Key}' lists and no point has: "
                + $"{Phrase.List(unknown)}.");
        }

        foreach (var line in lines.Values)
        {
            var routes = Routes(line, sequences, declared.Count > 0).ToList();
            declared.UnionWith(routes.SelectMany(route => route.Stops));
            survey.Routes.AddRange(routes.Where(route => selection.Takes(route.Name, route.IsPlanned)));
        }

        survey.LooseStops.AddRange(stops.Values.Except(declared));
        guesses.Tell(log, options.Progress);
    }

    /// <summary>Where no file has points, the one whose lines are all as short as platforms holds the stations.</summary>
    private static IReadOnlyList<FeatureLayer> WithPlatformsAsPoints(IReadOnlyList<FeatureLayer> layers, ImportLog log)
    {
        static bool IsPlatform(Feature track) => track.Parts.Count > 0 && track.Parts.Sum(GroundMetric.Length) <= 1500;

        if (layers.Any(layer => layer.Points.Count > 0) || layers.Count(layer => layer.Tracks.Count > 0) < 2
            || layers.Where(layer => layer.Tracks.Count > 0 && layer.Tracks.TrueForAll(IsPlatform)).ToList() is not [var found])
        {
            return layers;
        }

        log.Warn($"Took the short lines of {found.File} for stations, since no file has points.");
        var stations = found with { Points = found.Tracks.ConvertAll(platform => platform.Middle()), Tracks = [] };
        return [.. layers.Select(layer => layer == found ? stations : layer)];
    }

    /// <summary>Stations far from all track mean that one file has its axes, or its coordinate system, wrong.</summary>
    private static void CheckOverlap(IReadOnlyList<FeatureLayer> layers)
    {
        var track =
            layers.SelectMany(layer => layer.Tracks).SelectMany(feature => feature.Parts).SelectMany(part => part).ToList();
        if (track.Count == 0)
        {
            return;
        }

        var area = Box.Around(track).Grown(100_000);
        bool IsFar(FeatureLayer layer) =>
            layer.Points.Count > 0 && !area.Meets(Box.Around(layer.Points.Select(point => point.Position)));
        if (layers.FirstOrDefault(IsFar) is { } far)
        {
            var at = WebMercator.Unproject(far.Points[0].Position);
            var swapped = WebMercator.Project(new Vec(at.Y, at.X));
            throw new InputException(area.Meets(new Box(swapped, swapped))
                ? $"Either the stations of {far.File} or the tracks have latitude and longitude swapped: "
                    + "GeoJSON puts longitude first."
                : $"The stations of {far.File} lie nowhere near the tracks: check that the files are of one city, "
                    + "and their 'crs' members.");
        }
    }

    private void ReadTracks(FeatureLayer layer, string? lineKey, string? colourKey, List<Feature> points)
    {
        var key = lineKey ?? PropertyGuess.LineName(layer.Tracks, points);
        var (colour, mode) = (colourKey ?? PropertyGuess.LineColour(layer.Tracks), PropertyGuess.Mode(layer.Tracks));
        guesses.Line(lineKey is null ? key : null);
        guesses.Colour(colourKey is null ? colour : null);
        lineKeys.Add(key ?? "");
        var lists = new LineLists(layer.Tracks.SelectMany(track => track.Values(key)), []);
        var modes = layer.Tracks.ToLookup(track => track[key], track => PropertyGuess.ModeOf(mode, track[mode]));
        foreach (var track in layer.Tracks.Where(track => PropertyGuess.State(track) != ServiceState.Closed))
        {
            var labels = lists.Split(track.Values(key)).ToList();
            if (labels.Count == 0 && key is not null)
            {
                log.Note(NoteCategory.LeftOut, $"{track.Place}: the track has no '{key}'");
                log.Warn($"{layer.File} has track with no '{key}', which is left out: 'metro inspect' lists it.");
                continue;
            }

            // A few pieces with another mode are slips; as many as a fifth are another line with the same number.
            var (own, all) = (PropertyGuess.ModeOf(mode, track[mode]), modes[track[key]].ToList());
            var kind = all.Count(other => other == own) * 5 >= all.Count
                ? own
                : all.CountBy(other => other ?? "").MaxBy(count => count.Value).Key;
            foreach (var label in labels.DefaultIfEmpty(""))
            {
                // With no property to name them, lines are told apart by their colour or their file.
                var identity = label.Length > 0 ? LineLists.Core(label) : $"{layer.File} {track[colour]}";
                var line = LineCalled(label, kind is "" ? null : kind, identity);
                line.Features.Add(track);
                var shades = track.Values(colour);
                var text = labels.Count > 1 && shades.Length == labels.Count ? shades[labels.IndexOf(label)] : track[colour];
                if (PropertyGuess.ColourOf(text) is { } shade)
                {
                    // A shared piece has the colour of only one of its lines, so it counts for little.
                    line.Colours.Add((shade, Math.Pow(0.01, labels.Count)));
                }
            }
        }
    }

    private GisLine LineCalled(string label, string? mode, string key)
    {
        lines.TryAdd((key, mode), new GisLine(label, mode));
        lines[(key, mode)].AlsoCalled(label);
        return lines[(key, mode)];
    }

    private (List<Feature> Stations, string? NameKey) ReadStations(FeatureLayer layer, string? nameKey)
    {
        var stations = layer.Points.FindAll(point => !PropertyGuess.IsEntrance(point));
        if (stations.Count < layer.Points.Count)
        {
            log.Note(NoteCategory.LeftOut,
                $"{Phrase.Count(layer.Points.Count - stations.Count, "point")} of {layer.File}: entrances and the like");
        }

        var key = nameKey ?? PropertyGuess.StationName(stations);
        guesses.Name(nameKey is null ? key : null);
        foreach (var point in stations.ToList())
        {
            var (name, state) = (point[key], PropertyGuess.State(point));
            if (state == ServiceState.Closed || (state == ServiceState.Planned && !options.Planned))
            {
                log.Note(NoteCategory.LeftOut,
                    $"station {name}: it is {(state == ServiceState.Closed ? "disused" : "planned, which --planned draws")}");
                log.Warn($"{layer.File} has disused or planned stations, which are left out: 'metro inspect' lists them.");
                stations.Remove(point);
                continue;
            }

            stops[point] = new Stop(Names.Unique(name ?? "station", stopIds), point.Position, name)
            {
                Reach = Reach,
                Expected = true,
                State = state,
                Translations = point.Keys.Select(other => (Key: other, Parts: other.ToLowerInvariant().Split(':', '_', '.')))
                    .Where(other => other.Parts is ["name", { Length: 2 } and not ("id" or "no")])
                    .DistinctBy(other => other.Parts[1])
                    .ToDictionary(other => other.Parts[1], other => point[other.Key]!),
            };
        }

        return (stations, key);
    }

    private void Declare(Feature station, StationLines link)
    {
        var (known, unknown) = link.Of(station);

        // A line with no track takes its label from the property that the tracks use, where the stations have it too.
        var labels = lineKeys.Order(StringComparer.Ordinal).Select(key => station[key]).OfType<string>();
        var label = unknown.Count == 1 && known.Count == 0 ? labels.FirstOrDefault(text => text != stops[station].Name) : null;
        var trackless = unknown.Select(word => LineCalled(label ?? word, null, $"? {LineLists.Core(word)}"));
        foreach (var line in known.Union(trackless))
        {
            line.Stops.Add(stops[station]);
        }
    }

    /// <summary>Track of "Orange - peak hours", which no station names, is track of "Orange", which stations do name.</summary>
    private void FoldVariants()
    {
        foreach (var (key, variant) in lines.Where(line => line.Value.Stops.Count == 0).ToList())
        {
            var main = lines.Values.FirstOrDefault(line => line.Stops.Count > 0 && line.Mode == variant.Mode
                && variant.Label.StartsWith(line.Label + " ", StringComparison.OrdinalIgnoreCase));
            if (main is not null)
            {
                main.Features.AddRange(variant.Features);
                lines.Remove(key);
                log.Note(NoteCategory.Merged, $"the track of '{variant.Label}', which no station names, into line {main.Label}");
            }
        }
    }

    private IEnumerable<Route> Routes(GisLine line, StopSequences sequences, bool stationsNameLines)
    {
        var planned = line.Features.FindAll(track => PropertyGuess.State(track) == ServiceState.Planned);
        var networks = line.Features.SelectMany(track => track.Values("network").Concat(track.Values("operator"))).Distinct();
        var route = new Route(line.Label, new RouteName(line.Label, line.Mode) { Networks = [.. networks] })
        {
            Colour = line.Colour,
            Master = $"GeoJSON line {lines.Values.ToList().IndexOf(line)}",
            IsPlanned = planned.Count > 0 && planned.Count == line.Features.Count,
            Track = [.. line.Track],
            PlannedTrack = [.. planned.SelectMany(track => track.Parts)],
        };
        var ordered = line.Features.Select(track =>
            route with { Stops = sequences.Of(track), Order = StopOrder.Certain, Track = track.Parts, RunsBothWays = true })
            .Where(listed => listed.Stops.Count > 1).ToList();
        if (ordered.Count > 0)
        {
            return ordered;
        }

        if (line.Features.Count > 0 || line.Stops.Count > 1)
        {
            var calls = stationsNameLines && line.Stops.Count == 0 ? StopsOn(line) : line.Stops;
            return [route with { Stops = calls, TakesLooseStops = true, RunsOn = true }];
        }

        // The one station that names this line is placed by distance instead.
        line.Stops.Clear();
        return [];
    }

    /// <summary>The stations on the track of a line that no station names.</summary>
    private List<Stop> StopsOn(GisLine line)
    {
        var track = new NearIndex<GisLine>([line], own => own.Track);
        return [.. stops.Values.Where(stop => track.Near(stop.Position, Reach / 4).Count > 0)];
    }
}
