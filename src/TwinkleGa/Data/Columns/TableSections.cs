using TwinkleGa.Data.Tables;

namespace TwinkleGa.Data.Columns;

/// <summary>
/// Finds where a table's rows end and something else begins: a second table, or a block of results. That lasts until the table's
/// own header comes again. Only what follows an empty line or a title is suspected.
/// </summary>
/// <param name="used">The indexes of the columns that hold numbers.</param>
internal sealed class TableSections(Table table, int[] used)
{
    private bool _hasRows;
    private bool _rowsStartWithValue;
    private bool _followsGap;
    private bool _followsTitle;
    private string? _possibleEnd;
    private bool _hasWarned;

    private enum CellKind
    {
        Empty,
        Missing,
        Word,
        Value,
    }

    /// <summary>Whether the present row belongs to something else.</summary>
    public bool IsOutside { get; private set; }

    private IEnumerable<int> AllColumns => Enumerable.Range(0, table.Header.Length);

    public void NoteEmptyRow() => _followsGap = _hasRows;

    /// <summary>A comment, or another row without numbers.</summary>
    public void NoteTitle()
    {
        _followsTitle = _hasRows;
        _possibleEnd ??= _followsGap ? table.Position : null;
    }

    [MethodImpl(Jit.Inlined)]
    public void NoteData()
    {
        if (!_hasRows || _possibleEnd is not null)
        {
            StartRows();
        }

        _followsGap = _followsTitle = false;
    }

    /// <summary>Takes note of a row without a number in any used column.</summary>
    public void NoteWords()
    {
        var first = KindOf(FirstFilled());
        var words = AllColumns.Where(column => KindOf(column) == CellKind.Word).Select(column => table[column]);
        if (_hasRows && first == CellKind.Word && words.Distinct().Count() > 1)
        {
            IsOutside = _followsGap || (_followsTitle && NamesEveryColumn());
            _possibleEnd ??= NamesEveryColumn() ? table.Position : null;
        }
        else if (first == CellKind.Word && !AllColumns.Any(IsValue))
        {
            NoteTitle();
        }

        bool NamesEveryColumn() => Array.TrueForAll(used, column => KindOf(column) == CellKind.Word);
    }

    /// <summary>Whether the row has numbers, but stands apart from the data and does not start as they do.</summary>
    [MethodImpl(Jit.Inlined)]
    public bool IsResult() => (_followsGap || _followsTitle) && JudgeRowAfterBreak();

    /// <summary>Files that were joined repeat their header, and the later ones need not agree with the first.</summary>
    public bool RepeatsHeader()
    {
        var names = table.Cells.Select(cell => CellText.AsName(cell as string).ToUpperInvariant()).ToList();
        var places = Array.ConvertAll(used, index => names.IndexOf(table.Header[index].ToUpperInvariant()));
        if (places.Length > 1 && !places.Contains(-1) && !places.SequenceEqual(used))
        {
            throw Fault.Of(FaultKind.InvalidData, "HeaderChanges",
                $"{table.Name}, {table.Position} is another header, with the columns in another order. Keep one table in a file.");
        }

        if (!places.SequenceEqual(used))
        {
            return false;
        }

        IsOutside = _hasRows = _followsGap = _followsTitle = false;
        _possibleEnd = null;
        return true;
    }

    private void StartRows()
    {
        if (_possibleEnd is not null && !_hasWarned)
        {
            _hasWarned = true;
            table.Warnings.Add($"{table.Name}, {_possibleEnd} may start another table, but the rows below it look like those above, " +
                "and are used too. If they do not belong there, keep one table in a file.");
        }

        _rowsStartWithValue = _hasRows ? _rowsStartWithValue : KindOf(0) == CellKind.Value;
        _hasRows = true;
        _possibleEnd = null;
    }

    [MethodImpl(Jit.Hot)]
    private bool JudgeRowAfterBreak()
    {
        var first = FirstFilled();
        var isSection = _followsGap && _followsTitle;
        var hasLabel = KindOf(first) == CellKind.Word && (used.AsSpan().Contains(first) || (first == 0 && _rowsStartWithValue));

        // A plate's matrix has numbers for names, and none in its corner.
        var lacksCorner = first > 0 && _rowsStartWithValue && (isSection || !used.AsSpan().Contains(0));
        if (!(hasLabel || lacksCorner) || !used.Any(IsValue))
        {
            return false;
        }

        IsOutside = isSection;
        _possibleEnd ??= table.Position;
        return true;
    }

    private bool IsValue(int column) => KindOf(column) == CellKind.Value;

    private int FirstFilled()
    {
        var column = 0;
        while (KindOf(column) == CellKind.Empty)
        {
            column++;
        }

        return column;
    }

    private CellKind KindOf(int column) => table.Text(column) switch
    {
        [] => table.Value(column) is null ? CellKind.Empty : CellKind.Value,
        [>= '0' and <= '9', ..] or ['-', >= '0' and <= '9', ..] => CellKind.Value,
        var text when CellText.MeansMissing(text) => CellKind.Missing,
        var text when text.ToString() is var whole && (CellText.IsMeantAsValue(whole) || CellText.IsValue(whole)) => CellKind.Value,
        _ => CellKind.Word,
    };
}
