using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Lengths;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Paging;

/// <summary>Makes a layout's page as small as its level names allow, and so the names as large as they can be.</summary>
/// <remarks>
/// Needs a planar octilinear layout. Keeps every direction and the embedding. Afterwards each name that can stand level has a
/// box beside its station, nearly clear of all else, and the page holds the tracks, the names and the panels.
/// Labels start soft, so that they find the places where the pressure on them is least, and stiffen round by round.
/// </remarks>
internal static class PageFitter
{
    // How far labels may overlap, in layout units, in the first round and in the last.
    private const double FirstTolerance = 0.25;
    private const double LastTolerance = 0.02;

    /// <summary>The rounds after which the stations are spread along their chains again.</summary>
    private const int FirstRounds = 5;
    private const int LastRounds = 18;

    /// <summary>How freely labels change places at first, in the unit of their costs.</summary>
    private const double Noise = 4;

    public static Schematic Fit(RefinedLayout layout, Constraints constraints)
    {
        var (aspect, random) = (layout.Aspect, new SeededRandom(0));
        var model = new TrackModel(Respread(layout));
        model.Page = PageAround(Box.Around(model.Points[..model.FirstCorner]), aspect);
        var relaxation = new PageRelaxation(model, constraints, aspect, random);
        for (var round = 0; round < FirstRounds; round++)
        {
            constraints.Cancellation.ThrowIfCancellationRequested();
            relaxation.Run(FirstTolerance, Noise);
        }

        model = new TrackModel(Respread(model.ToLayout())) { Page = model.Page };
        relaxation = new PageRelaxation(model, constraints, aspect, random, relaxation.Labels);
        for (var round = 0; round < LastRounds; round++)
        {
            constraints.Cancellation.ThrowIfCancellationRequested();
            var progress = round / (LastRounds - 1.0);
            var tolerance = FirstTolerance * Math.Pow(LastTolerance / FirstTolerance, progress);
            relaxation.Run(tolerance, Noise * Math.Max(0, 1 - (1.5 * progress)));
        }

        return Finish(model, relaxation.Labels);
    }

    /// <summary>The smallest page of some proportions that holds a box in its middle.</summary>
    public static Box PageAround(Box box, double aspect)
    {
        var half = new Vec(aspect, 1) * (Math.Max(box.Width / aspect, box.Height) / 2);
        return new Box(box.Centre - half, box.Centre + half);
    }

    private static Schematic Finish(TrackModel model, LabelChooser labels)
    {
        var (names, panels) = (new Dictionary<string, ReservedLabel>(), new Dictionary<string, Box>());
        foreach (var (index, label) in labels.Labels.Index())
        {
            var option = labels.Chosen(index);
            var at = model.Points[option.Point];
            var text = LabelOptions.Moved(option.Boxes.Text, at);
            if (label.IsPanel)
            {
                panels[label.Id] = text;
            }
            else
            {
                var badges = option.Boxes.Badges is { } box ? LabelOptions.Moved(box, at) : (Box?)null;
                names[label.Id] = option.Boxes with { Text = text, Badges = badges };
            }
        }

        return model.ToLayout().ToSchematic() with { Page = model.Page, NameBoxes = names, PanelBoxes = panels };
    }

    /// <summary>Spreads each chain's vertices along it, further apart on the runs whose direction needs more room.</summary>
    private static RefinedLayout Respread(RefinedLayout layout)
    {
        var (skeleton, places) = (layout.Skeleton, new ChainPosition[layout.Courses.Length][]);
        foreach (var (c, chain) in skeleton.Chains.Index())
        {
            var course = layout.Courses[c];
            var nominal = chain.Darts.Sum(dart => skeleton.Nominal[dart.Edge]);

            // How many of the chain's edges, by their nominal lengths, each run would hold if nothing pulled at it.
            var capacities = Enumerable.Range(0, course.Count).Select(run =>
                course.Lengths[run] * nominal / chain.Darts.Sum(dart => skeleton.Wanted(dart.Edge, course.Directions[run])))
                    .ToArray();
            var (scale, run, way) = (capacities.Sum() / nominal, 0, 0.0);
            places[c] = [.. layout.Spots[c]];
            for (var i = 1; i < chain.Darts.Length; i++)
            {
                way += scale * skeleton.Nominal[chain.Darts[i - 1].Edge];
                for (; run < course.Count - 1 && way > capacities[run]; run++)
                {
                    way -= capacities[run];
                }

                // Never quite on a bend, so that every segment has a length.
                var offBend = Math.Min(0.25, 0.05 / course.Lengths[run]);
                places[c][i] = new ChainPosition(c, run, offBend + ((1 - (2 * offBend)) * Math.Min(1, way / capacities[run])));
            }
        }

        return layout with { Spots = places };
    }
}
