namespace TwinkleGa.Data;

/// <summary>Reads the used columns of a table as numbers, and leaves out the rows that are not observations.</summary>
/// <param name="used">The indexes of the columns.</param>
internal sealed class NumberRowReader(Table table, int[] used, char? decimalMark, Action<string> warn)
{
    private const int RowsBetweenReports = 4096;

    // 1 + 2 = 3 is no coincidence worth a warning.
    private const int FewestSummed = 5;

    private readonly Omissions _incomplete = new(table);
    private readonly Omissions _summaries = new(table);
    private bool _labelsAreData;

    /// <summary>One array for each used column.</summary>
    /// <param name="report">Is told how many rows have been read, now and then.</param>
    public double[][] ReadAll(Action<int> report)
    {
        DataLimits.Check(table.Name, (long)table.MostRows * used.Length, DataLimits.Numbers, "cells in the columns used");
        var columns = Array.ConvertAll(used, index => new NumberColumn(table, index, decimalMark));
        var lastUsed = used.Max();
        var rows = 0;
        for (var read = 1; table.Read(lastUsed); read++)
        {
            if (read % RowsBetweenReports == 0)
            {
                report(read);
            }

            if (ReadRow(columns, rows))
            {
                rows++;
            }
        }

        DecimalMarks.Settle(table, columns, warn);
        var numbers = Array.ConvertAll(columns, column => column.Take(rows));
        _incomplete.Report("with an empty or N/A cell in a used column", warn);
        _summaries.Report("labelled as a total or a mean", warn);
        if (rows > FewestSummed && Array.TrueForAll(numbers, EndsInItsSum))
        {
            warn($"The last row of {table.Name} is the sum of those above it, in every used column. " +
                "If it is a row of totals, remove it: the fit takes it as data.");
        }

        return numbers;
    }

    private static bool EndsInItsSum(double[] column) => Math.Abs(column.SkipLast(1).Sum() - column[^1]) < 1e-4 * Math.Abs(column[^1]);

    private bool ReadRow(NumberColumn[] columns, int row)
    {
        var first = 0;
        while (first < table.Header.Length && table[first] is null)
        {
            first++;
        }

        if (first == table.Header.Length)
        {
            return false;
        }

        // Where the very first row is labelled Total, that is a category like any other.
        if (!_labelsAreData && !used.Contains(first) && table[first] is string label && CellText.MeansSummary(label))
        {
            _labelsAreData = row + _incomplete.Count == 0;
            if (!_labelsAreData)
            {
                _summaries.Add(null);
                return false;
            }
        }

        NumberColumn? empty = null;
        foreach (var column in columns)
        {
            if (!column.Read(row))
            {
                empty ??= column;
            }
        }

        if (empty is not null)
        {
            _incomplete.Add(empty.Name);
        }

        return empty is null;
    }

    /// <summary>The rows that were left out for one reason.</summary>
    private sealed class Omissions(Table table)
    {
        private string? _first;

        public int Count { get; private set; }

        public void Add(string? column)
        {
            _first ??= column is null ? table.Position : $"{table.Position}, column '{column}'";
            Count++;
        }

        public void Report(string reason, Action<string> warn)
        {
            if (Count > 0)
            {
                var rows = Count == 1 ? "row" : "rows";
                var where = Count == 1 ? _first : $"first in {_first}";
                warn(FormattableString.Invariant($"Skipped {Count} {rows} of {table.Name} {reason} ({where})."));
            }
        }
    }
}
