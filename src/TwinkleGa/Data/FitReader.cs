using TwinkleGa.Arguments;

namespace TwinkleGa.Data;

/// <summary>Turns -Data into the numbers that a model needs.</summary>
internal sealed class FitReader(ModelColumns columns, TableFormat format, IReadObserver observer, CancellationToken cancellation)
{
    /// <summary>The path that -Data gives; null where it gives rows.</summary>
    public static string? PathIn(object? data) => Values.Unwrap(data) switch
    {
        string text when string.IsNullOrWhiteSpace(text) || text.Contains('\n') => throw Fault.Argument("InvalidData",
            $"-Data is {Values.Describe(text)}, which is not a path. " +
            $"To fit a table that is held as text, pass it through ConvertFrom-Csv."),
        string path => path,
        FileSystemInfo file => file.FullName,
        PathInfo path => path.Path,
        object[] { Length: 1 } list => PathIn(list[0]),
        _ => null,
    };

    public FitData ReadFile(string path)
    {
        try
        {
            using var file = new TextFile(path, format.Encoding);
            using var table = new CsvTable(file, format.Delimiter, columns.Names, cancellation);
            return Read(table);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw Fault.Of(FaultKind.ObjectNotFound, "DataNotFound", $"-Data names the file '{path}', which does not exist.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var advice = error is IOException ? " If another program has it open, close it there." : "";
            var cause = Directory.Exists(path) ? "It is a folder." : error.Message + advice;
            throw Fault.Of(FaultKind.ReadError, "DataUnreadable", $"-Data names '{path}', which cannot be read. {cause}", error);
        }
    }

    public FitData ReadObjects(object? data)
    {
        if (format is not { Delimiter: null, Encoding: null })
        {
            throw Fault.Argument("InvalidData",
                $"-Delimiter and -Encoding apply to a file, but -Data holds objects. Give them to Import-Csv, or give -Data the path.");
        }

        using var table = new ObjectTable(Values.Unwrap(data));
        return Read(table);
    }

    private FitData Read(Table table)
    {
        DataLimits.Check(table.Name, table.MostRows, DataLimits.Rows, "rows");
        var predicted = columns.FindResponse(table);
        var inputs = columns.FindInputs(table);
        if (inputs.Length == 0)
        {
            observer.Warn($"The model reads no column of {table.Name}, so it predicts the same for every row.");
        }

        observer.Start(table.Name);
        var reader = new NumberRowReader(table, [.. inputs.Select(input => input.Index), predicted], format.DecimalMark, observer.Warn);
        var numbers = reader.ReadAll(rows =>
        {
            cancellation.ThrowIfCancellationRequested();
            observer.Advance(rows, table.MostRows);
        });
        observer.Complete();
        RequireEnoughRows(table, numbers[^1].Length);

        var data = new FitData([.. inputs.Select(input => input.Name)], numbers[..^1], table.Header[predicted], numbers[^1]);
        observer.Summarize(table.Name, data);
        return data;
    }

    private void RequireEnoughRows(Table table, int rows)
    {
        if (rows == 0)
        {
            throw Fault.Of(FaultKind.InvalidData, "NoRows", $"{table.Name} has no rows with a number in every column that the fit uses.");
        }

        var free = columns.Space.Genes.Count(gene => gene.Lower < gene.Upper);
        if (rows < free)
        {
            throw Fault.Of(FaultKind.InvalidData, "TooFewRows",
                $"{table.Name} has {rows} usable {(rows == 1 ? "row" : "rows")}, which cannot determine {free} variables. " +
                $"Add rows, or fix a variable by giving it equal bounds.");
        }
    }
}
