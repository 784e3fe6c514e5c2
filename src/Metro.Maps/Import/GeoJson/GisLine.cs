using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.GeoJson;

/// <summary>A line of a GIS layer, while its pieces and stations are gathered.</summary>
internal sealed class GisLine(string label, string? mode)
{
    private readonly string? place;
    private List<LooseEnd>? looseEnds;

    public string Label { get; private set; } = label;

    public string? Mode => mode;

    /// <summary>Every label under which its tracks name it.</summary>
    public HashSet<string> Spellings { get; } = [label];

    /// <summary>Where it is first named.</summary>
    public string? Place { get => place ?? Features.FirstOrDefault()?.Place; init => place = value; }

    public List<Feature> Features { get; } = [];

    /// <summary>The stations that it calls at.</summary>
    public List<Stop> Stops { get; } = [];

    /// <summary>The colours that its pieces give, each with the share of the piece that is this line's.</summary>
    public List<(Colour Colour, double Share)> Colours { get; } = [];

    public IEnumerable<IReadOnlyList<Vec>> Track => Features.SelectMany(feature => feature.Parts);

    public Colour? Colour => Colours.GroupBy(vote => vote.Colour).MaxBy(votes => votes.Sum(vote => vote.Share))?.Key;

    /// <summary>The lines on each track.</summary>
    public static ILookup<Feature, GisLine> ByTrack(IEnumerable<GisLine> lines) =>
        lines.SelectMany(line => line.Features, (line, track) => (line, track)).ToLookup(pair => pair.track, pair => pair.line);

    /// <summary>One line made of its directions or sections.</summary>
    public static GisLine Join(string label, List<GisLine> parts)
    {
        var whole = new GisLine(label, parts[0].Mode);
        whole.Features.AddRange(parts.SelectMany(part => part.Features).Distinct());
        whole.Colours.AddRange(parts.SelectMany(part => part.Colours));
        whole.Spellings.UnionWith(parts.SelectMany(part => part.Spellings));
        return whole;
    }

    /// <summary>Of several spellings, the shortest is the label. Remarks in brackets that differ are not part of it.</summary>
    public void AlsoCalled(string other)
    {
        if (Spellings.Add(other))
        {
            Label = Spellings.Select(Names.WithoutBrackets).MinBy(spelling => spelling.Length)!;
            Spellings.Add(Label);
        }
    }

    /// <summary>Takes over the track of a variant.</summary>
    public void Absorb(GisLine variant)
    {
        Features.AddRange(variant.Features.Except(Features));
        looseEnds = null;
    }

    /// <summary>The ends from which none of its own track goes on.</summary>
    public List<LooseEnd> LooseEnds(TrackGeometry geometry)
    {
        if (looseEnds is null)
        {
            var own = Features.ToHashSet();
            looseEnds = [.. Features.SelectMany(geometry.Ends).Where(end => !own.Overlaps(end.Onward))];
        }

        return looseEnds;
    }
}
