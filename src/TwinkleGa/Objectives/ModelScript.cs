using TwinkleGa.Arguments;
using TwinkleGa.Scripts;
using TwinkleGa.Scripts.Compiler;
using TwinkleGa.Scripts.Compiler.Runtime;
using TwinkleGa.Scripts.Running;

namespace TwinkleGa.Objectives;

/// <summary>A least-squares fit whose model PowerShell runs once for each row. Its value is the residual sum of squares.</summary>
/// <param name="script">Its inputs are the variables, then the data's columns.</param>
internal sealed class ModelScript(SearchSpace space, CapturedScript script, FitData data) : ScriptPart(space, script), IFit
{
    public const string Role = "The model";

    public FitData Data => data;

    public override IFit Fit => this;

    public override Kernel Compile(ScriptCompiler compiler) => compiler.Model(data);

    public override Scorer CreateScorer(CallOptions options, CancellationToken cancellation) =>
        new ScriptScorer(new(Space, Script, closing: null, options, cancellation), (call, trial) => Score(call, trial, cancellation));

    public double[] Predict(double[] point, double[][] columns, int rows, CancellationToken cancellation)
    {
        var trial = Trial.At(point);
        using var call = new ScriptCall(Space, Script, closing: null, CallOptions.None, cancellation);
        return [.. Enumerable.Range(0, rows).Select(row => Predict(call, trial, columns, row, cancellation))];
    }

    private void Score(ScriptCall call, Trial trial, CancellationToken cancellation)
    {
        var squares = 0.0;
        for (var row = 0; row < data.Response.Length; row++)
        {
            squares = data.AddSquaredResidual(squares, row, Predict(call, trial, data.Columns, row, cancellation), trial.Residuals);
        }

        trial.Value = squares;
    }

    private double Predict(ScriptCall call, Trial trial, double[][] columns, int row, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        for (var column = 0; column < columns.Length; column++)
        {
            call.SetColumn(column, columns[column][row]);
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
        var cells = data.ColumnNames.Select((name, column) => $"{name} = {Values.Text(columns[column][row])}");
        return columns.Length == 0 ? "" : $" The row had {string.Join(", ", cells)}.";
    }
}
