using System.Net;
using System.Text.RegularExpressions;

namespace Metro.Maps.Import.Gis;

/// <summary>Reads the properties that GIS exports write into a KML description as HTML.</summary>
/// <remarks>ArcGIS writes a table of two columns, GeoServer a list, and Google My Maps "key: value" between breaks.</remarks>
internal static partial class DescriptionFields
{
    /// <summary>A longer text before a colon is a sentence, not the name of a field.</summary>
    private const int LongestKey = 40;

    private const char CellEnd = '\u001f';

    /// <summary>The fields, in order; none where the description is plain prose.</summary>
    public static List<KeyValuePair<string, string[]>> Read(string html)
    {
        var fields = new List<KeyValuePair<string, string[]>>();
        var rows = RowEnd().Split(Code().Replace(html, ""));
        foreach (var row in rows.Length > 1 ? rows : html.Split('\n'))
        {
            var text = WebUtility.HtmlDecode(Tag().Replace(CellEndTag().Replace(row, $"{CellEnd}"), ""));
            var cells = text.Contains(CellEnd) ? text[..text.LastIndexOf(CellEnd)].Split(CellEnd) : text.Split([':', '='], 2);
            if (cells is [var name, var value] && Key(name) is { } key && !value.StartsWith("//", StringComparison.Ordinal))
            {
                fields.Add(new(key, [value.Trim() is "<Null>" ? "" : value.Trim()]));
            }
        }

        return fields;
    }

    private static string? Key(string cell) => cell.Trim().TrimEnd(':') is { Length: > 0 and <= LongestKey } key ? key : null;

    [GeneratedRegex(@"<(script|style|head)\b.*?(</(script|style|head)>|$)", RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex Code();

    [GeneratedRegex(@"</?(?:tr|li|br|p|div|h[1-6])\b[^<>]*>", RegexOptions.IgnoreCase)]
    private static partial Regex RowEnd();

    [GeneratedRegex("</t[dh]>", RegexOptions.IgnoreCase)]
    private static partial Regex CellEndTag();

    [GeneratedRegex("<[^<>]*>")]
    private static partial Regex Tag();
}
