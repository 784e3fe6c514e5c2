using System.Diagnostics;

namespace Metro.Maps.Diagnostics;

/// <summary>What the stages have to tell about one run: warnings, counts and timings. Safe to share between threads.</summary>
internal sealed class RunLog
{
    private readonly Lock gate = new();
    private readonly List<string> warnings = [];
    private readonly HashSet<string> advice = [];
    private readonly HashSet<string> withdrawn = [];
    private readonly List<string> notes = [];
    private readonly SortedDictionary<string, long> counts = new(StringComparer.Ordinal);
    private readonly OrderedDictionary<string, double> seconds = [];
    private (string Name, double Share) stage = ("", 0);
    private RunLog? parent;

    public IReadOnlyList<string> Warnings => Snapshot(warnings);

    /// <summary>The warnings that are no mere advice: each tells how the map may differ from the file or the settings.</summary>
    public IReadOnlyList<string> Departures => [.. Warnings.Except(Snapshot(advice))];

    /// <summary>What the user should hear, though nothing is amiss.</summary>
    public IReadOnlyList<string> Notes => Snapshot(notes);

    /// <summary>What the audit of the import found, worst first.</summary>
    public IReadOnlyList<Doubt> Doubts { get; set; } = [];

    /// <summary>The day by which opening and closing dates were judged, if the input has any.</summary>
    public DateOnly? DateUsed { get; set; }

    /// <summary>Whether the map's text needs more than the built-in font, and so depends on the machine's.</summary>
    public bool NeedsOtherFonts { get; set; }

    public IReadOnlyList<KeyValuePair<string, long>> Counts => Snapshot(counts);

    public IReadOnlyList<KeyValuePair<string, double>> Seconds => Snapshot(seconds);

    /// <summary>The stage that began last, and the share of it that is done, for showing progress.</summary>
    public (string Name, double Share) Stage
    {
        get
        {
            lock (gate)
            {
                return stage;
            }
        }
    }

    /// <summary>Takes the progress of a log that stands for a part of another's stage.</summary>
    public Action<double>? Progress { get; init; }

    /// <summary>Tells how much of the present stage is done, from 0 to 1.</summary>
    public void Advance(double share)
    {
        lock (gate)
        {
            stage = (stage.Name, Math.Max(stage.Share, share));
        }

        Progress?.Invoke(share);
    }

    /// <summary>A log for work that may be thrown away. It has this one's warnings, and shows its progress here.</summary>
    public RunLog Tentative()
    {
        var log = new RunLog { parent = this, Progress = Advance };
        log.AbsorbWarnings(this);
        return log;
    }

    /// <summary>Takes over all that another log holds.</summary>
    public void Absorb(RunLog other)
    {
        AbsorbWarnings(other);
        NeedsOtherFonts |= other.NeedsOtherFonts;
        other.Notes.ToList().ForEach(Note);
        other.Counts.ToList().ForEach(count => Count(count.Key, count.Value));
        other.Seconds.ToList().ForEach(time => AddSeconds(time.Key, time.Value));
    }

    /// <summary>Takes over another log's warnings and advice, or those that pass a test.</summary>
    public void AbsorbWarnings(RunLog other, Func<string, bool>? isKept = null)
    {
        other.Snapshot(other.withdrawn).ToList().ForEach(Withdraw);
        var departures = other.Departures.ToHashSet();
        foreach (var warning in other.Warnings.Where(isKept ?? (_ => true)))
        {
            Action<string> record = departures.Contains(warning) ? Warn : Advise;
            record(warning);
        }
    }

    /// <summary>What --strict does.</summary>
    /// <exception cref="InputException">There are <see cref="Departures"/>.</exception>
    public void RefuseDepartures()
    {
        if (Departures is { Count: > 0 } departures)
        {
            throw new InputException(
                $"The map may differ from the input or the settings, which --strict forbids. {string.Join(' ', departures)}");
        }
    }

    /// <summary>Records a warning about a map that is still as the file and the settings say. --strict lets it pass.</summary>
    public void Advise(string message)
    {
        lock (gate)
        {
            advice.Add(message);
            Warn(message);
        }
    }

    /// <summary>Records how the map may differ from the file or the settings, once however often it is said.</summary>
    public void Warn(string message)
    {
        lock (gate)
        {
            if (!warnings.Contains(message))
            {
                warnings.Add(message);
            }
        }
    }

    /// <summary>Takes back the warnings so far that have a phrase, here and in a log that absorbs this one.</summary>
    public void Withdraw(string phrase)
    {
        lock (gate)
        {
            withdrawn.Add(phrase);
            warnings.RemoveAll(warning => warning.Contains(phrase, StringComparison.Ordinal));
        }
    }

    /// <summary>Records a sentence for the user that is no warning.</summary>
    public void Note(string message)
    {
        lock (gate)
        {
            notes.Add(message);
        }
    }

    /// <summary>Adds to a figure of the report, named in snake case.</summary>
    public void Count(string name, long amount)
    {
        lock (gate)
        {
            counts[name] = counts.GetValueOrDefault(name) + amount;
        }
    }

    /// <summary>Runs a step and adds its duration to the stage's.</summary>
    public T Time<T>(string name, Func<T> step)
    {
        Begin(name);
        var start = Stopwatch.GetTimestamp();
        var result = step();
        AddSeconds(name, Stopwatch.GetElapsedTime(start).TotalSeconds);
        return result;
    }

    private void Begin(string name)
    {
        lock (gate)
        {
            stage = (name, 0);
        }

        parent?.Begin(name);
    }

    private void AddSeconds(string name, double amount)
    {
        lock (gate)
        {
            seconds[name] = seconds.GetValueOrDefault(name) + amount;
        }
    }

    private T[] Snapshot<T>(IEnumerable<T> items)
    {
        lock (gate)
        {
            return [.. items];
        }
    }
}
