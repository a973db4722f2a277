using TwinkleGa.Core.Algorithms;
using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Fitting;

/// <summary>
/// Finds a first guess by fitting something easier. A long table is fitted on a sample of its rows, since finding the right valley
/// takes many evaluations but few rows. A fit that ignores outliers is fitted with them, since a peak that the model has not found
/// yet would be set aside as well, and then nothing leads to it.
/// </summary>
internal static class PilotFit
{
    /// <summary>Enough to show any feature that spans a thousandth of the rows.</summary>
    private const int SampleRows = 4000;

    /// <summary>With fewer rows, the whole search takes a fraction of a second.</summary>
    private const int FewestRows = 50_000;

    /// <summary>Under normal noise, the worst of ten million residuals is about 1.5 times the worst of the sample's.</summary>
    private const double WorstResidualRatio = 3;

    /// <summary>The request with the pilot's answer as its first guess, or unchanged where a pilot does not apply.</summary>
    public static RunRequest Prepare(RunRequest request, CancellationToken cancellation)
    {
        var isPlain = request.Problem is { Noisy: false, Objective: { Preconditions: null, Constraints.Count: 0 } };
        var endsByItself = request.Variant.Algorithm is AutoAlgorithm && !request.Rules.Budget.IsLimited;
        if (request.Problem.Objective.Fit is not { } fit || request.RefineOnly || !isPlain || !endsByItself)
        {
            return request;
        }

        try
        {
            if (new BatchFit(request, fit, (pilot, part) => Solve(pilot, part, cancellation), cancellation).Prepare() is { } batched)
            {
                return batched;
            }

            if (fit.Data is { AllRows: false, Response.Length: >= FewestRows })
            {
                return StartFromSample(request, fit, cancellation);
            }

            return fit.Data.Outliers is null
                ? request
                : request with { PilotGuess = Solve(request, new(fit, fit.Data.CountingAllRows()), cancellation) };
        }
        catch (FaultException)
        {
            // The run itself knows what the user wants done about a model that fails.
            return request;
        }
    }

    private static RunRequest StartFromSample(RunRequest request, IFit fit, CancellationToken cancellation)
    {
        var sample = new FitObjective(fit, fit.Data.Select(DrawRows(fit.Data.Response.Length, request.Seed)));
        var point = Solve(request, sample, cancellation);

        // A row that fits far worse than any in the sample may belong to a feature that the sample missed.
        var worst = WorstResidual(request.Problem.Objective, point, cancellation);
        var isTypical = worst <= WorstResidualRatio * WorstResidual(sample, point, cancellation);
        return request with { PilotGuess = point, RefineOnly = isTypical };
    }

    private static double[] Solve(RunRequest request, FitObjective objective, CancellationToken cancellation)
    {
        var pilot = request with { Problem = request.Problem with { Objective = objective }, Rules = new StopRules() };
        using var evaluator = new SerialEvaluator(pilot.Problem, cancellation);
        using var driver = new BatchDriver(Prepare(pilot, cancellation), evaluator, cancellation);
        return driver.Finish().Best!.Point;
    }

    /// <summary>One row from each equal stretch of the table, at random so that no period of the data can hide.</summary>
    private static int[] DrawRows(int rows, long seed)
    {
        var random = new RandomSource(seed);
        var stretch = (double)rows / SampleRows;
        return [.. Enumerable.Range(0, SampleRows).Select(index => Math.Min(rows - 1, (int)((index + random.NextUniform()) * stretch)))];
    }

    [MethodImpl(Jit.Hot)]
    private static double WorstResidual(Objective objective, double[] point, CancellationToken cancellation)
    {
        var trial = Trial.At(point);
        trial.Residuals = new double[objective.ResidualCount];
        using var scorer = objective.CreateScorer(cancellation);
        scorer.Score(trial);
        var worst = 0.0;
        foreach (var residual in trial.Residuals)
        {
            worst = Math.Max(worst, Math.Abs(residual));
        }

        return worst;
    }
}
