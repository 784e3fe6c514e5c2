using System.Runtime.CompilerServices;

namespace Metro.Maps.Geometry;

/// <summary>
/// Seeded random numbers from a 64-bit linear congruence. The search draws millions, which a seeded Random is slow to give.
/// </summary>
internal sealed class SeededRandom(int seed)
{
    private ulong state = (ulong)seed * 0x9E3779B97F4A7C15;

    /// <summary>From 0 to below a count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int count) => (int)((Roll() * (uint)count) >> 32);

    /// <summary>From one number to another, both included.</summary>
    public int Between(int first, int last) => first + Next(last - first + 1);

    /// <summary>Above 0 and below 1.</summary>
    public double NextShare() => (Roll() + 0.5) / 4294967296.0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Roll() => (state = (state * 6364136223846793005) + 1442695040888963407) >> 32;
}
