using Metro.Maps.Geometry;
using Metro.Maps.Import.Inference.Columns;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Inference.Tracks;

/// <summary>Gathers the tracks of all layers into lines, with their colours and modes.</summary>
/// <remarks><c>echo</c> gives the share of the stations that name, by its label, one of some lines that passes them.</remarks>
internal sealed class TrackLines(
    TrackGeometry geometry, ColumnChoices columns, Func<List<InferredLine>, double> echo, ImportLog log)
{
    /// <summary>A few pieces with another mode are slips; this share of them is another line with the same label.</summary>
    private const double OwnModeShare = 0.2;

    /// <summary>A shared piece has the colour of only one of its lines, so each line on it cuts its vote by this.</summary>
    private const double SharedColourWeight = 0.01;

    /// <summary>In map metres. The parts of one line lie no further apart.</summary>
    private const double WidestBreak = 5000;

    public List<InferredLine> Find(List<Layer> layers)
    {
        // A line may go on in another layer.
        var lines = layers
            .SelectMany(layer => Of(layer, isAlone: layers.Count == 1)
                .GroupBy(line => (Core: line.Label.Length > 0 ? LineLabels.Core(line.Label) : (object)line, line.Mode))
                .SelectMany(namesakes => namesakes.Select((line, index) => (Key: (namesakes.Key, index), Line: line))))
            .GroupBy(own => own.Key, own => own.Line)
            .Select(same => InferredLine.Join(InferredLine.LabelOf(same.Select(line => line.Label)), [.. same]));
        return LineParts.JoinSections(LineParts.JoinDirections(lines, log), geometry, log);
    }

    /// <summary>The lines that share a label: those of each mode, and of each colour that lies far from the others.</summary>
    private static IEnumerable<InferredLine> Namesakes(InferredLine line, Dictionary<Row, string> modes, string? colourColumn)
    {
        var counts = line.Tracks.CountBy(track => modes[track]).ToDictionary();
        var usual = counts.MaxBy(count => count.Value).Key;
        string Mode(Row track) => counts[modes[track]] >= OwnModeShare * line.Tracks.Count ? modes[track] : usual;

        var areas = line.Tracks.Where(track => track.Parts.Count > 0).GroupBy(track => track[colourColumn])
            .Select(tracks => Box.Around(tracks.SelectMany(track => track.Parts).SelectMany(part => part))).ToList();
        var coloursLieApart = areas.TrueForAll(area => areas.Count(area.Grown(WidestBreak).Meets) == 1);
        return line.Tracks.GroupBy(track => (Mode: Mode(track), coloursLieApart ? track[colourColumn] : null)).Select(tracks =>
        {
            var part = new InferredLine(line.Label) { Mode = tracks.Key.Mode.Length > 0 ? tracks.Key.Mode : null };
            part.Spellings.UnionWith(line.Spellings);
            part.Tracks.AddRange(tracks);
            return part;
        });
    }

    private List<InferredLine> Of(Layer layer, bool isAlone)
    {
        var colourColumn = columns.Choose(columns.Colour, layer, ColumnGuess.LineColour);
        var reading = columns.Line.In(layer) is { } given ? TrackReading.By(given, layer) : Guess(layer, colourColumn);
        if (!isAlone && reading is { Column: null, Lines: [var only] })
        {
            only.Spellings.Add(only.Label = layer.Title);
        }

        var modeColumn = ColumnGuess.Mode(layer);
        var modes = layer.Rows.ToDictionary(track => track, track => ColumnGuess.ModeOf(modeColumn, track[modeColumn]) ?? "");
        var lines = reading.Lines.SelectMany(line => Namesakes(line, modes, colourColumn)).ToList();
        var linesOn = InferredLine.ByTrack(lines);
        foreach (var track in layer.Rows)
        {
            var sharing = linesOn[track].ToList();
            if (sharing.Count == 0)
            {
                log.Note(NoteCategory.LeftOut, $"{track.Place}: the track has no '{reading.Column}'");
                log.Warn($"{layer.Name} has track with no '{reading.Column}', which is left out: 'metro inspect' lists it.");
            }

            // A list of lines may have a list of their colours beside it.
            var labels = track.Values(reading.Column);
            var colours = track.Values(colourColumn);
            foreach (var line in colours.Length == 0 ? [] : sharing)
            {
                var index = colours.Length == labels.Length ? Array.FindIndex(labels, line.Spellings.Contains) : -1;
                if (ColumnGuess.ColourOf(index < 0 ? track[colourColumn] : colours[index]) is { } colour)
                {
                    line.Colours.Add((colour, Math.Pow(SharedColourWeight, sharing.Count)));
                }
            }
        }

        DoubtUnknownModes(lines, modeColumn);
        return lines;
    }

    private TrackReading Guess(Layer layer, string? colourColumn)
    {
        var (reading, rival) = TrackReading.Best(layer, colourColumn, geometry, echo);
        columns.Guessed(columns.Line, reading.Column);
        if (rival is not null)
        {
            var taken = reading.Column is null ? "Took the lines to have no names" : $"Took the lines from '{reading.Column}'";
            log.CloseCalls.Add(new CloseCall(
                $"{taken}, but '{rival}' gives other lines that fit the track nearly as well.",
                layer.Name,
                ColumnChoices.Option("--line-property", rival)));
        }

        return reading;
    }

    /// <summary>A line of unknown mode is always drawn, which may be wrong in a file that also holds buses.</summary>
    private void DoubtUnknownModes(List<InferredLine> lines, string? modeColumn)
    {
        var unknown = lines.FindAll(line => line.Mode is null && line.Tracks[0][modeColumn] is not null);
        if (unknown is [{ Tracks: [var track, ..] }, ..]
            && lines.Exists(line => line.Mode is { } mode && !TransitModes.Rail.Contains(mode)))
        {
            log.CloseCalls.Add(new CloseCall(
                $"'{modeColumn}' gives the unknown mode '{track[modeColumn]}', whose lines are drawn whatever --modes says.",
                track.Place,
                ColumnChoices.Option("--exclude-lines", string.Join(',', unknown.Select(line => line.Label)))));
        }
    }
}
