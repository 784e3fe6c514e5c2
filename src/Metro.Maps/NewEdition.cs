using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Themes;

namespace Metro.Maps;

/// <summary>Carries an earlier map and its settings over to a network whose stations have other ids or names.</summary>
internal static class NewEdition
{
    /// <summary>The network, whose stations also answer to their earlier names, and the options by its ids.</summary>
    public static (Network Network, MapOptions Options) Adopt(Network network, MapOptions options)
    {
        if (options.Layout.Like is not { } earlier)
        {
            return (network, options);
        }

        var ids = StationMatcher.Match(earlier, network, areOnGround: false);
        var stations = network.Stations.ToDictionary(station => station.Id);
        var changed = earlier.Stations
            .Where(old => ids.TryGetValue(old.Id, out var id) && (id, stations[id].Name) != (old.Id, old.Name))
            .ToDictionary(old => ids[old.Id], old => earlier.Names.Keys(old).ToList());
        if (changed.Count == 0)
        {
            return (network, options);
        }

        // A station that has gone must not pass for the one that now has its id.
        string NewId(string id) => ids.GetValueOrDefault(id, $"\n{id}");
        var renumbered = earlier.WithStations(station => station with { Id = NewId(station.Id) });
        var like = new Network(renumbered.Nodes, renumbered.Edges, renumbered.Credit)
        {
            Record = earlier.Record is not { } record ? null : record with
            {
                Picture = Scenes.PictureRecord.Renumbered(record.Picture, NewId),
                Hints = record.Hints.Select(hint => (Key: LayoutHint.Renumbered(hint.Key, NewId), hint.Value))
                    .DistinctBy(hint => hint.Key).ToDictionary(),
            },
        };
        var known = network.WithStations(station => station with
        {
            FormerNames = [.. station.FormerNames, .. changed.GetValueOrDefault(station.Id, [])],
        });
        return (known, options with { Layout = options.Layout with { Like = like }, Style = ByNewIds(options.Style, known) });
    }

    private static MapStyle ByNewIds(MapStyle style, Network network)
    {
        var present = network.Stations.SelectMany(network.Names.Keys).ToHashSet();
        var former = network.Stations.SelectMany(station => station.FormerNames, (station, name) => (name, station.Id))
            .Where(entry => !present.Contains(entry.name)).DistinctBy(entry => entry.name).ToDictionary();
        return style with
        {
            StationNames = Rekeyed(style.StationNames),
            Named = Rekeyed(style.Named),
            LabelSides = Rekeyed(style.LabelSides),
            Poster = style.Poster with { StationIcons = Rekeyed(style.Poster.StationIcons) },
        };

        Dictionary<string, T> Rekeyed<T>(IReadOnlyDictionary<string, T> entries) => entries
            .Select(entry => (Key: former.GetValueOrDefault(entry.Key, entry.Key), entry.Value))
            .DistinctBy(entry => entry.Key).ToDictionary();
    }
}
