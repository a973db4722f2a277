using System.Text.Json.Nodes;
using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Runs;
using TwinkleGa.Packing;

namespace TwinkleGa.Journals;

/// <summary>The journal of one problem, locked and read. Nothing is written before <see cref="Begin"/>.</summary>
internal sealed class Journal : IDisposable
{
    private readonly string _path;
    private readonly ProblemDefinition _problem;
    private readonly Dictionary<string, string> _fingerprint;
    private readonly IDisposable _lock;
    private readonly Dictionary<JournalSearch, BestSoFar> _bests = [];
    private readonly StoredEvaluations _stored;
    private JournalSearch? _lastSearch;
    private (long Length, bool EndsLine) _sound = (0, true);
    private JournalWriter? _writer;

    public Journal(string path, ProblemDefinition problem, CancellationToken cancellation)
    {
        (_path, _problem, _fingerprint, _lock) = (path, problem, Fingerprint.Of(problem), JournalLock.Take(path));
        try
        {
            _stored = new StoredEvaluations(Path.Exists(path) ? Read(cancellation) : []);
        }
        catch
        {
            _lock.Dispose();
            throw;
        }
    }

    /// <summary>That of the latest run; null in a new journal.</summary>
    public long? Seed => _lastSearch?.Seed;

    /// <summary>The best stored point of each search.</summary>
    public IEnumerable<Trial> Bests => _bests.Values.Select(best => best.Trial).OfType<Trial>();

    public IEvaluator Around(IEvaluator inner) => new JournalEvaluator(_stored, (number, trial) => _writer!.Append(number, trial), _problem.ConstraintTolerance, inner);

    /// <summary>Records which search goes on from here, and hands it what other searches have found.</summary>
    public void Begin(Run run)
    {
        var search = JournalSearch.Of(run.Request);
        _writer = new JournalWriter(_path, _sound.Length, _sound.EndsLine);
        if (search != _lastSearch)
        {
            _writer.Append(search.AddTo(_lastSearch is null ? JournalHeader.Write(_problem, _fingerprint) : new JsonObject(), run.Request.Rules));
        }

        // Not its own best: it comes to that again in due course, with the same rows on the way.
        run.Inherit(_bests.Where(best => best.Key != search).Select(best => best.Value.Trial).OfType<Trial>());
    }

    public void Dispose()
    {
        _writer?.Dispose();
        _lock.Dispose();
    }

    private IEnumerable<EvaluationRecord> Read(CancellationToken cancellation)
    {
        using var reader = new JournalReader(_path);
        if (reader.ReadHeader() is not { } header)
        {
            yield break;
        }

        if (Fingerprint.Differences(header.Fingerprint, _fingerprint) is { Count: > 0 } differences)
        {
            throw JournalFault.OfAnotherProblem(_path, header.Problem, differences);
        }

        var trial = new Trial(_problem.Space.Width);
        BestSoFar? best = null;
        foreach (var evaluation in reader.ReadEvaluations(header))
        {
            cancellation.ThrowIfCancellationRequested();
            if (reader.Search != _lastSearch)
            {
                _lastSearch = reader.Search!;
                best = _bests[_lastSearch] = _bests.GetValueOrDefault(_lastSearch) ?? new BestSoFar(_problem);
            }

            trial.Reset(evaluation.Point, 0);
            trial.Complete(evaluation.Result, _problem.ConstraintTolerance);
            best!.Offer(trial);
            yield return evaluation;
        }

        (_lastSearch, _sound) = (reader.Search, (reader.SoundLength, reader.EndsLine));
    }
}
