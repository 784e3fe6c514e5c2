using Metro.Maps.Diagnostics;

namespace Metro.Maps.Configuration;

/// <summary>Gathers what is wrong with some settings, so that one run tells it all.</summary>
internal sealed class ProblemList
{
    private readonly List<InputException> faults = [];

    public bool HasAny => faults.Count > 0;

    public IReadOnlyList<InputException> Faults => faults;

    /// <summary>Runs a step for a caller of the library, who gets all its problems as one exception, a line for each.</summary>
    public static T AsOneFault<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (AggregateException faults) when (faults.InnerExceptions.All(fault => fault is InputException))
        {
            throw new InputException(string.Join('\n', faults.InnerExceptions.Select(fault => fault.Message)), faults);
        }
    }

    public void Add(params IEnumerable<InputException> found) => faults.AddRange(found);

    /// <summary>A step's result, or the default where it complains.</summary>
    public T? Try<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (InputException fault)
        {
            faults.Add(fault);
            return default;
        }
        catch (AggregateException several) when (several.InnerExceptions.All(fault => fault is InputException))
        {
            faults.AddRange(several.InnerExceptions.Cast<InputException>());
            return default;
        }
    }

    public void Try(Action step) => Try(() =>
    {
        step();
        return true;
    });

    /// <summary>The results of a step for the items about which it does not complain.</summary>
    public List<T> Each<T>(IEnumerable<YamlValue> items, Func<YamlValue, T> step)
    {
        var results = new List<T>();
        items.ToList().ForEach(item => Try(() => results.Add(step(item))));
        return results;
    }

    /// <exception cref="InputException">The first problem.</exception>
    public void ThrowFirst()
    {
        if (faults.Count > 0)
        {
            throw faults[0];
        }
    }

    /// <exception cref="AggregateException">
    /// Holds an <see cref="InputException"/> for each problem, once, in the order of the file.
    /// </exception>
    public void ThrowIfAny()
    {
        if (faults.Count > 0)
        {
            throw new AggregateException(
                faults.DistinctBy(fault => fault.Message).OrderBy(fault => fault.Message, Import.Raw.Names.Natural));
        }
    }
}
