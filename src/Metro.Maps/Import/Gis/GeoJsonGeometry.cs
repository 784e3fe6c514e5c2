using System.Text.Json;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Sources;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Converters;
using JsonToken = Newtonsoft.Json.JsonToken;
using Shape = NetTopologySuite.Geometries.Geometry;

namespace Metro.Maps.Import.Gis;

/// <summary>Lets NetTopologySuite.IO.GeoJSON read a geometry of a document that is already parsed.</summary>
/// <remarks>
/// Its converter is fed tokens directly, so no serializer runs, and with it no reflection, which Native AOT lacks. The tokens
/// forgive what hand-made files have: numbers as strings, empty cells, a line of one point and a ring that is not closed.
/// </remarks>
internal sealed class GeoJsonGeometry : Newtonsoft.Json.JsonReader
{
    private static readonly GeometryConverter Converter = new(new GeometryFactory());

    /// <summary>The types that have coordinates, each with how deep its positions lie in arrays.</summary>
    private static readonly (string Name, int Depth)[] Types =
        [("Point", 0), ("MultiPoint", 1), ("LineString", 1), ("MultiLineString", 2), ("Polygon", 2), ("MultiPolygon", 3)];

    private readonly List<(JsonToken Token, object? Value)> tokens = [];
    private readonly string place;
    private int next;

    private GeoJsonGeometry(string place) => this.place = place;

    /// <summary>The geometry; null where there is none.</summary>
    /// <param name="geometry">A GeoJSON geometry object.</param>
    /// <param name="place">Its file and feature, for messages.</param>
    /// <exception cref="InputException">Its coordinates are not numbers.</exception>
    public static Shape? Read(JsonElement geometry, string place)
    {
        using var reader = new GeoJsonGeometry(place);
        reader.AddGeometry(geometry);
        if (!reader.Read())
        {
            return null;
        }

        try
        {
            return (Shape?)Converter.ReadJson(reader, typeof(Shape), null, null);
        }
        catch (ArgumentException failure)
        {
            throw new InputException($"{place} has coordinates that do not make a {geometry.Text("type")}.", failure);
        }
    }

    public override bool Read()
    {
        if (next == tokens.Count)
        {
            return false;
        }

        var (token, value) = tokens[next++];
        SetToken(token, value, updateIndex: false);
        return true;
    }

    /// <summary>Whether an array at a depth above the positions has enough in it to make its part of a geometry.</summary>
    private static bool IsComplete(JsonElement array, int depth, string type)
    {
        if (depth > 1)
        {
            return array.Items().Any(part => IsComplete(part, depth - 1, type));
        }

        // A spreadsheet's empty cells become null or "".
        var given = array.Items().Count(item => item.ValueKind == JsonValueKind.Array || item.Text() is not null);
        return given >= (type == "MultiPoint" ? 1 : IsPolygon(type) ? 3 : 2);
    }

    private static bool IsPolygon(string type) => type.EndsWith("Polygon", StringComparison.Ordinal);

    private void AddGeometry(JsonElement geometry)
    {
        var named = geometry.Text("type");
        var (type, depth) = Array.Find(Types, type => type.Name.Equals(named, StringComparison.OrdinalIgnoreCase));
        var coordinates = geometry.Member("coordinates");
        var members = geometry.Member("geometries");
        if (type is null && members.ValueKind == JsonValueKind.Array)
        {
            StartGeometry("GeometryCollection", "geometries");
            tokens.Add((JsonToken.StartArray, null));
            members.Items().ToList().ForEach(AddGeometry);
            tokens.Add((JsonToken.EndArray, null));
            tokens.Add((JsonToken.EndObject, null));
        }
        else if (type is not null && IsComplete(coordinates, depth, type))
        {
            StartGeometry(type, "coordinates");
            AddArray(coordinates, depth, type);
            tokens.Add((JsonToken.EndObject, null));
        }
    }

    private void StartGeometry(string type, string content)
    {
        tokens.Add((JsonToken.StartObject, null));
        tokens.Add((JsonToken.PropertyName, "type"));
        tokens.Add((JsonToken.String, type));
        tokens.Add((JsonToken.PropertyName, content));
    }

    private void AddArray(JsonElement array, int depth, string type)
    {
        tokens.Add((JsonToken.StartArray, null));
        if (depth == 0)
        {
            var at = array.Position() ?? throw new InputException($"{place} has a position that is not a pair of numbers.");
            tokens.Add((JsonToken.Float, at.X));
            tokens.Add((JsonToken.Float, at.Y));
        }
        else
        {
            foreach (var item in array.Items().Where(item => depth == 1 || IsComplete(item, depth - 1, type)))
            {
                AddArray(item, depth - 1, type);
            }
        }

        var isOpenRing = depth == 1 && IsPolygon(type) && array[0].Position() != array[array.GetArrayLength() - 1].Position();
        if (isOpenRing)
        {
            AddArray(array[0], 0, type);
        }

        tokens.Add((JsonToken.EndArray, null));
    }
}
