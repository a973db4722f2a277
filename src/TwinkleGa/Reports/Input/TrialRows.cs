using System.Text.RegularExpressions;
using TwinkleGa.Arguments;
using TwinkleGa.Journals;
using TwinkleGa.Rows;

namespace TwinkleGa.Reports.Input;

/// <summary>One error's text, how often it came, and the first row that has it.</summary>
internal sealed record FailureCause(string Text, RowReader First)
{
    public long Count { get; set; }
}

/// <summary>What a report keeps of a journal's rows, to explain the run.</summary>
/// <param name="problem">Null for saved rows without -Problem.</param>
/// <param name="isGiven">The problem is from -Problem, so it may differ from the journal's own.</param>
internal sealed partial class TrialRows(ProblemDefinition? problem, bool isGiven) : IDisposable
{
    public const int MostListed = 10;

    private const int MostCurves = 100;
    private const int MostCauses = 1000;
    private const int FewestKept = 600;
    private const int MostKept = 50_000;
    private const int MostCoordinates = 4_000_000;

    private readonly List<(RowReader Row, Step Step)> _best = [];
    private readonly List<RowReader> _outside = [];
    private readonly Dictionary<string, FailureCause> _causes = [];
    private readonly PreconditionCheck? _preconditions = problem is null ? null : PreconditionCheck.For(problem, CancellationToken.None);

    /// <summary>The allowed points, failed ones among them; a sample of very many.</summary>
    public ThinnedStream<ScoredPoint> Results { get; } =
        new(Math.Clamp(MostCoordinates / (problem?.Space.Width ?? 1), FewestKept, MostKept));

    /// <summary>The best first.</summary>
    public IEnumerable<RowReader> Best => _best.Select(trial => trial.Row);

    /// <summary>The first of the user's own experiments that no search could have asked for.</summary>
    public IReadOnlyList<RowReader> Outside => _outside;

    /// <summary>Null where the rows' points cannot be read, or the rows are those of an answer already.</summary>
    public TrialAnswer? Answer { get; private set; }

    /// <summary>Only live rows have them; a sample of many.</summary>
    public ThinnedStream<LearningCurve> Curves { get; } = new(MostCurves);

    public long StoppedCount { get; private set; }

    public long OutsideCount { get; private set; }

    public long FailureCount { get; private set; }

    /// <summary>The most frequent first.</summary>
    public IEnumerable<FailureCause> Causes => _causes.Values.OrderByDescending(cause => cause.Count);

    /// <summary>Says whether the row may be the answer, should it be the best.</summary>
    /// <param name="values">One for each goal.</param>
    public bool Add(RowReader row, Step step, double[] values)
    {
        var curve = RowOrigin.Of<JournalEntry>(row.Row)?.Evaluation.Result.Curve;
        if (curve is not null)
        {
            Curves.Add(curve);
        }

        if (step.Failed && (curve?.Forecast is not null || new OwnColumns(row, problem).IsTrue("StoppedEarly")))
        {
            StoppedCount++;
            return true;
        }

        var (point, isAllowed) = Locate(row);
        if (point is not null && isAllowed)
        {
            Results.Add(new(point, new Result(values) { Feasible = step.Feasible }));
            if (Answer is null && Results.Take(2).Count() == 1 && !IsAnswer(new OwnColumns(row, problem)))
            {
                Answer = new(problem!);
            }

            Answer?.Add(row, step, point, values);
        }

        if (step.Failed)
        {
            AddFailure(row);
            return true;
        }

        if (isAllowed)
        {
            Rank(row, step);
            return true;
        }

        OutsideCount++;
        if (_outside.Count < MostListed)
        {
            _outside.Add(row);
        }

        return false;
    }

    public void Dispose() => _preconditions?.Dispose();

    [GeneratedRegex(@"-?\d+([.,]\d+)?([eE][-+]?\d+)?")]
    private static partial Regex Numbers();

    private static bool IsAnswer(OwnColumns columns) => columns.HasAdded("Recommended") || columns.HasAdded("StandardError");

    private (double[]? Point, bool IsAllowed) Locate(RowReader row)
    {
        var entry = RowOrigin.Of<JournalEntry>(row.Row);
        if (entry is not null && !isGiven)
        {
            return (entry.Evaluation.Point, entry.Header.Allows(entry.Evaluation));
        }

        if (problem is null || !problem.Space.Variables.All(variable => row.Has(variable.Name)))
        {
            return (null, true);
        }

        var point = RowPoints.Read(row.Row, problem.Space);
        return (point, point is not null && _preconditions?.FindBroken(point) is null);
    }

    private void Rank(RowReader row, Step step)
    {
        var place = 1 + _best.FindLastIndex(other => !step.Beats(other.Step, problem?.Sign ?? 1));
        _best.Insert(place, (row, step));
        if (_best.Count > MostListed)
        {
            _best.RemoveAt(MostListed);
        }
    }

    private void AddFailure(RowReader row)
    {
        FailureCount++;
        var text = Values.Text(row.Row.Properties["Error"]?.Value);

        // An error often quotes its point, and is still the same error.
        var key = Numbers().Replace(text, "#");
        if (_causes.Count < MostCauses)
        {
            _causes.TryAdd(key, new FailureCause(text, row));
        }

        _causes.GetValueOrDefault(key)?.Count += 1;
    }
}
