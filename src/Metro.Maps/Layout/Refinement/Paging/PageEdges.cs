using Metro.Maps.Geometry;

namespace Metro.Maps.Layout.Refinement.Paging;

/// <summary>Keeps tracks and labels inside the page.</summary>
internal static class PageEdges
{
    /// <summary>What is further from an edge than this share of the page is not expected to reach it in one round.</summary>
    private const double Lookout = 0.15;

    /// <summary>Adds a contact with each edge of the page that a body is near.</summary>
    public static void AddContacts(TrackModel model, Body body, List<Separation> contacts, double stiffness)
    {
        var outline = body.At(model.Points);
        var page = Octagon.Of(model.Page);
        for (var direction = 0; direction < 8; direction += 2)
        {
            if (page[direction] - outline[direction] < Lookout * (page[direction] + page[direction + 4]))
            {
                var corner = model.FirstCorner + (direction < 4 ? 2 : 0);
                contacts.Add(body.Behind(new Body(corner, corner, default), model.Points, direction, stiffness));
            }
        }
    }

    /// <summary>The square of how far an outline reaches out of a page.</summary>
    public static double SquaredOverhang(Box page, Octagon outline)
    {
        var across = Math.Max(0, Math.Max(outline[0] - page.Max.X, outline[4] + page.Min.X));
        var down = Math.Max(0, Math.Max(outline[2] - page.Max.Y, outline[6] + page.Min.Y));
        return (across * across) + (down * down);
    }
}
