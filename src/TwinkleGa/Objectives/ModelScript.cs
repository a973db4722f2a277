using TwinkleGa.Arguments;
using TwinkleGa.Scripts;
using TwinkleGa.Scripts.Running;

namespace TwinkleGa.Objectives;

/// <summary>A least-squares fit whose model PowerShell runs once for each row. Its value is the residual sum of squares.</summary>
/// <param name="script">Its inputs are the variables, then the data's columns.</param>
internal sealed class ModelScript(SearchSpace space, CapturedScript script, FitData data) : ObjectivePart, IFit
{
    public const string Role = "The model";

    public SearchSpace Space => space;

    public CapturedScript Script => script;

    public FitData Data => data;

    public override EvaluatorKind Kind => EvaluatorKind.PowerShell;

    public override string Text => script.Text;

    public override IFit Fit => this;

    public override Scorer CreateScorer(CallOptions options, CancellationToken cancellation) =>
        new ModelScorer(this, options, cancellation);

    public double[] Predict(double[] point, double[][] columns, int rows, CancellationToken cancellation)
    {
        var trial = new Trial(space.Width);
        trial.Reset(point, 0);
        using var scorer = new ModelScorer(this, CallOptions.None, cancellation);
        return [.. Enumerable.Range(0, rows).Select(row => scorer.Predict(trial, columns, row))];
    }

    private sealed class ModelScorer(ModelScript model, CallOptions options, CancellationToken cancellation) : Scorer
    {
        private readonly ScriptCall _call = new(model.Space, model.Script, closing: null, options, cancellation);

        public override void Score(Trial trial)
        {
            var data = model.Data;
            var squares = 0.0;
            for (var row = 0; row < data.Response.Length; row++)
            {
                squares = data.AddSquaredResidual(squares, row, Predict(trial, data.Columns, row), trial.Residuals);
            }

            trial.Value = squares;
        }

        public override void Dispose()
        {
            _call.Dispose();
            base.Dispose();
        }

        public double Predict(Trial trial, double[][] columns, int row)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var column = 0; column < columns.Length; column++)
            {
                _call.SetColumn(column, columns[column][row]);
            }

            object? output;
            try
            {
                output = _call.Invoke(trial);
            }
            catch (FaultException fault) when (columns.Length > 0)
            {
                throw Fault.Of(fault.Kind, fault.Id, $"{fault.Message}{DescribeRow(columns, row)}", fault.InnerException);
            }

            if (Values.CoerceToNumber(output) is { } prediction)
            {
                return prediction;
            }

            var wanted = $"It must output one number, its prediction of {model.Data.ResponseName}.";
            var problem = $"gave {ValueScript.DescribeOutput(output)}. {wanted}{DescribeRow(columns, row)}";
            throw EvaluationFault.BadOutput(model.Script.Role, model.Space, trial, problem);
        }

        private string DescribeRow(double[][] columns, int row)
        {
            var cells = model.Data.ColumnNames.Select((name, column) => $"{name} = {Values.Text(columns[column][row])}");
            return columns.Length == 0 ? "" : $" The row had {string.Join(", ", cells)}.";
        }
    }
}
