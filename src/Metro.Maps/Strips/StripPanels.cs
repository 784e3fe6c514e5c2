using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Strips.Shape;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps.Strips;

/// <summary>Makes what stands on a strip's sheet apart from the line: its heading, logo, credit, key and note.</summary>
internal sealed class StripPanels(Network network, MapStyle style, LineStyles lineStyles, StripTexts texts, Typesetter typesetter)
{
    // In ems of the heading. The note is for riders, and the credit is not.
    private const double NoteSize = 0.55, KeySize = 0.5, CreditSize = 0.36;

    /// <exception cref="Diagnostics.InputException">The margin leaves too little of the sheet.</exception>
    public StripSheet SheetFor(Paper paper, HopGraph graph, string heading)
    {
        var (theme, poster) = (style.Theme, style.Poster);
        _ = PageFrame.Of(poster, paper, index: null);
        var sheet = new StripSheet(new Vec(paper.Width, paper.Height), poster.Margin);
        var caption = new Caption(Size: 1, theme.Text, IsBold: true, typesetter);
        sheet.AddHeading(Plate(texts.BadgeOf(graph.Line.Id)), heading, caption, poster.Logo);
        if (PagePanels.CreditOf(network, style) is { Length: > 0 } credit)
        {
            var muted = caption with { Colour = theme.MutedText, IsBold = false };
            sheet.AddNote(Layer.Credit, CreditSize, size => (muted with { Size = size }).Forms(credit));
        }

        if (style.Legend && KeyOf(graph) is { Count: > 0 } entries)
        {
            sheet.AddNote(Layer.Legend, KeySize, size => new Legend(entries, lineStyles, theme, typesetter, size).Forms());
        }

        if (NameWrapper.Clean(poster.Note ?? "") is { Length: > 0 } note)
        {
            sheet.AddNote(Layer.Note, NoteSize, size => (caption with { Size = size, IsBold = false }).Forms(note));
        }

        return sheet;
    }

    /// <summary>A badge at a size of 1, which is painted at that of its box.</summary>
    private PanelForm Plate(Badge badge) => new(new Vec(badge.Width, Badge.Height), Cost: 0, (canvas, box, _) =>
        new LabelPainter(canvas, box.Height / Badge.Height, style.Theme, lineStyles).Plate(badge, box.Centre));

    /// <summary>
    /// The signs of a service that is not as usual, and of facilities. The heading and the badges explain the rest.
    /// </summary>
    private List<LegendEntry> KeyOf(HopGraph graph)
    {
        LegendKey[] keys = [new(lineStyles.PaintOf(graph.Line.Id))];
        var isAnyShut = graph.Stops.Index().Any(stop => stop.Item is { Station: { } station }
            && (stop.Item.IsSuspended || station.State == ServiceState.Closed
                || graph.LinksAt(stop.Index).All(link => graph.Links[link].State == ServiceState.Closed)));
        (bool IsUsed, LegendEntry Entry)[] signs =
        [
            (Has(ServiceState.Closed), new(texts.Map.Words["closed"], keys, ServiceState.Closed)),
            (Has(ServiceState.Planned), new(texts.Map.Words["planned"], keys, ServiceState.Planned)),
            (isAnyShut, new(texts.Map.Words["does-not-stop"], keys, ServiceState.Open, LegendSign.Cross)),
        ];
        var facilities = graph.Stops.Select(stop => stop.Station).OfType<Station>().SelectMany(texts.Map.Signs.Of)
            .DistinctBy(sign => sign.Name).Select(sign => new LegendEntry(sign.Text, keys) { Picture = sign.Picture });
        var entries = signs.Where(sign => sign.IsUsed).Select(sign => sign.Entry).Concat(facilities);
        return [.. entries.Where(entry => entry.Text.Length > 0)];

        bool Has(ServiceState state) => graph.Links.Any(link => link.State == state);
    }
}
