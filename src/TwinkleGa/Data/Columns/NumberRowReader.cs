using System.Globalization;
using TwinkleGa.Arguments;
using TwinkleGa.Data.Tables;

namespace TwinkleGa.Data.Columns;

/// <summary>Reads the used columns of a table as numbers, and leaves out the rows that are not observations.</summary>
internal sealed class NumberRowReader
{
    private const int RowsBetweenReports = 4096;
    private const int LongestSummaryLabel = 14;

    /// <summary>So many rows of units, such as 1/s, may stand between the header and the data.</summary>
    private const int MostUnitRows = 5;

    private readonly Table _table;
    private readonly int[] _used;
    private readonly int _lastUsed;
    private readonly int _width;
    private readonly CellState[] _states;
    private readonly Omissions _incomplete;
    private readonly Omissions _summaries;
    private readonly Omissions _remarks;
    private readonly bool _hashesAreData;
    private FaultException? _firstUnreadable;
    private bool _labelsAreData;

    /// <param name="used">The indexes of the columns.</param>
    public NumberRowReader(Table table, int[] used, CultureInfo? culture)
    {
        DataLimits.Check(table.Name, (long)table.MostRows * used.Length, DataLimits.Numbers, "cells in the columns used");
        _table = table;
        _used = used;
        _lastUsed = used.DefaultIfEmpty().Max();
        _width = table.Header.Length;
        _states = new CellState[used.Length];
        _incomplete = new(table, "with an empty or N/A cell in a used column");
        _summaries = new(table, "labelled as a total or a mean");
        _remarks = new(table, "with units, a comment or other text in place of data");
        Columns = Array.ConvertAll(used, index => new NumberColumn(table, index, culture));

        // Labels such as #12 are no comments where most rows have one.
        var labels = table.Sample.Select(cells => cells[0]).OfType<string>().ToList();
        _hashesAreData = !used.Contains(0) && 2 * labels.Count(label => label is ['#', not (' ' or '#'), ..]) > labels.Count;
    }

    public NumberColumn[] Columns { get; }

    /// <summary>Whether a row with a missing cell is kept, with NaN in it.</summary>
    public bool KeepsIncompleteRows { get; init; }

    /// <summary>Fills <see cref="Columns"/>, and gives the number of rows in them.</summary>
    /// <param name="onRow">Is called for each row that is kept, while the table is still on it.</param>
    [MethodImpl(Jit.Hot)]
    public int ReadAll(IReadObserver observer, Action? onRow, CancellationToken cancellation)
    {
        observer.Start(_table.Name);
        var rows = 0;
        for (var read = 1; _table.Read(); read++)
        {
            if (read % RowsBetweenReports == 0)
            {
                cancellation.ThrowIfCancellationRequested();
                observer.Advance(read, _table.MostRows);
            }

            if (ReadRow(rows))
            {
                onRow?.Invoke();
                rows++;
            }
        }

        observer.Complete();
        if (rows == 0 && _firstUnreadable is not null)
        {
            throw _firstUnreadable;
        }

        Report(observer);
        return rows;
    }

    private void Report(IReadObserver observer)
    {
        _table.Warnings.ForEach(observer.Warn);
        DecimalMarks.Settle(_table, Columns, observer.Warn);
        _remarks.Report(observer.Warn);
        _incomplete.Report(observer.Warn);
        _summaries.Report(observer.Warn);
    }

    [MethodImpl(Jit.Hot)]
    private bool ReadRow(int row)
    {
        var first = 0;
        var label = _table.Text(0);
        while (label.IsEmpty && _table.Value(first) is null)
        {
            first++;
            if (first == _width)
            {
                return false;
            }

            label = _table.Text(first);
        }

        var mayBeLabel = label is ['#', ..] || (label.Length is > 0 and <= LongestSummaryLabel && !char.IsAsciiDigit(label[^1]));
        if (mayBeLabel && SkipsByLabel(label, first, row))
        {
            return false;
        }

        var isComplete = true;
        for (var column = 0; column < _states.Length; column++)
        {
            _states[column] = Columns[column].Read(row);
            isComplete &= _states[column] == CellState.Value;
        }

        if (!isComplete)
        {
            return JudgeIncompleteRow(row);
        }

        _table.RequireAligned(_lastUsed);
        return true;
    }

