using TwinkleGa.Arguments;
using TwinkleGa.Data.Tables.TextFiles;
using TwinkleGa.Data.Tables.Workbooks;

namespace TwinkleGa.Data.Tables;

/// <summary>What -Data gives: the path of a text file or a workbook, or objects.</summary>
/// <param name="resolvePath">Gives a file's full path.</param>
internal sealed class TableSource(object? data, TableFormat format, Func<string, string> resolvePath)
{
    public TableFormat Format => format;

    /// <summary>Opens the table for as long as <paramref name="read"/> takes.</summary>
    /// <param name="names">Names that the header probably holds.</param>
    public T Read<T>(IEnumerable<string> names, Func<Table, T> read, CancellationToken cancellation)
    {
        if (PathIn(data) is { } path)
        {
            return ReadFile(resolvePath(path), HeaderSearch.Wanted(names), read, cancellation);
        }

        // -Encoding is let through, since many profiles give it to every command.
        if (format is not { Delimiter: null, Worksheet: null })
        {
            throw Fault.Argument("InvalidData",
                $"-Delimiter and -Worksheet apply to a file, but -Data holds objects. Leave them out, or give -Data the path.");
        }

        using var table = new ObjectTable(Values.Unwrap(data));
        return read(table);
    }

    /// <summary>The path that -Data gives; null where it gives rows.</summary>
    private static string? PathIn(object? data) => Values.Unwrap(data) switch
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

    private T ReadFile<T>(string path, HashSet<string> wanted, Func<Table, T> read, CancellationToken cancellation)
    {
        try
        {
            using var file = new DataFile(path);
            using var table = FileSignature.IsWorkbook(file.Start)
                ? OpenWorkbook(file, wanted, cancellation)
                : OpenText(file, wanted, cancellation);
            return read(table);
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

    private Table OpenWorkbook(DataFile file, HashSet<string> wanted, CancellationToken cancellation) => format.Delimiter is null
        ? Workbook.Open(file, format.Worksheet, wanted, cancellation)
        : throw Fault.Argument("InvalidData", $"-Delimiter applies to text, but {file.Name} is a workbook. Leave it out.");

    private Table OpenText(DataFile file, HashSet<string> wanted, CancellationToken cancellation)
    {
        var text = new TextFile(file, format.Encoding);
        if (format.Worksheet is not null)
        {
            throw Fault.Argument("InvalidData", $"-Worksheet applies to a workbook, but {file.Name} is text. Leave it out.");
        }

        var lines = text.CountLines(most: 2 * DataLimits.Rows, cancellation);
        var layout = TextLayout.Find(text, format.Delimiter, wanted);
        return layout.Delimiter == ' ' ? new SpacedTable(layout, lines, wanted) : new CsvTable(layout, lines);
    }
}
