using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using Metro.Maps.Diagnostics;

namespace Metro.Maps.Import.Sources;

/// <summary>Reads XML in any encoding, within the limit on nesting.</summary>
internal static partial class XmlInput
{
    /// <summary>Streams a file, in the encoding that it declares.</summary>
    public static XmlReader Open(Func<Stream> open, TextDecoder decoder)
    {
        var encoding = decoder.EncodingOf(open, DeclaredEncoding(InputFile.HeadOf(open)));
        return Open(new StreamReader(open(), encoding, detectEncodingFromByteOrderMarks: false, 1 << 16), skipsSpace: true);
    }

    /// <summary>Moves to the next node, within the limit on nesting.</summary>
    public static bool Advance(XmlReader xml, string name) =>
        xml.Depth <= Limits.NestingDepth ? xml.Read() : throw Limits.TooDeep($"{name}, line {((IXmlLineInfo)xml).LineNumber},");

    /// <summary>The refusal of a file that is not well formed.</summary>
    public static InputException Invalid(string name, XmlException failure)
    {
        var cause = failure.Message.Split([". Line ", ". The following"], StringSplitOptions.None)[0].TrimEnd('.');
        var endsEarly = cause.Contains("end of file", StringComparison.OrdinalIgnoreCase)
            || cause.Contains("unclosed", StringComparison.Ordinal);
        return new InputException(endsEarly
            ? $"{name} is cut short: its XML ends too early, at line {failure.LineNumber}."
            : $"{name} is not valid XML at line {failure.LineNumber}: {cause}.", failure);
    }

    /// <summary>The local name of the root element of a text that may be cut off; null where it shows none.</summary>
    public static string? RootName(string head)
    {
        try
        {
            using var xml = Open(new StringReader(head));
            xml.MoveToContent();
            return xml.LocalName;
        }
        catch (XmlException)
        {
            return null;
        }
    }

    /// <summary>The root element, with the number of each element's line.</summary>
    /// <exception cref="InputException">The file is not well formed, or nests too deeply.</exception>
    public static XElement Parse(string name, byte[] content, TextDecoder decoder)
    {
        var text = decoder.ReadAll(name, content, DeclaredEncoding(content));
        try
        {
            // Loading has no limit on nesting.
            using var trial = Open(new StringReader(text));
            while (Advance(trial, name))
            {
            }

            using var xml = Open(new StringReader(text));
            return XElement.Load(xml, LoadOptions.SetLineInfo);
        }
        catch (XmlException failure)
        {
            throw Invalid(name, failure);
        }
    }

    private static string? DeclaredEncoding(ReadOnlySpan<byte> content)
    {
        var head = Encoding.Latin1.GetString(content[..Math.Min(content.Length, InputFile.HeadLength)]);
        var declaration = EncodingDeclaration().Match(head);
        return declaration.Success ? declaration.Groups[1].Value : null;
    }

    /// <summary>A DTD is skipped unread, so no entity is ever expanded or fetched.</summary>
    private static XmlReader Open(TextReader text, bool skipsSpace = false)
    {
        // Pasted files often have blank lines before their declaration, which XML forbids.
        while (text.Peek() is ' ' or '\t' or '\r' or '\n')
        {
            text.Read();
        }

        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreWhitespace = skipsSpace,
            CheckCharacters = false,
            CloseInput = true,
        };
        return XmlReader.Create(text, settings, new XmlParserContext(null, new AnyPrefix(), null, XmlSpace.None));
    }

    [GeneratedRegex("""^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)""")]
    private static partial Regex EncodingDeclaration();

    /// <summary>Many writers of KML use a prefix, such as xsi or gx, without declaring it.</summary>
    private sealed class AnyPrefix() : XmlNamespaceManager(new NameTable())
    {
        public override string LookupNamespace(string prefix) => base.LookupNamespace(prefix) ?? prefix;
    }
}
