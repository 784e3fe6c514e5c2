using System.Text.Json;

namespace Metro.Maps.Diagnostics;

/// <summary>Writes the audit's doubts as a JSON list, for reports.</summary>
internal static class DoubtJson
{
    public static void Write(Utf8JsonWriter json, IEnumerable<Doubt> doubts)
    {
        json.WriteStartArray();
        foreach (var doubt in doubts)
        {
            json.WriteStartObject();
            (string Key, string? Text)[] texts =
            [
                ("kind", JsonNamingPolicy.SnakeCaseLower.ConvertName(doubt.Kind.ToString())), ("message", doubt.Message),
                ("place", doubt.Place), ("line", doubt.Line), ("option", doubt.Option), ("fix", doubt.Fix),
                ("confirmation", doubt.Confirmation),
            ];
            foreach (var (key, text) in texts.Where(member => member.Text is not null))
            {
                json.WriteString(key, text);
            }

            if (doubt is { Longitude: { } longitude, Latitude: { } latitude })
            {
                json.WriteNumber("longitude", longitude);
                json.WriteNumber("latitude", latitude);
            }

            json.WriteStartArray("stations");
            doubt.Stations.ToList().ForEach(json.WriteStringValue);
            json.WriteEndArray();
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
