using System.Reflection;

namespace Metro.Maps.Diagnostics;

/// <summary>Which Metro this is.</summary>
internal static partial class Build
{
    public static string Version =>
        typeof(Build).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>Of the libraries' code, resources and packages' versions. The project file works it out.</summary>
    public static string SourceDigest => Sources;
}
