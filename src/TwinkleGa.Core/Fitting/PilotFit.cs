using System.Runtime.CompilerServices;
using TwinkleGa.Core.Algorithms;
using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Fitting;

/// <summary>
/// Finding the right valley takes hundreds of evaluations, but few rows. So a long table is first fitted on a sample, and the run
/// itself starts from that answer.
/// </summary>
internal static class PilotFit
{
    /// <summary>Enough to show any feature that spans a thousandth of the rows.</summary>
    private const int SampleRows = 4000;

    /// <summary>With fewer rows, the whole search takes a fraction of a second.</summary>
    private const int FewestRows = 50_000;

    /// <summary>Under normal noise, the worst of ten million residuals is about 1.5 times the worst of the sample's.</summary>
    private const double WorstResidualRatio = 3;

    /// <summary>The request with the sample's answer as its first guess, or unchanged where a pilot does not apply.</summary>
    public static RunRequest Prepare(RunRequest request, CancellationToken cancellation)
    {
        var problem = request.Problem;
        var isPlain = problem is { Noisy: false, Objective: { Preconditions: null, Constraints.Count: 0 } };
        var endsByItself = request.Variant.Algorithm is AutoAlgorithm && !request.Rules.Budget.IsLimited;
        if (problem.Objective.Fit is not { Data.Response.Length: >= FewestRows } fit || !isPlain || !endsByItself)
        {
            return request;
        }

        var sample = fit.Data.Select(DrawRows(fit.Data.Response.Length, request.Seed));
        var pilot = request with { Problem = problem with { Objective = new Rows(fit, sample) }, Rules = new StopRules() };
        try
        {
            using var evaluator = new SerialEvaluator(pilot.Problem, cancellation);
            using var driver = new BatchDriver(pilot, evaluator, cancellation);
            var point = driver.Finish().Best!.Point;

            // A row that fits far worse than any in the sample may belong to a feature that the sample missed.
            var worstOfAll = WorstResidual(new Rows(fit, fit.Data), point, cancellation);
            var isTypical = worstOfAll <= WorstResidualRatio * WorstResidual(pilot.Problem.Objective, point, cancellation);
            return request with { Guesses = [point, .. request.Guesses], RefineOnly = isTypical };
        }
        catch (FaultException)
        {
            // The run itself knows what the user wants done about a model that fails.
            return request;
        }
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

    /// <summary>A fit's model on other rows.</summary>
    private sealed class Rows(IFit model, FitData data) : Objective, IFit
    {
        public override EvaluatorKind Kind => EvaluatorKind.Compiled;

        public override IReadOnlyList<string> Constraints => [];

        public override IFit Fit => this;

        public FitData Data => data;

        public double[] Predict(double[] point, double[][] columns, int rows, CancellationToken cancellation) =>
            model.Predict(point, columns, rows, cancellation);

        public override Scorer CreateScorer(CancellationToken cancellation) => data.ApplyOutlierRule(new RowsScorer(this, cancellation));
    }

    private sealed class RowsScorer(IFit fit, CancellationToken cancellation) : Scorer
    {
        [MethodImpl(Jit.Hot)]
        public override void Score(Trial trial)
        {
            var predictions = fit.Predict(trial.Point.ToArray(), fit.Data.Columns, fit.Data.Response.Length, cancellation);
            trial.Value = fit.Data.SumSquaredResiduals(predictions, trial.Residuals);
        }
    }
}
