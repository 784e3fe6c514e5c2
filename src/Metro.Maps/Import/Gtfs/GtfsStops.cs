using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Gtfs;

/// <summary>The stops of a feed, numbered, and its transfers. A platform has the name of its parent station.</summary>
internal sealed class GtfsStops
{
    private readonly string prefix;
    private readonly string tableName;
    private readonly List<Row> rows = [];
    private readonly Dictionary<string, int> indexById = [];
    private readonly Dictionary<int, Stop?> made = [];
    private readonly GtfsTranslations translations;

    public GtfsStops(GtfsFeed feed, string prefix)
    {
        this.prefix = prefix;
        using (var table = feed.Require("stops"))
        {
            tableName = table.Name;
            ReadStops(table);
        }

        ReadTransfers(feed);
        translations = new GtfsTranslations(feed);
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

    /// <summary>The number of a stop. An id that stops.txt lacks gets one too, and a warning in the end.</summary>
    public int IndexOf(ReadOnlySpan<char> id)
    {
        if (!indexById.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(id, out var index))
        {
            indexById[id.ToString()] = index = rows.Count;
            rows.Add(new Row(id.ToString(), ""));
        }

        return index;
    }

    /// <summary>The stop with a number; null where it has no position.</summary>
    public Stop? Get(int index)
    {
        if (!made.TryGetValue(index, out var stop))
        {
            made[index] = stop = Make(rows[index]);
        }

        return stop;
    }

    /// <summary>A stop as the place where a mode that the map leaves out calls.</summary>
    public Amenity AmenityAt(int index, Facility facility) =>
        new(facility, rows[index].Position, prefix + StationOf(rows[index]).Id);

    /// <summary>The stops among some whose station is not that of any of the others, each once.</summary>
    public List<Omission> Omissions(IEnumerable<int> some, IEnumerable<int> served, string reason)
    {
        var stations = served.Select(index => StationOf(rows[index])).ToHashSet();
        return [.. some.Distinct().Order().Select(index => rows[index]).Where(row => !stations.Contains(StationOf(row)))
            .Select(row => OmissionOf(row, reason))];
    }

    /// <summary>Names the stops that were asked for and have no position.</summary>
    public void Conclude(ImportLog log)
    {
        var unplaced = made.Where(stop => stop.Value is null)
            .Select(stop => OmissionOf(rows[stop.Key], "stops.txt lacks it or gives it no position")).ToList();
        log.Omissions.AddRange(unplaced);
        var names = unplaced.Select(stop => stop.Name).Distinct().Order(Names.Natural).ToList();
        if (names.Count > 0)
        {
            log.Warn($"Left out {Phrase.Count(names.Count, "served stop")} that {tableName} lacks or gives no position: "
                + $"{Phrase.List(names)}.");
        }
    }

    private Omission OmissionOf(Row row, string reason) =>
        new(OmissionKind.Stop, prefix + row.Id, StationOf(row).Name ?? row.Name ?? $"'{row.Id}'", PlaceOf(row), reason);

    private string PlaceOf(Row row) => row.Line > 0 ? FormattableString.Invariant($"{tableName}, line {row.Line}") : tableName;

    private Stop? Make(Row row)
    {
        var station = StationOf(row);
        if ((row.Fault ?? station.Fault) is { } fault)
        {
            throw fault;
        }

        var zone = row.Zone.Length > 0 ? row.Zone : station.Zone;
        var position = row.Position ?? station.Position;
        return position is null ? null : new Stop(prefix + row.Id, position.Value, station.Name ?? row.Name)
        {
            Place = PlaceOf(row),
            SourceIds = [row.Id, ParentOf(row).Id, station.Id, prefix + row.Id],
            Area = prefix + station.Id,
            Zones = zone.Length > 0 ? [zone] : [],
            IsStepFree = row.IsStepFree ?? ParentOf(row).IsStepFree ?? station.IsStepFree,
            ListsTransfers = Transfers.Count > 0 && row != station,
            Translations = translations.Of((station.Id, station.Name), (row.Id, row.Name)),
        };
    }

    /// <summary>A boarding area lies in a platform, which lies in a station. A stop with no parent is its own station.</summary>
    private Row StationOf(Row row) => ParentOf(ParentOf(row));

    private Row ParentOf(Row row) =>
        row.Parent.Length > 0 && indexById.TryGetValue(row.Parent, out var parent) ? rows[parent] : row;

    private void ReadStops(GtfsTable table)
    {
        var id = table.Require("stop_id");
        var name = table.Column("stop_name");
        var parent = table.Column("parent_station");
        var longitude = table.Require("stop_lon");
        var latitude = table.Require("stop_lat");
        var zone = table.Column("zone_id");
        var wheelchairs = table.Column("wheelchair_boarding");
        while (table.Next())
        {
            var row = new Row(table[id].ToString(), table[parent].ToString())
            {
                Line = table.Line,
                Zone = table[zone].ToString(),
                IsStepFree = table[wheelchairs] switch { "1" or "1.0" => true, "2" or "2.0" => false, _ => null },
            };
            if (indexById.TryAdd(row.Id, rows.Count))
            {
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

    private void ReadTransfers(GtfsFeed feed)
    {
        using var table = feed.Open("transfers");
        if (table is null)
        {
            return;
        }

        var from = table.Column("from_stop_id");
        var to = table.Column("to_stop_id");
        var type = table.Column("transfer_type");
        var seen = new HashSet<(string, string)>();
        string? StationAt(int column) =>
            indexById.TryGetValue(table[column].ToString(), out var index) ? prefix + StationOf(rows[index]).Id : null;
        while (table.Next())
        {
            // Type 3 forbids the change; 4 and 5 are about staying on board.
            var (one, other) = table[type] is "3" or "4" or "5" ? default : (StationAt(from), StationAt(to));
            if (one is not null && other is not null && one != other && seen.Add((one, other)))
            {
                Transfers.Add((one, other));
            }
        }
    }

    private sealed record Row(string Id, string Parent)
    {
        public string? Name { get; init; }

        public Vec? Position { get; init; }

        public string Zone { get; init; } = "";

        public bool? IsStepFree { get; init; }

        /// <summary>0 for a stop that the table lacks.</summary>
        public int Line { get; init; }

        /// <summary>What is wrong with the row. It matters only if a selected route stops there.</summary>
        public InputException? Fault { get; init; }
    }
}
