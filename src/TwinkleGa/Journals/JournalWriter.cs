using System.Buffers;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Win32.SafeHandles;
using TwinkleGa.Packing;

namespace TwinkleGa.Journals;

/// <summary>Appends lines. Each goes to the system at once, so it outlives the process, and to the disk within a second, so it outlives the machine.</summary>
internal sealed class JournalWriter : IDisposable
{
    private static readonly TimeSpan SyncInterval = TimeSpan.FromSeconds(1);

    private readonly string _path;
    private readonly SafeFileHandle _file;
    private readonly ArrayBufferWriter<byte> _line = new();
    private readonly Utf8JsonWriter _json;
    private readonly Timer _sync;
    private long _length;
    private int _isDirty;
    private volatile IOException? _syncFailure;

    /// <param name="length">Whatever the file holds beyond this is a torn line, and is cut off.</param>
    public JournalWriter(string path, long length, bool endsLine)
    {
        (_path, _length, _json) = (path, length, new Utf8JsonWriter(_line, new JsonWriterOptions { Encoder = Json.Options.Encoder }));
        _line.Write(endsLine ? [] : "\n"u8);
        try
        {
            _file = File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.Read);
            if (RandomAccess.GetLength(_file) > length)
            {
                RandomAccess.SetLength(_file, length);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            _file?.Dispose();
            throw JournalFault.Unwritable(path, error);
        }

        _sync = new Timer(_ => Sync(), null, SyncInterval, SyncInterval);
    }

    public void Append(JsonObject line)
    {
        line.WriteTo(_json, Json.Options);
        EndLine();
    }

    public void Append(long number, Trial trial)
    {
        EvaluationJson.Write(_json, number, trial);
        EndLine();
    }

    public void Dispose()
    {
        _sync.DisposeAsync().AsTask().GetAwaiter().GetResult();
        Sync();
        _file.Dispose();
        _json.Dispose();
    }

    private void EndLine()
    {
        _json.Flush();
        _line.Write("\n"u8);
        try
        {
            // After a write that failed halfway, the next starts at the same place, so only the last line can be torn.
            RandomAccess.Write(_file, _line.WrittenSpan, _length);
            _length += _line.WrittenCount;
            Volatile.Write(ref _isDirty, 1);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            throw JournalFault.Unwritable(_path, error is ArgumentOutOfRangeException ? new IOException("The file has reached the largest size allowed.", error) : error);
        }
        finally
        {
            _line.ResetWrittenCount();
            _json.Reset();
        }

        // A network drive may tell of a full disk only then.
        if (_syncFailure is { } failure)
        {
            throw JournalFault.Unwritable(_path, failure);
        }
    }

    private void Sync()
    {
        try
        {
            if (Interlocked.Exchange(ref _isDirty, 0) == 1)
            {
                RandomAccess.FlushToDisk(_file);
            }
        }
        catch (IOException error)
        {
            _syncFailure = error;
        }
    }
}
