using System.Collections;
using System.Data;
using TwinkleGa.Arguments;
using TwinkleGa.Core.Problems.Domains;

namespace TwinkleGa.Rows;

/// <summary>An answer as a table: a row for each item, with the item's own fields and then what the variables decide for it.</summary>
internal sealed class PlanTable
{
    private const string Position = "Position";

    private readonly SearchSpace _space;
    private readonly double[] _point;
    private readonly Dictionary<string, object?[]> _added = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The index of each row's item.</summary>
    private readonly int[] _rows;

    /// <param name="variables">One of the lists of <see cref="Find"/>.</param>
    public PlanTable(SearchSpace space, double[] point, Variable[] variables)
    {
        _space = space;
        _point = point;
        var lead = variables[0];
        var groups = IsElementwise(lead) ? [[.. Enumerable.Range(0, lead.For?.Count ?? lead.Genes.Length)]] : Groups(lead);
        _rows = [.. groups.SelectMany(group => group)];
        var own = OwnColumns(lead.For ?? lead.Permutation ?? lead.Subset);
        if (lead.Permutation is not null || lead.Dimension is not null)
        {
            // The user's own names win over this one.
            var taken = own.Select(column => column.Name).Concat(variables.SelectMany(NamesOf));
            _added[taken.Contains(Position, _added.Comparer) ? $"Plan.{Position}" : Position] =
                [.. groups.SelectMany(group => Enumerable.Range(1, group.Length)).Cast<object>()];
        }

        if (lead.Into is not null)
        {
            var keys = lead.Domain.Declaration.Into!.Keys;
            _added[lead.Name] = [.. groups.SelectMany((group, index) => Enumerable.Repeat(keys[index], group.Length))];
        }

        var names = variables.SelectMany(NamesOf).ToLookup(name => name, _added.Comparer);
        foreach (var variable in variables.Where(IsElementwise))
        {
            AddElements(variable, isQualified: variable.By is not null && NamesOf(variable).Any(name => names[name].Count() > 1));
        }

        OwnCount = own.Count;
        Columns =
        [
            .. own.Select(column => _added.ContainsKey(column.Name) ? column with { Name = $"Item.{column.Name}" } : column),
            .. _added.Select(column => new Column(column.Key, column.Value)),
        ];
    }

    public int RowCount => _rows.Length;

    public Column[] Columns { get; }

    /// <summary>How many of the first columns come from the items.</summary>
    public int OwnCount { get; }

    /// <summary>
    /// The variables of each table. Those over the same items share one, except that two orders or subsets cannot both decide its
    /// rows: each then leads a table of its own.
    /// </summary>
    public static List<Variable[]> Find(SearchSpace space, double[] point) =>
    [
        .. space.Variables.Where((_, index) => space.IsActive(point, index))
            .Where(variable => variable.Domain.Form is not (ValueForm.Number or ValueForm.Item))
            .GroupBy(ItemsOf, StringComparer.OrdinalIgnoreCase)
            .SelectMany(alike => alike.Where(variable => !IsElementwise(variable))
                .Select(lead => alike.Where(IsElementwise).Prepend(lead).ToArray())
                .DefaultIfEmpty([.. alike])),
    ];

    private static bool IsElementwise(Variable variable) => variable.Domain.Moves == MoveFamily.Elementwise;

    private static string ItemsOf(Variable variable) => variable.Dimension is { } length
        ? Values.Text(length)
        : string.Concat((variable.Domain.Declaration.Keys?.Rows.Texts ?? variable.Domain.Items!.Labels).Select(text => $"\0{text}"));

    private static string[] NamesOf(Variable variable) => variable.Domain.Declaration.Keys?.Columns?.Texts ?? [variable.Name];

    private static IEnumerable<(string Name, object? Value)> FieldsOf(object? item) => item switch
    {
        IDictionary => Values.FieldsInOrder(item).OrderBy(field => item is Hashtable && field.Key != "Name")
            .Select(field => (field.Key, field.Value)),
        DataRow row => row.Table.Columns.Cast<DataColumn>().Select(column => (column.ColumnName, (object?)row[column])),
        null or ValueType or IEnumerable or ScriptBlock or Version or Uri => [("Name", item)],
        _ => PSObject.AsPSObject(item).Properties.Where(field => field.IsGettable).Select(field => (field.Name, ValueOf(field))),
    };

    private static object? ValueOf(PSPropertyInfo field)
    {
        try
        {
            return Values.Unwrap(field.Value);
        }
        catch (GetValueException)
        {
            // PowerShell too reads a property that throws as $null.
            return null;
        }
    }

    /// <summary>Every row gets the fields that any item has, since Export-Csv takes its columns from the first.</summary>
    private List<Column> OwnColumns(IReadOnlyList<object?>? items)
    {
        var columns = new Dictionary<string, object?[]>(_added.Comparer);
        for (var row = 0; items is not null && row < _rows.Length; row++)
        {
            foreach (var (name, value) in FieldsOf(items[_rows[row]]))
            {
                var cells = columns.GetValueOrDefault(name) ?? (columns[name] = new object?[_rows.Length]);
                cells[row] = value is IList list ? new VectorValue(list.Cast<object?>().ToArray()) : value;
            }
        }

        return [.. columns.Select(column => new Column(column.Key, column.Value))];
    }

    /// <summary>Null while the variable is inactive.</summary>
    private double[]? CoordinatesOf(Variable variable)
    {
        var index = _space.Variables.TakeWhile(other => other != variable).Count();
        return _space.IsActive(_point, index) ? _space.Slice(_point, index).ToArray() : null;
    }

    /// <summary>The indexes of the items that a subset takes, of an order, or of each group of one.</summary>
    private int[][] Groups(Variable lead)
    {
        if (CoordinatesOf(lead) is not { } coordinates)
        {
            return [];
        }

        return lead.Subset is null
            ? lead.Domain.Items!.ToGroups(coordinates)
            : [[.. Enumerable.Range(0, coordinates.Length).Where(item => coordinates[item] == 1)]];
    }

    private void AddElements(Variable variable, bool isQualified)
    {
        var coordinates = CoordinatesOf(variable);
        var names = NamesOf(variable);
        for (var column = 0; column < names.Length; column++)
        {
            _added[isQualified || names[column] == "" ? $"{variable.Name}.{names[column]}" : names[column]] =
                [.. _rows.Select(item => coordinates is null ? null : Cell(variable, coordinates[item * names.Length + column]))];
        }
    }

    /// <summary>A chosen object stands in the table by its name.</summary>
    private static object? Cell(Variable variable, double coordinate) => variable.Domain.Items is not { } items
        ? Convert.ChangeType(coordinate, variable.ElementType, null)
        : items.Values[(int)coordinate] is (null or string or ValueType) and var plain ? plain : items.Labels[(int)coordinate];

    internal sealed record Column(string Name, object?[] Cells);
}
