using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.GeoJson;

/// <summary>Gathers the tracks of all layers into lines, with their colours and modes.</summary>
internal sealed class LineGatherer(TrackGeometry geometry, Guesses guesses, RawTransitData raw, ImportLog log)
{
    /// <summary>A few pieces with another mode are slips; this share of them is another line with the same label.</summary>
    private const double OwnModeShare = 0.2;

    /// <summary>
    /// A shared piece has the colour of only one of its lines, so each line on it cuts its vote by this factor.
    /// </summary>
    private const double SharedColourWeight = 0.01;

    private readonly OrderedDictionary<(string Id, string? Mode), GisLine> lines = [];

    /// <summary>The properties that label the lines of the layers so far.</summary>
    public SortedSet<string> LabelKeys { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The lines so far, with the directions and the sections of each made one.</summary>
    public List<GisLine> Lines() => SectionJoiner.Join(DirectionJoiner.Join(lines.Values, log), geometry, log);

    /// <summary>Adds a layer's tracks. A property that is not given is guessed.</summary>
    public void Add(FeatureLayer layer, string? lineKey, string? colourKey, Lazy<StationEcho> echo)
    {
        var colour = colourKey ?? PropertyGuess.LineColour(layer.Tracks);
        var reading = lineKey is not null && layer.Tracks.Exists(track => track[lineKey] is not null)
            ? LineReading.ByProperty(lineKey, layer.Tracks)
            : Guess(layer, colour, echo.Value);
        guesses.Colour(colourKey is null ? colour : null);
        LabelKeys.Add(reading.Key ?? "");
        var modeKey = PropertyGuess.Mode(layer.Tracks);
        var modes = layer.Tracks.ToDictionary(track => track, track => PropertyGuess.ModeOf(modeKey, track[modeKey]) ?? "");
        var modeCounts = reading.Lines()
            .ToDictionary(line => line.Key, line => line.CountBy(track => modes[track]).ToDictionary());
        foreach (var track in layer.Tracks)
        {
            var names = reading.Of(track);
            if (names.Length == 0)
            {
                log.Note(NoteCategory.LeftOut, $"{track.Place}: the track has no '{reading.Key}'");
                log.Warn($"{layer.File} has track with no '{reading.Key}', which is left out: 'metro inspect' lists it.");
            }

            foreach (var (index, name) in names.Index())
            {
                var line = LineCalled(name, ModeOf(modes[track], modeCounts[name.Id]));
                line.Features.Add(track);
                var colours = track.Values(colour);
                var text = names.Length > 1 && colours.Length == names.Length ? colours[index] : track[colour];
                if (PropertyGuess.ColourOf(text) is { } shade)
                {
                    line.Colours.Add((shade, Math.Pow(SharedColourWeight, names.Length)));
                }
            }
        }

        DoubtUnknownModes(layer, modeKey, modes);
    }

    private static string? ModeOf(string own, Dictionary<string, int> counts)
    {
        var mode = counts[own] >= OwnModeShare * counts.Values.Sum() ? own : counts.MaxBy(count => count.Value).Key;
        return mode.Length > 0 ? mode : null;
    }

    private LineReading Guess(FeatureLayer layer, string? colourKey, StationEcho echo)
    {
        var (reading, rival) = LineProperty.Choose(layer, colourKey, echo, geometry);
        guesses.Line(reading.Key);
        if (rival is not null)
        {
            var taken = reading.Key is null ? "Took the lines to have no names" : $"Took the lines from '{reading.Key}'";
            raw.CloseCalls.Add(new CloseCall(
                $"{taken}, but '{rival}' gives other lines that fit the track nearly as well.",
                layer.File,
                Guesses.Option("--line-property", rival)));
        }

        return reading;
    }

    /// <summary>A line of unknown mode is always drawn, which may be wrong in a file that also holds buses.</summary>
    private void DoubtUnknownModes(FeatureLayer layer, string? modeKey, Dictionary<Feature, string> modes)
    {
        var unknown = layer.Tracks.Where(track => modes[track].Length == 0 && track[modeKey] is not null).ToList();
        if (unknown.Count > 0 && modes.Values.Any(mode => mode.Length > 0 && !TransitModes.Rail.Contains(mode)))
        {
            var labels = lines.Values.Where(line => line.Mode is null && line.Features.Intersect(unknown).Any());
            raw.CloseCalls.Add(new CloseCall(
                $"'{modeKey}' gives the unknown mode '{unknown[0][modeKey]}', whose lines are drawn whatever --modes says.",
                unknown[0].Place,
                Guesses.Option("--exclude-lines", string.Join(',', labels.Select(line => line.Label)))));
        }
    }

    private GisLine LineCalled(LineName name, string? mode)
    {
        lines.TryAdd((name.Id, mode), new GisLine(name.Label, mode));
        lines[(name.Id, mode)].AlsoCalled(name.Label);
        return lines[(name.Id, mode)];
    }
}
