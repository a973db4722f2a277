using System.Text.Json.Nodes;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Journals;

/// <summary>One command's turn at a journal that many processes share. It waits for the lock, reads all, and writes at most once.</summary>
internal sealed class SharedJournal : IDisposable
{
    private readonly string _path;
    private readonly JournalLock _lock;

    public SharedJournal(string path, ProblemDefinition problem, Action<string> warn, CancellationToken cancellation)
    {
        _path = path;
        _lock = JournalLock.WaitFor(path, warn, cancellation);
        try
        {
            History = Path.Exists(path) ? JournalHistory.Read(path, cancellation, problem) : new JournalHistory();
        }
        catch
        {
            _lock.Dispose();
            throw;
        }
    }

    public JournalHistory History { get; }

    /// <summary>Stores all the lines that <paramref name="append"/> adds or none, and returns when they are on the disk.</summary>
    /// <param name="request">Gives a new journal its header, and any journal its seed.</param>
    public void Store(RunRequest request, Action<JournalWriter> append)
    {
        var search = JournalSearch.Of(request);
        var header = History.Header is null ? JournalHeader.Write(request.Problem, Fingerprint.Of(request.Problem)) : null;
        using var writer = new JournalWriter(_path, History.SoundLength, History.EndsLine);
        if (header is not null)
        {
            writer.Append(search.AddTo(header, request.Rules));
        }

        writer.AppendAllOrNone(() =>
        {
            if (header is null && (History.Search!.Seed != request.Seed || History.Search.Defaults != search.Defaults))
            {
                writer.Append(search.AddTo(new JsonObject(), request.Rules));
            }

            append(writer);
        });
    }

    public void Dispose() => _lock.Dispose();
}
