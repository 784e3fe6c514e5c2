using Metro.Maps.Geometry;
using Metro.Maps.Layout;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>Something that stands on the page apart from the map, such as the title or the legend.</summary>
/// <param name="Id">The id of its layer.</param>
/// <param name="Forms">The shapes that it can take.</param>
/// <param name="Dislike">The cost of each place for it, where 1 is as bad as a page about a tenth larger.</param>
internal sealed record Panel(string Id, IReadOnlyList<PanelForm> Forms, Func<PanelAnchor, double> Dislike)
{
    /// <summary>Whether it is weighty enough to balance the page, and so goes where the map leaves the largest gap.</summary>
    public bool FillsGap { get; init; }

    /// <inheritdoc cref="PanelShape.CornerCosts"/>
    public IReadOnlyList<double>? CornerCosts { get; init; }

    /// <summary>The corner that the user gave it, which is then its only place.</summary>
    public Corner? Corner { get; init; }

    /// <summary>The id of the panel that it stands with, unless the user gives it a corner.</summary>
    public string? Follows { get; init; }

    /// <summary>For one whose text can flow, its form under a panel of some width.</summary>
    public Func<double, PanelForm>? AtWidth { get; init; }

    /// <summary>All that the layout needs to keep room for it.</summary>
    public PanelShape Shape => new(Id, [.. Forms.Select(form => (form.Size, form.Cost))])
    {
        CornerCosts = Corner is { } own
            ? [.. Enum.GetValues<Corner>().Select(corner => corner == own ? 0 : double.PositiveInfinity)]
            : CornerCosts,
    };

    public bool MayStandAt(PanelAnchor anchor) => Corner is not { } corner || anchor == PanelAnchor.Of(corner);
}

/// <summary>One shape of a panel.</summary>
/// <param name="Size">Its width and height, in layout units.</param>
/// <param name="Cost">How much worse it is than the best.</param>
/// <param name="Paint">Paints it, given its box, and -1 if it stands at the left, 0 in the middle or 1 at the right.</param>
internal sealed record PanelForm(Vec Size, double Cost, Func<Canvas, Box, int, IEnumerable<Mark>> Paint)
{
    /// <summary>For panels that stand together, each one's form and box, given the same. Only those are painted.</summary>
    public Func<Box, int, PanelPart[]>? Parts { get; init; }
}

/// <summary>A panel, or one of several that stand together, in its box.</summary>
internal sealed record PanelPart(string Id, PanelForm Form, Box Box)
{
    /// <summary>The parts that are no stack of others.</summary>
    public IEnumerable<PanelPart> Leaves(int align) =>
        Form.Parts?.Invoke(Box, align).SelectMany(part => part.Leaves(align)) ?? [this];
}
