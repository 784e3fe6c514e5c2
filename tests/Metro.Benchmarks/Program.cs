using System.Globalization;
using Metro.Benchmarks;

// dotnet run -c Release --project tests/Metro.Benchmarks [-- SECTION [CASE]...]
Section[] sections =
[
    CitiesBenchmark.Section,
    GrowthBenchmark.Section,
    BusesBenchmark.Section,
    DenseBenchmark.Section,
    EditorBenchmark.Section,
    ImportBenchmark.Section,
    BatchBenchmark.Section,
    StripBenchmark.Section,
    GraphsBenchmark.Section,
];

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
var chosen = sections.Where(section => args.Length == 0 || section.Name == args[0]).ToList();
if (chosen.Count == 0)
{
    Console.Error.WriteLine("Name a section, or none to run them all:");
    Array.ForEach(sections, section => Console.Error.WriteLine($"  {section.Name,-12} {section.Title}"));
    return 2;
}

foreach (var section in chosen)
{
    Console.WriteLine($"## {section.Title}\n");
    if (section.NeedsShared && Repository.SkipWithoutShared is { } reason)
    {
        Console.WriteLine($"Skipped. {reason}");
    }
    else
    {
        section.Run([.. args.Skip(1)]);
    }

    Console.WriteLine();
}

return 0;
