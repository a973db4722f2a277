using System.Globalization;
using TwinkleGa.Arguments;
using TwinkleGa.Data.Tables;

namespace TwinkleGa.Data.Columns;

/// <summary>Reads the used columns of a table as numbers, and leaves out the rows that are not observations.</summary>
/// <param name="used">The indexes of the columns.</param>
internal sealed class NumberRowReader(Table table, int[] used, CultureInfo? culture)
{
    private const int RowsBetweenReports = 4096;
    private const int LongestSummaryLabel = 14;

    /// <summary>So many rows of units, such as 1/s, may stand between the header and the data.</summary>
    private const int MostUnitRows = 5;

    private readonly int _lastUsed = used.DefaultIfEmpty().Max();
    private readonly CellState[] _states = new CellState[used.Length];
    private readonly Omissions _incomplete = new(table, "with an empty or N/A cell in a used column");
    private readonly Omissions _summaries = new(table, "labelled as a total or a mean");
    private readonly Omissions _remarks = new(table, "with units, a comment or other text in place of data");
    private readonly Omissions _headers = new(table, "with the header again, and joined the rows above and below");
    private readonly Omissions _outside = new(table, "as part of another table or a block of results");
    private readonly TableSections _sections = new(table, used);

    // Labels such as #12 are no comments where most rows have one.
    private readonly bool _hashesAreData = !used.Contains(0)
        && table.Sample.Select(cells => cells[0]).OfType<string>().Sum(label => label is ['#', not (' ' or '#'), ..] ? 1 : -1) > 0;

    private FaultException? _firstUnreadable;
    private bool _labelsAreData;

    public NumberColumn[] Columns { get; } = CreateColumns(table, used, culture);

    /// <summary>They are read from each row that is kept.</summary>
    public TextColumn[] Texts { get; init; } = [];

    /// <summary>Whether the last of the columns holds standard deviations.</summary>
    public bool HasDeviations { get; init; }

    /// <summary>Whether a row with a missing cell is kept, with NaN in it.</summary>
    public bool KeepsIncompleteRows { get; init; }

    /// <summary>Fills <see cref="Columns"/>, and gives the number of rows in them.</summary>
    /// <param name="onRow">Is called for each row that is kept, while the table is still on it.</param>
    [MethodImpl(Jit.Hot)]
    public int ReadAll(IReadObserver observer, Action? onRow, CancellationToken cancellation)
    {
        observer.Start(table.Name);
        var rows = 0;
        for (var read = 1; table.Read(); read++)
        {
            if (read % RowsBetweenReports == 0)
            {
                cancellation.ThrowIfCancellationRequested();
                observer.Advance(read, table.MostRows);
            }

            if (ReadRow(rows))
            {
                if (HasDeviations)
                {
                    Columns[^1].RequireDeviation();
                }

                foreach (var text in Texts)
                {
                    text.Read();
                }

                onRow?.Invoke();
                rows++;
            }
        }

        observer.Complete();
        if (rows == 0 && _firstUnreadable is not null)
        {
            throw _firstUnreadable;
        }

        table.Warnings.ForEach(observer.Warn);
        DecimalMarks.Settle(table, Columns, observer.Warn);
        Array.ForEach([_remarks, _headers, _outside, _incomplete, _summaries], omissions => omissions.Report(observer.Warn));
        return rows;
    }

    private static NumberColumn[] CreateColumns(Table table, int[] used, CultureInfo? culture)
    {
        DataLimits.Check(table.Name, table.MostRows, DataLimits.Rows, "rows");
        DataLimits.Check(table.Name, (long)table.MostRows * used.Length, DataLimits.Numbers, "cells in the columns used");
        return Array.ConvertAll(used, index => new NumberColumn(table, index, culture));
    }

    [MethodImpl(Jit.Hot)]
    private bool ReadRow(int row)
    {
        var first = 0;
        var label = table.Text(0);
        while (label.IsEmpty && table.Value(first) is null)
        {
            first++;
            if (first == table.Header.Length)
            {
                _sections.NoteEmptyRow();
                return false;
            }

            label = table.Text(first);
        }

        if (_sections.IsOutside)
        {
            (_sections.RepeatsHeader() ? _headers : _outside).Add(DescribeRow);
            return false;
        }

        var mayBeLabel = label is ['#', ..] || (label.Length is > 0 and <= LongestSummaryLabel && !char.IsAsciiDigit(label[^1]));
        if (mayBeLabel && SkipsByLabel(label, first, row))
        {
            return false;
        }

        // This comes first, since reading a cell can settle its column's notation.
        if (_sections.IsResult())
        {
            _outside.Add(DescribeRow);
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

        table.RequireAligned(_lastUsed);
        _sections.NoteData();
        return true;
    }

    [MethodImpl(Jit.Hot)]
    private bool SkipsByLabel(ReadOnlySpan<char> label, int column, int row)
    {
        if (column == 0 && CellText.StartsComment(label) && !(_hashesAreData && label is [_, not ' ', ..]))
        {
            _sections.NoteTitle();
            _remarks.Add(DescribeRow);
            return true;
        }

        if (_labelsAreData || used.AsSpan().Contains(column) || !CellText.MeansSummary(label))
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
        if (_states.Contains(CellState.Value))
        {
            _sections.NoteData();
        }
        else if (ReasonToSkipWords(row, isUnreadable: unreadable >= 0) is { } omissions)
        {
            _firstUnreadable ??= unreadable < 0 ? null : Columns[unreadable].Refuse();
            omissions.Add(DescribeRow);
            return false;
        }

        table.RequireAligned(_lastUsed);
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

    /// <summary>For a row without a number in any used column. Null where it is data all the same.</summary>
    private Omissions? ReasonToSkipWords(int row, bool isUnreadable)
    {
        if (isUnreadable && _sections.RepeatsHeader())
        {
            return _headers;
        }

        _sections.NoteWords();
        if (_sections.IsOutside)
        {
            return _outside;
        }

        return IsRemark(row) ? _remarks : null;
    }

    // A remark is words. What starts like a number, or is a spreadsheet's error, was meant as data.
    private bool IsRemark(int row)
    {
        var cells = used.Where((_, column) => _states[column] == CellState.Unreadable).Select(index => table[index]).ToList();
        if (cells.Count == 0)
        {
            var isAlone = table.Cells.Skip(1).All(cell => cell is null);
            return isAlone && table[0] is string line && line.Contains(' ') && !CellText.IsValue(line);
        }

        var mayBeUnits = row + _incomplete.Count == 0 && _remarks.Count < MostUnitRows && !Columns.Any(column => column.HasOtherUnit);
        return cells.TrueForAll(cell => cell is string text && (mayBeUnits ? !CellText.IsValue(text) : !CellText.IsMeantAsValue(text)));
    }

    private string DescribeRow() =>
        $": {Values.Describe(string.Join(", ", table.Cells.OfType<string>()))}";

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
