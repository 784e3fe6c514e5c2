using System.IO.Hashing;

namespace Metro.Maps.Import.Sources;

/// <summary>Packed content, in which all damage shows as an <see cref="InvalidDataException"/>.</summary>
/// <param name="open">Starts the unpacking.</param>
/// <param name="checksum">A zip entry's CRC-32, which .NET's reader leaves unchecked.</param>
internal sealed class UnpackedStream(Func<Stream> open, uint? checksum = null) : ForwardStream
{
    private readonly Crc32 crc = new();
    private Stream? inner;

    public override int Read(Span<byte> buffer)
    {
        try
        {
            inner ??= open();
            var read = inner.Read(buffer);
            crc.Append(buffer[..read]);
            var isAtEnd = read == 0 && !buffer.IsEmpty;
            return isAtEnd && checksum is not null && checksum != crc.GetCurrentHashAsUInt32()
                ? throw new InvalidDataException()
                : read;
        }
        catch (Exception failure) when (failure is not (IOException or OutOfMemoryException))
        {
            // SharpCompress has no one kind of exception for a damaged file.
            throw new InvalidDataException(failure.Message, failure);
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            inner?.Dispose();
        }

        base.Dispose(disposing);
    }
}
