using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Inference;

/// <summary>A station as one or more rows give it, with what they say of its lines.</summary>
internal sealed class Station(Layer layer, Row row, string? nameColumn, string? name, Vec? position)
{
    public Layer Layer => layer;

    /// <summary>The first row that gives it.</summary>
    public Row Row => row;

    public string? NameColumn => nameColumn;

    public string? Name { get; set; } = name;

    public Vec? Position => position;

    /// <summary>The ids that its rows give it.</summary>
    public List<string> Ids { get; } = [];

    /// <summary>The lines that it names.</summary>
    public HashSet<InferredLine> Lines { get; } = [];

    /// <summary>Lines that it names only as a set, such as a system or the branches of a line: those call that pass it.</summary>
    public HashSet<InferredLine> PossibleLines { get; } = [];

    /// <summary>Whether it gives something as its line that is none, such as a connection.</summary>
    public bool NamesSomethingElse { get; set; }

    /// <summary>What was decided about it on thin evidence.</summary>
    public List<CloseCall> CloseCalls { get; } = [];

    public bool NamesLines => Lines.Count + PossibleLines.Count > 0;

    /// <summary>Infinite where either has no position.</summary>
    public double MetresTo(Station other) =>
        position is { } from && other.Position is { } to ? GroundMetric.Metres(from, to) : double.PositiveInfinity;
}

/// <summary>The stations of all layers. Rows with one name at one position are one station.</summary>
internal sealed class Stations
{
    private readonly Dictionary<(string Name, Vec? At, Networks.ServiceState State), Station> known = [];

    public List<Station> All { get; } = [];

    /// <summary>The station of a row. A name without a position is the first station that has had that name.</summary>
    public Station Of(Layer layer, Row row, string? nameColumn, string? name, Vec? position)
    {
        var key = name is null ? row.Place : Names.Key(name) is { Length: > 0 } spelling ? spelling : name;
        if (!known.TryGetValue((key, position, row.State), out var station))
        {
            station = new Station(layer, row, nameColumn, name, position);
            known[(key, position, row.State)] = station;
            known.TryAdd((key, null, row.State), station);
            All.Add(station);
        }

        return station;
    }
}
