using TwinkleGa.Core.Archives;
using TwinkleGa.Core.Fronts;

namespace TwinkleGa.Core.Search.Pareto;

/// <summary>A point that was scored, with the mean of its results where the problem is noisy.</summary>
internal sealed class Member
{
    private readonly ProblemDefinition _problem;
    private readonly ConstraintScale _scale;
    private readonly Replicates? _mean;

    /// <param name="trial">One that succeeded.</param>
    public Member(ProblemDefinition problem, ConstraintScale scale, double[] genes, Trial trial)
    {
        _problem = problem;
        _scale = scale;
        _mean = problem.Noisy ? new Replicates(trial, problem) : null;
        Genes = genes;
        Take(trial);
    }

    public double[] Genes { get; }

    public double[] Costs { get; private set; } = [];

    public bool Feasible { get; private set; }

    /// <inheritdoc cref="ConstraintScale.Violation"/>
    public double Violation { get; private set; }

    public int Samples => _mean?.Count ?? 1;

    public void AddSample(Trial trial)
    {
        _mean!.Add(trial);
        Take(_mean.Mean);
    }

    private void Take(Trial trial)
    {
        Costs = Dominance.ToCosts(trial.Values, _problem.Goals);
        Feasible = trial.Feasible;
        Violation = Feasible ? 0 : _scale.Violation(trial.Comparisons);
    }
}
