using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Gtfs;

/// <summary>The stops of a feed, numbered. A platform stands for its parent station.</summary>
internal sealed class GtfsStops
{
    private readonly string prefix;
    private readonly string tableName;
    private readonly List<Row> rows = [];
    private readonly Dictionary<string, int> indexById = [];
    private readonly Dictionary<int, Stop?> made = [];
    private readonly Dictionary<string, Dictionary<string, string>> translations = [];
    private readonly SortedSet<string> unplaced = new(Names.Natural);

    public GtfsStops(GtfsFeed feed, string prefix)
    {
        this.prefix = prefix;
        using (var table = feed.Require("stops"))
        {
            tableName = table.Name;
            var (id, name, parent) = (table.Require("stop_id"), table.Column("stop_name"), table.Column("parent_station"));
            var (longitude, latitude) = (table.Require("stop_lon"), table.Require("stop_lat"));
            var zone = table.Column("zone_id");
            while (table.Next())
            {
                if (indexById.TryAdd(table[id].ToString(), rows.Count))
                {
                    var row = new Row(table[id].ToString(), null, null, table[parent].ToString())
                    {
                        Zone = table[zone].ToString(),
                    };
                    try
                    {
                        rows.Add(row with { Name = table.Text(name), Position = Position(table, longitude, latitude) });
                    }
                    catch (InputException fault)
                    {
                        rows.Add(row with { Fault = fault });
                    }
                }
            }
        }

        ReadTransfers(feed);
        ReadTranslations(feed);
    }

    /// <summary>Pairs of different stations between which riders can change.</summary>
    public List<(string, string)> Transfers { get; } = [];

    /// <summary>Null where the row has no position, or the 0,0 that stands for none.</summary>
    public static Vec? Position(GtfsTable table, int longitude, int latitude)
    {
        if (table.Number(longitude) is not { } x || table.Number(latitude) is not { } y || (x, y) == (0, 0))
        {
            return null;
        }

        return Math.Abs(x) <= 180 && Math.Abs(y) <= WebMercator.MaxLatitude
            ? WebMercator.Project(new Vec(x, y))
            : throw new InputException(Math.Abs(x) <= 90 && Math.Abs(y) <= 180
                ? $"{table.Place} has a latitude beyond the poles: latitude and longitude may be swapped."
                : $"{table.Place} has a position that is not in degrees of latitude and longitude.");
    }

    /// <summary>The number of a stop's station. An id that stops.txt lacks gets one too, and a warning in the end.</summary>
    public int IndexOf(ReadOnlySpan<char> id)
    {
        if (!indexById.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(id, out var index))
        {
            indexById[id.ToString()] = index = rows.Count;
            rows.Add(new Row(id.ToString(), null, null, ""));
        }

        return index;
    }

    /// <summary>The stop with a number; null where it has no position.</summary>
    public Stop? Get(int index)
    {
        if (!made.TryGetValue(index, out var stop))
        {
            var (row, top) = (rows[index], Top(rows[index]));
            var name = (row.Fault ?? top.Fault) is { } fault ? throw fault : top.Name ?? row.Name;
            var place = row.Position ?? top.Position;
            made[index] = stop = place is null ? null : new Stop(prefix + row.Id, place.Value, name)
            {
                Area = prefix + top.Id,
                Zones = row.Zone.Length > 0 ? [row.Zone] : top.Zone.Length > 0 ? [top.Zone] : [],
                ListsTransfers = Transfers.Count > 0 && row != top,
                Translations = translations.GetValueOrDefault(top.Id) ?? translations.GetValueOrDefault(name ?? "") ?? [],
            };
            if (stop is null)
            {
                unplaced.Add(name ?? $"'{row.Id}'");
            }
        }

        return stop;
    }

    public void Conclude(ImportLog log)
    {
        if (unplaced.Count > 0)
        {
            log.Warn($"Left out {Phrase.Count(unplaced.Count, "served stop")} that {tableName} lacks or gives no position: "
                + $"{Phrase.List(unplaced)}.");
        }
    }

    /// <summary>A boarding area lies in a platform, which lies in a station.</summary>
    private Row Top(Row row)
    {
        for (var level = 0; level < 2 && row.Parent.Length > 0 && indexById.TryGetValue(row.Parent, out var parent); level++)
        {
            row = rows[parent];
        }

        return row;
    }

    private void ReadTransfers(GtfsFeed feed)
    {
        using var table = feed.Open("transfers");
        var (from, to, type) = table is null
            ? default
            : (table.Column("from_stop_id"), table.Column("to_stop_id"), table.Column("transfer_type"));
        var seen = new HashSet<(Row, Row)>();
        while (table is not null && table.Next())
        {
            // Type 3 forbids the change; 4 and 5 are about staying on board.
            if (table[type] is not ("3" or "4" or "5")
                && indexById.TryGetValue(table[from].ToString(), out var a)
                && indexById.TryGetValue(table[to].ToString(), out var b)
                && (Top(rows[a]), Top(rows[b])) is var (one, other) && one != other && seen.Add((one, other)))
            {
                Transfers.Add((prefix + one.Id, prefix + other.Id));
            }
        }
    }

    /// <summary>A translation names its stop by id, or by the name that it translates.</summary>
    private void ReadTranslations(GtfsFeed feed)
    {
        using var table = feed.Open("translations");
        if (table is null)
        {
            return;
        }

        var (field, language, text) = (table.Column("field_name"), table.Column("language"), table.Column("translation"));
        var (record, original) = (table.Column("record_id"), table.Column("field_value"));
        while (table.Next())
        {
            if (table[field] is "stop_name" && (table.Text(record) ?? table.Text(original)) is { } key
                && table.Text(language) is { } code && table.Text(text) is { } name)
            {
                translations.TryAdd(key, []);
                translations[key][code] = name;
            }
        }
    }

    private sealed record Row(string Id, string? Name, Vec? Position, string Parent)
    {
        public string Zone { get; init; } = "";

        /// <summary>What is wrong with the row. It matters only if a selected route stops there.</summary>
        public InputException? Fault { get; init; }
    }
}
