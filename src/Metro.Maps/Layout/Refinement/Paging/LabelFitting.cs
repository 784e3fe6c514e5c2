using System.Runtime.InteropServices;
using Metro.Maps.Geometry;
using Metro.Maps.Labels;

namespace Metro.Maps.Layout.Refinement.Paging;

/// <summary>The labels and panels of a layout that is being fitted to its page: where they stand and what they push.</summary>
/// <remarks>A label that overlaps something grows stiffer each round, until it has moved or the layout has made room.</remarks>
internal sealed class LabelFitting
{
    /// <summary>Things further from a label than this, in layout units, are not expected to reach it in one round.</summary>
    private const float Lookout = 0.8f;

    /// <summary>An overlap of less than this, in layout units, takes only from the padding round a label.</summary>
    private const double Harmless = 0.07;

    /// <summary>The layout's energy for a cost of 1 in <see cref="LabelCosts"/>. With less, more names change sides.</summary>
    private const double CostScale = 0.28;

    /// <summary>The force that the softest label bears at the tolerated overlap, over two.</summary>
    private const double Softest = 1;

    /// <summary>The most energy of a squared overlap. A name that needs more would shrink all others.</summary>
    private const double Stiffest = 2000;

    /// <summary>The most energy of one label's overlap, about that of a tenth of the page, lest one swell the map.</summary>
    private const double MostEnergy = 100;

    /// <summary>A label whose overlap has this share of that energy is stuck, as in a corner that no length can open.</summary>
    private const double StuckShare = 0.8;

    /// <summary>Each such round adds this multiple of that energy to its place's cost, so that it tries another.</summary>
    private const double FailureShare = 1.5;

    /// <summary>
    /// How much further an interchange's name keeps from other symbols, in layout units. Their outlines lack their ticks, and
    /// its own ring may be drawn smaller than expected, and so further from it.
    /// </summary>
    private const double RingBerth = 0.24;

    /// <summary>About what a label must bear that has done nothing but yield to the page's pressure.</summary>
    private const double FirstStiffness = 4;

    // The factors by which a label's stiffness may change in one round.
    private const double LeastGrowth = 0.6;
    private const double MostGrowth = 2.5;

    /// <summary>A panel's forms are priced on a scale of their own, whose unit is as bad as this many blemishes.</summary>
    private const double PanelFormCost = 10;

    private readonly TrackModel model;
    private readonly NamePlaces places;
    private readonly bool hasPage;
    private readonly List<MovableLabel> labels;
    private readonly LabelChooser chooser;

    /// <summary>The segments, then the stations' symbols.</summary>
    private readonly Body[] ink;
    private readonly Octagon[] inkOutlines;
    private readonly List<int>[] nearInk;
    private readonly BoxSweep sweep = new();

    /// <summary>The ink that a candidate of the label which is being priced can overlap.</summary>
    private readonly List<int> reachedInk = [];
    private PageEdges edges;

    /// <summary>For each label and candidate, what it costs that the layout has failed to make room there.</summary>
    private readonly double[][] failures;

    /// <param name="model">The layout, whose points the caller moves between rounds.</param>
    /// <param name="constraints">The labels and the panels.</param>
    /// <param name="places">Where each name can stand.</param>
    /// <param name="hasPage">Whether labels are to stay on the model's page.</param>
    /// <param name="isAnchored">Whether the station at a point keeps its name where an earlier map had it.</param>
    /// <param name="before">The labels of earlier rounds on another model, which know how stiff they must be.</param>
    public LabelFitting(
        TrackModel model, Constraints constraints, NamePlaces places, bool hasPage, Predicate<int> isAnchored,
        LabelFitting? before)
    {
        this.places = places;
        this.model = model;
        this.hasPage = hasPage;
        var em = Schematic.NameSize * constraints.NameScale;
        var stations = Enumerable.Range(0, model.FirstCorner).Where(model.Skeleton.IsStation).ToList();
        var network = model.Skeleton.Plane.Network;
        var names = stations.GroupBy(point => network.Nodes[point].Station!.Id)
            .Where(points => constraints.Names.ContainsKey(points.Key))
            .Select(points => Name(points.Key, [.. points], constraints.Names[points.Key], em, isAnchored));
        labels = [.. names.Where(label => label.Candidates.Length > 0), .. constraints.Panels.Select(panel => Panel(panel, em))];
        chooser = new LabelChooser(labels, model.Points, network);
        ink =
        [
            .. model.Segments.Select(segment => Footprints.Track(model, segment)),
            .. stations.Select(point => Footprints.Symbol(model, point)),
        ];
        inkOutlines = new Octagon[ink.Length];
        nearInk = [.. labels.Select(_ => new List<int>())];
        failures = [.. labels.Select(label => new double[label.Candidates.Length])];
        var learnt = before?.labels.ToDictionary(KeyOf, label => label.Stiffness) ?? [];
        labels.ForEach(label => label.Stiffness = learnt.GetValueOrDefault(KeyOf(label), FirstStiffness / CostScale));

        static (string, bool) KeyOf(MovableLabel label) => (label.Id, label.Site is null);
    }

