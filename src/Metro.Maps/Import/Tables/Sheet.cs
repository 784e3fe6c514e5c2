using Metro.Maps.Geometry;
using Metro.Maps.Import.GeoJson;

namespace Metro.Maps.Import.Tables;

/// <summary>A table whose rows are also features, so that its columns can be guessed as a GIS layer's properties are.</summary>
internal sealed class Sheet
{
    /// <param name="table">The table.</param>
    /// <param name="layer">A feature for each of its rows, in Web Mercator metres.</param>
    public Sheet(Table table, SourceLayer layer)
    {
        Table = table;

        // Exports put a row with no position at longitude and latitude 0.
        Positions = layer.Features.ConvertAll(row =>
            row.Shape?.Centroid.Coordinate is { } at && (at.X, at.Y) != (0, 0) ? new Vec(at.X, at.Y) : (Vec?)null);
        Features = [.. layer.Features.Select((row, index) => new Feature(
            $"{layer.Name}, {row.Place}", new(row.Properties, StringComparer.OrdinalIgnoreCase),
            [[Positions[index] ?? default]]))];
        var keys = PropertyGuess.Keys(Features).ToHashSet();
        Columns = [.. table.Columns.Where(column => keys.Contains(table.Header[column]))];
    }

    public Table Table { get; }

    public List<Feature> Features { get; }

    public List<Vec?> Positions { get; }

    /// <summary>The columns that hold something other than coordinates.</summary>
    public List<int> Columns { get; }

    public bool HasPositions => Positions.Exists(position => position is not null);

    /// <summary>Whether another table has referred to it.</summary>
    public bool IsUsed { get; set; }

    /// <summary>The columns in which no value repeats, so that other tables can refer to rows by them.</summary>
    public IEnumerable<(int Column, HashSet<string> Values)> Keys() =>
        from column in Columns
        let values = Table.Values(column)
        let distinct = values.ToHashSet(StringComparer.OrdinalIgnoreCase)
        where distinct.Count == Table.Rows.Count
        select (column, distinct);
}
