using System.Runtime.InteropServices;
using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Paging;

/// <summary>
/// Chooses where each label stands while the layout is fitted to its page, and tells what the labels push against.
/// </summary>
/// <remarks>
/// Labels may overlap, at a price that the caller raises round by round. Each label in turn takes the place where it overlaps
/// least, with some noise at first (simulated annealing). What overlap is left, the layout must then make room for.
/// </remarks>
internal sealed class LabelChooser
{
    /// <summary>
    /// Things that are further from a label than this, in layout units, are not expected to reach it in one round.
    /// </summary>
    private const float Lookout = 0.8f;

    /// <summary>The energy of a cost of 1, such as a change of side along a straight.</summary>
    private const double CostScale = 0.08;

    /// <summary>The overlap, in layout units, that stands for two panels in one corner, which no move can part.</summary>
    private const float Inseparable = 100;

    /// <summary>
    /// A station that is less than this ahead of something, in layout units, may be tied to stay abreast of it.
    /// </summary>
    private const float Abreast = 0.02f;

    /// <summary>The force that the softest label bears at the tolerated overlap, over two.</summary>
    private const double Softest = 1;

    /// <summary>
    /// The most energy of a squared overlap. A name that needs more would shrink all others, and had better slant.
    /// </summary>
    private const double Stiffest = 2000;

    /// <summary>
    /// The most energy of one label's overlap, about that of a tenth of the page. Without it, one could swell the map.
    /// </summary>
    private const double MostEnergy = 60;

    /// <summary>About what a label must bear that has done nothing but yield to the page's pressure.</summary>
    private const double FirstStiffness = 4;

    // The factors by which a label's stiffness may change in one round.
    private const double LeastGrowth = 0.8;
    private const double MostGrowth = 2.5;

    private readonly TrackModel model;
    private readonly SeededRandom random = new(0);
    private readonly bool hasPage;
    private readonly Body[] ink;
    private readonly Octagon[] inkOutlines;

    /// <summary>For each label, the outline round all its places, relative to its first point.</summary>
    private readonly Octagon[] hulls;
    private readonly List<int>[] nearInk;
    private readonly List<int>[] nearLabels;

    /// <summary>For each label, those before and after it on a straight where names can stand all on one side.</summary>
    private readonly List<int>[] runNeighbours;
    private readonly List<int[]> runs = [];
    private readonly double[][] inkOverlaps;
    private readonly int[] chosen;

    public LabelChooser(TrackModel model, List<MovableLabel> labels, bool hasPage, LabelChooser? before)
    {
        (this.model, Labels, this.hasPage) = (model, labels, hasPage);
        var stations = Enumerable.Range(0, model.FirstCorner).Where(model.Skeleton.IsStation);
        ink =
        [
            .. model.Segments.Select(segment => Footprints.Track(model, segment)),
            .. stations.Select(point => Footprints.Symbol(model, point)),
        ];
        inkOutlines = new Octagon[ink.Length];
        hulls = [.. labels.Select(Hull)];
        nearInk = [.. labels.Select(_ => new List<int>())];
        nearLabels = [.. labels.Select(_ => new List<int>())];
        runNeighbours = [.. labels.Select(_ => new List<int>())];
        inkOverlaps = [.. labels.Select(label => new double[label.Options.Length])];
        chosen = [.. labels.Select(label => Array.IndexOf(label.Options, label.Options.MinBy(option => option.Cost)))];
        var learnt = before?.Labels.Zip(before.Stiffness).ToDictionary(pair => pair.First.Key, pair => pair.Second) ?? [];
        Stiffness = [.. labels.Select(label => learnt.GetValueOrDefault(label.Key, FirstStiffness))];
        FindRuns();
    }

    public List<MovableLabel> Labels { get; }

    /// <summary>For each label, the energy of a squared overlap.</summary>
    public double[] Stiffness { get; }

