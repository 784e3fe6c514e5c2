using Metro.Maps.Geometry;
using Metro.Maps.Landscapes.Rasters;

namespace Metro.Maps.Landscapes.Geography;

/// <summary>
/// Joins the pieces of land that only canals and creeks part, so that the water left between them is worth drawing.
/// </summary>
internal sealed class BankMerger
{
    /// <summary>Land without stations counts as a bank from this share of the raster.</summary>
    private const double FarBank = 0.03;

    /// <summary>Water parts two banks if it is this share as wide as the chosen rivers are.</summary>
    private const double ShareOfRiver = 0.6;

    /// <summary>Water parts two banks, whatever the rivers, from this width as a share of the network's extent.</summary>
    private const double ShareOfExtent = 0.003;

    /// <summary>The longest side of an island in a river that keeps even a narrow arm, as a share of the extent.</summary>
    private const double RiverIsland = 0.05;

    private readonly UnionFind<int> banks = new();
    private readonly Dictionary<(int, int), Channel> channels = [];
    private readonly int[] areas;
    private readonly bool[] isInhabited;
    private readonly double farBank;
    private readonly double extent;

    /// <param name="land">The pieces of land.</param>
    /// <param name="inhabited">Those that have a station.</param>
    /// <param name="extent">The network's longer side, in cells.</param>
    public BankMerger(Patches land, IEnumerable<int> inhabited, double extent)
    {
        areas = [.. land.Areas];
        isInhabited = new bool[land.Count];
        farBank = FarBank * land.Of.Length;
        this.extent = extent;
        foreach (var piece in inhabited)
        {
            isInhabited[piece] = true;
        }
    }

    /// <summary>Notes a cell midway between two pieces.</summary>
    /// <param name="one">A piece.</param>
    /// <param name="other">Another.</param>
    /// <param name="width">The water's width there, in cells.</param>
    /// <param name="isChosen">Whether the water is a chosen river, or an arm of the sea.</param>
    public void Add(int one, int other, double width, bool isChosen)
    {
        var key = (Math.Min(one, other), Math.Max(one, other));
        var old = channels.GetValueOrDefault(key);
        channels[key] = new Channel(key.Item1, key.Item2, old.Cells + 1, old.Area + width, old.Chosen + (isChosen ? 1 : 0));
    }

    /// <summary>Each piece's bank, numbered from 0.</summary>
    public int[] Merge()
    {
        var all = channels.Values.OrderBy(channel => channel.IsChosen).ThenBy(channel => channel.Width).ToList();
        var chosen = all.FindAll(channel => channel.IsChosen);
        var riverWidth = chosen.Sum(channel => channel.Area) / Math.Max(1, chosen.Sum(channel => channel.Cells));
        var wide = Math.Min(ShareOfExtent * extent, chosen.Count > 0 ? ShareOfRiver * riverWidth : double.MaxValue);
        var onRiver = chosen.SelectMany(channel => (int[])[channel.One, channel.Other]).ToHashSet();
        var islands = onRiver.Where(piece => isInhabited[piece] && areas[piece] < Math.Pow(RiverIsland * extent, 2)).ToHashSet();

        // A line, or an outline, is a cell or two wide whatever it stands for.
        var parting = all.FindAll(channel => channel.IsChosen || channel.Width > Math.Max(wide, 2)
            || islands.Contains(channel.One) || islands.Contains(channel.Other));
        foreach (var channel in all)
        {
            var one = banks.Find(channel.One);
            var other = banks.Find(channel.Other);
            var staysApart = IsBank(one) && IsBank(other) && parting.Exists(kept => Parts(kept, one, other));
            if (!staysApart && banks.Join(one, other))
            {
                areas[one] += areas[other];
                isInhabited[one] |= isInhabited[other];
            }
        }

        var roots = Enumerable.Range(0, areas.Length).Select(banks.Find).ToArray();
        var numbers = roots.Distinct().Index().ToDictionary(root => root.Item, root => root.Index);
        return Array.ConvertAll(roots, root => numbers[root]);
    }

    private bool IsBank(int piece) => isInhabited[piece] || areas[piece] >= farBank;

    private bool Parts(Channel channel, int one, int other)
    {
        var sides = (banks.Find(channel.One), banks.Find(channel.Other));
        return sides == (one, other) || sides == (other, one);
    }

    /// <summary>The water between two pieces: its length, its area, and how much of its length is chosen, in cells.</summary>
    private readonly record struct Channel(int One, int Other, int Cells, double Area, int Chosen)
    {
        public double Width => Area / Cells;

        /// <summary>A canal's mouth lies in the river's bed too, so a third of the length must.</summary>
        public bool IsChosen => 3 * Chosen > Cells;
    }
}
