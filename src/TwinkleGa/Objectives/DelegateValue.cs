using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Scripts;
using TwinkleGa.Scripts.Compiler.Runtime;
using TwinkleGa.Scripts.Running;
using TwinkleGa.Scripts.Portability;

namespace TwinkleGa.Objectives;

/// <summary>A .NET function of a point's coordinates, in order, without those of single choices.</summary>
internal sealed class DelegateValue(SearchSpace space, Func<double[], double> function) : ObjectivePart
{
    /// <summary>The script block that PowerShell made the delegate from, if it did.</summary>
    public ScriptBlock? Block { get; } = PortabilityCheck.ScriptBehind(function);

    public override EvaluatorKind Kind => EvaluatorKind.Native;

    public override string Text => $"{function.Method.DeclaringType?.Name}.{function.Method.Name}";

    public override Scorer CreateScorer(CallOptions options, CancellationToken cancellation) =>
        new DelegateScorer(space, function, Block is null ? null : new ScriptRunner(mayWriteMessages: true, options, cancellation));

    private sealed class DelegateScorer(SearchSpace space, Func<double[], double> function, ScriptRunner? runner) : Scorer
    {
        private readonly int[] _numeric =
        [
            .. Enumerable.Range(0, space.Variables.Count)
                .Where(index => space.Variables[index].Domain.Form != ValueForm.Item)
                .SelectMany(index => Enumerable.Range(space.Offset(index), space.Variables[index].Genes.Length)),
        ];

        [MethodImpl(Jit.Hot)]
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
                trial.Value = runner is null ? function(numbers) : CallScript(runner, numbers);
            }
            catch (Exception error)
                when (error is not PipelineStoppedException && (runner is null || error is not OperationCanceledException))
            {
                throw EvaluationFault.Threw("The objective", space, trial, error);
            }
            finally
            {
                ReadCache.InvalidateAll();
            }
        }

        protected override IDisposable?[] Owned => [runner];

        private double CallScript(ScriptRunner through, double[] numbers) => (double)through.Run(() => function(numbers))!;
    }
}
