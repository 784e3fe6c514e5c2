using nietras.SeparatedValues;

namespace Metro.Maps.Import.Gtfs;

/// <summary>
/// Hides a quotation mark in the middle of an unquoted cell, as in O"Hare, which a CSV parser takes for an opening one.
/// </summary>
internal sealed class StrayQuotes(TextReader text, char separator) : TextReader
{
    /// <summary>Stands for such a mark. Unicode keeps this code point out of all texts.</summary>
    public const char StandIn = '\ufdd1';

    private bool isQuoted;

    /// <summary>The last character so far that is not a space.</summary>
    private char previous = '\n';

    /// <summary>The rows of a text, each with as many fields as it has, unquoted and trimmed. No row is a header.</summary>
    public static SepReader ReadRows(TextReader text, char separator) => new SepReaderOptions(new Sep(separator))
    {
        HasHeader = false,
        Unescape = true,
        DisableColCountCheck = true,
        Trim = SepTrim.All,
    }.From(new StrayQuotes(text, separator));

    public override int Read(Span<char> buffer)
    {
        var count = text.Read(buffer);
        for (var rest = buffer[..count]; !rest.IsEmpty;)
        {
            var quote = rest.IndexOf('"');
            previous = (quote < 0 ? rest : rest[..quote]).TrimEnd(' ') is [.., var last] ? last : previous;
            if (quote < 0)
            {
                break;
            }

            // A mark that follows a closing one is the second of a doubled pair.
            if (isQuoted || previous == separator || previous is '\n' or '\r' or '"')
            {
                isQuoted = !isQuoted;
            }
            else
            {
                rest[quote] = StandIn;
            }

            previous = rest[quote];
            rest = rest[(quote + 1)..];
        }

        return count;
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Peek() => text.Peek();

    public override int Read()
    {
        Span<char> one = stackalloc char[1];
        return Read(one) == 0 ? -1 : one[0];
    }
}
