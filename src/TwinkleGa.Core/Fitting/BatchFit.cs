using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Fitting;

/// <summary>
/// A first guess for a fit of many batches, in work that grows in step with them. A few batches give the shared unknowns, and each of
/// the others is then fitted on its own rows, from the values of the one before.
/// </summary>
/// <param name="solve">Runs one such fit.</param>
internal sealed class BatchFit(RunRequest request, IFit fit, Func<RunRequest, FitObjective, double[]> solve, CancellationToken cancellation)
{
    /// <summary>With fewer, the whole search costs little more.</summary>
    private const int FewestBatches = 6;

    // Beside the first batches' mean square: one that may be in another valley, and one that the shared values may not suit.
    private const double Doubtful = 2;
    private const double Untypical = 9;

    private readonly SearchSpace _space = request.Problem.Space;
    private readonly double[] _point = new double[request.Problem.Space.Width];

    /// <summary>Null unless a column of text names the elements of variables, and all variables are numbers.</summary>
    public RunRequest? Prepare()
    {
        var free = _space.FreeElements.ToList();
        var batches = fit.Data.Texts.Select(column => Split(column.Key, column.Value, free)).MaxBy(found => found.Count);
        if (batches is not { Count: >= FewestBatches } || _space.Conditions.Length > 0 || _space.Variables.Any(IsOfItems))
        {
            return null;
        }

        _space.Decode([.. _space.Genes.Select(gene => gene.Draw(0.6))], _point);
        Batch[] first = [batches[0], batches[batches.Count / 2], batches[^1]];
        var others = batches.Except(first).ToList();
        var usual = Fit(new([.. first.SelectMany(batch => batch.Rows).Order()], [.. free.Except(others.SelectMany(batch => batch.Own))]));

        // Exact data leaves only rounding, which says nothing.
        usual = Math.Max(usual, 1e-12 * fit.Data.SquaresAboutMean() / fit.Data.Response.Length);
        foreach (var (batch, previous) in others.Zip(others.Prepend(first[0])))
        {
            double[] guess = [.. batch.Own.Zip(previous.Own, (own, before) => own.Range!.Nearest(_point[before.Coordinate]))];
            if (guess.Length != batch.Own.Length || guess.Length != previous.Own.Length || !(Fit(batch, guess) <= Doubtful * usual))
            {
                Fit(batch);
            }
        }

        // The whole table shows it where a model of all rows needs the other batches beside a batch.
        var isTypical = batches.Select(batch => batch.Rows).Append([.. Enumerable.Range(0, fit.Data.Response.Length)])
            .All(rows => MeanSquare(rows) <= Untypical * usual);
        return request with { PilotGuess = _point, RefineOnly = isTypical && request.Guesses.Count == 0 };

        static bool IsOfItems(Variable variable) => variable.Domain.Ranges.Length == 0;
    }

    private List<Batch> Split(string name, string[] texts, List<VariableElement> free)
    {
        var column = fit.Data.Columns[Array.IndexOf(fit.Data.ColumnNames, name)];
        var elements = free.ToLookup(element => element.Variable.Domain.Subscript(element.Index), StringComparer.OrdinalIgnoreCase);
        var rows = Enumerable.Range(0, column.Length).GroupBy(row => $"[{texts[(int)column[row]]}]", StringComparer.OrdinalIgnoreCase);
        return [.. rows.Where(batch => elements.Contains(batch.Key)).Select(batch => new Batch([.. batch], [.. elements[batch.Key]]))];
    }

    /// <summary>Fits the batch's own elements, from a guess or else over their whole ranges. Gives its mean square.</summary>
    private double Fit(Batch batch, double[]? guess = null)
    {
        var space = new SearchSpace([.. batch.Own.Select(element => Alone(element.Range!).ToVariable($"v{element.Coordinate}"))]);
        var part = new SingleBatch(fit, _point, batch.Own);
        var pilot = request with { Problem = request.Problem with { Space = space }, Guesses = guess is null ? [] : [guess] };
        part.Complete(solve(pilot with { RefineOnly = guess is not null }, new(part, fit.Data.Select(batch.Rows)))).CopyTo(_point, 0);
        return MeanSquare(batch.Rows);

        static Declaration Alone(NumberRange range) => new()
        {
            Bounds = ([range.HasLower ? range.Lower : double.NegativeInfinity], [range.HasUpper ? range.Upper : double.PositiveInfinity]),
            Scale = range.Scale,
        };
    }

    private double MeanSquare(int[] rows)
    {
        var data = fit.Data.Select(rows);
        return data.SumSquaredResiduals(fit.Predict(_point, data.Columns, rows.Length, cancellation), residuals: null) / rows.Length;
    }

    private sealed record Batch(int[] Rows, VariableElement[] Own);

    /// <summary>The model as a function of some elements, with the others held.</summary>
    private sealed class SingleBatch(IFit whole, double[] held, VariableElement[] own) : IFit
    {
        public FitData Data => whole.Data;

        public double[] Complete(double[] values)
        {
            double[] point = [.. held];
            for (var index = 0; index < own.Length; index++)
            {
                point[own[index].Coordinate] = values[index];
            }

            return point;
        }

        public double[] Predict(double[] point, double[][] columns, int rows, CancellationToken cancellation) =>
            whole.Predict(Complete(point), columns, rows, cancellation);
    }
}
