using Metro.Maps.Geometry;

namespace Metro.Maps.Networks;

/// <summary>Carries what ties a network to its files and its city: the ids in the input, and the stations' true places.</summary>
internal static class Provenance
{
    /// <summary>The same network, in which some stations and lines were made from more of the input.</summary>
    /// <param name="network">The network.</param>
    /// <param name="stations">The id of each such station, with one more that it stands for.</param>
    /// <param name="lines">The same for lines.</param>
    public static Network AlsoMadeFrom(
        this Network network, IEnumerable<(string Id, Station Part)> stations, IEnumerable<(string Id, Line Part)> lines)
    {
        var stopIds = stations.SelectMany(station => station.Part.SourceIds, (station, id) => (station.Id, Source: id))
            .ToLookup(station => station.Id, station => station.Source);
        var routeIds = lines.SelectMany(line => line.Part.SourceIds, (line, id) => (line.Id, Source: id))
            .ToLookup(line => line.Id, line => line.Source);
        var wholeLines = network.Lines
            .ToDictionary(line => line.Id, line => line with { SourceIds = [.. line.SourceIds.Union(routeIds[line.Id])] });
        var nodes = network
            .WithStations(station => station with { SourceIds = [.. station.SourceIds.Union(stopIds[station.Id])] }).Nodes;
        var edges = network.Edges
            .Select(edge => edge with { Lines = [.. edge.Lines.Select(use => use with { Line = wholeLines[use.Line.Id] })] });
        return new Network(nodes, [.. edges], network.Credit) { Water = network.Water };
    }

    /// <summary>By station id, where each station of a network on the ground truly lies, if that is known.</summary>
    public static Dictionary<string, GeoPoint> TruePlaces(this Network source)
    {
        var positions = source.StationPositions();
        return source.Stations.Where(station => !station.IsPlaceUnknown)
            .ToDictionary(station => station.Id, station => station.Ground ?? GeoPoint.At(positions[station.Id]));
    }

    /// <summary>A layout whose stations remember where they lie in the network that it was made from.</summary>
    public static Network WithPlacesOf(this Network layout, Network source)
    {
        var places = source.TruePlaces();
        var placed = layout.WithStations(station => places.TryGetValue(station.Id, out var place)
            ? station with { Ground = place }
            : station with { IsPlaceUnknown = true });
        return new Network(placed.Nodes, placed.Edges, placed.Credit)
        {
            Names = layout.Names,
            Uncut = layout.Uncut,
        };
    }

    /// <summary>The middle of the places that some stations remember; null where none does.</summary>
    public static GeoPoint? GroundBetween(IEnumerable<Station> stations)
    {
        var places = stations.Select(station => station.Ground?.Projected).OfType<Vec>().ToList();
        return places.Count == 0 ? null : GeoPoint.At(Box.Around(places).Centre);
    }
}
