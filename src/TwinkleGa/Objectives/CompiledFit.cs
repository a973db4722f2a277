using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Objectives;

/// <summary>Predicts with a compiled model, and in PowerShell where the kernel hands the call over.</summary>
internal sealed class CompiledFit(IFit source, SearchSpace space, Kernel kernel) : IFit
{
    public FitData Data => source.Data;

    public double[] Predict(double[] point, double[][] columns, int rows, CancellationToken cancellation)
    {
        var predictions = new double[rows];
        using var frame = new Frame(space.Variables.Count, cancellation) { Columns = columns, Predictions = predictions, IsStrict = true };
        try
        {
            kernel(point, 0, frame);
            return predictions;
        }
        catch (Exception error) when (Guard.HandsOver(error))
        {
            return source.Predict(point, columns, rows, cancellation);
        }
    }
}
