using TwinkleGa.Scripts;
using TwinkleGa.Scripts.Portability;
using TwinkleGa.Scripts.Running;

namespace TwinkleGa.Objectives;

/// <summary>The objective that New-GaProblem makes: a value, then each constraint, however each of them runs.</summary>
internal sealed class UserObjective(ObjectivePart value, ObjectivePart[] constraints, ObjectivePart[] preconditions) : Objective
{
    private readonly MeasurementCheck _measurementCheck = new(value, constraints);

    /// <summary>The value, then the constraints.</summary>
    public IReadOnlyList<ObjectivePart> Parts { get; } = [value, .. constraints];

    public IReadOnlyList<ObjectivePart> PreconditionParts => preconditions;

    /// <summary>The blocks of -When. No scorer calls them, but a run on a worker does.</summary>
    public ObjectivePart[] Conditions { get; init; } = [];

    public override EvaluatorKind Kind => AllParts.Max(part => part.Kind);

    public override IReadOnlyList<string> Constraints { get; } = Array.ConvertAll(constraints, constraint => constraint.Text);

    public override IReadOnlyList<string> Names => ConstraintsAlone.Names;

    public override IReadOnlyList<double[]>? LeftLimits => ConstraintsAlone.LeftLimits;

    public override Objective? Preconditions { get; } = preconditions.Length == 0 ? null : new Checks(preconditions);

    /// <summary>The constraints alone, for a trial whose values and measurements were submitted.</summary>
    public Objective ConstraintsAlone { get; } = new Checks(constraints);

    /// <summary>The fields of $_ that the constraints read by name, goals included.</summary>
    public IEnumerable<string> FieldsRead =>
        constraints.Select(part => part.Script).OfType<CapturedScript>().SelectMany(MeasurementReads.Fields)
            .Distinct(StringComparer.OrdinalIgnoreCase);

    public override IFit? Fit => value.Fit;

    // Nothing says that a user's delegate is safe on several threads.
    public override bool UsesEveryCore => AllParts.All(part => part.Kind == EvaluatorKind.Compiled) && FindObstacle() is null;

    public IEnumerable<CapturedScript> Scripts => AllParts.Select(part => part.Script).OfType<CapturedScript>();

    private IEnumerable<ObjectivePart> AllParts => Parts.Concat(preconditions).Concat(Conditions);

    /// <summary>Why the objective cannot leave the runspace that made it; null when it can.</summary>
    public FaultException? FindObstacle() => value is DelegateValue { Block: not null }
        ? PortabilityCheck.Refusal("The objective",
            "is a delegate made from a script block, which only the caller's runspace can run. Give -Objective the block itself.")
        : Scripts.Select(PortabilityCheck.Find).FirstOrDefault(fault => fault is not null);

    public override string?[]? FindItems(ScoredPoint scored, int constraint, int count) =>
        ConstraintsAlone.FindItems(scored, constraint, count);

    public override Scorer CreateScorer(CancellationToken cancellation) => CreateScorer(CallOptions.None, cancellation);

    public Scorer CreateScorer(CallOptions options, CancellationToken cancellation)
    {
        var scorer = value.CreateScorer(options, cancellation);
        scorer = Fit?.Data.ApplyOutlierRule(scorer) ?? scorer;
        return Parts.Count == 1 ? scorer : new ValueThenChecks(this, scorer, CheckScorer.Of(constraints, options, cancellation), options);
    }

    private sealed class Checks(ObjectivePart[] parts) : Objective
    {
        public override EvaluatorKind Kind => parts.Select(part => part.Kind).DefaultIfEmpty().Max();

        public override IReadOnlyList<string> Constraints { get; } = Array.ConvertAll(parts, part => part.Text);

        public override IReadOnlyList<string> Names { get; } = Array.ConvertAll(parts, part => part.Script?.Name ?? part.Text);

        public override IReadOnlyList<double[]> LeftLimits => field ??= ClosingComparisons.LeftLimits(Constraints);

        public override string?[]? FindItems(ScoredPoint scored, int constraint, int count) =>
            (((parts[constraint] as CompiledPart)?.Source ?? parts[constraint]) as ConstraintScript)?.FindItems(scored, count);

        public override Scorer CreateScorer(CancellationToken cancellation) => CheckScorer.Of(parts, CallOptions.None, cancellation);
    }

    private sealed class CheckScorer(Scorer[] scorers) : Scorer
    {
        public IReadOnlyList<Scorer> Scorers => scorers;

        public static CheckScorer Of(ObjectivePart[] parts, CallOptions options, CancellationToken cancellation) =>
            new(Array.ConvertAll(parts, part => part.CreateScorer(options, cancellation)));

        public override void Score(Trial trial)
        {
            for (var index = 0; index < scorers.Length && double.IsFinite(trial.Value); index++)
            {
                scorers[index].Score(trial);
            }
        }

        protected override IDisposable?[] Owned => [.. scorers];
    }

    private sealed class ValueThenChecks(UserObjective objective, Scorer value, CheckScorer checks, CallOptions options) : Scorer
    {
        private bool _hasCheckedMeasurements;

        public override void Score(Trial trial)
        {
            try
            {
                value.Score(trial);
            }
            catch (FaultException fault) when (EvaluationFault.IsOfOnePoint(fault))
            {
                throw PreconditionHint.For(fault, trial, [.. objective.Parts.Skip(1)], checks.Scorers) ?? fault;
            }

            if (!_hasCheckedMeasurements && double.IsFinite(trial.Value))
            {
                _hasCheckedMeasurements = true;
                Array.ForEach(objective._measurementCheck.Warnings(trial), options.Relay);
            }

            checks.Score(trial);
        }

        protected override IDisposable?[] Owned => [value, checks];
    }
}
