using TwinkleGa.Data.Columns;
using TwinkleGa.Data.Tables;

namespace TwinkleGa.Commands;

/// <summary>Shows the reading of -Data on a cmdlet's warning, progress and verbose streams.</summary>
internal sealed class ReadDisplay(Cmdlet cmdlet) : IReadObserver
{
    private ProgressBar? _progress;

    public void Warn(string message) => cmdlet.WriteWarning(message);

    public void Start(string table) => _progress = new ProgressBar(cmdlet, $"Reading {table}");

    public void Advance(int rows, int mostRows) => _progress?.Update($"{rows} rows", (double)rows / mostRows);

    public void Complete() => _progress?.Complete();

    public void Summarize(Table table, FitData data)
    {
        if (table.HeaderLine > 1)
        {
            cmdlet.WriteVerbose(Invariant.Text($"The header of {table.Name} is line {table.HeaderLine}; what is above it is passed over."));
        }

        var inputs = string.Join(", ", data.ColumnNames);
        var rows = data.Response.Length;
        cmdlet.WriteVerbose(Invariant.Text($"Read {rows} rows of {table.Name}, to predict {data.ResponseName} from ({inputs})."));
        foreach (var (name, origin) in data.DateOrigins)
        {
            cmdlet.WriteVerbose(Invariant.Text($"{name} counts the days since {origin:yyyy-MM-dd HH:mm:ssK}."));
        }
    }
}
