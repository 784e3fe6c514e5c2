using Metro.Maps.Batch;
using Metro.Maps.Variants;

namespace Metro.Cli.Tests.Batch;

public sealed class SharedLayoutTests : IDisposable
{
    private readonly Workshop shop = new();

    [Fact]
    public void Lay_Cancelled_Stops()
    {
        var pipeline = PipelineReader.Read(shop.Write("maps.yaml", Workshop.Variants("{name: a}")));
        var groups = LayoutGroup.AllOf(pipeline.Jobs);
        var plan = new BatchPlan(groups, new Fingerprints(pipeline, groups, new DateOnly(2026, 1, 1)), Task.Factory);

        Assert.ThrowsAny<OperationCanceledException>(() => plan.Lay(groups[0], new CancellationToken(canceled: true)));
    }

    [Fact]
    public void NameStyles_VariantWithItsOwnLabelSides_IsOneToKeepRoomFor()
    {
        var yaml = Workshop.Variants("{name: a}", "{name: b, title: B}", "{name: c, label-sides: {Zoo: west}}");

        var group = Assert.Single(LayoutGroup.AllOf(PipelineReader.Read(shop.Write("maps.yaml", yaml)).Jobs));

        Assert.Equal(["a", "c"], group.NameStyles.Select(job => job.Variant).Order(StringComparer.Ordinal));
    }

    public void Dispose() => shop.Dispose();
}
