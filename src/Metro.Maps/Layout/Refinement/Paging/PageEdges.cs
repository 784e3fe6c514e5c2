using Metro.Maps.Geometry;

namespace Metro.Maps.Layout.Refinement.Paging;

/// <summary>Keeps tracks and labels inside a model's page, as that is now.</summary>
internal readonly struct PageEdges(TrackModel model)
{
    /// <summary>What is further from an edge than this share of the page is not expected to reach it in one round.</summary>
    private const double Lookout = 0.15;

    private readonly Box box = model.Page;
    private readonly Octagon page = Octagon.Of(model.Page);

    /// <summary>Adds a contact with each edge of the page that a body is near.</summary>
    public void AddContacts(in Body body, List<Separation> contacts, double stiffness)
    {
        var outline = body.At(model.Points);
        for (var direction = 0; direction < 8; direction += 2)
        {
            if (page[direction] - outline[direction] < Lookout * (page[direction] + page[direction + 4]))
            {
                var corner = model.FirstCorner + (direction < 4 ? 2 : 0);
                contacts.Add(body.Behind(new Body(corner, corner, default), model.Points, direction, stiffness));
            }
        }
    }

    /// <summary>The square of how far an outline reaches out of the page.</summary>
    public double SquaredOverhang(Octagon outline)
    {
        var across = Math.Max(0, Math.Max(outline[0] - box.Max.X, outline[4] + box.Min.X));
        var down = Math.Max(0, Math.Max(outline[2] - box.Max.Y, outline[6] + box.Min.Y));
        return (across * across) + (down * down);
    }
}
