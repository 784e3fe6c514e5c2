using Metro.Maps.Geometry;

namespace Metro.Maps.Scenes;

/// <summary>Makes one panel of two that stand together, so that the layout keeps one box for both.</summary>
/// <remarks>The result has the id and the wishes of the first. Each still paints its own layer.</remarks>
internal static class PanelStack
{
    /// <summary>The cost of a logo above its title and not beside it, in the unit of <see cref="Panel.Dislike"/>.</summary>
    private const double AboveCost = 0.6;

    /// <summary>A panel with another under it, in whichever of its forms wastes the least room.</summary>
    public static Panel Under(Panel first, Panel next, double gap)
    {
        return first with { Forms = [.. first.Forms.Select(WithBest)], AtWidth = null };

        PanelForm WithBest(PanelForm upper) => (next.AtWidth is { } fitted ? [fitted(upper.Size.X)] : next.Forms)
            .Select(lower => (Stack: Column((first.Id, upper), (next.Id, lower), gap), Ink: Area(upper) + Area(lower)))
            .MinBy(option => option.Stack.Cost + (Area(option.Stack) / option.Ink)).Stack;
    }

    /// <summary>A title with a logo between it and the edge of the page, or else above it.</summary>
    public static Panel WithLogo(Panel title, Panel logo, double gap)
    {
        var picture = (logo.Id, logo.Forms[0]);
        var beside = title.Forms.Select(form => Row(picture, (title.Id, form), gap));
        var above = title.Forms.Select(form => Column(picture, (title.Id, form with { Cost = form.Cost + AboveCost }), gap));
        return title with { Forms = [.. beside, .. above] };
    }

    private static double Area(PanelForm form) => form.Size.X * form.Size.Y;

    private static PanelForm Column((string Id, PanelForm Form) upper, (string Id, PanelForm Form) lower, double gap)
    {
        var size = new Vec(Math.Max(upper.Form.Size.X, lower.Form.Size.X), upper.Form.Size.Y + gap + lower.Form.Size.Y);
        return Pair(size, upper, lower, align => (new Vec(align, 1), new Vec(align, -1)));
    }

    private static PanelForm Row((string Id, PanelForm Form) outer, (string Id, PanelForm Form) inner, double gap)
    {
        var size = new Vec(outer.Form.Size.X + gap + inner.Form.Size.X, Math.Max(outer.Form.Size.Y, inner.Form.Size.Y));
        return Pair(size, outer, inner, align => align > 0 ? (new Vec(1, 0), new Vec(-1, 0)) : (new Vec(-1, 0), new Vec(1, 0)));
    }

    /// <summary>Two forms in a box. For an alignment, each has the edges that it is flush with, from -1 to 1 each way.</summary>
    private static PanelForm Pair(
        Vec size, (string Id, PanelForm Form) one, (string Id, PanelForm Form) other, Func<int, (Vec One, Vec Other)> edges)
    {
        return new PanelForm(size, one.Form.Cost + other.Form.Cost, (_, _, _) => [])
        {
            Parts = (box, align) => [Flush(one, box, edges(align).One), Flush(other, box, edges(align).Other)],
        };

        PanelPart Flush((string Id, PanelForm Form) part, Box box, Vec edge)
        {
            var spare = (size - part.Form.Size) / 2;
            var centre = box.Centre + new Vec(edge.X * spare.X, edge.Y * spare.Y);
            return new PanelPart(part.Id, part.Form, new Box(centre - (part.Form.Size / 2), centre + (part.Form.Size / 2)));
        }
    }
}
