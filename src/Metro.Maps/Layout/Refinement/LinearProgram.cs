using Google.OrTools.LinearSolver;

namespace Metro.Maps.Layout.Refinement;

/// <summary>A linear program for GLOP, in which rows may be broken at a convex price.</summary>
internal sealed class LinearProgram : IDisposable
{
    private readonly Solver solver = new("layout", Solver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
    private readonly Objective objective;

    public LinearProgram()
    {
        objective = solver.Objective();
        objective.SetMinimization();

        // Without presolve, a solve after new rows starts from the last basis.
        solver.SetSolverSpecificParametersAsString("use_preprocessing:false use_dual_simplex:true");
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
            row.SetCoefficient(variable, Math.Abs(sum) < 1e-12 ? 0 : sum);
        }

        return row;
    }

    /// <summary>Lets a row's sum fall short by up to an amount, at a price for each unit.</summary>
    public Variable Under(Constraint row, double price, double most = double.PositiveInfinity) => Slack(row, 1, price, most);

    /// <summary>Lets a row's sum overshoot by up to an amount, at a price for each unit.</summary>
    public Variable Over(Constraint row, double price, double most = double.PositiveInfinity) => Slack(row, -1, price, most);

    /// <summary>Whether an optimum was found.</summary>
    public bool Solve() => solver.Solve() == Solver.ResultStatus.OPTIMAL;

    public void Dispose() => solver.Dispose();

    private Variable Slack(Constraint row, double sign, double price, double most)
    {
        var slack = Variable(0, most, price);
        row.SetCoefficient(slack, sign);
        return slack;
    }
}
