using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Tests.Contract;

/// <summary>A journal without a file.</summary>
internal sealed class MemoryJournal : IJournal
{
    private readonly Case _case;
    private object _search = "user";
    private int _section;

    /// <summary>It starts with the case's history.</summary>
    public MemoryJournal(Case it)
    {
        _case = it;
        Stored = new StoredResults([]);
        it.WriteHistory(this);
    }

    public List<StoredEvaluation> Evaluations { get; } = [];

    public IReadOnlyList<long> Excluded { get; private set; } = [];

    public StoredResults Stored { get; private set; }

    public IEnumerable<StoredEvaluation> Read() => Evaluations;

    public object Begin(RunRequest request)
    {
        Stored = new StoredResults(Evaluations);
        return _search = (request.Variant.Name, request.Seed);
    }

    public void StartSection() => _section++;

    public void Exclude(IReadOnlyList<long> numbers) => Excluded = numbers;

    public void Append(long number, Trial trial) => Evaluations.Add(new StoredEvaluation(number, trial.ToScoredPoint(), _search, _section));

    /// <summary>Stores points that no search asked for.</summary>
    public void Submit(IEnumerable<double[]> points)
    {
        var problem = _case.Problem with { Objective = new CaseObjective(_case, _ => -Evaluations.Count) };
        using var evaluator = new SerialEvaluator(problem, CancellationToken.None);
        foreach (var trial in points.Select(Trial.At))
        {
            evaluator.Score(trial);
            Append(Evaluations.Count + 1, trial);
        }
    }
}
