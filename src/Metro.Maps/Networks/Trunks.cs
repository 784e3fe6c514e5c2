namespace Metro.Maps.Networks;

/// <summary>Says where so many bus routes share a street that they are drawn as one stroke, a trunk.</summary>
internal static class Trunks
{
    /// <summary>The eye can follow a line in a bundle of this many. A wider one hides the map behind it.</summary>
    private const int MostAbreast = 5;

    /// <summary>Where some have one colour, only their numbers tell them apart, and a bundle gains nothing.</summary>
    private const int MostAlike = 3;

    /// <summary>Whether a line is a bus route. One that stands in for trains is drawn as part of the railway.</summary>
    public static bool IsBus(this Line line) => line is { Mode: "bus" or "trolleybus", IsReplacement: false };

    /// <summary>The lines that an edge's trunk stands for; none where it has no trunk.</summary>
    public static List<EdgeLine> Of(Edge edge)
    {
        List<EdgeLine> routes = edge.Lines.Count > MostAlike ? [.. edge.Lines.Where(MayJoin)] : [];
        var colours = routes.Select(use => use.Line.Colour).OfType<Colour>().ToList();
        var someLookAlike = colours.Distinct().Count() < colours.Count;
        return routes.Count > (someLookAlike ? MostAlike : MostAbreast) ? routes : [];
    }

    /// <summary>The number of strokes that lie side by side on an edge.</summary>
    public static int Lanes(Edge edge) => edge.Lines.Count - Math.Max(0, Of(edge).Count - 1);

    /// <summary>What is closed, planned or new must show as such.</summary>
    private static bool MayJoin(EdgeLine use) => use is { State: ServiceState.Open, IsNew: false } && use.Line.IsBus();
}
