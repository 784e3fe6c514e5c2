using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Landscapes.Painting;

/// <summary>Where the nodes of a page, and the points between them, lie on the ground.</summary>
internal sealed class GroundPlaces
{
    private readonly Vec[] onPage;
    private readonly Vec pageCentre;
    private readonly Vec groundCentre;

    /// <summary>The metres to an em, over the map as a whole.</summary>
    private readonly double scale;

    /// <param name="schematic">The network on the page.</param>
    /// <param name="source">The same on the ground.</param>
    public GroundPlaces(Network schematic, Network source)
    {
        var byId = source.Nodes.ToLookup(node => node.Id, node => (Vec?)node.Position);
        var byStation = source.Nodes.Where(node => node.Station is not null)
            .ToLookup(node => node.Station!.Id, node => (Vec?)node.Position);
        var known = schematic.Nodes
            .Select(node => (node.Position, Place: byId[node.Id].Concat(byStation[node.Station?.Id!]).FirstOrDefault())).ToList();
        OfNodes = [.. known.Select(node => node.Place
            ?? known.Where(other => other.Place is not null)
            .MinBy(other => other.Position.DistanceTo(node.Position)).Place!.Value)];
        onPage = [.. schematic.Nodes.Select(node => node.Position)];
        pageCentre = onPage.Aggregate((sum, at) => sum + at) / onPage.Length;
        groundCentre = OfNodes.Aggregate((sum, at) => sum + at) / OfNodes.Length;
        scale = Math.Max(1, OfNodes.Sum(groundCentre.DistanceTo)) / Math.Max(1, onPage.Sum(pageCentre.DistanceTo));
    }

    /// <summary>Each node's place. One that the layout added lies with its station, or its nearest neighbour.</summary>
    public Vec[] OfNodes { get; }

    /// <summary>Where a point of the ground is on a page that shows the ground to scale.</summary>
    public Vec ToScale(Vec point) => pageCentre + ((point - groundCentre) / scale);

    /// <summary>The place of a point of the page if the ground were drawn to scale.</summary>
    public Vec FromScale(Vec point) => groundCentre + ((point - pageCentre) * scale);

    /// <summary>The place of any point of the page, as the nearest nodes tell it: by Shepard's inverse distances.</summary>
    public Vec At(Vec point)
    {
        var sum = default(Vec);
        var total = 0.0;
        for (var node = 0; node < onPage.Length; node++)
        {
            var away = point - onPage[node];
            var weight = 1 / (1 + (away.Dot(away) * away.Dot(away)));
            sum += (OfNodes[node] + (away * scale)) * weight;
            total += weight;
        }

        return sum / total;
    }
}