    /// <summary>Whether no name overlapped more than its padding when they last chose.</summary>
    public bool HaveRoom { get; private set; }

    /// <summary>The names' <see cref="LabelCosts"/> when they last chose. One without room will need a leader.</summary>
    public double Cost { get; private set; }

    /// <summary>Chooses again, for the points as they are now.</summary>
    /// <param name="tolerance">The overlap, in layout units, beyond which a label stiffens.</param>
    public void Choose(double tolerance)
    {
        FindNeighbours();
        foreach (var (index, label) in labels.Index())
        {
            FindReachedInk(index);
            for (var choice = 0; choice < label.Candidates.Length; choice++)
            {
                var inkCost = label.Stiffness * SquaredInkOverlap(index, label.Candidates[choice], reachedInk);
                label.Surcharges[choice] = inkCost + failures[index][choice];
            }
        }

        chooser.Choose();
        HaveRoom = true;
        Cost = 0;
        foreach (var (index, label) in labels.Index())
        {
            var overlap = Math.Sqrt(SquaredInkOverlap(index, label.Chosen, nearInk[index]) + chooser.SquaredOverlap(label));
            HaveRoom &= overlap < Harmless || label.Site is null;
            Cost += label.Site is null ? 0 : label.Chosen.Cost + (overlap < Harmless ? 0 : LabelCosts.Leader);
            Cost += label.Next.Sum(link => link.OutOfStep(label.Chosen, link.To.Chosen)) / 2;
            var isStuck = CostScale * label.Stiffness * overlap * overlap > StuckShare * MostEnergy;
            failures[index][label.Choice] += isStuck ? FailureShare * MostEnergy / CostScale : 0;
            var stiffer = CostScale * label.Stiffness * Math.Clamp(overlap / tolerance, LeastGrowth, MostGrowth);
            var stiffness = Math.Min(Math.Clamp(stiffer, Softest / tolerance, Stiffest), MostEnergy / (overlap * overlap));
            label.Stiffness = stiffness / CostScale;
        }
    }

    /// <summary>Adds what keeps each label clear of the ink and the labels near it, and on the page.</summary>
    public void AddContacts(List<Separation> contacts)
    {
        for (var label = 0; label < labels.Count; label++)
        {
            AddContacts(contacts, label);
        }
    }

    /// <summary>A schematic of the model, with the room that is kept for each label and panel.</summary>
    public Schematic ReserveOn(Schematic schematic)
    {
        return schematic with
        {
            NameBoxes = labels.Where(label => label.Site is not null).ToDictionary(label => label.Id, Placed),
            PanelBoxes = labels.Where(label => label.Site is null).ToDictionary(label => label.Id, label => Placed(label).Bounds),
        };

        LabelCandidate Placed(MovableLabel label) => label.Chosen.Moved(model.Points[label.Chosen.Point]);
    }

    private static bool IsOwn(in Body body, int point) => body.From == point || body.To == point;

