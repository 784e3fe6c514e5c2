using Metro.Maps.Networks;

namespace Metro.Maps.Lines;

/// <summary>A part of a line that is drawn without lifting the pen. Each curve starts where the last one ends.</summary>
internal sealed record LinePath(string Line, ServiceState State, IReadOnlyList<Curve> Curves)
{
    /// <summary>Strings all lanes and joints into the longest strands that it can. A branch starts on its trunk.</summary>
    public static List<LinePath> Trace(TrackPlan plan)
    {
        var through = new Dictionary<LaneEnd, LaneConnector>();
        foreach (var joint in plan.Joints.Where(joint => joint.A.Lane.Use.State == joint.B.Lane.Use.State))
        {
            if (!through.ContainsKey(joint.A) && !through.ContainsKey(joint.B))
            {
                through[joint.A] = through[joint.B] = joint;
            }
        }

        var strands = new List<LinePath>();
        var (lanes, joints) = (new HashSet<Lane>(), through.Values.ToHashSet());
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

            strands.Add(
                new LinePath(first.Lane.Use.Line.Id, first.Lane.Use.State, Tidied(ShortLaneRepair.Take(curves, tooShort, plan.Pen))));
        }

        foreach (var joint in plan.Joints.Where(joints.Add))
        {
            var state = joint.A.Lane.Use.State == ServiceState.Open ? joint.B.Lane.Use.State : joint.A.Lane.Use.State;
            strands.Add(new LinePath(
                joint.A.Lane.Use.Line.Id, state, Tidied([Landing(joint, joint.A).Reversed, .. Across(joint, joint.A)])));
        }

        strands.RemoveAll(strand => strand.Curves.Count == 0);
        return strands;

        // A lane that would run backwards, or that leaves no length to swerve into the next.
        bool IsTooShort(Lane lane) => Depth(lane.Start) + Depth(lane.End) > lane.Bundle.Length + 1e-6
            || (lane.Bundle.Length < 4 * plan.Pen.Pitch && (IsJump(lane.Start) || IsJump(lane.End)));

        bool IsJump(LaneEnd end) => through.TryGetValue(end, out var joint) && !joint.IsArc
            && joint.Tangent < (0.3 * joint.A.Tip.DistanceTo(joint.B.Tip)) - (0.1 * plan.Pen.Pitch);

        double Depth(LaneEnd end) => through.TryGetValue(end, out var joint) ? joint.Depth(end) : end.Clear;

        // From the end of a lane with no through joint into a lane of another strand. A closed section ends in an open one.
        Curve[] Branch(LaneEnd end) =>
            end.Joints.Find(joint => !joints.Contains(joint)) is { } joint && !through.ContainsKey(end)
                && end.Lane.Use.State >= joint.Other(end).Lane.Use.State && joints.Add(joint)
                ? [Curve.Straight(end.At(Depth(end)), end.At(joint.Depth(end))), .. Across(joint, end)]
                : [];

        Curve[] Across(LaneConnector joint, LaneEnd from) => [joint.CurveFrom(from), Landing(joint, joint.Other(from))];

        Curve Landing(LaneConnector joint, LaneEnd end) =>
            Curve.Straight(end.At(joint.Depth(end)), end.At(Math.Max(joint.Depth(end), Depth(end))));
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
