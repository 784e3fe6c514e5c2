using Metro.Maps.Geometry;

namespace Metro.Maps.Layout;

/// <summary>What stands beside one station, measured in ems before there is a layout.</summary>
/// <param name="Wrappings">Each way to break its name into rows, the fewest rows first.</param>
/// <param name="Badges">The width and height of the badges of the lines that end there, if any.</param>
internal sealed record LabelShape(IReadOnlyList<NameShape> Wrappings, Vec? Badges = null)
{
    /// <summary>The direction from the station, in steps of 45° from the east, that the user asks the name to stand in.</summary>
    public int? Side { get; init; }
}

/// <summary>The box of a level name or of a panel, in ems, without any clearance.</summary>
/// <param name="Width">Of the widest row.</param>
/// <param name="Height">From the top of the first row to the bottom of the last.</param>
/// <param name="Cost">How much worse it reads than the best shape; 1 is as bad as a change of side along a run.</param>
internal readonly record struct NameShape(double Width, double Height, double Cost = 0);

/// <summary>Something that stands on the page apart from the map.</summary>
/// <param name="Id">"title", "legend" or "credit".</param>
/// <param name="Shapes">The boxes that it can take.</param>
internal sealed record PanelShape(string Id, IReadOnlyList<NameShape> Shapes);

/// <summary>The room that a layout has kept for a label, in layout units.</summary>
/// <param name="Wrapping">Which of <see cref="LabelShape.Wrappings"/> it was kept for.</param>
/// <param name="Side">The direction from the station, in steps of 45° from the east.</param>
/// <param name="Text">The name's box.</param>
/// <param name="Badges">The badges' box, if the label has any.</param>
internal sealed record ReservedLabel(int Wrapping, int Side, Box Text, Box? Badges)
{
    public ReservedLabel Moved(Vec move) => this with
    {
        Text = new Box(Text.Min + move, Text.Max + move),
        Badges = Badges is { } badges ? new Box(badges.Min + move, badges.Max + move) : null,
    };
}
