using System.Text.Json;
using Metro.Maps.Networks;

namespace Metro.Maps.Files;

/// <summary>Writes the lists in a JSON file.</summary>
internal static class JsonLists
{
    public static void WriteList<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }

    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeMembers) =>
        json.WriteList(name, items, item =>
        {
            json.WriteStartObject();
            writeMembers(item);
            json.WriteEndObject();
        });

    /// <summary>Writes [longitude, latitude], or null.</summary>
    public static void WritePlace(this Utf8JsonWriter json, string name, GeoPoint? given)
    {
        if (given is { } place)
        {
            json.WriteList(name, [place.Longitude, place.Latitude], json.WriteNumberValue);
        }
        else
        {
            json.WriteNull(name);
        }
    }
}
