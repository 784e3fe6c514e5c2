namespace Metro.Maps.Configuration;

/// <summary>The settings for what lies behind the network. Variants that agree in them share one layout.</summary>
internal static class LandscapeSettings
{
    public static SettingGroup<MapOptions> Group { get; } = new SettingGroup<MapOptions>();
}
