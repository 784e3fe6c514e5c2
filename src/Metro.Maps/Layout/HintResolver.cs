using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout;

/// <summary>Turns the hints that a user wrote by name into hints by id, and warns of each that matches nothing.</summary>
/// <remarks>Afterwards a stretch's line runs between its two different ends, and an alignment has two stations or more.</remarks>
internal sealed class HintResolver(Network network, NameLookup names)
{
    public static List<LayoutHint> Resolve(Network network, LayoutOptions options, Renaming renaming, RunLog runLog)
    {
        var resolved = new List<LayoutHint>();
        if (options.Hints.Count > 0 && options.Kind != LayoutKind.Refined)
        {
            runLog.Warn("Only the refined layout follows the hints under 'shape'.");
            return resolved;
        }

        var resolver = new HintResolver(network, new NameLookup(network, renaming));
        foreach (var (index, hint) in options.Hints.Index())
        {
            try
            {
                resolved.Add(resolver.Resolve(hint, hint.Source is null ? $"hint {index + 1}" : $"the hint in {hint.Source}"));
            }
            catch (InputException mismatch)
            {
                runLog.Warn($"{hint.Source ?? $"Hint {index + 1}"}: {mismatch.Message} The hint is skipped.");
            }
        }

        return resolved;
    }

    private LayoutHint Resolve(ShapeHint hint, string source) => hint switch
    {
        StraightStretch stretch when Enum.IsDefined(stretch.Direction ?? Heading.East) => Stretch(stretch, source),
        AlignedStations row when Enum.IsDefined(row.Along) => Alignment(row, source),
        PlacedStation { Across: >= 0 and <= 1, Down: >= 0 and <= 1 } place =>
            new PlaceHint(names.Station(place.Station).Id, new Vec(place.Across, place.Down)) { Source = source },
        PlacedStation => throw new InputException("the place lies off the page."),
        _ => throw new InputException("there is no such direction."),
    };

    private StretchHint Stretch(StraightStretch stretch, string source)
    {
        var line = names.Line(stretch.Line, stretch.From, stretch.To);
        var (from, to) = (OnLine(stretch.From), OnLine(stretch.To));
        if (from == to)
        {
            throw new InputException($"the stretch starts and ends at '{stretch.From}'.");
        }

        var path = NetworkPath.Shortest(network, from, to, (_, edge, _) => network.Edges[edge].Carries(line.Id));
        return path is null
            ? throw new InputException($"line '{stretch.Line}' does not run from '{stretch.From}' to '{stretch.To}'.")
            : new StretchHint(line.Id, from, to, (int?)stretch.Direction) { Source = source };

        string OnLine(string name)
        {
            var found = names.Stations(name, line);
            return names.IsOn(found[0], line)
                ? names.Single(name, found).Id
                : throw new InputException($"'{name}' is not on line '{stretch.Line}'.");
        }
    }

    private AlignmentHint Alignment(AlignedStations row, string source)
    {
        var stations = row.Stations.Select(name => names.Station(name).Id).Distinct().ToList();
        return stations.Count >= 2
            ? new AlignmentHint(stations, (int)row.Along) { Source = source }
            : throw new InputException("it takes two different stations to make a row.");
    }
}