    private MovableLabel Name(string id, int[] points, Label label, double em, Predicate<int> isAnchored)
    {
        var sites = Array.ConvertAll(points, point => places.At(model, point, label, em));
        var name = new MovableLabel(id, sites[0].Site) { Berth = Octagon.Disc(LabelSpacing.TracksBerth * em) };
        if (label is { Earlier: { } earlier, NeedsRoom: false } && Array.TrueForAll(points, isAnchored))
        {
            var kept = new LabelCandidates(sites[0].Site, label, em).At(earlier).Take(1);
            name.Offer([.. kept.Select(candidate => candidate with { IsKept = true })]);
        }
        else
        {
            name.Offer([.. sites.SelectMany(site => site.Candidates).Select(WithSidePrice)]);
        }

        return name;
    }

    private LabelCandidate WithSidePrice(LabelCandidate name) =>
        model.NameSide(name.Point) is { } side && Compass.Unit(side).Dot(name.Towards) < 0
            ? name with { Cost = name.Cost + LabelCosts.OffPlannedSide }
            : name;

    /// <summary>A panel with each of its forms in each corner of the page.</summary>
    private MovableLabel Panel(PanelShape shape, double em)
    {
        var cornerCosts = shape.CornerCosts ?? EmptyCorners.Costs(model);
        var corners = Enumerable.Range(0, 4).Where(corner => double.IsFinite(cornerCosts[corner]));
        var panel = new MovableLabel(shape.Id, site: null);
        panel.Offer([.. corners.SelectMany(corner => shape.Forms.Select(form => InCorner(corner, form)))]);
        return panel;

        LabelCandidate InCorner(int corner, (Vec Size, double Cost) form)
        {
            var inwards = new Vec(corner is 0 or 3 ? form.Size.X : -form.Size.X, corner < 2 ? form.Size.Y : -form.Size.Y) * em;
            var box = OrientedBox.Of(Box.Around(default, inwards));
            var cost = cornerCosts[corner] + (PanelFormCost * form.Cost);
            return new LabelCandidate(model.FirstCorner + corner, 0, NameBlock.Empty, box, default, 0, cost)
            {
                Room = [Octagon.Of(box) + Octagon.Disc(LabelSpacing.PanelGap * em)],
            };
        }
    }

    private void FindNeighbours()
    {
        chooser.FindNeighbours(Lookout);
        edges = new PageEdges(model);
        foreach (var (index, label) in labels.Index())
        {
            nearInk[index].Clear();
            sweep.Boxes.Add(label.Reach(model.Points).Bounds.Grown(Lookout));
        }

        for (var i = 0; i < ink.Length; i++)
        {
            inkOutlines[i] = ink[i].At(model.Points);
            sweep.Boxes.Add(inkOutlines[i].Bounds);
        }

        foreach (var (a, b) in sweep.Run())
        {
            if (a < labels.Count && b >= labels.Count)
            {
                nearInk[a].Add(b - labels.Count);
            }
        }
    }

    private void FindReachedInk(int index)
    {
        // Far above rounding.
        const double Spare = 0.01;
        var label = labels[index];
        var standOff = 0.0;
        foreach (var candidate in label.Candidates)
        {
            standOff = Math.Max(standOff, candidate.StandOff);
        }

        var reach = label.Reach(model.Points) + Octagon.Disc(Spare);
        var ofSymbols = reach + Octagon.Disc(standOff + (label.Site is InterchangeSite ? RingBerth : 0));
        var only = label.Site is null || label.HasSeveralPoints ? -1 : label.Chosen.Point;
        reachedInk.Clear();
        foreach (var i in CollectionsMarshal.AsSpan(nearInk[index]))
        {
            if (inkOutlines[i].Overlap(i < model.Segments.Length ? reach : ofSymbols).Exceeds(0) && !IsOwn(ink[i], only))
            {
                reachedInk.Add(i);
            }
        }
    }

    /// <summary>The sum of the squared depths to which a candidate overlaps some ink and reaches off the page.</summary>
    private double SquaredInkOverlap(int label, LabelCandidate candidate, List<int> obstacles)
    {
        var origin = Octagon.Of(model.Points[candidate.Point]);
        var kept = KeptFromSymbols(label, candidate);
        var staysOnPage = hasPage && labels[label].Site is not null;
        var tracks = model.Segments.Length;
        var sum = 0.0;
        foreach (var part in candidate.Room)
        {
            var outline = origin + part;
            foreach (var i in CollectionsMarshal.AsSpan(obstacles))
            {
                var grown = i < tracks ? outline : outline + kept;
                if (inkOutlines[i].Overlap(grown).Exceeds(0) && !IsOwn(ink[i], candidate.Point))
                {
                    var depth = WayOut(Whole(i, candidate.Point), grown, candidate.Point).Least();
                    sum += depth * depth;
                }
            }

            sum += staysOnPage ? edges.SquaredOverhang(outline) : 0;
        }

        return sum;
    }