    public LabelOption Chosen(int label) => Labels[label].Options[chosen[label]];

    /// <summary>Chooses again, for the points as they are now.</summary>
    /// <param name="tolerance">The overlap, in layout units, beyond which a label stiffens.</param>
    /// <param name="noise">The temperature, in the unit of a label's cost.</param>
    /// <param name="sweeps">How often each label is visited.</param>
    public void Choose(double tolerance, double noise, int sweeps)
    {
        FindNeighbours();
        for (var label = 0; label < Labels.Count; label++)
        {
            MeasureInkOverlaps(label);
        }

        for (var sweep = 0; sweep < sweeps; sweep++)
        {
            var temperature = noise * CostScale * (sweeps - 1 - sweep) / sweeps;
            for (var label = 0; label < Labels.Count; label++)
            {
                chosen[label] = Best(label, temperature, side: null);
            }

            runs.ForEach(TryOtherSide);
        }

        for (var label = 0; label < Labels.Count; label++)
        {
            var overlap = Overlap(label);
            var stiffer = Stiffness[label] * Math.Clamp(overlap / tolerance, LeastGrowth, MostGrowth);
            Stiffness[label] = Math.Min(Math.Clamp(stiffer, Softest / tolerance, Stiffest), MostEnergy / (overlap * overlap));
        }
    }

    /// <summary>Adds what keeps each label clear of the ink and the labels near it, and on the page.</summary>
    public void AddContacts(List<Separation> contacts)
    {
        var at = model.Points;
        for (var label = 0; label < Labels.Count; label++)
        {
            var (option, stiffness) = (Chosen(label), Stiffness[label]);
            var origin = Octagon.Of(at[option.Point]);
            foreach (var part in option.Parts)
            {
                var (body, outline) = (new Body(option.Point, option.Point, part), origin + part);
                foreach (var i in CollectionsMarshal.AsSpan(nearInk[label]))
                {
                    var kept = KeptFrom(i, option);
                    if (!IsOwn(ink[i], option) && inkOutlines[i].Overlap(outline + kept).Exceeds(-Lookout))
                    {
                        var obstacle = inkOutlines[i].Overlap(outline + kept).Exceeds(0) ? Whole(i, option.Point) : ink[i];
                        var direction = WayOut(obstacle, outline + kept, option.Point).LeastDirection();
                        contacts.Add(obstacle.Behind(body with { Outline = part + kept }, at, direction, stiffness));
                    }
                }

                foreach (var other in CollectionsMarshal.AsSpan(nearLabels[label]))
                {
                    if (other < label)
                    {
                        AddContacts(contacts, body, Chosen(other), Math.Min(stiffness, Stiffness[other]));
                    }
                }

                if (hasPage && !Labels[label].IsPanel)
                {
                    PageEdges.AddContacts(model, body, contacts, stiffness);
                }
            }
        }
    }

    /// <summary>How deeply a label overlaps other things, in layout units, as last measured.</summary>
    public double Overlap(int label) =>
        Math.Sqrt(inkOverlaps[label][chosen[label]] + LabelOverlap(label, Chosen(label), isWeighted: false));

    private static Octagon Barred(Octagon stationOverlap) => stationOverlap.Where(reach: -Abreast, then: Inseparable);

    private static bool IsOwn(in Body body, LabelOption option) => body.From == option.Point || body.To == option.Point;

    /// <summary>
    /// For each direction, how far a label must move to come clear of an obstacle. Only those count in which its station is
    /// clear already. Enlarging the map then meets all contacts at once, so they never contradict each other.
    /// </summary>
    private Octagon WayOut(Body obstacle, Octagon label, int station)
    {
        var outline = obstacle.At(model.Points);
        var overlap = outline.Overlap(label);
        if (!overlap.Exceeds(0))
        {
            return overlap;
        }

        var across = (obstacle with { Outline = default }).At(model.Points).Overlap(Octagon.Of(model.Points[station]));
        return overlap + Barred(across);
    }

