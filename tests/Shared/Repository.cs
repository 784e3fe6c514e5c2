namespace Metro.Testing;

/// <summary>Where the tests find the sample networks, and the optional data beside the repository.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>In CI, a missing browser or font fails a test instead of skipping it, and seeded tests take more seeds.</summary>
    public static bool IsCi => Environment.GetEnvironmentVariable("CI") == "true";

    public static string? SkipWithoutShared => Directory.Exists(Shared("data")) ? null : "Needs the data in ../shared.";

    public static string Sample(string path) => Path.Combine(Root, "sample-networks", path);

    public static string Shared(string path) => Path.GetFullPath(Path.Combine(Root, "..", "shared", path));

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Metro.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests run outside the repository.");
        }

        return folder.FullName;
    }
}
