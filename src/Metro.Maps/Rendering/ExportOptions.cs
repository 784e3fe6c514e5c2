using Metro.Maps.Diagnostics;
using Metro.Maps.Layout;

namespace Metro.Maps.Rendering;

/// <summary>How a map is written. A format ignores the options that are not for it.</summary>
public sealed record ExportOptions
{
    /// <summary>A PNG's longer side in pixels, from 16 to 16,384. By default from 2,000 to 6,000, to suit the map.</summary>
    public int? PngSize { get; init; }

    /// <summary>
    /// The paper of a PDF or an SVG: "A0" to "A6", "letter", "legal" or "tabloid", turned to suit the map unless "-portrait" or
    /// "-landscape" follows; or a width and height such as "500x700mm", "50x70cm" or "24x36in". By default the map's own size or,
    /// for a map with a margin or a bleed, the paper that it was laid out for.
    /// </summary>
    public string? Paper { get; init; }

    /// <summary>Whether the text of an SVG or PDF is drawn as shapes, which need no font and cannot be edited as text.</summary>
    public bool TextAsOutlines { get; init; }

    /// <summary>Whether an SVG, PNG or PDF leaves its background out. Lines keep their thin casing in its colour.</summary>
    public bool Transparent { get; init; }

    /// <summary>Whether the command and a batch also write the map's drawn geometry, and to which file if one is named.</summary>
    internal (bool IsWanted, string? Path) Geometry { get; init; }

    internal Paper? Sheet => Paper is null ? null : Layout.Paper.Parse(Paper);

    /// <exception cref="InputException">An option is out of range.</exception>
    internal void Check()
    {
        _ = Sheet;
        if (PngSize is < PngWriter.Smallest or > PngWriter.Largest)
        {
            throw new InputException(FormattableString.Invariant(
                $"A PNG's longer side must be from {PngWriter.Smallest} to {PngWriter.Largest:N0} pixels, not {PngSize}."));
        }
    }
}
