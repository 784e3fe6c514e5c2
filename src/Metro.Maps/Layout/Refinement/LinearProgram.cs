using Google.OrTools.LinearSolver;

namespace Metro.Maps.Layout.Refinement;

/// <summary>A linear program for GLOP, in which rows may be broken at a convex price.</summary>
/// <remarks>
/// GLOP goes on from its last basis only if the columns and their prices are the same as before. So the first solve sets
/// spare columns aside, each at a price of 1, and a row that is added later takes its slack from those.
/// </remarks>
internal sealed class LinearProgram : IDisposable
{
    /// <summary>Presolve and scaling would rewrite the old rows, and so lose the basis.</summary>
    private const string Parameters = "use_preprocessing:false use_scaling:false use_dual_simplex:true";

    /// <summary>Spare columns are this share of all. Later rows have needed less on every city measured.</summary>
    private const double SpareShare = 0.06;
    private const int FewestSpares = 60;

    /// <summary>A spare column's coefficient is the inverse of its price, so no price is taken as less than this.</summary>
    private const double LeastSparePrice = 1e-3;

    /// <summary>A coefficient under this is what rounding left of terms that cancel.</summary>
    private const double RoundingNoise = 1e-12;

    private readonly Solver solver = new("layout", Solver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
    private readonly Objective objective;
    private readonly Stack<Variable> spares = [];

    public LinearProgram()
    {
        objective = solver.Objective();
        objective.SetMinimization();
        solver.SetSolverSpecificParametersAsString(Parameters);
    }

    public Variable Variable(double low = double.NegativeInfinity, double high = double.PositiveInfinity, double price = 0)
    {
        var variable = solver.MakeNumVar(low, high, "");
        if (price != 0)
        {
            objective.SetCoefficient(variable, price);
        }

        return variable;
    }

    /// <summary>Keeps a sum of terms between two bounds. A variable may stand in several terms.</summary>
    public Constraint Row(double low, double high, params ReadOnlySpan<(Variable Variable, double Factor)> terms)
    {
        var row = solver.MakeConstraint(low, high);
        foreach (var (variable, factor) in terms)
        {
            var sum = row.GetCoefficient(variable) + factor;
            row.SetCoefficient(variable, Math.Abs(sum) < RoundingNoise ? 0 : sum);
        }

        return row;
    }

    /// <summary>Lets a row's sum fall short by up to an amount, at a price for each unit.</summary>
    public void Under(Constraint row, double price, double most = double.PositiveInfinity) => AddSlack(row, 1, price, most);

    /// <summary>Lets a row's sum overshoot by up to an amount, at a price for each unit.</summary>
    public void Over(Constraint row, double price, double most = double.PositiveInfinity) => AddSlack(row, -1, price, most);

    /// <summary>Whether an optimum was found.</summary>
    public bool Solve()
    {
        var missing = spares.Count > 0 ? 0 : FewestSpares + (int)(SpareShare * solver.NumVariables());
        for (var i = 0; i < missing; i++)
        {
            spares.Push(Variable(0, 0, price: 1));
        }

        return solver.Solve() == Solver.ResultStatus.OPTIMAL;
    }

    public void Dispose() => solver.Dispose();

    private void AddSlack(Constraint row, double sign, double price, double most)
    {
        if (spares.TryPop(out var spare))
        {
            price = Math.Max(price, LeastSparePrice);
            spare.SetUb(most * price);
            row.SetCoefficient(spare, sign / price);
        }
        else
        {
            row.SetCoefficient(Variable(0, most, price), sign);
        }
    }
}
