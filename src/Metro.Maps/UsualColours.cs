using Metro.Maps.Diagnostics;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;

namespace Metro.Maps;

/// <summary>Gives a map of some hours the colours of the usual map, where the theme and not the data chooses them.</summary>
internal static class UsualColours
{
    /// <summary>An earlier edition and the user's own colours go first.</summary>
    public static MapOptions Adopt(Network network, MapOptions options)
    {
        if (network.Usual is not { } usual || options.Layout.Like is not null)
        {
            return options;
        }

        var style = options.Style;
        var known = new LineStyles(usual, style, null, new RunLog()).Known;
        var colours = style.LineColours.ToDictionary();
        foreach (var line in network.Lines.Where(line => line.Colour is null && known.ContainsKey(line.Id)))
        {
            if (style.ColourOf(line) is null)
            {
                colours.TryAdd(line.Keys[0], known[line.Id].Colour);
            }
        }

        return options with { Style = style with { LineColours = colours } };
    }
}
