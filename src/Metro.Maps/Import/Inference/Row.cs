using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Inference;

/// <summary>A row of a table, or a feature: its cells as text, and any geometry in Web Mercator metres.</summary>
/// <param name="place">Its file and where it stands there, for messages.</param>
/// <param name="cells">
/// By column, in any case: one value for a text or a number, several for a list. Lists that belong together keep step by empty
/// values.
/// </param>
/// <param name="parts">One point for a station, the pieces of a track, or nothing.</param>
internal sealed class Row(string place, OrderedDictionary<string, string[]> cells, List<Vec[]> parts)
{
    public string Place => place;

    public IEnumerable<string> Columns => cells.Keys;

    public List<Vec[]> Parts => parts;

    public ServiceState State { get; private init; }

    public Vec? Position => parts is [[var point]] ? point : null;

    /// <summary>A cell as one text; null where it is empty.</summary>
    public string? this[string? column] => Values(column) switch
    {
        [] => null,
        [var only] => only,
        var values => string.Join(", ", values),
    };

    /// <summary>A cell's values, without the empty ones.</summary>
    public string[] Values(string? column)
    {
        var cell = Cell(column);
        return cell.Contains("") ? Array.FindAll(cell, value => value.Length > 0) : cell;
    }

    /// <summary>A cell's values, where one text may list several.</summary>
    public string[] Items(string? column) => Values(column) is [var text]
        ? text.Split([',', ';', '|'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        : Values(column);

    /// <summary>A cell's values, with an empty one for each object of a list that lacks it.</summary>
    public string[] Cell(string? column) => column is not null && cells.TryGetValue(column, out var values) ? values : [];

    /// <summary>The same row in another state, with some cells set anew.</summary>
    public Row With(ServiceState state, IEnumerable<(string Column, string[] Values)> changes)
    {
        var changed = new OrderedDictionary<string, string[]>(cells, StringComparer.OrdinalIgnoreCase);
        foreach (var (column, values) in changes)
        {
            changed[column] = values;
        }

        return new Row(place, changed, parts) { State = state };
    }

    public Row At(Vec point) => new(place, cells, [[point]]) { State = State };
}