    private void AddContacts(List<Separation> contacts, int index)
    {
        var label = labels[index];
        var candidate = label.Chosen;
        foreach (var part in candidate.Room)
        {
            var body = new Body(candidate.Point, candidate.Point, part);
            AddInkContacts(contacts, index, body);
            foreach (var other in CollectionsMarshal.AsSpan(label.Near))
            {
                if (other.Chosen.Point < candidate.Point)
                {
                    var kept = body with { Outline = part + label.BerthTo(other) };
                    AddLabelContacts(contacts, kept, other.Chosen, CostScale * Math.Min(label.Stiffness, other.Stiffness));
                }
            }

            if (hasPage && label.Site is not null)
            {
                edges.AddContacts(body, contacts, CostScale * label.Stiffness);
            }
        }
    }

    private void AddInkContacts(List<Separation> contacts, int label, Body part)
    {
        var candidate = labels[label].Chosen;
        var outline = part.At(model.Points);
        var keptFromSymbols = KeptFromSymbols(label, candidate);
        foreach (var i in CollectionsMarshal.AsSpan(nearInk[label]))
        {
            var kept = i < model.Segments.Length ? default : keptFromSymbols;
            var overlap = inkOutlines[i].Overlap(outline + kept);
            if (overlap.Exceeds(-Lookout) && !IsOwn(ink[i], candidate.Point))
            {
                var obstacle = overlap.Exceeds(0) ? Whole(i, candidate.Point) : ink[i];
                var direction = WayOut(obstacle, outline + kept, candidate.Point).LeastDirection();
                var grown = part with { Outline = part.Outline + kept };
                contacts.Add(obstacle.Behind(grown, model.Points, direction, CostScale * labels[label].Stiffness));
            }
        }
    }

    private void AddLabelContacts(List<Separation> contacts, Body part, LabelCandidate other, double stiffness)
    {
        var offset = Octagon.Of(model.Points[other.Point] - model.Points[part.From]);
        foreach (var theirs in other.Room)
        {
            var overlap = (offset + theirs).Overlap(part.Outline);
            if (overlap.Exceeds(-Lookout))
            {
                var direction = (overlap.Exceeds(0) ? LabelChooser.WayOut(overlap, offset) : overlap).LeastDirection();
                contacts.Add(new Body(other.Point, other.Point, theirs).Behind(part, model.Points, direction, stiffness));
            }
        }
    }

    /// <summary>For each direction, how far a label must move to come clear of an obstacle.</summary>
    private Octagon WayOut(Body obstacle, Octagon label, int station)
    {
        var centreLine = (obstacle with { Outline = default }).At(model.Points);
        var overlap = (centreLine + obstacle.Outline).Overlap(label);
        return overlap.Exceeds(0) ? LabelChooser.WayOut(overlap, centreLine.Overlap(Octagon.Of(model.Points[station]))) : overlap;
    }

    /// <summary>A segment as the whole straight that it is part of, since no label can get out between two segments.</summary>
    private Body Whole(int obstacle, int station)
    {
        if (obstacle >= model.Segments.Length)
        {
            return ink[obstacle];
        }

        var (from, to) = model.StraightEnds[obstacle];
        var aside = model.Segments[obstacle].Along.Cross(model.Points[station] - model.Points[from]);
        return Math.Abs(aside) < LabelChooser.Abreast ? ink[obstacle] : ink[obstacle] with { From = from, To = to };
    }

    /// <summary>The further distance that a label keeps from a symbol, so that it is nearer to its own.</summary>
    private Octagon KeptFromSymbols(int label, LabelCandidate candidate) =>
        Octagon.Disc(candidate.StandOff + (labels[label].Site is InterchangeSite ? RingBerth : 0));
}
