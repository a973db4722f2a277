namespace TwinkleGa.Data.Tables;

/// <summary>A table whose header was found among its first rows.</summary>
internal abstract class HeadedTable : Table
{
    /// <param name="lines">How many lines the file or the sheet has.</param>
    protected HeadedTable(string name, HeaderCandidate heading, int lines)
        : base(name)
    {
        Heading = heading;
        Header = heading.Names;
        HeaderLine = heading.Row.Line;
        MostRows = lines - HeaderLine;
        if (heading.NamesFound > 1 && heading.FindRival() is { } rival)
        {
            Warnings.Add(Invariant.Text($"Lines {rival.Row.Line} and {heading.Row.Line} of {name} both name the columns, " +
                $"in different orders. The second is taken as the header; remove it if it is not."));
        }
    }

    public override string HeaderAdvice => Heading.Advice;

    public override IEnumerable<string?[]> Sample => Heading.Below.Select(row => row.Cells);

    protected HeaderCandidate Heading { get; }
}
