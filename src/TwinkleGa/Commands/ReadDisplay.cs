using TwinkleGa.Data;

namespace TwinkleGa.Commands;

/// <summary>Shows the reading of -Data on a cmdlet's warning, progress and verbose streams.</summary>
internal sealed class ReadDisplay(Cmdlet cmdlet) : IReadObserver
{
    private ProgressBar? _progress;

    public void Warn(string message) => cmdlet.WriteWarning(message);

    public void Start(string table) => _progress = new ProgressBar(cmdlet, $"Reading {table}");

    public void Advance(int rows, int mostRows) => _progress?.Update($"{rows} rows", (double)rows / mostRows);

    public void Complete() => _progress?.Complete();

    public void Summarize(string table, FitData data) => cmdlet.WriteVerbose(FormattableString.Invariant(
        $"Read {data.Response.Length} rows of {table}, to predict {data.ResponseName} from ({string.Join(", ", data.ColumnNames)})."));
}
