using System.Buffers;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Win32.SafeHandles;
using TwinkleGa.Packing;

namespace TwinkleGa.Journals;

/// <summary>
/// Appends lines. Each goes to the system at once, so it outlives the process, and to the disk within a second, so it outlives the machine.
/// </summary>
internal sealed class JournalWriter : IDisposable
{
    private static readonly TimeSpan SyncInterval = TimeSpan.FromSeconds(1);

    private readonly string _path;
    private readonly SafeFileHandle _file;
    private readonly ArrayBufferWriter<byte> _line = new();
    private readonly Utf8JsonWriter _json;
    private readonly Timer _sync;
    private ArrayBufferWriter<byte>? _group;
    private long _length;
    private bool _endsLine;
    private bool _mayBeTorn;
    private int _knownVersion = JournalVersion.First;
    private int _isDirty;
    private volatile IOException? _syncFailure;

    /// <param name="length">Whatever the file holds beyond this is a torn line, and is cut off.</param>
    public JournalWriter(string path, long length, bool endsLine)
    {
        _path = path;
        _length = length;
        _endsLine = endsLine;
        _json = new Utf8JsonWriter(_line, new JsonWriterOptions { Encoder = Json.Options.Encoder, MaxDepth = Json.MaxDepth });
        try
        {
            _file = File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.Read);
            CutTornLine();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            _file?.Dispose();
            throw JournalFault.Unwritable(path, error);
        }

        _sync = new Timer(_ => Sync(), null, SyncInterval, SyncInterval);
    }

    public void Append(JsonObject line, int neededVersion = JournalVersion.First)
    {
        StartLine();
        line.WriteTo(_json, Json.Options);
        EndLine(neededVersion);
    }

    public void Append(long number, Trial trial, PointSource source = PointSource.Search)
    {
        StartLine();
        try
        {
            EvaluationJson.Write(_json, number, trial, source);
        }
        catch (ArgumentException) when (HasOverlongText(trial))
        {
            // System.Text.Json has a limit of its own on one text, above ours on a line.
            throw JournalFault.RecordTooLong(_path);
        }

        EndLine(source != PointSource.Search || trial.Values.Length > 1 ? JournalVersion.Second : JournalVersion.First);
    }

    public void AppendOpenTrial(long number, double[] point)
    {
        StartLine();
        EvaluationJson.WriteOpenTrial(_json, number, point);
        EndLine(JournalVersion.Second);
    }

    /// <summary>
    /// Stores the lines that <paramref name="append"/> adds so that no crash leaves only some. They are written with a mark in place
    /// of their first byte, at which readers stop. Once all are on the disk, that one byte is put right.
    /// </summary>
    public void AppendAllOrNone(Action append)
    {
        var group = new ArrayBufferWriter<byte>();
        _group = group;
        append();
        _group = null;
        if (group.WrittenCount > 0)
        {
            Writing(() => WriteGroup(group.WrittenSpan.ToArray()));
        }
    }

    /// <summary>Returns once every line is on the disk. Disposing tries that too, but cannot tell of a failure.</summary>
    public void Complete() => Writing(SyncForLastTime);

    public void Dispose()
    {
        SyncForLastTime();
        _file.Dispose();
        _json.Dispose();
    }

    private static bool HasOverlongText(Trial trial) =>
        trial.Error?.Length > LineReader.MaxLineBytes
        || (trial.Measurements ?? []).Any(field => field.Value is string { Length: > LineReader.MaxLineBytes });

    private void StartLine()
    {
        _json.Reset();
        _line.ResetWrittenCount();
        if (!_endsLine)
        {
            _line.Write("\n"u8);
        }
    }

    private void EndLine(int neededVersion)
    {
        _json.Flush();
        if (_json.BytesCommitted > LineReader.MaxLineBytes)
        {
            throw JournalFault.RecordTooLong(_path);
        }

        _line.Write("\n"u8);
        if (_group is not null)
        {
            _group.Write(_line.WrittenSpan);
            _endsLine = true;
            return;
        }

        Writing(() =>
        {
            RaiseVersion(neededVersion);
            Write(_line.WrittenSpan);
        });
    }

    private void Writing(Action write)
    {
        try
        {
            write();
        }
        catch (ArgumentOutOfRangeException error)
        {
            throw JournalFault.Unwritable(_path, new IOException("The file has reached the largest size allowed.", error));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw JournalFault.Unwritable(_path, error);
        }

        // A network drive may tell of a full disk only then.
        if (_syncFailure is { } failure)
        {
            throw JournalFault.Unwritable(_path, failure);
        }
    }

    private void WriteGroup(byte[] lines)
    {
        RaiseVersion(JournalVersion.Second);
        var brace = Array.IndexOf(lines, (byte)'{');
        var braceOffset = _length + brace;
        lines[brace] = LineDamage.UnfinishedMark;
        Write(lines);
        JournalFile.FlushToDisk(_file);
        RandomAccess.Write(_file, "{"u8, braceOffset);
        JournalFile.FlushToDisk(_file);
    }

    private void Write(ReadOnlySpan<byte> lines)
    {
        // A write that failed halfway may have left more than this line covers.
        if (_mayBeTorn)
        {
            CutTornLine();
        }

        _mayBeTorn = true;
        RandomAccess.Write(_file, lines, _length);
        _mayBeTorn = false;
        _length += lines.Length;
        _endsLine = true;
        Volatile.Write(ref _isDirty, 1);
    }

    private void CutTornLine()
    {
        if (RandomAccess.GetLength(_file) > _length)
        {
            RandomAccess.SetLength(_file, _length);
        }
    }

    /// <summary>
    /// Overwrites the header's digit, and has it on the disk before the line that needs it. One byte cannot be torn, and unlike
    /// replacing the file, this works on Windows while a reader has it open.
    /// </summary>
    private void RaiseVersion(int needed)
    {
        if (needed <= _knownVersion)
        {
            return;
        }

        var version = JournalReader.VersionOf(_path);
        if (version.Number < needed)
        {
            RandomAccess.Write(_file, [(byte)('0' + needed)], version.Offset);
            JournalFile.FlushToDisk(_file);
        }

        _knownVersion = needed;
    }

    private void SyncForLastTime()
    {
        _sync.DisposeAsync().AsTask().GetAwaiter().GetResult();
        Sync();
    }

    private void Sync()
    {
        try
        {
            if (Interlocked.Exchange(ref _isDirty, 0) == 1)
            {
                JournalFile.FlushToDisk(_file);
            }
        }
        catch (IOException error)
        {
            _syncFailure = error;
        }
    }
}