    /// <summary>A segment as the whole straight that it is part of, since no label can get out between two segments.</summary>
    private Body Whole(int obstacle, int station)
    {
        if (obstacle >= model.Segments.Length)
        {
            return ink[obstacle];
        }

        var (from, to) = model.StraightEnds[obstacle];
        var isInLine = Math.Abs(model.Segments[obstacle].Along.Cross(model.Points[station] - model.Points[from])) < Abreast;
        return isInLine ? ink[obstacle] : ink[obstacle] with { From = from, To = to };
    }

    /// <summary>The further distance that a label keeps from a symbol, so that it is nearer to its own.</summary>
    private Octagon KeptFrom(int obstacle, LabelOption option) =>
        Octagon.Disc(obstacle < model.Segments.Length ? 0 : option.StandOff);

    /// <summary>The same for two labels that overlap. Their stations cannot pass through each other either.</summary>
    private Octagon WayOut(Octagon overlap, int station, int otherStation) =>
        overlap + Barred(Octagon.Of(model.Points[otherStation] - model.Points[station]));

    private void AddContacts(List<Separation> contacts, Body body, LabelOption other, double stiffness)
    {
        foreach (var part in other.Parts)
        {
            var otherBody = new Body(other.Point, other.Point, part);
            var overlap = otherBody.At(model.Points).Overlap(body.At(model.Points));
            if (other.Point != body.From && overlap.Exceeds(-Lookout))
            {
                var direction = (overlap.Exceeds(0) ? WayOut(overlap, body.From, other.Point) : overlap).LeastDirection();
                contacts.Add(otherBody.Behind(body, model.Points, direction, stiffness));
            }
        }
    }

    private static Octagon Hull(MovableLabel label) =>
        label.Options.SelectMany(option => option.Parts).Aggregate((hull, part) => hull.Hull(part));

    private void FindRuns()
    {
        var labelAt = new Dictionary<int, int>();
        foreach (var (index, label) in Labels.Index())
        {
            if (!label.IsPanel && !model.Skeleton.IsInterchange(label.Options[0].Point))
            {
                labelAt[label.Options[0].Point] = index;
            }
        }

        // Names along a horizontal take turns above and below it, so only the other directions have a side to keep.
        var joined = new UnionFind<int>();
        foreach (var segment in model.Segments.Where(segment => (segment.Direction & 3) != 0))
        {
            if (labelAt.TryGetValue(segment.From, out var a) && labelAt.TryGetValue(segment.To, out var b))
            {
                runNeighbours[a].Add(b);
                runNeighbours[b].Add(a);
                joined.Join(a, b);
            }
        }

        runs.AddRange(labelAt.Values.GroupBy(joined.Find).Select(run => run.ToArray()).Where(run => run.Length > 1));
    }

    private void FindNeighbours()
    {
        var boxes = new Box[Labels.Count + ink.Length];
        for (var label = 0; label < Labels.Count; label++)
        {
            var options = Labels[label].Options;
            var points = Octagon.Of(model.Points[options[0].Point]);
            foreach (var option in options[0].Point == options[^1].Point ? [] : options)
            {
                points = points.Hull(Octagon.Of(model.Points[option.Point]));
            }

            boxes[label] = (points + hulls[label]).Bounds.Grown(Lookout / 2);
            nearInk[label].Clear();
            nearLabels[label].Clear();
        }

        for (var i = 0; i < ink.Length; i++)
        {
            inkOutlines[i] = ink[i].At(model.Points);
            boxes[Labels.Count + i] = inkOutlines[i].Bounds.Grown(Lookout / 2);
        }

        foreach (var (a, b) in BoxSweep.Pairs(boxes))
        {
            if (b < Labels.Count)
            {
                nearLabels[a].Add(b);
                nearLabels[b].Add(a);
            }
            else if (a < Labels.Count)
            {
                nearInk[a].Add(b - Labels.Count);
            }
        }
    }

