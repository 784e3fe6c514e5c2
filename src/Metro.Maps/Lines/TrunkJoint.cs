using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Lines;

/// <summary>The piece of street that gathers routes into a trunk, where no stop's ring covers their ends.</summary>
/// <param name="Trunks">The ids of the trunks that meet there.</param>
/// <param name="Bars">From the first trunk's end to that of each other stroke that ends there.</param>
/// <param name="Mouths">The first stretch of each trunk, which no kerb may cross.</param>
internal sealed record TrunkJoint(IReadOnlyList<string> Trunks, IReadOnlyList<Segment> Bars, IReadOnlyList<Segment> Mouths)
{
    /// <summary>A bar's least length, in pitches. Some programs draw nothing for a stroke of no length.</summary>
    private const double Speck = 0.01;

    /// <summary>The first stretch of each other stroke that ends there, which a trunk's casing must not cut off.</summary>
    public IReadOnlyList<(string Line, Segment Start)> Branches { get; private init; } = [];

    public static IEnumerable<TrunkJoint> AllOf(TrackPlan plan)
    {
        var pitch = plan.Pen.Pitch;
        Segment StartOf(LaneEnd end) => new(end.Tip, end.At(Math.Min(pitch, end.Lane.Bundle.Length)));
        foreach (var (index, node) in plan.Network.Nodes.Index())
        {
            var loose = plan.EndsAt(index).Where(end => end.Connectors.Count == 0 && !node.Serves(end.Lane.Use.Line.Id)).ToList();
            var trunks = loose.FindAll(end => StrokeMerger.IsTrunk(end.Lane.Use.Line.Id));
            if (trunks.Count > 0 && plan.Network.EdgesAt(index).Count > 1)
            {
                yield return new TrunkJoint(
                    trunks.ConvertAll(end => end.Lane.Use.Line.Id),
                    loose.ConvertAll(end => new Segment(trunks[0].Tip, end.At(Speck * pitch))),
                    trunks.ConvertAll(StartOf))
                {
                    Branches = [.. loose.Except(trunks).Where(end => end.Lane.Use.State == ServiceState.Open)
                        .Select(end => (end.Lane.Use.Line.Id, StartOf(end)))],
                };
            }
        }
    }
}
