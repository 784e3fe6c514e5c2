using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using static Metro.Maps.Configuration.SettingTypes;

namespace Metro.Maps.Configuration;

/// <summary>Writes the JSON Schemas of the files that hold settings, from the settings' declarations.</summary>
internal static class Schemas
{
    private const string NameHelp = "Letters, digits, spaces and - _ . +, starting with a letter or digit.";

    private static readonly JsonSerializerOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>Each schema's text, by its file's name.</summary>
    public static IEnumerable<(string Name, string Text)> Files =>
        [("pipeline.schema.json", Text(Pipeline())), ("map.schema.json", Text(Map()))];

    private static JsonObject Map()
    {
        var root = Mapping([("version", Parse("""{"const": 1}""")), .. References(Settings.OfOneMap)]);
        return Document("Metro map file", root, Definitions(Settings.OfOneMap));
    }

    private static JsonObject Pipeline()
    {
        var matrix = ("matrix", Parse(Reference("matrix")));
        var definitions = Definitions(Settings.All);
        definitions["matrix"] = Mapping(Settings.Keys.Select(key => (key, (JsonNode)new JsonObject())));
        definitions["matrix"]!["description"] = "Lists of values for some settings. Each combination is drawn.";
        definitions["matrix"]!["type"] = new JsonArray("object", "null");
        definitions["network"] = Mapping(
            [
                ("name", Described(WordSchema, NameHelp)),
                ("variants", Optional(OneOrMore(Reference("variant")), "By default one, named full.")),
                Copy(matrix), .. References(Settings.All),
            ],
            "name");
        definitions["variant"] = Mapping(
            [
                ("name", Described(WordSchema, NameHelp)),
                .. VariantSettings.OwnFields.Select(own => (own.Key, Described(own.Schema, own.Help))),
                Copy(matrix), .. References(Settings.All),
            ],
            "name");
        var root = Mapping(
            [
                ("version", Parse("""{"const": 1}""")),
                ("output", Described(WordSchema, "The folder to fill, relative to the pipeline. By default out.")),
                ("networks", Parse($$"""{"type": "array", "minItems": 1, "items": {{Reference("network")}}}""")),
                matrix, .. References(Settings.All),
            ],
            "networks");
        return Document("Metro pipeline", root, definitions);

        static (string, JsonNode) Copy((string Key, JsonNode Schema) entry) => (entry.Key, entry.Schema.DeepClone());
    }

    private static JsonObject Document(string title, JsonObject root, JsonObject definitions)
    {
        root.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        root.Insert(1, "title", title);
        root["definitions"] = definitions;
        return root;
    }

    private static JsonObject Definitions(IEnumerable<Setting> settings)
    {
        var definitions = new JsonObject
        {
            ["settings"] = Mapping(settings.Select(Declaration)),
            ["import"] = Mapping(ImportSettings.Group.Declared.Select(Declaration)),
            ["correction"] = Parse(EntryKinds.Schema(CorrectionSettings.Kinds)),
            ["callout"] = Parse(EntryKinds.Schema(CalloutSettings.Kinds)),
            ["hint"] = Parse(EntryKinds.Schema(HintSettings.Kinds)),
        };
        foreach (var (name, form) in VariantSettings.Forms)
        {
            definitions[name] = Parse(form.Schema);
        }

        return definitions;
    }

    private static (string, JsonNode) Declaration(Setting setting)
    {
        var help = setting.Default is null ? setting.Help : $"{setting.Help} Default: {setting.Default}.";
        return (setting.Key, Optional(setting.Type.Schema, help));
    }

    private static IEnumerable<(string, JsonNode)> References(IEnumerable<Setting> settings) =>
        settings.Select(setting => (setting.Key, Parse(Reference($"settings/properties/{setting.Key}"))));

    /// <summary>A mapping with these keys, and any that start with "x-".</summary>
    private static JsonObject Mapping(IEnumerable<(string Key, JsonNode Schema)> properties, string? required = null) => new()
    {
        ["type"] = "object",
        ["properties"] = new JsonObject(properties.Select(entry => KeyValuePair.Create(entry.Key, (JsonNode?)entry.Schema))),
        ["required"] = required is null ? new JsonArray() : new JsonArray((JsonNode)required),
        ["patternProperties"] = Parse("""{"^x-": {}}"""),
        ["additionalProperties"] = false,
    };

    /// <summary>An empty value clears a setting, so each may be null.</summary>
    private static JsonNode Optional(string schema, string help) =>
        Described($$"""{"anyOf": [{{schema}}, {"type": "null"}]}""", help);

    private static JsonNode Described(string schema, string help)
    {
        var node = Parse(schema).AsObject();
        node.Insert(0, "description", help);
        return node;
    }

    private static JsonNode Parse(string json) => JsonNode.Parse(json)!;

    private static string Text(JsonObject schema) => Indented(schema, "", isLeaf: false) + "\n";

    /// <summary>Puts each key of a mapping on a line of its own, so that a new setting shows as one line in each list.</summary>
    private static string Indented(JsonNode node, string indent, bool isLeaf, bool holdsLeaves = false)
    {
        if (!isLeaf && node is JsonArray and [JsonObject, ..])
        {
            var items = node.AsArray().Select(item => $"{indent}  {Indented(item!, indent + "  ", isLeaf: false)}");
            return $"[\n{string.Join(",\n", items)}\n{indent}]";
        }

        if (isLeaf || node is not JsonObject members)
        {
            return node.ToJsonString(Readable);
        }

        var inner = indent + "  ";
        var lines = members.Select(member => $"{inner}\"{member.Key}\": "
            + Indented(member.Value!, inner, holdsLeaves || member.Key == "patternProperties", member.Key == "properties"));
        return $"{{\n{string.Join(",\n", lines)}\n{indent}}}";
    }
}
