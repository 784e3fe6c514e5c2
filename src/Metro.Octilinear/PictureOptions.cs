namespace Metro.Octilinear;

/// <summary>What a picture shows besides the drawing.</summary>
public sealed record PictureOptions
{
    /// <summary>Whether edges are blue, green and red, by their part in the canonical order.</summary>
    public bool Colours { get; init; }

    /// <summary>Whether vertices are numbered from 1 in canonical order, instead of bearing their labels.</summary>
    public bool Order { get; init; }
}
