using System.Text;
using System.Xml;
using System.Xml.Linq;
using Metro.Maps.Diagnostics;

namespace Metro.Maps.Import.Sources;

/// <summary>Parses an XML file that is held in memory, in any encoding and within the limit on nesting.</summary>
internal static class XmlInput
{
    /// <summary>The encoding that the declaration at the start of a file names.</summary>
    public static string? DeclaredEncoding(ReadOnlySpan<byte> head)
    {
        var declaration = Encoding.Latin1.GetString(head[..Math.Min(head.Length, InputFile.HeadLength)]).Split("?>")[0];
        return declaration.Split("encoding=") is [var start, var rest] && start.Contains("<?xml", StringComparison.Ordinal)
            ? rest.Split('"', '\'').ElementAtOrDefault(1)
            : null;
    }

    /// <summary>The root element, with the number of each element's line.</summary>
    /// <exception cref="InputException">The file is not well formed, or nests too deeply.</exception>
    public static XElement Parse(string name, byte[] content, TextDecoder decoder)
    {
        using var decoded = decoder.Open(new MemoryStream(content), content, DeclaredEncoding(content));
        var text = TextDecoder.Checked(decoded.ReadToEnd(), name).TrimStart('\ufeff').TrimStart();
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

    /// <summary>Many writers of KML use a prefix, such as xsi or gx, without declaring it.</summary>
    private sealed class AnyPrefix() : XmlNamespaceManager(new NameTable())
    {
        public override string LookupNamespace(string prefix) => base.LookupNamespace(prefix) ?? prefix;
    }
}
