using Metro.Maps.Diagnostics;
using Metro.Maps.Labels;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes.Stops;

/// <summary>Finds how many of a bus network's stops can be named on its sheet, in type that can be read at a shelter.</summary>
/// <remarks>
/// Only a layout shows how large names come out. So a first share of names is guessed from the network's size, and each map
/// corrects the guess. There are three at most. A map that follows an earlier one keeps that one's choice.
/// </remarks>
/// <param name="network">The network on the ground.</param>
/// <param name="layout">The sheet, and which names are asked for.</param>
/// <param name="style">The names that the user adds or drops.</param>
/// <param name="earlier">The plan of an earlier edition, if any.</param>
internal sealed class NameFit(Network network, LayoutOptions layout, MapStyle style, PicturePlan? earlier)
{
    /// <summary>The smallest type for a map that is read through glass, in points.</summary>
    private const double LeastPoints = 6.5;

    /// <summary>The factor by which a guess of the size may be out.</summary>
    private const double Doubt = 1.1;

    /// <summary>With fewer names than this share, a rider could not count the stops between two.</summary>
    private const double LeastShare = 0.28;

    /// <summary>With more than this, one left out would seem an error.</summary>
    private const double MostShare = 0.6;

    /// <summary>The most where the main ones are asked for, or would compete with the stations of other modes.</summary>
    private const double MainShare = 0.45;

    /// <summary>The part of a page with all names that its tracks, ticks and numbers need by themselves.</summary>
    private const double BareArea = 0.35;

    /// <summary>How much larger the finer lines and tighter page of a map with chosen names make the same names.</summary>
    private const double Tightening = 1.22;

    /// <summary>A named stop takes a square of this many ems on a tree of streets, and more for each block to a stop.</summary>
    private const double StopRoom = 6.5, BlockRoom = 25;

    /// <summary>A map without a sheet is judged on this one.</summary>
    private readonly Paper sheet = layout.Sheet ?? Paper.Parse("A3");

    /// <summary>The map with the most names that are large enough, or else with the largest.</summary>
    /// <param name="draw">Draws the map with some signage.</param>
    /// <param name="planOf">Gives a map's plan.</param>
    /// <param name="runLog">Takes what there is to tell of that map alone.</param>
    public T Best<T>(Func<Signage, RunLog, T> draw, Func<T, PicturePlan> planOf, RunLog runLog)
    {
        if (Settled() is { } settled)
        {
            return draw(settled, runLog);
        }

        var tried = new List<(T Map, RunLog Log, double Share, double Points)>();
        var withAll = GuessWithAll();
        for (var next = NextShare(); next is { } share; next = NextShare())
        {
            var log = runLog.Tentative();
            var map = draw(SignageFor(share), log);
            tried.Add((map, log, share, planOf(map).PointsOn(sheet)));
            withAll = tried[^1].Points / Gain(share);
        }

        var best = tried.MaxBy(one => (one.Points >= LeastPoints ? one.Share : 0, one.Points));
        runLog.Absorb(best.Log);
        return best.Map;

        double? NextShare()
        {
            var mayHaveAll = layout.Names == NameChoice.Auto && Doubt * withAll >= LeastPoints;
            return mayHaveAll && !tried.Exists(one => one.Share == 1) ? 1
                : tried.Exists(one => one.Points >= LeastPoints || one.Share == LeastShare) ? null
                : tried.Exists(one => one.Share < 1) ? LeastShare
                : ShareFor(withAll);
        }
    }

    /// <summary>How many times larger some share of the names is than all of them.</summary>
    private static double Gain(double share) => share == 1 ? 1 : Tightening / Math.Sqrt(double.Lerp(BareArea, 1, share));

    /// <summary>The share of names that is safely large enough, where all of them have some points.</summary>
    private double ShareFor(double points)
    {
        var area = Math.Pow(Tightening * points / (Doubt * LeastPoints), 2);
        var wantsFew = layout.Names == NameChoice.Main || !network.Lines.All(line => line.IsBus);
        return Math.Clamp((area - BareArea) / (1 - BareArea), LeastShare, wantsFew ? MainShare : MostShare);
    }

    /// <summary>The signage, where it does not depend on how large names come out.</summary>
    private Signage? Settled()
    {
        var hasBuses = network.Lines.Any(line => line.IsBus);
        if (layout.Names == NameChoice.All || (layout.Names == NameChoice.Auto && !hasBuses))
        {
            return hasBuses ? SignageFor(share: 1) : Signage.None;
        }

        if (earlier is not null && (earlier.Signage.Unnamed.Count > 0 || layout.Names == NameChoice.Auto))
        {
            var kept = earlier.Signage;
            return kept with { Numbered = new RouteNumbers(network, kept.Unnamed).Completed(kept.Numbered) };
        }

        return new MainStops(network).Optional().Count == 0 ? SignageFor(share: 1) : null;
    }

    /// <summary>The points that names are likely to have where all are printed.</summary>
    private double GuessWithAll()
    {
        var (width, height) = sheet.Points(mapIsWide: false);
        var stops = (double)network.Stations.Count;
        var blocks = Math.Max(0, network.Edges.Count - network.Nodes.Count);
        return Math.Sqrt(width * height / stops) / (StopRoom + (BlockRoom * blocks / stops));
    }

    private Signage SignageFor(double share)
    {
        var unnamed = share < 1 ? new MainStops(network).Unnamed(share, StopLabels.Asked(network, style)) : [];
        return new Signage(unnamed, new RouteNumbers(network, unnamed).Choose());
    }
}
