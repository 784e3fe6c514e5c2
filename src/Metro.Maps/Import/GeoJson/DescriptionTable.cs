using System.Net;
using System.Text.RegularExpressions;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.GeoJson;

/// <summary>Recovers the properties that a conversion from KML leaves in an HTML table, as rows of a name and a value.</summary>
internal static partial class DescriptionTable
{
    /// <summary>The feature with each row as a property, in place of the HTML, and with character references decoded.</summary>
    public static Feature Unpack(Feature feature)
    {
        var changes = new List<(string Key, string[] Values)>();
        foreach (var key in feature.Keys)
        {
            var values = feature.Column(key);
            if (values is [var html] && html.Contains("</tr>", StringComparison.OrdinalIgnoreCase))
            {
                changes.Add((key, []));
                changes.AddRange(Row().Matches(html).Select(row => (Key: Text(row.Groups[1]), Value: Text(row.Groups[2])))
                    .Where(row => row.Key.Length > 0 && feature[row.Key] is null && row.Value != "<Null>")
                    .Select(row => (row.Key, new[] { row.Value })));
            }
            else if (values.Any(value => value.Contains('&') && value.Contains(';')))
            {
                changes.Add((key, Array.ConvertAll(values, value => Names.Clean(WebUtility.HtmlDecode(value)) ?? "")));
            }
        }

        return changes.Count > 0 ? feature.With(changes) : feature;
    }

    private static string Text(Group cell) => Names.Clean(WebUtility.HtmlDecode(cell.Value)) ?? "";

    [GeneratedRegex(@"<tr[^<>]*>\s*<t[dh][^<>]*>([^<]*)</t[dh]>\s*<td[^<>]*>([^<]*)</td>\s*</tr>", RegexOptions.IgnoreCase)]
    private static partial Regex Row();
}
