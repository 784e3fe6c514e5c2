using Metro.Maps.Import.Inference.Columns;

namespace Metro.Maps.Import.Inference;

/// <summary>The rows of one table, or those of one GIS layer that have the same kind of geometry.</summary>
/// <param name="name">What messages call it.</param>
/// <param name="title">What it calls itself, which is the label of a line that it holds alone.</param>
/// <param name="rows">In the file's order.</param>
internal sealed class Layer(string name, string title, List<Row> rows)
{
    /// <summary>Guesses compare columns with each other, so they look at only so many. Real layers have a few dozen.</summary>
    public const int MostColumns = 100;

    public string Name => name;

    public string Title => title;

    public List<Row> Rows => rows;

    public bool IsTable { get; init; }

    public bool HasPositions { get; } = rows.Exists(row => row.Parts.Count > 0);

    public List<string> AllColumns =>
        field ??= [.. rows.SelectMany(row => row.Columns).Distinct(StringComparer.OrdinalIgnoreCase)];

    /// <summary>The columns that guesses look at: all, or else the fullest and those with a telling header.</summary>
    public List<string> Columns => field ??= AllColumns.Count <= MostColumns ? AllColumns : [.. AllColumns.Intersect(AllColumns
        .OrderByDescending(column => Values(column).Count * (Headers.LineHint(column) > 0 || Headers.SaysStation(column) ? 2 : 1))
        .Take(MostColumns))];

    /// <summary>The cells of a column that are not empty.</summary>
    public List<string> Values(string column) => [.. rows.Select(row => row[column]).OfType<string>()];

    /// <summary>The column that an option names, as this layer spells it; null where it has none.</summary>
    public string? Column(string? named) => AllColumns.Find(column => column.Equals(named, StringComparison.OrdinalIgnoreCase));

    public Layer With(IEnumerable<Row> others) => new(name, title, [.. others]) { IsTable = IsTable };
}
