using Metro.Maps.Diagnostics;

namespace Metro.Maps.Import;

/// <summary>The sizes past which input is refused. Each lies well above what the largest city needs.</summary>
internal static class Limits
{
    /// <summary>Stations in the network.</summary>
    public const int Stations = 20_000;

    /// <summary>Stops of the selected routes, before they are merged into stations.</summary>
    public const int Stops = 10 * Stations;

    /// <summary>A JSON file is held in memory whole.</summary>
    public const long JsonBytes = 512L << 20;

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

    public static long Unpacked(long packed) => Math.Clamp(packed * PackingRatio, SmallFileBytes, UnpackedBytes);
}
