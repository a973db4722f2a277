using TwinkleGa.Scripts;

namespace TwinkleGa.Objectives;

/// <summary>Many users expect a constraint to keep the objective away from a point, which is what a precondition does.</summary>
internal static class PreconditionHint
{
    /// <summary>The objective's fault with advice, where its point breaks a constraint on the variables alone; otherwise null.</summary>
    /// <param name="scorers">One for each constraint.</param>
    public static FaultException? For(FaultException fault, Trial failed, ObjectivePart[] constraints, IReadOnlyList<Scorer> scorers)
    {
        foreach (var (constraint, scorer) in constraints.Zip(scorers))
        {
            if (constraint.Script is { } script && !MeasurementReads.Exist(script) && IsBroken(scorer, failed))
            {
                var name = script.Name ?? $"{{ {script.Text} }}";
                return Fault.Of(fault.Kind, fault.Id,
                    $"{fault.Message.TrimEnd().TrimEnd('.')}. This point breaks the constraint {name}, but constraints are "
                    + $"checked after the objective has run. To keep the objective from such points, give that block as -Precondition.",
                    fault.InnerException);
            }
        }

        return null;
    }

    private static bool IsBroken(Scorer constraint, Trial failed)
    {
        var trial = Trial.At(failed.Point.ToArray());
        try
        {
            constraint.Score(trial);
            return trial.Comparisons.ToArray().Any(comparison => !comparison.IsMet(new ConstraintTolerance()));
        }
        catch (FaultException)
        {
            // The objective's own error matters more.
            return false;
        }
    }
}
