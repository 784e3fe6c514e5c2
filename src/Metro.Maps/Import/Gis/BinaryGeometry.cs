using System.Runtime.CompilerServices;
using Metro.Maps.Diagnostics;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using Shape = NetTopologySuite.Geometries.Geometry;

namespace Metro.Maps.Import.Gis;

/// <summary>Lets NetTopologySuite read a geometry in WKB or in GeoPackage's form, within the limit on nesting.</summary>
internal static class BinaryGeometry
{
    /// <param name="blob">The geometry.</param>
    /// <param name="place">Its file and feature, to start a message.</param>
    /// <exception cref="InputException">It is damaged, curved, or nested too deeply.</exception>
    public static Shape Read(byte[] blob, string place)
    {
        using var stream = new StackWatchingStream(blob);
        try
        {
            var isWrapped = blob.AsSpan().StartsWith("GP"u8);
            var shape = isWrapped ? new GeoPackageGeoReader().Read(stream) : new WKBReader().Read(stream);
            return IsWithin(shape, Limits.NestingDepth) ? shape : throw Limits.TooDeep(place);
        }
        catch (Exception) when (stream.RanOutOfStack)
        {
            throw Limits.TooDeep(place);
        }
        catch (Exception failure) when (failure is not (OutOfMemoryException or InputException))
        {
            throw new InputException(
                $"{place} has a geometry that is damaged, or has curves: 'ogr2ogr -nlt CONVERT_TO_LINEAR' straightens those.",
                failure);
        }
    }

    private static bool IsWithin(Shape shape, int depth) =>
        shape is not GeometryCollection parts || (depth > 0 && parts.Geometries.All(part => IsWithin(part, depth - 1)));

    /// <summary>The reader calls itself for each nested collection, and would overflow the stack before it returns.</summary>
    private sealed class StackWatchingStream(byte[] bytes) : MemoryStream(bytes)
    {
        public bool RanOutOfStack { get; private set; }

        public override int ReadByte()
        {
            RanOutOfStack |= !RuntimeHelpers.TryEnsureSufficientExecutionStack();
            return RanOutOfStack ? -1 : base.ReadByte();
        }
    }
}
