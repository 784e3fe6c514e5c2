using Metro.Maps.Geometry;
using Metro.Maps.Import.GeoJson;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Tables;

/// <summary>The stops of all tables: those of the table of stations, and those that lists name themselves.</summary>
internal sealed class TableStops
{
    private readonly Sheet? stations;
    private readonly HashSet<string> ids = [];
    private readonly Dictionary<int, Dictionary<string, Stop>> byKey = [];
    private readonly Dictionary<(string Spelling, Vec? At), Stop> byNameAndPlace = [];
    private readonly Dictionary<string, Stop> byName = [];

    public TableStops(Sheet? stations, string? nameOption, Guesses guesses)
    {
        this.stations = stations;
        if (stations is not null)
        {
            var nameKey = NameKey(stations, stations.Features, nameOption, guesses);
            Listed = [.. stations.Features.Select((row, index) => Make(row, nameKey, stations.Positions[index]))];
        }
    }

    /// <summary>Those of the table of stations.</summary>
    public List<Stop> Listed { get; } = [];

    /// <summary>The column with the stations' names: the one that the user names, or else a guess from some features.</summary>
    public static string? NameKey(Sheet sheet, List<Feature> features, string? option, Guesses guesses)
    {
        if (sheet.Table.ColumnNamed(option) is >= 0 and var given)
        {
            return sheet.Table.Header[given];
        }

        var guess = PropertyGuess.StationName(features);
        guesses.Name(guess);
        return guess;
    }

    /// <summary>The station that a cell refers to by a key of the table of stations.</summary>
    public Stop Referred(Table list, TableRow row, int column, int key)
    {
        if (!byKey.TryGetValue(key, out var stops))
        {
            stops = stations!.Table.Rows.Zip(Listed)
                .ToDictionary(station => station.First[key], station => station.Second, StringComparer.OrdinalIgnoreCase);
            byKey[key] = stops;
        }

        var nearest = stops.ContainsKey(row[column]) ? null : Diagnostics.Spelling.Nearest(row[column], stops.Keys);
        return stops.GetValueOrDefault(row[column]) ?? throw list.Fault(
            row, column,
            $"{stations!.Table.Name} has no station '{row[column]}'{(nearest is null ? "" : $", but has '{nearest}'")}");
    }

    /// <summary>The stop of a row that names it. A name without coordinates is the stop that has had that name before.</summary>
    public Stop Named(Feature row, string nameKey, Vec? position)
    {
        var name = Names.Key(row[nameKey]!) is { Length: > 0 } key ? key : row[nameKey]!;
        var stop = position is null ? byName.GetValueOrDefault(name) : byNameAndPlace.GetValueOrDefault((name, position));
        stop ??= Make(row, nameKey, position);
        byName.TryAdd(name, stop);
        byNameAndPlace.TryAdd((name, position), stop);
        return stop;
    }

    private Stop Make(Feature row, string? nameKey, Vec? position)
    {
        var stop = GisStation.Of(row, nameKey, ids).Stop;
        stop.IsEstimated = position is null;
        return stop;
    }
}
