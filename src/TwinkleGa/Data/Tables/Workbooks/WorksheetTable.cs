using System.Globalization;
using ExcelDataReader;
using TwinkleGa.Arguments;

namespace TwinkleGa.Data.Tables.Workbooks;

/// <summary>One sheet of an Excel workbook. A formula gives the value that was saved with it.</summary>
/// <param name="hidden">Hidden rows, beside those that the library knows of.</param>
internal sealed class WorksheetTable(string name, IExcelDataReader reader, HeaderCandidate heading, HashSet<int> hidden)
    : HeadedTable(name, heading, reader.RowCount)
{
    private bool _hasHiddenRows;

    protected override IDisposable Owned => reader;

    /// <param name="worksheet">Null for the sheet that holds the most of the names.</param>
    [MethodImpl(MethodImplOptions.NoInlining)] // Its caller is compiled before the library is loaded.
    public static WorksheetTable Open(DataFile file, string? worksheet, HashSet<string> wanted, CancellationToken cancellation)
    {
        file.Stream.Position = 0;
        var reader = Guard(file.Name, () => ExcelReaderFactory.CreateReader(file.Stream, new() { LeaveOpen = true }));
        try
        {
            var sheet = Choose(file.Name, Guard(file.Name, () => ListSheets(reader, wanted, cancellation)), worksheet);
            var name = $"sheet '{sheet.Name}' of {file.Name}";
            reader.Reset();
            for (var skipped = 0; skipped < sheet.Index; skipped++)
            {
                reader.NextResult();
            }

            DataLimits.Check(name, (long)reader.RowCount * reader.FieldCount, DataLimits.SheetCells, "cells up to its last row and column");
            var hidden = FileSignature.IsZip(file.Start) ? Guard(name, () => Workbook.HiddenRows(file, sheet.Name)) : [];
            return new WorksheetTable(name, reader, sheet.Heading ?? throw HeaderSearch.NoRows(name), hidden);
        }
        catch
        {
            reader.Dispose();
            throw;
        }
    }

    public override ReadOnlySpan<char> Text(int column) => CellText.Trimmed(Cell(reader, column) as string);

    public override object? Value(int column) => Cell(reader, column) is not string and var value ? value : null;

    // Only rows of data come here. The library gives a hidden row no height.
    public override void RequireAligned(int lastUsed)
    {
        if (!_hasHiddenRows && (reader.RowHeight == 0 || hidden.Contains(Line)))
        {
            _hasHiddenRows = true;
            Warnings.Add($"Rows of {Name} are hidden or filtered out (first in {Position}), and are used like the others. " +
                "To leave them out, copy the visible rows to a new sheet.");
        }
    }

    protected override int? ReadLine() => Guard(Name, reader.Read) ? Line + 1 : null;

    // The library lets the exceptions of its parsers through, of whatever type.
    private static T Guard<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (FaultException or OperationCanceledException))
        {
            throw Workbook.Unreadable(name, error);
        }
    }

    private static object? Cell(IExcelDataReader reader, int column) => (column < reader.FieldCount ? reader.GetValue(column) : null) switch
    {
        null when column < reader.FieldCount && reader.GetCellError(column) is { } error => error == CellError.NA ? "#N/A" : $"#{error}!",
        DateTime date => SheetTimes.Read(date, reader.GetNumberFormatString(column, provider: null)),
        DateTimeOffset date => SheetTimes.Read(date, reader.GetNumberFormatString(column, provider: null)),
        TimeSpan time => SheetTimes.Round(time),
        var other => other,
    };

    private static List<Sheet> ListSheets(IExcelDataReader reader, HashSet<string> wanted, CancellationToken cancellation)
    {
        List<Sheet> sheets = [];
        for (var index = 0; index < reader.ResultsCount; index++)
        {
            List<FirstRow> rows = [];
            for (var line = 1; line <= HeaderSearch.LinesSearched && reader.Read(); line++)
            {
                cancellation.ThrowIfCancellationRequested();
                rows.Add(new(line, [.. Enumerable.Range(0, reader.FieldCount).Select(column => AsText(Cell(reader, column)))]));
            }

            sheets.Add(new(index, reader.Name, reader.VisibleState is null or "visible", HeaderSearch.Find(rows, wanted)));
            reader.NextResult();
        }

        return sheets;
    }

    // A number gets an exponent, so that it says nothing about the decimal marks in cells of text.
    private static string? AsText(object? cell) => cell switch
    {
        double number when !double.IsInteger(number) => number.ToString("0E0", CultureInfo.InvariantCulture),
        _ => CellText.Trim(Values.Text(cell)),
    };

    private static Sheet Choose(string file, List<Sheet> sheets, string? worksheet)
    {
        if (worksheet is not null)
        {
            return sheets.Find(sheet => CellText.AsName(sheet.Name).Equals(CellText.AsName(worksheet), StringComparison.OrdinalIgnoreCase))
                ?? throw Fault.Of(FaultKind.ObjectNotFound, "WorksheetNotFound",
                    $"-Worksheet is '{worksheet}', but the sheets of {file} are {List(sheets)}.");
        }

        var best = sheets.MaxBy(sheet => sheet.Merit) ?? throw HeaderSearch.NoRows(file);
        var equals = sheets.FindAll(sheet => sheet.Merit == best.Merit);
        return equals.Count == 1 || best.Merit.Names <= 0
            ? best
            : throw Fault.Argument("AmbiguousWorksheet",
                $"The sheets {List(equals)} of {file} hold the fit's names equally well. Give one of them as -Worksheet.");

        static string List(List<Sheet> sheets) => string.Join(", ", sheets.Select(sheet => Values.Describe(sheet.Name)));
    }

    /// <param name="Heading">Null for an empty sheet.</param>
    private sealed record Sheet(int Index, string Name, bool IsVisible, HeaderCandidate? Heading)
    {
        public (int Names, bool HasData, bool IsVisible) Merit => (Heading?.NamesFound ?? -1, Heading?.Data.Count > 0, IsVisible);
    }
}
