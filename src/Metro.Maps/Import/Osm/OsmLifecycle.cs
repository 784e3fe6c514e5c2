using System.Globalization;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Osm;

/// <summary>Says whether a route, a stop or a track is in service, from its lifecycle tags and its dates.</summary>
/// <remarks>
/// Only the key that makes the element what its route needs counts: a former tram stop may be a bus stop today. Closed stands
/// for all that is gone.
/// </remarks>
internal sealed class OsmLifecycle(ImportOptions options, ImportLog log)
{
    private readonly DateOnly day = options.Today;

    /// <summary>The state of a route or a route master.</summary>
    public ServiceState OfRoute(OsmElement relation)
    {
        var main = relation["route"] ?? relation["route_master"];
        var type = relation["type"];
        bool Is(string stage) => main == stage || relation[stage] == "yes" || HasStatus(relation, stage)
            || (main is null && (relation[$"{stage}:route"] ?? relation[$"{stage}:route_master"]) is not null)
            || (type is null ? relation[$"{stage}:type"] is not null : type.Split(':', '_').Contains(stage));

        return Dated(relation, Tagged(Is));
    }

    /// <summary>The state of a stop or a track, for a route of some mode.</summary>
    public ServiceState Of(OsmElement element, string? mode)
    {
        var key = mode switch
        {
            "bus" or "trolleybus" => "highway",
            "ferry" => "amenity",
            "aerialway" => "aerialway",
            _ => "railway",
        };

        // Buses are routed over roads that are being rebuilt, and the route says more than the road.
        if (key == "highway" && element.Kind == OsmKind.Way && !element.IsStop())
        {
            return ServiceState.Open;
        }

        var main = element[key];
        bool Is(string stage) => main == stage
            || (element[stage] == "yes" && element.Kind != OsmKind.Way)
            || (main is null && (HasStatus(element, stage) || IsOnlyAtStage(element, stage, key, mode)));

        return Dated(element, Tagged(Is));
    }

    private static ServiceState Tagged(Func<string, bool> isAtStage) =>
        OsmTags.Gone.Any(isAtStage) ? ServiceState.Closed
        : OsmTags.Unbuilt.Any(isAtStage) ? ServiceState.Planned
        : ServiceState.Open;

    private static bool HasStatus(OsmElement element, string stage) => element["state"] == stage || element["status"] == stage;

    /// <summary>
    /// Whether a prefixed tag, such as disused:railway, is about this element and not about another on its site.
    /// </summary>
    private static bool IsOnlyAtStage(OsmElement element, string stage, string key, string? mode)
    {
        var kind = element[$"{stage}:{key}"];
        if (element["public_transport"] is null)
        {
            return (kind ?? element[$"{stage}:public_transport"]) is not null;
        }

        var isLiveStopOfMode = element["public_transport"] != "station" && element[mode ?? ""] == "yes";
        return stage != "was" && kind switch
        {
            null => false,
            "tram_stop" => mode is "tram" or "light_rail",
            "station" or "halt" => mode != "tram" && !(isLiveStopOfMode && OsmTags.Gone.Contains(stage)),
            "bus_stop" or "stop" or "platform" or "ferry_terminal" => true,
            _ => false,
        };
    }

    /// <summary>The first day of a date such as "2031", "2031-05" or "2031-05-17"; null for any other text.</summary>
    private static DateOnly? Date(string? text) => DateOnly.TryParseExact(
        text, ["yyyy-MM-dd", "yyyy-MM", "yyyy"], CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date : null;

    /// <summary>
    /// Openings slip, so a date outranks a tag that says "not in service" only where the user has asked for a certain day.
    /// </summary>
    private ServiceState Dated(OsmElement element, ServiceState tagged)
    {
        var opening = Date(element["opening_date"] ?? element["start_date"]);
        var closing = Date(element["end_date"] ?? element["closing_date"]);
        var wasReopened = opening > closing;
        var state = tagged switch
        {
            ServiceState.Open when opening > day => ServiceState.Planned,
            ServiceState.Open when closing <= day && !wasReopened => ServiceState.Closed,
            ServiceState.Planned when Date(element["opening_date"]) <= options.Date => ServiceState.Open,
            ServiceState.Closed when closing > options.Date && !(opening > day) => ServiceState.Open,
            _ => tagged,
        };

        // A start date alone is mostly a piece of history, on which nothing here depends.
        if (state != tagged || closing is not null || Date(element["opening_date"]) is not null)
        {
            log.RunLog.DateUsed = day;
        }

        return state;
    }
}
