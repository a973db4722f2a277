namespace TwinkleGa.Core.Runs;

/// <summary>Makes sure that a run with preconditions has an allowed point to start from.</summary>
internal static class AllowedStart
{
    // Preconditions are quick, so even PowerShell gets through these in a second or two.
    private const int MostChecks = 50_000;

    /// <summary>The user's guesses; or, where chance does not find an allowed point at once, one that Auto has searched for.</summary>
    public static IReadOnlyList<double[]> Guesses(RunRequest request, PreconditionCheck check, CancellationToken cancellation)
    {
        var problem = request.Problem;
        foreach (var guess in request.Guesses)
        {
            if (check.DescribeBroken(guess) is { } broken)
            {
                throw Fault.Argument("ForbiddenGuess",
                    $"-InitialGuess has {problem.Space.Describe(guess)}, which breaks the precondition {broken}.");
            }
        }

        if (problem.Space.Baseline is { } baseline && check.DescribeBroken(baseline.Point) is { } precondition)
        {
            throw Fault.Argument("ForbiddenBaseline",
                $"The defaults, {problem.Space.Describe(baseline.Point)}, break the precondition {precondition}. " +
                $"Give -Default the settings that are in use, or change the precondition.");
        }

        if (request.Guesses.Count > 0 || (problem.Space.Baseline is not null && !request.Variant.Algorithm.IsPublished))
        {
            return request.Guesses;
        }

        var report = Search(request, check, cancellation);
        if (report.Best is not { Feasible: true } found)
        {
            var closest = report.Best is null ? "" : $" The closest, {problem.Space.Describe(report.Best.Point)},";
            var broken = report.Best is null ? $"'{problem.Objective.Preconditions!.Names[0]}'" : check.DescribeBroken(report.Best.Point);
            throw Fault.Of(FaultKind.InvalidResult, "NoAllowedPoint",
                $"No point of {problem.Name} was found that meets every precondition.{(closest == "" ? " Each" : closest)} " +
                $"breaks {broken}. Check the precondition and the ranges, or give an allowed point as -InitialGuess.");
        }

        return report.Generation > 1 ? [found.Point] : [];
    }

    private static GenerationReport Search(RunRequest request, PreconditionCheck check, CancellationToken cancellation)
    {
        var problem = request.Problem;
        var feasibility = new ProblemDefinition(problem.Name, problem.Space, problem.Objective.Preconditions!)
        {
            ConstraintTolerance = check.Tolerance,
        };
        var rules = new StopRules { MaxEvaluations = MostChecks, Target = 0 };
        using var optimizer = new Optimizer(new RunRequest(feasibility, Variant.Auto, request.Seed, rules), cancellation);
        while (optimizer.StopReason is null)
        {
            cancellation.ThrowIfCancellationRequested();
            var trials = optimizer.Ask();
            foreach (var trial in trials)
            {
                trial.CopyResult(check.CheckPoint(trial.Point));
            }

            optimizer.Tell(trials);
        }

        return optimizer.Report(0);
    }
}
