using TwinkleGa.Arguments;
using TwinkleGa.Scripts;
using TwinkleGa.Scripts.Compiler;
using TwinkleGa.Scripts.Compiler.Runtime;
using TwinkleGa.Scripts.Running;

namespace TwinkleGa.Objectives;

/// <summary>A least-squares fit whose model PowerShell runs, for each row or for all. Its value is the residual sum of squares.</summary>
/// <param name="script">Its inputs are the variables, then the data's columns.</param>
internal sealed class ModelScript(SearchSpace space, CapturedScript script, FitData data) : ScriptPart(space, script), IFit
{
    public const string Role = "The model";

    public FitData Data => data;

    public override IFit Fit => this;

    public override Kernel Compile(ScriptCompiler compiler) => compiler.Model(data);

    public override Scorer CreateScorer(CallOptions options, CancellationToken cancellation) =>
        new ScriptScorer(new(Space, Runnable, closing: null, options, cancellation), (call, trial) => Score(call, trial, cancellation));

    public double[] Predict(double[] point, double[][] columns, int rows, CancellationToken cancellation)
    {
        var trial = Trial.At(point);
        using var call = new ScriptCall(Space, Runnable, closing: null, CallOptions.None, cancellation);
        return Predict(call, trial, columns, rows, cancellation);
    }

    private void Score(ScriptCall call, Trial trial, CancellationToken cancellation) =>
        trial.Value = data.SumSquaredResiduals(Predict(call, trial, data.Columns, data.Response.Length, cancellation), trial.Residuals);

    private double[] Predict(ScriptCall call, Trial trial, double[][] columns, int rows, CancellationToken cancellation)
    {
        if (!data.AllRows)
        {
            return [.. Enumerable.Range(0, rows).Select(row => PredictRow(call, trial, columns, row, cancellation))];
        }

        for (var column = 0; column < columns.Length; column++)
        {
            call.SetColumn(column, data.Cells(column, columns[column], rows));
        }

        var output = call.Invoke(trial);
        var outputs = output is null ? [] : Values.AsList(output) ?? [output];
        var wanted = $"With -AllRows it must output one number for each of the {rows} rows, its prediction of {data.ResponseName}.";
        return outputs.Length == rows
            ? [.. outputs.Select((prediction, row) => Values.CoerceToNumber(prediction)
                ?? throw Refuse(trial, $"gave {Values.Describe(prediction)} for row {row + 1}. {wanted}"))]
            : throw Refuse(trial, $"gave {outputs.Length} {(outputs.Length == 1 ? "output" : "outputs")}. {wanted}");
    }

    private double PredictRow(ScriptCall call, Trial trial, double[][] columns, int row, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        for (var column = 0; column < columns.Length; column++)
        {
            call.SetColumn(column, data.Cell(column, columns[column][row]));
        }

        object? output;
        try
        {
            output = call.Invoke(trial);
        }
        catch (FaultException fault) when (columns.Length > 0)
        {
            throw Fault.Of(fault.Kind, fault.Id, $"{fault.Message}{DescribeRow(columns, row)}", fault.InnerException);
        }

        if (Values.CoerceToNumber(output) is { } prediction)
        {
            return prediction;
        }

        var wanted = $"It must output one number, its prediction of {data.ResponseName}.";
        throw Refuse(trial, $"gave {OutputReader.Describe(output)}. {wanted}{DescribeRow(columns, row)}");
    }

    private string DescribeRow(double[][] columns, int row)
    {
        var cells = data.ColumnNames.Select((name, column) => $"{name} = {Values.Text(data.Cell(column, columns[column][row]))}");
        return columns.Length == 0 ? "" : $" The row had {string.Join(", ", cells)}.";
    }
}
