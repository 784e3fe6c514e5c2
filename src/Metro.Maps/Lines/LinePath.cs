using Metro.Maps.Networks;

namespace Metro.Maps.Lines;

/// <summary>A part of a line that is drawn without lifting the pen. Each curve starts where the last one ends.</summary>
internal sealed record LinePath(string Line, ServiceState State, IReadOnlyList<Curve> Curves)
{
    /// <inheritdoc cref="EdgeLine.IsNew"/>
    public bool IsNew { get; init; }

    /// <inheritdoc cref="EdgeLine.Frequency"/>
    public FrequencyBand? Frequency { get; init; }

    /// <summary>Strings all lanes and connectors into the longest paths that it can. A branch starts on its trunk.</summary>
    public static List<LinePath> Trace(TrackPlan plan)
    {
        var through = new Dictionary<LaneEnd, LaneConnector>();
        foreach (var connector in plan.Connectors.Where(connector => Look(connector.A) == Look(connector.B)))
        {
            if (!through.ContainsKey(connector.A) && !through.ContainsKey(connector.B))
            {
                through[connector.A] = through[connector.B] = connector;
            }
        }

        var paths = new List<LinePath>();
        var lanes = new HashSet<Lane>();
        var connectors = through.Values.ToHashSet();
        var ends = plan.Bundles.SelectMany(bundle => bundle.Lanes).SelectMany(lane => (LaneEnd[])[lane.Start, lane.End]);
        foreach (var first in ends.OrderBy(through.ContainsKey).Where(end => !lanes.Contains(end.Lane)))
        {
            List<Curve> curves = [.. Branch(first).Select(curve => curve.Reversed).Reverse()];
            var tooShort = new HashSet<int>();
            for (var end = first; lanes.Add(end.Lane);)
            {
                if (IsTooShort(end.Lane))
                {
                    tooShort.Add(curves.Count);
                }

                curves.Add(Curve.Straight(end.At(Depth(end)), end.Far.At(Depth(end.Far))));
                curves.AddRange(through.TryGetValue(end.Far, out var onward) ? [onward.CurveFrom(end.Far)] : Branch(end.Far));
                end = onward?.Other(end.Far) ?? end;
            }

            var use = first.Lane.Use;
            var repaired = Tidied(ShortLaneRepair.Take(curves, tooShort, plan.Pen));
            paths.Add(new LinePath(use.Line.Id, use.State, repaired) { IsNew = use.IsNew, Frequency = use.Frequency });
        }

        foreach (var connector in plan.Connectors.Where(connectors.Add))
        {
            var state = connector.A.Lane.Use.State == ServiceState.Open ? connector.B.Lane.Use.State : connector.A.Lane.Use.State;
            var curves = Tidied([Landing(connector, connector.A).Reversed, .. Across(connector, connector.A)]);
            var isNew = connector.A.Lane.Use.IsNew || connector.B.Lane.Use.IsNew;
            var rarer = (Weight(connector.A) < Weight(connector.B) ? connector.A : connector.B).Lane.Use.Frequency;
            paths.Add(new LinePath(connector.A.Lane.Use.Line.Id, state, curves) { IsNew = isNew, Frequency = rarer });
        }

        paths.RemoveAll(path => path.Curves.Count == 0);
        return paths;

        static (ServiceState, bool, double) Look(LaneEnd end) => (end.Lane.Use.State, end.Lane.Use.IsNew, Weight(end));

        static double Weight(LaneEnd end) => end.Lane.Use.Frequency?.Weight ?? 1;

        // A lane that would run backwards, or that leaves no length to swerve into the next.
        bool IsTooShort(Lane lane) => Depth(lane.Start) + Depth(lane.End) > lane.Bundle.Length + 1e-6
            || (lane.Bundle.Length < 4 * plan.Pen.Pitch && (IsJump(lane.Start) || IsJump(lane.End)));

        bool IsJump(LaneEnd end) => through.TryGetValue(end, out var connector) && !connector.IsArc
            && connector.Tangent < (0.3 * connector.A.Tip.DistanceTo(connector.B.Tip)) - (0.1 * plan.Pen.Pitch);

        double Depth(LaneEnd end) => through.TryGetValue(end, out var connector) ? connector.Depth(end) : end.Clear;

        // From the end of a lane with no through connector into a lane of another path. A closed section ends in an open one.
        Curve[] Branch(LaneEnd end) =>
            end.Connectors.Find(connector => !connectors.Contains(connector)) is { } connector && !through.ContainsKey(end)
                && end.Lane.Use.State >= connector.Other(end).Lane.Use.State && Weight(end) <= Weight(connector.Other(end))
                && connectors.Add(connector)
                ? [Curve.Straight(end.At(Depth(end)), end.At(connector.Depth(end))), .. Across(connector, end)]
                : [];

        Curve[] Across(LaneConnector connector, LaneEnd from) =>
            [connector.CurveFrom(from), Landing(connector, connector.Other(from))];

        Curve Landing(LaneConnector connector, LaneEnd end) =>
            Curve.Straight(end.At(connector.Depth(end)), end.At(Math.Max(connector.Depth(end), Depth(end))));
    }

    /// <summary>Drops curves of no length, and joins straights that are in line.</summary>
    private static List<Curve> Tidied(List<Curve> curves)
    {
        var tidy = new List<Curve>();
        foreach (var curve in curves.Where(curve => curve.From.DistanceTo(curve.To) > 1e-6))
        {
            if (curve.IsStraight && tidy is [.., { IsStraight: true } last] && last.To.DistanceTo(last.From, curve.To) < 1e-6)
            {
                tidy[^1] = Curve.Straight(last.From, curve.To);
            }
            else
            {
                tidy.Add(curve);
            }
        }

        return tidy;
    }
}
