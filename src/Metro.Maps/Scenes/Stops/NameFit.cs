using Metro.Maps.Diagnostics;
using Metro.Maps.Labels;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes.Stops;

/// <summary>Finds how many of a bus network's stops can be named on its sheet, in type that can be read at a shelter.</summary>
/// <remarks>
/// Only a layout shows how large names come out. So the map is drawn with all names unless that is hopeless, then with the share
/// that its size suggests, and last with the fewest. A map that follows an earlier one keeps that one's choice.
/// </remarks>
/// <param name="network">The network on the ground.</param>
/// <param name="layout">The sheet, and which names are asked for.</param>
/// <param name="style">The names that the user adds or drops.</param>
/// <param name="earlier">The plan of an earlier edition, if any.</param>
internal sealed class NameFit(Network network, LayoutOptions layout, MapStyle style, PicturePlan? earlier)
{
    /// <summary>The smallest type for a map that is read through glass, in points.</summary>
    private const double LeastPoints = 6.5;

    /// <summary>A share is worked out for type this many times as large, since two layouts differ by about so much.</summary>
    private const double Reserve = 1.08;

    /// <summary>With fewer names a rider could not count the stops between two. With more, the map would seem to have them all.</summary>
    private const double LeastShare = 0.28, MostShare = 0.55;

    /// <summary>The part of a page with all names that its tracks, ticks and numbers need by themselves.</summary>
    private const double BareArea = 0.25;

    /// <summary>The side of the square that a named stop takes of its sheet, in ems: on the simplest network, and on a usual one.</summary>
    private const double LeastRoom = 7.5, UsualRoom = 10;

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

        var tried = new List<(T Map, RunLog Log, double Points)>();
        var mayHaveAll = layout.Names == NameChoice.Auto && ExpectedPoints(LeastRoom) >= LeastPoints;
        var share = mayHaveAll ? 1 : ShareFor(ExpectedPoints(UsualRoom));
        while (true)
        {
            var log = runLog.Tentative();
            var map = draw(SignageFor(share), log);
            var points = planOf(map).PointsOn(sheet);
            tried.Add((map, log, points));
            if (points >= LeastPoints || share == LeastShare)
            {
                var best = tried.MaxBy(one => one.Points);
                runLog.Absorb(best.Log);
                return best.Map;
            }

            share = share == 1 ? ShareFor(points) : LeastShare;
        }
    }

    /// <summary>The share of names that gives the least size, where all of them have some points.</summary>
    private static double ShareFor(double points)
    {
        var area = Math.Pow(points / (Reserve * LeastPoints), 2);
        return Math.Clamp((area - BareArea) / (1 - BareArea), LeastShare, MostShare);
    }

    /// <summary>The signage, where it does not depend on how large names come out.</summary>
    private Signage? Settled()
    {
        var hasBuses = network.Lines.Any(line => line.IsBus());
        if (layout.Names == NameChoice.All || (layout.Names == NameChoice.Auto && !hasBuses))
        {
            return hasBuses ? SignageFor(share: 1) : Signage.None;
        }

        if (earlier is not null && (earlier.Signage.Unnamed.Count > 0 || layout.Names == NameChoice.Auto))
        {
            return earlier.Signage.Numbered.Count > 0 || !hasBuses ? earlier.Signage : SignageFor(share: 1);
        }

        return new MainStops(network).Optional().Count == 0 ? SignageFor(share: 1) : null;
    }

    private double ExpectedPoints(double room)
    {
        var (width, height) = sheet.Points(mapIsWide: false);
        return Math.Sqrt(width * height / network.Stations.Count) / room;
    }

    private Signage SignageFor(double share)
    {
        var unnamed = share < 1 ? new MainStops(network).Unnamed(share, StopLabels.Asked(network, style)) : [];
        return new Signage(unnamed, new RouteNumbers(network, unnamed).Reserved());
    }
}
