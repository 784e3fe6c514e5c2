using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Metro.Maps.Geometry;

namespace Metro.Maps.Import.Sources;

/// <summary>
/// Forgiving access to JSON: a missing or mistyped value reads as nothing, and numbers and strings stand for each other.
/// </summary>
internal static class JsonValues
{
    /// <summary>A member by its name, in any letter case.</summary>
    public static JsonElement Member(this JsonElement element, string name)
    {
        if (element.ValueKind != JsonValueKind.Object)
        {
            return default;
        }

        foreach (var member in element.EnumerateObject())
        {
            if (Ascii.EqualsIgnoreCase(JsonMarshal.GetRawUtf8PropertyName(member), name))
            {
                return member.Value;
            }
        }

        return default;
    }

    public static IEnumerable<JsonElement> Items(this JsonElement element) =>
        element.ValueKind == JsonValueKind.Array ? element.EnumerateArray() : [];

    public static IEnumerable<(string Name, JsonElement Value)> Members(this JsonElement element) =>
        element.ValueKind == JsonValueKind.Object
            ? element.EnumerateObject().Select(member => (Unescaped(member, static member => member.Name) ?? "", member.Value))
            : [];

    /// <summary>A string, or a number as it was written; null for anything else and for the empty string.</summary>
    public static string? Text(this JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.String => Unescaped(element, static element => element.GetString()) is { Length: > 0 } text ? text : null,
        JsonValueKind.Number => element.GetRawText(),
        _ => null,
    };

    public static string? Text(this JsonElement element, string name) => element.Member(name).Text();

    public static double? Number(this JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Number when element.TryGetDouble(out var value) && double.IsFinite(value) => value,
        JsonValueKind.String when double.TryParse(element.Text(), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && double.IsFinite(value) => value,
        _ => null,
    };

    /// <summary>The first two numbers of a GeoJSON position.</summary>
    public static Vec? Position(this JsonElement element) =>
        element.ValueKind == JsonValueKind.Array && element.GetArrayLength() >= 2
        && element[0].Number() is { } x && element[1].Number() is { } y
            ? new Vec(x, y)
            : null;

    /// <summary>A string with half of a surrogate pair in it is no text.</summary>
    private static string? Unescaped<T>(T source, Func<T, string?> read)
    {
        try
        {
            return read(source);
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }
}
