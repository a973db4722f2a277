using TwinkleGa.Scripts;
using TwinkleGa.Scripts.Running;

namespace TwinkleGa.Objectives;

/// <summary>An objective that outputs its value after each step, and may be stopped after any. PowerShell runs it.</summary>
internal sealed class SteppedScript(SearchSpace space, CapturedScript script) : ObjectivePart
{
    private readonly CapturedScript _runnable = InactiveGuard.Apply(script, space);

    public override EvaluatorKind Kind => EvaluatorKind.PowerShell;

    public override string Text => script.Text;

    public override CapturedScript Script => script;

    // Outside a run nothing stops the block, and nobody would pass on the messages of a pipeline of its own.
    public override Scorer CreateScorer(CallOptions options, CancellationToken cancellation) => new StepScorer(
        space, script, new(space, _runnable, closing: null, options with { StopsEarly = options != CallOptions.None }, cancellation));

    private sealed class StepScorer(SearchSpace space, CapturedScript script, ScriptCall call) : Scorer
    {
        private readonly OutputReader _reader = new(script.Goals, script.Inputs);

        protected override IDisposable?[] Owned => [call];

        public override void Score(Trial trial)
        {
            var recorder = new CurveRecorder(trial);
            FaultException? fault = null;
            call.Stream(trial, output =>
            {
                try
                {
                    Read(output, trial, recorder.Steps);
                    return recorder.Add(trial.Value);
                }
                catch (FaultException bad)
                {
                    // The block's own catch must not see it.
                    fault = bad;
                    return false;
                }
            });
            if (fault is not null)
            {
                throw fault;
            }

            if (recorder.Steps == 0)
            {
                Read(null, trial, 0);
            }

            recorder.Finish();
        }

        private void Read(object? output, Trial trial, int steps)
        {
            trial.Measurements = null;
            var problem = steps < LearningCurve.MostSteps
                ? _reader.Read(output, trial)
                : Invariant.Text($"gave more than {LearningCurve.MostSteps} outputs, the most for -EarlyStopping. Output less often.");
            if (problem is not null)
            {
                throw EvaluationFault.BadOutput(Invariant.Text($"{script.Role} in step {steps + 1}"), space, trial, problem);
            }
        }
    }
}
