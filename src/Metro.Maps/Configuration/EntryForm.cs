using System.Text.Json;

namespace Metro.Maps.Configuration;

/// <summary>The keys of a mapping inside a setting, such as one closure. The reader's check and the schema both use it.</summary>
/// <param name="fields">Each key, with the schema of its value and a sentence of help.</param>
internal sealed class EntryForm(params (string Key, string Schema, string Help)[] fields)
{
    public IReadOnlyList<string> Keys { get; } = Array.ConvertAll(fields, entry => entry.Key);

    /// <summary>The keys that it cannot do without.</summary>
    public IReadOnlyList<string> Required { get; init; } = [];

    /// <summary>Whether a bare name may stand for the whole mapping.</summary>
    public bool TakesName { get; init; }

    public string Schema
    {
        get
        {
            var properties = fields.Select(entry =>
                $$"""
                "{{entry.Key}}": {"description": "{{JsonEncodedText.Encode(entry.Help)}}", "anyOf": [{{entry.Schema}}, {{Null}}]}
                """);
            var type = TakesName ? """["object", "string", "number"]""" : "\"object\"";
            var required = string.Join(", ", Required.Select(key => $"\"{key}\""));
            return $$$"""
                {"type": {{{type}}}, "properties": { {{{string.Join(", ", properties)}}} }, "required": [{{{required}}}],
                 "patternProperties": {"^x-": {}}, "additionalProperties": false}
                """;
        }
    }

    private static string Null => """{"type": "null"}""";
}
