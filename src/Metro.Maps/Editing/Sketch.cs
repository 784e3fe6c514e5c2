using System.Collections.Immutable;
using Metro.Maps.Geometry;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Themes;

namespace Metro.Maps.Editing;

/// <summary>What a gesture adds to the layout that the next map starts from. No entry holds it. In layout units.</summary>
/// <param name="Stations">By name, where each new station was put.</param>
internal sealed record Sketch(IReadOnlyDictionary<string, Vec> Stations)
{
    /// <summary>Any scale will do for a layout that lies nowhere yet.</summary>
    private static readonly Network Blank = new([], []) { Record = new SchematicRecord(Origin: default, Unit: 1) };

    public static Sketch None { get; } = new(ImmutableDictionary<string, Vec>.Empty);

    /// <summary>The layout's page, of which a drag's places are shares. It may have grown.</summary>
    public Box? Page { get; init; }

    /// <summary>The picture's page without its margins, where it must grow.</summary>
    public Box? Content { get; init; }

    public bool IsEmpty => Stations.Count == 0 && Page is null && Content is null;

    /// <summary>A layout as read from its file, or none, with the new stations and on the larger page.</summary>
    public Network? Over(Network? layout)
    {
        if (IsEmpty || (layout is null && Stations.Count < 2))
        {
            return layout;
        }

        layout ??= Blank;
        var record = layout.Record!;
        if (Content is { } content && PictureRecord.Read(layout, Theme.Default) is { } plan)
        {
            var picture = PictureRecord.Write(plan with { Content = content }, Georeference.TakeOff(layout), Theme.Default);
            record = record with { Picture = picture };
        }

        var added = Stations.Select(station =>
            new Node(station.Key, record.Origin + (station.Value * record.Unit), new Station(station.Key, station.Key)));
        return new Network([.. layout.Nodes, .. added], layout.Edges, layout.Credit)
        {
            Record = record with { Page = Page ?? record.Page },
        };
    }
}
