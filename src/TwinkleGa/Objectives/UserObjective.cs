using TwinkleGa.Scripts;
using TwinkleGa.Scripts.Running;
using TwinkleGa.Scripts.Portability;

namespace TwinkleGa.Objectives;

/// <summary>The objective that New-GaProblem makes: a value, then each constraint, however each of them runs.</summary>
internal sealed class UserObjective(ObjectivePart value, ObjectivePart[] constraints) : Objective
{
    public IReadOnlyList<ObjectivePart> Parts { get; } = [value, .. constraints];

    public override EvaluatorKind Kind => Parts.Max(part => part.Kind);

    public override IReadOnlyList<string> Constraints { get; } = Array.ConvertAll(constraints, constraint => constraint.Text);

    public override IFit? Fit => value.Fit;

    // Nothing says that a user's delegate is safe on several threads.
    public override bool UsesEveryCore => Parts.All(part => part.Kind == EvaluatorKind.Compiled) && FindObstacle() is null;

    /// <summary>Null for a delegate.</summary>
    public static CapturedScript? ScriptOf(ObjectivePart part) => CompiledPart.SourceOf(part) switch
    {
        ValueScript objective => objective.Script,
        ConstraintScript constraint => constraint.Script,
        ModelScript model => model.Script,
        _ => null,
    };

    /// <summary>Why the objective cannot leave the runspace that made it; null when it can.</summary>
    public FaultException? FindObstacle() => value is DelegateValue { Block: not null }
        ? PortabilityCheck.Refusal("The objective",
            "is a delegate made from a script block, which only the caller's runspace can run. Give -Objective the block itself.")
        : Parts.Select(ScriptOf).OfType<CapturedScript>().Select(PortabilityCheck.Find).FirstOrDefault(fault => fault is not null);

    public override Scorer CreateScorer(CancellationToken cancellation) => CreateScorer(CallOptions.None, cancellation);

    public Scorer CreateScorer(CallOptions options, CancellationToken cancellation) => Parts.Count == 1
        ? value.CreateScorer(options, cancellation)
        : new Sequence([.. Parts.Select(part => part.CreateScorer(options, cancellation))]);

    private sealed class Sequence(Scorer[] scorers) : Scorer
    {
        public override void Score(Trial trial)
        {
            scorers[0].Score(trial);
            for (var index = 1; index < scorers.Length && double.IsFinite(trial.Value); index++)
            {
                scorers[index].Score(trial);
            }
        }

        public override void Dispose()
        {
            Array.ForEach(scorers, scorer => scorer.Dispose());
            base.Dispose();
        }
    }
}
