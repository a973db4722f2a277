namespace TwinkleGa.Objectives;

/// <summary>A .NET function of the numeric variables, in order.</summary>
internal sealed class DelegateValue(SearchSpace space, Func<double[], double> function) : ObjectivePart
{
    public override EvaluatorKind Kind => EvaluatorKind.Native;

    public override string Text => $"{function.Method.DeclaringType?.Name}.{function.Method.Name}";

    public override Scorer CreateScorer(CancellationToken cancellation) => new DelegateScorer(space, function);

    private sealed class DelegateScorer(SearchSpace space, Func<double[], double> function) : Scorer
    {
        private readonly int[] _numeric = [.. Enumerable.Range(0, space.Width).Where(gene => space.Genes[gene].Kind != Core.Problems.Genes.GeneKind.Choice)];

        public override void Score(Trial trial)
        {
            // A new array each time, since the function may keep it or write to it.
            var point = trial.Point;
            var numbers = new double[_numeric.Length];
            for (var index = 0; index < numbers.Length; index++)
            {
                numbers[index] = point[_numeric[index]];
            }

            try
            {
                trial.Value = function(numbers);
            }
            catch (Exception error) when (error is not PipelineStoppedException)
            {
                throw EvaluationFault.Threw("The objective", space, trial, error);
            }
        }
    }
}
