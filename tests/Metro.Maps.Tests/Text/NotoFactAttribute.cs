using Metro.Maps.Text;

namespace Metro.Maps.Tests.Text;

/// <summary>A fact that is skipped where the Noto fonts for Arabic, Hebrew and CJK are not installed.</summary>
internal sealed class NotoFactAttribute : FactAttribute
{
    private static readonly Lazy<bool> Installed =
        new(() => new Typesetter().Shape("عא東").Runs
            .All(run => run.Face.Family.StartsWith("Noto Sans", StringComparison.Ordinal)));

    public NotoFactAttribute(bool andBrowser = false) =>
        Skip = !Installed.Value && !Repository.IsCi ? "Needs the Noto Sans fonts." : andBrowser
            ? new BrowserFactAttribute().Skip
            : null;
}
