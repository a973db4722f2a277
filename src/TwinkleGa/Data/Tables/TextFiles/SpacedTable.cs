namespace TwinkleGa.Data.Tables.TextFiles;

/// <summary>A file of text whose columns are separated by runs of spaces or tabs.</summary>
internal sealed class SpacedTable : HeadedTable
{
    private readonly TextLayout _layout;
    private readonly SpacedColumns _columns;
    private readonly IEnumerator<ReadOnlyMemory<char>> _lines;
    private readonly List<Word> _words = [];
    private ReadOnlyMemory<char> _text;
    private List<Word> _cells = [];
    private bool _isMatched;
    private bool _isByPlace;
    private bool _hasWarned;

    public SpacedTable(TextLayout layout, int lines, HashSet<string> wanted)
        : base(layout.File.Name, layout.Heading, lines)
    {
        _layout = layout;
        _columns = new(layout.Lines[HeaderLine - 1], Heading.Data.ConvertAll(row => layout.Lines[row.Line - 1]), wanted);
        _lines = layout.File.Lines(layout.CodePage).GetEnumerator();
        Header = _columns.Names;
    }

    public override char? Delimiter => ' ';

    public override string HeaderAdvice => _layout.Advice;

    protected override IDisposable Owned => _lines;

    [MethodImpl(Jit.Hot)]
    public override ReadOnlySpan<char> Text(int column) => column < _cells.Count ? CellText.Trimmed(_cells[column].In(_text.Span)) : [];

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
    protected override int? ReadLine()
    {
        if (!_lines.MoveNext())
        {
            return null;
        }

        _text = _lines.Current;
        var text = _text.Span;
        Word.Split(text, _words);
        _cells = _words;
        _isMatched = true;
        _isByPlace = false;
        if (_words.Count > 0 && (!_columns.IsPlain(text, _words) || IsComment(text)))
        {
            MatchUnusualRow(text.ToString());
        }

        return Line + 1;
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
        Warnings.Add(Invariant.Text($"Check the header in line {HeaderLine} of {Name}: {cause}. " +
            $"The row in {Position} reads as {CellText.DescribeRow(Header, Cells)}."));
    }

    private FaultException Misaligned() => Fault.Of(
        FaultKind.InvalidData,
        _words.Count > Header.Length ? "TooManyCells" : "MisalignedRow",
        $"{Name}, {Position} has {_words.Count} cells, which do not line up with the {Header.Length} names of the header in line " +
        $"{HeaderLine}, so its numbers may be in the wrong columns. " +
        $"Give every column one name, put quotes around a name or cell that holds spaces, and write NA in an empty cell.");
}
