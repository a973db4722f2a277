namespace TwinkleGa.Data.Tables.TextFiles;

/// <summary>A file of text whose columns are separated by runs of spaces or tabs.</summary>
/// <param name="lines">How many lines the file has.</param>
internal sealed class SpacedTable(TextFile file, TextLayout layout, int lines, HashSet<string> wanted)
    : HeadedTable(file.Name, layout.Heading)
{
    private readonly SpacedColumns _columns =
        new(layout.Lines[layout.Heading.Row.Line - 1], layout.Heading.Data.ConvertAll(row => layout.Lines[row.Line - 1]), wanted);

    private readonly IEnumerator<ReadOnlyMemory<char>> _lines = file.Lines(layout.CodePage).GetEnumerator();
    private readonly List<Word> _words = [];
    private ReadOnlyMemory<char> _text;
    private List<Word> _cells = [];
    private int _line;
    private bool _isMatched;
    private bool _isByPlace;
    private bool _hasWarned;

    public override string[] Header => _columns.Names;

    public override int MostRows => lines - HeaderLine;

    public override char? Delimiter => ' ';

    public override string HeaderAdvice => layout.Advise(file);

    public override string Position => Invariant.Text($"line {_line}");

    protected override IDisposable Owned => _lines;

    [MethodImpl(Jit.Hot)]
    public override ReadOnlySpan<char> Text(int column) => column < _cells.Count ? CellText.Trimmed(_cells[column].In(_text.Span)) : [];

    [MethodImpl(Jit.Hot)]
    public override bool Read()
    {
        while (_line < lines && _lines.MoveNext())
        {
            _line++;
            if (_line > HeaderLine)
            {
                _text = _lines.Current;
                SplitRow();
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Jit.Hot)]
    public override void RequireAligned(int lastUsed)
    {
        if (!_isMatched)
        {
            throw Misaligned();
        }

        if (!_hasWarned && (_isByPlace || _columns.IsSentence))
        {
            WarnOfReading();
        }
    }

    [MethodImpl(Jit.Hot)]
    private void SplitRow()
    {
        var text = _text.Span;
        Word.Split(text, _words);
        _cells = _words;
        _isMatched = true;
        _isByPlace = false;
        if (_words.Count > 0 && (!_columns.IsPlain(text, _words) || IsComment(text)))
        {
            MatchUnusualRow(text.ToString());
        }
    }

    // A mark that is joined to the first of as many words as there are columns may be part of a label.
    [MethodImpl(Jit.Hot)]
    private bool IsComment(ReadOnlySpan<char> line)
    {
        var first = _words[0].In(line);
        var mark = first is [(>= '0' and <= '9') or '-' or '+', ..] ? 0 : CellText.CommentMarkLength(first);
        return mark > 0 && (mark == first.Length || _words.Count != Header.Length) && !CellText.MeansMissing(first);
    }

    // A line that is no row goes whole into the first cell, so that no number in it is taken for data.
    private void MatchUnusualRow(string line)
    {
        var isComment = IsComment(line);
        var cells = isComment ? null : _columns.Match(line, _words, out _isByPlace);
        var isRemark = isComment || ((cells is null || _isByPlace) && _columns.IsProse(line, _words));
        _isMatched = isRemark || cells is not null;
        _cells = isRemark ? [_words[0].Through(_words[^1])] : cells ?? _words;
    }

    private void WarnOfReading()
    {
        _hasWarned = true;
        var cause = _isByPlace
            ? Invariant.Text($"{Position} has {_words.Count} cells for {Header.Length} names, so cells are matched by their place")
            : "it may be a title rather than names";
        var cells = Enumerable.Range(0, Header.Length).Select(column => CellText.Trim(Text(column)));
        Warnings.Add(Invariant.Text($"Check the header in line {HeaderLine} of {Name}: {cause}. " +
            $"The row in {Position} reads as {CellText.DescribeRow(Header, cells)}."));
    }

    private FaultException Misaligned() => Fault.Of(
        FaultKind.InvalidData,
        _words.Count > Header.Length ? "TooManyCells" : "MisalignedRow",
        $"{Name}, {Position} has {_words.Count} cells, which do not line up with the {Header.Length} names of the header in line " +
        $"{HeaderLine}, so its numbers may be in the wrong columns. " +
        $"Give every column one name, put quotes around a name or cell that holds spaces, and write NA in an empty cell.");
}
