using MathNet.Numerics.Statistics;

namespace TwinkleGa.Core.Search.Bayesian;

/// <summary>
/// How long a run's points are chosen by models. A budget in seconds may buy ten evaluations or ten million, so there the models
/// go on only while an evaluation takes longer than choosing a point does.
/// </summary>
internal sealed class ModelBudget
{
    /// <summary>Beyond this, the models' own time would be felt on a fast objective.</summary>
    public const int MostPoints = 300;

    // These bound the time of a suggestion.
    private const int MostGenes = 40;
    private const int MostFeatures = 200;

    // With several goals, a middling budget opens with the models, for about a second.
    private const int LargestBudgetToOpen = 2000;
    private const int PointsOfAnOpening = 80;

    /// <summary>In less time, compiling the models' code alone would take much of the run.</summary>
    private const double FewestSeconds = 1;

    // A point's time for each model, as measured with 3 to 40 features. A clock would count compilation and other processes too.
    private const double SecondsPerModel = 1.6e-3;
    private const double SecondsPerFeature = 0.4e-3;

    /// <summary>The median of so many times is not that of a first call, which is slow.</summary>
    private const int FewestTimes = 3;

    private readonly SearchSetup _setup;
    private readonly double _points;
    private readonly bool _screens;
    private readonly List<double> _times = [];
    private long _evaluations;
    private int _constraints;

    private ModelBudget(SearchSetup setup, double points, bool screens = false)
    {
        _screens = screens;
        _setup = setup;
        _points = points;
    }

    public bool CoversTheRun => double.IsInfinity(_points);

    public bool IsSpent => _evaluations >= _points || (_times.Count >= FewestTimes && _times.Median() < SecondsOfAPoint);

    private double SecondsOfAPoint => _screens
        ? SecondsPerModel
        : (_setup.Problem.Goals.Count + _constraints) * (SecondsPerModel + SecondsPerFeature * CountFeatures(_setup.Problem.Space));

    /// <summary>Null where the models get no points. A fit's residuals tell a search more than a model could.</summary>
    /// <param name="screens">Whether screening takes their place. It is quick enough to open a middling budget.</param>
    public static ModelBudget? For(SearchSetup setup, bool screens = false) => setup.Budget switch
    {
        _ when setup.Problem.Objective.Fit is not null || !(screens || CanModel(setup.Problem)) => null,
        { Evaluations: <= MostPoints } => new(setup, double.PositiveInfinity),
        { Seconds: { } seconds } => seconds >= FewestSeconds ? new(setup, MostPoints, screens) : null,
        { Evaluations: <= LargestBudgetToOpen } when screens => new(setup, MostPoints),
        { Evaluations: <= LargestBudgetToOpen } when setup.Problem.HasSeveralGoals => new(setup, PointsOfAnOpening),
        _ => null,
    };

    /// <summary>Another run's result is free. A failure often comes at once, which says nothing of the other points' time.</summary>
    public void Charge(Trial trial)
    {
        if (trial.State != TrialState.Evaluated || CoversTheRun)
        {
            return;
        }

        _evaluations++;
        if (_setup.Budget.Seconds is not null && trial is { Failed: false, Seconds: > 0 })
        {
            _times.Add(trial.Seconds);
            _constraints = Math.Min(trial.Comparisons.Length, ConstraintColumn.MostModelled);
        }
    }

    /// <summary>A number without bounds has no scale to model it on.</summary>
    public static bool CanModel(ProblemDefinition problem) =>
        problem.Space.Genes.Count(gene => gene.Levels > 1) is > 0 and <= MostGenes
        && CountFeatures(problem.Space) <= MostFeatures
        && !problem.Space.Variables.Any(variable => variable.Scale.Unbounded);

    private static long CountFeatures(SearchSpace space) => space.Variables.Sum(variable => (long)variable.Domain.FeatureCount);
}
