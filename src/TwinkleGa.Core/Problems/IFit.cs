namespace TwinkleGa.Core.Problems;

/// <summary>A least-squares fit: data, and a model that predicts its response. The objective is the residual sum of squares.</summary>
internal interface IFit
{
    FitData Data { get; }

    /// <summary>The model at one point, for any rows.</summary>
    /// <param name="columns">One array for each of the data's columns, with at least that many rows.</param>
    double[] Predict(double[] point, double[][] columns, int rows, CancellationToken cancellation);
}
