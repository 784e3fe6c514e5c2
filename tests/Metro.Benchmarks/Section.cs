namespace Metro.Benchmarks;

/// <summary>One part of the benchmark, which prints its figures as Markdown.</summary>
/// <param name="Name">The word that selects it.</param>
/// <param name="Title">Its heading.</param>
/// <param name="Run">Takes the names of the cases to run; none means all.</param>
/// <param name="NeedsShared">Whether it is skipped without ../shared.</param>
internal sealed record Section(string Name, string Title, Action<IReadOnlyList<string>> Run, bool NeedsShared = false);