    [MethodImpl(Jit.Hot)]
    private bool SkipsByLabel(ReadOnlySpan<char> label, int column, int row)
    {
        if (column == 0 && CellText.StartsComment(label) && !(_hashesAreData && label is [_, not ' ', ..]))
        {
            _remarks.Add(DescribeRow);
            return true;
        }

        if (_labelsAreData || _used.AsSpan().Contains(column) || !CellText.MeansSummary(label))
        {
            return false;
        }

        // Where the very first row is labelled Total, that is a category like any other.
        _labelsAreData = row + _incomplete.Count == 0;
        if (!_labelsAreData)
        {
            _summaries.Add(() => "");
        }

        return !_labelsAreData;
    }

    /// <summary>Whether the row is kept.</summary>
    private bool JudgeIncompleteRow(int row)
    {
        var unreadable = Array.IndexOf(_states, CellState.Unreadable);
        if (!_states.Contains(CellState.Value) && IsRemark(row))
        {
            RequireSameHeader();
            _firstUnreadable ??= unreadable < 0 ? null : Columns[unreadable].Refuse();
            _remarks.Add(DescribeRow);
            return false;
        }

        _table.RequireAligned(_lastUsed);
        if (unreadable >= 0)
        {
            throw Columns[unreadable].Refuse();
        }

        if (!KeepsIncompleteRows)
        {
            _incomplete.Add(() => $", column '{Columns[Array.IndexOf(_states, CellState.Missing)].Name}'");
        }

        return KeepsIncompleteRows;
    }

    // A remark is words. What starts like a number, or is a spreadsheet's error, was meant as data.
    private bool IsRemark(int row)
    {
        var cells = _used.Where((_, column) => _states[column] == CellState.Unreadable).Select(index => _table[index]).ToList();
        if (cells.Count == 0)
        {
            var isAlone = Enumerable.Range(1, _width - 1).All(index => _table[index] is null);
            return isAlone && _table[0] is string line && line.Contains(' ') && !CellText.IsValue(line);
        }

        var mayBeUnits = row + _incomplete.Count == 0 && _remarks.Count < MostUnitRows;
        return cells.TrueForAll(cell => cell is string text && (mayBeUnits ? !CellText.IsValue(text) : !CellText.IsMeantAsValue(text)));
    }

    // Files that were joined repeat their header, and the later ones need not agree with the first.
    private void RequireSameHeader()
    {
        var names = Enumerable.Range(0, _width).Select(index => CellText.AsName(_table[index] as string).ToUpperInvariant()).ToList();
        var places = Array.ConvertAll(Columns, column => names.IndexOf(column.Name.ToUpperInvariant()));
        if (places.Length > 1 && !places.Contains(-1) && !places.SequenceEqual(_used))
        {
            throw Fault.Of(FaultKind.InvalidData, "HeaderChanges",
                $"{_table.Name}, {_table.Position} is another header, with the columns in another order. Keep one table in a file.");
        }
    }

    private string DescribeRow() =>
        $": {Values.Describe(string.Join(", ", Enumerable.Range(0, _width).Select(index => _table[index]).OfType<string>()))}";

    /// <summary>The rows that were left out for one reason.</summary>
    private sealed class Omissions(Table table, string reason)
    {
        private string? _first;

        public int Count { get; private set; }

        /// <param name="detail">What to say after the row's position.</param>
        public void Add(Func<string> detail)
        {
            _first ??= table.Position + detail();
            Count++;
        }

        public void Report(Action<string> warn)
        {
            if (Count > 0)
            {
                var rows = Count == 1 ? "row" : "rows";
                var where = Count == 1 ? _first : $"first in {_first}";
                warn(Invariant.Text($"Skipped {Count} {rows} of {table.Name} {reason} ({where})."));
            }
        }
    }
}
