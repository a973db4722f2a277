using System.Text;
using System.Text.Json;
using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Packing;

namespace TwinkleGa.Journals;

/// <summary>Reads a journal, also one that is being written. A last line that cannot be read was torn, and does not count.</summary>
internal sealed class JournalReader : IDisposable
{
    private readonly string _path;
    private readonly FileStream _file;
    private readonly LineReader _lines;

    public JournalReader(string path)
    {
        _path = path;
        _file = JournalFault.Reading(path, () => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0));
        _lines = _file.CanSeek ? new LineReader(_file) : throw JournalFault.NotAJournal(path);
    }

    /// <summary>The search that made the latest evaluation read.</summary>
    public JournalSearch? Search { get; private set; }

    /// <summary>The length of the whole lines read so far.</summary>
    public long SoundLength { get; private set; }

    /// <summary>False where the last whole line lacks only its line feed.</summary>
    public bool EndsLine { get; private set; } = true;

    /// <summary>Null for a file that is empty, or was torn within its first line.</summary>
    public JournalHeader? ReadHeader() => JournalFault.Reading(_path, () =>
    {
        var mark = _lines.Peek().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
        var start = _lines.Peek()[mark..];
        if (!start.StartsWith(JournalHeader.Opening) && !JournalHeader.Opening.StartsWith(start))
        {
            throw JournalFault.NotAJournal(_path);
        }

        JournalHeader? header = null;
        var version = JournalHeader.Version;
        Parse(_lines.Next()[mark..], line =>
        {
            using var document = JsonDocument.Parse(line);
            var json = document.RootElement;
            version = json.GetProperty("Version").GetInt32();
            (header, Search) = version > JournalHeader.Version ? default : (JournalHeader.Read(json), JournalSearch.Read(json));
        });
        return version > JournalHeader.Version ? throw JournalFault.TooNew(_path, version) : header;
    });

    public IEnumerable<EvaluationRecord> ReadEvaluations(JournalHeader header)
    {
        EvaluationRecord? evaluation = null;
        var next = _lines.Next;
        Action<ReadOnlyMemory<byte>> read = line =>
        {
            if (EvaluationParser.Read(line.Span, header.Space.Width) is { } found)
            {
                evaluation = Checked(found, header);
            }
            else
            {
                using var document = JsonDocument.Parse(line);
                Search = JournalSearch.Read(document.RootElement);
            }
        };
        while (!_lines.IsAtEnd)
        {
            evaluation = null;
            var line = JournalFault.Reading(_path, next);
            if (!line.Span.Trim("\r\n "u8).IsEmpty)
            {
                Parse(line, read);
            }

            if (evaluation is not null)
            {
                yield return evaluation.Value;
            }
        }
    }

    public void Dispose() => _file.Dispose();

    private static EvaluationRecord Checked(EvaluationRecord evaluation, JournalHeader header)
    {
        foreach (var index in header.Space.DiscreteGenes)
        {
            if (header.Space.Genes[index] is { Kind: GeneKind.Choice } gene && gene.Snap(evaluation.Point[index]) != evaluation.Point[index])
            {
                throw new JsonException("The point names a choice that the problem does not have.");
            }
        }

        foreach (var comparison in evaluation.Result.Comparisons)
        {
            if ((uint)comparison.Constraint >= header.ConstraintCount)
            {
                throw new JsonException("It names a constraint that the problem does not have.");
            }
        }

        return evaluation;
    }

    private void Parse(ReadOnlyMemory<byte> line, Action<ReadOnlyMemory<byte>> read)
    {
        try
        {
            read(line);
            (SoundLength, EndsLine) = (_lines.Position, line.Span[^1] == '\n');
        }
        catch (Exception error) when (ValueUnpacker.IsMalformed(error))
        {
            if (!_lines.IsAtEnd)
            {
                throw JournalFault.Damaged(_path, _lines.Number, error);
            }
        }
    }
}
