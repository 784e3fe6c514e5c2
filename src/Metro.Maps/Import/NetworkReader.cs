using System.Text.Json;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import.LineGraphs;
using Metro.Maps.Networks;

namespace Metro.Maps.Import;

/// <summary>Makes one network of the input files, whose formats are told from their content.</summary>
internal static class NetworkReader
{
    public static Network Read(IReadOnlyList<string> paths, ImportOptions options, Journal journal)
    {
        var path = paths.Count == 1 ? paths[0] : throw new InputException("Give one input file.");
        try
        {
            options.Progress?.Report($"Reading {path}");
            using var stream = File.OpenRead(path);
            using var document = JsonDocument.Parse(stream);
            return LineGraphReader.Recognises(document.RootElement)
                ? LineGraphReader.Read(document.RootElement, path, journal)
                : throw new InputException($"{path} is not a line graph.");
        }
        catch (Exception failure) when (failure is IOException or JsonException or UnauthorizedAccessException)
        {
            throw new InputException($"{path} cannot be read: {failure.Message}", failure);
        }
    }
}
