using System.Collections;
using System.Data;
using TwinkleGa.Arguments;

namespace TwinkleGa.Data.Tables;

/// <summary>Rows that are objects, dictionaries, or a database's rows or records.</summary>
internal sealed class ObjectTable : Table
{
    private const int RowsSampled = 100;

    private readonly IList _rows;
    private readonly object[] _keys;
    private (int Line, int Column, object? Cell) _latest;

    public ObjectTable(object? data)
        : base("-Data")
    {
        _rows = data switch
        {
            null => Array.Empty<object>(),
            IList list => list,
            _ => LanguagePrimitives.GetEnumerable(data)?.Cast<object?>().Take(DataLimits.Rows + 1).ToList() ?? [data],
        };

        // The first row need not have every field.
        _keys = [.. FirstRows.SelectMany(KeysOf).GroupBy(Values.Text, StringComparer.OrdinalIgnoreCase).SelectMany(Distinguish)];
        Header = Array.ConvertAll(_keys, key => CellText.AsName(Values.Text(key)));
        MostRows = _rows.Count;
        if (Header.Length == 0)
        {
            throw Fault.Of(FaultKind.InvalidData, "NoRows",
                $"-Data has no rows. Give the path of a CSV file, or one object for each row.");
        }

        // Names that differ in case alone are two columns only where one row has both.
        IEnumerable<object> Distinguish(IGrouping<string, object> alike)
        {
            var areSeveral = alike.Distinct().Count() > 1 && FirstRows.Any(row => KeysOf(row).Intersect(alike).Count() > 1);
            return areSeveral ? alike.Distinct() : alike.Take(1);
        }
    }

    public override string HeaderAdvice =>
        Header.Length == 1 ? " If that is several columns, give Import-Csv its -Delimiter, or give -Data the file's path." : "";

    public override IEnumerable<string?[]> Sample => FirstRows.Select(row => Array.ConvertAll(_keys, key => Cell(row, key) as string));

    private IEnumerable<object?> FirstRows => _rows.Cast<object?>().Take(RowsSampled);

    public override ReadOnlySpan<char> Text(int column) => Present(column) as string;

    public override object? Value(int column) => Present(column) is not string and var value ? value : null;

    protected override int? ReadLine() => Line + 1;

    // A cell is asked for as text and then as a value, but a property may be slow.
    private object? Present(int column)
    {
        if (_latest.Line != Line || _latest.Column != column)
        {
            _latest = (Line, column, Cell(_rows[Line - 1], _keys[column]));
        }

        return _latest.Cell;
    }

    private static IEnumerable<object> KeysOf(object? row) => Values.Unwrap(row) switch
    {
        null => [],
        Hashtable unordered => unordered.Keys.Cast<object>().OrderBy(Values.Text, StringComparer.OrdinalIgnoreCase),
        IDictionary dictionary => dictionary.Keys.Cast<object>(),
        DataRow record => record.Table.Columns.Cast<DataColumn>().Select(column => column.ColumnName).Union(AddedNames(row!)),
        DataRowView view => KeysOf(view.Row),
        IDataRecord record => Enumerable.Range(0, record.FieldCount).Select(record.GetName),
        string or IList or IConvertible => throw Fault.Argument("InvalidData",
            $"-Data holds {Values.Describe(row)}, which has no named columns. " +
            $"Give one path, or one object for each row, as Import-Csv and ConvertFrom-Csv make them."),
        _ => PSObject.AsPSObject(row).Properties.Where(property => property.IsGettable).Select(property => property.Name),
    };

    private static IEnumerable<string> AddedNames(object row) => PSObject.AsPSObject(row).Properties
        .Where(property => property.MemberType != PSMemberTypes.Property && property.IsGettable)
        .Select(property => property.Name);

    private static object? Cell(object? row, object key) => Values.Unwrap(Field(row, key)) switch
    {
        string text => CellText.Trim(text),
        DBNull => null,
        var other => other,
    };

    private static object? Field(object? row, object key)
    {
        try
        {
            return Values.Unwrap(row) switch
            {
                null or DataRow { RowState: DataRowState.Deleted } => null,
                IDictionary dictionary => dictionary[key],
                DataRow record when record.Table.Columns[Values.Text(key)] is { } column => record[column],
                DataRowView view => Field(view.Row, key),
                IDataRecord record => record[Values.Text(key)],
                _ => PSObject.AsPSObject(row).Properties[Values.Text(key)]?.Value,
            };
        }
        catch (GetValueException)
        {
            // PowerShell too reads a property that throws as $null.
            return null;
        }
    }
}
