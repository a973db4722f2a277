using TwinkleGa.Arguments;
using TwinkleGa.Data.Columns;
using TwinkleGa.Data.Tables;

namespace TwinkleGa.Data.FitRows;

/// <summary>Turns -Data into the numbers that a model needs.</summary>
internal sealed class FitReader(ModelColumns columns, TableSource source, IReadObserver observer, CancellationToken cancellation)
{
    /// <summary>The name of the column with each row's standard deviation.</summary>
    public string? StandardDeviation { get; init; }

    public bool IgnoreOutliers { get; init; }

    public bool AllRows { get; init; }

    private int FreeVariables => columns.Space.Genes.Count(gene => gene.Lower < gene.Upper);

    public FitData Read() =>
        source.Read(StandardDeviation is null ? columns.Names : columns.Names.Append(StandardDeviation), Read, cancellation);

    private FitData Read(Table table)
    {
        var response = columns.FindResponse(table);
        int[] deviation = StandardDeviation is null ? [] : [ColumnNames.Require(table, StandardDeviation, "-StandardDeviation is")];
        var inputs = columns.FindInputs(table);
        if (inputs.Length == 0)
        {
            observer.Warn($"The model reads no column of {table.Name}, so it predicts the same for every row.");
        }

        var texts = inputs.Where(input => input.IsText).ToDictionary(input => input.Name, input => new TextColumn(table, input.Index));
        var numeric = Array.FindAll(inputs, input => !input.IsText);
        var reader = new NumberRowReader(table, [.. numeric.Select(input => input.Index), response, .. deviation], source.Format.Culture)
        {
            Texts = [.. texts.Values],
            HasDeviations = deviation.Length > 0,
        };
        var rows = reader.ReadAll(observer, onRow: null, cancellation);
        RequireEnoughRows(table, rows);

        string[] names = [.. numeric.Select(input => input.Name), table.Header[response]];
        Dictionary<string, DateTime> origins = [];
        double[][] numbers = [.. names.Select((name, index) => Take(reader.Columns[index], name))];
        SuspectNumbers.Check(table, reader.Columns, numbers, observer.Warn);
        var read = Array.ConvertAll(inputs, input => input.IsText ? texts[input.Name].Numbers : numbers[Array.IndexOf(numeric, input)]);
        var data = new FitData([.. inputs.Select(input => input.Name)], read, names[^1], numbers[^1])
        {
            DeviationName = deviation.Length == 0 ? null : reader.Columns[^1].Name,
            Deviations = deviation.Length == 0 ? null : reader.Columns[^1].Take(rows),
            Outliers = IgnoreOutliers ? CreateOutlierRule() : null,
            DateOrigins = origins,
            Units = names.Distinct().ToDictionary(name => name, name => reader.Columns[Array.IndexOf(names, name)].Unit),
            Texts = texts.ToDictionary(text => text.Key, text => text.Value.Texts),
            AllRows = AllRows,
        };
        reader.Columns[^1].RequireUnit(reader.Columns[names.Length - 1].Unit, "-Response");
        data = texts.Count == 0 ? data : WithoutEmptyText(table, data);
        observer.Summarize(table, data);
        return data;

        double[] Take(NumberColumn column, string name)
        {
            if (!column.HoldsDates)
            {
                return column.Take(rows);
            }

            var (days, origin) = DateColumns.ToDays(column, rows, origin: null, observer.Warn);
            origins[name] = origin;
            return days;
        }
    }

    private FitData WithoutEmptyText(Table table, FitData data)
    {
        int[] kept = [.. Enumerable.Range(0, data.Response.Length).Where(row => data.Columns.All(column => !double.IsNaN(column[row])))];
        if (data.Response.Length - kept.Length is > 0 and var skipped)
        {
            var empty = data.ColumnNames.Where((_, column) => data.Columns[column].Contains(double.NaN)).First();
            observer.Warn(Invariant.Text($"Skipped {skipped} {(skipped == 1 ? "row" : "rows")} of {table.Name} with an empty '{empty}'."));
        }

        RequireEnoughRows(table, kept.Length);
        return data.Select(kept);
    }

    private OutlierRule CreateOutlierRule()
    {
        var rule = new OutlierRule(FreeVariables);
        while (columns.Space.Variables.Any(variable => variable.Name.Equals(rule.CountName, StringComparison.OrdinalIgnoreCase)))
        {
            rule = rule with { CountName = $"Fit{rule.CountName}" };
        }

        return rule;
    }

    private void RequireEnoughRows(Table table, int rows)
    {
        if (rows == 0)
        {
            throw Fault.Of(FaultKind.InvalidData, "NoRows", $"{table.Name} has no rows with a number in every column that the fit uses.");
        }

        if (rows < FreeVariables)
        {
            throw Fault.Of(FaultKind.InvalidData, "TooFewRows",
                $"{table.Name} has {rows} usable {(rows == 1 ? "row" : "rows")}, which cannot determine {FreeVariables} variables. " +
                $"Add rows, or fix a variable by giving it equal bounds.");
        }
    }
}
