using System.Text;
using Metro.Octilinear.Files;

namespace Metro.Octilinear;

/// <summary>Reads graphs, and writes their drawings.</summary>
public static class GraphFile
{
    /// <summary>Reads every graph of a JSON Lines, GraphML or graph6 file. The content tells the format.</summary>
    /// <param name="stream">The file, which is left open.</param>
    /// <exception cref="FormatException">
    /// The file is none of these, or is broken. The message has the line and the cause.
    /// </exception>
    public static IReadOnlyList<Graph> Read(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using var bytes = new MemoryStream();
        stream.CopyTo(bytes);
        bytes.Position = 0;
        using var reader = new StreamReader(bytes, Encoding.UTF8, detectEncodingFromByteOrderMarks: true);
        var text = reader.ReadToEnd();
        bytes.Position = 0;

        // A graph6 line may start with a bracket too, but never holds a quotation mark or a comma, and is then long.
        var graphs = text.AsSpan().TrimStart() switch
        {
            [] => throw new FormatException("it is empty"),
            ['<', ..] => GraphMLReader.Read(text, bytes),
            ['{' or '[', ..] when text.AsSpan().ContainsAny('"', ',') || text.Length < 10 => JsonLinesReader.Read(text),
            _ => Graph6Reader.Read(text),
        };
        return graphs.Count > 0 ? graphs : throw new FormatException("it holds no graph");
    }

    /// <summary>Writes a drawing as one line of JSON, with exact integers of any size.</summary>
    /// <param name="stream">Where to write; it is left open.</param>
    /// <param name="drawn">The graph and its drawing.</param>
    public static void WriteJson(Stream stream, DrawnGraph drawn)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(drawn);
        JsonLinesWriter.Write(stream, drawn.Graph.Name, drawn.Drawing, drawn.Graph.Labels);
    }

    /// <summary>Writes one SVG picture, with a captioned panel for each drawing.</summary>
    /// <param name="stream">Where to write; it is left open.</param>
    /// <param name="drawn">The graphs and their drawings.</param>
    /// <param name="options">Whether to show the canonical order and its colours.</param>
    public static void WriteSvg(Stream stream, IEnumerable<DrawnGraph> drawn, PictureOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(drawn);
        DrawingPicture.Write(stream, drawn, options ?? new PictureOptions());
    }
}
