using TwinkleGa.Objectives;

namespace TwinkleGa.ByHand;

/// <summary>Runs a problem's constraints and preconditions on submitted results. It never calls a user's objective.</summary>
internal sealed class SubmittedChecks(ProblemDefinition problem, CancellationToken cancellation) : IDisposable
{
    private readonly Scorer? _constraints = (problem.Objective as UserObjective)?.ConstraintsAlone.CreateScorer(cancellation);
    private readonly PreconditionCheck? _preconditions = PreconditionCheck.For(problem, cancellation);

    /// <summary>Adds the comparisons to a trial that has its values and measurements, and completes it.</summary>
    public void Judge(SheetRow row, Trial trial)
    {
        if (!trial.Failed)
        {
            AddComparisons(row, trial);
        }

        trial.Complete(problem.ConstraintTolerance);
    }

    public bool BreaksPrecondition(ReadOnlySpan<double> point) => _preconditions?.FindBroken(point) is not null;

    public void Dispose()
    {
        _constraints?.Dispose();
        _preconditions?.Dispose();
    }

    private void AddComparisons(SheetRow row, Trial trial)
    {
        try
        {
            _constraints?.Score(trial);
        }
        catch (FaultException fault)
        {
            throw Fault.Of(fault.Kind, fault.Id, $"{row.Subject} cannot be judged, so nothing was stored. {fault.Message}", fault);
        }

        // A built-in problem computes its constraints together with its value.
        if (_constraints is null && problem.Objective.Constraints.Count > 0)
        {
            foreach (var comparison in problem.Evaluate(trial.Point.ToArray()).Comparisons)
            {
                trial.Add(comparison);
            }
        }
    }
}
