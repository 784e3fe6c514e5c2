using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Import;

/// <summary>The sizes past which input is refused. Each lies well above what the largest city needs.</summary>
internal static class Limits
{
    /// <summary>Stations in the network.</summary>
    public const int Stations = 20_000;

    /// <summary>Stops of the selected routes, before they are merged into stations.</summary>
    public const int Stops = 10 * Stations;

    /// <summary>Line features in all GIS files.</summary>
    public const int TrackPieces = 100_000;

    /// <summary>A file that is held in memory whole, which is any but OpenStreetMap's XML and PBF, and GTFS.</summary>
    public const long HeldBytes = 512L << 20;

    /// <summary>What a cell of a workbook or a database counts for towards that limit, besides its content.</summary>
    public const int CellBytes = 32;

    /// <summary>Columns of a table: as many as Excel has.</summary>
    public const int Columns = 16_384;

    /// <summary>One row of a text table, which may hold a whole line's track.</summary>
    public const int RowBytes = 64 << 20;

    public const int NestingDepth = 64;

    /// <summary>One file of an archive, or a compressed file, once unpacked. Also what standard input may hold.</summary>
    public const long UnpackedBytes = 64L << 30;

    /// <summary>How many times its packed size a file may grow.</summary>
    public const int PackingRatio = 500;

    /// <summary>The ratio applies from this unpacked size.</summary>
    public const long SmallFileBytes = 64L << 20;

    public static void CheckStations(int count)
    {
        if (count > Stations)
        {
            throw new InputException($"The network has {Phrase.Count(count, "station")}, over the limit of "
                + $"{Phrase.Count(Stations, "station")}: choose fewer with --bbox, --network, --lines or --modes.");
        }
    }

    /// <summary>The projection parts the world at the 180th meridian, which would turn a network inside out.</summary>
    public static void CheckMeridian(string files, Network network)
    {
        const double Near = 170;
        var longitudes = network.Nodes.Select(node => WebMercator.Unproject(node.Position).X).ToList();
        if (longitudes.Exists(degrees => degrees > Near) && longitudes.Exists(degrees => degrees < -Near))
        {
            throw new InputException($"{files} lies on both sides of the 180th meridian, where Metro's maps end: "
                + "choose one side with --bbox, or move all longitudes by the same amount.");
        }
    }

    public static void CheckTrackPieces(int count)
    {
        if (count > TrackPieces)
        {
            throw new InputException($"The input has {Phrase.Count(count, "piece")} of track, over the limit of "
                + $"{Phrase.Count(TrackPieces, "piece")}: export fewer lines, or dissolve the pieces of each.");
        }
    }

    public static void CheckStops(int count)
    {
        if (count > Stops)
        {
            throw new InputException($"The selected lines have over {Phrase.Count(Stops, "stop")}, the limit: "
                + "choose fewer with --bbox, --network or --modes.");
        }
    }

    public static void CheckHeld(string name, long bytes)
    {
        if (bytes > HeldBytes)
        {
            throw new InputException($"{name} is over the limit of {HeldBytes >> 20} MB for a file that is held in memory: "
                + "export less, or use OpenStreetMap's PBF or XML, which are streamed.");
        }
    }

    /// <summary>Checks the width of a table, at a place that starts the message.</summary>
    public static void CheckColumns(string place, int count)
    {
        if (count > Columns)
        {
            throw new InputException($"{place} is over the limit of {Phrase.Count(Columns, "column")}.");
        }
    }

    /// <summary>The refusal of something that nests too deeply, at a place that starts the message.</summary>
    public static InputException TooDeep(string place) => new($"{place} nests deeper than the limit of {NestingDepth} levels.");

    public static long Unpacked(long packed) => (long)Math.Clamp((double)packed * PackingRatio, SmallFileBytes, UnpackedBytes);
}
