using Metro.Maps.Geometry;

namespace Metro.Maps.Strips.Fitting;

/// <summary>A station's badges in rows. Measures are in ems.</summary>
internal sealed class ChipBlock
{
    private const double Gap = 0.14;

    private readonly List<List<Chip>> rows = [];

    /// <summary>Sets chips in rows of at most a width, or one to a row. Unless all fit in one, a walk starts a row.</summary>
    public ChipBlock(IReadOnlyList<Chip> chips, double room)
    {
        var isOneRow = Width(chips) <= room;
        foreach (var chip in chips)
        {
            if (rows.Count == 0 || (!isOneRow && (chip.Badge is null || Width(rows[^1]) + Gap + chip.Size.X > room)))
            {
                rows.Add([]);
            }

            rows[^1].Add(chip);
        }

        Size = rows.Count == 0 ? default : new Vec(rows.Max(Width), rows.Sum(row => Height(row) + Gap) - Gap);
    }

    public Vec Size { get; }

    public int RowCount => rows.Count;

    /// <summary>Each chip's centre, from the block's, with y up.</summary>
    /// <param name="align">-1 to set the rows flush left, 0 to centre them, 1 for flush right.</param>
    public IEnumerable<(Chip Chip, Vec Centre)> Arrange(int align)
    {
        var top = Size.Y / 2;
        foreach (var row in rows)
        {
            var left = ((align * (Size.X - Width(row))) - Width(row)) / 2;
            foreach (var chip in row)
            {
                yield return (chip, new Vec(left + (chip.Size.X / 2), top - (Height(row) / 2)));
                left += chip.Size.X + Gap;
            }

            top -= Height(row) + Gap;
        }
    }

    private static double Width(IReadOnlyList<Chip> row) => row.Sum(chip => chip.Size.X + Gap) - Gap;

    private static double Height(List<Chip> row) => row.Max(chip => chip.Size.Y);
}
