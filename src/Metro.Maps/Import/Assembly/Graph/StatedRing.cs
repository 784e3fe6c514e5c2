using System.Text.RegularExpressions;
using Metro.Maps.Import.Assembly.Sharing;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Assembly.Graph;

/// <summary>Reads the way round a ring from its routes' names, for data that does not give its stops in order.</summary>
internal static partial class StatedRing
{
    /// <summary>A line's way on each of its sections; none unless it is one ring whose routes all say one way.</summary>
    /// <param name="line">The line.</param>
    /// <param name="sectionsAt">Its sections at a station.</param>
    public static Dictionary<TrackSection, Travel> Travels(LineDraft line, Func<StationDraft, List<TrackSection>> sectionsAt)
    {
        var senses = line.Routes.Select(route => SenseOf(string.Join('\n', route.Name.Aliases))).Distinct().ToList();
        if (senses is not [not 0 and var sense] || line.Legs.Count == 0)
        {
            return [];
        }

        // Twice the area that the walk encloses, which is positive if it goes anticlockwise.
        var area = 0.0;
        var isForward = new Dictionary<TrackSection, bool>();
        var start = line.Legs[0].From;
        var at = start;
        while (sectionsAt(at) is [_, _] both && both.Find(section => !isForward.ContainsKey(section)) is { } next)
        {
            isForward[next] = next.From == at;
            area += (at.Position - start.Position).Cross(next.Other(at).Position - start.Position);
            at = next.Other(at);
        }

        var isOneRing = at == start && area != 0
            && line.Legs.TrueForAll(leg => sectionsAt(leg.From).TrueForAll(isForward.ContainsKey));
        var wentItsWay = Math.Sign(area) == sense;
        return isOneRing ? isForward.ToDictionary(step => step.Key, step => TravelOf(step.Value == wentItsWay)) : [];

        static Travel TravelOf(bool isForward) => isForward ? Travel.Forward : Travel.Backward;
    }

    /// <summary>1 for anticlockwise, -1 for clockwise, and 0 where a text says neither or both.</summary>
    private static int SenseOf(string text) =>
        (Anticlockwise().IsMatch(text) ? 1 : 0) - (Clockwise().IsMatch(Anticlockwise().Replace(text, "")) ? 1 : 0);

    [GeneratedRegex("[↺⟲]|(anti|counter)[- ]?clockwise|gegen den uhrzeigersinn", RegexOptions.IgnoreCase)]
    private static partial Regex Anticlockwise();

    [GeneratedRegex("[↻⟳]|clockwise|im uhrzeigersinn", RegexOptions.IgnoreCase)]
    private static partial Regex Clockwise();
}
