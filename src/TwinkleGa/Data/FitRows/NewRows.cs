using TwinkleGa.Data.Columns;
using TwinkleGa.Data.Tables;

namespace TwinkleGa.Data.FitRows;

/// <summary>Rows to predict: their numbers on the scale of a fit, NaN where missing, and their cells as they are to be shown.</summary>
/// <param name="Response">Null where the rows have no such column, as is <paramref name="Deviations"/>.</param>
/// <param name="Cells">Gives a row's cell under each name of the header.</param>
internal sealed record NewRows(
    int Count, double[][] Inputs, double[]? Response, double[]? Deviations, string[] Header, Func<int, object?[]> Cells)
{
    /// <summary>A fit's own rows, of which it keeps only the columns that it uses.</summary>
    public static NewRows Of(FitData data)
    {
        List<(string Name, double[] Numbers)> columns = [.. data.ColumnNames.Zip(data.Columns), (data.ResponseName, data.Response)];
        if (data is { DeviationName: { } name, Deviations: { } deviations })
        {
            columns.Add((name, deviations));
        }

        return new(data.Response.Length, data.Columns, data.Response, data.Deviations, [.. columns.Select(column => column.Name)],
            row => [.. columns.Select(column => Show(data, column.Name, column.Numbers[row]))]);
    }

    public static NewRows Read(FitData data, TableSource source, IReadObserver observer, CancellationToken cancellation)
    {
        string[] optional = data.DeviationName is null ? [data.ResponseName] : [data.ResponseName, data.DeviationName];
        return source.Read([.. data.ColumnNames, .. optional], ReadTable, cancellation);

        NewRows ReadTable(Table table)
        {
            DataLimits.Check(table.Name, (long)table.MostRows * table.Header.Length, DataLimits.Numbers, "cells");
            string[] names = [.. data.ColumnNames, .. optional.Where(name => ColumnNames.IndexOf(table, name) is not null)];
            var used = Array.ConvertAll(names, name => ColumnNames.Require(table, name, "The model reads"));
            var texts = data.Texts.ToDictionary(
                text => text.Key, text => new TextColumn(table, used[Array.IndexOf(names, text.Key)], text.Value));
            var numeric = Array.FindAll(names, name => !texts.ContainsKey(name));
            int[] read = [.. used.Where((_, index) => !texts.ContainsKey(names[index]))];
            var hasDeviations = data.DeviationName is not null && names.Length > data.ColumnNames.Length && names[^1] == data.DeviationName;
            var reader = new NumberRowReader(table, read, source.Format.Culture)
            {
                Texts = [.. texts.Values],
                HasDeviations = hasDeviations,
                KeepsIncompleteRows = true,
            };
            List<object?[]> cells = [];
            var count = reader.ReadAll(observer, () => cells.Add([.. table.Cells]), cancellation);
            double[][] numbers = Array.ConvertAll(names, name => texts.GetValueOrDefault(name)?.Numbers
                ?? OnScaleOf(data, name, reader.Columns[Array.IndexOf(numeric, name)], count, observer.Warn));
            var response = Array.IndexOf(names, data.ResponseName);
            return new(
                count, numbers[..data.ColumnNames.Length], response < 0 ? null : numbers[response], hasDeviations ? numbers[^1] : null,
                table.Header, WithNumbers);

            // Text that the fit reads is shown as what it was read as.
            object?[] WithNumbers(int row)
            {
                for (var index = 0; index < used.Length; index++)
                {
                    if (cells[row][used[index]] is string)
                    {
                        cells[row][used[index]] = Show(data, names[index], numbers[index][row]);
                    }
                }

                return cells[row];
            }
        }
    }

    private static object? Show(FitData data, string name, double number) =>
        data.Texts.TryGetValue(name, out var texts) && !double.IsNaN(number) ? texts[(int)number] : DateColumns.Show(data, name, number);

    private static double[] OnScaleOf(FitData data, string name, NumberColumn column, int rows, Action<string> warn)
    {
        column.RequireUnit(data.Units.GetValueOrDefault(name == data.DeviationName ? data.ResponseName : name), "the fit's own data");
        var wantsDates = data.DateOrigins.TryGetValue(name, out var origin);
        if (wantsDates != column.HoldsDates && Array.Exists(column.Take(rows), double.IsFinite))
        {
            throw Fault.Of(FaultKind.InvalidData, "ColumnKindDiffers",
                $"Column '{column.Name}' of -Data holds {Kind(column.HoldsDates)}, but the fit was made with {Kind(wantsDates)}. " +
                $"Give it {Kind(wantsDates)} too.");
        }

        return column.HoldsDates ? DateColumns.ToDays(column, rows, origin, warn).Days : column.Take(rows);

        static string Kind(bool isDates) => isDates ? "dates" : "numbers";
    }
}
