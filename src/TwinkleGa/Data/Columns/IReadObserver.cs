using TwinkleGa.Data.Tables;

namespace TwinkleGa.Data.Columns;

/// <summary>Is told how the reading of a table goes, so that it can show the user.</summary>
internal interface IReadObserver
{
    void Warn(string message);

    /// <summary>The header is understood, and the rows come next.</summary>
    void Start(string table);

    void Advance(int rows, int mostRows);

    /// <summary>The last row has been read.</summary>
    void Complete();

    /// <summary>The rows are enough for a fit.</summary>
    void Summarize(Table table, FitData data);
}
