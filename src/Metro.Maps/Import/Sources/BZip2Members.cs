using ICSharpCode.SharpZipLib;
using ICSharpCode.SharpZipLib.BZip2;

namespace Metro.Maps.Import.Sources;

/// <summary>Unpacks bzip2. Parallel packers write many members in a row, and SharpZipLib alone stops after the first.</summary>
internal sealed class BZip2Members(Stream packed) : ForwardStream
{
    private readonly Peekable source = new(new BufferedStream(packed, 1 << 16));
    private BZip2InputStream? member;

    public override int Read(byte[] buffer, int offset, int count)
    {
        try
        {
            while (count > 0 && (member is not null || source.HasMore()))
            {
                member ??= new BZip2InputStream(source) { IsStreamOwner = false };
                if (member.Read(buffer, offset, count) is > 0 and var read)
                {
                    return read;
                }

                member.Dispose();
                member = null;
            }

            return 0;
        }
        catch (Exception failure) when (failure is SharpZipBaseException or IndexOutOfRangeException or ArgumentException)
        {
            throw new InvalidDataException(failure.Message, failure);
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            member?.Dispose();
            source.Dispose();
        }

        base.Dispose(disposing);
    }

    private sealed class Peekable(Stream inner) : ForwardStream
    {
        private int next = inner.ReadByte();

        public bool HasMore() => next >= 0;

        public override int ReadByte()
        {
            var current = next >= 0 ? next : throw new EndOfStreamException();
            next = inner.ReadByte();
            return current;
        }

        public override int Read(byte[] buffer, int offset, int count)
        {
            if (count == 0 || !HasMore())
            {
                return 0;
            }

            buffer[offset] = (byte)ReadByte();
            return 1;
        }
    }
}