    private void MeasureInkOverlaps(int label)
    {
        var (options, page) = (Labels[label].Options, model.Page);
        for (var index = 0; index < options.Length; index++)
        {
            var (option, sum) = (options[index], 0.0);
            var origin = Octagon.Of(model.Points[option.Point]);
            foreach (var part in option.Parts)
            {
                var outline = origin + part;
                foreach (var i in CollectionsMarshal.AsSpan(nearInk[label]))
                {
                    var grown = outline + KeptFrom(i, option);
                    if (inkOutlines[i].Overlap(grown).Exceeds(0) && !IsOwn(ink[i], option))
                    {
                        var depth = WayOut(Whole(i, option.Point), grown, option.Point).Least();
                        sum += depth * depth;
                    }
                }

                sum += Labels[label].IsPanel || !hasPage ? 0 : PageEdges.SquaredOverhang(page, outline);
            }

            inkOverlaps[label][index] = sum;
        }
    }

    /// <summary>The sum of the squared depths to which one place of a label overlaps the other labels.</summary>
    private double LabelOverlap(int label, LabelOption option, bool isWeighted = true)
    {
        var (origin, sum) = (model.Points[option.Point], 0.0);
        foreach (var index in CollectionsMarshal.AsSpan(nearLabels[label]))
        {
            var other = Chosen(index);
            var offset = Octagon.Of(model.Points[other.Point] - origin);
            foreach (var theirs in other.Parts)
            {
                foreach (var mine in option.Parts)
                {
                    var overlap = (offset + theirs).Overlap(mine);
                    if (overlap.Exceeds(0))
                    {
                        var depth =
                            other.Point == option.Point ? Inseparable : WayOut(overlap, option.Point, other.Point).Least();
                        sum += depth * depth * (isWeighted ? Math.Min(Stiffness[label], Stiffness[index]) : 1);
                    }
                }
            }
        }

        return sum;
    }

    /// <summary>The energy of one place of a label, leaving out its overlap with other labels.</summary>
    private double OwnEnergy(int label, int index)
    {
        var option = Labels[label].Options[index];
        var cost = option.Cost;
        foreach (var neighbour in CollectionsMarshal.AsSpan(runNeighbours[label]))
        {
            cost += Chosen(neighbour).Boxes.Side == option.Boxes.Side ? 0 : 1;
        }

        return (CostScale * cost) + (Stiffness[label] * inkOverlaps[label][index]);
    }

    /// <summary>The place with the least energy, on one side if that is given and there is one.</summary>
    private int Best(int label, double temperature, int? side)
    {
        var (options, best, least) = (Labels[label].Options, chosen[label], double.MaxValue);
        for (var index = 0; index < options.Length; index++)
        {
            if (side is not null && options[index].Boxes.Side != side)
            {
                continue;
            }

            var energy = OwnEnergy(label, index) + (temperature * random.NextShare());
            energy += energy < least ? LabelOverlap(label, options[index]) : 0;
            if (energy < least)
            {
                (best, least) = (index, energy);
            }
        }

        return best;
    }

    /// <summary>Moves all the names of a straight to one side at once, if that lowers the energy.</summary>
    private void TryOtherSide(int[] run)
    {
        var side = (Chosen(run[random.Next(run.Length)]).Boxes.Side + 4) & 7;
        var (before, rise) = (Array.ConvertAll(run, label => chosen[label]), 0.0);
        foreach (var label in run)
        {
            rise -= Energy(label);
            chosen[label] = Best(label, 0, side);
            rise += Energy(label);
        }

        for (var i = 0; i < run.Length && rise >= 0; i++)
        {
            chosen[run[i]] = before[i];
        }

        double Energy(int label) => OwnEnergy(label, chosen[label]) + LabelOverlap(label, Chosen(label));
    }
}
