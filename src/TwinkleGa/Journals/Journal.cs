using System.Text.Json.Nodes;
using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Runs;
using TwinkleGa.Packing;

namespace TwinkleGa.Journals;

/// <summary>The journal of one problem, locked and read. Nothing is written before <see cref="Begin"/>.</summary>
internal sealed class Journal : IJournal, IDisposable
{
    private readonly ProblemDefinition _problem;
    private readonly Dictionary<string, string> _fingerprint;
    private readonly JournalLock _lock;
    private readonly CancellationToken _cancellation;
    private readonly HashSet<long> _openNumbers = [];
    private readonly HashSet<long> _forgotten = [];
    private HashSet<long> _excluded = [];
    private JournalSearch? _lastSearch;
    private JournalSearch? _ownSearch;
    private bool _hasResultsByHand;
    private JournalEnd _end;
    private JournalWriter? _writer;
    private RunRequest? _request;

    public Journal(string path, ProblemDefinition problem, Action<string> warn, CancellationToken cancellation)
    {
        _problem = problem;
        _cancellation = cancellation;
        _fingerprint = Fingerprint.Of(problem);
        _lock = JournalLock.Take(path, warn, cancellation);
        try
        {
            Stored = new StoredResults(Path.Exists(path) ? Read() : [], _openNumbers);
        }
        catch
        {
            _lock.Dispose();
            throw;
        }
    }

    /// <summary>That of the latest run; null in a new journal.</summary>
    public long? Seed => _lastSearch?.Seed;

    public StoredResults Stored { get; private set; }

    /// <summary>Before <see cref="Begin"/>: hides errors from the run, so that their points may be tried again. Their lines stay.</summary>
    /// <param name="all">Otherwise only those that an earlier retry has put right. Under noise, a success undoes no error.</param>
    public void ForgetErrors(bool all)
    {
        _forgotten.UnionWith(all || !_problem.Noisy ? Stored.LapsedErrors(all) : []);
        Stored = _forgotten.Count > 0 ? ReadAgain() : Stored;
    }

    public IEnumerable<StoredEvaluation> Read() => ReadAll().Where(evaluation => !_forgotten.Contains(evaluation.Number));

    public object Begin(RunRequest request)
    {
        var search = JournalSearch.Of(request);
        _request = request;
        _ownSearch = search;
        if (_hasResultsByHand)
        {
            // They count as the results of whichever search goes on, which is known only now.
            Stored = ReadAgain();
        }

        _writer = new JournalWriter(_lock.JournalPath, _end.Length, !_end.LacksLineEnd);
        if (search != _lastSearch)
        {
            var line = _lastSearch is null ? JournalHeader.Write(_problem, _fingerprint) : new JsonObject();

            // Only in the second version does a reader look ahead, and so know the latest defaults from the first row on.
            var hasNewDefaults = _lastSearch is not null && _lastSearch.Defaults != search.Defaults;
            _writer.Append(search.AddTo(line, request.Rules), hasNewDefaults ? JournalVersion.Second : JournalVersion.First);
        }

        return search;
    }

    /// <summary>The mark is the search's own line again, which every release can read.</summary>
    public void StartSection() => _writer!.Append(SearchLine());

    /// <summary>It too stands on the search's own line, so that earlier releases still open the journal.</summary>
    public void Exclude(IReadOnlyList<long> numbers)
    {
        if (!_excluded.SetEquals(numbers))
        {
            var line = SearchLine();
            line[JournalHeader.ExcludedField] = new JsonArray([.. numbers.Select(number => JsonValue.Create(number))]);
            _writer!.Append(line, JournalVersion.Second);
        }
    }

    public void Append(long number, Trial trial) => _writer!.Append(number, trial);

    /// <inheritdoc cref="JournalWriter.Complete"/>
    public void Complete() => _writer?.Complete();

    public void Dispose()
    {
        _writer?.Dispose();
        _lock.Dispose();
    }

    private StoredResults ReadAgain() => new(Read(), _openNumbers.Concat(_forgotten));

    private IEnumerable<StoredEvaluation> ReadAll()
    {
        using var reader = new JournalReader(_lock.JournalPath) { Cancellation = _cancellation };
        if (reader.ReadHeader() is not { } header)
        {
            yield break;
        }

        header.RequireSameProblem(_lock.JournalPath, _fingerprint);
        JournalSearch? search = null;
        var section = 0;
        foreach (var record in reader.ReadRecords(header))
        {
            if (record is JournalSearch next)
            {
                section += next == search ? 1 : 0;
                search = next;
            }
            else if (record is OpenTrial trial)
            {
                _openNumbers.Add(trial.Number);
            }
            else if (record is EvaluationRecord evaluation)
            {
                var isByHand = _openNumbers.Remove(evaluation.Number) || evaluation.IsUserPoint;
                _hasResultsByHand |= isByHand;
                var owner = isByHand ? _ownSearch ?? search : search;
                yield return new(evaluation.Number, new ScoredPoint(evaluation.Point, evaluation.Result), owner!, section)
                {
                    IsAllowed = evaluation.IsAllowedIn(header.Space),
                    Seconds = evaluation.Seconds,
                };
            }
        }

        _lastSearch = search;
        _excluded = header.Excluded;
        _end = reader.End;
    }

    private JsonObject SearchLine() => _ownSearch!.AddTo(new JsonObject(), _request!.Rules);
}
