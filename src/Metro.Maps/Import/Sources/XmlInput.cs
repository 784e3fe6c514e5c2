using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using Metro.Maps.Diagnostics;

namespace Metro.Maps.Import.Sources;

/// <summary>Parses an XML file that is held in memory, in any encoding and within the limit on nesting.</summary>
internal static partial class XmlInput
{
    /// <summary>The text of an XML file, in the encoding that it declares.</summary>
    public static StreamReader Decode(Func<Stream> open, TextDecoder decoder)
    {
        var encoding = decoder.EncodingOf(open, DeclaredEncoding(InputFile.HeadOf(open)));
        return new StreamReader(open(), encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 16);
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
        var text = decoder.ReadAll(name, content, DeclaredEncoding(content)).TrimStart();
        CheckNesting(name, new StringReader(text));
        using var xml = Open(new StringReader(text));
        return XElement.Load(xml, LoadOptions.SetLineInfo);
    }

    /// <exception cref="InputException">The text is not well formed, or nests too deeply.</exception>
    public static void CheckNesting(string name, TextReader text)
    {
        try
        {
            using var xml = Open(text);
            while (xml.Read())
            {
                if (xml.Depth > Limits.NestingDepth)
                {
                    throw Limits.TooDeep($"{name}, line {((IXmlLineInfo)xml).LineNumber},");
                }
            }
        }
        catch (XmlException failure)
        {
            throw new InputException(
                $"{name} is not valid XML at line {failure.LineNumber}, column {failure.LinePosition}: "
                + $"{failure.Message.Split(". ")[0].TrimEnd('.')}.",
                failure);
        }
    }

    private static string? DeclaredEncoding(ReadOnlySpan<byte> content)
    {
        var head = Encoding.Latin1.GetString(content[..Math.Min(content.Length, InputFile.HeadLength)]);
        var declaration = EncodingDeclaration().Match(head);
        return declaration.Success ? declaration.Groups[1].Value : null;
    }

    /// <summary>A DTD is skipped unread, so no entity is ever expanded or fetched.</summary>
    private static XmlReader Open(TextReader text)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreComments = true,
            CheckCharacters = false,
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
